// Takes a column from one time level to the next: BDF2 around a step solver, with the step's length under control.

import type { NodeBlock } from "../chemistry/block.js";
import { reactorOf } from "../coupling/reactor.js";
import { StepSolver } from "../coupling/step-solver.js";
import { SolveError } from "../problem/errors.js";
import type { InflowSpec, Solver } from "../problem/problem.js";
import type { Field } from "../state/snapshot.js";
import { ColumnBalance } from "./balance.js";
import type { ColumnGrid } from "./grid.js";
import { MineralError } from "./mineral-error.js";
import { PoreSpace } from "./pore-space.js";
import { StepControl, type Verdict } from "./step-control.js";
import { extrapolate, TimeLevels } from "./time-levels.js";

/** Shares of the run: no step is longer, so that curves are drawn finely, and none is shortened below. */
const MAX_STEP = 0.005;
const MIN_STEP = 1e-13;
/** The first step after a jump in the inflow, as a share of a cell's time. */
const FIRST_STEP = 0.02;
/** SNIA's splitting error asks for no step shorter than this share of a cell's time. */
const SHORTEST_SPLIT = 0.2;
const RETRY_SHARE = 0.3;
/** Failures in a row that end the run. */
const MAX_FAILURES = 20;

/** By component, a scale well above the round-off of a dissolved total that is a difference of larger amounts. */
function noiseOf(block: NodeBlock): Float64Array {
  const { count, mobile, water, system } = block;
  const [sorbed, phases] = [block.immobile("sorbed"), block.immobile("phases")];
  const largest = mobile.reduce((most, total) => Math.max(most, Math.abs(total)), 1e-7);
  return Float64Array.from(system.components, (_, c) => {
    const held = water.map(
      (kg, cell) => (Math.abs(sorbed[c * count + cell]) + Math.abs(phases[c * count + cell])) / kg,
    );

    return held.reduce((most, moles) => Math.max(most, 1e-10 * moles), block.signed[c] ? 1e-6 * largest : 1e-20);
  });
}

export class ColumnStepper {
  readonly balance: ColumnBalance;
  /** The time, the next step to try, and how many steps were accepted and how many failed. */
  readonly clock = new Float64Array(4);
  private readonly solver: StepSolver;
  private readonly levels: TimeLevels;
  private readonly control: StepControl;
  private readonly minerals: MineralError;
  /** The block's whole state at this level, and its amounts at this level and the one before. */
  private readonly state: Float64Array;
  private readonly present: Float64Array;
  private readonly previous: Float64Array;
  private readonly source: Float64Array;
  private readonly pores?: PoreSpace;
  private inflow: ArrayLike<number> = [];
  private inlet: InflowSpec["type"];

  /** `describe` puts a time in words. */
  constructor(
    private readonly block: NodeBlock,
    private readonly grid: ColumnGrid,
    private readonly method: Solver,
    describe: (time: number) => string,
  ) {
    const { components } = block.system;
    this.solver = new StepSolver(reactorOf(block, (cell) => `cell ${cell + 1} at ${describe(this.time)}`));
    this.levels = new TimeLevels(components, block.count);
    this.control = new StepControl(method, components, noiseOf(block), grid.spec.dt !== undefined);
    this.minerals = new MineralError(block);
    this.balance = new ColumnBalance(block, grid);
    this.state = block.state.slice();
    this.present = block.amounts.slice();
    this.previous = block.amounts.slice();
    this.source = new Float64Array(block.mobile.length);
    if (grid.spec.porosityFeedback) this.pores = new PoreSpace(block);
  }

  get time(): number {
    return this.clock[0];
  }

  get steps(): number {
    return this.clock[2];
  }

  get failedSteps(): number {
    return this.clock[3];
  }

  /** Sets what flows in. At a `jump` the history is dropped, and the steps start short again. */
  setInflow(totals: ArrayLike<number>, type: InflowSpec["type"], jump: boolean): void {
    this.inflow = totals;
    this.inlet = type;
    this.assemble();
    this.control.expect(totals);
    if (!jump) return;
    const { dt, time } = this.grid.spec;
    this.levels.forget();
    this.minerals.forget();
    this.clock[1] = dt ?? FIRST_STEP * Math.min(this.grid.cellTime, MAX_STEP * time);
  }

  private assemble(): void {
    const { grid, block, inflow } = this;
    grid.assemble(block.porosity, this.inlet);
    for (let c = 0; c < inflow.length; c++) this.source[c * block.count] = (grid.flow + grid.inletExchange) * inflow[c];
  }

  /** Takes one step, which ends at `stop` or before. If it returns a failure or throws, the level is as it was. */
  async advance(stop: number, signal?: AbortSignal): Promise<SolveError | undefined> {
    const { block, clock } = this;
    this.state.set(block.state);
    this.present.set(block.amounts);
    this.control.measure(block.mobile);
    this.minerals.begin();
    let wanted = clock[1];
    for (let failures = 0; ; ) {
      const step = this.fit(wanted, stop);
      const result = await this.attempt(step, signal);
      const shortest = step <= MIN_STEP * this.grid.spec.time;
      if (result instanceof SolveError) {
        if (++failures >= MAX_FAILURES || shortest) return result;
        wanted = RETRY_SHARE * step;
      } else if (result.accepted || shortest) {
        const { dt } = this.grid.spec;
        clock[1] = dt ? Math.min(dt, result.growth * wanted) : this.nextStep(step, result.growth);
        this.accept(step, stop);
        clock[3] += failures;
        return undefined;
      } else {
        block.state.set(this.state);
        wanted = result.growth * step;
      }
    }
  }

  /** A step near `wanted` that lands on the stop, or leaves no sliver before it. */
  private fit(wanted: number, stop: number): number {
    const left = stop - this.time;
    if (left <= wanted * (1 + 1e-6)) return left;
    return left < 2 * wanted && wanted !== this.grid.spec.dt ? left / 2 : wanted;
  }

  private async attempt(step: number, signal?: AbortSignal): Promise<Verdict | SolveError> {
    const { block, levels, control, method } = this;
    const { lead, dt } = levels.scheme(step);
    extrapolate(block.amounts, this.previous, lead);
    if (this.pores) {
      this.pores.forecast(step);
      this.assemble();
    }
    const { failure, iterations } = await this.solver
      .step(
        { storage: block.water, operator: this.grid.operator, source: this.source, dt },
        {
          solver: method,
          tolerance: control.tolerance,
          absolute: control.absolute,
          reaction: this.firstReaction(step),
          singleKineticStep: true,
          signal,
        },
      )
      .catch((error) => {
        block.state.set(this.state);
        throw error;
      });
    if (failure) {
      block.state.set(this.state);
      return failure;
    }
    if (this.grid.spec.dt) return { accepted: true, growth: 2 };
    levels.localError(step, this.present, block.mobile, control.errors);
    return control.judge(levels.order, iterations, this.minerals.estimate(levels, step));
  }

  private accept(step: number, stop: number): void {
    const { clock, levels, solver } = this;
    this.balance.add(levels.scheme(step), this.inflow, solver.carried);
    levels.push(step, this.present.subarray(0, this.source.length), solver.reaction);
    this.minerals.push();
    this.previous.set(this.present);
    clock[0] = step === stop - this.time ? stop : this.time + step;
    clock[2]++;
    if (this.pores) {
      this.pores.settle(step, this.previous.subarray(0, this.source.length));
      this.assemble();
    }
  }

  /** The step to follow this one, if its local error allows it to grow by `growth`. */
  private nextStep(step: number, growth: number): number {
    const { spec, cellTime } = this.grid;
    let next = growth * step;
    if (this.method === "snia") {
      const split = this.control.splitGrowth(this.solver.carried, this.block.mobile) * step;
      next = Math.min(next, Math.max(split, SHORTEST_SPLIT * cellTime));
    }
    return Math.max(MIN_STEP * spec.time, Math.min(next, MAX_STEP * spec.time));
  }

  /** SNIA has no second trial, and a forecast would make it unstable: so may last step's term, unless steps adapt. */
  private firstReaction(step: number): Float64Array | undefined {
    if (this.method !== "snia") return this.levels.reactionAfter(step);
    if (this.grid.spec.dt) return undefined;
    return this.pores?.inForecastWater(this.levels.lastReaction) ?? this.levels.lastReaction;
  }

  /** Everything that a resumed run needs, by name. */
  fields(): Field[] {
    const { amounts } = this.block;
    const state = this.block.fields();
    const previous = state.flatMap(({ name, values, required }) => {
      const start = (values.byteOffset - amounts.byteOffset) / 8;
      if (values.buffer !== amounts.buffer || start < 0 || start >= amounts.length) return [];
      return { name: `previous/${name}`, values: this.previous.subarray(start, start + values.length), required };
    });
    const own: Field[] = ["time", "next-step", "steps", "failed-steps"].map((name, k) => {
      return { name, values: this.clock.subarray(k, k + 1), required: true };
    });
    if (this.pores) own.push(...this.pores.fields());
    const parts = [this.levels, this.control, this.minerals, this.balance];
    return [...state, ...previous, ...own, ...parts.flatMap((part) => part.fields())];
  }
}
