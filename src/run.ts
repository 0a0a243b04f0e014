// Runs a whole problem: its waters, then its paths, then its column.

import type { Model } from "./chemistry/model.js";
import { runColumn } from "./column/column.js";
import { formatRestart, parseRestart } from "./formats/restart.js";
import { runPaths } from "./paths/path.js";
import { heedAbort } from "./problem/abort.js";
import { badArgument, checkChoice, checkKeys, checkOptional, checkSignal, WHOLE } from "./problem/arguments.js";
import { Faults, InputError, SolveError } from "./problem/errors.js";
import type { Solver, WaterSpec } from "./problem/problem.js";
import type { Results } from "./problem/results.js";

export interface RunOptions {
  /** In place of the problem's own. */
  solver?: Solver;
  threads?: number;
  /** Every result column, whatever the problem's `output` says. */
  all?: boolean;
  /** Aborting it rejects the run with its reason, after a last checkpoint. */
  signal?: AbortSignal;
  onProgress?(progress: { task: "waters" | "paths" | "column"; fraction: number }): void;
  /** The text of a checkpoint, from which the column goes on. */
  restart?: string;
  /** Gets the text of a checkpoint of the column. */
  onCheckpoint?(text: string): void;
  /** Time steps between checkpoints. */
  checkpointEvery?: number;
}

/** Alkalinity that implies more carbon than this many times itself was most likely measured at another pH. */
const IMPLAUSIBLE_CARBON = 100;

function alkalinityWarnings(model: Model, { id, constraints }: WaterSpec): string[] {
  const spec = constraints.find(({ kind }) => kind === "alk");
  if (!spec) return [];
  const total = model.water(id).get(`total:${spec.species}`);
  if (total < 0.1 || total < IMPLAUSIBLE_CARBON * Math.abs(spec.value ?? 0)) return [];
  return [
    `At this pH the alkalinity implies ${total.toPrecision(3)} mol/kgw of ${spec.species}. Check both, or give a total.`,
  ];
}

async function runWaters(model: Model, { all, signal, onProgress }: RunOptions): Promise<Results> {
  const { waters, warnings = [] } = model.problem;
  const columns = model.columns("waters", all);
  const results: Results = {
    waters: { columns: ["water", ...columns], rows: [] },
    warnings: [...warnings],
    failures: [],
  };
  const faults = new Faults();
  for (const [k, spec] of waters.entries()) {
    try {
      const water = faults.attempt(() => model.water(spec.id));
      if (!water) continue;
      results.waters.rows.push([spec.id, ...water.row(columns)]);
      const remarks = [...water.warnings(), ...alkalinityWarnings(model, spec)];
      results.warnings.push(...remarks.map((remark) => `Water ${spec.id}: ${remark}`));
    } catch (error) {
      if (!(error instanceof SolveError)) throw error;
      results.failures.push(error);
    }
    onProgress?.({ task: "waters", fraction: (k + 1) / waters.length });
    await heedAbort(signal);
  }
  faults.throwIfAny();
  return results;
}

async function addColumn(model: Model, options: RunOptions, results: Results): Promise<void> {
  const { restart, onCheckpoint, onProgress, signal } = options;
  try {
    const { failure, warnings, ...tables } = await runColumn(model, {
      ...options,
      restart: restart === undefined ? undefined : parseRestart(restart),
      onCheckpoint: onCheckpoint && ((snapshot) => onCheckpoint(formatRestart(snapshot))),
      onProgress: onProgress && ((fraction) => onProgress({ task: "column", fraction })),
    });
    signal?.throwIfAborted();
    Object.assign(results, tables);
    results.warnings.push(...warnings);
    if (failure) results.failures.push(failure);
  } catch (error) {
    if (!(error instanceof SolveError)) throw error;
    if (!results.failures.some(({ message }) => message === error.message)) results.failures.push(error);
  }
}

function checkOptions(options: RunOptions): void {
  const callbacks = ["onProgress", "onCheckpoint"] as const;
  checkKeys("run", options, ["solver", "threads", "all", "signal", "restart", "checkpointEvery", ...callbacks]);
  checkChoice("solver", options.solver, ["snia", "sia", "dsa"]);
  checkOptional("threads", options.threads, WHOLE);
  checkOptional("checkpointEvery", options.checkpointEvery, WHOLE);
  checkSignal(options.signal);
  for (const name of callbacks) {
    if (options[name] !== undefined && typeof options[name] !== "function")
      throw badArgument(`${name} must be a function.`);
  }
}

export async function run(model: Model, options: RunOptions): Promise<Results> {
  checkOptions(options);
  const { paths, transport } = model.problem;
  if (options.restart !== undefined && !transport) {
    throw new InputError("NO_COLUMN", "A checkpoint resumes a column, and this problem has none. Run it without one.");
  }
  options.signal?.throwIfAborted();
  const results = await runWaters(model, options);
  if (paths?.length) {
    const onProgress = (fraction: number): void => options.onProgress?.({ task: "paths", fraction });
    const { table, warnings, failures } = await runPaths(model, { ...options, onProgress });
    results.paths = table;
    results.warnings.push(...warnings);
    results.failures.push(...failures);
  }
  if (transport) await addColumn(model, options, results);
  return results;
}
