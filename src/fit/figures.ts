// Draws the observations of one column with the fitted model, and their residuals below.
import { Axes, type AxisRange } from "../report/svg/axes.js";
import { FAINT, paragraph, pathData, svgFile, tag } from "../report/svg/markup.js";
import { describeColumn } from "../results/column-labels.js";
import type { Fit } from "./fit.js";
import type { Chart } from "./series.js";

const [WIDTH, FIT_HEIGHT, RESIDUAL_HEIGHT, MARGIN] = [640, 340, 190, 12];
/** Okabe and Ito's colours, which the colour-blind tell apart. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
/** Positive values that span more than this factor, and crowd at its low end, get a logarithmic axis. */
const LOG_SPAN = 20;

function titleOf(column: string): string {
  const { label, unit } = describeColumn(column.replace(/^@\s*/, ""));
  return unit ? `${label} (${unit})` : label;
}

/** An axis that is a little wider than the values, and the function that puts a value on it. */
function axisFor(
  title: string,
  observed: readonly number[],
  drawn: readonly number[] = [],
): [AxisRange, (value: number) => number] {
  const extremes = (values: readonly number[]): number[] =>
    [Math.min, Math.max].map((end) => values.reduce((a, b) => end(a, b)));
  const [least, most] = extremes(observed);
  const median = observed.toSorted((a, b) => a - b)[observed.length >> 1];
  const isLog = least > 0 && most > LOG_SPAN * least && median < most / 3;
  const scaled = (value: number): number => (isLog ? Math.log10(Math.max(value, least / 10)) : value);
  const [low, high] = extremes([...observed, ...drawn].map(scaled));
  const margin = 0.04 * (high - low > 1e-9 * Math.abs(high) ? high - low : Math.abs(high) || 1);
  return [{ title: isLog ? `log ${title}` : title, from: low - margin, to: high + margin }, scaled];
}

export function fitFigure(
  { observations, curves, minimum, hasDeviations }: Fit,
  { column, abscissa, series }: Chart,
): string {
  const points = series.flatMap((one) => one.points);
  const lines = series.map((one) => curves.get(one) ?? []);
  const [x, scaleX] = axisFor(
    abscissa ? titleOf(abscissa.header) : "Line of the table",
    points.map(({ x }) => x),
  );
  const [y, scaleY] = axisFor(
    titleOf(column),
    points.map(({ index }) => observations[index].value),
    lines.flat().map(([, y]) => y),
  );
  const largest =
    1.1 * (points.reduce((most, { index }) => Math.max(most, Math.abs(minimum.residuals[index])), 0) || 1);
  const residual = { title: hasDeviations ? "Residual / sd" : "Weighted residual", from: -largest, to: largest };

  const text = { x: MARGIN, width: WIDTH - 2 * MARGIN };
  const title = `${titleOf(column)}: observed (dots) and fitted (line)`;
  const heading = paragraph(title, { ...text, y: 22, size: 14 }, { "font-weight": "bold" });
  const outer = { left: MARGIN, width: text.width };
  const [upper, lower] = Axes.stacked(x, [
    [y, { ...outer, top: heading.next - 10, height: FIT_HEIGHT }],
    [residual, { ...outer, top: heading.next - 10 + FIT_HEIGHT, height: RESIDUAL_HEIGHT }],
  ]);
  const marks = series.map(({ points }, k) => {
    const dot = ([cx, cy]: [number, number]): string => tag("circle", { cx, cy, r: 3 });
    const line = pathData(lines[k].map(([across, up]) => upper.place([scaleX(across), scaleY(up)])));
    return tag(
      "g",
      { fill: COLOURS[k % COLOURS.length] },
      tag("path", {
        d: line,
        fill: "none",
        stroke: COLOURS[k % COLOURS.length],
        "stroke-width": 1.5,
        "stroke-linecap": "round",
      }),
      ...points.map(({ x, index }) => dot(upper.place([scaleX(x), scaleY(observations[index].value)]))),
      ...points.map(({ x, index }) => dot(lower.place([scaleX(x), minimum.residuals[index]]))),
    );
  });

  let bottom = heading.next + FIT_HEIGHT + RESIDUAL_HEIGHT;
  const { left } = upper.box;
  const key = (series.length > 1 && series.length <= COLOURS.length ? series : []).map(({ label }, k) => {
    const words = paragraph(label || "as in the problem", {
      x: left + 14,
      y: bottom + 4,
      width: WIDTH - left - 14 - MARGIN,
      size: 12,
    });
    const markup = tag("circle", { cx: left + 4, cy: bottom, r: 4, fill: COLOURS[k] }) + words.markup;
    bottom = words.next - 2;
    return markup;
  });
  const zero = tag("path", {
    d: pathData([x.from, x.to].map((end) => lower.place([end, 0]))),
    stroke: FAINT,
    "stroke-dasharray": "3 3",
  });
  return svgFile(title, WIDTH, bottom, [heading.markup, upper.markup(), lower.markup(), zero, ...marks, ...key]);
}
