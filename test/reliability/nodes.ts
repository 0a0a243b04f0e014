// Problems on nodes: a water meets its sets, then is replaced by its opposite in one step.
import type { Nodes } from "../../src/index.js";
import type { Waypoint } from "./approach.js";
import { BATCH_SIZE, type Batch } from "./batch.js";
import { Random } from "./generate/random.js";
import { judge } from "./judge.js";
import { claimsNoSolution, failure, type Result } from "./outcomes.js";
import type { NodeTask } from "./tasks.js";
import { checkBalance, Inventory } from "./verify/inventory.js";
import { withLayers } from "./verify/layers.js";
import type { Reading } from "./verify/solution.js";
import { checkEquilibrium, read, withReservoirs } from "./verify/state.js";
import type { Unsolved } from "./water-deficit.js";

/** The nodes of a batch share so many starting states. */
const STARTS = 50;

/** One node in five is first left nearly dry. The others take the new water's temperature too. */
export function randomNode(batch: Batch, seed: number): NodeTask {
  const start = new Random(4, Math.floor(seed / BATCH_SIZE), seed % STARTS);
  const water = start.pick(batch.waters);
  const { minerals, surfaces, gases } = batch.pickSets(start, false);
  const porosity = start.between(0.01, 1);
  const random = new Random(3, seed);
  const inflow = random.chance(0.5) ? batch.opposite(random, water) : random.pick(batch.waters);
  const saturation = random.chance(0.2) ? random.decades(1e-6, 1) : 1;
  const temperature = batch.problem.waters[(saturation < 1 ? water : inflow).id - 1].temperature;
  return {
    kind: "node",
    water: water.id,
    minerals,
    surfaces: batch.canFill(water) ? surfaces : undefined,
    gases,
    porosity,
    inflow: inflow.id,
    saturation,
    temperature,
  };
}

/** A task with its waters and sets looked up. */
function planOf(batch: Batch, task: NodeTask) {
  return { ...task, ...batch.sets(task), water: batch.water(task.water), inflow: batch.water(task.inflow) };
}

type Plan = ReturnType<typeof planOf>;

const describe = (task: NodeTask) => `${JSON.stringify(task)}: `;

/** Reads all nodes at once, and gives the function that checks one. Amounts are per kg of a saturated node's water. */
function observe(batch: Batch, nodes: Nodes) {
  const [temperature, water, ...amounts] = nodes.get(["temp", "water_mass", ...batch.columns.filter(Boolean)]);
  const columns = batch.columns.map((column) => column && amounts.shift());
  return (node: number, { surfaces, gases, porosity }: Plan) => {
    const share = water[node] / (1000 * porosity);
    const free = read(batch.thermo, (index) => columns[index]?.[node] ?? 0, temperature[node], share, gases);
    const reading = withLayers(batch.thermo, free, { surfaces, size: 1 });
    checkEquilibrium(batch.thermo, reading, { surfaces, gases, size: 1 });
    return reading;
  };
}

/** What a node holds outside its water. That includes the little that its last solve left over, which is booked as sorbed. */
function heldBy(reading: Reading, booked: Inventory, start: Inventory, components: readonly string[]): Inventory {
  const { thermo } = booked;
  const leftOver = booked.plus(
    Inventory.of(thermo, reading, ({ kind }) => kind === "sorbed"),
    -1,
  );
  for (const { kind, index } of thermo.substances)
    if (kind === "sorbed" || kind === "water") leftOver.totals[index] = 0;
  const whole = Inventory.of(thermo, reading).plus(start);
  checkBalance(whole.plus(leftOver), whole, components);
  return Inventory.of(thermo, reading, ({ kind }) => kind !== "solute" && kind !== "water").plus(leftOver);
}

interface Attempt {
  iterations: number;
  /** Throws if the node failed, or is wrong. */
  verify(): Waypoint;
  unsolved(): Unsolved;
}

async function solveTogether(batch: Batch, tasks: NodeTask[]): Promise<Attempt[]> {
  const plans = tasks.map((task) => planOf(batch, task));
  const { thermo, chemistry } = batch;
  const { components } = chemistry.system;
  const ids = (kind: "minerals" | "surfaces" | "gases") => plans.map((one) => one[kind]?.id ?? -1);
  const nodes = await chemistry.createNodes({
    count: plans.length,
    water: plans.map(({ water }) => water.id),
    porosity: plans.map(({ porosity }) => porosity),
    ...{ minerals: ids("minerals"), surfaces: ids("surfaces"), gases: ids("gases") },
  });
  const [before, firstIterations] = [observe(batch, nodes), [...nodes.iterations]];
  const sorbed = nodes.moles("sorbed");
  nodes.set(
    { saturation: plans.map((one) => one.saturation), temperature: plans.map((one) => one.temperature) },
    { keep: "molality" },
  );
  for (const [node, { inflow }] of plans.entries()) {
    for (const [c, total] of inflow.state.mobile.entries()) nodes.mobile[c * plans.length + node] = total;
  }
  await nodes.react(0, { onFailure: "report" });
  const after = observe(batch, nodes);

  const errors = plans.map((_, node) => nodes.failure(node));
  const iterations = firstIterations.map((first, node) => Math.max(first, nodes.iterations[node]));
  const failed = errors.map((error, node) => error && nodes.take(node).scale(1 / (1000 * plans[node].porosity)));
  await nodes.close();
  return plans.map((one, node) => {
    const surroundings = { surfaces: one.surfaces, gases: one.gases, size: 1 };
    const inventory = () => {
      const booked = new Inventory(thermo);
      for (const [c, name] of components.entries())
        booked.add(thermo.get(name), sorbed[c * plans.length + node] / (1000 * one.porosity));
      return heldBy(before(node, one), booked, one.water.inventory, components).plus(
        one.inflow.inventory,
        one.saturation,
      );
    };
    const verify = () => {
      const given = inventory();
      if (errors[node]) throw errors[node];
      const reading = after(node, one);
      const found = Inventory.of(thermo, reading);
      checkBalance(withReservoirs(given, found, one.gases), found, components, true);
      return { reading, surroundings, water: reading.water / one.saturation };
    };
    const unsolved = () => ({ state: failed[node], inventory: inventory(), surroundings });
    return { iterations: iterations[node], verify, unsolved };
  });
}

/** A nearly dry node is approached from a saturated one. */
async function verdict(batch: Batch, one: NodeTask, { iterations, verify, unsolved }: Attempt): Promise<Result> {
  try {
    verify();
    return { verdict: "solved", iterations };
  } catch (error) {
    if (!claimsNoSolution(error)) return failure(error, describe(one));
    const probe = async (share: number) =>
      (await solveTogether(batch, [{ ...one, saturation: one.saturation ** share }]))[0].verify();
    return judge(batch, error, describe(one), probe, unsolved());
  }
}

/** If a node fails at the start, there are no nodes; each starting state is then tried alone. */
export async function solveNodes(batch: Batch, tasks: NodeTask[]): Promise<Result[]> {
  if (!tasks.length) return [];
  try {
    const attempts = await solveTogether(batch, tasks);
    return await Promise.all(tasks.map((task, node) => verdict(batch, task, attempts[node])));
  } catch (error) {
    const startOf = ({ water, minerals, surfaces, gases, porosity }: NodeTask) =>
      [water, minerals, surfaces, gases, porosity].join();
    const starts = new Set(tasks.map(startOf));
    if (starts.size === 1) return tasks.map((task) => failure(error, describe(task)));
    const results = new Map<string, Result[]>();
    for (const start of starts) {
      const sharing = tasks.filter((task) => startOf(task) === start);
      results.set(start, await solveNodes(batch, sharing));
    }
    return tasks.map((task) => results.get(startOf(task)).shift());
  }
}
