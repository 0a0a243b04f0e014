// Traces a problem's reaction paths into one table.

import type { Model } from "../chemistry/model.js";
import { heedAbort } from "../problem/abort.js";
import { type Faults, SolveError } from "../problem/errors.js";
import { PATH, stepsOf } from "../problem/input/path.js";
import type { ActionSpec, PathSpec } from "../problem/problem.js";
import type { Table } from "../problem/results.js";
import { PROGRESS_COLUMNS } from "../results/progress-columns.js";
import { kindOf } from "../results/warnings.js";
import { reagentParts } from "../state/reagent.js";
import { findSurface } from "../state/sets.js";
import { AT_THE_START, type Step, takeStep } from "./steps.js";

export interface PathOptions {
  all?: boolean;
  signal?: AbortSignal;
  onProgress?(fraction: number): void;
}

export interface PathResults {
  table: Table;
  warnings: string[];
  failures: SolveError[];
}

/** Adds the unknown names in the paths' actions to `faults`. */
export function checkPaths({ problem, system, solver }: Model, faults: Faults): void {
  for (const action of problem.paths?.flatMap(({ actions }) => actions) ?? []) {
    const species = action.type === "add" || action.type === "titrate" ? action.species : [];
    for (const { name, at } of species ?? []) faults.attempt(() => reagentParts(system, name, at));
    for (const { surface, at } of (action.type === "add" && action.sites) || []) {
      if (surface !== undefined) faults.attempt(() => findSurface(solver.layout, surface, at));
    }
  }
}

/** Yields step 0, and then each step of each action. A step that fails throws an error that says which it was. */
function* trace(model: Model, path: PathSpec): Generator<Step & { action?: ActionSpec }> {
  let number = 0;
  let action: ActionSpec | undefined;
  try {
    const { minerals, surfaces, gases } = path;
    const porosity = PATH.value(path, "porosity");
    let step: Step = {
      state: model.water(path.water, path.at).with({ minerals, surfaces, gases, porosity }),
      progress: AT_THE_START,
    };
    yield step;
    for (action of path.actions) {
      const start = step;
      for (let k = 1; k <= stepsOf(action); k++) {
        number++;
        step = takeStep(model, action, k, start, step);
        yield { ...step, action };
      }
    }
  } catch (error) {
    if (!(error instanceof SolveError)) throw error;
    const where = `Path "${path.name}" stops at step ${number}${action ? ` (${action.type})` : ""}.`;
    throw new SolveError(error.code, `${where} ${error.detail}`, action?.at ?? path.at);
  }
}

/** Keeps each kind of warning once, in its latest wording, with the first and last step that gave it. */
class PathWarnings {
  private readonly kinds = new Map<string, { first: number; last: number; text: string }>();

  constructor(private readonly path: string) {}

  note(step: number, warnings: readonly string[]): void {
    for (const text of warnings) {
      const kind = kindOf(text);
      this.kinds.set(kind, { first: this.kinds.get(kind)?.first ?? step, last: step, text });
    }
  }

  list(): string[] {
    return [...this.kinds.values()].map(
      ({ first, last, text }) =>
        `Path "${this.path}", ${first === last ? `step ${first}` : `steps ${first} to ${last}`}: ${text}`,
    );
  }
}

/** A path that cannot go on keeps its rows so far, and the others still run. */
export async function runPaths(model: Model, { all, signal, onProgress }: PathOptions): Promise<PathResults> {
  const { paths = [] } = model.problem;
  const columns = model.columns("paths", all);
  const results: PathResults = {
    table: { columns: ["path", "step", ...columns, ...PROGRESS_COLUMNS.map(({ name }) => name)], rows: [] },
    warnings: [],
    failures: [],
  };
  const { rows } = results.table;
  const total = paths.flatMap(({ actions }) => actions).reduce((sum, action) => sum + stepsOf(action), paths.length);
  for (const path of paths) {
    const start = rows.length;
    const warnings = new PathWarnings(path.name);
    try {
      for (const { state, action, progress } of trace(model, path)) {
        const howFar = PROGRESS_COLUMNS.map(({ value }) => value(progress, action?.type));
        rows.push([path.name, rows.length - start, ...state.row(columns), ...howFar]);
        if (action) warnings.note(rows.length - start - 1, state.warnings());
        onProgress?.(rows.length / total);
        await heedAbort(signal);
      }
    } catch (error) {
      if (!(error instanceof SolveError)) throw error;
      results.failures.push(error);
    }
    results.warnings.push(...warnings.list());
  }
  return results;
}
