// A plot as a file of its own, with the title and legend that the page shows around it.
import { download, element, svgElement } from "./dom.js";

/** A series as its legend shows it. */
export interface Key {
  name: string;
  colour: string;
  /** An SVG dash array; empty for a solid line. */
  dash: string;
  dot?: boolean;
}

export const FONT = "system-ui, Helvetica, Arial, sans-serif";
export const INK = "#1d2530";

const MARGIN = 14;
const TITLE_HEIGHT = 38;
const ROW_HEIGHT = 20;
/** A generous width of one character of the legend. */
const CHARACTER_WIDTH = 7.5;
const PNG_SCALE = 3;

export function keyMark({ colour, dash, dot }: Key): SVGElement {
  const mark = dot
    ? svgElement("circle", { cx: 9, cy: 5, r: 4.5, fill: colour })
    : svgElement("path", { d: "M0 5h18", stroke: colour, "stroke-width": 3, "stroke-dasharray": dash || "none" });
  return svgElement("svg", { width: 18, height: 10, "aria-hidden": "true" }, mark);
}

const moved = (x: number, y: number, ...children: Node[]): SVGElement =>
  svgElement("g", { transform: `translate(${x} ${y})` }, ...children);

function legend(keys: Key[], width: number): { items: SVGElement[]; height: number } {
  let [x, y] = [MARGIN, 0];
  const items = keys.map((key) => {
    const size = 38 + CHARACTER_WIDTH * key.name.length;
    if (x > MARGIN && x + size > width) [x, y] = [MARGIN, y + ROW_HEIGHT];
    x += size;
    return moved(x - size, y, keyMark(key), svgElement("text", { x: 23, y: 9.5, "font-size": 13 }, key.name));
  });
  return { items, height: keys.length ? y + ROW_HEIGHT : 0 };
}

export function standalone(plot: Element, title: string, keys: Key[]): SVGElement {
  const plotWidth = Number(plot.getAttribute("width"));
  const plotBottom = TITLE_HEIGHT + Number(plot.getAttribute("height")) + 8;
  const { items, height: legendHeight } = legend(keys, plotWidth);
  const [width, height] = [plotWidth + 2 * MARGIN, plotBottom + legendHeight + MARGIN / 2];
  for (const tip of plot.querySelectorAll('[aria-label="tip"]')) tip.remove();
  return svgElement(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FONT, fill: INK },
    svgElement("title", {}, title),
    svgElement("rect", { width, height, fill: "white" }),
    svgElement("text", { x: MARGIN, y: 26, "font-size": 15, "font-weight": 600 }, title),
    moved(MARGIN, TITLE_HEIGHT, plot),
    moved(MARGIN, plotBottom, ...items),
  );
}

const svgBlob = (svg: SVGElement): Blob =>
  new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" });

/** A title as a name that every file system takes. */
export const fileName = (title: string): string =>
  title
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .slice(0, 80) || "cheproo";

export function saveSvg(svg: SVGElement, title: string): void {
  download(`${fileName(title)}.svg`, svgBlob(svg));
}

export async function savePng(svg: SVGElement, title: string): Promise<void> {
  const image = element("img", { src: URL.createObjectURL(svgBlob(svg)) });
  await image.decode();
  const canvas = element("canvas", { width: image.width * PNG_SCALE, height: image.height * PNG_SCALE });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  canvas.toBlob((blob) => blob && download(`${fileName(title)}.png`, blob));
}
