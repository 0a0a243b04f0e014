// The time of `cheproo diagram` for iron and for arsenic, as a multiple of that of `cheproo run` on a problem:
// `npx tsx bench/diagram.ts DATABASE PROBLEM`. Each command runs in turn several times, and its shortest time counts.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const CLI = fileURLToPath(new URL("../dist/node/cli.js", import.meta.url));
const ROUNDS = 5;

const [database, problem] = process.argv.slice(2);
const common = ["--database", database, "--with", "Fe=1e-5,S=1e-3,Na=0.01,Cl=0.01"];
const commands = {
  "the problem": ["run", problem],
  iron: ["diagram", "Fe", ...common, "--with", "C=1e-3"],
  arsenic: ["diagram", "As", ...common],
};

const out = mkdtempSync(join(tmpdir(), "cheproo-diagram-"));
const best = Object.keys(commands).map(() => Number.POSITIVE_INFINITY);
for (let round = 0; round < ROUNDS; round++) {
  for (const [k, words] of Object.values(commands).entries()) {
    const began = performance.now();
    execFileSync(process.execPath, [CLI, ...words, "--out", out]);
    best[k] = Math.min(best[k], performance.now() - began);
  }
}
rmSync(out, { recursive: true });
for (const [k, name] of Object.keys(commands).entries())
  console.log(`${name}: ${best[k].toFixed(0)} ms, ${(best[k] / best[0]).toFixed(2)} times the problem's`);
