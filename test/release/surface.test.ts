// Each JSON file here lists the public surface of a release (scripts/surface/record.ts). Never edit one.
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { SECTIONS } from "../../scripts/surface/surface.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const releases = readdirSync(new URL(".", import.meta.url)).filter((name) => name.endsWith(".json"));

describe.each(releases)("nothing is lost of the surface in %s", (file) => {
  const release = JSON.parse(readFileSync(new URL(file, import.meta.url), "utf8"));

  test.each(Object.keys(release))("%s", async (section) => {
    const now = new Set(await SECTIONS[section](ROOT, release[section]));
    expect(release[section].length).toBeGreaterThan(0);
    expect(release[section].filter((fact) => !now.has(fact))).toEqual([]);
  });
});
