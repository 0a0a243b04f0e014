// The sections of a speciated sheet.
import { describeColumn, splitColumn } from "../../results/column-labels.js";
import type { SheetContent } from "../content.js";
import { Frame } from "../story/frame.js";
import { type Group, groupColumns, withUnit } from "../story/groups.js";
import { disclosure } from "./controls.js";
import { element, section } from "./dom.js";
import { cellOf, tableKey, withRemark } from "./state-tables.js";
import { type Cell, Table } from "./table.js";
import type { View } from "./view.js";
import { WaterTypes } from "./water-types.js";

/** What is asked of every analysis. */
const SUMMARY = /^(pH|pe|temp|ionic_strength|alkalinity|charge_balance|pressure:CO2\(g\))$/i;

/** A database holds far more minerals than fit across a page. */
function nearestSaturationFirst(columns: string[], frame: Frame): string[] {
  const nearness = (column: string): number =>
    frame.numbers(column).reduce((sum, index) => sum + (1 / (1 + Math.abs(index)) || 0), 0);
  return columns.toSorted((a, b) => nearness(b) - nearness(a));
}

function readingSection({ database, read, carried }: NonNullable<SheetContent["reading"]>): HTMLElement {
  return section(
    "Columns",
    element("p", {}, `Speciated with ${database}, from these columns: ${read.join("; ")}.`),
    carried.length > 0 && element("p", {}, `Carried through, and not used in the calculation: ${carried.join("; ")}.`),
  );
}

function sampleSections(content: SheetContent, view: View): HTMLElement[] {
  const frame = new Frame(content.samples);
  const groups = groupColumns(frame, []);
  const tables: Table[] = [];
  const markRows = (row: number): HTMLElement | undefined => tables.map((table) => table.mark(row))[0];
  const waterTypes = new WaterTypes(frame, content.given && new Frame(content.given), view, markRows);
  const names = frame.texts(frame.columns[0]).map((text, row): Cell => ({ text, onClick: waterTypes.linkTo(row) }));

  const samplesTable = (label: string, columns: string[], head: (column: string) => string): Table => {
    const rows = names.map((name, i) => [name, ...columns.map((column) => cellOf(column, frame.numbers(column)[i]))]);
    const table = new Table(view, label, ["Sample", ...columns.map(head)], rows);
    table.mark(waterTypes.chosen);
    tables.push(table);
    return table;
  };
  const columnsOf = ({ members }: Group): string[] => members.map(({ column }) => column);
  const groupTable = (group: Group): HTMLElement => {
    const columns = group.key === "si:" ? nearestSaturationFirst(columnsOf(group), frame) : columnsOf(group);
    return withRemark(
      samplesTable(group.title, columns, (column) => splitColumn(column).species),
      group,
      frame,
    );
  };

  const summary = groups.flatMap(columnsOf).filter((column) => SUMMARY.test(column));
  const saturation = groups.find(({ key }) => key === "si:");
  const folded = (group: Group): HTMLElement =>
    disclosure(view, withUnit({ label: group.title, unit: group.unit }), () => groupTable(group));
  const sections = [
    waterTypes.element,
    section(
      "Samples",
      samplesTable("Samples", summary, (column) => withUnit(describeColumn(column))).element,
      ...groups.filter((group) => group.key.includes(":") && group !== saturation).map(folded),
    ),
  ];
  return saturation ? [...sections, section(saturation.title, groupTable(saturation), tableKey())] : sections;
}

export function sheetSections(content: SheetContent, view: View): HTMLElement[] {
  const sections = content.samples.rows.length ? sampleSections(content, view) : [];
  return content.reading ? [...sections, readingSection(content.reading)] : sections;
}
