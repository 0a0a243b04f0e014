// Records the public surface of a release, which test/release then holds every later one to.
// Usage: npx tsx scripts/surface/record.ts BUILT_CHECKOUT NAME
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { SECTIONS } from "./surface.js";

const [root, name] = process.argv.slice(2);
if (!root || !name) throw new Error("Give the folder of a built release, and its name.");

const surface: Record<string, string[]> = {};
for (const [section, list] of Object.entries(SECTIONS))
  surface[section] = [...new Set(await list(resolve(root)))].sort();
writeFileSync(new URL(`../../test/release/${name}.json`, import.meta.url), `${JSON.stringify(surface, null, 2)}\n`);
