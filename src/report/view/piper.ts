// Draws the Piper diagram.
import * as Plot from "@observablehq/plot";
import { anionPoint, cationPoint, diamondPoint, GAP, HEIGHT, type Point, type Shares } from "../story/piper.js";
import { PLOT_STYLE } from "./chart.js";
import type { Key } from "./export.js";
import { Figure, keyOf } from "./figure.js";

export interface Sample extends Shares {
  name: string;
}

interface Cloud extends Key {
  samples: Sample[];
}

/** Up to this many samples have a colour each. */
const MAX_COLOURED = 10;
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

function sideMarks({ label, at, outward }: (typeof SIDES)[number], fontSize: number): Plot.Markish[] {
  const angle = (outward * Math.PI) / 180;
  const out = ([x, y]: Point, by: number): Point => [x + by * Math.cos(angle), y + by * Math.sin(angle)];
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

function drawPiper(width: number, clouds: Cloud[]): Element {
  const points = clouds.flatMap(({ samples, colour }) =>
    samples.flatMap((sample) => {
      const { calcium, magnesium, chloride, sulfate } = sample;
      const diamond = diamondPoint(calcium + magnesium, chloride + sulfate);
      const places = [cationPoint(calcium, magnesium), anionPoint(chloride, sulfate), diamond];
      return places.map(([x, y]) => ({ x, y, colour, title: describe(sample) }));
    }),
  );
  const dense = points.length > 300;
  const dot = dense ? { r: 2.5, fillOpacity: 0.4 } : { r: Math.min(5.5, width / 90), stroke: "white" };
  return Plot.plot({
    width,
    height: Math.round((width * (Y_RANGE[1] - Y_RANGE[0])) / (X_RANGE[1] - X_RANGE[0])),
    margin: 0,
    style: PLOT_STYLE,
    x: { domain: X_RANGE, axis: null },
    y: { domain: Y_RANGE, axis: null },
    color: { type: "identity" },
    marks: [
      links(LEVELS.flatMap(levelLines), 0.12),
      links([0, 1].flatMap(levelLines), 0.8),
      SIDES.map((side) => sideMarks(side, Math.max(9, width / 52))),
      Plot.dot(points, { x: "x", y: "y", fill: "colour", ...dot }),
      Plot.tip(points, Plot.pointer({ x: "x", y: "y", title: "title", lineWidth: 40, lineHeight: 1.3 })),
    ],
  });
}

export function piperFigure(samples: Sample[]): HTMLElement {
  const sets = samples.length <= MAX_COLOURED ? samples.map((sample) => [sample]) : [samples];
  const keys = sets.map((set, index) => ({ ...keyOf(set[0].name, index), dot: true, samples: set }));
  const context = (): string => "% of equivalents";
  const figure = new Figure<Cloud>({ title: "Piper diagram", context, keys, shown: keys, draw: drawPiper });
  figure.element.classList.add("piper");
  return figure.element;
}
