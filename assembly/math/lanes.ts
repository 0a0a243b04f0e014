// Rows: one f64 for each node of a batch, worked on two lanes at a time.
import { LANES, ROW_BYTES } from "../layout";

export const ROW: usize = ROW_BYTES;
/** Bytes in one vector of a row. */
export const PAIR: usize = 16;
/** A set of lanes is a bit mask. */
export const ALL_LANES: i32 = (1 << LANES) - 1;

/** In the checked build, stops on an address that is no row's, such as that of a table which the plan lacks. */
export function checkRow(at: usize): void {
  assert(at !== 0 && at % sizeof<f64>() === 0);
}

export function row(first: usize, index: i32): usize {
  assert(index >= 0);
  return first + (index as usize) * ROW;
}

export function read(at: usize): v128 {
  checkRow(at);
  return v128.load(at);
}

export function write(at: usize, value: v128): void {
  checkRow(at);
  v128.store(at, value);
}

export function increase(at: usize, value: v128): void {
  write(at, f64x2.add(read(at), value));
}

export function splat(value: f64): v128 {
  return f64x2.splat(value);
}

/** Both lanes take an element of an array of f64. */
export function splatFrom(array: usize, index: i32): v128 {
  return v128.load64_splat(array + index * sizeof<f64>());
}

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

export function times(factor: f64, a: v128): v128 {
  return f64x2.mul(f64x2.splat(factor), a);
}

/** a × b + c. */
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

/** Keeps a NaN in `a`. */
export function clamp(a: v128, low: f64, high: f64): v128 {
  return f64x2.pmin(f64x2.pmax(a, splat(low)), splat(high));
}

export function choose(condition: v128, yes: v128, no: v128): v128 {
  return v128.bitselect(yes, no, condition);
}

export function isPositive(a: v128): v128 {
  return f64x2.gt(a, splat(0));
}

/** The lanes for which `condition` holds, given the offset of its vector in the row. */
export function lanesOf(condition: v128, offset: usize): i32 {
  return i64x2.bitmask(condition) << ((offset >> 3) as i32);
}

/** The four conditions that a pair of lanes can have. */
const CONDITIONS = memory.data<i64>([0, 0, -1, 0, 0, -1, -1, -1], PAIR as i32);

/** The inverse of `lanesOf`. */
export function conditionOf(lanes: i32, offset: usize): v128 {
  return v128.load(CONDITIONS + ((lanes >> ((offset >> 3) as i32)) & 3) * PAIR);
}

/** Writes those of the pair of lanes at `offset` that are among `lanes`. The others may belong to another thread. */
export function writeLanes(at: usize, value: v128, lanes: i32, offset: usize): void {
  const pair = (lanes >> ((offset >> 3) as i32)) & 3;
  if (pair === 3) write(at, value);
  else if (pair === 1) v128.store64_lane(at, value, 0);
  else if (pair === 2) v128.store64_lane(at + sizeof<f64>(), value, 1);
}

export function has(lanes: i32, lane: i32): bool {
  assert(lane >= 0 && lane < LANES);
  return ((lanes >> lane) & 1) !== 0;
}

export function writeRow(target: usize, a: v128, b: v128, c: v128, d: v128): void {
  checkRow(target);
  v128.store(target, a);
  v128.store(target, b, 16);
  v128.store(target, c, 32);
  v128.store(target, d, 48);
}

export function copyRow(to: usize, from: usize): void {
  writeRow(to, v128.load(from), v128.load(from, 16), v128.load(from, 32), v128.load(from, 48));
}

export function copyRows(to: usize, from: usize, rows: i32): void {
  for (let k = 0; k < rows; k++) copyRow(row(to, k), row(from, k));
}

export function clearRows(first: usize, rows: i32): void {
  for (let k = 0; k < rows; k++) writeRow(row(first, k), splat(0), splat(0), splat(0), splat(0));
}
