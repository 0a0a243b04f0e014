// The host in Node of overhead.ts, which does what flush.c does.
import { createInterface } from "node:readline";
import { Cheproo } from "cheproo";
import { ReactionModule } from "cheproo/phreeqc";

interface Host {
  totals: Float64Array;
  inflow: Float64Array;
  react(): Promise<unknown>;
}

const [source, count, input] = [process.argv[2], Number(process.argv[3]), process.argv[4]];

async function onModule(): Promise<Host> {
  const module = new ReactionModule(count);
  module.configure({ units: { solution: "mol/L" }, useSolutionDensityVolume: false });
  await module.loadDatabase(source);
  await module.runFile(input, { workers: false, initial: true });
  module.findComponents();
  await module.initialPhreeqc2Module([2, 1, 1, -1, -1, -1, -1].flatMap((number) => Array(count).fill(number)));
  const totals = module.getConcentrations();
  async function react(): Promise<void> {
    module.setConcentrations(totals);
    await module.runCells();
    module.getConcentrations(totals);
  }
  return { totals, inflow: await module.initialPhreeqc2Concentrations([1]), react };
}

async function onNodes(): Promise<Host> {
  const problem = await Cheproo.load(source);
  const nodes = await problem.createNodes({ count, water: 2, minerals: 1, surfaces: 1 });
  return { totals: nodes.mobile, inflow: problem.water(1).mobile, react: () => nodes.react(0) };
}

const { totals, inflow, react } = await (input ? onModule() : onNodes());
for await (const _ of createInterface(process.stdin)) {
  for (let k = 0; k < totals.length; k++)
    totals[k] += (0.002 + (0.098 * (k % count)) / (count - 1)) * (inflow[Math.floor(k / count)] - totals[k]);
  const [processor, wall] = [process.cpuUsage(), performance.now()];
  await react();
  const [elapsed, { user, system }] = [performance.now() - wall, process.cpuUsage(processor)];
  console.log(`${elapsed / 1e3} ${(user + system) / 1e6}`);
}
