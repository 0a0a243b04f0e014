// Runs a problem's `<transport>`. The run stops at each profile and each change of flow or inflow, and writes
// rows and checkpoints.

import type { Model } from "../chemistry/model.js";
import { createNodes } from "../host/create-nodes.js";
import type { Nodes } from "../host/nodes.js";
import { MIN_POROSITY } from "../host/porosity.js";
import { heedAbort } from "../problem/abort.js";
import { InputError, SolveError } from "../problem/errors.js";
import { inForce } from "../problem/flow-schedule.js";
import { PROBLEM } from "../problem/input/problem.js";
import type { InflowSpec, Solver, TransportSpec } from "../problem/problem.js";
import type { Table } from "../problem/results.js";
import { kindOf } from "../results/warnings.js";
import { checkSnapshot, restoreFields, type Snapshot, saveFields } from "../state/snapshot.js";
import { ColumnGrid } from "./grid.js";
import { ColumnRows } from "./rows.js";
import { FreeDiffusivities, SpeciesDiffusion } from "./species-diffusion.js";
import { ColumnStepper } from "./stepper.js";

export interface ColumnOptions {
  solver?: Solver;
  threads?: number;
  /** Gives every result column, whatever `<output>` asks for. */
  all?: boolean;
  signal?: AbortSignal;
  onProgress?(fraction: number): void;
  restart?: Snapshot;
  /** Called every `checkpointEvery` steps, by default every 10 s of work, and when the run ends for any reason. */
  onCheckpoint?(snapshot: Snapshot): void;
  checkpointEvery?: number;
}

export interface ColumnResults {
  profiles: Table;
  immobile?: Table;
  breakthrough: Table;
  balance: Table;
  warnings: string[];
  /** Why the run stopped early: `ABORTED` by its signal, or a step that failed. The tables reach that far. */
  failure?: SolveError;
}

const CHECKPOINT_MILLISECONDS = 10_000;
/** Progress is reported at most this many times. */
const PROGRESS_PARTS = 200;

/** This signal never aborts. With it, a run that only reports progress still yields to the event loop. */
const NEVER_ABORTED = new AbortController().signal;

const INSPECTION_STEPS = 64;

class ColumnRun {
  private readonly spec: TransportSpec;
  private readonly rows: ColumnRows;
  private readonly stepper: ColumnStepper;
  /** The waters at both ends. */
  private readonly entering: InflowSpec[];
  /** The times at which the flow or one of those waters changes. */
  private readonly changes: Set<number>;
  private readonly startWarnings: string[];
  /** Redox states that are held apart may meet only while a front passes, so they are looked for during the run. */
  private frontWarnings: string[] = [];
  private lastCheckpoint = performance.now();
  private progress = -1;

  constructor(
    private readonly model: Model,
    private readonly nodes: Nodes,
    private readonly grid: ColumnGrid,
    private readonly options: ColumnOptions,
    private readonly free?: FreeDiffusivities,
  ) {
    this.spec = grid.spec;
    this.startWarnings = nodes.warnings();
    this.entering = [...this.spec.inflows, ...(this.spec.backflows ?? [])];
    this.changes = new Set([...grid.periods, ...this.entering].map(({ from = 0 }) => from));
    this.rows = new ColumnRows(nodes, grid, model.columns("nodes", options.all));
    const solver = options.solver ?? PROBLEM.value(model.problem, "solver");
    const bySpecies = free && new SpeciesDiffusion(nodes, grid, free);
    this.stepper = new ColumnStepper(nodes, grid, solver, (time) => this.rows.describe(time), bySpecies);
  }

  async run(): Promise<ColumnResults> {
    const { signal, restart } = this.options;
    const { rows, stepper } = this;
    if (restart) this.resume(restart);
    else this.record(true);
    let failure: SolveError | undefined;
    try {
      failure = await this.march();
    } catch (error) {
      if (!signal?.aborted || error !== signal.reason) throw error;
      failure = new SolveError("ABORTED", `The column was stopped at ${rows.describe(stepper.time)}.`);
    }
    this.checkpoint();
    if (failure && !this.isProfile(stepper.time)) rows.addProfile(stepper.time);
    const { profiles, immobile, breakthrough } = rows;
    const tables = { profiles, ...(immobile && { immobile }), breakthrough, balance: stepper.balance.table() };
    return { ...tables, warnings: this.allWarnings(), failure };
  }

  private async march(): Promise<SolveError | undefined> {
    const { spec, stepper, options } = this;
    const signal = options.signal ?? (options.onProgress && NEVER_ABORTED);
    const times = [...this.changes, ...(spec.profiles ?? []), spec.time];
    for (const stop of [...new Set(times)].filter((time) => time <= spec.time).sort((a, b) => a - b)) {
      if (stepper.time < stop) this.applyBoundary();
      while (stepper.time < stop) {
        if (signal) await heedAbort(signal);
        const failure = await stepper.advance(stop, options.signal);
        if (failure) return failure;
        this.record(stepper.time === stop);
        this.report();
        this.inspectFronts();
      }
    }
    return undefined;
  }

  /** Looks for such states after 1, 2, 4, … steps and then at every `INSPECTION_STEPS`, until it finds some. */
  private inspectFronts(): void {
    const { steps } = this.stepper;
    const due = steps % INSPECTION_STEPS === 0 || (steps < INSPECTION_STEPS && Number.isInteger(Math.log2(steps)));
    if (due && !this.frontWarnings.length) this.frontWarnings = this.nodes.heldApartWarnings();
  }

  private applyBoundary(): void {
    const { time } = this.stepper;
    const darcy = inForce(this.grid.periods, time)?.darcy ?? 0;
    const inflow = inForce<InflowSpec>(darcy < 0 ? (this.spec.backflows ?? []) : this.spec.inflows, time);
    const water = inflow && this.model.water(inflow.water, inflow.at);
    const totals = water?.mobile.subarray(0, this.nodes.components.length) ?? this.nodes.components.map(() => 0);
    const species = this.free && water && this.model.solver.read(water.state, 0, this.free.columns);
    this.stepper.setBoundary({ darcy, totals, type: inflow?.type, species }, this.changes.has(time));
  }

  private isProfile(time: number): boolean {
    return time === this.spec.time || (this.spec.profiles?.includes(time) ?? false);
  }

  private record(atStop: boolean): void {
    const { time } = this.stepper;
    this.rows.addOutlet(time, atStop);
    if (atStop && this.isProfile(time)) this.rows.addProfile(time);
  }

  private report(): void {
    const { onProgress, onCheckpoint, checkpointEvery } = this.options;
    const fraction = this.stepper.time / this.spec.time;
    if (Math.floor(fraction * PROGRESS_PARTS) > this.progress) onProgress?.(fraction);
    this.progress = Math.floor(fraction * PROGRESS_PARTS);
    if (!onCheckpoint || fraction === 1) return;
    const waited = performance.now() - this.lastCheckpoint;
    if (checkpointEvery ? this.stepper.steps % checkpointEvery === 0 : waited > CHECKPOINT_MILLISECONDS)
      this.checkpoint();
  }

  /** The run's length, its inflows and its later flows may change on resuming; the medium and the first flow may not. */
  private fingerprint(): Snapshot["fingerprint"] {
    const { cells, length, porosity, dispersivity = 0, diffusion = 0, porosityFeedback = false } = this.spec;
    const flow = this.grid.flowOf(this.grid.periods[0].darcy);
    // The rates are stored as logarithms, because a fingerprint's small numbers are compared absolutely.
    const rates = {
      "log flow": Math.log10(Math.abs(flow) || 1e-300),
      ...(flow < 0 && { "reversed flow": 1 }),
      "log diffusion": Math.log10(diffusion || 1e-300),
      ...this.free?.fingerprint(),
    };
    const medium = { cells, length, porosity, dispersivity, ...rates, "porosity feedback": Number(porosityFeedback) };
    return { ...this.nodes.chemistryFingerprint(), ...medium, ...this.grid.cells.fingerprint() };
  }

  private checkpoint(): void {
    if (!this.options.onCheckpoint) return;
    const fields = { ...saveFields(this.stepper.fields()), ...this.rows.save() };
    this.options.onCheckpoint({ kind: "column", fingerprint: this.fingerprint(), fields });
    this.lastCheckpoint = performance.now();
  }

  private resume(snapshot: Snapshot): void {
    const { rows, stepper, spec } = this;
    checkSnapshot(snapshot, "column", this.fingerprint());
    restoreFields(stepper.fields(), snapshot);
    rows.restore(snapshot);
    if (stepper.time >= 0 && stepper.time <= spec.time) return;
    const times = `${rows.describe(stepper.time)}, and the run ends at ${rows.describe(spec.time)}`;
    const detail = `The state was saved at ${times}. Resume with the problem that saved it, or a longer one.`;
    throw new InputError(
      "RESTART_OTHER_TIME",
      detail,
      snapshot.file === undefined ? undefined : { file: snapshot.file },
    );
  }

  private allWarnings(): string[] {
    const { spec, stepper, nodes } = this;
    const chemical = [...this.startWarnings, ...this.frontWarnings, ...nodes.warnings()];
    const warnings = [
      ...this.grid.warnings(),
      ...(this.free?.warnings() ?? []),
      ...new Map(chemical.map((text) => [kindOf(text), text])).values(),
    ];
    if (spec.dt && stepper.failedSteps) {
      warnings.push(`Steps shorter than dt were taken where it did not converge (${stepper.failedSteps} times).`);
    }
    const inflowing = this.entering.map(({ water, at }) => this.model.water(water, at).get("temp"));
    if (new Set([...inflowing, ...nodes.field("temperature")]).size > 1) {
      warnings.push("The waters differ in temperature, but a column carries no heat: each cell keeps its own.");
    }
    if (this.model.solver.layout.pressure >= 0) {
      const pressures = this.entering.map(
        ({ water, at }) => this.model.water(water, at).state[this.model.solver.layout.pressure],
      );
      if (new Set([...pressures, ...nodes.field("pressure")]).size > 1)
        warnings.push("The waters differ in pressure, but each cell of a column keeps that of its first water.");
    }
    const clogged = spec.porosityFeedback
      ? nodes.field("porosity").findIndex((porosity) => porosity <= MIN_POROSITY)
      : -1;
    if (clogged >= 0) {
      warnings.push(
        `Minerals fill the pores of ${this.grid.cells.name(clogged)}, but the Darcy flux is kept as given.`,
      );
    }
    return warnings;
  }
}

/** Runs the column of a model whose problem has one. */
export async function runColumn(model: Model, options: ColumnOptions = {}): Promise<ColumnResults> {
  const spec = model.problem.transport as TransportSpec;
  const free = spec.speciesDiffusion && new FreeDiffusivities(model, spec, spec.speciesDiffusion);
  const grid = new ColumnGrid(spec, free);
  const byCell = (set: "water" | "minerals" | "surfaces" | "gases"): number[] =>
    grid.cells.nodes.map(({ contents }) => contents[set] ?? -1);
  const cells = {
    count: grid.cells.nodes.length,
    water: byCell("water"),
    minerals: byCell("minerals"),
    surfaces: byCell("surfaces"),
    gases: byCell("gases"),
    porosity: grid.initialPorosity,
    threads: options.threads,
  };
  // The flow is given, so a cell cannot pass on the water that its minerals give off.
  const nodes = await createNodes(model, cells, {
    carryWater: false,
    awaitWorkers: false,
    nameNode: (node) => grid.cells.name(node),
  });
  try {
    return await new ColumnRun(model, nodes, grid, options, free).run();
  } finally {
    await nodes.close();
  }
}
