// A problem as a file, which keeps its meaning when the generator changes. docs/reliability.md says how to add one.
import { readFileSync } from "node:fs";
import type { Problem, SystemSpec } from "../../src/index.js";
import { BATCH_SIZE, Batch, preferredBasis } from "./batch.js";
import { type Selection, selectSystem } from "./database-systems.js";
import { solveNodes } from "./nodes.js";
import type { Result } from "./outcomes.js";
import { solvePath } from "./paths.js";
import type { Trial } from "./run.js";
import type { NodeTask, PathTask, Task } from "./tasks.js";
import { Thermo } from "./verify/thermo.js";

/** An invented reaction: its name, the series of its log K, the coefficient of each species, and what it defines. */
type ReactionRow = [name: string, series: number[], coefficients: Record<string, number>, defines?: "mineral"];
type InventedSystem = Omit<SystemSpec, "reactions"> & { reactions: ReactionRow[] };

export interface StoredProblem extends Pick<Problem, "waters" | "mineralSets" | "surfaceSets" | "gasSets"> {
  /** How the problem must end. */
  verdict: Result["verdict"];
  task: Task;
  primary?: readonly string[];
  system: Selection | InventedSystem;
}

function packed(system: SystemSpec): InventedSystem {
  const reactions = system.reactions.map(({ name, logK, stoichiometry, defines }): ReactionRow => {
    const coefficients = Object.fromEntries(stoichiometry.map((term) => [term.species, term.coefficient]));
    const { series } = logK as { series: number[] };
    return defines ? [name, series, coefficients, "mineral"] : [name, series, coefficients];
  });
  return { ...system, reactions };
}

function unpacked(system: InventedSystem): SystemSpec {
  const reactions = system.reactions.map(([name, series, coefficients, defines]) => {
    const stoichiometry = Object.entries(coefficients).map(([species, coefficient]) => ({ species, coefficient }));
    return { name, defines, logK: { series }, stoichiometry };
  });
  return { ...system, reactions };
}

/** The basis, waters and sets of a batch that one task uses. */
function partsUsed(batch: Batch, task: PathTask | NodeTask) {
  const others = task.kind === "node" ? [task.inflow] : task.actions.flatMap((one) => ("mix" in one ? one.water : []));
  const { minerals, surfaces, gases } = batch.sets(task);
  return {
    primary: preferredBasis(batch.problem),
    waters: batch.problem.waters.filter(({ id }) => id === task.water || others.includes(id)),
    mineralSets: minerals && [minerals],
    surfaceSets: surfaces && [surfaces],
    gasSets: gases && [gases],
  };
}

/** The file of a generated problem, with the verdict that it has now: JSON, with a line for each key. */
export async function storedText({ seed, verdict, task }: Trial): Promise<string> {
  const batch = await Batch.create(Math.floor(seed / BATCH_SIZE));
  const system = batch.selection ?? packed(batch.thermo.spec);
  const stored: StoredProblem = { verdict, task, ...(task.kind === "water" ? {} : partsUsed(batch, task)), system };
  const lines = Object.entries(stored).flatMap(([key, value]) => (value ? `"${key}": ${JSON.stringify(value)}` : []));
  return `{\n${lines.join(",\n")}\n}\n`;
}

export function readStored(file: string | URL): StoredProblem {
  return JSON.parse(readFileSync(file, "utf8"));
}

/** Solves and verifies a stored problem, as its seed was. */
export async function solveStored(stored: StoredProblem): Promise<Result> {
  const { task, system, mineralSets = [], surfaceSets = [], gasSets = [] } = stored;
  const thermo = new Thermo("source" in system ? await selectSystem(system) : unpacked(system));
  const { primary, waters } = task.kind === "water" ? { ...task, waters: [task.water] } : stored;
  const problem = { system: { ...thermo.spec, primary }, waters, mineralSets, surfaceSets, gasSets };
  const batch = new Batch("stored", thermo, problem);
  await batch.solveWaters(task.kind !== "water" || task.solvable);
  if (task.kind === "water") return batch.waterResults[0];
  return task.kind === "path" ? solvePath(batch, task) : (await solveNodes(batch, [task]))[0];
}
