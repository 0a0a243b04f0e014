// What the models of mixtures read from a phase's rows, and write to them, one lane at a time.
import { ZERO_CELSIUS } from "../constants";
import { memberAt, memberCount, setValue, value } from "../equilibrium/tables";
import { Member, Phase, Plan } from "../layout";
import { get, put } from "../math/array";
import { row } from "../math/lanes";
import { address, table } from "../plan";

export function kelvin(lane: i32): f64 {
  return get(table(Plan.Temperature), lane) + ZERO_CELSIUS;
}

export function lnOmega(phase: usize, k: i32, lane: i32): f64 {
  return value(memberAt(phase, k), Member.LnOmega, lane);
}

export function amount(phase: usize, lane: i32): f64 {
  return value(phase, Phase.Active, lane) * max(0, value(phase, Phase.Offset, lane) + value(phase, Phase.Change, lane));
}

export function curvature(phase: usize, k: i32, l: i32, lane: i32): f64 {
  return get(row(address(phase, Phase.Curvature), k * memberCount(phase) + l), lane);
}

export function setCurvature(phase: usize, k: i32, l: i32, lane: i32, to: f64): void {
  put(row(address(phase, Phase.Curvature), k * memberCount(phase) + l), lane, to);
}

export function share(phase: usize, k: i32, lane: i32): f64 {
  return value(memberAt(phase, k), Member.Share, lane);
}

export function setShare(phase: usize, k: i32, lane: i32, lnShare: f64): void {
  const member = memberAt(phase, k);
  setValue(member, Member.LnShare, lane, lnShare);
  setValue(member, Member.Share, lane, value(phase, Phase.Active, lane) * Math.exp(lnShare));
  setValue(member, Member.Moving, lane, amount(phase, lane) * share(phase, k, lane));
}

/** `softness` × amount × (diag x − x xᵀ). */
export function setMixingCurvature(phase: usize, lane: i32, softness: f64): void {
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
