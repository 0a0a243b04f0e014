// A start that uses no earlier solution: an ideal solution, with no species above its components' totals and no phase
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

function supply(b: i32, lane: i32): f64 {
  return get(row(table(Plan.Supplies), b), lane);
}

function unknownOf(b: i32): i32 {
  return int(balance(b), Balance.Unknown);
}

/** The most of a carrier that the supply of balance b could make. */
function mostFrom(b: i32, carrier: i32, lane: i32): f64 {
  return supply(b, lane) / get(coefficients(carrier), unknownOf(b));
}

/** The balance of the carrier's limiting component among those that can be lowered at will, or −1. */
function limitingBalance(carrier: i32, lane: i32): i32 {
  let found = -1;
  let least = Infinity;
  for (let b = 0; b < balanceCount(); b++) {
    const k = unknownOf(b);
    if (k < 0 || !flag(balance(b), Balance.Maskable) || get(coefficients(carrier), k) <= 0) continue;
    if (mostFrom(b, carrier, lane) >= least) continue;
    least = mostFrom(b, carrier, lane);
    found = b;
  }
  return found;
}

function lower(carrier: i32, k: i32, lane: i32, excess: f64): void {
  addTo(address(unknown(k), Unknown.Row), lane, -excess / get(coefficients(carrier), k));
}

function lowerSpecies(lane: i32): void {
  evaluateSpecies();
  for (let i = 0; i < count(Plan.SpeciesCount); i++) {
    const b = limitingBalance(i, lane);
    if (b < 0 || isMasked(unknownOf(b), lane)) continue;
    const excess = get(row(table(Plan.LnAmounts), i), lane) - Math.log(mostFrom(b, i, lane));
    if (!(excess > 1)) continue;
    lower(i, unknownOf(b), lane, excess);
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
      const b = limitingBalance(int(member, Member.Carrier), lane);
      const excess = value(member, Member.LnOmega, lane) + (memberCount(phase) > 1 ? 5 : 1);
      if (b >= 0 && !isMasked(unknownOf(b), lane) && excess > 0)
        lower(int(member, Member.Carrier), unknownOf(b), lane, excess);
    }
  }
}

/** `shift` is added to the ln activities that no total determines, such as those of H⁺ and e⁻. */
export function coldStart(lane: i32, shift: f64): void {
  resetBasis();
  for (let k = 0; k < unknownCount(); k++) {
    const free = k < convexCount() && !flag(unknown(k), Unknown.Logarithmic);
    if (!isMasked(k, lane))
      setValue(unknown(k), Unknown.Row, lane, real(unknown(k), Unknown.Cold) + (free ? shift : 0));
  }
  for (let b = 0; b < balanceCount(); b++) {
    const k = unknownOf(b);
    if (k < 0 || !flag(balance(b), Balance.Maskable) || value(unknown(k), Unknown.Row, lane) < ABSENT_BELOW) continue;
    setValue(unknown(k), Unknown.Row, lane, min(Math.log(supply(b, lane)), LN_HIGHEST));
  }
  for (let p = 0; p < phaseCount(); p++) {
    if (int(phaseAt(p), Phase.Kind) !== PhaseKind.Reservoir) setValue(phaseAt(p), Phase.Active, lane, 0);
  }
  lowerSpecies(lane);
  lowerPhases(lane);
}
