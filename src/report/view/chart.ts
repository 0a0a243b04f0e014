// One panel of curves.
import * as Plot from "@observablehq/plot";
import type { ColumnLabel } from "../../results/column-labels.js";
import { linearDomain, logDomain, logTicks } from "../story/domain.js";
import { extent, type Frame, peak } from "../story/frame.js";
import { withUnit } from "../story/groups.js";
import type { Panel } from "../story/panels.js";
import type { Axis } from "../story/stages.js";
import { checkbox } from "./dom.js";
import { FONT, INK, type Key } from "./export.js";
import { Figure, keyOf } from "./figure.js";
import { formatPower, formatRound, formatValue, powerOfTen } from "./format.js";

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

export const PLOT_STYLE = { fontFamily: FONT, fontSize: "12px", color: INK, background: "none", overflow: "visible" };

/** Curves with no more points than this show them. */
const MAX_DOTS = 30;
/** Redox takes some saturation indices to −200, which would hide those near 0. */
const LOWEST_INDEX = -10;

export function plotHeight(width: number): number {
  return Math.round(Math.min(380, Math.max(240, 0.56 * width)));
}

export function scale(
  { label, unit }: ColumnLabel,
  domain: [number, number],
  log: boolean,
  ticks: number,
): Plot.ScaleOptions {
  const common = { domain, grid: true, inset: 4, labelAnchor: "center", labelArrow: "none" } as const;
  const size = peak(domain);
  if (log) {
    const format = domain[0] >= 5e-4 && size < 1e5 ? formatRound : formatPower;
    const options = { ticks: logTicks(domain, ticks + 2), tickFormat: (tick: number) => format(tick) };
    return { ...common, ...options, type: "log", label: withUnit({ label, unit }) };
  }
  // Very small or large numbers put their power of a thousand into the unit.
  const power = size === 0 || (size >= 0.02 && size < 1e5) ? 0 : 3 * Math.floor(Math.log10(size) / 3);
  const scaled = power ? `${powerOfTen(power)} ${unit}`.trim() : unit;
  const tickFormat = (tick: number): string => formatRound(tick / 10 ** power);
  return { ...common, ticks, tickFormat, label: withUnit({ label, unit: scaled }) };
}

function curveMarks(curve: Curve, xs: number[], ys: number[]): Plot.Markish[] {
  const { colour: stroke, dash, name: ariaLabel } = curve;
  const line = { x: xs, y: ys, stroke, strokeWidth: 2, strokeDasharray: dash || undefined, ariaLabel: () => ariaLabel };
  return [
    Plot.line(xs, { ...line, clip: true }),
    xs.length <= MAX_DOTS ? Plot.dot(xs, { x: xs, y: ys, fill: stroke, r: 2.5, clip: true }) : null,
  ];
}

function drawChart(panel: Panel, scene: Scene, curves: Curve[], wantsLog: boolean, width: number): Element {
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
  return Plot.plot({
    width,
    height: plotHeight(width),
    marginLeft: 64,
    marginRight: 18,
    marginTop: 10,
    marginBottom: 42,
    style: PLOT_STYLE,
    x: scale(scene.x, extent(xs), xLog, Math.floor(width / 80)),
    y: { ...scale(panel, yDomain, !!yLog, 6), nice: !yLog, labelOffset: 62 },
    marks: [
      Plot.frame({ strokeOpacity: 0.35 }),
      panel.key === "si:" ? Plot.ruleY([0], { strokeOpacity: 0.6, clip: true }) : null,
      curves.map((curve, k) => curveMarks(curve, xs, drawn[k])),
      Plot.tip(inView, Plot.pointer({ x: "x", y: "y", title, lineWidth: 40, lineHeight: 1.3 })),
    ],
  });
}

/** The figure of a panel. After changing `scene`, call its `redraw`. */
export function chart(panel: Panel, scene: Scene): Figure<Curve> {
  const isShown = ({ column }: { column: string }): boolean => panel.shown.includes(column);
  const members = [...panel.members.filter(isShown), ...panel.members.filter((member) => !isShown(member))];
  const keys = members.map(({ name, column }, index) => ({ ...keyOf(name, index), column }));
  let log = panel.scale === "log";
  const setLog = (on: boolean): void => {
    log = on;
    figure.redraw();
  };
  const figure = new Figure<Curve>({
    title: panel.members.length === 1 && panel.key.includes(":") ? `${panel.label} of ${keys[0].name}` : panel.title,
    context: () => scene.context,
    keys,
    shown: keys.filter(isShown),
    controls: panel.scale === "fixed" ? [] : [checkbox(log, setLog, "log y")],
    draw: (width, curves) => drawChart(panel, scene, curves, log, width),
  });
  return figure;
}
