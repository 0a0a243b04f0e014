// Bundles the library for browsers.
import { readFileSync } from "node:fs";
import { type BuildOptions, build, type Metafile, type Plugin } from "esbuild";
import { minifySync } from "oxc-minify";
import { browserPlatform } from "./build-web.js";

export interface Bundles {
  /** The text of each, by its path. */
  readonly files: ReadonlyMap<string, string>;
  readonly metafile: Metafile;
}

/** Empties the sentences that describe the attributes in the schema and the playground. The library shows none of them. */
const withoutDescriptions: Plugin = {
  name: "without-descriptions",
  setup(plugin) {
    const schema = readFileSync(new URL("../schema/cheproo.xsd", import.meta.url), "utf8");
    const emptied = (literal: string, sentence: string): string => (schema.includes(sentence) ? '""' : literal);
    plugin.onLoad({ filter: /src.problem.input.[^/\\]+\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/"([A-Z][^"\n]+\.)"/g, emptied),
      loader: "ts",
    }));
  },
};

/** Common properties of the main entry that no caller sees, and that no string names. */
const INTERNAL =
  /^(draft|image|layout|equations|combinations|eliminations|traits|readNode|writeNode|constantRow|stepper)$/;

/** Oxc names variables so that like code looks alike, and its output is 5 kB smaller than esbuild's once gzipped. */
function minified(path: string, text: string): string {
  const mangleProps = path.endsWith("index.js") ? { include: INTERNAL } : undefined;
  const { code, errors } = minifySync(path, text, {
    module: true,
    compress: { target: "es2022" },
    mangleProps,
  });
  if (errors.length) throw new Error(`${path} could not be minified: ${errors[0].message}`);
  return code;
}

/** Each entry point is one file, databases included: as it comes, Vite cannot build a worker that loads further chunks. */
export async function bundleForBrowsers(
  options: Pick<BuildOptions, "entryPoints" | "external" | "absWorkingDir">,
): Promise<Bundles> {
  const { outputFiles, metafile } = await build({
    ...options,
    ...{ bundle: true, format: "esm", target: "es2022", platform: "browser", minify: true, logLevel: "warning" },
    outdir: "dist/browser",
    plugins: [browserPlatform, withoutDescriptions],
    // A field that is only declared then takes no code.
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    metafile: true,
    write: false,
  });
  return { files: new Map(outputFiles.map(({ path, text }) => [path, minified(path, text)])), metafile };
}
