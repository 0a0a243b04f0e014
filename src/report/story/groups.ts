// Sorts result columns into groups that share an axis or a table.
import { describeColumn, splitColumn } from "../../results/column-labels.js";
import type { Glossary } from "../content.js";
import { type Frame, spread } from "./frame.js";

export interface Group {
  /** A quantity such as `pH` or `total:`, then for `conc:`, `moles:` and `activity:` the kind of species, as in `conc:sorbed`. */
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
  ["activity:solute", "Activities"],
  ["activity:sorbed", "Activities of sorbed species"],
  ["activity:mineral", "Activities of solids"],
  ["activity:gas", "Activities of gases"],
  ["si:", "Saturation indices"],
  ["pressure:", "Gas fugacities"],
  ["rate:", "Reaction rates"],
  ["area:", "Reactive areas"],
  ["volfrac:", "Mineral volumes"],
]);

/** Columns that say where a row is, not what the chemistry is there. */
const COORDINATES = new Set(["water", "path", "step", "action", "reagent", "x_m"]);
/** How far a path has gone. Each is worth showing only where its action runs. */
const PROGRESS = new Set(["added_mol", "evaporation_factor", "mix_fraction", "time_s"]);

function isWorthShowing(column: string, frame: Frame): boolean {
  if (COORDINATES.has(column) || (column === frame.columns[0] && column.startsWith("time_"))) return false;
  if (PROGRESS.has(column)) return spread(frame.numbers(column)) > 0;
  // A water alone is always a kilogram, in no rock; and a path gives its solids and gases in moles as well.
  if (frame.has("water") && (column === "water_mass" || column === "porosity")) return false;
  if (column.startsWith("conc:") && frame.has(column.replace("conc:", "moles:"))) return false;
  return frame.numbers(column).some(Number.isFinite);
}

function kindOf(species: string, quantity: string, frame: Frame, kinds: Map<string, string>): string {
  if (frame.has(`pressure:${species}`) && quantity === "moles:") return "gas";
  const kind = kinds.get(species);
  if (kind === "gas" || kind === "mineral") return kind;
  if (quantity === "moles:" || (!kind && frame.has(`si:${species}`))) return "mineral";
  return kind === "sorbed" ? kind : "solute";
}

/** The groups of a table, in the order of its columns. */
export function groupColumns(frame: Frame, glossary: Glossary): Group[] {
  // Reversed, so that a solute wins over a mineral of the same name, as it does in a `conc:` column.
  const kinds = new Map(glossary.toReversed());
  const groups = new Map<string, Group>();
  for (const column of frame.columns) {
    if (!isWorthShowing(column, frame)) continue;
    const { quantity, species } = splitColumn(column);
    const byKind = ["conc:", "moles:", "activity:"].includes(quantity);
    const key = byKind ? quantity + kindOf(species, quantity, frame, kinds) : quantity;
    const [{ label }, { unit }] = [describeColumn(quantity), describeColumn(column)];
    const group = groups.get(`${key} ${unit}`) ?? { key, title: TITLES.get(key) ?? label, label, unit, members: [] };
    group.members.push({ column, name: species || label });
    groups.set(`${key} ${unit}`, group);
  }
  return [...groups.values()];
}

/** Names of one family may meet in a plot. A solute, a sorbed species and a phase never do. */
export function familyOf({ key }: Group): string {
  if (/^total:|:solute$/.test(key)) return "solutes";
  if (key.endsWith(":sorbed")) return "sorbed species";
  return /^(si:|pressure:|rate:|area:|volfrac:)|:(mineral|gas)$/.test(key) ? "phases" : key;
}

/** A label with its unit, for an axis or a table's head. */
export function withUnit({ label, unit }: { label: string; unit: string }): string {
  return unit ? `${label} (${unit})` : label;
}
