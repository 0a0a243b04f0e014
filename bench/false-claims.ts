// Tells the judge that solved problems have no solution: `tsx bench/false-claims.ts --from 2000 --count 1000`.
// Exits with 1 if it believes any.
import { Command } from "commander";
import { BATCH_SIZE } from "../test/reliability/batch.js";
import { falseClaims } from "../test/reliability/false-claims.js";
import { isRight } from "../test/reliability/outcomes.js";
import { kindOf } from "../test/reliability/run.js";

const { from, count } = new Command("false-claims")
  .option("--from <seed>", "the first seed", Number, 2000)
  .option("--count <n>", "how many seeds", Number, 1000)
  .parse()
  .opts<{ from: number; count: number }>();

const paths = Array.from({ length: count }, (_, k) => from + k).filter((seed) => kindOf(seed) === "path");
const batchOf = (seed: number): number => Math.floor(seed / BATCH_SIZE);
const results: Awaited<ReturnType<typeof falseClaims>> = [];
for (const batch of new Set(paths.map(batchOf)))
  results.push(...(await falseClaims(paths.filter((seed) => batchOf(seed) === batch))));
const believed = results.filter(isRight);
for (const { seed, verdict, detail } of believed) console.log(`${seed} ${verdict}: ${detail}`);
console.log(`The judge believed ${believed.length} of ${results.length} false claims.`);
process.exitCode = believed.length ? 1 : 0;
