// Draws a diagram as one SVG file.
import { Axes } from "../report/svg/axes.js";
import { escaped, FAINT, INK, paragraph, pathData, svgFile, tag } from "../report/svg/markup.js";
import { formulaMarkup, formulaWidth } from "./formulas.js";
import { BADGE_RADIUS, type Badge, type NameLabel, placeLabels } from "./labels.js";
import type { Diagram, DiagramField, DiagramSample, Point } from "./types.js";

const [WIDTH, PLOT_HEIGHT, MARGIN] = [640, 560, 12];
const KEY_SIZE = 12;
const SAMPLE_COLOUR = "#b3202f";

/** Solutes are blue and minerals the colours of earth. Neighbours in size differ in their tint. */
const FILLS: Record<DiagramField["kind"], readonly string[]> = {
  solute: ["#dcecf9", "#c3ddf2", "#edf6fc", "#cfe9ec", "#d6dcf5"],
  mineral: ["#f4d9b5", "#e6c08f", "#faebcf", "#dfcfae", "#f0c5ab"],
  unstable: ["white"],
  unsolved: ["#d0d3d8"],
};

export function titleOf({ kind, element }: Diagram): string {
  return `${kind === "solubility" ? "Solubility" : "Predominance"} of ${element}`;
}

export function isOnAxes({ x, y }: Diagram, sample: DiagramSample): boolean {
  return sample.x >= x.from && sample.x <= x.to && sample.y >= y.from && sample.y <= y.to;
}

function fieldMarks({ fields, boundaries }: Diagram, { place }: Axes): string[] {
  const areas = fields.map((field) => {
    const fills = FILLS[field.kind];
    const fill = fills[fields.filter(({ kind }) => kind === field.kind).indexOf(field) % fills.length];
    const d = field.outlines.map((ring) => `${pathData(ring.map(place))}Z`).join("");
    return tag("path", { d, fill }, tag("title", {}, escaped(field.name)));
  });
  const unstable = fields.filter(({ kind }) => kind === "unstable").map(({ name }) => name);
  const lines = boundaries.map(({ between, line }) => {
    const isLimit = between.some((name) => unstable.includes(name));
    return tag("path", { d: pathData(line.map(place)), "stroke-dasharray": isLimit ? "6 4" : undefined });
  });
  return [...areas, tag("g", { fill: "none", stroke: INK, "stroke-linejoin": "round" }, ...lines)];
}

function nameMark({ name, kind }: DiagramField, { at, size, angle }: NameLabel): string {
  const [x, y, degrees] = [...at, (angle * 180) / Math.PI].map((value) => value.toFixed(1));
  const transform = `translate(${x} ${y})${Number(degrees) ? ` rotate(${degrees})` : ""}`;
  const look = { "font-size": size, fill: kind === "unstable" ? FAINT : undefined };
  return tag("text", { transform, y: 0.35 * size, "text-anchor": "middle", ...look }, formulaMarkup(name, size));
}

function badgeMark(number: number, [x, y]: Point): string {
  const circle = tag("circle", { cx: x, cy: y, r: BADGE_RADIUS, fill: "white", stroke: INK, "stroke-width": 0.7 });
  return circle + tag("text", { x, y: y + 3.5, "font-size": 10, "text-anchor": "middle" }, String(number));
}

const sampleMark = ([cx, cy]: Point, ...content: string[]): string =>
  tag("circle", { cx, cy, r: 3.5, fill: SAMPLE_COLOUR, stroke: "white", "stroke-width": 0.8 }, ...content);

/** Lays the entries of the key out in rows from `top`, each a mark and then its name. */
function key(entries: readonly [mark: (at: Point) => string, name: string][], left: number, top: number) {
  let [x, y] = [left, top];
  const marks = entries.map(([mark, name]) => {
    const width = 2 * BADGE_RADIUS + 20 + formulaWidth(name, KEY_SIZE);
    if (x > left && x + width > WIDTH) [x, y] = [left, y + 22];
    const label = { x: x + 2 * BADGE_RADIUS + 5, y: y + 4, "font-size": KEY_SIZE };
    const markup = mark([x + BADGE_RADIUS, y]) + tag("text", label, formulaMarkup(name, KEY_SIZE));
    x += width;
    return markup;
  });
  return { marks, bottom: entries.length ? y + BADGE_RADIUS : top - 2 * BADGE_RADIUS };
}

/** The diagram as the text of an SVG file. Samples that lie off its axes are left out. */
export function diagramSvg(diagram: Diagram, samples: readonly DiagramSample[] = []): string {
  const { fields, conditions, database } = diagram;
  const text = { x: MARGIN, width: WIDTH - 2 * MARGIN };
  const title = paragraph(titleOf(diagram), { ...text, y: 24, size: 16 }, { "font-weight": "bold" });
  const words = `${conditions.join("; ")}. From ${database}.`;
  const caption = paragraph(words, { ...text, y: title.next - 2, size: 12 }, { fill: FAINT });
  const top = caption.next - 10;
  const axes = new Axes(diagram.x, diagram.y, { left: MARGIN, top, width: text.width, height: PLOT_HEIGHT });

  const shown = samples.filter((sample) => isOnAxes(diagram, sample));
  const dots = shown.map(({ x, y }) => axes.place([x, y]));
  const regions = fields.map(({ name, kind, outlines }) => ({
    rings: outlines.map((ring) => ring.map(axes.place)),
    width: (size: number): number => formulaWidth(name, size),
    optional: kind === "unstable",
  }));
  const { names, badges } = placeLabels(regions, dots, axes.box);
  const numbered = [...new Set(badges.map(({ region }) => region))];
  const leader = ({ at, field }: Badge): string =>
    at === field
      ? ""
      : tag("path", { d: pathData([at, field]), stroke: INK, "stroke-width": 0.7 }) +
        tag("circle", { cx: field[0], cy: field[1], r: 1.5 });
  const entries = numbered.map((region, k): Parameters<typeof key>[0][number] => [
    (at) => badgeMark(k + 1, at),
    fields[region].name,
  ]);
  if (shown.length) entries.push([sampleMark, `${shown.length} sample${shown.length === 1 ? "" : "s"}`]);
  const { marks, bottom } = key(entries, axes.box.left, top + PLOT_HEIGHT + 2 * BADGE_RADIUS);
  return svgFile(titleOf(diagram), WIDTH, bottom + MARGIN, [
    title.markup,
    caption.markup,
    ...fieldMarks(diagram, axes),
    axes.markup(),
    ...names.map((label) => nameMark(fields[label.region], label)),
    ...dots.map((at, k) => sampleMark(at, tag("title", {}, escaped(shown[k].name)))),
    ...badges.map(leader),
    ...badges.map(({ region, at }) => badgeMark(numbered.indexOf(region) + 1, at)),
    ...marks,
  ]);
}
