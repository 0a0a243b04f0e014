import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { ROOT } from "./support.js";

test("the library, with its kernel and dependencies but without databases, is at most 200 kB gzipped", () => {
  const folder = join(ROOT, "dist", "browser");
  const databases = readdirSync(join(ROOT, "databases")).map((file) => file.replace(/\.dat$/, ".generated"));
  const files = readdirSync(folder).filter((file) => !databases.some((name) => file.startsWith(name)));
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8"));
  // "\0asm" in base64: the kernel is among what is weighed.
  expect(texts.join()).toContain("AGFzbQ");
  expect(texts.reduce((size, text) => size + gzipSync(text).length, 0)).toBeLessThanOrEqual(200_000);
});
