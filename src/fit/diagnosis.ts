// What a user should know before trusting a fit.
import type { Fit } from "./fit.js";

/** An interval that is wider than a factor of 10, or as wide on a linear scale, determines nothing. */
const WIDEST = Math.LN10 / 2;
const STRONG_CORRELATION = 0.99;
/** Residuals that are this many times their stated standard deviations. */
const POOR_FIT = 2;
/** The correlation of neighbouring residuals is remarked on beyond this many of its standard errors, and beyond 0.5. */
const SIGNIFICANT = 3;

export type Verdict = "determined" | "not determined" | "at a bound";

export function verdictOn({ estimates, halfWidths }: Fit, j: number): Verdict {
  const { adjustable, value, interval } = estimates[j];
  const fillsBounds = interval[0] === adjustable.low && interval[1] === adjustable.high;
  if (halfWidths[j] > WIDEST || fillsBounds) return "not determined";
  return [adjustable.low, adjustable.high].some((bound) => Math.abs(value - bound) <= 1e-12 * Math.abs(value))
    ? "at a bound"
    : "determined";
}

function parameterWarning(fit: Fit, j: number): string[] {
  const { name } = fit.estimates[j].adjustable;
  const derivatives = fit.minimum.derivatives[j];
  if (!derivatives) return [`${name} could not be adjusted, because the model fails on both sides of its value.`];
  if (derivatives.every((slope) => !slope))
    return [`${name} has no effect on the observations near its value, so they do not determine it.`];
  const verdict = verdictOn(fit, j);
  if (verdict === "not determined")
    return [`The observations do not determine ${name}. Fix it, or add observations that depend on it.`];
  return verdict === "at a bound"
    ? [`${name} has ended at a bound, so its interval is not to be trusted. Check the bound.`]
    : [];
}

function correlationWarnings({ estimates, correlations }: Fit): string[] {
  const names = estimates.map(({ adjustable }) => adjustable.name);
  return correlations.flatMap((row, i) =>
    row.flatMap((r, j) =>
      j > i && Math.abs(r) > STRONG_CORRELATION
        ? `${names[i]} and ${names[j]} are correlated by ${r.toFixed(3)}: a change in one is made up for by the other.`
        : [],
    ),
  );
}

function residualWarnings({
  charts,
  minimum: { residuals },
  scatter,
  hasDeviations,
  calculated,
  observations,
}: Fit): string[] {
  const neighbours = charts.flatMap(({ series }) =>
    series.flatMap(({ points }) =>
      points.slice(1).map(({ index }, k) => [residuals[points[k].index], residuals[index]]),
    ),
  );
  const sum = (term: (pair: number[]) => number): number => neighbours.reduce((total, pair) => total + term(pair), 0);
  const serial = sum(([a, b]) => a * b) / sum(([a, b]) => (a * a + b * b) / 2);
  const isExact = observations.every(({ value }, k) => Math.abs(calculated[k] - value) <= 1e-4 * Math.abs(value));
  const warnings: string[] = [];
  if (hasDeviations && scatter > POOR_FIT)
    warnings.push(
      `The residuals are ${scatter.toPrecision(2)} times their stated standard deviations: the model, or those, may be wrong.`,
    );
  if (!isExact && serial > Math.max(0.5, SIGNIFICANT / Math.sqrt(neighbours.length))) {
    const meaning = "The model misses part of the shape, and the intervals are too narrow.";
    warnings.push(`Neighbouring residuals are correlated by ${serial.toFixed(2)}. ${meaning}`);
  }
  return warnings;
}

export function fitWarnings(fit: Fit): string[] {
  const { failures, runs } = fit;
  return [
    ...[...fit.estimates.keys()].flatMap((j) => parameterWarning(fit, j)),
    ...correlationWarnings(fit),
    ...residualWarnings(fit),
    ...(failures.length
      ? [`${failures.length} of ${runs} runs failed, and were stepped around. The first had ${failures[0]}`]
      : []),
    ...fit.warnings,
  ];
}

/** Why the estimates are not those of a minimum, if they are not. */
export function fitFailures({ minimum: { end, iterations, derivatives } }: Fit): string[] {
  const remedy = "The files hold the best values that were found.";
  if (end === "iterations")
    return [`The fit has not converged in ${iterations} iterations. ${remedy} Raise --iterations, or start nearer.`];
  if (end === "stalled")
    return [
      `The fit has stopped short of a minimum, where the model fails or is not smooth. ${remedy} Try another start, or bounds.`,
    ];
  return derivatives.includes(undefined) ? [`Not every value could be adjusted. ${remedy}`] : [];
}
