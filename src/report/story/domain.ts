import { extent, peak } from "./frame.js";

export type Domain = [low: number, high: number];

/** How far below the smallest series' peak a log axis reaches. Tails go on for tens of decades, and say nothing. */
const TAIL = 1e-4;
/** A series that changes by less than this share of itself is drawn as the constant that it is. */
const CONSTANT = 1e-6;

/** The ends of a log axis that shows every series; undefined if no value is positive. */
export function logDomain(series: number[][]): Domain | undefined {
  const positive = series.map((values) => values.filter((value) => value > 0)).filter((values) => values.length);
  if (!positive.length) return undefined;
  const [low, high] = extent(positive.flat());
  const bottom = Math.max(low, TAIL * extent(positive.map(peak))[0]);
  return [bottom / 1.5, high * 1.5];
}

/** The ends of a linear axis. It starts at zero if the values come near it, and never magnifies round-off. */
export function linearDomain(series: number[][], logarithm: boolean): Domain {
  const [low, high] = extent(series.flat());
  if (Number.isNaN(low) || (low === 0 && high === 0)) return logarithm ? [-1, 1] : [0, 1];
  if (!logarithm && high > 0 && low > -1e-3 * high && low < 0.4 * high) return [0, high];
  const size = peak([low, high]);
  const least = logarithm ? 0.1 : size * (high - low < CONSTANT * size ? 0.1 : 1e-4);
  const margin = Math.max(0, least - (high - low)) / 2;
  return [low - margin, high + margin];
}

/** A domain that has a length, even if its values are all one, or there are none. */
export function spacious([low, high]: Domain, log: boolean): Domain {
  if (high - low > 1e-7 * peak([low, high])) return [low, high];
  if (log) return low > 0 ? [low / 2, 2 * low] : [1, 10];
  return low ? [low - Math.abs(low) / 2, low + Math.abs(low) / 2] : [0, 1];
}

/** The patterns of ticks on a log axis, from dense to sparse: the mantissas, and every how many decades they come. */
const LOG_PATTERNS: [mantissas: number[], stride: number][] = [
  [[1, 2, 5], 1],
  [[1, 3], 1],
  ...[1, 2, 3, 4, 5, 10, 20, 50, 100].map((stride): [number[], number] => [[1], stride]),
];

/** At least two round values along a log axis, and if possible no more than `most`. Under a decade they are evenly spaced. */
export function logTicks([low, high]: Domain, most: number): number[] {
  if (high < 10 * low) return linearTicks([low, high], most - 2);
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const powers = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  const choices = LOG_PATTERNS.map(([mantissas, stride]) =>
    powers
      .filter((power) => power % stride === 0)
      .flatMap((power) => mantissas.map((mantissa) => Number(`${mantissa}e${power}`)))
      .filter((tick) => tick >= low * (1 - 1e-9) && tick <= high * (1 + 1e-9)),
  ).filter((ticks) => ticks.length > 1);
  return choices.find((ticks) => ticks.length <= most) ?? choices[choices.length - 1];
}

/** 1, 2 or 5 times a power of ten, which divides the domain into about `count` parts. */
function linearStep([low, high]: Domain, count: number): number {
  const rough = (high - low) / Math.max(1, count);
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * ([1, 2, 5].find((mantissa) => 1.5 * mantissa * power >= rough) ?? 10);
}

/** About `count` round values along a linear axis, and at least two. */
export function linearTicks([low, high]: Domain, count: number): number[] {
  const step = linearStep([low, high], count);
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return length < 2 ? linearTicks([low, high], count + 1) : Array.from({ length }, (_, i) => (first + i) * step);
}

/** The domain, grown to the next round values. */
export function roundedDomain([low, high]: Domain, count: number): Domain {
  const step = linearStep([low, high], count);
  return [step * Math.floor(low / step + 1e-3), step * Math.ceil(high / step - 1e-3)];
}
