// The look of a series: its colour, and the dashes of its line or the shape of its points.
import type * as Plot from "@observablehq/plot";
import { svgElement } from "./dom.js";
import type { View } from "./view.js";

/** A series as its legend shows it. */
export interface Key {
  name: string;
  colour: string;
  /** An SVG dash array, empty for a solid line. A series of points alone has none. */
  dash?: string;
  shape?: Shape;
}

const COLOURS = [
  ...["#2563c9", "#e0690b", "#1b9256", "#d1344b", "#8250c4"],
  ...["#0e9fb0", "#8c5a3c", "#d659b0", "#9a9410", "#5b6675"],
];
const DASHES = ["", "6 3", "2 3", "8 3 2 3", "12 3", "1 5"];

/** Corners at even angles from `turn`, clockwise from the top, at each of the `radii` in turn. */
function polygon(corners: number, radii: number[], turn: number = 0): [number, number][] {
  return Array.from({ length: corners }, (_, k) => {
    const [angle, radius] = [2 * Math.PI * (turn + k / corners), radii[k % radii.length]];
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  });
}

/** Each looks about as large as a circle of radius 1. */
const OUTLINES = {
  square: polygon(4, [1.25], 1 / 8),
  triangle: polygon(3, [1.45]),
  diamond: polygon(4, [1.3]),
  triangledown: polygon(3, [1.45], 1 / 2),
  star: polygon(10, [1.55, 0.7]),
  plus: polygon(12, [1.3, 0.55, 1.3], 1 / 24),
  xcross: polygon(12, [1.3, 0.55, 1.3], 1 / 6),
};

export type Shape = "circle" | keyof typeof OUTLINES;
const SHAPES: readonly Shape[] = ["circle", "square", "triangle", "diamond", "triangledown", "star"];

/** So many series can all look different. */
export const LOOKS: number = COLOURS.length * SHAPES.length;

export const shapeNamed = (name: string = ""): Shape => (Object.hasOwn(OUTLINES, name) ? (name as Shape) : "circle");

function lookOf(name: string, index: number): Required<Key> {
  const round = Math.floor((index % LOOKS) / COLOURS.length);
  return { name, colour: COLOURS[index % COLOURS.length], dash: DASHES[round], shape: SHAPES[round] };
}

/** The nth series of points. */
export const pointKey = (name: string, index: number): Key => ({ ...lookOf(name, index), dash: undefined });

/**
 * A name has one look in every plot of a report, and keeps it from run to run. The names of a `family`, which are
 * those that may meet in a plot, all look different.
 */
export function keyOf(view: View, family: string, name: string): Required<Key> {
  const known = view.root.setting<string[]>(`colours of ${family}`, []);
  if (!known.value.includes(name)) known.value = [...known.value, name];
  return lookOf(name, known.value.indexOf(name));
}

export function plotSymbol(shape: Shape = "circle"): Plot.SymbolType {
  if (shape === "circle") return shape;
  return {
    draw(context: Pick<CanvasPath, "moveTo" | "lineTo" | "closePath">, area: number) {
      const radius = Math.sqrt(area / Math.PI);
      for (const [k, [x, y]] of OUTLINES[shape].entries()) context[k ? "lineTo" : "moveTo"](x * radius, y * radius);
      context.closePath();
    },
  };
}

export const markWidth = ({ dash }: Key): number => (dash === undefined ? 14 : 24);

export function keyMark(key: Key): SVGElement {
  const [{ colour, dash, shape }, width] = [key, markWidth(key)];
  const [x, y, r] = [width / 2, 7, 4.5];
  const line = { d: `M0 ${y}h${width}`, stroke: colour, "stroke-width": 2.5, "stroke-dasharray": dash || "none" };
  const point = (of: Shape): SVGElement =>
    of === "circle"
      ? svgElement("circle", { cx: x, cy: y, r, fill: colour })
      : svgElement("polygon", { points: OUTLINES[of].map(([u, v]) => [x + r * u, y + r * v]).join(" "), fill: colour });
  const marks = [...(dash === undefined ? [] : [svgElement("path", line)]), ...(shape ? [point(shape)] : [])];
  return svgElement("svg", { width, height: 2 * y, "aria-hidden": "true" }, ...marks);
}
