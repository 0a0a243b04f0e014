// Short names for the records and rows that the solvers share.
import { Balance, LANES, Member, Mode, Phase, Plan, Unknown } from "../layout";
import { get, put } from "../math/array";
import { row } from "../math/lanes";
import { address, count, int, item, size, table } from "../plan";

export function unknownCount(): i32 {
  return size(table(Plan.Unknowns));
}

export function unknown(index: i32): usize {
  return item(table(Plan.Unknowns), index, Unknown.Width);
}

export function balanceCount(): i32 {
  return size(table(Plan.Balances));
}

export function balance(index: i32): usize {
  return item(table(Plan.Balances), index, Balance.Width);
}

/** Whether the mass of water is an unknown. */
export function waterVaries(): bool {
  return count(Plan.Mode) === Mode.Batch || count(Plan.Mode) === Mode.Carried;
}

/** The row, among those from `rows`, of the balance of basis entry b. */
export function balanceRow(rows: Plan, b: i32): usize {
  return row(table(rows), int(balance(b), Balance.Unknown));
}

export function phaseCount(): i32 {
  return size(table(Plan.Phases));
}

export function phaseAt(index: i32): usize {
  return item(table(Plan.Phases), index, Phase.Width);
}

export function memberCount(phase: usize): i32 {
  return size(address(phase, Phase.Members));
}

export function memberAt(phase: usize, index: i32): usize {
  return item(address(phase, Phase.Members), index, Member.Width);
}

/** The first unknown after the convex ones and the phases. */
export function firstSlowUnknown(): i32 {
  return count(Plan.ConvexCount) + phaseCount();
}

/** One lane of the row that a record's slot points to. */
export function value(record: usize, slot: i32, lane: i32): f64 {
  assert(lane < LANES);
  return get(address(record, slot), lane);
}

export function setValue(record: usize, slot: i32, lane: i32, to: f64): void {
  assert(lane < LANES);
  put(address(record, slot), lane, to);
}
