// Kinetic reactants that the kernel cannot follow by itself. Their programs run here, and each rate needs an equilibrium.
import { SolveError } from "../../problem/errors.js";
import type { RatePrograms } from "../model/calculation.js";
import type { KineticReactant, Kinetics } from "../model/entities.js";
import type { Assemblage } from "./assemblage.js";
import { extrapolate } from "./extrapolation.js";
import type { Carried, Reactor } from "./reactor.js";
import type { Report } from "./report.js";
import type { Answer, Solving } from "./scheduler.js";

const MAX_STEPS = 50_000;
/** Explicit steps, failed ones too, after which the reactions count as stiff. */
const EXPLICIT_STEPS = 6;
/** Whatever the tolerance, a step's error stays within this share of the least total that the reaction changes. */
const RELATIVE_TOLERANCE = 1e-4;
/** mol/kgw of a total that is too little to follow. */
const NEGLIGIBLE = 1e-13;
/** A reactant with less than this share of its tolerance left may go all at once. */
const NEGLIGIBLE_SHARE = 1e-4;
/** A share of a step that is so short that no program would save more than there is. */
const BRIEF = 2 ** -64;
/**
 * A program that saves no more than there is becomes a decay whose time is the step's own, and would leave 1/e of its reactant
 * however long the step. Its result must be within this many of its stated tolerances of Euler's.
 */
const CAPPED_TOLERANCES = 30;

interface Reaction {
  readonly reactant: KineticReactant;
  /** What a mole gives the water, by entry of the basis. */
  readonly moles: readonly number[];
  readonly carried?: Carried;
}

/** The cell at equilibrium, with the moles that are left of each reactant. */
interface Point {
  readonly answer: Answer;
  readonly left: readonly number[];
}

export interface Integrated {
  readonly report: Report;
  /** The length of the last step of the integration, in s. */
  readonly span: number;
}

/** A program's TIME in a step of this `span`. Under -cvode it is one second, as in PHREEQC, so that SAVE gives the rate. */
export function timeOfRates<T>({ stiff }: Kinetics, span: T): T | 1 {
  return stiff ? 1 : span;
}

export class KineticStep {
  private readonly reactions: Reaction[];
  /** Where the rates were last taken. */
  private reached?: Point;
  /** The branches that each program has taken since the step began. */
  private branches: Set<number>[] = [];
  /** Those that it would take at the end of the step, if that were very short. */
  private briefBranches?: number[];

  constructor(
    private readonly reactor: Reactor,
    private readonly assemblage: Assemblage,
    private readonly kinetics: Kinetics,
    private readonly programs: RatePrograms,
  ) {
    const { drawn } = reactor;
    this.reactions = kinetics.reactants.map((reactant) => ({
      reactant,
      moles: drawn.toBasis(drawn.elements.ofDoses(reactant.formula)),
      carried: reactor.carriedBy("kinetic", reactant.name),
    }));
  }

  /** The cell `time` seconds after the equilibrium `start`. */
  *integrate(start: Answer, time: number): Solving<Integrated> {
    let point: Point = { answer: start, left: this.reactions.map(({ reactant }) => reactant.moles) };
    let [elapsed, span, last] = [0, time, time];
    let jacobian: number[][] | undefined;
    let cause: SolveError | undefined;
    for (let steps = 0; elapsed < time; steps++) {
      if (steps === MAX_STEPS || elapsed + span === elapsed) throw this.failure(elapsed, time, cause);
      const [from, now] = [point, elapsed];
      this.branches = this.reactions.map(() => new Set());
      this.briefBranches = undefined;
      const slope = this.rates(from, Math.min(span, time - now), now);
      const stiff = this.kinetics.stiff || steps >= EXPLICIT_STEPS;
      try {
        if (stiff) jacobian ??= yield* this.jacobian(from, slope, span, now);
        const ends = this.untilExhausted(from, slope, jacobian);
        const remnants = from.left.map((moles, r) => (this.isRemnant(from, r) && ends[r] < span ? moles : 0));
        // Every step would pass the end of such a remnant, and be extrapolated to nothing.
        if (jacobian && remnants.some(Boolean)) {
          [point, jacobian] = [yield* this.advance(from, remnants), undefined];
          continue;
        }
        const limits = ends.filter((_, r) => !this.isRemnant(from, r));
        span = Math.min(time - now < 1.1 * span ? time - now : span, ...limits);
        const { accepted, growth } = yield* extrapolate({
          span,
          slope,
          jacobian,
          slopeAt: (moved, after) => this.ratesAfter(from, moved, span, now + after, after === span),
          isSmooth: (r) => this.branches[r].size === 1,
          slack: (r) => this.slack(r),
          tolerance: (r, moved) => this.tolerance(from, r, moved),
        });
        if (accepted) {
          point = this.reached ?? from;
          elapsed = span === time - now ? time : now + span;
          last = span;
          jacobian = undefined;
        }
        span *= growth;
      } catch (error) {
        if (!(error instanceof SolveError)) throw error;
        cause = error;
        span /= 3;
      }
    }
    return { report: this.reactor.report(point.answer, point.left), span: last };
  }

  private branchesAt({ answer, left }: Point, span: number, elapsed: number): number[] {
    const now = this.reactor.report(answer, left);
    return this.reactions.map(
      ({ reactant }, r) => this.programs.run({ ...reactant, moles: left[r] }, now, span, elapsed).branches,
    );
  }

  private slack(r: number): number {
    const isCapped = this.briefBranches && !this.branches[r].has(this.briefBranches[r]);
    return isCapped ? CAPPED_TOLERANCES * this.reactions[r].reactant.tolerance : Number.POSITIVE_INFINITY;
  }

  /** mol/s. A reactant that has run out cannot dissolve. */
  private rates({ answer, left }: Point, span: number, elapsed: number): number[] {
    const now = this.reactor.report(answer, left);
    const seconds = timeOfRates(this.kinetics, span);
    return this.reactions.map(({ reactant }, r) => {
      const { moles, branches } = this.programs.run({ ...reactant, moles: left[r] }, now, seconds, elapsed);
      const rate = moles / seconds;
      this.branches[r].add(branches);
      if (Number.isFinite(rate)) return left[r] > 0 ? rate : Math.min(rate, 0);
      const detail = `In ${this.reactor.subject()}, the rate of ${reactant.name} is ${rate}. Check its program for a division by zero.`;
      throw new SolveError("NOT_CONVERGED", detail, reactant.at);
    });
  }

  private *ratesAfter(
    from: Point,
    change: readonly number[],
    span: number,
    elapsed: number,
    isEnd = false,
  ): Solving<number[]> {
    this.reached = yield* this.advance(from, change);
    // Before the true rates, so that what the programs store is theirs.
    if (isEnd && !this.kinetics.stiff) this.briefBranches = this.branchesAt(this.reached, BRIEF * span, elapsed);
    return this.rates(this.reached, span, elapsed);
  }

  private *advance(from: Point, change: readonly number[]): Solving<Point> {
    const reacted = change.map((moles, r) => Math.min(moles, from.left[r]));
    if (reacted.every((moles) => moles === 0)) return from;
    const state = from.answer.state.slice();
    for (const [r, { moles, carried }] of this.reactions.entries()) {
      this.reactor.add(state, moles, reacted[r]);
      if (carried) this.reactor.shed(state, carried, reacted[r]);
    }
    return { answer: yield* this.assemblage.equilibrate(state), left: from.left.map((moles, r) => moles - reacted[r]) };
  }

  /**
   * No step goes past the end of a reactant, where every estimate would say "all gone" and the error would read zero. The
   * rate of a reactant that slows itself is held back by its own derivative.
   */
  private untilExhausted(
    { left }: Point,
    slope: readonly number[],
    jacobian?: readonly (readonly number[])[],
  ): number[] {
    return left.map((moles, r) => {
      const rate = slope[r] + Math.min(0, jacobian?.[r][r] ?? 0) * moles;
      return rate > 0 && moles > 0 ? moles / rate : Number.POSITIVE_INFINITY;
    });
  }

  private isRemnant({ left }: Point, r: number): boolean {
    return left[r] <= NEGLIGIBLE_SHARE * this.reactions[r].reactant.tolerance;
  }

  /** Moles of reaction r that would use up, or double, the least of the totals that it changes. */
  private room({ answer: { state } }: Point, r: number): number {
    const { layout } = this.reactor.drawn;
    const water = state[layout.water];
    let room = water;
    for (const [c, each] of this.reactions[r].moles.entries()) {
      if (each && c < layout.solvent && !layout.signed[c])
        room = Math.min(
          room,
          (water * (state[layout.mobile + c] + NEGLIGIBLE) + state[layout.held + c]) / Math.abs(each),
        );
    }
    return room;
  }

  private tolerance(from: Point, r: number, moved: number): number {
    const stated = this.reactions[r].reactant.tolerance;
    const scale = this.room(from, r) + Math.abs(moved);
    return Math.max(
      Math.min(stated, RELATIVE_TOLERANCE * scale),
      1e-3 * stated,
      1e-7 * Math.min(Math.abs(moved), this.room(from, r)),
    );
  }

  /** By differences, each in the direction in which its reaction runs. */
  private *jacobian(from: Point, slope: readonly number[], span: number, elapsed: number): Solving<number[][]> {
    const columns: number[][] = [];
    for (const [r, rate] of slope.entries()) {
      const size = Math.max(1e-6 * Math.min(this.room(from, r), 1e-3, from.left[r] || 1), 1e-17);
      const h = rate > 0 ? Math.min(size, from.left[r]) : -size;
      columns.push(rate ? yield* this.derivatives(from, slope, r, h, span, elapsed) : slope.map(() => 0));
    }
    // A reaction that speeds itself up is not stiff, and would make the method's matrix singular.
    return slope.map((_, q) => columns.map((column, r) => (q === r ? Math.min(0, column[q]) : column[q])));
  }

  /**
   * Of all rates, as reaction r moves by `h`. A fractional power of a product that is still absent has a tangent so steep
   * that it puts the end of the reaction within the tolerance, and the step would stand still with no error to show for
   * it. If the reaction does go on past the tolerance, the secant to there is taken instead.
   */
  private *derivatives(
    from: Point,
    slope: readonly number[],
    r: number,
    h: number,
    span: number,
    elapsed: number,
  ): Solving<number[]> {
    const along = (moles: number): number[] => slope.map((_, q) => (q === r ? moles : 0));
    const quotients = (rates: number[], moles: number): number[] => rates.map((rate, q) => (rate - slope[q]) / moles);
    const tangent = quotients(yield* this.ratesAfter(from, along(h), span, elapsed), h);
    const [speed, reach] = [Math.abs(slope[r]), this.tolerance(from, r, 0)];
    if (speed * span <= reach || speed >= -tangent[r] * reach) return tangent;
    try {
      const far = Math.sign(h) * reach;
      const rates = yield* this.ratesAfter(from, along(far), span, elapsed);
      return rates[r] * slope[r] > 0 ? quotients(rates, far) : tangent;
    } catch (error) {
      if (error instanceof SolveError) return tangent;
      throw error;
    }
  }

  private failure(elapsed: number, time: number, cause?: SolveError): SolveError {
    const names = this.reactions.map(({ reactant }) => reactant.name).join(", ");
    const where = `In ${this.reactor.subject()}, the rates of ${names} could not be followed past ${Number(elapsed.toPrecision(6))} of ${time} s.`;
    const remedy = cause?.detail ?? "Check that each rate goes smoothly to zero as a reactant runs out.";
    return new SolveError("NOT_CONVERGED", `${where} ${remedy}`, this.reactions[0].reactant.at);
  }
}
