// Reads and solves off the page's thread, one job at a time.
import { InputError, InputErrors, PlatformError, SolveError } from "../problem/errors.js";
import { taskOf } from "./commands.js";
import type { Fault, Job, Outcome, Progress, Reply } from "./messages.js";
import { TASKS } from "./tasks.js";

const PROGRESS_INTERVAL_MS = 50;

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
  const used = new Set<string | symbol>([input.main]);
  const files = new Proxy(input.files, { get: (all, name) => used.add(name) && Reflect.get(all, name) });
  const solve = await TASKS[taskOf(input)]({ input, files, onProgress: progressSender() });
  const unused = (): string[] => Object.keys(input.files).filter((name) => !used.has(name));
  if (kind === "check") return { faults: [], unused: unused() };
  const { failures = [], ...finished } = await solve();
  return { faults: failures.flatMap(faultsOf), unused: unused(), finished };
}

addEventListener("message", async ({ data }: MessageEvent<Job>) => {
  reply({ outcome: await work(data).catch((error) => ({ faults: faultsOf(error) })) });
});
