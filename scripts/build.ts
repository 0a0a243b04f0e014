// Builds the package into dist/. With arguments, builds only those kernel entry points, for a quick edit loop.
import { execSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import { buildDatabases } from "./build-databases.js";
import { buildKernel } from "./build-kernel.js";
import { bundleForBrowsers } from "./build-library.js";
import { buildPlayground, buildViewer, licencesOf } from "./build-web.js";

const only = process.argv.slice(2);
buildDatabases();
await buildKernel(only.length ? only : undefined);

if (!only.length) {
  rmSync("dist", { recursive: true, force: true });
  await buildViewer();
  const libraries = { index: "src/index.ts", phreeqc: "src/phreeqc/index.ts", diagram: "src/diagram/index.ts" };
  const common = { bundle: true, splitting: true, format: "esm", target: "es2022", logLevel: "warning" } as const;
  const bridge = { bridge: "src/bindings/bridge/main.ts" };
  await build({
    ...common,
    entryPoints: {
      ...libraries,
      ...bridge,
      cli: "src/cli/main.ts",
      "sweep-worker": "src/cli/sweep/worker.ts",
      "fit-worker": "src/cli/fit/worker.ts",
    },
    platform: "node",
    // Any other package is bundled: Node takes 60 ms to load the forty files of fast-xml-parser.
    external: Object.keys(manifest.dependencies),
    outdir: "dist/node",
  });
  const browser = await bundleForBrowsers({ entryPoints: libraries });
  mkdirSync("dist/browser");
  for (const [path, text] of browser.files) writeFileSync(path, text);
  // The browser's bundles hold every package that Node's do.
  writeFileSync("dist/licences.txt", licencesOf(browser.metafile));
  await buildPlayground();
  execSync("tsc --noCheck", { stdio: "inherit" });
  writeFileSync("build/complete", "");
}
