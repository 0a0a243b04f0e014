/** Finds an x with |f(x)| within `tolerance` by the Illinois method. f must differ in sign at `low` and `high`. */
export function findRoot(f: (x: number) => number, low: number, high: number, tolerance: number): number {
  let [a, b, fa, fb] = [low, high, f(low), f(high)];
  for (let k = 0; k < 300 && Math.abs(fb) > tolerance && Math.abs(b - a) > Number.EPSILON * Math.abs(b); k++) {
    // Every third step halves the bracket, which bounds the work on a curve as steep as a titration's.
    const x = k % 3 === 2 ? (a + b) / 2 : b - (fb * (b - a)) / (fb - fa);
    const fx = f(x);
    if (fx * fb < 0) [a, fa] = [b, fb];
    else fa /= 2;
    [b, fb] = [x, fx];
  }
  return b;
}
