import { gzipSync } from "node:zlib";
import { beforeAll, expect, test } from "vitest";
import { bundleForBrowsers } from "../../scripts/build-library.js";
import { binary } from "../../src/runtime/chemistry.generated.js";
import { ROOT } from "./support.js";

let text: string;

beforeAll(async () => {
  // The shipped browser build is one file with the databases in it, so it is bundled again without them.
  const { files } = await bundleForBrowsers({
    absWorkingDir: ROOT,
    entryPoints: ["src/index.ts"],
    external: ["./dilute.generated.js", "./brine.generated.js"],
  });
  [text] = files.values();
});

test("the kernel is among what is weighed", () => {
  expect(text.includes(binary)).toBe(true);
});

// A known failure: docs/browser.md gives the size.
test.fails("the library, with its kernel and dependencies but without databases, is at most 200 kB gzipped", () => {
  expect(gzipSync(text).length).toBeLessThanOrEqual(200_000);
});
