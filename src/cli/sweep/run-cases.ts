// What each thread of a sweep does: it takes cases from the queue, runs them and stores their rows.
import { csvText } from "../../formats/csv.js";
import { heedAbort } from "../../problem/abort.js";
import { InputError, InputErrors, SolveError } from "../../problem/errors.js";
import type { Problem, Solver } from "../../problem/problem.js";
import type { Table } from "../../problem/results.js";
import { run } from "../../run.js";
import { applySettings, type Settings } from "../../sweep/cases.js";
import { parametersOf, type SweptProblem } from "../../sweep/parameters.js";
import { placeholdersOf, type Template } from "../../sweep/placeholders.js";
import { type OutputSelection, pruned, type Selection, select, selectOutput } from "../../sweep/selection.js";
import { Variants } from "../../sweep/variants.js";
import type { Job, JobQueue } from "./job-queue.js";
import { failed, type Outcome, RowStore } from "./row-store.js";

interface ProblemStudy {
  problem: SweptProblem;
  selection: Selection;
  solver?: Solver;
  all?: boolean;
}

interface PhreeqcStudy {
  template: Template;
  selection: OutputSelection;
}

/** All that a sweep's cases have in common. */
export type Study = { version: string } & (ProblemStudy | PhreeqcStudy);

/** Rejects with whatever makes the case fail. */
type Runner = (settings: Settings) => Promise<{ table: Table; warnings: readonly string[] }>;

/** What the threads of one task have to do. */
export interface Plan {
  study: Study;
  jobs: readonly Job[];
  /** That of the `RowStore`. */
  folder: string;
  /** Other tasks may take the same jobs, so each is looked for in the store first. */
  unshared: boolean;
}

/** Without its place in the problem's file: the row is kept when that file is moved or its comments change. */
function describe(error: InputError | SolveError): string {
  const errors = error instanceof InputErrors ? error.errors : [error];
  return errors.map(({ code, detail }) => `${code}: ${detail}`).join(" ");
}

function problemRunner({ problem, selection, solver, all }: ProblemStudy): Runner {
  const [parameters, variants] = [parametersOf(problem), new Variants()];
  return async (settings) => {
    const model = await variants.model(pruned(applySettings<Problem>(problem, parameters, settings), selection));
    const results = await run(model, { solver, all, threads: 1 });
    if (results.failures.length) throw new AggregateError(results.failures);
    return { table: select(results, selection), warnings: results.warnings };
  };
}

async function phreeqcRunner({ template, selection }: PhreeqcStudy): Promise<Runner> {
  const runs = new (await import("../../sweep/phreeqc-runs.js")).PhreeqcRuns();
  return async (settings) => {
    const { tables, warnings } = await runs.run(applySettings(template, placeholdersOf(template), settings));
    return { table: selectOutput(tables, selection), warnings };
  };
}

async function runCase(runner: Runner, settings: Settings): Promise<Outcome> {
  try {
    const { table, warnings } = await runner(settings);
    return { status: "ok", message: warnings.join(" "), columns: table.columns, rows: table.rows.map(csvText) };
  } catch (error) {
    if (error instanceof AggregateError) return failed(error.errors.map(describe).join(" "));
    if (error instanceof InputError || error instanceof SolveError) return failed(describe(error));
    throw error;
  }
}

/** Returns when no job is left. `signal` is heeded between cases. */
export async function runCases(plan: Plan, queue: JobQueue, thread: number, signal?: AbortSignal): Promise<void> {
  const { study, jobs } = plan;
  const runner = "template" in study ? await phreeqcRunner(study) : problemRunner(study);
  const store = new RowStore(plan.folder);
  for (let place = queue.take(thread); place < jobs.length; place = queue.take(thread)) {
    const [key, settings] = jobs[place];
    if (plan.unshared && !store.missing([key]).length) continue;
    store.write(key, await runCase(runner, settings));
    queue.finish(thread);
    await heedAbort(signal);
  }
  store.close();
}
