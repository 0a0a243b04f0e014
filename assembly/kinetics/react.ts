// What the kernel's entry points ask of the kinetic reactions.
import { LANES, Plan } from "../layout";
import { has } from "../math/lanes";
import { combine } from "../math/programs";
import { setMolalities } from "../nodes/partition";
import { table } from "../plan";
import { extrapolate } from "./extrapolation";
import { integrate, thetaStep } from "./integrate";
import { observeRates, work } from "./rates";
import { Workspace } from "./records";

export { respondWithKinetics } from "./extent-system";
export { reactionCount } from "./rates";

/** Runs the lanes through `dt` seconds, with error control if `theta` is negative. Returns those that got there. */
export function react(lanes: i32, dt: f64, theta: f64): i32 {
  if (theta >= 0) return thetaStep(lanes, dt, theta);
  return work(Workspace.EulerArrays) !== 0 ? extrapolate(lanes, dt) : integrate(lanes, dt);
}

/** The rates and areas of a batch as it stands, for output. Its species must have been evaluated. */
export function observeReactions(lanes: i32): void {
  setMolalities(table(Plan.Mobile));
  combine(table(Plan.ProbeProgram));
  for (let lane = 0; lane < LANES; lane++) if (has(lanes, lane)) observeRates(lane);
}
