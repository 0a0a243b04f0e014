// Bundles what runs in a page: the viewer inside every report, and the playground.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build, type Metafile } from "esbuild";

const FOR_PAGES = { bundle: true, minify: true, target: "es2022", metafile: true, logLevel: "warning" } as const;

/** The licence of every package that put code into a bundle. Packages with the same text share an entry. */
function licencesOf(...bundles: Metafile[]): string {
  const inputs = bundles.flatMap(({ outputs }) =>
    Object.values(outputs).flatMap(({ inputs }) => Object.entries(inputs)),
  );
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
