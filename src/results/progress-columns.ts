// The columns that say how far a reaction path has come.

/** How far a path has come, by each of its natural variables. */
export interface Progress {
  /** Moles of formula units of the `reagents`. */
  added: number;
  reagents: readonly string[];
  evaporation: number;
  mixed: number;
  /** Seconds. */
  time: number;
}

interface ProgressColumn {
  readonly name: string;
  /** A column of words has no label and no unit. */
  readonly label?: string;
  readonly unit?: string;
  readonly value: (progress: Progress, action?: string) => number | string;
}

/** They end each row of a path's table, in this order. */
export const PROGRESS_COLUMNS: readonly ProgressColumn[] = [
  { name: "action", value: (_, action = "") => action },
  { name: "added_mol", label: "Amount added", unit: "mol", value: ({ added }) => added },
  { name: "evaporation_factor", label: "Evaporation factor", unit: "", value: ({ evaporation }) => evaporation },
  { name: "mix_fraction", label: "Fraction mixed in", unit: "kg/kg", value: ({ mixed }) => mixed },
  { name: "time_s", label: "Time", unit: "s", value: ({ time }) => time },
  { name: "reagent", value: ({ reagents }) => reagents.join(", then ") },
];
