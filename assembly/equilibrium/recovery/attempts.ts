// The attempts on a lane that the batch Newton has not solved, in the order in which they are made. Each attempt is
// the one that solves some problem in test/reliability/problems.
import { Status } from "../../layout";
import { getIndex } from "../../math/array";
import { Steps, Unknowns } from "../single/descent";
import { Totals, treatTotalsAs } from "../single/totals";
import { byConcentrating, byDissolving } from "./continuation";
import { Evidence } from "./diagnosis";
import { byOtherStarts } from "./other-starts";
import { byRelaxation, Schedule, solveInner } from "./relaxation";
import { byWaterSearch } from "./water-search";

enum Strategy {
  /** Newton's method on all unknowns, from the lane's last equilibrium. */
  WarmStart,
  /** From a cold start, the activity coefficients and the water are relaxed by a `Schedule`. */
  Relaxation,
  /** A water under general constraints is started from several other guesses. */
  OtherStarts,
  /** Continuation from a dilute copy of the lane. */
  Concentrating,
  /** Continuation from the last equilibrium, in the amounts of the solids that have been added since. */
  Dissolving,
  /** A search along the mass of water for a change of sign in its balance. */
  WaterSearch,
  /** Marks the end of the table. */
  End,
}

enum Column {
  Strategy,
  Schedule,
  Totals,
  /** What a failure of the attempt tells the diagnosis. */
  Evidence,
  Width,
}

const NONE = 0;

// biome-ignore format: the columns are aligned
const ATTEMPTS = memory.data<i32>([
  // Strategy             Schedule           Totals          Evidence
  Strategy.WarmStart,     NONE,              Totals.Rounded, Evidence.None,
  Strategy.Relaxation,    Schedule.Undamped, Totals.Rounded, Evidence.None,
  Strategy.Relaxation,    Schedule.Damped,   Totals.Rounded, Evidence.None,
  Strategy.OtherStarts,   NONE,              Totals.Exact,   Evidence.None,
  Strategy.Concentrating, NONE,              Totals.Exact,   Evidence.EndOfBranch,
  Strategy.Dissolving,    NONE,              Totals.Exact,   Evidence.EndOfBranch,
  Strategy.WaterSearch,   NONE,              Totals.Exact,   Evidence.AllMassesOfWater,
  Strategy.Relaxation,    Schedule.Slow,     Totals.Exact,   Evidence.None,
  Strategy.End,
]);

/** A warm start that needs more iterations than this was far off, and a cold one is quicker. */
const WARM_ITERATIONS = 10;

function entry(attempt: i32, column: Column): i32 {
  return getIndex(ATTEMPTS, attempt * Column.Width + column);
}

export function isAttempt(attempt: i32): bool {
  return entry(attempt, Column.Strategy) !== Strategy.End;
}

export function evidenceOf(attempt: i32): Evidence {
  return entry(attempt, Column.Evidence);
}

/** Makes one attempt, from where the lane stands. A strategy that does not suit the problem does not converge. */
export function makeAttempt(attempt: i32, lane: i32): Status {
  treatTotalsAs(entry(attempt, Column.Totals));
  switch (entry(attempt, Column.Strategy)) {
    case Strategy.WarmStart:
      return solveInner(lane, Unknowns.All, Steps.Long, WARM_ITERATIONS);
    case Strategy.Relaxation:
      return byRelaxation(lane, entry(attempt, Column.Schedule));
    case Strategy.OtherStarts:
      return byOtherStarts(lane);
    case Strategy.Concentrating:
      return byConcentrating(lane);
    case Strategy.Dissolving:
      return byDissolving(lane);
    case Strategy.WaterSearch:
      return byWaterSearch(lane);
    default:
      return unreachable();
  }
}
