// Phases of several members, one lane at a time. Each is a convex constraint on the members' ln Ω: given those, it has
// one composition and one saturation, and its amount is the constraint's multiplier.

import { STANDARD_TEMPERATURE, ZERO_CELSIUS } from "../constants";
import { ABSENT, GasArray, Member, Phase, PhaseKind, Plan } from "../layout";
import { get, put } from "../math/array";
import { row } from "../math/lanes";
import {
  composition,
  lnFirstLambda,
  lnSecondLambda,
  NO_GAP,
  secondFraction,
  spinodal,
  stability,
} from "../models/guggenheim";
import {
  gasArray,
  gasAtFugacities,
  gasResponse,
  pressure,
  setGasTemperature,
  thermalPressure,
} from "../models/peng-robinson";
import { address, int, real, table } from "../plan";
import { memberAt, memberCount, setValue, value } from "./tables";

function kelvin(lane: i32): f64 {
  return get(table(Plan.Temperature), lane) + ZERO_CELSIUS;
}

function guggenheim(phase: usize, slot: Phase, lane: i32): f64 {
  return (real(phase, slot) * STANDARD_TEMPERATURE) / kelvin(lane);
}

function lnOmega(phase: usize, k: i32, lane: i32): f64 {
  return value(memberAt(phase, k), Member.LnOmega, lane);
}

function amount(phase: usize, lane: i32): f64 {
  return value(phase, Phase.Active, lane) * max(0, value(phase, Phase.Offset, lane) + value(phase, Phase.Change, lane));
}

function setCurvature(phase: usize, k: i32, l: i32, lane: i32, to: f64): void {
  put(row(address(phase, Phase.Curvature), k * memberCount(phase) + l), lane, to);
}

function share(phase: usize, k: i32, lane: i32): f64 {
  return value(memberAt(phase, k), Member.Share, lane);
}

function setShare(phase: usize, k: i32, lane: i32, lnShare: f64): void {
  const member = memberAt(phase, k);
  setValue(member, Member.LnShare, lane, lnShare);
  setValue(member, Member.Share, lane, value(phase, Phase.Active, lane) * Math.exp(lnShare));
  setValue(member, Member.Moving, lane, amount(phase, lane) * share(phase, k, lane));
}

/** `softness` × amount × (diag x − x xᵀ). */
function setMixingCurvature(phase: usize, lane: i32, softness: f64): void {
  const n = memberCount(phase);
  const weight = softness * amount(phase, lane);
  for (let k = 0; k < n; k++) {
    let diagonal: f64 = 0;
    for (let l = 0; l < n; l++) {
      if (l === k) continue;
      const entry = weight * share(phase, k, lane) * share(phase, l, lane);
      setCurvature(phase, k, l, lane, -entry);
      diagonal += entry;
    }
    setCurvature(phase, k, k, lane, diagonal);
  }
}

function idealSolution(phase: usize, lane: i32): void {
  let largest = -Infinity;
  for (let k = 0; k < memberCount(phase); k++) largest = max(largest, lnOmega(phase, k, lane));
  let sum: f64 = 0;
  for (let k = 0; k < memberCount(phase); k++) sum += Math.exp(lnOmega(phase, k, lane) - largest);
  const saturation = largest + Math.log(sum);
  setValue(phase, Phase.Saturation, lane, saturation);
  for (let k = 0; k < memberCount(phase); k++) setShare(phase, k, lane, lnOmega(phase, k, lane) - saturation);
  setMixingCurvature(phase, lane, 1);
}

/** Finds where a branch ends at the lane's temperature. */
export function setBranch(phase: usize, lane: i32): void {
  const end: f64 = int(phase, Phase.Kind) === PhaseKind.FirstBranch ? 0 : 1;
  setValue(
    phase,
    Phase.Bound,
    lane,
    spinodal(end, guggenheim(phase, Phase.A0, lane), guggenheim(phase, Phase.A1, lane)),
  );
}

/** One side of a miscibility gap. Inside the gap both sides are saturated, which is the common tangent. */
function branch(phase: usize, lane: i32): void {
  const first = int(phase, Phase.Kind) === PhaseKind.FirstBranch;
  const a0 = guggenheim(phase, Phase.A0, lane);
  const a1 = guggenheim(phase, Phase.A1, lane);
  const bound = value(phase, Phase.Bound, lane);
  const exists = first || bound !== NO_GAP;
  const difference = lnOmega(phase, 1, lane) - lnOmega(phase, 0, lane);
  const s = exists ? composition(difference, a0, a1, first ? -NO_GAP : bound, first ? bound : NO_GAP) : 0;
  const x2 = secondFraction(s);
  const lnX2 = min(s, 0) - Math.log1p(Math.exp(-abs(s)));
  const lnX1 = min(-s, 0) - Math.log1p(Math.exp(-abs(s)));
  const ofFirst = lnOmega(phase, 0, lane) - lnX1 - lnFirstLambda(x2, a0, a1);
  const ofSecond = lnOmega(phase, 1, lane) - lnX2 - lnSecondLambda(x2, a0, a1);
  setValue(phase, Phase.Saturation, lane, exists ? (1 - x2) * ofFirst + x2 * ofSecond : ABSENT);
  setShare(phase, 0, lane, lnX1);
  setShare(phase, 1, lane, lnX2);
  setMixingCurvature(phase, lane, s === bound ? 0 : 1 / stability(x2, a0, a1));
}

/** A bubble is saturated when the gas exerts its pressure; a rigid space holds whatever density the fugacities give. */
function gas(phase: usize, lane: i32): void {
  const n = memberCount(phase);
  const bubblePressure = get(table(Plan.GasPressure), lane);
  const volume = get(table(Plan.GasSpace), lane);
  setGasTemperature(kelvin(lane));
  for (let k = 0; k < n; k++) put(gasArray(GasArray.LnFugacity), k, lnOmega(phase, k, lane));
  gasAtFugacities();
  const bubble = bubblePressure > 0 && pressure > 0;
  setValue(phase, Phase.Saturation, lane, bubble ? Math.log(pressure / bubblePressure) : ABSENT);
  // The shares of a bubble are ∂saturation/∂ln f: the mole fractions over Z.
  const scale = bubble ? thermalPressure / pressure : volume;
  const extent = bubble ? amount(phase, lane) : 1;
  for (let k = 0; k < n; k++) {
    setShare(phase, k, lane, scale > 0 ? get(gasArray(GasArray.LnDensity), k) + Math.log(scale) : ABSENT);
    setValue(memberAt(phase, k), Member.Moving, lane, extent * scale * get(gasArray(GasArray.Density), k));
  }
  for (let l = 0; l < n; l++) {
    gasResponse(l);
    for (let k = 0; k < n; k++) {
      const response = get(gasArray(GasArray.Step), k) - (bubble ? share(phase, l, lane) : 0);
      setCurvature(phase, k, l, lane, value(memberAt(phase, k), Member.Moving, lane) * response);
    }
  }
}

export function evaluateMixture(phase: usize, lane: i32): void {
  const kind = int(phase, Phase.Kind);
  if (kind === PhaseKind.Ideal) idealSolution(phase, lane);
  else if (kind === PhaseKind.Gas) gas(phase, lane);
  else branch(phase, lane);
  setValue(phase, Phase.Residual, lane, value(phase, Phase.Active, lane) * value(phase, Phase.Saturation, lane));
  for (let k = 0; k < memberCount(phase); k++) {
    setValue(memberAt(phase, k), Member.Fixed, lane, value(memberAt(phase, k), Member.Start, lane));
  }
}
