// Phases of several members, one lane at a time. Each is a convex constraint on the members' ln Ω: given those, it has
// one composition and one saturation, and its amount is the constraint's multiplier.

// A model reads the members' ln Ω, and writes the phase's saturation, the members' shares and their curvature.
import { memberAt, memberCount, phaseAt, phaseCount, setValue, value } from "../equilibrium/tables";
import { Member, Phase, PhaseKind } from "../layout";
import { int } from "../plan";
import { binaryBranch, setBranch } from "./binary-solution";
import { gasPhase } from "./gas-phase";
import { idealSolution } from "./ideal-solution";

export { exertedPressure, startsWithLiquid } from "./gas-phase";

/** A lane's conditions have changed, and with them the compositions at which branches end. */
export function setMixtureConditions(lane: i32): void {
  for (let p = 0; p < phaseCount(); p++) {
    const kind = int(phaseAt(p), Phase.Kind);
    if (kind === PhaseKind.FirstBranch || kind === PhaseKind.SecondBranch) setBranch(phaseAt(p), lane);
  }
}

export function evaluateMixture(phase: usize, lane: i32): void {
  const kind = int(phase, Phase.Kind);
  if (kind === PhaseKind.Ideal) idealSolution(phase, lane);
  else if (kind === PhaseKind.Gas) gasPhase(phase, lane);
  else binaryBranch(phase, lane);
  setValue(phase, Phase.Residual, lane, value(phase, Phase.Active, lane) * value(phase, Phase.Saturation, lane));
  for (let k = 0; k < memberCount(phase); k++) {
    setValue(memberAt(phase, k), Member.Fixed, lane, value(memberAt(phase, k), Member.Start, lane));
  }
}
