// Reads PRINT.
import type { KeywordBlock } from "../../formats/phreeqc/blocks.js";
import { ignored, type LineReader, type Notes, readOptions } from "../input/options.js";

/** The parts of the listing, which `-reset` switches together. */
const PARTS = [
  ...["use", "mix", "reaction", "kinetics", "userPrint", "gas", "phases", "solidSolutions", "surface", "exchange"],
  ...["totals", "eh", "species", "indices", "headings", "echo"],
] as const;

type Flag = (typeof PARTS)[number] | "alkalinity" | "punch" | "dump" | "graph" | "highPrecision";

export type PrintSettings = Record<Flag, boolean> & {
  /** The most warnings that the listing shows; all, if negative. */
  warnings: number;
  /** A species with less than this share of an element is not listed under it. */
  censor: number;
};

export function defaultPrintSettings(): PrintSettings {
  const parts = Object.fromEntries(PARTS.map((part) => [part, true])) as Record<(typeof PARTS)[number], boolean>;
  return {
    ...parts,
    punch: true,
    dump: true,
    graph: true,
    alkalinity: false,
    highPrecision: false,
    warnings: 100,
    censor: 0,
  };
}

export function readPrint(block: KeywordBlock, notes: Notes): Partial<PrintSettings> {
  const settings: Partial<PrintSettings> = {};
  const flag =
    (...names: readonly Flag[]): LineReader =>
    (words) => {
      const value = words.flag();
      for (const name of names) settings[name] = value;
    };
  const options: Record<string, LineReader> = {
    reset: flag(...PARTS),
    gas_phase: flag("gas"),
    "pure_phase pure": flag("phases"),
    surface: flag("surface"),
    exchange: flag("exchange"),
    totals: flag("totals"),
    eh: flag("eh"),
    species: flag("species"),
    "saturation_indices si": flag("indices"),
    reaction: flag("reaction"),
    mix: flag("mix"),
    "use other": flag("use"),
    selected_output: flag("punch"),
    "equilibrium_phases equilibrium_phase equilibria equilibrium": flag("phases"),
    "status inverse inverse_modeling initial_isotopes isotope_ratios isotope_alphas": ignored,
    kinetics: flag("kinetics"),
    dump: flag("dump"),
    "user_print user_pr": flag("userPrint"),
    "solid_solution solid_solutions": flag("solidSolutions"),
    "headings heading": flag("headings"),
    user_graph: flag("graph"),
    echo_input: flag("echo"),
    "warning warnings": (words) => {
      const most = words.optionalNumber();
      if (most !== undefined) settings.warnings = most;
    },
    censor_species: (words) => {
      settings.censor = words.optionalNumber() ?? 0;
    },
    alkalinity: flag("alkalinity"),
    high_precision: flag("highPrecision"),
  };
  readOptions(block, options, notes);
  return settings;
}
