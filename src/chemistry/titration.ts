// Finds the dose of a reagent that gives a pH.
import { SolveError } from "../problem/errors.js";
import type { Addition } from "../problem/problem.js";
import { findRoot } from "../state/root.js";

const PH_TOLERANCE = 1e-9;
/** If the pH misses its target by more than this, the last part of the titration is repeated in shorter steps. */
const RETRY_TOLERANCE = 1e-7;
/** If it still misses by more than this, the titration curve is discontinuous there. */
const DISCONTINUITY_TOLERANCE = 1e-4;
/** A titration gives up at this many moles of reagent per kg of water. */
const MAX_REAGENT = 50;

/** What a titration needs of a state. */
interface Titrable<State> {
  add(reagent: readonly Addition[]): State;
  get(column: string): number;
}

export interface Dosed<State> {
  state: State;
  /** How many times the reagent it took. */
  dose: number;
}

function dosed<State>(start: Titrable<State>, reagent: readonly Addition[], dose: number): State {
  return start.add(reagent.map((part) => ({ ...part, moles: dose * part.moles })));
}

/** The dose at which the pH first passes the target. */
function findDose<State extends Titrable<State>>(start: State, pH: number, reagent: readonly Addition[]): number {
  const miss = (dose: number): number => dosed(start, reagent, dose).get("pH") - pH;
  const first = miss(0);
  if (Math.abs(first) <= PH_TOLERANCE) return 0;
  const unit = start.get("water_mass") / Math.max(...reagent.map(({ moles }) => Math.abs(moles)));
  // A buffer may first push the pH the other way, so only a dose with no equilibrium ends such a search early.
  for (let low = 0, high = 1e-9 * unit, now = first; high <= MAX_REAGENT * unit; low = high, high *= 4) {
    try {
      now = miss(high);
    } catch (error) {
      if (error instanceof SolveError && Math.abs(now) > Math.abs(first)) break;
      throw error;
    }
    if (now * first <= 0) return findRoot(miss, low, high, PH_TOLERANCE);
  }
  const cause = `This reagent does not take the pH from ${(pH + first).toFixed(2)} to ${pH}.`;
  throw new SolveError("PH_NOT_REACHED", `${cause} Use a stronger ${first > 0 ? "acid" : "base"}.`);
}

export function titrate<State extends Titrable<State>>(
  start: State,
  pH: number,
  reagent: readonly Addition[],
): Dosed<State> {
  let dose = findDose(start, pH, reagent);
  let state = dosed(start, reagent, dose);
  if (Math.abs(state.get("pH") - pH) > RETRY_TOLERANCE) {
    // Where two sets of solids are equally stable, long steps land on either. Short ones keep to one.
    const near = dosed(start, reagent, 0.99 * dose);
    const rest = findDose(near, pH, reagent);
    [state, dose] = [dosed(near, reagent, rest), 0.99 * dose + rest];
  }
  if (Math.abs(state.get("pH") - pH) <= DISCONTINUITY_TOLERANCE) return { state, dose };
  const cause = `The pH jumps past ${pH} at ${Number(dose.toPrecision(6))} times the reagent.`;
  throw new SolveError("PH_NOT_REACHED", `${cause} Add that much instead.`);
}
