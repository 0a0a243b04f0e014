// The sections of a PHREEQC input's report: its graphs, and its selected output.
import type { PhreeqcContent, SelectedRows } from "../content.js";
import { element, note, section } from "./dom.js";
import { formatValue, plural } from "./format.js";
import { Table } from "./table.js";
import { userGraph } from "./user-graph.js";
import type { View } from "./view.js";

function cell(value: number | string | null): string {
  if (typeof value !== "number") return value ?? "";
  return Number.isInteger(value) && Math.abs(value) < 1e6 ? String(value).replace("-", "−") : formatValue(value);
}

function selectedSection({ number, file, columns, rows, count }: SelectedRows, view: View): HTMLElement {
  const part = rows.length < count ? ` The first ${rows.length.toLocaleString("en")} are shown here.` : "";
  const cells = rows.map((row) => row.map(cell));
  return section(
    `Selected output ${number}`,
    note(`${plural(count, "row")} written to ${file}.${part}`),
    new Table(view, file, columns, cells).element,
  );
}

export function phreeqcSections({ graphs, tables }: PhreeqcContent, view: View): HTMLElement[] {
  const figures = graphs.map((graph) => userGraph(graph, view));
  const sections = [
    ...(graphs.length ? [section("Graphs", element("div", { className: "grid" }, ...figures))] : []),
    ...tables.map((table) => selectedSection(table, view)),
  ];
  const advice =
    "The results are in the listing. A USER_GRAPH would be drawn here, and a SELECTED_OUTPUT shown as a table.";
  return sections.length ? sections : [section("Results", note(advice))];
}
