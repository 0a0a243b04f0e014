// The error of one step of the SDIRK method, over its tolerance. Two estimates are needed. Both pass through the inverse of
// the last stage's matrix M = I − span × J, so that a stiff reaction which has settled does not inflate them.
import { value } from "../equilibrium/tables";
import { Plan } from "../layout";
import { addTo, get, put } from "../math/array";
import { row } from "../math/lanes";
import { count, table } from "../plan";
import { extentVector, responseTo, selfAcceleration, shrinks, solveExtents, spans } from "./extent-system";
import { aboveThreshold, available, BELOW_THRESHOLD, progress, reactionAt, reactionCount, stateOf } from "./rates";
import { Reaction, ReactionRow } from "./records";
import { releasedBy } from "./stage";

/** The share of a step at which the first stage ends. */
export const GAMMA: f64 = 1 - Math.SQRT1_2;
/** On the first-order estimate of a step's error; the second-order result is far more accurate. */
const RELATIVE_TOLERANCE: f64 = 2e-4;
/** mol/kgw. */
const ABSOLUTE_TOLERANCE: f64 = 1e-13;
/** How far ln Ω may pass the threshold of an absent mineral before it starts to grow. */
const THRESHOLD_TOLERANCE: f64 = 1e-5;
/** mol/kgw of progress that rounding could have made. */
const ROUNDOFF: f64 = 1e-16;

/**
 * The amount that a mineral's error is measured against. Grains that vanish never grow back, so for them it is the error
 * in the radius that is held constant as they shrink.
 */
function mineralScale(reaction: usize, lane: i32): f64 {
  const initial = max(0, value(reaction, Reaction.Initial, lane)) / get(table(Plan.Water), lane);
  const left = available(reaction, lane) - stateOf(reaction, ReactionRow.Extent, lane);
  if (!(left < 1e-2 * initial)) return left;
  return shrinks(reaction, lane) ? max(Math.cbrt(1e-2 * initial * left * left), 1e-6 * initial) : 1e-2 * initial;
}

/** The errors of the extents in the lane's `extentVector`, over what any mineral or total tolerates. */
function weightedNorm(lane: i32): f64 {
  let ratio: f64 = 0;
  for (let r = 0; r < reactionCount(); r++) {
    const amount = mineralScale(reactionAt(r), lane) + abs(progress(reactionAt(r), lane));
    ratio = max(ratio, abs(get(extentVector(lane), r)) / (RELATIVE_TOLERANCE * amount + ABSOLUTE_TOLERANCE));
  }
  const changes = releasedBy(lane);
  for (let c = 0; c < count(Plan.ComponentCount); c++) {
    const amount = get(row(table(Plan.Scales), c), lane);
    const allowed = RELATIVE_TOLERANCE * amount + ABSOLUTE_TOLERANCE;
    // Minerals at equilibrium take up an error in what they supply, and only the rest reaches the water.
    const supply = abs(get(row(table(Plan.Supplies), c), lane));
    let dissolved: f64 = 0;
    for (let r = 0; r < reactionCount(); r++)
      dissolved += get(row(responseTo(r), c), lane) * get(extentVector(lane), r);
    ratio = max(ratio, max(abs(dissolved) / allowed, abs(get(changes, c)) / max(allowed, RELATIVE_TOLERANCE * supply)));
  }
  return ratio;
}

/** The step less its first stage, extrapolated. The latter is not cut off where a mineral ends, or the two would agree. */
function truncationError(lane: i32): f64 {
  for (let r = 0; r < reactionCount(); r++) {
    const reaction = reactionAt(r);
    put(extentVector(lane), r, progress(reaction, lane) - stateOf(reaction, ReactionRow.FirstStage, lane) / GAMMA);
  }
  solveExtents(lane);
  return weightedNorm(lane);
}

/**
 * No stage lies at the start of the step, so whatever is over before the first, such as a reactant that runs out, is hidden
 * from both. This is how far the rates at the start depart from the linearisation at the end, for a progress Δξ:
 *   M⁻¹ span (r₀ − r₁ + J Δξ) = M⁻¹ (span r₀ − span r₁ + Δξ) − Δξ.
 * It is of third order in a smooth step, and zero for a linear relaxation, however stiff.
 */
function linearisationError(lane: i32): f64 {
  const vector = extentVector(lane);
  for (let r = 0; r < reactionCount(); r++) {
    const reaction = reactionAt(r);
    const extent = stateOf(reaction, ReactionRow.Extent, lane);
    const made = progress(reaction, lane);
    let atStart = get(spans(), lane) * stateOf(reaction, ReactionRow.Rate, lane);
    // However fast a mineral went, no more than all of it is in doubt.
    if (extent >= available(reaction, lane)) atStart = min(atStart, 2 * made);
    put(vector, r, atStart - (extent - stateOf(reaction, ReactionRow.Base, lane)) + made);
  }
  solveExtents(lane);
  for (let r = 0; r < reactionCount(); r++) addTo(vector, r, -progress(reactionAt(r), lane));
  return weightedNorm(lane);
}

/** A rate jumps at its threshold, so a step must end there. One that goes past is cut to about half, as in bisection. */
function thresholdError(lane: i32): f64 {
  for (let r = 0; r < reactionCount(); r++) {
    const reaction = reactionAt(r);
    const waiting = stateOf(reaction, ReactionRow.Nucleated, lane) === BELOW_THRESHOLD && !shrinks(reaction, lane);
    if (waiting && aboveThreshold(reaction, lane) > THRESHOLD_TOLERANCE) return 4;
  }
  return 0;
}

/**
 * Over a span longer than its growth time, the implicit equation of a reaction that speeds itself up has a false root, where
 * it runs backward until its catalyst is gone. M⁻¹ hides that from both estimates.
 */
function reversesGrowth(lane: i32): bool {
  for (let r = 0; r < reactionCount(); r++) {
    const made = progress(reactionAt(r), lane);
    const reversed = abs(made) > ROUNDOFF && made * stateOf(reactionAt(r), ReactionRow.Rate, lane) <= 0;
    if (reversed && selfAcceleration(r, lane) > 1) return true;
  }
  return false;
}

/** At most 1 for a step that may be accepted. Each reaction's `Rate` must be that at the start of the step. */
export function errorRatio(lane: i32): f64 {
  if (reversesGrowth(lane)) return Infinity;
  return max(max(truncationError(lane), linearisationError(lane)), thresholdError(lane));
}
