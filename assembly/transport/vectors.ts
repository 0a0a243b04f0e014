// Vectors over all nodes and components.
import { clear, get, put } from "../math/array";
import { bytes, count, part, size, stride } from "./mesh";

/** y += a·x over `length` bytes, a multiple of 16. */
export function addScaled(y: usize, a: f64, x: usize, length: usize): void {
  const factor = f64x2.splat(a);
  for (let at: usize = 0; at < length; at += 16) {
    v128.store(y + at, f64x2.add(v128.load(y + at), f64x2.mul(factor, v128.load(x + at))));
  }
}

/** y = a·x over `length` bytes, a multiple of 16. */
export function putScaled(y: usize, a: f64, x: usize, length: usize): void {
  const factor = f64x2.splat(a);
  for (let at: usize = 0; at < length; at += 16) v128.store(y + at, f64x2.mul(factor, v128.load(x + at)));
}

/** out = x + a·y; `out` may be either. */
export function combine(out: usize, x: usize, a: f64, y: usize): void {
  const factor = f64x2.splat(a);
  const length = bytes(count * stride);
  for (let at: usize = 0; at < length; at += 16) {
    v128.store(out + at, f64x2.add(v128.load(x + at), f64x2.mul(factor, v128.load(y + at))));
  }
}

/** Σ w² x y, with one weight w for each component. */
export function dot(x: usize, y: usize, weights: usize): f64 {
  const step = bytes(stride);
  const length = bytes(count * stride);
  let total = f64x2.splat(0);
  for (let pair: usize = 0; pair < step; pair += 16) {
    let sum = f64x2.splat(0);
    for (let at = pair; at < length; at += step) sum = f64x2.add(sum, f64x2.mul(v128.load(x + at), v128.load(y + at)));
    const weight = v128.load(weights + pair);
    total = f64x2.add(total, f64x2.mul(f64x2.mul(sum, weight), weight));
  }
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
}

/** Writes each component's largest magnitude to `out`. */
export function largestByComponent(out: usize, x: usize): void {
  const step = bytes(stride);
  const length = bytes(count * stride);
  for (let pair: usize = 0; pair < step; pair += 16) {
    let most = f64x2.splat(0);
    for (let at = pair; at < length; at += step) most = f64x2.pmax(most, f64x2.abs(v128.load(x + at)));
    v128.store(out + pair, most);
  }
}

/** The largest |change| / (tolerance·|value| + absolute), with one positive `absolute` for each component. */
export function largestChange(change: usize, value: usize, tolerance: f64, absolute: usize): f64 {
  const step = bytes(stride);
  const length = bytes(count * stride);
  const relative = f64x2.splat(tolerance);
  let most = f64x2.splat(0);
  for (let pair: usize = 0; pair < step; pair += 16) {
    const floor = v128.load(absolute + pair);
    for (let at = pair; at < length; at += step) {
      const allowed = f64x2.add(floor, f64x2.mul(relative, f64x2.abs(v128.load(value + at))));
      most = f64x2.pmax(most, f64x2.div(f64x2.abs(v128.load(change + at)), allowed));
    }
  }
  return max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1));
}

/** Makes a vector of values laid out `[component * count + node]`. */
export function gather(vector: usize, byComponent: usize): void {
  if (size < stride) clear(vector, count * stride);
  for (let c = 0; c < size; c++) {
    for (let node = 0; node < count; node++) put(part(vector, node), c, get(byComponent, c * count + node));
  }
}

/** The reverse of `gather`. */
export function scatter(byComponent: usize, vector: usize): void {
  for (let c = 0; c < size; c++) {
    for (let node = 0; node < count; node++) put(byComponent, c * count + node, get(part(vector, node), c));
  }
}
