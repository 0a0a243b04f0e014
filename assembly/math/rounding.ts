// What floating-point sums and products drop, exactly: Knuth's two-sum and Dekker's two-product.

/** 2²⁷ + 1. */
const SPLITTER: f64 = 134217729;

export function sumError(a: f64, b: f64): f64 {
  const sum = a + b;
  const ofB = sum - a;
  return a - (sum - ofB) + (b - ofB);
}

function highHalf(x: f64): f64 {
  const stretched = SPLITTER * x;
  return stretched - (stretched - x);
}

export function productError(a: f64, b: f64): f64 {
  const aHigh = highHalf(a);
  const bHigh = highHalf(b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}
