import { defineConfig } from "vitest/config";

// The tests of the installed package are slow and need the registry; `npm run test:package` runs them alone.
export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === "package" ? "test/package/**/*.test.ts" : "test/**/*.test.ts"],
    exclude: mode === "package" ? [] : ["test/package/**"],
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
}));
