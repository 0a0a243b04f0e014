import { defineConfig } from "vitest/config";

/** Folders that run alone, as `npm run test:NAME`: one needs the registry, the other Chromium. */
const APART = ["package", "browser"];

export default defineConfig(({ mode }) => ({
  test: {
    include: [APART.includes(mode) ? `test/${mode}/**/*.test.ts` : "test/**/*.test.ts"],
    exclude: APART.filter((name) => name !== mode).map((name) => `test/${name}/**`),
    fileParallelism: mode !== "browser",
    testTimeout: 120_000,
    hookTimeout: mode === "package" ? 900_000 : 300_000,
  },
}));
