// A plot as a picture of its own, for a file or for paper, with the title and legend that the page shows around it.
import { button, download, element, svgElement } from "./dom.js";
import { type Key, keyMark, markWidth } from "./keys.js";
import { FONT, INK, LINE_HEIGHT, textWidth, wrap } from "./text.js";

export interface Drawing {
  plot: Element;
  /** What a reader must know of it, in whole sentences. */
  remark?: string;
}

/** A part of the picture. The parts lie one below the other. */
interface Block {
  nodes: Node[];
  height: number;
}

const MARGIN = 12;
const [TITLE_SIZE, LEGEND_SIZE, REMARK_SIZE] = [15, 13, 12];
/** From a key's mark to its name, and from its name to the next key. */
const [MARK_GAP, SPACING] = [5, 16];
const PNG_SCALE = 3;

const moved = (x: number, y: number, ...children: Node[]): SVGElement =>
  svgElement("g", { transform: `translate(${x} ${y})` }, ...children);

function paragraph(text: string, width: number, size: number, bold: boolean = false): Block {
  const style = { "font-size": size, "font-weight": bold ? "bold" : "normal" };
  const lines = wrap(text, width, size, bold);
  const nodes = lines.map((line, k) => svgElement("text", { y: size * (1 + k * LINE_HEIGHT), ...style }, line));
  return { nodes, height: lines.length * size * LINE_HEIGHT };
}

function legend(keys: Key[], width: number): Block {
  let [x, top, height] = [0, 0, 0];
  const nodes = keys.map((key) => {
    const indent = markWidth(key) + MARK_GAP;
    const name = paragraph(key.name, width - indent, LEGEND_SIZE);
    const size = indent + textWidth(key.name, LEGEND_SIZE);
    if (x && x + size > width) [x, top] = [0, height + 3];
    height = Math.max(height, top + name.height);
    const item = moved(x, top, moved(0, 1.5, keyMark(key)), moved(indent, 0, ...name.nodes));
    x += size + SPACING;
    return item;
  });
  return { nodes, height };
}

export function standalone({ plot, remark = "" }: Drawing, title: string, keys: Key[]): SVGElement {
  const inner = Number(plot.getAttribute("width"));
  for (const tip of plot.querySelectorAll('[aria-label="tip"]')) tip.remove();
  const blocks = [
    paragraph(title, inner, TITLE_SIZE, true),
    { nodes: [plot], height: Number(plot.getAttribute("height")) },
    legend(keys, inner),
    paragraph(remark, inner, REMARK_SIZE),
  ].filter(({ height }) => height);
  let top = MARGIN;
  const parts = blocks.map(({ nodes, height }) => {
    const part = moved(MARGIN, top, ...nodes);
    top += height + MARGIN / 2;
    return part;
  });
  const [width, height] = [inner + 2 * MARGIN, Math.ceil(top + MARGIN / 2)];
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  const picture = svgElement("svg", { ...size, "font-family": FONT, fill: INK }, svgElement("title", {}, title));
  picture.style.colorScheme = "only light";
  picture.append(svgElement("rect", { width, height, fill: "white" }), ...parts);
  return picture;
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

function saveSvg(svg: SVGElement, title: string): void {
  download(`${fileName(title)}.svg`, svgBlob(svg));
}

async function savePng(svg: SVGElement, title: string): Promise<void> {
  const image = element("img", { src: URL.createObjectURL(svgBlob(svg)) });
  await image.decode();
  const canvas = element("canvas", { width: image.width * PNG_SCALE, height: image.height * PNG_SCALE });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  canvas.toBlob((blob) => blob && download(`${fileName(title)}.png`, blob));
}

/** The buttons that save the figure called `name`. `make` gives its picture as it then is, and the title for the file. */
export function saveButtons(name: string, make: () => [picture: SVGElement, title: string]): Node[] {
  const formats = Object.entries({ SVG: saveSvg, PNG: savePng });
  return formats.map(([format, save]) => button(format, () => save(...make()), `Save ${name} as ${format}`));
}
