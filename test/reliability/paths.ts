// A problem on a reaction path: a water meets its sets, then takes a few random actions. Every state is verified.

import { NodalChemistry } from "../../src/chemistry/nodal-chemistry.js";
import { InputError } from "../../src/index.js";
import { type Action, addition, type Outcome, type Point, type Step, stepOf } from "./actions.js";
import type { Probe } from "./approach.js";
import type { Batch } from "./batch.js";
import { Random } from "./generate/random.js";
import { randomAction } from "./generate/steps.js";
import { judge } from "./judge.js";
import { claimsNoSolution, failure, type Result } from "./outcomes.js";
import type { PathTask, SetIds } from "./tasks.js";
import { checkBalance, Inventory } from "./verify/inventory.js";
import { demand } from "./verify/solution.js";
import { checkEquilibrium, withReservoirs } from "./verify/state.js";
import type { Unsolved } from "./water-deficit.js";

function verified(batch: Batch, from: Point, outcome: Outcome): Point {
  const { surroundings = from.surroundings, reagent, targets = {} } = outcome;
  const state = outcome.run();
  const reading = batch.read(state, surroundings);
  checkEquilibrium(batch.thermo, reading, surroundings);
  const found = Inventory.of(batch.thermo, reading);
  const given = reagent ? outcome.inventory.supplied(reagent.formula, reagent.root, found) : outcome.inventory;
  const inventory = withReservoirs(given, found, surroundings.gases);
  checkBalance(inventory, found, batch.chemistry.system.components);
  for (const [column, value] of Object.entries(targets)) {
    demand(Math.abs(state.get(column) - value) < 1e-6, () => `target: ${column} is ${state.get(column)}, not ${value}`);
  }
  return { state, reading, inventory: inventory.storedAs(found), surroundings };
}

/** The water with its surfaces and gases, and the step that brings in the minerals. */
function start(batch: Batch, sets: SetIds, water: Point): { from: Point; step: Step } {
  const { minerals, surfaces, gases } = batch.sets(sets);
  const ids = { surfaces: surfaces?.id, gases: gases?.id };
  const state = water.state.with(ids);
  const reading = batch.read(state, { surfaces, gases, size: 1 });
  const from = {
    state,
    reading,
    inventory: Inventory.of(batch.thermo, reading),
    surroundings: { surfaces, gases, size: 1 },
  };
  const added = addition(
    from,
    Object.fromEntries((minerals?.minerals ?? []).map(({ name, amount }) => [name, amount.value])),
  );
  const whole = { ...added(1), run: () => water.state.with({ ...ids, minerals: minerals?.id }).equilibrate() };
  return { from, step: (share) => (share === 1 ? whole : added(share)) };
}

function probeOf(batch: Batch, from: Point, step: Step): Probe {
  return (share) => {
    const outcome = step(share);
    const { reading, surroundings } = verified(batch, from, outcome);
    return { reading, surroundings, water: reading.water / (outcome.water ?? from.reading.water) };
  };
}

/** The step that has just failed, as the solver left it; nothing if a burette added an unknown amount. */
function unsolved(from: Point, step: Step): Unsolved | undefined {
  const { inventory, reagent, surroundings = from.surroundings } = step(1);
  const { solver } = from.state;
  return reagent
    ? undefined
    : { state: new NodalChemistry(solver, solver.engine.readNode(0)), inventory, surroundings };
}

/** Is shown each step that was solved, with all that a judge would get had it been refused. */
export type Witness = (solved: Point, probe: Probe, unsolved?: Unsolved) => void;

/** `next` gives the action to take from each state, or nothing at the end of the path. */
async function followPath(
  batch: Batch,
  task: PathTask,
  next: (from: Point, taken: number) => Action | undefined,
  witness?: Witness,
): Promise<Result & { task: PathTask }> {
  const water = batch.water(task.water);
  const actions: Action[] = [];
  const taken = { ...task, actions };
  let iterations = 0;
  let from: Point | undefined;
  let step: Step | undefined;
  try {
    ({ from, step } = start(batch, task, water));
    for (;;) {
      const solved = verified(batch, from, step(1));
      witness?.(solved, probeOf(batch, from, step), unsolved(from, step));
      from = solved;
      iterations = Math.max(iterations, from.state.get("iterations"));
      const action = next(from, actions.length);
      if (!action) return { verdict: "solved", iterations, task: taken };
      actions.push(action);
      step = stepOf(action, from, (id) => batch.water(id));
    }
  } catch (error) {
    const refused = error instanceof InputError || claimsNoSolution(error);
    if (refused && (step ? step(1).inventory.isOverdrawn() : !batch.canFill(water)))
      return { verdict: "no solution", iterations, task: taken };
    const context = `${JSON.stringify(taken)}: `;
    if (!step) return { ...failure(error, context), task: taken };
    return { ...(await judge(batch, error, context, probeOf(batch, from, step), unsolved(from, step))), task: taken };
  }
}

export function solvePath(batch: Batch, task: PathTask): Promise<Result> {
  return followPath(batch, task, (_, taken) => task.actions[taken]);
}

/** Each action is drawn to suit the state before it, so the task is known only once the path has been followed. */
export function pathProblem(batch: Batch, seed: number, witness?: Witness): Promise<Result & { task: PathTask }> {
  const random = new Random(2, seed);
  const water = random.pick(batch.waters);
  const task: PathTask = { kind: "path", water: water.id, ...batch.pickSets(random, true), actions: [] };
  const length = random.integer(0, 3);
  const next = (from: Point, taken: number) =>
    taken < length ? randomAction(random, from, batch.opposite(random, water).id) : undefined;
  return followPath(batch, task, next, witness);
}
