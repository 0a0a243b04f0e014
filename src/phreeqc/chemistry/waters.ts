// Speciates initial solutions. Those with one system, the same kinds of constraint and the same estimates go through the kernel together.

import { WaterBatch } from "../../chemistry/water-batch.js";
import { InputError, SolveError } from "../../problem/errors.js";
import type { ConstraintSpec } from "../../problem/problem.js";
import type { SolutionDefinition } from "../model/definitions.js";
import type { DrawnSystem } from "./drawn-system.js";
import { solutionProblem } from "./initial-solution.js";
import { Speciation } from "./speciation.js";
import type { Systems } from "./systems.js";

export interface NamedSolution {
  readonly definition: SolutionDefinition;
  /** Names it in the message of a failure, as in "solution 3". */
  readonly subject: string;
}

export type Failure = InputError | SolveError;

export const isFailure = (value: unknown): value is Failure =>
  value instanceof InputError || value instanceof SolveError;

export interface Speciated {
  readonly speciation: Speciation;
  readonly warnings: readonly string[];
}

interface Water extends NamedSolution {
  readonly index: number;
  readonly drawn: DrawnSystem;
  readonly constraints: readonly ConstraintSpec[];
  readonly warnings: readonly string[];
  readonly pattern: string;
  readonly near?: Float64Array;
}

/** Waters in one call of the kernel. */
const CAPACITY = 64;
const DENSITY_PASSES = 50;
/** kg/L. */
const DENSITY_TOLERANCE = 1e-8;

export class Waters {
  private readonly batches = new WeakMap<DrawnSystem, Map<string, WaterBatch>>();

  constructor(private readonly systems: Systems) {}

  /** Where the density is calculated, the concentrations are converted again with it until it settles. */
  speciate(solutions: readonly NamedSolution[], passesLeft = DENSITY_PASSES): (Speciated | Failure)[] {
    const results = this.speciateOnce(solutions);
    const again = solutions.flatMap(({ definition, subject }, index) => {
      const result = results[index];
      if (!definition.calculatesDensity || definition.unit.per === "kgw" || isFailure(result)) return [];
      const { density, mass } = result.speciation.properties;
      if (Math.abs(density - definition.density) <= DENSITY_TOLERANCE) return [];
      if (passesLeft) return { index, subject, definition: { ...definition, density, waterFraction: 1 / mass } };
      const detail = `The density of ${subject} does not settle. Check its concentrations, or give the density.`;
      results[index] = new InputError("IMPOSSIBLE_CONSTRAINT", detail, definition.at);
      return [];
    });
    if (!again.length) return results;
    for (const [k, result] of this.speciate(again, passesLeft - 1).entries()) results[again[k].index] = result;
    return results;
  }

  private speciateOnce(solutions: readonly NamedSolution[]): (Speciated | Failure)[] {
    const results: (Speciated | Failure)[] = [];
    const groups = new Map<string, Water[]>();
    for (const [index, solution] of solutions.entries()) {
      try {
        const water = this.prepare(solution, index);
        const key = JSON.stringify([water.drawn.recipe, water.pattern, water.constraints.map(({ guess }) => guess)]);
        groups.get(key)?.push(water) ?? groups.set(key, [water]);
      } catch (error) {
        if (!isFailure(error)) throw error;
        results[index] = error;
      }
    }
    for (const group of groups.values()) {
      for (let first = 0; first < group.length; first += CAPACITY)
        this.solve(group.slice(first, first + CAPACITY), results);
    }
    return results;
  }

  private prepare(solution: NamedSolution, index: number): Water {
    const problem = solutionProblem(this.systems.database, solution.definition);
    const drawn = this.systems.get(problem.recipe);
    const constraints = problem.constraints.filter(({ species }) => species !== "e-" || drawn.valences.electrons);
    const near = this.estimate(solution, drawn);
    const pattern = JSON.stringify(constraints.map(({ species, kind, phase }) => [species, kind, phase]));
    const water = { ...solution, index, drawn, constraints, pattern, near, warnings: problem.warnings };
    this.batchFor(water);
    return water;
  }

  /**
   * Where the pH or the pe is adjusted along with a concentration, there may be two answers. Starting from the solution at
   * its estimated pH and pe leads to the one that is meant.
   */
  private estimate({ definition, subject }: NamedSolution, drawn: DrawnSystem): Float64Array | undefined {
    const { pHAdjustment, peAdjustment, ...estimated } = definition;
    if (!(pHAdjustment ?? peAdjustment) || !definition.concentrations.some(({ adjustment }) => adjustment))
      return undefined;
    const [start] = this.speciateOnce([{ definition: estimated, subject }]);
    if (isFailure(start)) return undefined;
    return drawn.node({ names: start.speciation.drawn.layout.names, values: start.speciation.state });
  }

  private batchFor({ drawn, pattern, constraints }: Water): WaterBatch {
    const batches = this.batches.get(drawn) ?? new Map<string, WaterBatch>();
    const batch = batches.get(pattern) ?? new WaterBatch(drawn.system, constraints, CAPACITY, drawn.layout);
    this.batches.set(drawn, batches.set(pattern, batch));
    return batch;
  }

  private solve(waters: readonly Water[], results: (Speciated | Failure)[]): void {
    const batch = this.batchFor(waters[0]);
    const { engine } = batch;
    for (const [i, { definition, constraints }] of waters.entries()) {
      batch.temperature[i] = definition.temperature;
      batch.pressure[i] = definition.pressure;
      for (const [k, { value = 0 }] of constraints.entries()) batch.values[k * CAPACITY + i] = value;
    }
    batch.solve(
      waters.length,
      waters[0].constraints,
      waters.map(({ near }) => near),
    );
    for (const [i, { index, definition, subject, constraints, warnings }] of waters.entries()) {
      if (batch.status[i]) {
        const { detail, at, code } = batch.failure(i, subject, constraints, definition.at);
        results[index] = new SolveError(code, detail, at);
        continue;
      }
      const { drawn } = waters[0];
      const state = engine.readNode(i).with(drawn.layout.water, definition.water);
      results[index] = {
        speciation: new Speciation(drawn, engine, state, engine.iterations[i], definition.pe),
        warnings,
      };
    }
  }
}
