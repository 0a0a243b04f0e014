// Builds the package into dist/. With arguments, builds only those kernel entry points, for a quick edit loop.
import { execSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { buildDatabases } from "./build-databases.js";
import { buildKernel } from "./build-kernel.js";
import { browserPlatform, buildPlayground, buildViewer } from "./build-web.js";

const only = process.argv.slice(2);
buildDatabases();
await buildKernel(only.length ? only : undefined);

if (!only.length) {
  rmSync("dist", { recursive: true, force: true });
  await buildViewer();
  const libraries = { index: "src/index.ts", phreeqc: "src/phreeqc/index.ts" };
  const common = { bundle: true, splitting: true, format: "esm", target: "es2022", logLevel: "warning" } as const;
  const bridge = { bridge: "src/bindings/bridge/main.ts" };
  await build({
    ...common,
    entryPoints: { ...libraries, ...bridge, cli: "src/cli/main.ts", "sweep-worker": "src/cli/sweep/worker.ts" },
    platform: "node",
    packages: "external",
    outdir: "dist/node",
  });
  await build({
    ...common,
    entryPoints: libraries,
    platform: "browser",
    // One file, databases included: as it comes, Vite cannot build a worker that loads further chunks.
    splitting: false,
    minify: true,
    outdir: "dist/browser",
    plugins: [browserPlatform],
  });
  await buildPlayground();
  execSync("tsc --noCheck", { stdio: "inherit" });
  writeFileSync("build/complete", "");
}
