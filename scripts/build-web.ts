// Bundles what runs in a page: the viewer inside every report, and the playground.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build, type Metafile, type Plugin } from "esbuild";
import { readExamples } from "../src/cli/init.js";
import type { Input } from "../src/playground/input.js";

const FOR_PAGES = { bundle: true, minify: true, target: "es2022", metafile: true, logLevel: "warning" } as const;

/** Puts the browser's files and threads in place of Node's. */
export const browserPlatform: Plugin = {
  name: "browser-platform",
  setup: (plugin) =>
    plugin.onResolve({ filter: /platform\/node\.js$/ }, () => ({ path: `${process.cwd()}/src/platform/browser.ts` })),
};

/** The licence of every package that put code into a bundle. Packages with the same text share an entry. */
export function licencesOf({ outputs }: Metafile): string {
  const inputs = Object.values(outputs).flatMap((output) => Object.entries(output.inputs));
  const used = inputs.filter(([, { bytesInOutput }]) => bytesInOutput > 0);
  const folders = new Set(used.flatMap(([path]) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const names = new Map<string, string[]>();
  for (const folder of [...folders].sort()) {
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    const text = file ? readFileSync(`${folder}/${file}`, "utf8").trim() : `${license} licence.`;
    names.set(text, [...(names.get(text) ?? []), name]);
  }
  return [...names].map(([text, packages]) => `== ${packages.join(", ")} ==\n\n${text}\n`).join("\n");
}

/** Writes the viewer as strings, so that making a report reads no file and runs no plotting code. */
export async function buildViewer(): Promise<void> {
  const { outputFiles, metafile } = await build({
    ...FOR_PAGES,
    entryPoints: ["src/report/view/main.ts", "src/report/view/report.css"],
    outdir: "build",
    write: false,
  });
  const [script, style] = [".js", ".css"].map((end) => outputFiles.find(({ path }) => path.endsWith(end))?.text);
  const constants = Object.entries({ script, style, licences: licencesOf(metafile) });
  const source = constants.map(([name, text]) => `export const ${name}: string = ${JSON.stringify(text)};\n`);
  writeFileSync("src/report/viewer.generated.ts", source.join(""));
}

/** The README of an example gives its commands. Those that are not here are programs, or need more than the playground has. */
const WITH_README: Record<string, Omit<Input, "files">> = {
  "lab-sheet": { main: "analyses.csv" },
  diagram: {
    main: "samples.csv",
    diagram: true,
    flags: { element: "Fe", with: ["Fe=1e-5", "S=1e-3", "C(4)=1e-2"], without: "Hematite,Goethite,Magnetite" },
  },
};

function writeExamples(): void {
  const examples = readExamples().flatMap(({ name, title, files, problem }) => {
    const { "README.md": readme, ...own } = Object.fromEntries(files);
    const rest = readme === undefined ? { main: problem } : WITH_README[name];
    return rest ? [{ name, title, input: { ...rest, files: own } }] : [];
  });
  const type = '{ name: string; title: string; input: import("./messages.js").Input }[]';
  writeFileSync(
    "src/playground/examples.generated.ts",
    `export const examples: ${type} = ${JSON.stringify(examples)};\n`,
  );
}

/** Writes a static site, in one flat folder. */
export async function buildPlayground(): Promise<void> {
  const outdir = "dist/playground";
  writeExamples();
  const { metafile } = await build({
    ...FOR_PAGES,
    entryPoints: ["main.ts", "worker.ts", "playground.css"].map((name) => `src/playground/${name}`),
    format: "esm",
    outdir,
    plugins: [browserPlatform],
  });
  copyFileSync("src/playground/index.html", `${outdir}/index.html`);
  writeFileSync(`${outdir}/licences.txt`, `== cheproo ==\n\n${readFileSync("LICENSE")}\n${licencesOf(metafile)}`);
}
