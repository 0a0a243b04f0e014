// LU of a matrix with a dense block of order n at each entry of the pattern: exact on a filled band, else incomplete.
import { invert, matrixProduct, multiply, subtractProduct } from "./dense";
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

/** Overwrites the first n values of each node of x with (LU)⁻¹ x. */
export function blockSolve(blocks: usize, n: i32, work: usize, x: usize): void {
  const step = bytes(even(n));
  for (let row = 0; row < count; row++) {
    for (let entry = rowStart(row); entry < diagonal(row); entry++) {
      subtractProduct(part(x, row), blockAt(blocks, entry, n), part(x, column(entry)), n);
    }
  }
  for (let row = count - 1; row >= 0; row--) {
    putScaled(work, 1, part(x, row), step);
    for (let entry = diagonal(row) + 1; entry < rowStart(row + 1); entry++) {
      subtractProduct(work, blockAt(blocks, entry, n), part(x, column(entry)), n);
    }
    multiply(part(x, row), blockAt(blocks, diagonal(row), n), step, work, step, n);
  }
}
