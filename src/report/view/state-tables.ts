// Tables of a few states, and how their values are written.
import { splitColumn } from "../../results/column-labels.js";
import type { Glossary } from "../content.js";
import { extent, type Frame, peak } from "../story/frame.js";
import { type Group, groupColumns, withUnit } from "../story/groups.js";
import { explainNegativeTotals } from "../story/negative-totals.js";
import { disclosure } from "./controls.js";
import { element, note } from "./dom.js";
import { formatFixed, formatValue } from "./format.js";
import { type Cell, Table } from "./table.js";
import type { View } from "./view.js";

/** A saturation index within this of 0 is equilibrium, as far as analyses and constants can tell. */
const NEAR_SATURATION = 0.1;
/** The usual limit of a good analysis, in %. */
const MAX_IMBALANCE = 5;
/** Groups that are looked up rather than read. */
const DETAIL = /^(conc:solute|activity:|area:|volfrac:|rate:)/;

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

/** A group's table, with a note below it if it holds negative totals. */
export function withRemark({ element: table }: Table, { key, members }: Group, frame: Frame): HTMLElement {
  const totals = key === "total:" ? members.map(({ name, column }) => ({ name, values: frame.numbers(column) })) : [];
  table.append(note(explainNegativeTotals(totals)));
  return table;
}

/** Quantities down, states across: a few waters, or the two ends of a step. */
export function stateTables(frame: Frame, heads: string[], glossary: Glossary, view: View): HTMLElement {
  const row = (name: string, column: string): Cell[] => [name, ...frame.numbers(column).map((v) => cellOf(column, v))];
  const greatest = ({ column }: { column: string }): number => extent(frame.numbers(column))[1];
  const groupTable = (group: Group): HTMLElement => {
    const members =
      group.key === "total:" ? group.members : group.members.toSorted((a, b) => greatest(b) - greatest(a));
    const rows = members.map(({ name, column }) => row(name, column));
    const corner = withUnit({ label: group.title, unit: group.unit });
    return withRemark(new Table(view, group.title, [corner, ...heads], rows), group, frame);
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
    .filter(({ key }) => !DETAIL.test(key))
    .sort((a, b) => late(a) - late(b))
    .map(groupTable);
  if (general.length) main.unshift(new Table(view, "Properties", ["Property", ...heads], general).element);
  const detail = bySpecies.filter(({ key }) => DETAIL.test(key));
  const more = (): HTMLElement => grid(detail.map(groupTable));
  if (!main.length) return more();
  const titles = detail.map(({ title }) => title).join(", ");
  return element(
    "div",
    {},
    grid(main),
    groups.some(({ key }) => key === "si:") && tableKey(),
    detail.length > 0 && disclosure(view, `More tables: ${titles}`, more),
  );
}
