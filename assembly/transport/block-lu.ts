// LU of a matrix with a dense block of order n at each entry of the pattern: exact on a filled band, else incomplete.
import { invert, matrixProduct, multiply } from "./dense";
import { bytes, column, count, diagonal, even, part, rowStart, seek } from "./mesh";
import { putScaled } from "./vectors";

export function blockAt(blocks: usize, entry: i32, n: i32): usize {
  return blocks + (entry as usize) * bytes(n * even(n));
}

/**
 * Factors in place, leaving the inverse of each pivot block. `work` is room for one block.
 * Returns the first row whose pivot block is singular, or −1.
 */
export function blockFactor(blocks: usize, n: i32, work: usize): i32 {
  for (let row = 0; row < count; row++) {
    const end = rowStart(row + 1);
    for (let entry = rowStart(row); entry < diagonal(row); entry++) {
      const above = column(entry);
      const factor = blockAt(blocks, entry, n);
      putScaled(work, 1, factor, bytes(n * even(n)));
      matrixProduct(factor, 0, 1, work, blockAt(blocks, diagonal(above), n), n);
      let target = entry + 1;
      for (let upper = diagonal(above) + 1; upper < rowStart(above + 1); upper++) {
        target = seek(target, end, column(upper));
        if (target < end && column(target) === column(upper)) {
          matrixProduct(blockAt(blocks, target, n), 1, -1, factor, blockAt(blocks, upper, n), n);
        }
      }
    }
    if (!invert(blockAt(blocks, diagonal(row), n), n, work)) return row;
  }
  return -1;
}

/** out = y − the blocks `first` to `end` − 1 of a row, times x; four rows of the blocks at a time. */
function subtractEntries(out: usize, y: usize, blocks: usize, n: i32, first: i32, end: i32, x: usize): void {
  const step = bytes(even(n));
  for (let low: usize = 0; low < step; low += 32) {
    const high = min(low + 16, step - 16);
    let one = v128.load(y + low);
    let two = v128.load(y + high);
    let at = blockAt(blocks, first, n);
    for (let entry = first; entry < end; entry++) {
      for (let other = part(x, column(entry)), last = other + bytes(n); other < last; other += 8) {
        const value = v128.load64_splat(other);
        one = f64x2.sub(one, f64x2.mul(value, v128.load(at + low)));
        two = f64x2.sub(two, f64x2.mul(value, v128.load(at + high)));
        at += step;
      }
    }
    v128.store(out + low, one);
    v128.store(out + high, two);
  }
}

/** Overwrites the first n values of each node of x with (LU)⁻¹ x. */
export function blockSolve(blocks: usize, n: i32, work: usize, x: usize): void {
  const step = bytes(even(n));
  for (let row = 0; row < count; row++)
    subtractEntries(part(x, row), part(x, row), blocks, n, rowStart(row), diagonal(row), x);
  for (let row = count - 1; row >= 0; row--) {
    subtractEntries(work, part(x, row), blocks, n, diagonal(row) + 1, rowStart(row + 1), x);
    multiply(part(x, row), blockAt(blocks, diagonal(row), n), step, work, step, n);
  }
}
