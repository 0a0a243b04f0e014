// A non-ideal binary solid solution. It is two phases, one for each side of its miscibility gap.
import { STANDARD_TEMPERATURE } from "../constants";
import { setValue, value } from "../equilibrium/tables";
import { ABSENT, Phase, PhaseKind } from "../layout";
import { int, real } from "../plan";
import { composition, lnFirstLambda, lnSecondLambda, NO_GAP, secondFraction, spinodal, stability } from "./guggenheim";
import { kelvin, lnOmega, setMixingCurvature, setShare } from "./mixing";

function guggenheim(phase: usize, slot: Phase, lane: i32): f64 {
  return (real(phase, slot) * STANDARD_TEMPERATURE) / kelvin(lane);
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
export function binaryBranch(phase: usize, lane: i32): void {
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
