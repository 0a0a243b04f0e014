// What a reaction module asks of the chemistry of its cells, which comes from PHREEQC input or from an XML problem.
// Cells are chemistry cells, and arrays are laid out `[row * count + cell]`.
import { InputError, SolveError } from "../../problem/errors.js";
import type { Grid } from "./grid.js";

export interface Component {
  readonly name: string;
  /** g/mol; NaN where it is not known. */
  readonly weight: number;
}

/** Numbered solutions or reactants, each mixed with a second where that is not negative. */
export interface Choice {
  readonly first: ArrayLike<number>;
  readonly second?: ArrayLike<number>;
  /** The share of the first. */
  readonly fraction?: ArrayLike<number>;
}

/** Solutions outside the grid: the moles of each component, the litres and the kg/L. */
export interface Boundary {
  readonly moles: Float64Array;
  readonly volume: Float64Array;
  readonly density: () => Float64Array;
}

export interface Step {
  /** s, at its end. */
  readonly time: number;
  readonly duration: number;
}

export interface SelectedColumns {
  readonly headings: string[];
  /** A cell that has no number there holds `INACTIVE`. */
  readonly values: Float64Array;
}

/** In °C, atm, L, kg/L and mPa s. */
export type CellProperty = "temperature" | "pressure" | "volume" | "density" | "viscosity";

export interface Cells {
  findComponents(withWater: boolean): Component[];
  /** `choice` has a row for each of `PARTS`, and `amounts` says how much of each a cell gets: litres, for the solution. */
  initialize(choice: Choice, amounts: Float64Array): Promise<void>;
  /** The highest number of an initial solution, or −1. */
  lastSolution(): number;
  /** For each of `PARTS`, this number if there is such an initial solution or reactant, and −1 if there is none. */
  partsNumbered(number: number): number[];
  boundary(choice: Choice): Promise<Boundary>;
  /** A cell without pore water keeps its solution. It may change `moles`. */
  setMoles(moles: Float64Array): void;
  readMoles(moles: Float64Array): void;
  setCondition(condition: "temperature" | "pressure", values: Float64Array): void;
  /** The array is not to be kept or changed. */
  property(property: CellProperty): Float64Array;
  /** A cell that fails is left as it was. The others go on, and the call then rejects. */
  run(step: Step): Promise<void>;
  selectedNumbers(): number[];
  selectedOutput(number: number): SelectedColumns;
  /** Returns what brings the cells back to their present state, any number of times. */
  save(): () => void;
  /** The grid has another mapping. */
  remap(): void;
  close(): Promise<void>;
}

export function noSolution(grid: Grid, cell: number): InputError {
  const remedy = "Give every cell one first, as with InitialPhreeqc2Module.";
  return new InputError("NOT_DEFINED", `There is no solution in ${grid.subject(cell)}. ${remedy}`);
}

/** The first failure of a step, with the count of all. */
export function stepFailure({ code, detail, at }: SolveError | InputError, failed: number, count: number): SolveError {
  return new SolveError(
    code,
    `${detail} ${failed} of ${count} cells failed, and are as they were; the others went on.`,
    at,
  );
}

/** Looking for warnings costs a part of a step, so it is done at the first step and at every so many after it. */
export const STEPS_PER_WARNING = 16;
