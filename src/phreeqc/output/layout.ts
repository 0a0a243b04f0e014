// The headings and number formats of the listing.
import { exponential } from "../basic/printf.js";

const WIDTH = 79;

/** A heading between two rules. */
export function boxed(text: string): string {
  const rule = "-".repeat(text.length);
  return `${rule}\n${text}\n${rule}\n\n`;
}

/** A section, with its title in the middle of a rule. */
export function section(title: string, body: string): string {
  return `${title.padStart((WIDTH + title.length) / 2, "-").padEnd(WIDTH, "-")}\n\n${body}\n`;
}

/** Four figures. */
export function amount(value: number, width: number = 12): string {
  return exponential(value, width, 3);
}

export function lines<T>(items: Iterable<T>, line: (item: T) => string): string {
  let text = "";
  for (const item of items) text += `${line(item)}\n`;
  return text;
}

export function byName<T extends { readonly name: string }>(items: readonly T[]): T[] {
  const keyed = items.map((item) => ({ item, key: item.name.toLowerCase() }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ item }) => item);
}
