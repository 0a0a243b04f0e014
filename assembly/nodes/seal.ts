// A node that has come to rest is sealed with a checksum of its fields, and is passed over until one of them changes.
import { Nodes, Plan } from "../layout";
import { conditionOf, isPositive, lanesOf, PAIR, ROW, read, splat, writeLanes } from "../math/lanes";
import { count, int } from "../plan";
import { HistoryField } from "./history-records";
import { fieldAddress, fieldStride } from "./load";
import { historyAddress } from "./trend";

/** The last bits of a field, about 10⁻¹³ of it, are the rounding of a host's transport and do not count. */
const ROUNDING_BITS = 10;

/** Marsaglia's xorshift after an addition. Each field's bits are spread over the sum before the next field comes. */
function absorb(sum: v128, bits: v128): v128 {
  let x = i64x2.add(sum, bits);
  x = v128.xor(x, i64x2.shl(x, 13));
  x = v128.xor(x, i64x2.shr_u(x, 7));
  return v128.xor(x, i64x2.shl(x, 17));
}

/** The checksums of a pair of nodes as they are stored, as numbers from 1 to 2. */
function checksum(nodes: usize, first: i32, v: usize): v128 {
  const stride = fieldStride(nodes);
  const half = i64x2.splat(1 << (ROUNDING_BITS - 1));
  let sum = i64x2.splat(int(nodes, Nodes.PlanChecksum));
  let at = fieldAddress(nodes, 0, first) + v;
  for (let field = count(Plan.FieldCount); field > 0; field--, at += stride) {
    sum = absorb(sum, i64x2.shr_u(i64x2.add(read(at), half), ROUNDING_BITS));
  }
  return v128.or(i64x2.shr_u(v128.xor(sum, i64x2.shl(sum, 52)), 12), splat(1));
}

/** The lanes of the batch from node `first` that are as they were when they were sealed. */
export function sealedLanes(nodes: usize, first: i32): i32 {
  let lanes = 0;
  for (let v: usize = 0; v < ROW; v += PAIR) {
    const seals = read(historyAddress(nodes, HistoryField.Seal, first) + v);
    if (v128.any_true(isPositive(seals))) lanes |= lanesOf(f64x2.eq(seals, checksum(nodes, first, v)), v);
  }
  return lanes;
}

/** Once the `solved` lanes are stored, seals those that are `resting`, and unseals the others. */
export function seal(nodes: usize, first: i32, solved: i32, resting: i32): void {
  for (let v: usize = 0; v < ROW; v += PAIR) {
    const sealing = conditionOf(resting, v);
    const seals = v128.any_true(sealing) ? v128.and(checksum(nodes, first, v), sealing) : splat(0);
    writeLanes(historyAddress(nodes, HistoryField.Seal, first) + v, seals, solved, v);
  }
}
