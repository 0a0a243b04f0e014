// Short names for the records and rows of the kinetic reactions. An offset v picks a pair of lanes from a row.
import { Plan } from "../layout";
import { get, put } from "../math/array";
import { add, choose, conditionOf, PAIR, ROW, read, row, splat, sub, write } from "../math/lanes";
import { copyLanes } from "../math/rows";
import { address, count, flag, item, size, table } from "../plan";
import { KineticRow, Reaction, ReactionRow, Vector, Workspace } from "./records";

export function reactionCount(): i32 {
  return size(table(Plan.Reactions));
}

export function reactionAt(index: i32): usize {
  return item(table(Plan.Reactions), index, Reaction.Width);
}

/** The dissolved totals, water's last, and then the probes. */
export function observableCount(): i32 {
  return count(Plan.ComponentCount) + 1 + count(Plan.ProbeCount);
}

export function work(slot: Workspace): usize {
  return address(table(Plan.KineticWork), slot);
}

/** Whether the laws are rate programs, each with a tolerance of its own. */
export function statesTolerances(): bool {
  return flag(table(Plan.KineticWork), Workspace.StatesTolerances);
}

/** The first row of a `Vector` or an `EulerVector`. */
export function vector(which: i32): usize {
  return row(work(Workspace.Vectors), which * reactionCount());
}

/** Its row for reaction q. */
export function entry(which: i32, q: i32): usize {
  return row(vector(which), q);
}

export function laneRow(which: KineticRow): usize {
  return row(table(Plan.KineticRows), which);
}

export function ofLane(which: KineticRow, lane: i32): f64 {
  return get(laneRow(which), lane);
}

export function setOfLane(which: KineticRow, lane: i32, to: f64): void {
  put(laneRow(which), lane, to);
}

export function rowOf(q: i32, which: ReactionRow): usize {
  return row(address(reactionAt(q), Reaction.Rows), which);
}

export function extentOf(q: i32): usize {
  return rowOf(q, ReactionRow.Extent);
}

/** mol/kgw of its mineral at the present extent. */
export function amountLeft(q: i32, v: usize): v128 {
  return sub(read(entry(Vector.Available, q) + v), read(extentOf(q) + v));
}

/** The same for one lane. */
export function mineralLeft(q: i32, lane: i32): f64 {
  return get(entry(Vector.Available, q), lane) - get(extentOf(q), lane);
}

/** mol/kgw by which the reaction has advanced from its base. */
export function progress(q: i32, v: usize): v128 {
  return sub(read(extentOf(q) + v), read(entry(Vector.Base, q) + v));
}

/** Where the reaction's area vanishes with its mineral. */
export function shrinks(q: i32, v: usize): v128 {
  if (!flag(reactionAt(q), Reaction.AreaDependent)) return splat(0);
  return f64x2.eq(read(address(reactionAt(q), Reaction.AreaFloor) + v), splat(0));
}

/** Moves the extents of some lanes by `Vector.Step`. A mineral that runs out ends at exactly zero. */
export function advance(lanes: i32): void {
  for (let q = 0; q < reactionCount(); q++) {
    const extents = extentOf(q);
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const step = read(entry(Vector.Step, q) + v);
      const spent = f64x2.ge(step, amountLeft(q, v));
      const next = choose(spent, read(entry(Vector.Available, q) + v), add(read(extents + v), step));
      write(extents + v, choose(conditionOf(lanes, v), next, read(extents + v)));
    }
  }
}

/** Sets the extents of some lanes to a vector. */
export function setExtents(from: Vector, lanes: i32): void {
  for (let q = 0; q < reactionCount(); q++) copyLanes(extentOf(q), entry(from, q), 1, lanes);
}

export function saveExtents(to: Vector, lanes: i32): void {
  for (let q = 0; q < reactionCount(); q++) copyLanes(entry(to, q), extentOf(q), 1, lanes);
}

export function copyVector(to: i32, from: i32, lanes: i32): void {
  copyLanes(vector(to), vector(from), reactionCount(), lanes);
}
