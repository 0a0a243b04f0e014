// Takes a column from one time level to the next by BDF2, with an adaptive step.

import { type Multistep, rescaleMolalities } from "../host/multistep.js";
import type { Nodes } from "../host/nodes.js";
import { SolveError } from "../problem/errors.js";
import type { InflowSpec, Solver } from "../problem/problem.js";
import type { SavedField } from "../state/snapshot.js";
import { ColumnBalance } from "./balance.js";
import { Bdf2History } from "./bdf2-history.js";
import type { ColumnGrid } from "./grid.js";
import { MineralError } from "./mineral-error.js";
import { PorosityForecast } from "./porosity-forecast.js";
import type { SpeciesDiffusion } from "./species-diffusion.js";
import { StepControl, type StepDecision } from "./step-control.js";

/** The longest and shortest steps, as shares of the run. The upper limit keeps the breakthrough curve finely drawn. */
const MAX_STEP = 0.005;
const MIN_STEP = 1e-13;
/** The first step after a jump in the flow or the inflow, as a share of the column's time scale. */
const FIRST_STEP = 0.02;
/** SNIA's splitting error asks for no step shorter than this share of the time scale. */
const MIN_SNIA_STEP = 0.2;
const RETRY_SHARE = 0.3;
/**
 * A front that makes one step fail does so again at each cell that it enters, and a failure costs as much as many steps.
 * Each therefore lowers the longest step by the first factor, and each accepted step raises it again by the second.
 */
const CEILING_CUT = 0.6;
const CEILING_GROWTH = 1.005;
const MIN_CEILING = 0.1;
/** The run ends after this many failures in a row. */
const MAX_FAILURES = 20;

/** For each component, a scale well above the round-off of a dissolved total that is a difference of larger amounts. */
function roundOffScales(nodes: Nodes): Float64Array {
  const { count, mobile, components, signed } = nodes;
  const [water, sorbed, phases] = [nodes.field("water"), nodes.moles("sorbed"), nodes.moles("phases")];
  const largest = mobile.reduce((most, total) => Math.max(most, Math.abs(total)), 1e-7);
  return Float64Array.from(components, (_, c) => {
    const held = water.map(
      (kg, cell) => (Math.abs(sorbed[c * count + cell]) + Math.abs(phases[c * count + cell])) / kg,
    );

    return held.reduce((most, moles) => Math.max(most, 1e-10 * moles), signed[c] ? 1e-6 * largest : 1e-20);
  });
}

/** What holds at the ends of a column until the next change. */
export interface Boundary {
  /** m/s, negative toward x = 0. */
  readonly darcy: number;
  /** The dissolved totals of the water at the inlet, which is the far end if the flow is reversed. */
  readonly totals: ArrayLike<number>;
  readonly type?: InflowSpec["type"];
  /** For diffusion by species: that water's values of `FreeDiffusivities.columns`. */
  readonly species?: readonly number[];
}

export class ColumnStepper {
  readonly balance: ColumnBalance;
  /** The time, the next step to try, and how many steps were accepted and how many failed. */
  readonly clock = new Float64Array(4);
  /** The longest step, as a share of `MAX_STEP`. */
  private readonly ceiling = Float64Array.of(1);
  private readonly multistep: Multistep;
  private readonly history: Bdf2History;
  private readonly control: StepControl;
  private readonly minerals: MineralError;
  private readonly source: Float64Array;
  private readonly storage: Float64Array;
  /** Live views of the cells' kg of water per m³, and of their porosity. */
  private readonly water: Float64Array;
  private readonly porosity: Float64Array;
  /** It is set if the porosity follows the minerals. */
  private readonly feedback?: { openSpace: Float64Array; forecast: PorosityForecast };
  private boundary: Boundary = { darcy: 0, totals: [] };

  /** `describe` puts a time in words. */
  constructor(
    private readonly nodes: Nodes,
    private readonly grid: ColumnGrid,
    private readonly method: Solver,
    describe: (time: number) => string,
    private readonly bySpecies?: SpeciesDiffusion,
  ) {
    const { components, count } = nodes;
    this.multistep = nodes.multistep((node) => `${grid.cells.name(node)} at ${describe(this.time)}`);
    this.history = new Bdf2History(components, count);
    this.control = new StepControl(
      method,
      components,
      roundOffScales(nodes),
      {
        fixedStep: grid.spec.dt !== undefined,
        immobile: grid.cells.hasImmobile,
        bySpecies: Boolean(bySpecies),
      },
      grid.spec.kineticTolerance,
    );
    this.minerals = new MineralError(nodes);
    this.balance = new ColumnBalance(nodes, grid);
    this.source = new Float64Array(nodes.mobile.length);
    this.storage = new Float64Array(count);
    this.water = nodes.field("water");
    this.porosity = nodes.field("porosity");
    if (grid.spec.porosityFeedback)
      this.feedback = { openSpace: nodes.startPorosityFeedback(), forecast: new PorosityForecast(count) };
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

  /** The shortest residence time of a cell, or the longest step if that is shorter, as it is in a short run. */
  private get timeScale(): number {
    return Math.min(this.grid.residenceTime, MAX_STEP * this.grid.spec.time);
  }

  /** Sets the flow and what it brings. At a `jump` the history is dropped, and the steps start short again. */
  setBoundary(boundary: Boundary, jump: boolean): void {
    this.boundary = boundary;
    this.assemble();
    this.control.expect(boundary.totals);
    if (!jump) return;
    this.history.forget();
    this.minerals.forget();
    this.clock[1] = this.grid.spec.dt ?? FIRST_STEP * this.timeScale;
  }

  private assemble(): void {
    const { grid, nodes, storage, water } = this;
    const { darcy, totals, type } = this.boundary;
    grid.assemble(this.porosity, darcy, type);
    this.source.fill(0);
    for (let c = 0; c < totals.length; c++)
      this.source[c * nodes.count + grid.inlet] = (grid.flow + grid.inletConductance) * totals[c];
    for (let node = 0; node < storage.length; node++) storage[node] = water[node] * grid.volumes[node];
  }

  /** Takes one step, which ends at `stop` or before. If it returns a failure or throws, the level is as it was. */
  async advance(stop: number, signal?: AbortSignal): Promise<SolveError | undefined> {
    const { nodes, multistep, clock } = this;
    multistep.begin();
    this.control.measure(nodes.mobile);
    this.minerals.begin();
    this.bySpecies?.begin(this.porosity, this.boundary.species);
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
        this.ceiling[0] = Math.min(
          1,
          Math.max(MIN_CEILING, (failures ? CEILING_CUT : CEILING_GROWTH) * this.ceiling[0]),
        );
        clock[1] = dt ? Math.min(dt, result.growth * wanted) : this.nextStep(step, result.growth);
        this.accept(step, stop);
        clock[3] += failures;
        return undefined;
      } else {
        multistep.undo();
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

  private async attempt(step: number, signal?: AbortSignal): Promise<StepDecision | SolveError> {
    const { nodes, multistep, history, control, method } = this;
    const { lead, dt } = history.eulerEquivalent(step);
    multistep.extrapolate(lead);
    if (this.feedback) {
      nodes.assumePorosity(this.feedback.forecast.predict(this.porosity, step));
      this.assemble();
    }
    const source = this.bySpecies ? this.source.slice() : this.source;
    this.bySpecies?.addTo(source, lead && step / history.steps[0]);
    const { failure, iterations } = await multistep
      .solve(
        { storage: this.storage, operator: this.grid.operator, source, dt },
        {
          solver: method,
          tolerance: control.tolerance,
          absolute: control.absolute,
          reaction: this.firstReaction(step),
          singleKineticStep: true,
          maxIterations: control.maxIterations,
          failEarly: !this.grid.spec.dt,
          signal,
        },
      )
      .catch((error) => {
        multistep.undo();
        throw error;
      });
    if (failure) {
      multistep.undo();
      return failure;
    }
    if (this.grid.spec.dt) return { accepted: true, growth: 2 };
    history.localError(step, multistep.startMobile, nodes.mobile, control.errors);
    return control.judge(history.order, iterations, this.minerals.estimate(history, step));
  }

  private accept(step: number, stop: number): void {
    const { clock, history, multistep, feedback } = this;
    this.balance.add(history.eulerEquivalent(step), this.boundary.totals, multistep.carried, this.bySpecies?.entering);
    this.bySpecies?.accept();
    history.push(step, multistep.startMobile, multistep.reaction);
    this.minerals.push();
    clock[0] = step === stop - this.time ? stop : this.time + step;
    clock[2]++;
    if (feedback) {
      const assumed = this.water.slice();
      this.nodes.updatePorosity();
      history.rescale(multistep.startWater, assumed, this.water);
      feedback.forecast.update(this.porosity, step);
      this.assemble();
    }
    multistep.accept();
  }

  /** The step to follow this one, if its local error allows it to grow by `growth`. */
  private nextStep(step: number, growth: number): number {
    const { spec } = this.grid;
    let next = growth * step;
    if (this.method === "snia") {
      const split = this.control.splitGrowth(this.multistep.carried, this.nodes.mobile) * step;
      next = Math.min(next, Math.max(split, MIN_SNIA_STEP * this.timeScale));
    }
    return Math.max(MIN_STEP * spec.time, Math.min(next, this.ceiling[0] * MAX_STEP * spec.time));
  }

  /**
   * The estimate of the reaction term that the first transport solve uses. SNIA cannot correct it, and an extrapolated
   * term would make it unstable. It takes the last step's term, or none if the step is fixed, since that too can be
   * unstable. Fast exchange with immobile water makes an extrapolated term unstable for the other solvers too.
   */
  private firstReaction(step: number): Float64Array | undefined {
    const split = this.method === "snia";
    if (split && this.grid.spec.dt) return undefined;
    const reaction = this.history.reactionAfter(split || this.grid.cells.hasImmobile ? 0 : step);
    if (this.feedback) rescaleMolalities(reaction, this.multistep.startWater, this.water);
    return reaction;
  }

  /** Everything that a resumed run needs, by name. */
  fields(): SavedField[] {
    const { feedback } = this;
    const own: SavedField[] = ["time", "next-step", "steps", "failed-steps"].map((name, k) => {
      return { name, values: this.clock.subarray(k, k + 1), required: true };
    });
    own.push({ name: "step-ceiling", values: this.ceiling, required: false });
    if (feedback)
      own.push({ name: "open-space", values: feedback.openSpace, required: true }, ...feedback.forecast.fields());
    const parts = [
      this.history,
      this.control,
      this.minerals,
      this.balance,
      ...(this.bySpecies ? [this.bySpecies] : []),
    ];
    return [...this.multistep.fields(), ...own, ...parts.flatMap((part) => part.fields())];
  }
}
