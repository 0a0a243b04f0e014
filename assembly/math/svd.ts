// Singular value decomposition by one-sided Jacobi rotations. Allocates nothing.
import { clear, get, put } from "./array";

const MAX_SWEEPS = 60;

function vectorAt(matrix: usize, length: i32, index: i32): usize {
  return matrix + (((index as usize) * (length as usize)) << 3);
}

function dot(a: usize, b: usize, length: i32): f64 {
  let sum = 0.0;
  for (let i = 0; i < length; i++) sum += get(a, i) * get(b, i);
  return sum;
}

function rotate(a: usize, b: usize, length: i32, cosine: f64, sine: f64): void {
  for (let i = 0; i < length; i++) {
    const first = get(a, i);
    const second = get(b, i);
    put(a, i, cosine * first - sine * second);
    put(b, i, sine * first + cosine * second);
  }
}

/** Makes columns p and q orthogonal. False if they were, or if one's squared length is `negligible`. */
function orthogonalize(a: usize, m: i32, n: i32, v: usize, p: i32, q: i32, negligible: f64): bool {
  const first = vectorAt(a, m, p);
  const second = vectorAt(a, m, q);
  const product = dot(first, second, m);
  if (product === 0) return false;
  const alpha = dot(first, first, m);
  const beta = dot(second, second, m);
  if (min(alpha, beta) <= negligible || abs(product) <= 4 * f64.EPSILON * sqrt(alpha * beta)) return false;
  const zeta = (beta - alpha) / (2 * product);
  const tangent = copysign(1.0, zeta) / (abs(zeta) + sqrt(1 + zeta * zeta));
  const cosine = 1 / sqrt(1 + tangent * tangent);
  rotate(first, second, m, cosine, cosine * tangent);
  rotate(vectorAt(v, n, p), vectorAt(v, n, q), n, cosine, cosine * tangent);
  return true;
}

/**
 * A = W Σ Vᵀ for the m × n matrix at `a`, stored column by column, which becomes W Σ. Writes the n right singular
 * vectors to `v`, one after another, and their n singular values, unsorted, to `sigma`.
 */
export function svd(a: usize, m: i32, n: i32, v: usize, sigma: usize): void {
  clear(v, n * n);
  for (let j = 0; j < n; j++) put(v, j * n + j, 1);
  const negligible = f64.EPSILON * f64.EPSILON * dot(a, a, m * n);
  let rotated = true;
  for (let sweep = 0; rotated && sweep < MAX_SWEEPS; sweep++) {
    rotated = false;
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) if (orthogonalize(a, m, n, v, p, q, negligible)) rotated = true;
    }
  }
  for (let j = 0; j < n; j++) put(sigma, j, sqrt(dot(vectorAt(a, m, j), vectorAt(a, m, j), m)));
}
