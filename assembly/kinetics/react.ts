// What the kernel's entry points ask of the kinetic reactions.
import { LANES, Plan } from "../layout";
import { combine } from "../math/programs";
import { setMolalities } from "../nodes/partition";
import { flag, real, table } from "../plan";
import { RELATIVE_TOLERANCE } from "./euler-steps";
import { extrapolate } from "./extrapolation";
import { integrate } from "./integrate";
import { observeRates } from "./rate-laws";
import { setOfLane, statesTolerances } from "./reactions";
import { KineticRow, Workspace } from "./records";
import { thetaStep } from "./theta-step";

export { respondWithKinetics } from "./extent-system";
export { reactionCount } from "./reactions";

/** Runs the lanes through `dt` seconds, with error control if `theta` is negative. Returns those that got there. */
export function react(lanes: i32, dt: f64, theta: f64): i32 {
  if (theta >= 0) return thetaStep(lanes, dt, theta);
  for (let lane = 0; lane < LANES; lane++) setOfLane(KineticRow.TimeLeft, lane, dt);
  if (!statesTolerances()) return integrate(lanes, dt, real(table(Plan.KineticWork), Workspace.Tolerance));
  const finished = flag(table(Plan.KineticWork), Workspace.ReadsClock) ? 0 : integrate(lanes, dt, RELATIVE_TOLERANCE);
  return finished === lanes ? lanes : finished | extrapolate(lanes & ~finished, dt);
}

/** The rates and areas of a batch as it stands, for output. Its species must have been evaluated. */
export function observeReactions(lanes: i32): void {
  setMolalities(table(Plan.Mobile));
  combine(table(Plan.ProbeProgram));
  observeRates(lanes);
}
