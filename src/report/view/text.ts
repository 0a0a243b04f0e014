// The size of text in figures and printed tables, measured before it is laid out.

/** These have the same widths on every system, so a saved figure fits wherever it is opened. */
export const FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif";
export const INK = "#1d2530";
export const LINE_HEIGHT = 1.25;

/** Room for hinting, and for the few signs that come from another font. */
const SLACK = 1.03;

let context: CanvasRenderingContext2D | null;

export function textWidth(text: string, size: number, bold: boolean = false): number {
  context ??= document.createElement("canvas").getContext("2d");
  if (!context) return size * text.length;
  context.font = `${bold ? "bold " : ""}${size}px ${FONT}`;
  return SLACK * context.measureText(text).width;
}

/** Lines no wider than `width`. They break at spaces, and within a word only if it is too long by itself. */
export function wrap(text: string, width: number, size: number, bold: boolean = false): string[] {
  const fits = (line: string): boolean => textWidth(line.trimEnd(), size, bold) <= width;
  const pieces = text.split(/(?<=\s)/).flatMap((word) => (fits(word) ? [word] : [...word]));
  const lines: string[] = [];
  for (const piece of pieces) {
    if (lines.length && fits(lines.at(-1) + piece)) lines[lines.length - 1] += piece;
    else lines.push(piece);
  }
  return lines.map((line) => line.replace(/\s+/g, " ").trim()).filter(Boolean);
}
