// A value with its derivative by one variable, held in one vector so that a function can return both.

export type Dual = v128;

export function dual(value: f64, slope: f64): Dual {
  return f64x2(value, slope);
}

export function valuePart(x: Dual): f64 {
  return f64x2.extract_lane(x, 0);
}

export function slopePart(x: Dual): f64 {
  return f64x2.extract_lane(x, 1);
}

export function getDual(array: usize, index: i32): Dual {
  return v128.load(array + index * sizeof<Dual>());
}

export function putDual(array: usize, index: i32, x: Dual): void {
  v128.store(array + index * sizeof<Dual>(), x);
}
