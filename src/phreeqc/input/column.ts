// ADVECTION and TRANSPORT, as they are written. What a block leaves out is settled when it is run.

import type { KeywordBlock } from "../../formats/phreeqc/blocks.js";
import type { Location } from "../../problem/errors.js";
import { checkLimit } from "../../problem/limits.js";
import { place, quote } from "../../thermo/source.js";
import { type Draft, ignored, type LineReader, type ListOption, type Notes, readOptions } from "./options.js";
import { readTime } from "./units.js";
import { type Feature, refuse } from "./unsupported.js";
import { append, inputSyntax, type Range, type Words } from "./words.js";

export interface ColumnInput {
  readonly at: Location;
  readonly cells?: number;
  readonly shifts?: number;
  /** s. */
  readonly timeStep?: number;
  readonly initialTime?: number;
  readonly printCells?: Range[];
  readonly punchCells?: Range[];
  readonly printFrequency?: number;
  readonly punchFrequency?: number;
}

export type Boundary = "constant" | "closed" | "flux";

/** Diffusion of each species by its own coefficient. */
export interface Multicomponent {
  /** m²/s in free water at 25 °C, for the species that have none. */
  readonly coefficient: number;
  /** That of cells that have none, and for which the factors in MIX hold. */
  readonly porosity: number;
  /** Nothing diffuses through a cell below it. */
  readonly leastPorosity: number;
  /** The pore diffusion coefficient is that in free water times the porosity to this power. */
  readonly exponent: number;
}

export interface TransportInput extends ColumnInput {
  /** 1 towards the higher numbers, and 0 for diffusion alone. */
  readonly direction?: -1 | 0 | 1;
  readonly boundaries?: readonly [Boundary, Boundary];
  /** m. */
  readonly lengths?: number[];
  readonly dispersivities?: number[];
  readonly porosities?: number[];
  /** m²/s. */
  readonly diffusion?: number;
  readonly heatDiffusion?: number;
  readonly heatRetardation?: number;
  readonly correctDispersion?: boolean;
  readonly multicomponent?: Multicomponent | false;
  /** The factor on the number of steps of multicomponent diffusion. */
  readonly substeps?: number;
  /** The most that D Δt / Δx² may be in an implicit step. */
  readonly implicit?: { readonly mixingFactor: number } | false;
  /** Species at or below this log₁₀ of the molality do not diffuse. */
  readonly leastLogMolality?: number;
  readonly stagnantLayers?: number;
  /** The factor of first-order exchange in 1/s, and the two porosities. */
  readonly stagnantExchange?: { readonly factor: number; readonly mobile: number; readonly immobile: number };
  /** The shift at which an interrupted run goes on. */
  readonly firstShift?: number;
}

/** The frequency that stands for one that is not positive. */
const RARELY = 1000;

export const DEFAULT_POROSITY = 0.3;
const LEAST_POROSITY = 1e-10;
export const LEAST_LOG_MOLALITY = -30;

function count(words: Words, what: string, limit: "cells" | "timeSteps"): number {
  const value = words.integer(what);
  checkLimit(limit, value, words.at);
  if (value < 0) throw inputSyntax(`${value} cannot be ${what}. Make it 0 or more.`, words.line);
  return value;
}

/** As in PHREEQC, an option without its value changes nothing. */
function unlessBlank(read: LineReader): LineReader {
  return (words) => (words.done ? words.warn(`${quote(words.line.text)} has no value, and is left out.`) : read(words));
}

function columnOptions(
  column: Draft<ColumnInput>,
  afterTimeStep?: LineReader,
): Record<string, LineReader | ListOption> {
  const cells = (key: "printCells" | "punchCells"): ListOption => ({
    list: (words) => {
      const ranges = words.ranges(true);
      if (ranges.length) column[key] = append(column[key] ?? [], ranges, words.at);
    },
  });
  const frequency = (key: "printFrequency" | "punchFrequency"): LineReader =>
    unlessBlank((words) => {
      const value = words.integer("a number of shifts");
      if (value < 1) words.warn(`A frequency must be 1 or more, so ${RARELY} is taken.`);
      column[key] = value < 1 ? RARELY : value;
    });
  return {
    cells: unlessBlank((words) => {
      column.cells = count(words, "a number of cells", "cells");
    }),
    shifts: unlessBlank((words) => {
      column.shifts = count(words, "a number of shifts", "timeSteps");
    }),
    "print print_cells": cells("printCells"),
    "selected_output selected_output_frequency": frequency("punchFrequency"),
    "punch punch_cells selected_cells": cells("punchCells"),
    punch_frequency: frequency("punchFrequency"),
    "output output_frequency print_frequency": frequency("printFrequency"),
    "timest time_step": unlessBlank((words) => {
      column.timeStep = readTime(words);
      if (column.timeStep < 0) throw inputSyntax("A time step cannot be negative. Make it 0 or more.", words.line);
      afterTimeStep?.(words);
    }),
    initial_time: unlessBlank((words) => {
      column.initialTime = readTime(words);
    }),
    "warning warnings": ignored,
  };
}

export function readAdvection(block: KeywordBlock, notes: Notes): ColumnInput {
  const column: Draft<ColumnInput> = { at: place(block.heading) };
  readOptions(block, columnOptions(column), notes);
  return column;
}

function readBoundary(words: Words): Boundary {
  const choices = { co: "constant", cl: "closed", f: "flux", 1: "constant", 2: "closed", 3: "flux" } as const;
  return words.done ? "flux" : words.choice(choices, "constant, closed or flux");
}

function readMulticomponent(words: Words): Multicomponent | false {
  if (!words.flag()) return false;
  const coefficient = words.done ? 1e-9 : words.positive("a diffusion coefficient");
  const number = (what: string, fallback: number): number => (words.done ? fallback : words.number(what));
  const porosity = number("a porosity", DEFAULT_POROSITY);
  if (porosity < 0) throw inputSyntax("A porosity must be 0 or more.", words.line);
  const leastPorosity = number("the porosity at which diffusion stops", 0);
  const exponent = number("the exponent of the porosity", 1);
  if (!words.done && words.flag()) refuse("viscousDiffusion", "the last true of -multi_d", words.at);
  return { coefficient, porosity: Math.max(porosity, LEAST_POROSITY), leastPorosity, exponent };
}

export function readTransport(block: KeywordBlock, notes: Notes): TransportInput {
  const column: Draft<TransportInput> = { at: place(block.heading) };
  const list = (key: "lengths" | "dispersivities" | "porosities"): ListOption => ({
    list: (words) => {
      const values = words.numbers();
      if (!words.done) words.lacks("a number");
      if (values.some((value) => value < 0 || (value === 0 && key === "lengths"))) {
        throw inputSyntax(`The ${key} must be ${key === "lengths" ? "above 0" : "0 or more"}.`, words.line);
      }
      if (values.length) column[key] = append(column[key] ?? [], values, words.at);
    },
  });
  const refusedIfTrue =
    (feature: Feature, option: string): LineReader =>
    (words) => {
      if (words.flag()) refuse(feature, option, words.at);
    };
  const readSubsteps = (words: Words): void => {
    const substeps = words.optionalNumber();
    if (substeps === undefined) return;
    if (substeps < 1) words.warn("The factor on the number of steps must be 1 or more, so 1 is taken.");
    column.substeps = Math.max(substeps, 1);
  };
  const options: Record<string, LineReader | ListOption> = {
    ...columnOptions(column, readSubsteps),
    shifts: unlessBlank((words) => {
      column.shifts = count(words, "a number of shifts", "timeSteps");
      if (!words.done) column.direction = words.choice({ "-1": -1, 0: 0, 1: 1 } as const, "a direction: -1, 0 or 1");
    }),
    "bcond bc boundary_conditions": (words) => {
      column.boundaries = [readBoundary(words), readBoundary(words)];
    },
    "diffc diffusion_coefficient": unlessBlank((words) => {
      column.diffusion = words.number("a diffusion coefficient");
      if (column.diffusion < 0) throw inputSyntax("A diffusion coefficient must be 0 or more.", words.line);
    }),
    "tempr temp_retardation_factor temperature_retardation_factor thermal_diffusion": (words) => {
      const retardation = words.optionalNumber();
      if (retardation === undefined) return;
      if (retardation < 1) words.warn("The retardation of temperature must be 1 or more, so 1 is taken.");
      column.heatRetardation = Math.max(retardation, 1);
      if (!words.done) column.heatDiffusion = words.optionalNumber() ?? 0;
    },
    "length lengths": list("lengths"),
    "disp dispersivity dispersivities": list("dispersivities"),
    stagnant: (words) => {
      if (!words.done) column.stagnantLayers = count(words, "a number of stagnant layers", "cells");
      if (words.done) return;
      const factor = words.number("an exchange factor");
      const porosity = (what: string): number => (factor > 0 ? words.positive(what) : (words.optionalNumber() ?? 0));
      column.stagnantExchange = {
        factor,
        mobile: porosity("a mobile porosity"),
        immobile: porosity("an immobile porosity"),
      };
    },
    "direction flow_direction flow": (words) => {
      column.direction = words.choice({ f: 1, b: -1, d: 0, n: 0 } as const, "forward, back or diffusion_only");
    },
    "dump dump_frequency": (words) => words.warn("The file from which PHREEQC restarts a column is not written."),
    dump_restart: (words) => {
      column.firstShift = words.integer("the shift to start at");
    },
    correct_disp: (words) => {
      column.correctDispersion = words.flag();
    },
    multi_d: (words) => {
      column.multicomponent = readMulticomponent(words);
    },
    interlayer_d: refusedIfTrue("interlayer", "-interlayer_d"),
    "porosities porosity": list("porosities"),
    "fix_current current": (words) => {
      if (words.optionalNumber()) refuse("electromigration", "-fix_current", words.at);
    },
    implicit: (words) => {
      const isImplicit = words.flag();
      const mixingFactor = words.done ? 1 : words.positive("the largest mixing factor");
      column.implicit = isImplicit && { mixingFactor };
      column.leastLogMolality = words.optionalNumber() ?? LEAST_LOG_MOLALITY;
    },
    same_model: { list: ignored },
  };
  readOptions(block, options, notes);
  return column;
}
