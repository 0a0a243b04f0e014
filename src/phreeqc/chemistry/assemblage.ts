// Equilibrium with phases that the kernel cannot hold by a target alone: those that only dissolve or only precipitate,
// those for which another formula dissolves, and those that carry sites. Each comes down to a number of moles dissolved,
// which is found by Newton's method around the kernel's equilibrium.
import { ABSENT } from "../../../assembly/layout.js";
import { SolveError } from "../../problem/errors.js";
import { solveLinear } from "../../runtime/components.js";
import type { EquilibriumPhase } from "../model/entities.js";
import type { Carried, Reactor } from "./reactor.js";
import { findPhase } from "./recipe.js";
import type { Answer, Solving } from "./scheduler.js";

/**
 * mol/kgw. A phase with an alternative stays in the node as a store of this size, and the alternative is added until
 * nothing is drawn from the store. That is nearly linear in the amount, where the saturation index is as steep as a
 * titration curve.
 */
const STORE = 100;
/** On the moles dissolved: mol/kgw, and a share of them. */
const ABSOLUTE_TOLERANCE = 2e-13;
const RELATIVE_TOLERANCE = 1e-9;
const MAX_ITERATIONS = 60;
const MAX_HALVINGS = 8;
/** The share of the water that one step may take away. */
const MOST_EVAPORATED = 0.8;

interface Special {
  readonly phase: EquilibriumPhase;
  readonly p: number;
  readonly field: number;
  /** What a mole gives the water, by entry of the basis. */
  readonly moles: readonly number[];
  readonly replaced: boolean;
  readonly carried?: Carried;
}

/** The moles dissolved of each special phase that is out of the kernel's hands. */
type Pinned = Map<Special, number>;

interface Trial {
  readonly answer: Answer;
  /** By unknown: 0 when the moles that were assumed are those that dissolve. */
  readonly residuals: number[];
}

const largest = (values: readonly number[]): number => Math.max(0, ...values.map(Math.abs));

export class Assemblage {
  private readonly specials: Special[];

  constructor(private readonly reactor: Reactor) {
    const { drawn, cell } = reactor;
    this.specials = (cell.phases ?? []).flatMap((phase, p): Special[] => {
      const unbalanced = findPhase(drawn.database, phase).options.unchecked;
      const carried = reactor.carriedBy("phase", phase.name);
      if (!phase.alternative && !phase.direction && !carried && !unbalanced) return [];
      const moles = drawn.toBasis(
        drawn.elements.ofDoses([{ name: phase.alternative ?? phase.name, moles: 1, at: phase.at }]),
      );
      const { composition } = drawn.system.phases[p].members[0];
      const replaced = moles.some((each, b) => Math.abs(each - composition[b]) > 1e-5);
      return [{ phase, p, field: reactor.fieldOf(p), moles, replaced, carried }];
    });
  }

  /** Whether the kernel's equilibrium is all there is to it. */
  get isPlain(): boolean {
    return !this.specials.length;
  }

  /** The equilibrium of `state`. A phase that only dissolves may grow back to the moles that the cell started with. */
  *equilibrate(state: Float64Array): Solving<Answer> {
    if (this.isPlain) return this.checked(yield* this.ask(state));
    const pinned: Pinned = new Map(this.specials.filter((one) => this.isIdle(one, state)).map((one) => [one, 0]));
    const idle = new Set(pinned.keys());
    for (let round = 0; round <= 4 * this.specials.length; round++) {
      const answer = yield* this.solve(state, pinned);
      if (!answer) continue;
      const dissolved = ({ field }: Special): number => state[field] - answer.state[field];
      const grown = this.specials.find((one) => !pinned.has(one) && dissolved(one) < this.least(one, state));
      const dissolving = ({ p, replaced }: Special): boolean => !replaced && this.excess(answer, p, state) < -1e-9;
      const released = [...pinned.keys()].find(
        (one) => !idle.has(one) && one.phase.direction === "dissolve" && dissolving(one),
      );
      if (grown) pinned.set(grown, this.least(grown, state));
      else if (released) pinned.delete(released);
      else return this.checked(answer);
    }
    throw this.failure(this.specials);
  }

  private checked(answer: Answer): Answer {
    this.reactor.checkTotals(answer.state);
    return answer;
  }

  private *ask(state: Float64Array): Solving<Answer> {
    const { drawn, subject } = this.reactor;
    return yield { system: drawn, state, subject };
  }

  /** ln Ω beyond its target. */
  private excess(answer: Answer, p: number, state: Float64Array): number {
    const { system, layout } = this.reactor.drawn;
    const ln = this.reactor.speciation(answer).logOf(system.phases[p].members[0]) * Math.LN10;
    return (Number.isNaN(ln) ? ABSENT : ln) - state[layout.lnTargets[p]];
  }

  private least({ phase, field }: Special, state: Float64Array): number {
    return phase.direction === "dissolve" ? state[field] - phase.moles : Number.NEGATIVE_INFINITY;
  }

  private most({ phase, field }: Special, state: Float64Array): number {
    return phase.direction === "precipitate" ? 0 : state[field];
  }

  /** Whether it can do nothing: there is none and none may form, or its alternative cannot supply what it lacks. */
  private isIdle({ phase, p, moles, replaced, field }: Special, state: Float64Array): boolean {
    if (phase.direction === "dissolve" && !phase.moles) return true;
    const { layout, system } = this.reactor.drawn;
    const supplied = (c: number): boolean =>
      layout.signed[c] ||
      state[layout.mobile + c] > 0 ||
      state[layout.held + c] > 0 ||
      (moles[c] > 0 && state[field] > 0) ||
      system.phases.some(({ members }, q) =>
        members.some((member, k) => q !== p && member.composition[c] > 0 && state[layout.solids[q][0][k]] > 0),
      ) ||
      layout.gases.some((gas, g) => system.gases[g].composition[c] > 0 && state[gas] > 0);
    const { composition } = system.phases[p].members[0];
    return replaced && system.components.some((_, c) => (composition[c] || moles[c]) && !supplied(c));
  }

  /** Returns nothing if it had to pin a further phase at a bound. */
  private *solve(state: Float64Array, pinned: Pinned): Solving<Answer | undefined> {
    const unknowns = this.specials.filter((one) => !pinned.has(one) && (one.replaced || one.carried));
    const { layout } = this.reactor.drawn;
    const water = state[layout.water];
    const within = (x: readonly number[]): number[] =>
      x.map((moles, k) => Math.min(Math.max(moles, this.least(unknowns[k], state)), this.most(unknowns[k], state)));
    let x = unknowns.map(() => 0);
    let now = yield* this.attempt(state, pinned, unknowns, x);
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      const { residuals } = now;
      if (residuals.every((r, k) => Math.abs(r) <= ABSOLUTE_TOLERANCE * water + RELATIVE_TOLERANCE * Math.abs(x[k])))
        return now.answer;
      const step = yield* this.newtonStep(state, pinned, unknowns, x, now);
      if (!step.every(Number.isFinite)) break;
      const evaporated =
        -layout.settings.waterMolarMass *
        step.reduce((sum, moles, k) => sum + moles * unknowns[k].moles[layout.solvent], 0);
      const share = Math.min(1, (MOST_EVAPORATED * now.answer.state[layout.water]) / Math.max(0, evaporated));
      const bounded = within(x.map((moles, k) => moles + share * step[k]));
      const stuck = unknowns.findIndex((_, k) => bounded[k] === x[k] && Math.abs(step[k]) > ABSOLUTE_TOLERANCE * water);
      if (stuck >= 0) {
        pinned.set(unknowns[stuck], x[stuck]);
        return undefined;
      }
      let next: Trial | undefined;
      let target = x;
      for (let halvings = 0; halvings <= MAX_HALVINGS; halvings++) {
        target = halvings ? x.map((moles, k) => moles + (bounded[k] - moles) / 2 ** halvings) : bounded;
        next = yield* this.attemptOrNothing(state, pinned, unknowns, target, now.answer);
        if (next && largest(next.residuals) < largest(residuals)) break;
      }
      if (!next) break;
      [x, now] = [target, next];
    }
    throw this.failure(unknowns);
  }

  private *newtonStep(
    state: Float64Array,
    pinned: Pinned,
    unknowns: readonly Special[],
    x: readonly number[],
    now: Trial,
  ): Solving<number[]> {
    const columns: number[][] = [];
    for (const [k, one] of unknowns.entries()) {
      const size = Math.max(
        1e-4 * largest(now.residuals),
        1e-7 * Math.abs(x[k]),
        1e3 * ABSOLUTE_TOLERANCE * state[this.reactor.drawn.layout.water],
      );
      const h = x[k] + size > this.most(one, state) ? -size : size;
      const { residuals } = yield* this.attempt(state, pinned, unknowns, x.with(k, x[k] + h), now.answer);
      columns.push(residuals.map((r, i) => (now.residuals[i] - r) / h));
    }
    return solveLinear(
      now.residuals.map((_, i) => columns.map((column) => column[i])),
      now.residuals,
    );
  }

  private *attemptOrNothing(...args: Parameters<Assemblage["attempt"]>): Solving<Trial | undefined> {
    try {
      return yield* this.attempt(...args);
    } catch (error) {
      if (error instanceof SolveError) return undefined;
      throw error;
    }
  }

  /** The equilibrium if `x` moles of the unknown phases dissolve, with every phase's field holding all its moles again. */
  private *attempt(
    state: Float64Array,
    pinned: Pinned,
    unknowns: readonly Special[],
    x: readonly number[],
    near?: Answer,
  ): Solving<Trial> {
    const { reactor } = this;
    const { layout } = reactor.drawn;
    const node = state.slice();
    if (near) node.set(near.state.subarray(layout.variables), layout.variables);
    const store = STORE * state[layout.water];
    const assumed = (one: Special): number => pinned.get(one) ?? x[unknowns.indexOf(one)];
    for (const one of this.specials) {
      const outside = pinned.has(one) || one.replaced;
      if (outside) reactor.add(node, one.moles, assumed(one));
      if (one.carried) reactor.shed(node, one.carried, assumed(one));
      if (pinned.has(one)) node[layout.lnTargets[one.p]] = -ABSENT;
      node[one.field] = pinned.has(one) ? 0 : one.replaced ? store : this.most(one, state);
    }
    const answer = yield* this.ask(node);
    const solved = answer.state;
    const residuals = unknowns.map((one, k) => node[one.field] - solved[one.field] - (one.replaced ? 0 : x[k]));
    for (const one of this.specials) {
      const { field, p } = one;
      if (pinned.has(one) || one.replaced) solved[field] = state[field] - assumed(one);
      else solved[field] += state[field] - node[field];
      solved[layout.lnTargets[p]] = state[layout.lnTargets[p]];
    }
    return { answer, residuals };
  }

  private failure(specials: readonly Special[]): SolveError {
    const names = specials.map(({ phase }) =>
      phase.alternative ? `${phase.name} with ${phase.alternative}` : phase.name,
    );
    const cause = `In ${this.reactor.subject()}, no amounts bring ${names.join(" and ")} to the saturation asked for.`;
    return new SolveError(
      "NOT_CONVERGED",
      `${cause} Check that each reactant can move its phase's index that way.`,
      specials[0]?.phase.at,
    );
  }
}
