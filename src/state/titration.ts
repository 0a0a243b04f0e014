// Finds the dose of a reagent that gives a pH.
import { SolveError } from "../problem/errors.js";
import type { Addition } from "../problem/problem.js";
import type { NodalChemistry } from "./nodal-chemistry.js";
import { findRoot } from "./root.js";

const PH_TOLERANCE = 1e-9;
/** If no dose comes nearer than the first, the last step is taken again; than the second, the curve has a gap there. */
const ROUGH = 1e-7;
const GAP = 1e-4;
/** A titration gives up at this many moles of reagent per kg of water. */
const MOST_REAGENT = 50;

export interface Dosed {
  state: NodalChemistry;
  /** How many times the reagent it took. */
  dose: number;
}

function dosed(start: NodalChemistry, reagent: readonly Addition[], dose: number): NodalChemistry {
  return start.add(reagent.map((part) => ({ ...part, moles: dose * part.moles })));
}

/** The dose at which the pH first passes the target. */
function findDose(start: NodalChemistry, pH: number, reagent: readonly Addition[]): number {
  const miss = (dose: number): number => dosed(start, reagent, dose).get("pH") - pH;
  const first = miss(0);
  if (Math.abs(first) <= PH_TOLERANCE) return 0;
  const unit = start.get("water_mass") / Math.max(...reagent.map(({ moles }) => Math.abs(moles)));
  // A buffer may first push the pH the other way, so only a dose with no equilibrium ends such a search early.
  for (let low = 0, high = 1e-9 * unit, now = first; high <= MOST_REAGENT * unit; low = high, high *= 4) {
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

export function titrate(start: NodalChemistry, pH: number, reagent: readonly Addition[]): Dosed {
  let dose = findDose(start, pH, reagent);
  let state = dosed(start, reagent, dose);
  if (Math.abs(state.get("pH") - pH) > ROUGH) {
    // Where two sets of solids are equally stable, long steps land on either. Short ones keep to one.
    const near = dosed(start, reagent, 0.99 * dose);
    const rest = findDose(near, pH, reagent);
    [state, dose] = [dosed(near, reagent, rest), 0.99 * dose + rest];
  }
  if (Math.abs(state.get("pH") - pH) <= GAP) return { state, dose };
  const cause = `The pH jumps past ${pH} at ${Number(dose.toPrecision(6))} times the reagent.`;
  throw new SolveError("PH_NOT_REACHED", `${cause} Add that much instead.`);
}
