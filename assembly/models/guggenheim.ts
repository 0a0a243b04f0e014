// A binary solid solution with excess energy x₁x₂ (a0 + a1 (x₂ − x₁)) RT, for one node at a time.
// Its composition is s = ln(x₂/x₁). At equilibrium s + ln λ₂ − ln λ₁ = ln Ω₂ − ln Ω₁.

/** No branch ends here: the solution has no gap. */
export const NO_GAP: f64 = 1e300;

export function secondFraction(s: f64): f64 {
  return 1 / (1 + Math.exp(-s));
}

export function lnFirstLambda(x2: f64, a0: f64, a1: f64): f64 {
  return x2 * x2 * (a0 - a1 * (3 - 4 * x2));
}

export function lnSecondLambda(x2: f64, a0: f64, a1: f64): f64 {
  return (1 - x2) * (1 - x2) * (a0 + a1 * (4 * x2 - 1));
}

/** ∂(ln a₂ − ln a₁)/∂s. It is negative between the spinodals. */
export function stability(x2: f64, a0: f64, a1: f64): f64 {
  return 1 + x2 * (1 - x2) * (6 * a1 - 2 * a0 - 12 * a1 * x2);
}

/** The s at which the branch that starts from x₂ = `end` (0 or 1) turns unstable, or `NO_GAP`. */
export function spinodal(end: f64, a0: f64, a1: f64): f64 {
  // The cubic `stability` has its minimum at this root of its derivative.
  const p = 6 * a1 - 2 * a0;
  const q = -12 * a1;
  const root = sqrt((q - p) * (q - p) + 3 * p * q);
  let unstable = -p / (q - p + root);
  if (!(unstable > 0 && unstable < 1)) unstable = (q - p - root) / (3 * q);
  if (!(unstable > 0 && unstable < 1 && stability(unstable, a0, a1) < 0)) return NO_GAP;
  let stable = end;
  for (let k = 0; k < 50; k++) {
    const middle = 0.5 * (stable + unstable);
    if (stability(middle, a0, a1) > 0) stable = middle;
    else unstable = middle;
  }
  return Math.log(stable / (1 - stable));
}

/** The s in [lowest, highest] that comes nearest to matching `difference` = ln Ω₂ − ln Ω₁. */
export function composition(difference: f64, a0: f64, a1: f64, lowest: f64, highest: f64): f64 {
  const reach = abs(a0) + 3 * abs(a1) + 1e-9;
  let low = max(lowest, min(highest, difference - reach));
  let high = max(lowest, min(highest, difference + reach));
  if (imbalance(low, difference, a0, a1) >= 0) return low;
  if (imbalance(high, difference, a0, a1) <= 0) return high;
  let s = 0.5 * (low + high);
  for (let k = 0; k < 100; k++) {
    const error = imbalance(s, difference, a0, a1);
    if (error > 0) high = s;
    else low = s;
    const step = error / stability(secondFraction(s), a0, a1);
    if (!(abs(step) > 1e-9)) return s - step;
    s = s - step > low && s - step < high ? s - step : 0.5 * (low + high);
  }
  return s;
}

function imbalance(s: f64, difference: f64, a0: f64, a1: f64): f64 {
  const x2 = secondFraction(s);
  return s - difference + lnSecondLambda(x2, a0, a1) - lnFirstLambda(x2, a0, a1);
}
