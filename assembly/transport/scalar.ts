// Matrices with one value an entry, which act on all components alike.
import { addTo, get, put } from "../math/array";
import { bytes, column, count, diagonal, part, rowStart, seek, stride } from "./mesh";

/**
 * The share of the dropped fill that an incomplete factorisation adds to its diagonal. With 1 it would be exact for a
 * uniform vector, which speeds up the smooth errors of a fine mesh, but it would be close to unstable.
 */
const RELAXATION: f64 = 0.9;
/** That never takes more than this share of a pivot. */
const MAX_LUMPED_SHARE: f64 = 0.5;

/** One node's y = (y + a × the entries `first` to `end` − 1 of M, times x) × scale, four components at a time. */
function sumEntries(y: usize, a: f64, matrix: usize, first: i32, end: i32, x: usize, scale: f64): void {
  const length = bytes(stride);
  for (let low: usize = 0; low < length; low += 32) {
    const high = min(low + 16, length - 16);
    let one = f64x2.splat(0);
    let two = one;
    for (let entry = first; entry < end; entry++) {
      const value = v128.load64_splat(matrix + bytes(entry));
      const other = part(x, column(entry));
      one = f64x2.add(one, f64x2.mul(value, v128.load(other + low)));
      two = f64x2.add(two, f64x2.mul(value, v128.load(other + high)));
    }
    one = f64x2.add(v128.load(y + low), f64x2.mul(f64x2.splat(a), one));
    two = f64x2.add(v128.load(y + high), f64x2.mul(f64x2.splat(a), two));
    v128.store(y + low, f64x2.mul(one, f64x2.splat(scale)));
    v128.store(y + high, f64x2.mul(two, f64x2.splat(scale)));
  }
}

/** y += a·M·x. */
export function addProduct(y: usize, a: f64, matrix: usize, x: usize): void {
  for (let row = 0; row < count; row++) sumEntries(part(y, row), a, matrix, rowStart(row), rowStart(row + 1), x, 1);
}

/** Whether S + A has the signs of an M-matrix. Central differences at high Péclet numbers have not. */
function isMonotone(storage: usize, operator: usize): bool {
  for (let row = 0; row < count; row++) {
    for (let entry = rowStart(row); entry < rowStart(row + 1); entry++)
      if (entry !== diagonal(row) && get(storage, entry) + get(operator, entry) > 0) return false;
  }
  return true;
}

/**
 * Writes the LU factors of S + A to `lu`, with the inverse of each pivot. What falls outside the pattern is dropped.
 * An M-matrix makes up for it on the diagonal (relaxed modified ILU), and `lumped` gets what that took from each row.
 * Returns the first row that has no pivot, or −1.
 */
export function scalarFactor(lu: usize, storage: usize, operator: usize, lumped: usize): i32 {
  const relaxation: f64 = isMonotone(storage, operator) ? RELAXATION : 0;
  for (let row = 0; row < count; row++) {
    const end = rowStart(row + 1);
    for (let entry = rowStart(row); entry < end; entry++) put(lu, entry, get(storage, entry) + get(operator, entry));
    let dropped: f64 = 0;
    for (let entry = rowStart(row); entry < diagonal(row); entry++) {
      const above = column(entry);
      const factor = get(lu, entry) * get(lu, diagonal(above));
      put(lu, entry, factor);
      let target = entry + 1;
      for (let upper = diagonal(above) + 1; upper < rowStart(above + 1); upper++) {
        target = seek(target, end, column(upper));
        if (target < end && column(target) === column(upper)) addTo(lu, target, -factor * get(lu, upper));
        else dropped += factor * get(lu, upper);
      }
    }
    const pivot = get(lu, diagonal(row));
    put(lumped, row, max(0, min(relaxation * dropped, MAX_LUMPED_SHARE * pivot)));
    const inverse = 1 / (pivot - get(lumped, row));
    if (!isFinite(inverse)) return row;
    put(lu, diagonal(row), inverse);
  }
  return -1;
}

/** Overwrites x with (LU)⁻¹ x. */
export function scalarSolve(lu: usize, x: usize): void {
  for (let row = 0; row < count; row++) sumEntries(part(x, row), -1, lu, rowStart(row), diagonal(row), x, 1);
  for (let row = count - 1; row >= 0; row--) {
    sumEntries(part(x, row), -1, lu, diagonal(row) + 1, rowStart(row + 1), x, get(lu, diagonal(row)));
  }
}
