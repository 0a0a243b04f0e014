// What each column of a sheet means for the chemistry, once its headers have been read.
import type { Analyte } from "./analytes.js";
import type { ConcentrationUnit } from "./concentration.js";
import type { ConductanceColumn } from "./conductance.js";
import type { PotentialColumn } from "./potential.js";

/** One of the columns that may give a quantity. In each row, the one of lowest rank that is not blank is used. */
export interface Source {
  index: number;
  rank: number;
}

export interface AnalyteColumn extends Source {
  analyte: Analyte;
  /** The database's species, if it has one. */
  species?: string;
  /** For a total beside a column of one of its redox states: the species of those that share it. */
  states?: string[];
  /** For a total in a sheet with Eh or pe: the species of all the element's redox states, its own first. */
  couples?: string[];
  /** Moles in one of the column's units. */
  moles: number;
  /** kg/mol in solution. */
  mass: number;
  per: ConcentrationUnit["per"];
  /** It applies only to the rows that have this text in the column of units. */
  rowUnit?: string;
}

export interface Columns {
  pH: Source[];
  temperature: (Source & { unit: string })[];
  /** `factor` gives kg/L. */
  density: (Source & { factor: number })[];
  /** This and the potentials are among the carried columns too, since no cell of theirs can stop a row. */
  conductance?: ConductanceColumn;
  potentials: PotentialColumn[];
  /** In the order of the sheet. */
  analytes: AnalyteColumn[];
  /** The same, gathered by what they measure and sorted by rank. */
  alternatives: AnalyteColumn[][];
  /** The place of a column that gives each row's unit. */
  unitColumn?: number;
  /** The places of the columns that are only carried through. */
  carried: number[];
  warnings: string[];
}

/** A column that gives each row's unit, and the texts in it. */
export interface RowUnits {
  index: number;
  texts: string[];
}

/** For each quantity, the columns that may give it. */
export function alternativesOf({ pH, temperature, density, alternatives }: Columns): Source[][] {
  return [pH, temperature, density, ...alternatives];
}
