// Solves generated problems of one kind, and checks each answer. Usage: tsx bench/reliability-models.ts KIND [COUNT]
import * as pressure from "../test/reliability/pressure/trial.js";
import * as solids from "../test/reliability/solids/trial.js";

const KINDS: Record<string, { first: number; trial(seed: number): Promise<void> }> = {
  pressure: { first: pressure.FIRST_SEED, trial: pressure.pressureTrial },
  solids: { first: solids.FIRST_SEED, trial: solids.solidsTrial },
};

const kind = KINDS[process.argv[2]];
if (!kind) throw new Error(`Name a kind of problem: ${Object.keys(KINDS).join(" or ")}.`);
const count = Number(process.argv[3] ?? 500);
let failures = 0;
for (let seed = kind.first; seed < kind.first + count; seed++) {
  await kind.trial(seed).catch((error: Error) => {
    failures++;
    console.log(`${seed}: ${error.message}`);
  });
}
console.log(`${count - failures} of ${count} problems were solved and found right.`);
process.exitCode = failures ? 1 : 0;
