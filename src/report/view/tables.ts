import { splitColumn } from "../../results/column-labels.js";
import type { Glossary } from "../content.js";
import { extent, type Frame, peak } from "../story/frame.js";
import { type Group, groupColumns, withUnit } from "../story/groups.js";
import { button, disclosure, element } from "./dom.js";
import { formatFixed, formatValue } from "./format.js";

export type Cell = string | { text: string; className: string };

/** A table starts with this many rows, if it has many more. */
const FIRST_ROWS = 16;
/** A saturation index within this of 0 is equilibrium, as far as analyses and constants can tell. */
const NEAR_SATURATION = 0.1;
/** The usual limit of a good analysis, in %. */
const MAX_IMBALANCE = 5;
/** Groups that are looked up rather than read. */
const DETAIL = new Set(["conc:solute", "activity:", "area:", "volfrac:", "rate:"]);

function tableRow([name, ...cells]: Cell[]): HTMLElement {
  const make = (tag: "th" | "td", cell: Cell): HTMLTableCellElement =>
    typeof cell === "string" ? element(tag, {}, cell) : element(tag, { className: cell.className }, cell.text);
  return element("tr", {}, Object.assign(make("th", name), { scope: "row" }), ...cells.map((cell) => make("td", cell)));
}

/** A table whose first column names its rows. It scrolls sideways on a narrow screen. */
export function table(label: string, heads: readonly string[], rows: Cell[][]): HTMLElement {
  const head = element("tr", {}, ...heads.map((text) => element("th", { scope: "col" }, text)));
  const long = rows.length > 1.5 * FIRST_ROWS;
  const body = element("tbody", {}, ...(long ? rows.slice(0, FIRST_ROWS) : rows).map(tableRow));
  const scroller = element("div", { className: "scroller", tabIndex: 0, role: "region", ariaLabel: label });
  scroller.append(element("table", {}, element("thead", {}, head), body));
  const more = button(`Show all ${rows.length} rows`, () => {
    body.append(...rows.slice(FIRST_ROWS).map(tableRow));
    more.remove();
    scroller.focus({ preventScroll: true });
  });
  return element("div", { className: "table" }, scroller, long && more);
}

/** A value as its quantity is usually written, marked where it deserves a look. */
export function cellOf(column: string, value: number): Cell {
  const { quantity } = splitColumn(column);
  if (!Number.isFinite(value)) return "";
  if (quantity === "si:") {
    const className = value > NEAR_SATURATION ? "over" : value < -NEAR_SATURATION ? "" : "saturated";
    return { text: formatFixed(value), className };
  }
  if (quantity === "charge_balance") {
    return { text: formatFixed(value), className: Math.abs(value) > MAX_IMBALANCE ? "over" : "" };
  }
  return ["pH", "pe", "temp"].includes(quantity) ? formatFixed(value) : formatValue(value);
}

export function tableKey(): HTMLElement {
  const mark = (className: string, text: string): HTMLElement => element("span", { className }, text);
  return element(
    "p",
    { className: "note" },
    mark("saturated", `Within ${NEAR_SATURATION} of saturation`),
    " ",
    mark("over", `Supersaturated, or out of charge balance by more than ${MAX_IMBALANCE} %`),
  );
}

/** Quantities down, states across: a few waters, or the two ends of a step. */
export function stateTables(frame: Frame, heads: string[], glossary: Glossary): HTMLElement {
  const row = (name: string, column: string): Cell[] => [name, ...frame.numbers(column).map((v) => cellOf(column, v))];
  const greatest = ({ column }: { column: string }): number => extent(frame.numbers(column))[1];
  const groupTable = (group: Group): HTMLElement => {
    const members =
      group.key === "total:" ? group.members : group.members.toSorted((a, b) => greatest(b) - greatest(a));
    const rows = members.map(({ name, column }) => row(name, column));
    return table(group.title, [withUnit({ label: group.title, unit: group.unit }), ...heads], rows);
  };
  const grid = (tables: HTMLElement[]): HTMLElement =>
    element("div", { className: heads.length > 3 ? "tables wide" : "tables" }, ...tables);

  const groups = groupColumns(frame, glossary);
  const general = groups.filter(({ key }) => !key.includes(":")).map((group) => row(withUnit(group), group.key));
  const bySpecies = groups.filter(
    ({ key, members }) => key === "si:" || (key.includes(":") && members.some((m) => peak(frame.numbers(m.column)))),
  );
  const late = ({ key }: Group): number => Number(key !== "si:");
  const main = bySpecies
    .filter(({ key }) => !DETAIL.has(key))
    .sort((a, b) => late(a) - late(b))
    .map(groupTable);
  if (general.length) main.unshift(table("Properties", ["Property", ...heads], general));
  const detail = bySpecies.filter(({ key }) => DETAIL.has(key));
  const more = (): HTMLElement => grid(detail.map(groupTable));
  if (!main.length) return more();
  const titles = detail.map(({ title }) => title).join(", ");
  return element(
    "div",
    {},
    grid(main),
    groups.some(({ key }) => key === "si:") && tableKey(),
    detail.length > 0 && disclosure(`More tables: ${titles}`, more),
  );
}
