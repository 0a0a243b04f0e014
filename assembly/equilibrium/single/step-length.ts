// How far along a Newton direction one lane may go. A sum of exponentials falls along any Newton step that raises none
// of its terms by more than e^1.79, so the caps here stand in for a line search on the convex function.

import { ABSENT_BELOW, Carrier, DenseArray, Member, Phase, PhaseKind, Plan, Unknown } from "../../layout";
import { get } from "../../math/array";
import { row } from "../../math/lanes";
import { address, count, int, real, table } from "../../plan";
import { isMixture } from "../evaluate";
import { firstSlowUnknown, memberAt, memberCount, phaseAt, phaseCount, unknown, unknownCount, value } from "../tables";
import { carrier, coefficients, convexCount, dense, isHeld, isLive } from "./basis";
import { limitDenseGas } from "./dense-gas";
import { scale } from "./residuals";
import { directionalDerivative } from "./vectors";

/** The largest change of a ln activity in one step. */
const MAX_STEP: f64 = 60;
/** ln of the largest amount, in mol/kgw, that a species may reach in one step. */
const LN_MAX_AMOUNT: f64 = 1;
/** A phase whose ln Ω is below this can stop a step, if that would take it above `SATURATION_TOLERANCE`. */
const NEARLY_SATURATED: f64 = 1e-9;
const SATURATION_TOLERANCE: f64 = 1e-11;
const BISECTIONS = 24;

function rise(index: i32): f64 {
  return directionalDerivative(address(carrier(index), Carrier.Vector));
}

/** A minor species may rise as far as the smallest balance that it counts in. */
function limitCarrier(length: f64, index: i32, lnAmount: f64, cap: f64): f64 {
  const change = rise(index);
  if (!isLive(index) || change * length <= cap) return length;
  let capacity = Infinity;
  for (let j = 0; j < convexCount(); j++) {
    const coefficient = abs(get(coefficients(index), j));
    if (coefficient > 0 && !isHeld(j)) capacity = min(capacity, scale(j) / coefficient);
  }
  return min(length, max(cap, min(Math.log(capacity), LN_MAX_AMOUNT) - lnAmount) / change);
}

function memberRise(phase: usize, k: i32): f64 {
  return rise(int(memberAt(phase, k), Member.Carrier));
}

/** The saturation of a phase after a step of `length`; exact if it is pure or ideal. */
function saturationAfter(phase: usize, lane: i32, length: f64): f64 {
  let now: f64 = 0;
  let after: f64 = 0;
  for (let k = 0; k < memberCount(phase); k++) {
    const lnShare = value(memberAt(phase, k), Member.LnShare, lane);
    now += Math.exp(lnShare);
    after += Math.exp(lnShare + length * memberRise(phase, k));
  }
  return value(phase, Phase.Saturation, lane) + Math.log(after / now);
}

/** Whether a step of `length` takes an inactive phase from below saturation to above it. */
export function becomesSaturated(phase: usize, lane: i32, length: f64): bool {
  const saturation = value(phase, Phase.Saturation, lane);
  const undersaturated = saturation > ABSENT_BELOW && saturation < NEARLY_SATURATED;
  if (value(phase, Phase.Active, lane) !== 0 || !undersaturated) return false;
  if (isMixture(phase)) return saturationAfter(phase, lane, length) > SATURATION_TOLERANCE;
  return !(min(0, saturation) + length * memberRise(phase, 0) <= SATURATION_TOLERANCE);
}

/** The length at which a phase that `becomesSaturated` within `length` does so. */
export function lengthToSaturation(phase: usize, lane: i32, length: f64): f64 {
  if (!isMixture(phase)) return -min(0, value(phase, Phase.Saturation, lane)) / memberRise(phase, 0);
  let low: f64 = 0;
  let high = length;
  for (let k = 0; k < BISECTIONS; k++) {
    const middle = 0.5 * (low + high);
    if (saturationAfter(phase, lane, middle) > 0) high = middle;
    else low = middle;
  }
  return high;
}

/** Keeps the composition of an active mixture, or the contents of a rigid space, from changing too much in one step. */
function limitMixture(length: f64, phase: usize, lane: i32, cap: f64): f64 {
  let mean: f64 = 0;
  for (let k = 0; k < memberCount(phase); k++) {
    mean += value(memberAt(phase, k), Member.Share, lane) * memberRise(phase, k);
  }
  for (let k = 0; k < memberCount(phase); k++) {
    const member = memberAt(phase, k);
    const lnShare = value(member, Member.LnShare, lane);
    if (value(phase, Phase.Active, lane) === 0)
      length = limitCarrier(length, int(member, Member.Carrier), lnShare, cap);
    else if (lnShare > ABSENT_BELOW && memberRise(phase, k) > mean) {
      length = min(length, max(cap, -lnShare - 2) / (memberRise(phase, k) - mean));
    }
  }
  return length;
}

/** How much the step raises ln f in a rigid space, weighted by the amounts there. */
function meanRise(phase: usize, lane: i32): f64 {
  let sum: f64 = 0;
  let moles: f64 = 0;
  for (let k = 0; k < memberCount(phase); k++) {
    sum += value(memberAt(phase, k), Member.Moving, lane) * memberRise(phase, k);
    moles += value(memberAt(phase, k), Member.Moving, lane);
  }
  return moles > 0 ? sum / moles : 0;
}

/** The share of `Step` to take. The logarithm of no major species rises by more than `cap`. */
export function stepLength(lane: i32, cap: f64): f64 {
  const step = dense(DenseArray.Step);
  let length: f64 = 1;
  for (let j = 0; j < convexCount(); j++) length = min(length, MAX_STEP / abs(get(step, j)));
  for (let k = firstSlowUnknown(); k < unknownCount(); k++) {
    length = min(length, real(unknown(k), Unknown.Limit) / abs(get(step, k)));
  }
  for (let i = 0; i < count(Plan.SpeciesCount); i++) {
    length = limitCarrier(length, i, get(row(table(Plan.LnAmounts), i), lane), cap);
  }
  for (let p = 0; p < phaseCount(); p++) {
    const phase = phaseAt(p);
    // A branch that its binary does not have has no saturation either, but holds nothing.
    const rigid = int(phase, Phase.Kind) === PhaseKind.Gas && value(phase, Phase.Saturation, lane) < ABSENT_BELOW;
    if (isMixture(phase) && (rigid || value(phase, Phase.Active, lane) > 0))
      length = limitMixture(length, phase, lane, cap);
    if (int(phase, Phase.Kind) === PhaseKind.Gas && value(phase, Phase.Active, lane) === 0)
      length = limitDenseGas(length, meanRise(phase, lane));
  }
  return length;
}
