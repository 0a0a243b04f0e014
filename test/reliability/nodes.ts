// Problems on nodes: a water meets its sets, then is replaced by its opposite in one step. All have a solution.
import type { Nodes } from "../../src/index.js";
import { type Batch, failure, type Result } from "./batch.js";
import { Random } from "./generate/random.js";
import { checkBalance, Inventory } from "./verify/inventory.js";
import { checkEquilibrium, read, withReservoirs } from "./verify/state.js";

/** One node in five is first left nearly dry. The others take the new water's temperature too. */
function plan(batch: Batch, seed: number) {
  const random = new Random(3, seed);
  const water = random.pick(batch.waters);
  const inflow = batch.opposite(random, water);
  const saturation = random.chance(0.2) ? random.decades(1e-6, 1) : 1;
  const temperature = batch.problem.waters[(saturation < 1 ? water : inflow).id - 1].temperature;
  return {
    water,
    inflow,
    saturation,
    temperature,
    porosity: random.between(0.01, 1),
    ...batch.pickSets(random, false),
  };
}

type Plan = ReturnType<typeof plan>;

const describe = ({ water, inflow, saturation, minerals, surfaces, gases }: Plan) =>
  `${JSON.stringify({ water: water.id, minerals: minerals?.id, surfaces: surfaces?.id, gases: gases?.id, inflow: inflow.id, saturation })}: `;

/** Reads all nodes at once, and gives the function that checks one. `water` is its share of a saturated node's. */
function observe(batch: Batch, nodes: Nodes) {
  const names = ["temp", ...batch.columns.filter(Boolean)];
  const [temperature, ...amounts] = nodes.get(names);
  const columns = batch.columns.map((column) => column && amounts.shift());
  return (node: number, { surfaces, gases }: Plan, water: number) => {
    const reading = read(batch.thermo, (index) => columns[index]?.[node] ?? 0, temperature[node], water, gases);
    checkEquilibrium(batch.thermo, reading, { surfaces, gases, size: 1 });
    return reading;
  };
}

async function solveTogether(batch: Batch, plans: Plan[]): Promise<Result[]> {
  const { thermo, chemistry } = batch;
  const ids = (kind: "minerals" | "surfaces" | "gases") => plans.map((one) => one[kind]?.id ?? -1);
  const nodes = await chemistry.createNodes({
    count: plans.length,
    water: plans.map(({ water }) => water.id),
    porosity: plans.map(({ porosity }) => porosity),
    ...{ minerals: ids("minerals"), surfaces: ids("surfaces"), gases: ids("gases") },
  });
  const [before, firstIterations] = [observe(batch, nodes), [...nodes.iterations]];
  nodes.set(
    { saturation: plans.map((one) => one.saturation), temperature: plans.map((one) => one.temperature) },
    { keep: "molality" },
  );
  for (const [node, { inflow }] of plans.entries()) {
    for (const [c, total] of inflow.state.mobile.entries()) nodes.mobile[c * plans.length + node] = total;
  }
  await nodes.react(0, { onFailure: "report" });
  const after = observe(batch, nodes);
  const results = plans.map((one, node): Result => {
    try {
      const held = Inventory.of(thermo, before(node, one, 1), ({ kind }) => kind !== "solute");
      const error = nodes.failure(node);
      if (error) throw error;
      const found = Inventory.of(thermo, after(node, one, one.saturation));
      const expected = withReservoirs(held.plus(one.inflow.inventory, one.saturation), found, one.gases);
      checkBalance(expected, found, nodes.components, true);
      return { verdict: "solved", iterations: Math.max(firstIterations[node], nodes.iterations[node]) };
    } catch (error) {
      return failure(error, describe(one));
    }
  });
  await nodes.close();
  return results;
}

/** If a node fails at the start, there are no nodes; halving the list finds it. */
export async function nodeProblems(batch: Batch, seeds: number[]): Promise<Result[]> {
  if (!seeds.length) return [];
  const plans = seeds.map((seed) => plan(batch, seed));
  try {
    return await solveTogether(batch, plans);
  } catch (error) {
    if (seeds.length === 1) return [failure(error, describe(plans[0]))];
    const half = seeds.length >> 1;
    return [...(await nodeProblems(batch, seeds.slice(0, half))), ...(await nodeProblems(batch, seeds.slice(half)))];
  }
}
