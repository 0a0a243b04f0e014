// The headings of the listing.

const WIDTH = 79;

/** A heading between two rules. */
export function boxed(text: string): string {
  const rule = "-".repeat(text.length);
  return `${rule}\n${text}\n${rule}\n\n`;
}

/** That of a section, in the middle of a rule. */
export function title(text: string): string {
  return `${text.padStart((WIDTH + text.length) / 2, "-").padEnd(WIDTH, "-")}\n\n`;
}
