// A table whose first column names its rows. On a screen it scrolls sideways; on paper it is cut into parts that fit.
import { button, element } from "./dom.js";
import { textWidth } from "./text.js";
import type { View } from "./view.js";

export type Cell = string | { text: string; className?: string; onClick?: () => void };

/** A table starts with this many rows, if it has many more. */
const FIRST_ROWS = 16;
/** In pixels: what A4 and Letter both leave within the margins of report.css, and the size of a printed table's text. */
const [PAPER_WIDTH, PAPER_FONT_SIZE] = [670, 11];
const [CELL_PADDING, MAX_COLUMN_WIDTH] = [12, 190];
/** A printed table spreads towards the full width, by no more than this factor. */
const MAX_STRETCH = 1.5;

const textOf = (cell: Cell = ""): string => (typeof cell === "string" ? cell : cell.text);

function tableRow(cells: Cell[], view: View): HTMLElement {
  const made = cells.map((cell, k) => {
    const { text, className = "", onClick } = typeof cell === "string" ? { text: cell } : cell;
    const content = onClick && !view.paper ? button(text, onClick) : text;
    return k ? element("td", { className }, content) : element("th", { scope: "row" }, content);
  });
  return element("tr", {}, ...made);
}

function plainTable(heads: readonly string[], rows: Cell[][], view: View): HTMLTableElement {
  const head = element("tr", {}, ...heads.map((text) => element("th", { scope: "col" }, text)));
  const body = element("tbody", {}, ...rows.map((row) => tableRow(row, view)));
  return element("table", {}, element("thead", {}, head), body);
}

/** A column is as wide as its longest value, or as the longest word of its head. */
function paperWidths(heads: readonly string[], rows: Cell[][]): number[] {
  return heads.map((head, k) => {
    const longest = rows.reduce((most, row) => (textOf(row[k]).length > most.length ? textOf(row[k]) : most), "");
    const widths = [longest, ...(k ? head.split(" ") : [head])].map((text) => textWidth(text, PAPER_FONT_SIZE, true));
    return Math.ceil(Math.min(MAX_COLUMN_WIDTH, Math.max(...widths)) + CELL_PADDING);
  });
}

/** Each part has the names of the rows, and as many further columns as fit. */
function paperTables(heads: readonly string[], rows: Cell[][], view: View): HTMLElement[] {
  const widths = paperWidths(heads, rows);
  const widthOf = (part: number[]): number => part.reduce((sum, k) => sum + widths[k], 0);
  const parts = [[0]];
  for (let k = 1; k < heads.length; k++) {
    if (widthOf([...parts[parts.length - 1], k]) > PAPER_WIDTH) parts.push([0]);
    parts[parts.length - 1].push(k);
  }
  return parts.map((part) => {
    const pick = <T>(row: readonly T[]): T[] => part.map((k) => row[k]).filter((cell) => cell !== undefined);
    const table = plainTable(pick(heads), rows.map(pick), view);
    const stretch = Math.min(MAX_STRETCH, PAPER_WIDTH / widthOf(part));
    for (const [i, head] of table.querySelectorAll("thead th").entries()) {
      (head as HTMLElement).style.width = `${stretch * widths[part[i]]}px`;
    }
    table.style.width = `${stretch * widthOf(part)}px`;
    table.classList.toggle("short", rows.length <= FIRST_ROWS);
    return table;
  });
}

export class Table {
  readonly element = element("div", { className: "table" });
  private readonly body?: HTMLTableSectionElement;
  private readonly more = button("", () => {
    this.showAll();
    this.element.querySelector<HTMLElement>(".scroller")?.focus({ preventScroll: true });
  });

  constructor(
    private readonly view: View,
    private readonly label: string,
    heads: readonly string[],
    private readonly rows: Cell[][],
  ) {
    if (view.paper) {
      this.element.append(...paperTables(heads, rows, view));
      return;
    }
    const folded = rows.length > 1.5 * FIRST_ROWS && !view.setting(`all of ${label}`, false).value;
    const table = plainTable(heads, folded ? rows.slice(0, FIRST_ROWS) : rows, view);
    this.body = table.tBodies[0];
    this.element.append(
      element("div", { className: "scroller", tabIndex: 0, role: "region", ariaLabel: label }, table),
    );
    this.more.textContent = `Show all ${rows.length} rows`;
    if (folded) this.element.append(this.more);
  }

  /** Marks one row, or none, and gives it. */
  mark(index: number): HTMLElement | undefined {
    if (!this.body) return undefined;
    if (index >= this.body.rows.length) this.showAll();
    for (const row of this.body.querySelectorAll("[aria-current]")) row.ariaCurrent = null;
    const row = this.body.rows[index];
    if (row) row.ariaCurrent = "true";
    return row;
  }

  private showAll(): void {
    this.body?.append(...this.rows.slice(this.body.rows.length).map((row) => tableRow(row, this.view)));
    this.view.setting(`all of ${this.label}`, false).value = true;
    this.more.remove();
  }
}
