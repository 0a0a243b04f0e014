// The rates and their Jacobian by the extents. The equilibrium's response to each extent comes from the factors of its own
// Jacobian, which is the same as eliminating its unknowns from the joint system.
import { equilibrate } from "../equilibrium/equilibrate";
import { clearPush, prepareResponses, push, respond } from "../equilibrium/sensitivities";
import { phaseCount } from "../equilibrium/tables";
import { evaluateWarmStart, pushResiduals } from "../equilibrium/warm-start";
import { Coefficient, Plan } from "../layout";
import { clearRows, copyRows, row, splat, writeRow } from "../math/lanes";
import { combine } from "../math/programs";
import { addProduct, addScaled } from "../math/rows";
import { setMolalities, updateObservables } from "../nodes/partition";
import { address, count, int, item, real, size, table } from "../plan";
import { evaluateLaws, gradientOf } from "./rate-laws";
import { entry, observableCount, reactionAt, reactionCount, work } from "./reactions";
import { Reaction, Vector, Workspace } from "./records";

/** The totals, and what supplies each component, at the current extents. */
export function updateTotals(): void {
  combine(table(Plan.KineticTotalProgram));
  combine(table(Plan.SupplyProgram));
}

/** Brings the lanes to equilibrium at their extents, and returns those that have one. */
export function equilibrateAtExtents(lanes: i32): i32 {
  updateTotals();
  const solved = equilibrate(lanes);
  updateObservables();
  return solved;
}

/** The rows of the observables' derivatives by extent r. */
export function responseTo(r: i32): usize {
  return row(table(Plan.Responses), (r + 1) * observableCount());
}

/** Those of the amounts of the phases at equilibrium. */
export function phaseResponseTo(r: i32): usize {
  return row(work(Workspace.PhaseResponses), r * phaseCount());
}

/** How the observables of every lane respond to each extent, at the last equilibrium. */
export function respondToExtents(): void {
  prepareResponses();
  for (let r = 0; r < reactionCount(); r++) {
    const releases = address(reactionAt(r), Reaction.Releases);
    clearPush();
    for (let k = 0; k < size(releases); k++) {
      const release = item(releases, k, Coefficient.Width);
      push(int(release, Coefficient.Index), real(release, Coefficient.Value));
    }
    respond();
    copyRows(responseTo(r), table(Plan.Responses), observableCount());
    copyRows(phaseResponseTo(r), row(table(Plan.Steps), count(Plan.ConvexCount)), phaseCount());
    const own = int(reactionAt(r), Reaction.ExtentProbe);
    if (own !== 0) writeRow(row(responseTo(r), own), splat(1), splat(1), splat(1), splat(1));
  }
}

/** Puts in the row `out` the change of rate q, given those of the observables in the rows at `response`. */
export function rateChange(out: usize, q: i32, response: usize): void {
  const reads = address(reactionAt(q), Reaction.Reads);
  const gradient = gradientOf(q);
  clearRows(out, 1);
  for (let k = 0; k < size(reads); k++) {
    const o = int(item(reads, k, 1), 0);
    inline.always(addProduct(out, row(gradient, o), row(response, o)));
  }
}

/** Puts in the row `out` the change of observable o along the vector at `extents`. */
export function observableChange(out: usize, o: i32, extents: usize): void {
  const stride = row(0, observableCount());
  let response = row(responseTo(0), o);
  clearRows(out, 1);
  for (let r = 0, n = reactionCount(); r < n; r++, response += stride) addProduct(out, response, row(extents, r));
}

/** The derivative of rate q by extent r. That through its own mineral is apart, in `Vector.OwnSlope`. */
export function jacobianAt(q: i32, r: i32): usize {
  return row(work(Workspace.Jacobian), q * reactionCount() + r);
}

/** The laws and their Jacobian, given the responses. */
export function lineariseLaws(lanes: i32): void {
  evaluateLaws(lanes, true);
  for (let q = 0; q < reactionCount(); q++)
    for (let r = 0; r < reactionCount(); r++) rateChange(jacobianAt(q, r), q, responseTo(r));
}

/** The responses, the laws and their Jacobian, at the last equilibrium. */
export function linearise(lanes: i32): void {
  respondToExtents();
  lineariseLaws(lanes);
}

/**
 * The same at the warm start, which need not be an equilibrium of the present totals. The laws are those that Newton's step on
 * the equilibrium would lead to, so a step of the extents from them is that of the joint system.
 */
export function lineariseAtWarmStart(lanes: i32): void {
  updateTotals();
  evaluateWarmStart(lanes);
  combine(table(Plan.PartitionProgram));
  setMolalities(table(Plan.Dissolved));
  combine(table(Plan.ProbeProgram));
  linearise(lanes);
  pushResiduals();
  respond();
  for (let q = 0; q < reactionCount(); q++) {
    rateChange(entry(Vector.Result, q), q, table(Plan.Responses));
    addScaled(entry(Vector.Law, q), 1, entry(Vector.Result, q), 1);
  }
}
