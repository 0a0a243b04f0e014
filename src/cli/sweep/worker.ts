// A thread that runs the cases it is sent, one at a time.
import { parentPort, workerData } from "node:worker_threads";
import { Cheproo } from "../../cheproo.js";
import { InputError, InputErrors, PlatformError, SolveError } from "../../problem/errors.js";
import type { Solver } from "../../problem/problem.js";
import { applySettings, type Settings } from "../../sweep/cases.js";
import { parametersOf, type SweptProblem } from "../../sweep/parameters.js";
import { pruned, type Selection, select } from "../../sweep/selection.js";
import type { Outcome } from "./row-store.js";

/** All that a sweep's cases have in common. */
export interface Study {
  version: string;
  problem: SweptProblem;
  selection: Selection;
  solver?: Solver;
  all?: boolean;
}

/** What came of a case, or why this computer could not run it. */
export type Reply = Outcome | { status: "refused"; code: string; detail: string };

const { problem, selection, solver, all } = workerData as Study;
const parameters = parametersOf(problem);

/** Without its place in the problem's file: the row is kept when that file is moved or its comments change. */
function describe(error: InputError | SolveError): string {
  const errors = error instanceof InputErrors ? error.errors : [error];
  return errors.map(({ code, detail }) => `${code}: ${detail}`).join(" ");
}

async function runCase(settings: Settings): Promise<Reply> {
  try {
    const chemistry = await Cheproo.create(pruned(applySettings(problem, parameters, settings), selection));
    const results = await chemistry.run({ solver, all, threads: 1 });
    if (results.failures.length) return { status: "failed", message: results.failures.map(describe).join(" ") };
    return { status: "ok", message: results.warnings.join(" "), table: select(results, selection) };
  } catch (error) {
    if (error instanceof InputError || error instanceof SolveError)
      return { status: "failed", message: describe(error) };
    if (error instanceof PlatformError) return { status: "refused", code: error.code, detail: error.detail };
    throw error;
  }
}

parentPort?.on("message", async (settings: Settings) => parentPort?.postMessage(await runCase(settings)));
