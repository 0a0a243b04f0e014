// The mesh that this instance works on. Every matrix shares one pattern, which includes the fill of its factors.
// A vector holds `stride` f64 for each node: its components, then a zero if their number is odd.
import { getIndex } from "../math/array";

export let count: i32 = 0;
export let size: i32 = 0;
export let stride: i32 = 0;
let rowStarts: usize = 0;
let diagonals: usize = 0;
let columns: usize = 0;

/** The pattern is in compressed rows of i32, with sorted columns and the place of each row's diagonal. */
export function setMesh(nodes: i32, components: i32, rowStartsAt: usize, diagonalsAt: usize, columnsAt: usize): void {
  count = nodes;
  size = components;
  stride = even(components);
  rowStarts = rowStartsAt;
  diagonals = diagonalsAt;
  columns = columnsAt;
}

export function even(n: i32): i32 {
  return (n + 1) & ~1;
}

export function bytes(values: i32): usize {
  return (values as usize) << 3;
}

export function rowStart(row: i32): i32 {
  return getIndex(rowStarts, row);
}

export function diagonal(row: i32): i32 {
  return getIndex(diagonals, row);
}

export function column(entry: i32): i32 {
  return getIndex(columns, entry);
}

/** The first entry from `from` on whose column is at least `wanted`; `end` if there is none. */
export function seek(from: i32, end: i32, wanted: i32): i32 {
  let entry = from;
  while (entry < end && column(entry) < wanted) entry++;
  return entry;
}

/** Where a node's part of a vector starts. */
export function part(vector: usize, node: i32): usize {
  return vector + bytes(node * stride);
}
