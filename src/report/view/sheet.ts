// The sections of a speciated sheet.
import { describeColumn, splitColumn } from "../../results/column-labels.js";
import type { SheetContent } from "../content.js";
import { Frame } from "../story/frame.js";
import { type Group, groupColumns, withUnit } from "../story/groups.js";
import { piperShares } from "../story/piper.js";
import { disclosure, note, section } from "./dom.js";
import { plural } from "./format.js";
import { piperFigure } from "./piper.js";
import { cellOf, table, tableKey } from "./tables.js";

/** What is asked of every analysis. */
const SUMMARY = /^(pH|pe|temp|ionic_strength|alkalinity|charge_balance|pressure:CO2\(g\))$/i;

function piperSection(frame: Frame, names: string[]): HTMLElement {
  const samples = piperShares(frame).flatMap((shares, i) => (shares ? [{ ...shares, name: names[i] }] : []));
  const missing = names.length - samples.length;
  return section(
    "Water types",
    note("Major ions, in % of the cations' and of the anions' equivalents. HCO₃ + CO₃ is the alkalinity."),
    missing > 0 && note(`Not drawn, for want of major cations or anions: ${plural(missing, "sample")}.`),
    samples.length > 0 && piperFigure(samples),
  );
}

/** A database holds far more minerals than fit across a page. */
function nearestSaturationFirst(columns: string[], frame: Frame): string[] {
  const nearness = (column: string): number =>
    frame.numbers(column).reduce((sum, index) => sum + (1 / (1 + Math.abs(index)) || 0), 0);
  return columns.toSorted((a, b) => nearness(b) - nearness(a));
}

export function sheetSections(content: SheetContent): HTMLElement[] {
  const frame = new Frame(content.samples);
  if (!frame.length) return [];
  const names = frame.texts(frame.columns[0]);
  const groups = groupColumns(frame, []);
  const samplesTable = (label: string, columns: string[], head: (column: string) => string): HTMLElement => {
    const rows = names.map((name, i) => [name, ...columns.map((column) => cellOf(column, frame.numbers(column)[i]))]);
    return table(label, ["Sample", ...columns.map(head)], rows);
  };
  const columnsOf = ({ members }: Group): string[] => members.map(({ column }) => column);
  const groupTable = (group: Group): HTMLElement => {
    const columns = group.key === "si:" ? nearestSaturationFirst(columnsOf(group), frame) : columnsOf(group);
    return samplesTable(group.title, columns, (column) => splitColumn(column).species);
  };

  const summary = groups.flatMap(columnsOf).filter((column) => SUMMARY.test(column));
  const saturation = groups.find(({ key }) => key === "si:");
  const others = groups.filter((group) => group.key.includes(":") && group !== saturation);
  const sections = [
    piperSection(frame, names),
    section(
      "Samples",
      samplesTable("Samples", summary, (column) => withUnit(describeColumn(column))),
      ...others.map((group) => disclosure(withUnit({ label: group.title, unit: group.unit }), () => groupTable(group))),
    ),
  ];
  return saturation ? [...sections, section(saturation.title, groupTable(saturation), tableKey())] : sections;
}
