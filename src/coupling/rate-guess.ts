// The rates from which a coupled step's kinetics start. A fast mineral takes up nearly all that transport brings of a
// trace such as aluminium, so the last rates with the new totals would put that trace decades off, or below zero. The
// rates are therefore fitted so that the water stays near its last equilibrium. They are only a guess, and the answer
// does not depend on them beyond the solver's tolerance.
import type { NodeBlock } from "../chemistry/block.js";
import type { Form } from "../compile/image.js";
import { Quantities } from "../results/quantities.js";
import { LeastSquares } from "./least-squares.js";

/** The last rates are kept unless they would change some component by this share of its dissolved and sorbed total. */
const NOTABLE_CHANGE = 0.3;
/** mol/kgw that are added to that total: for a component that may be absent, and for one that may pass through zero. */
const LEAST_TOTAL = 1e-14;
const LEAST_SIGNED_TOTAL = 1e-6;
/** A phase is taken to be present if ln Ω is above this. */
const SATURATED = -1e-6;

export class RateGuess {
  /** The dissolved totals of the last equilibrium, and then ln Ω of each pure phase. */
  private readonly forms: Form[];
  private readonly phases: { place: number; composition: readonly number[] }[];
  private readonly reactions: { rates: Float64Array; composition: readonly number[]; buffers: boolean }[];
  private readonly fit: LeastSquares;
  private readonly mismatch: Float64Array;
  private readonly weights: Float64Array;

  /** Undefined if no kinetic mineral can buffer the water. */
  static of(block: NodeBlock): RateGuess | undefined {
    const guess = block.system.kinetics.length ? new RateGuess(block) : undefined;
    return guess?.reactions.some(({ buffers }) => buffers) ? guess : undefined;
  }

  private constructor(private readonly block: NodeBlock) {
    const { engine, system } = block;
    const [plan] = engine.plans;
    const quantities = new Quantities(plan, engine);
    const pure = system.phases.flatMap(({ members }, place) =>
      members.length === 1 ? { place, mineral: members[0] } : [],
    );
    this.phases = pure.map(({ place, mineral }) => ({ place, composition: mineral.composition }));
    this.forms = [
      ...system.components.map((_, c) => quantities.soluteForm(({ composition }) => composition[c])),
      ...pure.map(({ mineral }) => plan.draft.lnActivity(mineral)),
    ];
    this.reactions = system.kinetics.map(({ mineral, law, composition }, r) => ({
      rates: engine.field(engine.layout.lastRates[r]),
      composition,
      buffers: mineral !== undefined && law.type !== "monod",
    }));
    this.fit = new LeastSquares(system.components.length, pure.length + this.reactions.length);
    this.mismatch = new Float64Array(system.components.length);
    this.weights = new Float64Array(system.components.length);
  }

  /** Fits the rates of a step of `dt` seconds to the totals that the nodes now hold. */
  update(dt: number): void {
    const { block, fit, phases, mismatch, weights, reactions } = this;
    const { count, engine, mobile, signed, water } = block;
    const last = engine.evaluate(engine.plans[0], this.forms, 0, count);
    const [sorbed, amounts] = [block.immobile("sorbed"), block.phaseAmounts()];
    for (let node = 0; node < count; node++) {
      for (let c = 0; c < weights.length; c++) {
        const held = Math.abs(last[c][node]) + Math.abs(sorbed[c * count + node]) / water[node];
        weights[c] = 1 / (held + (signed[c] ? LEAST_SIGNED_TOTAL : LEAST_TOTAL));
        mismatch[c] = last[c][node] - mobile[c * count + node];
        for (const { rates, composition } of reactions) mismatch[c] -= dt * rates[node] * composition[c];
      }
      fit.begin(mismatch, weights);
      if (!this.isNotable()) continue;
      for (const [k, { place, composition }] of phases.entries())
        if (amounts[place * count + node] > 0 || last[weights.length + k][node] > SATURATED) fit.add(composition);
      if (this.isNotable()) this.fitRates(node, dt);
    }
  }

  private isNotable(): boolean {
    return this.fit.residual.some((share) => Math.abs(share) > NOTABLE_CHANGE);
  }

  /** A mineral that did not react last time is absent, or has yet to nucleate, and stays at rest. */
  private fitRates(node: number, dt: number): void {
    const reacting = this.reactions.filter(({ buffers, rates }) => buffers && rates[node] !== 0);
    const places = reacting.map(({ composition }) => this.fit.add(composition));
    const extents = this.fit.solve();
    if (!places.every((place) => Number.isFinite(extents[place]))) return;
    for (const [k, { rates }] of reacting.entries()) rates[node] += extents[places[k]] / dt;
  }
}
