/** What a result column holds. `unit` is empty for a pure number. */
export interface ColumnLabel {
  label: string;
  unit: string;
}

/** Labels and units by column name; a name that ends in a colon is followed by a species. */
const COLUMNS = new Map<string, readonly [label: string, unit: string]>([
  ["pH", ["pH", ""]],
  ["pe", ["pe", ""]],
  ["temp", ["Temperature", "°C"]],
  ["ionic_strength", ["Ionic strength", "mol/kgw"]],
  ["water_activity", ["Water activity", ""]],
  ["water_mass", ["Water mass", "kg"]],
  ["alkalinity", ["Alkalinity", "eq/kgw"]],
  ["charge_balance", ["Charge-balance error", "%"]],
  ["porosity", ["Porosity", "m³/m³"]],
  ["water_produced", ["Water made by reactions", "kg"]],
  ["iterations", ["Newton iterations", ""]],
  ["step", ["Step", ""]],
  ["added_mol", ["Amount added", "mol"]],
  ["evaporation_factor", ["Evaporation factor", ""]],
  ["mix_fraction", ["Fraction mixed in", "kg/kg"]],
  ["x_m", ["Distance", "m"]],
  ["total:", ["Dissolved total", "mol/kgw"]],
  ["conc:", ["Concentration", "mol/kgw"]],
  ["activity:", ["Activity", ""]],
  ["moles:", ["Amount", "mol"]],
  ["si:", ["Saturation index", "log Ω"]],
  ["pressure:", ["Fugacity", "atm"]],
  ["rate:", ["Rate", "mol/kgw/s"]],
  ["area:", ["Reactive area", "m²/m³"]],
  ["volfrac:", ["Volume fraction", "m³/m³"]],
]);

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
  const known = COLUMNS.get(quantity);
  if (!known) return { label: column, unit: "" };
  return { label: species ? `${known[0]} of ${species}` : known[0], unit: unit ?? known[1] };
}
