// SVG as text, for figures that are drawn without a browser.

export const INK = "#1d2530";
export const FAINT = "#586373";

export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Control characters are not allowed in XML at all. */
export const escaped = (text: string): string =>
  text.replace(/\p{Cc}/gu, " ").replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

const short = (value: number): number => Math.round(value * 100) / 100;

/** `content` is markup. */
export function tag(name: string, attributes: Attributes, ...content: string[]): string {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${typeof value === "number" ? short(value) : escaped(value)}"`,
  );
  return `<${name}${written.join("")}${content.length ? `>${content.join("")}</${name}>` : "/>"}`;
}

export function pathData(line: readonly (readonly [number, number])[]): string {
  return `M${line.map(([x, y]) => `${short(x)} ${short(y)}`).join("L")}`;
}

/** A little more than the width that a text has in Helvetica or Arial. */
export function textWidth(text: string, size: number): number {
  const widthOf = (character: string): number => {
    if (/[ijlft.,:;()/ I!'[\]]/.test(character)) return 0.32;
    if (/[mwMW%]/.test(character)) return 0.9;
    return /[A-Z]/.test(character) ? 0.73 : 0.57;
  };
  return size * [...text].reduce((sum, character) => sum + widthOf(character), 0);
}

/** Breaks a text at its spaces into lines of at most that width. A word that is longer than a line is broken too. */
export function wrappedText(text: string, size: number, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.match(new RegExp(`\\S{1,${Math.floor(width / size / 0.9)}}`, "g")) ?? []) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** Lines of text from the baseline `y` down, and the baseline of the line that would follow them. */
export function paragraph(
  text: string,
  { x, y, width, size }: { x: number; y: number; width: number; size: number },
  attributes: Attributes = {},
): { markup: string; next: number } {
  const lines = wrappedText(text, size, attributes["font-weight"] ? width / 1.08 : width);
  const line = (words: string, k: number): string =>
    tag("text", { x, y: y + 1.35 * size * k, "font-size": size, ...attributes }, escaped(words));
  return { markup: lines.map(line).join(""), next: y + 1.35 * size * lines.length };
}

export function svgFile(title: string, width: number, height: number, content: readonly string[]): string {
  const size = { width, height: Math.ceil(height) };
  const font = { "font-family": "Helvetica, Arial, sans-serif", "font-size": 13, fill: INK };
  const root = { xmlns: "http://www.w3.org/2000/svg", ...size, viewBox: `0 0 ${width} ${size.height}`, ...font };
  const parts = [tag("title", {}, escaped(title)), tag("rect", { ...size, fill: "white" }), ...content];
  return `${tag("svg", { ...root, role: "img" }, `\n${parts.filter(Boolean).join("\n")}\n`)}\n`;
}
