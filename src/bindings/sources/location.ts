// Where a binding finds Node and this package, and what it says if it cannot.
import manifest from "../../../package.json" with { type: "json" };

export interface Installation {
  /** The path of the Node program. */
  readonly node: string;
  /** The folder that holds this package's package.json. */
  readonly package: string;
}

export const NOTICE = "Written by `cheproo bindings`, which overwrites it.";

const OLDEST = /\d+/.exec(manifest.engines.node);
const INSTALL = `Install Node.js ${OLDEST} or later from nodejs.org, and put it on the PATH or name it in CHEPROO_NODE.`;

/** The messages are formats for C's printf, which Python's % reads alike. */
function constants(installation: Installation): [string, string][] {
  return Object.entries({
    VERSION: manifest.version,
    NODE: installation.node,
    PACKAGE: installation.package,
    SCRIPT: "dist/node/bridge.js",
    NO_NODE: `NO_NODE: cheproo runs in Node.js, and "%.300s" cannot be started: %.100s. ${INSTALL}`,
    NO_PACKAGE:
      'NO_PACKAGE: The npm package cheproo is not in "%.600s". Install it, and name its folder in CHEPROO_PACKAGE or ' +
      "run `cheproo bindings` again.",
    NODE_DID_NOT_START:
      `NODE_DID_NOT_START: "%.300s" ended before it answered (%.100s), and may be too old. ${INSTALL} ` +
      "Under `ulimit -v` it must be 20.15 or later, and have 2 GB.",
    OTHER_PROTOCOL:
      "OTHER_PROTOCOL: These bindings were written by another release of cheproo, or Node printed something as it " +
      "started. Run `cheproo bindings` again and rebuild, and check NODE_OPTIONS.",
    NODE_ENDED:
      "NODE_ENDED: The Node process of this instance has ended (%.100s), and its state is lost. If it was killed, " +
      "memory may have run out. Create a new instance.",
    FORKED: "FORKED: This instance belongs to the process that created it. Create another after the fork.",
  });
}

/** Every byte that could end a string or mean something in it is written in octal. */
function cString(text: string): string {
  const byte = (code: number): string =>
    /[ !#->@-[\]-~]/.test(String.fromCharCode(code))
      ? String.fromCharCode(code)
      : `\\${code.toString(8).padStart(3, "0")}`;
  return `"${[...Buffer.from(text)].map(byte).join("")}"`;
}

export function cLocation(installation: Installation): string {
  const lines = constants(installation).map(([name, text]) => `#define CHEPROO_${name} ${cString(text)}\n`);
  return `/* ${NOTICE} */\n${lines.join("")}`;
}

export function pythonLocation(installation: Installation): string {
  const lines = constants(installation).map(([name, text]) => `${name} = ${JSON.stringify(text)}\n`);
  return `# ${NOTICE}\n${lines.join("")}`;
}
