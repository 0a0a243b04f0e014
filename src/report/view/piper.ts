// Draws the Piper diagram.
import * as Plot from "@observablehq/plot";
import { LabelRoom, type PlacedLabel } from "../story/label-room.js";
import { anionPoint, cationPoint, diamondPoint, GAP, HEIGHT, type Point, type Shares } from "../story/piper.js";
import { PLOT_STYLE, TIP } from "./axes.js";
import type { Drawing } from "./export.js";
import { type Key, plotSymbol } from "./keys.js";
import { INK, textWidth } from "./text.js";

export interface Sample extends Shares {
  name: string;
  /** Its row in the tables. */
  row: number;
}

export interface Cloud extends Key {
  samples: Sample[];
}

export interface PiperOptions {
  /** Whether to write names beside the points. */
  names: boolean;
  /** The row of the sample that is ringed. */
  chosen: number;
  onPick(row: number): void;
}

/** In pixels: the size of a sample's name, and how near to a point a click must be. */
const [NAME_SIZE, REACH] = [11, 14];
/** With more samples than this, the points are small and let each other through. */
const MAX_BOLD_SAMPLES = 100;
const LEVELS = [0.2, 0.4, 0.6, 0.8];
const X_RANGE = [-0.14, 2.14 + GAP];
const Y_RANGE = [-0.2, (2 + GAP) * HEIGHT + 0.04];

/** The lines along which one share of a field is `t`. At 0 and 1 they are its outline. */
function levelLines(t: number): Point[][] {
  const triangle = (at: typeof cationPoint): Point[][] => [
    [at(t, 0), at(t, 1 - t)],
    [at(0, t), at(1 - t, t)],
    [at(1 - t, 0), at(0, 1 - t)],
  ];
  const diamond = [
    [diamondPoint(t, 0), diamondPoint(t, 1)],
    [diamondPoint(0, t), diamondPoint(1, t)],
  ];
  return [...triangle(cationPoint), ...triangle(anionPoint), ...diamond];
}

/** Each labelled side: where its share is `t`, and the direction that points out of the field, in degrees. */
const SIDES: { label: string; at: (t: number) => Point; outward: number }[] = [
  { label: "← Ca", at: (t) => cationPoint(t, 0), outward: -90 },
  { label: "Mg →", at: (t) => cationPoint(1 - t, t), outward: 150 },
  { label: "Na + K →", at: (t) => cationPoint(0, 1 - t), outward: 30 },
  { label: "Cl →", at: (t) => anionPoint(t, 0), outward: -90 },
  { label: "← SO₄", at: (t) => anionPoint(1 - t, t), outward: 30 },
  { label: "← HCO₃ + CO₃", at: (t) => anionPoint(0, 1 - t), outward: 150 },
  { label: "Cl + SO₄ →", at: (t) => diamondPoint(1, t), outward: 150 },
  { label: "← Ca + Mg", at: (t) => diamondPoint(t, 1), outward: 30 },
];

function sideMarks(
  { label, at, outward }: (typeof SIDES)[number],
  pixel: (point: Point) => Point,
  fontSize: number,
): Plot.Markish[] {
  const angle = (outward * Math.PI) / 180;
  const out = ([x, y]: Point, by: number): Point => pixel([x + by * Math.cos(angle), y + by * Math.sin(angle)]);
  const rotate = outward === -90 ? 0 : 90 - outward;
  const ticks = LEVELS.map((t) => out(at(t), 0.04));
  return [
    Plot.text(ticks, { text: LEVELS.map((t) => 100 * t), rotate, fontSize: 0.8 * fontSize, fillOpacity: 0.7 }),
    Plot.text([out(at(0.5), 0.115)], { text: [label], rotate, fontSize }),
  ];
}

function links(lines: Point[][], strokeOpacity: number): Plot.Markish {
  const end = (k: number, axis: number): number[] => lines.map((line) => line[k][axis]);
  return Plot.link(lines, { x1: end(0, 0), y1: end(0, 1), x2: end(1, 0), y2: end(1, 1), strokeOpacity });
}

function describe({ name, calcium, magnesium, chloride, sulfate }: Sample): string {
  const percent = (share: number): string => `${Math.round(100 * share)} %`;
  const cations = `Ca ${percent(calcium)}, Mg ${percent(magnesium)}, Na + K ${percent(1 - calcium - magnesium)}`;
  const anions = `HCO₃ ${percent(1 - chloride - sulfate)}, SO₄ ${percent(sulfate)}, Cl ${percent(chloride)}`;
  return [name, cations, anions].join("\n");
}

const FIELDS: Point[][] = [
  [diamondPoint(0, 0), diamondPoint(1, 0), diamondPoint(1, 1), diamondPoint(0, 1)],
  ...[cationPoint, anionPoint].map((at) => [at(0, 0), at(1, 0), at(0, 1)]),
];

/** A sample's point in each of the `FIELDS`. */
const pointsOf = ({ calcium, magnesium, chloride, sulfate }: Sample): Point[] => [
  diamondPoint(calcium + magnesium, chloride + sulfate),
  cationPoint(calcium, magnesium),
  anionPoint(chloride, sulfate),
];

interface Dot {
  sample: Sample;
  at: Point;
}

type Name = PlacedLabel & { name: string };

/** Each name once, where there is room: in the diamond if possible. */
function placeNames(dots: Dot[], room: LabelRoom, radius: number): Name[] {
  for (const { at } of dots) room.take(at, 2 * radius, 2 * radius);
  const byName = new Map<string, Point[]>();
  for (const { sample, at } of dots) byName.set(sample.name, [...(byName.get(sample.name) ?? []), at].slice(0, 3));
  return [...byName].flatMap(([name, [diamond, ...triangles]]) => {
    const size = [textWidth(name, NAME_SIZE) + 2, NAME_SIZE + 2] as const;
    const label = room.place([diamond], radius, ...size) ?? room.place(triangles, radius, ...size);
    return label ? [{ ...label, name }] : [];
  });
}

function nameMarks(names: Name[]): Plot.Markish[] {
  const text = { text: names.map(({ name }) => name), fontSize: NAME_SIZE, ariaLabel: () => "name" };
  const centres = names.map(({ centre }) => centre);
  return [
    links(
      names.map(({ point, anchor }) => [point, anchor]),
      0.55,
    ),
    Plot.text(centres, text),
  ];
}

function onClick(plot: Element, dots: Dot[], onPick: (row: number) => void): void {
  plot.addEventListener("click", (event) => {
    const [{ clientX, clientY }, { left, top }] = [event as MouseEvent, plot.getBoundingClientRect()];
    const distances = dots.map(({ at: [x, y] }) => Math.hypot(left + x - clientX, top + y - clientY));
    const nearest = Math.min(...distances);
    if (nearest <= REACH) onPick(dots[distances.indexOf(nearest)].sample.row);
  });
}

/** Everything is drawn in pixels, in which the names find their places. */
export function drawPiper(width: number, clouds: Cloud[], { names, chosen, onPick }: PiperOptions): Drawing {
  const scale = width / (X_RANGE[1] - X_RANGE[0]);
  const height = Math.round(scale * (Y_RANGE[1] - Y_RANGE[0]));
  const pixel = ([x, y]: Point): Point => [scale * (x - X_RANGE[0]), scale * (Y_RANGE[1] - y)];
  const dotsOf = (samples: Sample[]): Dot[] =>
    samples.flatMap((sample) => pointsOf(sample).map((point) => ({ sample, at: pixel(point) })));
  const samples = clouds.flatMap((cloud) => cloud.samples).sort((a, b) => +(b.row === chosen) - +(a.row === chosen));
  const dots = dotsOf(samples);
  const paint =
    samples.length > MAX_BOLD_SAMPLES
      ? { r: 2.8, fillOpacity: 0.6 }
      : { r: Math.min(5, width / 100), stroke: "white", strokeWidth: 0.75 };
  const room = new LabelRoom(
    width,
    height,
    FIELDS.map((field) => field.map(pixel)),
  );
  const ringed = dots.filter(({ sample }) => sample.row === chosen);
  const placed = names ? placeNames(dots, room, paint.r) : placeNames(ringed, room, paint.r + 4);
  const place = { x: ({ at }: Dot) => at[0], y: ({ at }: Dot) => at[1] };
  const lines = (levels: number[]): Point[][] => levels.flatMap(levelLines).map((line) => line.map(pixel));
  const plot = Plot.plot({
    ...{ width, height, margin: 0 },
    style: { ...PLOT_STYLE, overflow: "visible" },
    x: { type: "identity", axis: null },
    y: { type: "identity", axis: null },
    marks: [
      links(lines(LEVELS), 0.12),
      links(lines([0, 1]), 0.8),
      SIDES.map((side) => sideMarks(side, pixel, Math.max(8, width / 52))),
      nameMarks(placed),
      clouds.map(({ samples, colour, shape }) =>
        Plot.dot(dotsOf(samples), { ...place, ...paint, fill: colour, symbol: plotSymbol(shape) }),
      ),
      Plot.dot(ringed, { ...place, r: paint.r + 4, stroke: INK, strokeWidth: 2, ariaLabel: () => "chosen sample" }),
      Plot.tip(
        dots,
        Plot.pointer({ ...place, ...TIP, maxRadius: REACH, title: ({ sample }: Dot) => describe(sample) }),
      ),
    ],
  });
  onClick(plot, dots, onPick);
  const count = new Set(samples.map(({ name }) => name)).size;
  const remarks = [
    ...ringed.slice(0, 1).map(({ sample }) => `The rings mark ${sample.name}.`),
    ...(names && placed.length < count ? [`There is room for ${placed.length} of the ${count} names.`] : []),
  ];
  return { plot, remark: remarks.join(" ") };
}
