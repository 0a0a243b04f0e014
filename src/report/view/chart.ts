// One panel of curves.
import * as Plot from "@observablehq/plot";
import { linearDomain, logDomain } from "../story/domain.js";
import { extent, type Frame, NEGLIGIBLE } from "../story/frame.js";
import { familyOf } from "../story/groups.js";
import { explainNegativeTotals } from "../story/negative-totals.js";
import type { Panel } from "../story/panels.js";
import type { Axis } from "../story/stages.js";
import { framedPlot, TIP } from "./axes.js";
import { checkbox } from "./controls.js";
import type { Drawing } from "./export.js";
import { Figure } from "./figure.js";
import { formatValue } from "./format.js";
import { type Key, keyOf } from "./keys.js";
import type { View } from "./view.js";

/** What the panels of one section show just now. The section's controls change it. */
export interface Scene {
  /** Names it in a saved figure's title. */
  context: string;
  frame: Frame;
  /** The rows that set the vertical axes, so that those stay put while a slider moves. */
  whole: Frame;
  x: Axis;
}

interface Curve extends Key {
  column: string;
}

/** Curves with no more points than this show them. */
const MAX_DOTS = 30;
/** Redox takes some saturation indices to −200, which would hide those near 0. */
const LOWEST_INDEX = -10;

function curveMarks(curve: Curve, xs: number[], ys: number[]): Plot.Markish[] {
  const { colour: stroke, dash, name: ariaLabel } = curve;
  const line = { x: xs, y: ys, stroke, strokeWidth: 2, strokeDasharray: dash || undefined, ariaLabel: () => ariaLabel };
  return [
    Plot.line(xs, { ...line, clip: true }),
    xs.length <= MAX_DOTS ? Plot.dot(xs, { x: xs, y: ys, fill: stroke, r: 2.5, clip: true }) : null,
  ];
}

function remarkOn(panel: Panel, series: { name: string; values: number[] }[], log: boolean): string {
  const totals = panel.key === "total:" ? explainNegativeTotals(series) : "";
  const lost = log ? series.filter(({ values }) => extent(values)[0] < -NEGLIGIBLE).map(({ name }) => name) : [];
  return `${totals} ${lost.length ? `A log axis cannot show the negative values of ${lost.join(", ")}.` : ""}`.trim();
}

function drawChart(panel: Panel, scene: Scene, curves: Curve[], wantsLog: boolean, width: number): Drawing {
  const range = curves.map(({ column }) => scene.whole.numbers(column));
  const yLog = wantsLog ? logDomain(range) : undefined;
  const yDomain = yLog ?? linearDomain(range, panel.scale === "fixed");
  if (panel.key === "si:" && yDomain[1] > LOWEST_INDEX / 2) yDomain[0] = Math.max(yDomain[0], LOWEST_INDEX);
  const xLog = scene.x.log && scene.x.values.some((x) => x > 0);
  const xs = scene.x.values.map((x) => (xLog && x <= 0 ? Number.NaN : x));
  const values = curves.map(({ column }) => scene.frame.numbers(column));
  // On a log axis, nothing is drawn as just under the axis: a curve then leaves the plot rather than stopping in it.
  const drawn = values.map((ys) => (yLog ? ys.map((y) => Math.max(y, yLog[0] / 10)) : ys));
  const points = curves.flatMap(({ name }, k) => xs.map((x, i) => ({ name, x, y: drawn[k][i], value: values[k][i] })));
  const title = ({ name, x, value }: (typeof points)[number]): string =>
    `${name}: ${formatValue(value)} ${panel.unit}\n${scene.x.label}: ${formatValue(x)} ${scene.x.unit}`;
  const inView = points.filter(({ y }) => y >= yDomain[0]);
  const x = { ...scene.x, domain: extent(xs), log: xLog };
  const plot = framedPlot(width, { x, y: { ...panel, domain: yDomain, log: !!yLog, round: true } }, () => [
    panel.key === "si:" ? Plot.ruleY([0], { strokeOpacity: 0.6, clip: true }) : null,
    curves.map((curve, k) => curveMarks(curve, xs, drawn[k])),
    Plot.tip(inView, Plot.pointer({ x: "x", y: "y", title, ...TIP })),
  ]);
  const series = curves.map(({ name }, k) => ({ name, values: range[k] }));
  return { plot, remark: remarkOn(panel, series, !!yLog) };
}

/** The series that start on, and with `all` the others after them. Those that are asked for first get the solid lines. */
export function curvesOf(panel: Panel, view: View, all: boolean): Curve[] {
  const isShown = ({ column }: { column: string }): boolean => panel.shown.includes(column);
  const members = [...panel.members.filter(isShown), ...panel.members.filter((member) => all && !isShown(member))];
  return members.map(({ name, column }) => ({ ...keyOf(view, familyOf(panel), name), shape: undefined, column }));
}

/** The figure of a panel. After changing `scene`, call its `redraw`. */
export function chart(panel: Panel, scene: Scene, section: View): Figure<Curve> {
  const view = section.within(`${panel.key} ${panel.unit}`);
  const keys = curvesOf(panel, view, true);
  const log = view.setting("log y", panel.scale === "log");
  const figure: Figure<Curve> = new Figure(
    {
      title: panel.members.length === 1 && panel.key.includes(":") ? `${panel.label} of ${keys[0].name}` : panel.title,
      context: () => scene.context,
      keys,
      shown: keys.filter(({ column }) => panel.shown.includes(column)),
      controls: panel.scale === "fixed" ? [] : [checkbox(log, () => figure.redraw(), "log y")],
      draw: (width, curves) => drawChart(panel, scene, curves, log.value, width),
    },
    view,
  );
  return figure;
}
