// The figure of a USER_GRAPH: curves and points against one horizontal axis, and one or two vertical ones.
import * as Plot from "@observablehq/plot";
import type { Graph, GraphAxis, GraphCurve } from "../../phreeqc/output/graph-data.js";
import { type Domain, linearDomain, logDomain } from "../story/domain.js";
import { extent } from "../story/frame.js";
import { type AxisSpec, framedPlot, TIP } from "./axes.js";
import { distinct } from "./controls.js";
import type { Drawing } from "./export.js";
import { Figure } from "./figure.js";
import { formatValue } from "./format.js";
import { type Key, keyOf, plotSymbol, shapeNamed } from "./keys.js";
import type { View } from "./view.js";

interface Series extends Key {
  curve: GraphCurve;
}

/** A line with more points than this shows them only if PLOT_XY names a symbol. */
const MAX_DOTS = 60;

const numbers = (values: readonly (number | null)[], log?: boolean): number[] =>
  values.map((value) => (value === null || (log && value <= 0) ? Number.NaN : value));

/** The axis's own ends where it has them, and else those of `automatic`. */
function axisSpec(axis: GraphAxis, automatic: Domain): AxisSpec {
  const [min, max] = [axis.min, axis.max].map((end) => (axis.log && end !== undefined && end <= 0 ? undefined : end));
  const ends: Domain = [min ?? automatic[0], max ?? automatic[1]];
  return { label: axis.title ?? "", unit: "", domain: ends[0] < ends[1] ? ends : automatic, log: !!axis.log };
}

function vertical(axis: GraphAxis, series: readonly Series[]): AxisSpec {
  const values = series.map(({ curve }) => numbers(curve.y));
  const automatic = axis.log ? (logDomain(values) ?? [1, 10]) : linearDomain(values, false);
  return { ...axisSpec(axis, automatic), round: axis.min === undefined && axis.max === undefined };
}

function marksOf({ curve, colour, dash, shape, name }: Series, x: number[], y: number[]): Plot.Markish[] {
  const line = {
    stroke: colour,
    strokeWidth: 1 + Math.min(curve.lineWidth ?? 1, 5),
    strokeDasharray: dash || undefined,
  };
  const dots = { symbol: plotSymbol(shape), fill: colour, r: Math.min(curve.symbolSize || 6, 20) / 2 };
  return [
    dash === undefined ? null : Plot.line(x, { x, y, ...line, ariaLabel: () => name, clip: true }),
    shape && Plot.dot(x, { x, y, ...dots, clip: true }),
  ];
}

function draw(graph: Graph, all: readonly Series[], shown: readonly Series[], width: number): Drawing {
  const [onRight, onLeft] = [true, false].map((side) => all.filter(({ curve }) => curve.secondary === side));
  const visible = (series: Series[]): Series[] =>
    shown.some((one) => series.includes(one)) ? series.filter((one) => shown.includes(one)) : series;
  const secondary = vertical(graph.secondary, visible(onRight));
  const axes = {
    x: axisSpec(graph.x, extent(all.flatMap(({ curve }) => numbers(curve.x, graph.x.log)))),
    y: onLeft.length ? vertical(graph.y, visible(onLeft)) : secondary,
    right: onLeft.length && onRight.length ? secondary : undefined,
  };
  const plot = framedPlot(width, axes, (fromRight) => {
    const drawn = shown.map((series) => {
      const { x, y, secondary } = series.curve;
      const values = numbers(y, (secondary ? graph.secondary : graph.y).log);
      return { series, values, x: numbers(x, graph.x.log), y: secondary ? values.map(fromRight) : values };
    });
    const points = drawn.flatMap(({ series, values, x, y }) =>
      x.map((_, i) => ({
        x: x[i],
        y: y[i],
        tip: `${series.name}: ${formatValue(values[i])}\nat ${formatValue(x[i])}`,
      })),
    );
    return [
      drawn.map(({ series, x, y }) => marksOf(series, x, y)),
      Plot.tip(points, Plot.pointer({ x: "x", y: "y", title: "tip", ...TIP })),
    ];
  });
  return { plot };
}

function seriesOf(curve: GraphCurve, key: Required<Key>, name: string): Series {
  const own = curve.colour && CSS.supports("color", curve.colour) ? curve.colour : undefined;
  const lineless = curve.lineWidth === 0 || curve.x.length === 1;
  const dotless = curve.symbol === "none" || curve.symbolSize === 0 || (!curve.symbol && curve.x.length > MAX_DOTS);
  return {
    curve,
    name,
    colour: own ?? key.colour,
    dash: lineless ? undefined : own ? "" : key.dash,
    shape: dotless && !lineless ? undefined : curve.symbol ? shapeNamed(curve.symbol) : key.shape,
  };
}

export function userGraph(graph: Graph, view: View): HTMLElement {
  const twoAxes = new Set(graph.curves.map(({ secondary }) => secondary)).size > 1;
  const names = graph.curves.map(({ name }, k) => name || `Curve ${k + 1}`);
  const keys = distinct(names).map((unique, k) => {
    const curve = graph.curves[k];
    return seriesOf(
      curve,
      keyOf(view, "graphs", unique),
      twoAxes && curve.secondary ? `${names[k]} (right)` : names[k],
    );
  });
  const spec = { title: graph.title, context: () => `USER_GRAPH ${graph.number}`, keys, shown: keys };
  const own = view.within(`graph ${graph.number} ${graph.title}`);
  return new Figure({ ...spec, draw: (width, shown) => draw(graph, keys, shown, width) }, own).element;
}
