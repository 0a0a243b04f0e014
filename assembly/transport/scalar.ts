// Matrices with one value an entry, which act on all components alike.
import { addTo, get, put } from "../math/array";
import { bytes, column, count, diagonal, part, rowStart, seek, stride } from "./mesh";
import { addScaled, putScaled } from "./vectors";

/** y += a·M·x. */
export function addProduct(y: usize, a: f64, matrix: usize, x: usize): void {
  const length = bytes(stride);
  for (let row = 0; row < count; row++) {
    const end = rowStart(row + 1);
    for (let entry = rowStart(row); entry < end; entry++) {
      const value = get(matrix, entry);
      if (value !== 0) addScaled(part(y, row), a * value, part(x, column(entry)), length);
    }
  }
}

/**
 * Writes the LU factors of S + A to `lu`, with the inverse of each pivot. What falls outside the pattern is dropped.
 * Returns the first row that has no pivot, or −1.
 */
export function scalarFactor(lu: usize, storage: usize, operator: usize): i32 {
  for (let row = 0; row < count; row++) {
    const end = rowStart(row + 1);
    for (let entry = rowStart(row); entry < end; entry++) put(lu, entry, get(storage, entry) + get(operator, entry));
    for (let entry = rowStart(row); entry < diagonal(row); entry++) {
      const above = column(entry);
      const factor = get(lu, entry) * get(lu, diagonal(above));
      put(lu, entry, factor);
      let target = entry + 1;
      for (let upper = diagonal(above) + 1; upper < rowStart(above + 1); upper++) {
        target = seek(target, end, column(upper));
        if (target < end && column(target) === column(upper)) addTo(lu, target, -factor * get(lu, upper));
      }
    }
    const inverse = 1 / get(lu, diagonal(row));
    if (!isFinite(inverse)) return row;
    put(lu, diagonal(row), inverse);
  }
  return -1;
}

/** Overwrites x with (LU)⁻¹ x. */
export function scalarSolve(lu: usize, x: usize): void {
  const length = bytes(stride);
  for (let row = 0; row < count; row++) {
    const end = diagonal(row);
    for (let entry = rowStart(row); entry < end; entry++) {
      addScaled(part(x, row), -get(lu, entry), part(x, column(entry)), length);
    }
  }
  for (let row = count - 1; row >= 0; row--) {
    const own = part(x, row);
    const end = rowStart(row + 1);
    for (let entry = diagonal(row) + 1; entry < end; entry++) {
      addScaled(own, -get(lu, entry), part(x, column(entry)), length);
    }
    putScaled(own, get(lu, diagonal(row)), own, length);
  }
}
