// The figure of a USER_GRAPH: curves and points against one horizontal axis, and one or two vertical ones.
import * as Plot from "@observablehq/plot";
import type { Graph, GraphAxis, GraphCurve } from "../../phreeqc/output/graph-data.js";
import { linearDomain, linearTicks, logDomain } from "../story/domain.js";
import { extent } from "../story/frame.js";
import { PLOT_STYLE, plotHeight, scale } from "./chart.js";
import type { Key } from "./export.js";
import { Figure, keyOf } from "./figure.js";
import { formatValue } from "./format.js";

interface Series extends Key {
  curve: GraphCurve;
}

const SYMBOLS = new Map<string, Plot.SymbolName>([
  ["square", "square"],
  ["diamond", "diamond"],
  ["triangle", "triangle"],
  ["triangledown", "triangle"],
  ["star", "asterisk"],
  ["plus", "plus"],
  ["xcross", "times"],
]);
const STROKED: readonly Plot.SymbolName[] = ["asterisk", "plus", "times"];
/** A line with more points than this shows them only if PLOT_XY names a symbol. */
const MAX_DOTS = 60;

const numbers = (values: readonly (number | null)[], log?: boolean): number[] =>
  values.map((value) => (value === null || (log && value <= 0) ? Number.NaN : value));

/** The axis's own ends where it has them, and else those of `automatic`. */
function options(axis: GraphAxis, automatic: [number, number], ticks: number): Plot.ScaleOptions {
  const [min, max] = [axis.min, axis.max].map((end) => (axis.log && end !== undefined && end <= 0 ? undefined : end));
  const ends: [number, number] = [min ?? automatic[0], max ?? automatic[1]];
  return scale({ label: axis.title ?? "", unit: "" }, ends[0] < ends[1] ? ends : automatic, !!axis.log, ticks);
}

function vertical(axis: GraphAxis, series: readonly Series[]): Plot.ScaleOptions {
  const values = series.map(({ curve }) => numbers(curve.y));
  const automatic = axis.log ? (logDomain(values) ?? [1, 10]) : linearDomain(values, false);
  return { ...options(axis, automatic, 6), nice: !axis.log && axis.min === undefined && axis.max === undefined };
}

function marksOf({ curve, colour, dash, name, dot }: Series, x: number[], y: number[]): Plot.Markish[] {
  const symbol = SYMBOLS.get(curve.symbol ?? "") ?? "circle";
  const hidden = curve.symbol === "none" || curve.symbolSize === 0 || (!curve.symbol && x.length > MAX_DOTS);
  const paint = STROKED.includes(symbol) ? { stroke: colour } : { fill: colour };
  const line = {
    stroke: colour,
    strokeWidth: 1 + Math.min(curve.lineWidth ?? 1, 5),
    strokeDasharray: dash || undefined,
  };
  return [
    dot ? null : Plot.line(x, { x, y, ...line, ariaLabel: () => name, clip: true }),
    hidden && !dot
      ? null
      : Plot.dot(x, { x, y, symbol, ...paint, r: Math.min(curve.symbolSize || 6, 20) / 2, clip: true }),
  ];
}

/** Draws the right-hand axis, and puts its values on the scale of the left. */
function secondAxis(
  left: Plot.ScaleOptions,
  right: Plot.ScaleOptions,
): { mark: Plot.Markish; place: (y: number) => number } {
  const [own, other] = [right, left].map((given) => Plot.scale({ y: { ...given, inset: 0, range: [0, 1] } }));
  const place = (y: number): number => other.invert?.(own.apply(y));
  const [low, high] = own.domain ?? [];
  const ticks = Array.isArray(right.ticks) ? right.ticks : linearTicks([low, high], 6);
  const format = right.tickFormat as (tick: number) => string;
  const axis = {
    y: place,
    text: format,
    label: right.label,
    labelAnchor: "center",
    labelArrow: "none",
    labelOffset: 62,
  } as const;
  return { mark: Plot.axisY(ticks, { anchor: "right", ...axis }), place };
}

function draw(graph: Graph, all: readonly Series[], shown: readonly Series[], width: number): Element {
  const [onRight, onLeft] = [true, false].map((side) => all.filter(({ curve }) => curve.secondary === side));
  const visible = (series: Series[]): Series[] =>
    shown.some((one) => series.includes(one)) ? series.filter((one) => shown.includes(one)) : series;
  const right = vertical(graph.secondary, visible(onRight));
  const left = onLeft.length ? vertical(graph.y, visible(onLeft)) : right;
  const second = onLeft.length && onRight.length ? secondAxis(left, right) : undefined;
  const [low, high] = extent(all.flatMap(({ curve }) => numbers(curve.x, graph.x.log)));
  const across: [number, number] =
    low < high ? [low, high] : graph.x.log ? [low / 2 || 1, 2 * high || 10] : [low - 1, high + 1];
  const drawn = shown.map((series) => {
    const { x, y, secondary } = series.curve;
    const values = numbers(y, (secondary ? graph.secondary : graph.y).log);
    return { series, values, x: numbers(x, graph.x.log), y: secondary && second ? values.map(second.place) : values };
  });
  const points = drawn.flatMap(({ series, values, x, y }) =>
    x.map((_, i) => ({ x: x[i], y: y[i], tip: `${series.name}: ${formatValue(values[i])}\nat ${formatValue(x[i])}` })),
  );
  const { ticks, tickFormat, label } = left;
  return Plot.plot({
    width,
    height: plotHeight(width),
    marginLeft: 64,
    marginRight: second ? 64 : 18,
    marginTop: 10,
    marginBottom: 42,
    style: PLOT_STYLE,
    x: options(graph.x, across, Math.floor(width / 80)),
    y: left,
    marks: [
      Plot.frame({ strokeOpacity: 0.35 }),
      Plot.axisY({ ticks, tickFormat, label, labelAnchor: "center", labelArrow: "none", labelOffset: 62 }),
      second?.mark,
      drawn.map(({ series, x, y }) => marksOf(series, x, y)),
      Plot.tip(points, Plot.pointer({ x: "x", y: "y", title: "tip", lineWidth: 40, lineHeight: 1.3 })),
    ],
  });
}

export function userGraph(graph: Graph): HTMLElement {
  const twoAxes = new Set(graph.curves.map(({ secondary }) => secondary)).size > 1;
  const keys = graph.curves.map((curve, index): Series => {
    const key = keyOf(`${curve.name || `Curve ${index + 1}`}${twoAxes && curve.secondary ? " (right)" : ""}`, index);
    const colour = curve.colour && CSS.supports("color", curve.colour) ? curve.colour : key.colour;
    return {
      ...key,
      colour,
      dash: curve.colour ? "" : key.dash,
      dot: curve.lineWidth === 0 || curve.x.length === 1,
      curve,
    };
  });
  const context = (): string => `USER_GRAPH ${graph.number}`;
  return new Figure({
    title: graph.title,
    context,
    keys,
    shown: keys,
    draw: (width, shown) => draw(graph, keys, shown, width),
  }).element;
}
