// Reads and solves off the page's thread, one job at a time.
import { Cheproo } from "../cheproo.js";
import { isPhreeqcInput } from "../phreeqc/input/recognise.js";
import { InputError, InputErrors, PlatformError, SolveError } from "../problem/errors.js";
import type { Fault, Job, Outcome, Progress, Reply } from "./messages.js";
import { phreeqcJob } from "./phreeqc-job.js";

const PROGRESS_INTERVAL_MS = 50;
/** The library takes fewer for a short column, and one where the page is not cross-origin isolated. */
const THREADS = Math.min(4, navigator.hardwareConcurrency || 1);

const reply = (message: Reply): void => postMessage(message);

function progressSender(): (progress: Progress) => void {
  let last = Number.NEGATIVE_INFINITY;
  return ({ task, fraction }) => {
    if (performance.now() - last < PROGRESS_INTERVAL_MS) return;
    last = performance.now();
    reply({ progress: { task, fraction } });
  };
}

function faultsOf(error: unknown): Fault[] {
  if (error instanceof InputErrors) return error.errors.flatMap(faultsOf);
  if (error instanceof PlatformError) return [{ text: error.detail }];
  if (error instanceof InputError || error instanceof SolveError) return [{ text: error.detail, at: error.at }];
  return [{ text: `This is a fault in cheproo, not in your input: ${error}` }];
}

async function work({ kind, input }: Job): Promise<Outcome> {
  if (isPhreeqcInput(input.files[input.main] ?? "", input.main)) {
    const finished = await phreeqcJob({ kind, input }, THREADS);
    return { faults: finished?.phreeqc.failures.flatMap(faultsOf) ?? [], finished };
  }
  const chemistry = await Cheproo.load(input.main, { files: input.files });
  if (kind === "check") return { faults: [] };
  const { problem, system } = chemistry;
  const results = await chemistry.run({ threads: THREADS, onProgress: progressSender() });
  const options = {
    title: problem.name ?? input.main,
    problem,
    system: { species: system.species, redox: system.redox },
  };
  return { faults: results.failures.flatMap(faultsOf), finished: { results, options } };
}

addEventListener("message", async ({ data }: MessageEvent<Job>) => {
  reply({ outcome: await work(data).catch((error) => ({ faults: faultsOf(error) })) });
});
