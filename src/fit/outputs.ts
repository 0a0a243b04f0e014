// The tables and the report of a fit.
import type { Table } from "../problem/results.js";
import type { DocumentContent } from "../report/document.js";
import { fitFailures, verdictOn } from "./diagnosis.js";
import { fitFigure } from "./figures.js";
import type { Fit } from "./fit.js";
import { grouped } from "./series.js";

function brief(value: number, figures = 4): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "" : value < 0 ? "-∞" : "∞";
  const rounded = Number(value.toPrecision(figures));
  return rounded && (Math.abs(rounded) < 1e-3 || Math.abs(rounded) >= 1e6) ? rounded.toExponential() : String(rounded);
}

export function estimateTable(fit: Fit): Table {
  const rows = fit.estimates.map(({ adjustable: { name, unit, start, scale }, value, interval }, j) => [
    ...[name, unit, value, ...interval, start],
    ...[scale ? "linear" : "log", verdictOn(fit, j)],
  ]);
  return { columns: ["parameter", "unit", "estimate", "lower_95", "upper_95", "start", "scale", "status"], rows };
}

export function correlationTable({ estimates, correlations }: Fit): Table {
  const names = estimates.map(({ adjustable }) => adjustable.name);
  return { columns: ["parameter", ...names], rows: correlations.map((row, j) => [names[j], ...row]) };
}

export function residualTable({ observations, calculated, initial, minimum }: Fit): Table {
  const headers = [...new Set(observations.flatMap(({ keys }) => keys.map(({ column }) => column.header)))];
  const rows = observations.map(({ at, keys, column, value }, k) => [
    ...[
      at.file,
      at.line ?? "",
      ...headers.map((header) => keys.find((key) => key.column.header === header)?.value ?? ""),
    ],
    ...[column, value, calculated[k], minimum.residuals[k], initial[k]],
  ]);
  return {
    columns: ["file", "line", ...headers, "quantity", "observed", "fitted", "weighted_residual", "at_start"],
    rows,
  };
}

/** The estimates, for people to read. */
export function estimateSummary(fit: Fit): Table {
  const rows = fit.estimates.map(({ adjustable: { name, unit, start }, value, interval }, j) => [
    ...[name, brief(value), interval.map((end) => brief(end)).join(" to "), unit, brief(start)],
    verdictOn(fit, j) === "determined" ? "" : verdictOn(fit, j),
  ]);
  return { columns: ["Parameter", "Estimate", "95 % interval", "Unit", "Start", ""], rows };
}

/** The root mean square of observed less calculated, for each observed column. */
export function misfitSummary({ observations, calculated, initial }: Fit): Table {
  const rows = grouped([...observations.keys()], (k) => observations[k].column).map((members) => {
    const rms = (values: readonly number[]): string =>
      brief(
        Math.sqrt(members.reduce((sum, k) => sum + (observations[k].value - values[k]) ** 2, 0) / members.length),
        3,
      );
    return [observations[members[0]].column, members.length, rms(initial), rms(calculated)];
  });
  return { columns: ["Observed", "Values", "RMS error at the start", "RMS error now"], rows };
}

export function describeFit({ observations, minimum, runs, scatter, hasDeviations, freedom }: Fit): string[] {
  const settings = observations.flatMap(({ keys }) =>
    keys.flatMap(({ column }) => (column.kind === "setting" ? column.header : [])),
  );
  const experiments = new Set(observations.map(({ settings }) => JSON.stringify(settings))).size;
  const differing = settings.length
    ? ` in ${experiments} experiments, which set ${[...new Set(settings)].join(", ")}`
    : "";
  return [
    `${observations.length} observations${differing}. The fit took ${minimum.iterations} iterations and ${runs} runs.`,
    hasDeviations
      ? `The reduced χ² is ${brief(scatter ** 2, 3)}, with ${freedom} degrees of freedom.`
      : "No standard deviations were given, so each observed column counts by the spread of its values.",
  ];
}

export function fitFigures(fit: Fit): { name: string; svg: string }[] {
  return fit.charts.map((chart, k) => ({ name: `fit-${k + 1}`, svg: fitFigure(fit, chart) }));
}

export function fitContent(fit: Fit, title: string, warnings: string[]): DocumentContent {
  const { columns, rows } = correlationTable(fit);
  const printed = rows.map((row) =>
    row.map((cell) => (typeof cell === "string" ? cell : Number.isNaN(cell) ? "" : cell.toFixed(3))),
  );
  const method = "The intervals are those of the model made linear at the estimates, and scale with the residuals.";
  return {
    kind: "document",
    title,
    warnings,
    failures: fitFailures(fit),
    sections: [
      { heading: "Estimates", notes: [...describeFit(fit), method], table: estimateSummary(fit) },
      { heading: "Fit and residuals", figures: fitFigures(fit), table: misfitSummary(fit) },
      ...(rows.length > 1
        ? [{ heading: "Correlations", table: { columns: ["", ...columns.slice(1)], rows: printed } }]
        : []),
    ],
  };
}
