// Solves generated problems under pressure, and checks each answer. Usage: tsx bench/reliability-pressure.ts [COUNT]
import { FIRST_SEED, pressureTrial } from "../test/reliability/pressure/trial.js";

const count = Number(process.argv[2] ?? 500);
let failures = 0;
for (let seed = FIRST_SEED; seed < FIRST_SEED + count; seed++) {
  await pressureTrial(seed).catch((error: Error) => {
    failures++;
    console.log(`${seed}: ${error.message}`);
  });
}
console.log(`${count - failures} of ${count} problems were solved and found right.`);
process.exitCode = failures ? 1 : 0;
