// The basis of dominant species. In it each balance is led by its own species, so a trace is never the difference of
// two large sums: that is what redox, and minerals of very low solubility, need. The tableau holds every carrier's
// coefficients in the current basis, and is pivoted as in the simplex method.

import { ABSENT, ABSENT_BELOW, Carrier, Coefficient, DenseArray, Member, Phase, PhaseKind, Plan } from "../../layout";
import { clear, get, getIndex, put, putIndex } from "../../math/array";
import { row } from "../../math/lanes";
import { address, count, int, item, real, size, table } from "../../plan";
import { isMixture } from "../evaluate";
import { memberAt, memberCount, phaseAt, phaseCount, unknownCount, value } from "../tables";

/** Weights are ln amounts, but for an active pure phase, which always leads, and an inactive one, which never does. */
const ALWAYS_BASIC: f64 = 1e5;
const NEVER_BASIC: f64 = ABSENT_BELOW + 1;
/** A carrier displaces another only if its weight is this much greater, so that near ties do not alternate. */
const HYSTERESIS: f64 = 0.7;
/** A coefficient that a pivot leaves smaller than this is roundoff, and is set to 0. */
const DROP_TOLERANCE: f64 = 1e-9;

export function dense(array: DenseArray): usize {
  assert(array < DenseArray.Width);
  return table(Plan.DenseWork) + ((array * unknownCount()) << 3);
}

/** Clears the arrays from `first` to `last`. */
export function clearDense(first: DenseArray, last: DenseArray): void {
  clear(dense(first), (last - first + 1) * unknownCount());
}

export function convexCount(): i32 {
  return count(Plan.ConvexCount);
}

function carrierCount(): i32 {
  return size(table(Plan.Carriers));
}

export function carrier(index: i32): usize {
  return item(table(Plan.Carriers), index, Carrier.Width);
}

/** The carrier that is unit vector `index` of the original basis. */
export function unitCarrier(index: i32): i32 {
  return carrierCount() - convexCount() + index;
}

/** A carrier's coefficients in the current basis. */
export function coefficients(index: i32): usize {
  if (!ASC_NO_ASSERT) assert(index >= 0 && index < carrierCount());
  return table(Plan.Tableau) + ((index * convexCount()) << 3);
}

function weights(): usize {
  return table(Plan.CarrierWeights);
}

function leaderWeight(coordinate: i32): f64 {
  return get(weights(), getIndex(dense(DenseArray.BasisCarrier), coordinate));
}

/** Whether a pure phase fixes this coordinate. */
export function isHeld(coordinate: i32): bool {
  return leaderWeight(coordinate) === ALWAYS_BASIC;
}

/** Whether the carrier can have an amount at all. */
export function isLive(index: i32): bool {
  return get(weights(), index) > ABSENT_BELOW;
}

export function resetBasis(): void {
  clear(table(Plan.Tableau), carrierCount() * convexCount());
  for (let c = 0; c < carrierCount(); c++) {
    const list = address(carrier(c), Carrier.Coefficients);
    for (let k = 0; k < size(list); k++) {
      const entry = item(list, k, Coefficient.Width);
      put(coefficients(c), int(entry, Coefficient.Index), real(entry, Coefficient.Value));
    }
    put(weights(), c, 1e3 * ABSENT);
  }
  for (let j = 0; j < convexCount(); j++) putIndex(dense(DenseArray.BasisCarrier), j, unitCarrier(j));
}

function memberWeight(phase: usize, member: usize, lane: i32): f64 {
  if (!isMixture(phase)) {
    if (value(phase, Phase.Active, lane) > 0) return ALWAYS_BASIC;
    const closed = int(phase, Phase.Kind) === PhaseKind.Reservoir;
    return closed || value(member, Member.LnOmega, lane) < ABSENT_BELOW ? ABSENT : NEVER_BASIC;
  }
  if (value(member, Member.LnShare, lane) < ABSENT_BELOW) return ABSENT;
  return max(NEVER_BASIC, Math.log(value(member, Member.Moving, lane)));
}

function weigh(lane: i32): void {
  for (let i = 0; i < count(Plan.SpeciesCount); i++) put(weights(), i, get(row(table(Plan.LnAmounts), i), lane));
  for (let p = 0; p < phaseCount(); p++) {
    for (let k = 0; k < memberCount(phaseAt(p)); k++) {
      const member = memberAt(phaseAt(p), k);
      put(weights(), int(member, Member.Carrier), memberWeight(phaseAt(p), member, lane));
    }
  }
  for (let c = count(Plan.SpeciesCount); c < unitCarrier(0); c++) {
    const stiffness = address(carrier(c), Carrier.Stiffness);
    if (stiffness !== 0) put(weights(), c, max(ABSENT, Math.log(get(stiffness, lane))));
  }
}

function pivot(entering: i32, coordinate: i32): void {
  const n = convexCount();
  const lead = coefficients(entering);
  for (let c = 0; c < carrierCount(); c++) {
    const other = coefficients(c);
    if (c === entering || get(other, coordinate) === 0) continue;
    const factor = get(other, coordinate) / get(lead, coordinate);
    for (let j = 0; j < n; j++) {
      const rest = get(other, j) - factor * get(lead, j);
      put(other, j, abs(rest) < DROP_TOLERANCE ? 0 : rest);
    }
    put(other, coordinate, factor);
  }
  clear(lead, n);
  put(lead, coordinate, 1);
  putIndex(dense(DenseArray.BasisCarrier), coordinate, entering);
}

/** Exchanges carriers until none outweighs a basis vector that it is made of. */
export function switchBasis(lane: i32): void {
  weigh(lane);
  for (let exchanged = true; exchanged; ) {
    exchanged = false;
    for (let c = 0; c < unitCarrier(0); c++) {
      if (!(get(weights(), c) > NEVER_BASIC)) continue;
      let lightest = -1;
      let weight = get(weights(), c) - HYSTERESIS;
      for (let j = 0; j < convexCount(); j++) {
        if (get(coefficients(c), j) === 0 || !(leaderWeight(j) < weight)) continue;
        lightest = j;
        weight = leaderWeight(j);
      }
      if (lightest < 0) continue;
      pivot(c, lightest);
      exchanged = true;
    }
  }
}

/** Whether any amount can count in this coordinate's balance with the sign of `total`. If none can, it has no solution. */
export function canHold(coordinate: i32, total: f64): bool {
  for (let c = 0; c < unitCarrier(0); c++) {
    const coefficient = get(coefficients(c), coordinate) * Math.sign(total);
    const signed = address(carrier(c), Carrier.Stiffness) !== 0;
    if (isLive(c) && (coefficient > 0 || (signed && coefficient < 0))) return true;
  }
  return false;
}
