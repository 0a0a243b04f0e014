// The miscibility gap of a binary solid solution: the two compositions at which each end member has the same activity.
import { lnFirst, lnSecond } from "./guggenheim.js";

/** ln(x / (1 − x)) is sought within this, which leaves x distinct from 0 and 1. */
const WIDEST = 36;
const SCAN_STEPS = 2000;

/** Where an increasing function passes 0. */
function bisect(f: (value: number) => number, from: number, to: number): number {
  let [low, high] = [from, to];
  for (let k = 0; k < 60; k++) {
    const middle = (low + high) / 2;
    if (f(middle) < 0) low = middle;
    else high = middle;
  }
  return low;
}

const fraction = (logit: number): number => 1 / (1 + Math.exp(-logit));

function findGap(a0: number, a1: number): [number, number] | undefined {
  const excess = ([p, q]: readonly [number, number]): number => p * a0 + q * a1;
  const lnActivity = (logit: number): number => Math.log(fraction(-logit)) + excess(lnFirst(fraction(logit)));
  // The slope of the Gibbs energy of mixing, which falls only where the solution is unstable.
  const slope = (logit: number): number => logit + excess(lnSecond(fraction(logit))) - excess(lnFirst(fraction(logit)));
  const step = 20 / SCAN_STEPS;
  const falling = Array.from({ length: SCAN_STEPS }, (_, k) => k * step - 10).filter((s) => slope(s + step) < slope(s));
  if (!falling.length) return undefined;
  const [first, last] = [falling[0], falling[falling.length - 1] + step];
  const ends = (tangent: number): [number, number] => [
    bisect((s) => slope(s) - tangent, -WIDEST, first),
    bisect((s) => slope(s) - tangent, last, WIDEST),
  ];
  const mismatch = (tangent: number): number => {
    const [poor, rich] = ends(tangent);
    return lnActivity(poor) - lnActivity(rich);
  };
  const [poor, rich] = ends(bisect(mismatch, slope(last), slope(first)));
  return [fraction(poor), fraction(rich)];
}

/** A program asks for the same gap at every step. */
let last: { a0: number; a1: number; gap?: [number, number] } = { a0: 0, a1: 0 };

/** The mole fractions of the second member at the two ends of the gap; undefined if there is none. */
export function miscibilityGap(a0: number, a1: number): readonly [number, number] | undefined {
  if (a0 !== last.a0 || a1 !== last.a1) last = { a0, a1, gap: findGap(a0, a1) };
  return last.gap;
}
