import { extent, peak } from "./frame.js";

/** How far below the smallest series' peak a log axis reaches. Tails go on for tens of decades, and say nothing. */
const TAIL = 1e-4;

/** The ends of a log axis that shows every series; undefined if no value is positive. */
export function logDomain(series: number[][]): [number, number] | undefined {
  const positive = series.map((values) => values.filter((value) => value > 0)).filter((values) => values.length);
  if (!positive.length) return undefined;
  const [low, high] = extent(positive.flat());
  const bottom = Math.max(low, TAIL * extent(positive.map(peak))[0]);
  return [bottom / 1.5, high * 1.5];
}

/** The ends of a linear axis. It starts at zero if the values come near it, and never magnifies round-off. */
export function linearDomain(series: number[][], logarithm: boolean): [number, number] {
  const [low, high] = extent(series.flat());
  if (Number.isNaN(low) || (low === 0 && high === 0)) return logarithm ? [-1, 1] : [0, 1];
  if (!logarithm && high > 0 && low > -1e-3 * high && low < 0.4 * high) return [0, high];
  const least = logarithm ? 0.1 : 1e-4 * peak([low, high]);
  const margin = Math.max(0, least - (high - low)) / 2;
  return [low - margin, high + margin];
}

/** Round values along a log axis: powers of ten, and 2 and 5 times them on a short one. */
export function logTicks([low, high]: [number, number], most: number): number[] {
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const decades = Math.log10(high / low);
  const stride = Math.ceil(decades / most) || 1;
  const powers = Array.from({ length: last - first + 1 }, (_, i) => first + i).filter((power) => power % stride === 0);
  const mantissas = 3 * decades <= most + 1 ? [1, 2, 5] : [1];
  const ticks = powers.flatMap((power) => mantissas.map((mantissa) => Number(`${mantissa}e${power}`)));
  return ticks.filter((tick) => tick >= low * (1 - 1e-9) && tick <= high * (1 + 1e-9));
}

/** About `count` round values along a linear axis: multiples of 1, 2 or 5 times a power of ten. */
export function linearTicks([low, high]: [number, number], count: number): number[] {
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((mantissa) => 1.5 * mantissa * power >= rough) ?? 10);
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step);
}
