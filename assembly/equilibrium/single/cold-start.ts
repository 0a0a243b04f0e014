// A start that owes nothing to the past: an ideal solution, with no species above its components' totals and no phase
// above saturation.

import { ABSENT_BELOW, Balance, Member, Phase, PhaseKind, Plan, Unknown } from "../../layout";
import { addTo, get } from "../../math/array";
import { row } from "../../math/lanes";
import { address, count, flag, int, real, table } from "../../plan";
import { evaluatePhases, evaluateSpecies } from "../evaluate";
import {
  balance,
  balanceCount,
  memberAt,
  memberCount,
  phaseAt,
  phaseCount,
  setValue,
  unknown,
  unknownCount,
  value,
} from "../tables";
import { coefficients, convexCount, resetBasis } from "./basis";
import { isMasked } from "./totals";

/** No activity starts above this logarithm. */
const LN_HIGHEST: f64 = -2;

/** Set by `scarcest`: ln of the most of the carrier that this component could make. */
let lnRoom: f64 = 0;

function supply(b: i32, lane: i32): f64 {
  return get(row(table(Plan.Supplies), b), lane);
}

/** The unknown of the carrier's scarcest component among those that can be lowered at will, or −1. */
function scarcest(carrier: i32, lane: i32): i32 {
  let found = -1;
  let least = Infinity;
  for (let b = 0; b < balanceCount(); b++) {
    const k = int(balance(b), Balance.Unknown);
    if (k < 0 || !flag(balance(b), Balance.Maskable) || get(coefficients(carrier), k) <= 0) continue;
    if (supply(b, lane) / get(coefficients(carrier), k) >= least) continue;
    least = supply(b, lane) / get(coefficients(carrier), k);
    found = k;
  }
  lnRoom = Math.log(least);
  return found;
}

function lower(carrier: i32, k: i32, lane: i32, excess: f64): void {
  addTo(address(unknown(k), Unknown.Row), lane, -excess / get(coefficients(carrier), k));
}

function lowerSpecies(lane: i32): void {
  evaluateSpecies();
  for (let i = 0; i < count(Plan.SpeciesCount); i++) {
    const k = scarcest(i, lane);
    const excess = get(row(table(Plan.LnAmounts), i), lane) - lnRoom;
    if (k < 0 || isMasked(k, lane) || !(excess > 1)) continue;
    lower(i, k, lane, excess);
    evaluateSpecies();
  }
}

function lowerPhases(lane: i32): void {
  for (let p = 0; p < phaseCount(); p++) {
    const phase = phaseAt(p);
    if (int(phase, Phase.Kind) === PhaseKind.Reservoir) continue;
    for (let m = 0; m < memberCount(phase); m++) {
      evaluatePhases(0);
      const member = memberAt(phase, m);
      const k = scarcest(int(member, Member.Carrier), lane);
      const excess = value(member, Member.LnOmega, lane) + (memberCount(phase) > 1 ? 5 : 1);
      if (k >= 0 && !isMasked(k, lane) && excess > 0) lower(int(member, Member.Carrier), k, lane, excess);
    }
  }
}

/** `shift` moves the unknowns that no total can place, such as pH, for another try. */
export function coldStart(lane: i32, shift: f64): void {
  resetBasis();
  for (let k = 0; k < unknownCount(); k++) {
    const free = k < convexCount() && !flag(unknown(k), Unknown.Logarithmic);
    if (!isMasked(k, lane))
      setValue(unknown(k), Unknown.Row, lane, real(unknown(k), Unknown.Cold) + (free ? shift : 0));
  }
  for (let b = 0; b < balanceCount(); b++) {
    const k = int(balance(b), Balance.Unknown);
    if (k < 0 || !flag(balance(b), Balance.Maskable) || value(unknown(k), Unknown.Row, lane) < ABSENT_BELOW) continue;
    setValue(unknown(k), Unknown.Row, lane, min(Math.log(supply(b, lane)), LN_HIGHEST));
  }
  for (let p = 0; p < phaseCount(); p++) {
    if (int(phaseAt(p), Phase.Kind) !== PhaseKind.Reservoir) setValue(phaseAt(p), Phase.Active, lane, 0);
  }
  lowerSpecies(lane);
  lowerPhases(lane);
}
