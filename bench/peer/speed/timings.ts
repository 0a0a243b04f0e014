// Times one workload on each code. Only the reaction counts, in CPU time on one thread.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Cheproo } from "cheproo";
import { createNodes, DAY, flush, flushedShare, shift } from "../../workload-nodes.js";
import type { Workload } from "../../workloads.js";
import { pythonEnvironment } from "../peer.js";
import { definitions, initialConditions, reactantNumbers, readings } from "./phreeqc-input.js";

const SCRIPT = fileURLToPath(new URL("../time_cells.py", import.meta.url));
const STEPS = 50;
/** The cells of a column, and the number of nodes that PhreeqcRM solves. */
export const CELLS = 40;

export const FRONTS = ["gentle", "uneven", "sharp"] as const;
export type Front = (typeof FRONTS)[number];

export interface Trial {
  workload: Workload;
  front: Front;
  /** cheproo's nodes, a multiple of `CELLS`. */
  count: number;
}

export interface Timing {
  /** For each node and step. */
  microseconds: number;
  /** Each of the workload's `readings` after the last step, at the nodes that both codes solve. */
  readings: number[][];
}

/** The nodes that both codes solve: an even sample of the gentle ones, or the last column. */
function sampledNodes({ front, count }: Trial): number[] {
  return Array.from({ length: CELLS }, (_, cell) =>
    front === "sharp" ? count - CELLS + cell : Math.floor(((cell + 0.5) * count) / CELLS),
  );
}

/** What multiplies the share that a step replaces. Uneven steps lie between ½ and 1½, in an order that has no trend. */
function pace({ front }: Trial, step: number): number {
  return front === "uneven" ? 0.5 + ((step * Math.SQRT2) % 1) : 1;
}

export async function timeCheproo(chemistry: Cheproo, trial: Trial): Promise<Timing> {
  const nodes = await createNodes(chemistry, trial.count);
  const inflow = chemistry.water(1).mobile;
  await nodes.react(0);
  let elapsed = 0;
  for (let step = 0; step < STEPS; step++) {
    if (trial.front === "sharp") shift(nodes, inflow, CELLS);
    else flush(nodes, inflow, pace(trial, step));
    const start = process.cpuUsage();
    await nodes.react(DAY);
    const { user, system } = process.cpuUsage(start);
    elapsed += user + system;
  }
  const sample = (values: Float64Array): number[] => sampledNodes(trial).map((node) => values[node]);
  const values = readings(trial.workload).map(({ column }) => sample(nodes.get(column)));
  await nodes.close();
  return { microseconds: elapsed / STEPS / trial.count, readings: values };
}

export function timePhreeqcRM(trial: Trial): Timing {
  const { workload, front, count } = trial;
  const request = {
    database: workload.database,
    definitions: definitions(workload),
    initialConditions: initialConditions(workload),
    reactantNumbers: reactantNumbers(workload),
    paces: Array.from({ length: STEPS }, (_, step) => pace(trial, step)),
    seconds: DAY,
    shares: sampledNodes(trial).map((node) => (front === "sharp" ? 1 : flushedShare(node, count))),
    sources: sampledNodes(trial).map((_, cell) => (front === "sharp" ? cell - 1 : -1)),
  };
  // PHREEQC prints to standard output and leaves files when it is in trouble, so it answers by a file in a scratch folder.
  const folder = mkdtempSync(join(tmpdir(), "cheproo-peer-"));
  try {
    const { status, stderr } = spawnSync("python3", ["-B", SCRIPT, "timing.json"], {
      input: JSON.stringify(request),
      cwd: folder,
      env: pythonEnvironment(),
      stdio: ["pipe", "ignore", "pipe"],
    });
    if (status !== 0) throw new Error(`PhreeqcRM did not finish. ${stderr}`);
    return JSON.parse(readFileSync(join(folder, "timing.json"), "utf8")) as Timing;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
