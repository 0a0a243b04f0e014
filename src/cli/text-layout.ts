// Small pieces of text for people to read in a terminal.

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  // Not toLocaleString, whose first call takes longer than a small run's solving.
  const digits = String(amount).replace(/\B(?=(\d{3})+$)/g, ",");
  return `${digits} ${amount === 1 ? noun : plural}`;
}

/** Three significant digits; a dash for a value that does not exist. */
export function brief(value: number): string {
  if (!Number.isFinite(value)) return "-";
  const size = Math.abs(value);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? value.toExponential(2) : String(Number(value.toPrecision(3)));
}

/** Indented lines whose cells stand in columns. */
export function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) for (const [k, cell] of row.entries()) widths[k] = Math.max(widths[k] ?? 0, cell.length);
  return rows.map((row) => `  ${row.map((cell, k) => cell.padEnd(widths[k])).join("  ")}`.trimEnd());
}

/** The first `limit` lines, then how many were left out. */
export function atMost(limit: number, lines: readonly string[]): string[] {
  return lines.length <= limit ? [...lines] : [...lines.slice(0, limit), `  … and ${lines.length - limit} more`];
}

/** `items` with commas between, in indented lines that fit a terminal. */
export function wrapped(items: readonly string[]): string[] {
  const lines: string[] = [];
  for (const [k, item] of items.entries()) {
    const word = k < items.length - 1 ? `${item},` : item;
    if (lines.length && lines[lines.length - 1].length + word.length < 80) lines[lines.length - 1] += ` ${word}`;
    else lines.push(`  ${word}`);
  }
  return lines;
}
