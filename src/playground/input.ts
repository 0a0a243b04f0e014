// What the playground works on. Links, archives and the browser's storage all hold it, so its members never change meaning.
import { fromBase64 } from "../platform/base64.js";
import type { FlagValues } from "../problem/flags.js";

export interface Input {
  /** The file that runs. For a diagram it is the sheet of samples, or empty. */
  main: string;
  files: Record<string, string>;
  /** The files that are not text, such as workbooks. In `files` they are in base64. */
  binary?: string[];
  /** Whether a stability diagram is asked for. */
  diagram?: boolean;
  /** The options of `cheproo speciate` and of `cheproo diagram`. */
  flags?: FlagValues;
}

const isText = (value: unknown): value is string => typeof value === "string";
const isTexts = (value: unknown): value is string[] => Array.isArray(value) && value.every(isText);

/** Without the members that say nothing, so that equal inputs are written alike. */
export function tidyInput({ main, files, binary = [], diagram, flags = {} }: Input): Input {
  const given = Object.entries(flags).filter(([, value]) => value !== false && String(value));
  return {
    main,
    files,
    ...(binary.length > 0 && { binary }),
    ...(diagram && { diagram }),
    ...(given.length > 0 && { flags: Object.fromEntries(given.sort()) }),
  };
}

/** The input that parsed JSON holds; undefined if it is misshapen. */
export function readInput(value: unknown): Input | undefined {
  const { main, files, binary = [], diagram = false, flags = {} } = (value ?? {}) as Input;
  if (!files || !flags || !isText(main) || !isTexts(Object.values(files)) || !isTexts(binary)) return undefined;
  const sound =
    (Object.hasOwn(files, main) || (diagram === true && !main)) &&
    Object.values(flags).every((flag) => isText(flag) || isTexts(flag) || flag === true);
  return sound ? tidyInput({ main, files, binary, diagram: diagram === true, flags }) : undefined;
}

export function sameInput(a: Input, b: Input): boolean {
  const outline = (input: Input): string =>
    JSON.stringify([tidyInput({ ...input, files: {} }), Object.keys(input.files).sort()]);
  return outline(a) === outline(b) && Object.entries(a.files).every(([name, text]) => text === b.files[name]);
}

export function bytesOf({ files, binary }: Input, name: string): Uint8Array<ArrayBuffer> {
  return (binary?.includes(name) && fromBase64(files[name])) || new TextEncoder().encode(files[name]);
}
