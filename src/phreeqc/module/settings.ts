// The options and the settings of a reaction module.
import type { FileContents } from "../../formats/files.js";
import { badArgument, checkChoice, checkKeys } from "../../problem/arguments.js";
import type { Warning } from "../run/session.js";

export interface ReactionModuleOptions {
  /** Threads that share the cells. Default 1. */
  threads?: number;
  /** Contents by file name, read in place of the disk or the network. */
  files?: FileContents;
  /** Gets the warnings of each input, and each kind of warning about the cells once. */
  onWarning?: (warning: Warning) => void;
}

export const SOLUTION_UNITS = ["mg/L", "mol/L", "kg/kg"] as const;
export type SolutionUnits = (typeof SOLUTION_UNITS)[number];

/** What a reactant's moles in the initial conditions are per: a litre of cell, of water or of rock. */
export const REACTANT_UNITS = ["cell", "water", "rock"] as const;
export type ReactantUnits = (typeof REACTANT_UNITS)[number];

/** In the order of the initial conditions, after the solution. */
export const REACTANTS = [
  "equilibriumPhases",
  "exchange",
  "surface",
  "gasPhase",
  "solidSolutions",
  "kinetics",
] as const;

export interface ReactionModuleSettings {
  /** The unit of concentration is at first mg/L, and reactants are per litre of cell. */
  units?: { solution?: SolutionUnits } & { [reactant in (typeof REACTANTS)[number]]?: ReactantUnits };
  /** Whether the next `findComponents` makes H2O a component, with H and O as the excess over it. At first true. */
  componentH2O?: boolean;
  /** Whether `getConcentrations` divides by the calculated volume and density, and not the host's. At first true. */
  useSolutionDensityVolume?: boolean;
  /** Whether only the share of the reactants that the saturation gives can react. At first false. */
  partitionUZSolids?: boolean;
}

export type Settings = Required<Omit<ReactionModuleSettings, "units">> & {
  units: Required<NonNullable<ReactionModuleSettings["units"]>>;
};

export const FIRST_SETTINGS: Settings = {
  units: {
    solution: "mg/L",
    equilibriumPhases: "cell",
    exchange: "cell",
    surface: "cell",
    gasPhase: "cell",
    solidSolutions: "cell",
    kinetics: "cell",
  },
  componentH2O: true,
  useSolutionDensityVolume: true,
  partitionUZSolids: false,
};

const defined = (record: object): object =>
  Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined));

export function withChanges(settings: Settings, changes: ReactionModuleSettings): Settings {
  checkKeys("configure", changes, Object.keys(settings));
  const { units = {}, ...switches } = changes;
  checkKeys("units", units, Object.keys(settings.units));
  for (const [kind, unit] of Object.entries(units))
    checkChoice(`units.${kind}`, unit, kind === "solution" ? SOLUTION_UNITS : REACTANT_UNITS);
  for (const [name, value] of Object.entries(defined(switches)))
    if (typeof value !== "boolean") throw badArgument(`${name} must be true or false.`);
  return { ...settings, ...defined(switches), units: { ...settings.units, ...defined(units) } };
}
