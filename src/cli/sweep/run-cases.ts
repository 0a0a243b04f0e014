// What each thread of a sweep does: it takes cases from the queue, runs them and stores their rows.
import { csvText } from "../../formats/csv.js";
import { heedAbort } from "../../problem/abort.js";
import { InputError, InputErrors, SolveError } from "../../problem/errors.js";
import type { Problem, Solver } from "../../problem/problem.js";
import { run } from "../../run.js";
import { applySettings } from "../../sweep/cases.js";
import { parametersOf, type SweptProblem } from "../../sweep/parameters.js";
import { pruned, type Selection, select } from "../../sweep/selection.js";
import { Variants } from "../../sweep/variants.js";
import type { Job, JobQueue } from "./job-queue.js";
import { failed, type Outcome, RowStore } from "./row-store.js";

/** All that a sweep's cases have in common. */
export interface Study {
  version: string;
  problem: SweptProblem;
  selection: Selection;
  solver?: Solver;
  all?: boolean;
}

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

async function runCase(problem: Problem, { selection, solver, all }: Study, variants: Variants): Promise<Outcome> {
  try {
    const results = await run(await variants.model(pruned(problem, selection)), { solver, all, threads: 1 });
    if (results.failures.length) return failed(results.failures.map(describe).join(" "));
    const { columns, rows } = select(results, selection);
    return { status: "ok", message: results.warnings.join(" "), columns, rows: rows.map(csvText) };
  } catch (error) {
    if (error instanceof InputError || error instanceof SolveError) return failed(describe(error));
    throw error;
  }
}

/** Returns when no job is left. `signal` is heeded between cases. */
export async function runCases(plan: Plan, queue: JobQueue, thread: number, signal?: AbortSignal): Promise<void> {
  const { study, jobs } = plan;
  const [parameters, variants, store] = [parametersOf(study.problem), new Variants(), new RowStore(plan.folder)];
  for (let place = queue.take(thread); place < jobs.length; place = queue.take(thread)) {
    const [key, settings] = jobs[place];
    if (plan.unshared && !store.missing([key]).length) continue;
    store.write(key, await runCase(applySettings(study.problem, parameters, settings), study, variants));
    queue.finish(thread);
    await heedAbort(signal);
  }
  store.close();
}
