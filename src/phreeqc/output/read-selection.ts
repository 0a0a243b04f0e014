// Reads SELECTED_OUTPUT.

import type { KeywordBlock } from "../../formats/phreeqc/blocks.js";
import type { Location } from "../../problem/errors.js";
import { place, quote } from "../../thermo/source.js";
import { type LineReader, type ListOption, type Notes, readOptions } from "../input/options.js";
import { refuse } from "../input/unsupported.js";
import { readHeading } from "../input/words.js";

/** The columns that are switched on or off, by their headings, in the order in which they are written. */
export const SWITCHED_COLUMNS = [
  ...["sim", "state", "soln", "dist_x", "time", "step", "pH", "pe"],
  ...["reaction", "temp", "Alk", "mu", "mass_H2O", "charge", "pct_err"],
] as const;
export type SwitchedColumn = (typeof SWITCHED_COLUMNS)[number];
export type Switch = SwitchedColumn | "highPrecision" | "userPunch" | "active" | "newLine";

/** In the order in which their columns are written. */
export const LISTS = [
  ...["totals", "molalities", "activities", "phases", "indices"],
  ...["gases", "kinetics", "endMembers", "values"],
] as const;
export type List = (typeof LISTS)[number];

/** What one block says. */
export interface Selection {
  readonly number: number;
  readonly at: Location;
  readonly file?: string;
  readonly switches: { readonly [name in Switch]?: boolean };
  readonly lists: { readonly [list in List]?: readonly string[] };
  /** False if it only switches the output, or its USER_PUNCH, on or off. Otherwise the file starts afresh. */
  readonly redefines: boolean;
}

export function defaultFile(number: number): string {
  return `selected_output_${number}.sel`;
}

export function readSelection(block: KeywordBlock, notes: Notes): Selection {
  const switches: { [name in Switch]?: boolean } = {};
  const lists: { [list in List]?: string[] } = {};
  let file: string | undefined;
  let redefines = false;
  const flag =
    (...names: readonly Switch[]): LineReader =>
    (words) => {
      const value = words.flag();
      for (const name of names) switches[name] = value;
      redefines ||= names[0] !== "active" && names[0] !== "userPunch";
    };
  const list = (name: List, start: RegExp = /./): ListOption => ({
    list: (words) => {
      redefines = true;
      lists[name] ??= [];
      for (const word of words.all()) {
        if (start.test(word)) lists[name].push(word);
        else notes.warn(`${quote(word)} does not start with a capital letter, so it gets no column.`, words.at);
      }
    },
  });
  const [molalities, phases, kinetics] = [list("molalities", /^[A-Z([]/), list("phases"), list("kinetics")];
  const options: Record<string, LineReader | ListOption> = {
    file: (words) => {
      file = words.rest() || file;
      redefines = true;
    },
    totals: list("totals", /^[A-Z[]/),
    "molalities mol": molalities,
    activities: list("activities", /^[A-Z([]/),
    "pure_phases pure equilibrium_phases equilibrium_phase equilibria equilibrium": phases,
    "si saturation_indices": list("indices"),
    gases: list("gases"),
    "inverse inverse_modeling": flag(),
    "kinetic_reactants kinetics kin": kinetics,
    solid_solutions: list("endMembers"),
    reset: flag(...SWITCHED_COLUMNS),
    "simulation sim": flag("sim"),
    state: flag("state"),
    "solution soln": flag("soln"),
    "distance dist": flag("dist_x"),
    time: flag("time"),
    step: flag("step"),
    "reaction rxn": flag("reaction"),
    "temperature temp": flag("temp"),
    ph: flag("pH"),
    pe: flag("pe"),
    "alkalinity alk": flag("Alk"),
    "ionic_strength mu": flag("mu"),
    water: flag("mass_H2O"),
    high_precision: flag("highPrecision"),
    user_punch: flag("userPunch"),
    charge_balance: flag("charge"),
    percent_error: flag("pct_err"),
    "selected_out selected_output active": flag("active"),
    isotopes: { list: (words) => words.done || refuse("isotopes", "-isotopes", words.at) },
    calculate_values: list("values"),
    new_line: flag("newLine"),
  };
  readOptions(block, options, notes);
  return { number: readHeading(block).first, at: place(block.heading), file, switches, lists, redefines };
}
