// Reads the tables that TypeScript laid out for a system. `layout.ts` describes them.
import { Plan, SLOT_BYTES, SLOT_REAL } from "./layout";

let plan: usize = 0;

export function usePlan(address: usize): void {
  plan = address;
}

export function int(record: usize, slot: i32): i32 {
  assert(record !== 0);
  return load<i32>(record + slot * SLOT_BYTES);
}

export function real(record: usize, slot: i32): f64 {
  assert(record !== 0);
  return load<f64>(record + slot * SLOT_BYTES, SLOT_REAL);
}

export function address(record: usize, slot: i32): usize {
  return int(record, slot) as usize;
}

export function flag(record: usize, slot: i32): bool {
  return int(record, slot) !== 0;
}

export function size(list: usize): i32 {
  return load<i32>(list);
}

export function item(list: usize, index: i32, width: i32): usize {
  if (!ASC_NO_ASSERT) assert(index >= 0 && index < size(list));
  return list + (1 + index * width) * SLOT_BYTES;
}

/** An address in the current plan's header. */
export function table(slot: Plan): usize {
  return address(plan, slot);
}

export function count(slot: Plan): i32 {
  return int(plan, slot);
}

export function setting(slot: Plan): f64 {
  return real(plan, slot);
}
