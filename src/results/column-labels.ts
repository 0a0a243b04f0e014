// The parts of a column's name, and its label and unit for plots.
import { RESULT_COLUMNS } from "./columns.js";
import { PROGRESS_COLUMNS } from "./progress-columns.js";

/** What a result column holds. `unit` is empty for a pure number. */
export interface ColumnLabel {
  label: string;
  unit: string;
}

/** The columns that say where a row of a table is. */
const KEY_COLUMNS = [
  { name: "step", label: "Step", unit: "" },
  { name: "x_m", label: "Distance", unit: "m" },
];

const LABELS = new Map([...RESULT_COLUMNS, ...PROGRESS_COLUMNS, ...KEY_COLUMNS].map((column) => [column.name, column]));

/** Splits `total:Ca+2 (mg/kgw)` into `total:`, `Ca+2` and its unit, if it has one. `pH` is all quantity. */
export function splitColumn(column: string): { quantity: string; species: string; unit?: string } {
  const end = column.indexOf(":") + 1 || column.length;
  const [, species = column.slice(end), unit] = /^(?:total|conc):(.+) \((\S+)\)$/i.exec(column) ?? [];
  return { quantity: column.slice(0, end), species, unit };
}

/** The label and unit of any result column. A column that is not ours is labelled with its own name. */
export function describeColumn(column: string): ColumnLabel {
  if (column.startsWith("time_")) return { label: "Time", unit: column.slice("time_".length) };
  const { quantity, species, unit } = splitColumn(column);
  const known = LABELS.get(quantity);
  if (!known?.label) return { label: column, unit: "" };
  return { label: species ? `${known.label} of ${species}` : known.label, unit: unit ?? known.unit ?? "" };
}
