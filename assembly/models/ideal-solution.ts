// An ideal solid solution: its Ω is the sum of its members', and each member's mole fraction is its part of that sum.
import { memberCount, setValue } from "../equilibrium/tables";
import { Phase } from "../layout";
import { lnOmega, setMixingCurvature, setShare } from "./mixing";

export function idealSolution(phase: usize, lane: i32): void {
  let largest = -Infinity;
  for (let k = 0; k < memberCount(phase); k++) largest = max(largest, lnOmega(phase, k, lane));
  let sum: f64 = 0;
  for (let k = 0; k < memberCount(phase); k++) sum += Math.exp(lnOmega(phase, k, lane) - largest);
  const saturation = largest + Math.log(sum);
  setValue(phase, Phase.Saturation, lane, saturation);
  for (let k = 0; k < memberCount(phase); k++) setShare(phase, k, lane, lnOmega(phase, k, lane) - saturation);
  setMixingCurvature(phase, lane, 1);
}
