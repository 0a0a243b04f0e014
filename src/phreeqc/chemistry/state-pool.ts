// A column makes two arrays of fields for each cell at each step, and a buffer of its own would cost more than filling it.

/** So small that the few states that outlive their step hold little memory with them. */
const SLAB_BYTES = 1 << 14;

let slab = new ArrayBuffer(0);
let used = 0;

/** Zeros, in a buffer that other states share. */
export function allocateState(length: number): Float64Array {
  const bytes = Float64Array.BYTES_PER_ELEMENT * length;
  if (used + bytes > slab.byteLength) {
    slab = new ArrayBuffer(Math.max(SLAB_BYTES, bytes));
    used = 0;
  }
  used += bytes;
  return new Float64Array(slab, used - bytes, length);
}
