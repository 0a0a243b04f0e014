import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

/** Folders that run alone, as `npm run test:NAME`: they need the registry, Chromium, or minutes of solving. */
const APART = ["package", "browser", "reliability"];

/** What `npm run test:checked` runs, on kernels that were built with their assertions on. */
const CHECKED = ["test/kernel/*.test.ts", "test/chemistry/*.test.ts"];
const checkedKernels = {
  find: /^\.\/(chemistry|components|transport)\.generated\.js$/,
  replacement: fileURLToPath(new URL("build/checked/$1.generated.ts", import.meta.url)),
};

function included(mode: string): string[] {
  if (mode === "checked") return CHECKED;
  return [APART.includes(mode) ? `test/${mode}/**/*.test.ts` : "test/**/*.test.ts"];
}

export default defineConfig(({ mode }) => ({
  resolve: { alias: mode === "checked" ? [checkedKernels] : [] },
  test: {
    include: included(mode),
    exclude: APART.filter((name) => name !== mode).map((name) => `test/${name}/**`),
    // Each file of browser tests has a browser of its own.
    maxWorkers: mode === "browser" ? 2 : undefined,
    testTimeout: mode === "reliability" ? 900_000 : 300_000,
    hookTimeout: mode === "package" ? 900_000 : 300_000,
  },
}));
