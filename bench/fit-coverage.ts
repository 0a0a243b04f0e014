// How often the 95 % intervals of `cheproo fit` hold the truth: `npx tsx bench/fit-coverage.ts [COPIES]`.
// The example's column is run with a known exchange capacity and rate constant, and each copy of its outflow gets 3 % of noise.
// Exits with 1 if either interval holds the truth in fewer than 88 % of the copies.
import { fileURLToPath } from "node:url";
import { loadSubject } from "../src/cli/subject.js";
import { readAdjustables } from "../src/fit/adjustable.js";
import { fit } from "../src/fit/fit.js";
import { probeOf, readObservations } from "../src/fit/observations.js";
import { Simulator } from "../src/fit/simulator.js";
import { createFiles } from "../src/formats/files.js";
import { Random } from "../test/reliability/generate/random.js";

const NOISE = 0.03;
const REQUIRED_SHARE = 0.88;
const TRUTH = { "surfaces:1:X": 25, "rate:Urea:k": 2e-5 };

const copies = Number(process.argv[2] ?? 100);
const [problem, table] = ["column.xml", "outflow.csv"].map((name) =>
  fileURLToPath(new URL(`../examples/fit/${name}`, import.meta.url)),
);
const { subject } = await loadSubject(problem, {});
const { observations } = readObservations(await createFiles().read(table), table, subject);
const adjustables = readAdjustables(Object.keys(TRUTH), subject);
const simulator = new Simulator(subject);
const exact = await simulator.run({
  settings: Object.entries(TRUTH).map(([name, value]) => [name, String(value)]),
  probes: observations.map(probeOf),
});
if ("fault" in exact) throw new Error(exact.fault.detail);

const gaussian = (random: Random): number =>
  Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());
const truths = Object.values(TRUTH);
const tallies = truths.map(() => ({ held: 0, errors: [] as number[] }));
let [runs, converged] = [0, 0];
for (let copy = 0; copy < copies; copy++) {
  const random = new Random(copy);
  const noisy = observations.map((one, k) => ({ ...one, value: exact.values[k] * (1 + NOISE * gaussian(random)) }));
  const deviation = { relative: NOISE, absolute: 0 };
  const result = await fit(adjustables, noisy, {
    run: (trial) => simulator.run(trial),
    deviation,
    width: 1,
    maxIterations: 50,
  });
  runs += result.runs;
  converged += Number(result.minimum.end === "converged");
  for (const [j, { value, interval }] of result.estimates.entries()) {
    tallies[j].held += Number(interval[0] <= truths[j] && truths[j] <= interval[1]);
    tallies[j].errors.push(100 * (value / truths[j] - 1));
  }
}

console.log(`${converged} of ${copies} fits converged, in ${(runs / copies).toFixed(0)} runs each on average.`);
for (const [j, { held, errors }] of tallies.entries()) {
  const [mean, square] = [1, 2].map((power) => errors.reduce((sum, error) => sum + error ** power, 0) / copies);
  const accuracy = `The mean error is ${mean.toFixed(2)} %, and its root mean square ${Math.sqrt(square).toFixed(2)} %.`;
  console.log(`${adjustables[j].name}: the interval holds the truth in ${held} of ${copies}. ${accuracy}`);
  if (held < REQUIRED_SHARE * copies) process.exitCode = 1;
}
