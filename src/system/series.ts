// Functions of temperature, as coefficients of 1, T, 1/T, ln T, 1/T² and T².
import { ZERO_CELSIUS } from "../problem/constants.js";
import type { LogK, TemperatureSeries } from "../problem/system-spec.js";
import type { Series } from "./types.js";

export const SERIES_LENGTH = 6;

/**
 * The terms of log K (1, 1/T, ln T, T, 1/T²), in the order in which more temperatures bring them in: a constant, a
 * constant enthalpy (van 't Hoff), a constant heat capacity, then the two terms of a heat capacity that varies.
 */
const FITTED_TERMS = [0, 2, 3, 1, 4];

function terms(kelvin: number): number[] {
  return [1, kelvin, 1 / kelvin, Math.log(kelvin), kelvin ** -2, kelvin ** 2];
}

function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Most calls are at the temperature of the one before. */
let latest = terms(ZERO_CELSIUS);

export function evaluateSeries(series: Series, kelvin: number): number {
  if (latest[1] !== kelvin) latest = terms(kelvin);
  return dot(series, latest);
}

/** log₁₀ K at a temperature in °C. */
export function logKAt(lnK: Series, celsius = 25): number {
  return evaluateSeries(lnK, celsius + ZERO_CELSIUS) / Math.LN10;
}

export function toSeries(value: number | TemperatureSeries): number[] {
  const given = typeof value === "number" ? [value] : value;
  return Array.from({ length: SERIES_LENGTH }, (_, k) => given[k] ?? 0);
}

/** Least squares by modified Gram-Schmidt: the terms are too nearly parallel for the normal equations. */
function leastSquares(columns: number[][], values: number[]): number[] {
  const remaining = [...columns, values];
  const shares = columns.map((_, k) =>
    remaining.map((column, j) => {
      if (j <= k) return 0;
      const share = dot(remaining[k], column) / dot(remaining[k], remaining[k]);
      remaining[j] = column.map((value, i) => value - share * remaining[k][i]);
      return share;
    }),
  );
  const solution = columns.map(() => 0);
  for (let k = columns.length - 1; k >= 0; k--) solution[k] = shares[k][columns.length] - dot(solution, shares[k]);
  return solution;
}

function fit(points: readonly { temperature: number; value: number }[]): number[] {
  if (!points.length) return toSeries(Number.NaN);
  const used = FITTED_TERMS.slice(0, new Set(points.map((point) => point.temperature)).size);
  const rows = points.map((point) => terms(point.temperature + ZERO_CELSIUS));
  const solution = leastSquares(
    used.map((term) => rows.map((row) => row[term])),
    points.map((point) => point.value),
  );
  return toSeries(0).map((_, term) => solution[used.indexOf(term)] ?? 0);
}

/** The natural logarithm of an equilibrium constant. */
export function lnKSeries(logK: LogK): number[] {
  const series =
    typeof logK === "number" ? toSeries(logK) : "series" in logK ? toSeries(logK.series) : fit(logK.points);
  return series.map((coefficient) => coefficient * Math.LN10);
}
