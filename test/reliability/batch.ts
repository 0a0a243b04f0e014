// One generated system with its waters and sets, shared by the problems of `BATCH_SIZE` consecutive seeds.
import {
  Cheproo,
  InputError,
  type NodalChemistry,
  type Problem,
  type SolveError,
  type SorbedSpec,
  type SystemSpec,
  type WaterSpec,
} from "../../src/index.js";
import type { Point } from "./actions.js";
import { type Selection, selectSystem } from "./database-systems.js";
import { layerModelOf, takesLayer, withRandomLayers } from "./generate/layers.js";
import { randomSelection } from "./generate/natural.js";
import { Random } from "./generate/random.js";
import { gasSet, mineralSet, surfaceSet } from "./generate/sets.js";
import { withSitOrMusic } from "./generate/sit-and-music.js";
import { syntheticSystem } from "./generate/synthetic.js";
import { masters, randomWater, restate } from "./generate/waters.js";
import { judge } from "./judge.js";
import { claimsNoSolution, failure, type Result } from "./outcomes.js";
import type { SetIds, WaterTask } from "./tasks.js";
import { Inventory } from "./verify/inventory.js";
import { withLayers } from "./verify/layers.js";
import { type Reading, type Solution, WrongAnswer } from "./verify/solution.js";
import { amountColumns, checkConstraint, checkEquilibrium, read, type Surroundings } from "./verify/state.js";
import { Thermo } from "./verify/thermo.js";

export const BATCH_SIZE = 1000;
/** So many waters are drawn, and as many restated. */
export const WATERS = 50;
const SETS = 24;
const FAMILIES = ["rock", "redox", "brine", "synthetic"] as const;

/** Primary species for some components: any other that differs from the default by protons and water alone. */
function otherBasis(random: Random, thermo: Thermo): string[] {
  const core = (parts: number[][]) =>
    parts.filter(([root]) => !["H+", "H2O"].includes(thermo.substances[root].name)).join();
  const forms = ({ parts }: { parts: number[][] }) =>
    thermo.ofKind("solute").filter((other) => core(other.parts) === core(parts));
  return masters(thermo).map((master) => random.pick(forms(master)).name);
}

/** The species from which a problem's basis is chosen, in order: those that its system lists, then those that its waters name. */
export function preferredBasis({ system, waters }: Problem): string[] {
  const named = waters.flatMap(({ constraints }) => constraints.map(({ species }) => species));
  return [...new Set([...((system as SystemSpec).primary ?? []), ...named])];
}

/** A system with layers is drawn again until it has a surface that takes one. `brine` has none. */
async function randomSystem(random: Random, number: number) {
  const layers = layerModelOf(number);
  const families = FAMILIES.filter((family) => !layers || family !== "brine");
  const family = families[number % families.length];
  for (;;) {
    const selection = family === "synthetic" ? undefined : await randomSelection(random, family);
    const system = selection ? await selectSystem(selection) : syntheticSystem(random);
    const remodelled = withSitOrMusic(random, system, number);
    if (remodelled) return { family, system: remodelled };
    if (!layers) return { family, selection, system };
    if (system.surfaces.some(takesLayer)) return { family, system: withRandomLayers(random, system, layers) };
  }
}

export class Batch {
  /** The verdict on each water, drawn or restated. */
  readonly waterResults: (Result & { task: WaterTask })[] = [];
  /** The drawn waters that were solved. */
  readonly waters: (Point & { id: number; solution: Solution })[] = [];
  readonly columns: (string | undefined)[];
  chemistry: Cheproo;

  constructor(
    readonly family: string,
    readonly thermo: Thermo,
    public problem: Problem,
    /** The part of a built-in database that the system is, if it is one. */
    readonly selection?: Selection,
  ) {
    this.columns = amountColumns(thermo);
  }

  static async create(number: number): Promise<Batch> {
    const random = new Random(0, number);
    const { family, selection, system } = await randomSystem(random, number);
    const thermo = new Thermo(system);
    const times = <T>(count: number, make: (id: number) => T) => Array.from({ length: count }, (_, k) => make(k + 1));
    const { minerals, surfaces, gases } = thermo.spec;
    const contents = {
      waters: times(WATERS, (id) => randomWater(random, thermo, id)),
      mineralSets: times(minerals.length && SETS, (id) => mineralSet(random, thermo, id, id % 4 === 0)),
      surfaceSets: times(surfaces.length && SETS, (id) => surfaceSet(random, thermo, id)),
      gasSets: times(gases.length && SETS, (id) => gasSet(random, thermo, id)),
    };
    const primary = random.chance(0.5) ? otherBasis(random, thermo) : [];
    const batch = new Batch(family, thermo, { system: { ...thermo.spec, primary }, ...contents }, selection);
    await batch.solveWaters();
    await batch.solveRestatedWaters(random);
    return batch;
  }

  read(state: NodalChemistry, surroundings: Surroundings = { size: 1 }): Reading {
    const [celsius, water, ...values] = state.get(["temp", "water_mass", ...this.columns.filter(Boolean)]);
    const amounts = this.columns.map((column) => (column ? values.shift() : 0));
    const reading = read(this.thermo, (index) => amounts[index], celsius, water, surroundings.gases);
    return withLayers(this.thermo, reading, surroundings);
  }

  water(id: number): Batch["waters"][number] {
    const water = this.waters.find((one) => one.id === id);
    if (!water) throw new Error(`Water ${id} was not solved.`);
    return water;
  }

  sets({ minerals, surfaces, gases }: SetIds) {
    return {
      minerals: this.problem.mineralSets.find(({ id }) => id === minerals),
      surfaces: this.problem.surfaceSets.find(({ id }) => id === surfaces),
      gases: this.problem.gasSets.find(({ id }) => id === gases),
    };
  }

  /** Sets for a water to meet. Every fourth mineral set is heavy, and is taken only if that is allowed. */
  pickSets(random: Random, heavy: boolean): SetIds {
    const { mineralSets, surfaceSets, gasSets } = this.problem;
    const pick = (sets: readonly { id: number }[], chance: number) =>
      random.chance(chance) ? random.pick(sets)?.id : undefined;
    const minerals = pick(
      mineralSets.filter(({ id }) => heavy || id % 4),
      0.85,
    );
    return { minerals, surfaces: pick(surfaceSets, 0.6), gases: pick(gasSets, 0.5) };
  }

  /** Whether the water has an ion with which each site can start. */
  canFill(water: Batch["waters"][number]): boolean {
    const sites = this.thermo.spec.surfaces.flatMap((surface) => surface.sites);
    const forms = ({ name, exchangeCharge }: SorbedSpec) =>
      exchangeCharge !== 0 && water.solution.massAction(this.thermo.get(name)) > -Infinity;
    return sites.every((site) => site.species.some(forms));
  }

  /** Of a few waters, the one whose pH and pe are furthest from those of `water`. */
  opposite(random: Random, water: Batch["waters"][number]): Batch["waters"][number] {
    const roots = ["H+", "e-"].filter((name) => this.thermo.has(name)).map((name) => this.thermo.get(name).index);
    const distance = ({ solution }: typeof water) =>
      Math.hypot(...roots.map((root) => solution.lnActivity[root] - water.solution.lnActivity[root]));
    return random.some(this.waters, 6).reduce((furthest, one) => (distance(one) > distance(furthest) ? one : furthest));
  }

  /** Creates the chemistry of the problem, and solves its waters. */
  async solveWaters(solvable = true): Promise<void> {
    this.chemistry = await Cheproo.create(this.problem);
    const primary = preferredBasis(this.problem);
    for (const water of this.problem.waters) {
      const solved = await this.solveWater(this.chemistry, { kind: "water", water, primary, solvable });
      if (solved) this.waters.push(solved);
    }
  }

  /** The restated waters are solved in the basis of the verifier. */
  private async solveRestatedWaters(random: Random): Promise<void> {
    const { waters } = this.problem;
    const restated = waters.map(({ id }) => {
      const { id: source, solution } = this.waters.find((water) => water.id === id) ?? this.waters[0];
      return restate(new Random(1, random.integer(0, 2 ** 30)), waters[source - 1], solution, WATERS + id);
    });
    const second = await Cheproo.create({ system: this.thermo.spec, waters: restated.map(({ water }) => water) });
    const primary = preferredBasis(second.problem);
    for (const one of restated) await this.solveWater(second, { kind: "water", primary, ...one });
  }

  private verifyWater(state: NodalChemistry, { constraints }: WaterSpec): Solution {
    const solution = checkEquilibrium(this.thermo, this.read(state));
    for (const constraint of constraints) checkConstraint(solution, constraint);
    return solution;
  }

  /** A water that is said to be too concentrated is approached from dilute ones. */
  private judgeWater(error: SolveError, water: WaterSpec, context: string): Promise<Result> {
    return judge(this, error, context, async (share) => {
      const constraints = water.constraints.map((one) =>
        (one.kind ?? "tot") === "tot" ? { ...one, value: share * one.value } : one,
      );
      const dilute = { ...water, constraints };
      const chemistry = await Cheproo.create({ system: this.thermo.spec, waters: [dilute] });
      return { reading: this.verifyWater(chemistry.water(water.id), dilute).reading, water: 1 };
    });
  }

  private async solveWater(chemistry: Cheproo, task: WaterTask): Promise<Batch["waters"][number] | undefined> {
    const { water, solvable } = task;
    const context = `${JSON.stringify(water)}: `;
    const record = (result: Result) => this.waterResults.push({ ...result, task });
    try {
      const state = chemistry.water(water.id);
      const solution = this.verifyWater(state, water);
      const { reading } = solution;
      record({ verdict: "solved", iterations: state.get("iterations") });
      return {
        id: water.id,
        state,
        reading,
        solution,
        inventory: Inventory.of(this.thermo, reading),
        surroundings: { size: 1 },
      };
    } catch (error) {
      const refused = error instanceof InputError || claimsNoSolution(error);
      if (refused && !solvable) record({ verdict: "no solution", iterations: 0 });
      else if (error.code === "OUT_OF_RANGE") record(await this.judgeWater(error, water, context));
      else record(failure(refused ? new WrongAnswer(`false claim: ${error.message}`) : error, context));
      return undefined;
    }
  }
}
