// Sorts result columns into groups that share an axis or a table.
import { describeColumn, splitColumn } from "../../nodes/column-labels.js";
import type { Glossary } from "../content.js";
import type { Frame } from "./frame.js";

export interface Group {
  /** A quantity such as `pH` or `total:`, then for `conc:` and `moles:` the kind of species, as in `conc:sorbed`. */
  key: string;
  title: string;
  label: string;
  unit: string;
  members: { column: string; name: string }[];
}

const TITLES = new Map([
  ["total:", "Dissolved totals"],
  ["conc:solute", "Species"],
  ["conc:sorbed", "Sorbed species"],
  ["conc:mineral", "Minerals"],
  ["conc:gas", "Gases"],
  ["moles:mineral", "Minerals"],
  ["moles:gas", "Gases"],
  ["activity:", "Activities"],
  ["si:", "Saturation indices"],
  ["pressure:", "Gas fugacities"],
  ["rate:", "Reaction rates"],
  ["area:", "Reactive areas"],
  ["volfrac:", "Mineral volumes"],
]);

/** Columns that say where a row is, not what the chemistry is there. */
const COORDINATE = /^(water|path|step|action|added_mol|evaporation_factor|mix_fraction|x_m|time_.*)$/;

function kindOf(species: string, quantity: string, frame: Frame, kinds: Map<string, string>): string {
  if (frame.has(`pressure:${species}`) && quantity === "moles:") return "gas";
  const kind = kinds.get(species);
  if (kind === "gas" || kind === "mineral") return kind;
  if (quantity === "moles:" || (!kind && frame.has(`si:${species}`))) return "mineral";
  return kind === "sorbed" ? kind : "solute";
}

/** The groups of a table, in the order of its columns. Columns with no value at all are left out. */
export function groupColumns(frame: Frame, glossary: Glossary): Group[] {
  // Reversed, so that a solute wins over a mineral of the same name, as it does in a `conc:` column.
  const kinds = new Map(glossary.kinds.toReversed());
  const units = new Map(glossary.units.map(([column, unit]) => [column.toLowerCase(), unit]));
  const groups = new Map<string, Group>();
  for (const column of frame.columns) {
    if (COORDINATE.test(column) || !frame.numbers(column).some(Number.isFinite)) continue;
    const { quantity, species } = splitColumn(column);
    const byKind = quantity === "conc:" || quantity === "moles:";
    const key = byKind ? quantity + kindOf(species, quantity, frame, kinds) : quantity;
    const { label, unit: usual } = describeColumn(quantity);
    const unit = units.get(column.toLowerCase()) ?? usual;
    const group = groups.get(`${key} ${unit}`) ?? { key, title: TITLES.get(key) ?? label, label, unit, members: [] };
    group.members.push({ column, name: species || label });
    groups.set(`${key} ${unit}`, group);
  }
  return [...groups.values()];
}

/** A label with its unit, for an axis or a table's head. */
export function withUnit({ label, unit }: { label: string; unit: string }): string {
  return unit ? `${label} (${unit})` : label;
}
