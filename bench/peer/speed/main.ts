// Times cheproo beside PhreeqcRM: `npm run bench:peer -- [WORKLOAD …]`.
// Exits with 1 if their answers differ, and with 2 if PhreeqcRM is not found.
import { Argument, Command, InvalidArgumentError, Option } from "commander";
import { load } from "../../workload-nodes.js";
import { WORKLOADS } from "../../workloads.js";
import { whyNoPeer } from "../peer.js";
import { worstDisagreement } from "./agreement.js";
import { readings } from "./phreeqc-input.js";
import { CELLS, FRONTS, type Front, type Trial, timeCheproo, timePhreeqcRM } from "./timings.js";

const multipleOf = (unit: number) => (text: string) => {
  if (/^[1-9]\d*$/.test(text) && Number(text) % unit === 0) return Number(text);
  throw new InvalidArgumentError(`It must be ${unit}, ${2 * unit}, ${3 * unit} or so on.`);
};

const command = new Command("bench:peer")
  .addArgument(new Argument("[workloads...]", "the kinds of chemistry (default: all)").choices(Object.keys(WORKLOADS)))
  .addOption(new Option("--front <kind>", "one way of stepping (default: gentle and sharp)").choices(FRONTS))
  .option("--nodes <n>", "how many nodes cheproo solves", multipleOf(CELLS), 4000)
  .option("--rounds <n>", "how many rounds; the best of each code counts", multipleOf(1), 3)
  .parse();
const options = command.opts<{ front?: Front; nodes: number; rounds: number }>();
const missing = whyNoPeer("bench:peer");
if (missing) command.error(missing, { exitCode: 2 });

const USUAL_FRONTS: readonly Front[] = ["gentle", "sharp"];
const HEADINGS = ["workload ", " front", "cheproo, µs", "PhreeqcRM, µs", "  ratio", "share of tolerance"];
const printRow = (...cells: string[]): void =>
  console.log(
    cells.map((text, k) => (k ? text.padStart(HEADINGS[k].length) : text.padEnd(HEADINGS[0].length))).join("  "),
  );

async function compare(name: string, trial: Trial): Promise<void> {
  const chemistry = await load(trial.workload);
  const columns = readings(trial.workload).map(({ column }) => column);
  let [ours, theirs, share] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY, 0];
  for (let round = 0; round < options.rounds; round++) {
    const [cheproo, peer] = [await timeCheproo(chemistry, trial), timePhreeqcRM(trial)];
    const worst = worstDisagreement(columns, cheproo.readings, peer.readings);
    if (worst.share > 1) {
      console.log(`${name}, ${trial.front}: the answers differ. ${worst.text}.`);
      process.exitCode = 1;
      return;
    }
    ours = Math.min(ours, cheproo.microseconds);
    theirs = Math.min(theirs, peer.microseconds);
    share = Math.max(share, worst.share);
  }
  printRow(name, trial.front, ours.toFixed(2), theirs.toFixed(1), (theirs / ours).toFixed(1), share.toFixed(3));
}

console.log("CPU time for each node and step, on one thread:");
printRow(...HEADINGS);
for (const name of command.args.length ? command.args : Object.keys(WORKLOADS)) {
  for (const front of options.front ? [options.front] : USUAL_FRONTS)
    await compare(name, { workload: WORKLOADS[name], front, count: options.nodes });
}
