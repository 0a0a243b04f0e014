// The frame and the axes of a plot. Margins follow the measured text, so that no label runs into another or off the edge.
import * as Plot from "@observablehq/plot";
import type { ColumnLabel } from "../../results/column-labels.js";
import { type Domain, linearTicks, logTicks, roundedDomain, spacious } from "../story/domain.js";
import { peak } from "../story/frame.js";
import { withUnit } from "../story/groups.js";
import { formatPower, formatRound, powerOfTen } from "./format.js";
import { FONT, INK, LINE_HEIGHT, textWidth, wrap } from "./text.js";

export interface AxisSpec extends ColumnLabel {
  domain: Domain;
  log: boolean;
  /** Whether a linear axis may grow to round ends. */
  round?: boolean;
}

export interface Axes {
  x: AxisSpec;
  y: AxisSpec;
  right?: AxisSpec;
}

interface Ruler {
  domain: Domain;
  log: boolean;
  title: string;
  ticks: number[];
  format(tick: number): string;
}

const FONT_SIZE = 12;
const LINE = FONT_SIZE * LINE_HEIGHT;
/** From the frame to the labels of its ticks; between neighbouring pieces of text; and from the ends of an axis to the frame. */
const [TICK_ROOM, GAP, INSET] = [9, 7, 4];
const MARGIN_TOP = 10;
/** The least side margins, with which most plots of a page line up. */
const [USUAL_LEFT, USUAL_RIGHT] = [64, 18];
const VERTICAL_TICKS = 6;

export const PLOT_STYLE = { fontFamily: FONT, fontSize: `${FONT_SIZE}px`, color: INK, background: "none" };
export const TIP = { lineWidth: 40, lineHeight: 1.3 };

/** Where a value lies along an axis, from 0 to 1. */
function shareOf({ domain, log }: Ruler, value: number): number {
  const [low, high, at] = [...domain, value].map((each) => (log ? Math.log(each) : each));
  return (at - low) / (high - low);
}

function valueAt({ domain: [low, high], log }: Ruler, share: number): number {
  return log ? low * (high / low) ** share : low + share * (high - low);
}

function ruler({ label, unit, log, round, domain: given }: AxisSpec, count: number): Ruler {
  const domain = round && !log ? roundedDomain(spacious(given, log), count) : spacious(given, log);
  const size = peak(domain);
  const ticks = log ? logTicks(domain, count + 2) : linearTicks(domain, count);
  if (log && domain[1] >= 10 * domain[0]) {
    const format = domain[0] >= 5e-4 && size < 1e5 ? (tick: number) => formatRound(tick) : formatPower;
    return { domain, log, ticks, format, title: withUnit({ label, unit }) };
  }
  // Very small or large numbers put their power of a thousand into the unit.
  const power = size >= 0.02 && size < 1e5 ? 0 : 3 * Math.floor(Math.log10(size) / 3);
  const title = withUnit({ label, unit: power ? `${powerOfTen(power)} ${unit}`.trim() : unit });
  return { domain, log, ticks, title, format: (tick) => formatRound(tick / 10 ** power) };
}

const labelWidths = ({ ticks, format }: Ruler): number[] => ticks.map((tick) => textWidth(format(tick), FONT_SIZE));

/** The ruler with the most ticks whose labels keep apart along `length` pixels. `sizes` gives their extents along it. */
function uncrowded(spec: AxisSpec, length: number, count: number, sizes: (made: Ruler) => number[]): Ruler {
  const made = ruler(spec, count);
  const [extents, places] = [sizes(made), made.ticks.map((tick) => (length - 2 * INSET) * shareOf(made, tick))];
  const crowded = places.some((place, k) => k && place - places[k - 1] < (extents[k] + extents[k - 1]) / 2 + GAP);
  return crowded && count > 1 ? uncrowded(spec, length, count - 1, sizes) : made;
}

function vertical(spec: AxisSpec, height: number): Ruler & { lines: string[]; margin: number } {
  const made = uncrowded(spec, height, VERTICAL_TICKS, ({ ticks }) => ticks.map(() => FONT_SIZE));
  const lines = wrap(made.title, height + MARGIN_TOP, FONT_SIZE);
  const needed = TICK_ROOM + Math.max(...labelWidths(made)) + GAP + lines.length * LINE + 2;
  return { ...made, lines, margin: Math.ceil(Math.max(USUAL_LEFT, needed)) };
}

function axisOptions({ format }: Ruler, lines: string[], margin: number): Plot.AxisXOptions & Plot.AxisYOptions {
  const label = lines.join("\n") || null;
  const common = { labelAnchor: "center", labelArrow: "none", lineHeight: LINE_HEIGHT } as const;
  return { ...common, text: (tick: number) => format(tick), label, labelOffset: margin - 4 };
}

const scaleOf = ({ domain, log }: Ruler): Plot.ScaleOptions => ({ domain, type: log ? "log" : "linear", inset: INSET });

/** `marks` gets the function that puts a value of the right-hand axis on the scale of the left. */
export function framedPlot(
  width: number,
  axes: Axes,
  marks: (fromRight: (y: number) => number) => Plot.Markish,
): Element {
  const height = Math.round(Math.min(330, Math.max(190, 0.56 * width - 50)));
  const [y, right] = [vertical(axes.y, height), axes.right && vertical(axes.right, height)];
  const count = Math.max(2, Math.floor(width / 80));
  const overhang = Math.max(...labelWidths(ruler(axes.x, count))) / 2;
  const marginRight = Math.ceil(right?.margin ?? Math.max(USUAL_RIGHT, overhang));
  const length = width - y.margin - marginRight;
  const x = uncrowded(axes.x, length, count, labelWidths);
  const xLines = wrap(x.title, length + 2 * Math.min(y.margin, marginRight) - GAP, FONT_SIZE);
  const marginBottom = TICK_ROOM + LINE + GAP + xLines.length * LINE;
  const fromRight = (value: number): number => (right ? valueAt(y, shareOf(right, value)) : value);
  return Plot.plot({
    ...{ width, height: MARGIN_TOP + height + marginBottom },
    ...{ marginTop: MARGIN_TOP, marginRight, marginBottom, marginLeft: y.margin },
    style: { ...PLOT_STYLE, overflow: "visible" },
    x: scaleOf(x),
    y: scaleOf(y),
    marks: [
      Plot.gridX(x.ticks),
      Plot.gridY(y.ticks),
      Plot.axisY(y.ticks, axisOptions(y, y.lines, y.margin)),
      Plot.axisX(x.ticks, axisOptions(x, xLines, marginBottom)),
      right &&
        Plot.axisY(right.ticks, { ...axisOptions(right, right.lines, right.margin), anchor: "right", y: fromRight }),
      Plot.frame({ strokeOpacity: 0.35 }),
      marks(fromRight),
    ],
  });
}
