// Where a calculation stands in a run, as selected output, the listing and BASIC programs report it.
import type { Cell, Dose } from "./entities.js";

/** The words of selected output's `state` column. */
export type State = "i_soln" | "i_exch" | "i_surf" | "i_gas" | "react" | "advect" | "transp";

/** A numbered entity, with the rest of its keyword's line. */
export interface Label {
  readonly number: number;
  readonly description: string;
}

export type Part = keyof Cell | "mix" | "reaction" | "temperature";

export interface Position {
  readonly state: State;
  /** The solution's number, the mixture's where one is used, or the cell's. */
  readonly solution: number;
  /** That of the solution. */
  readonly description?: string;
  /** The reaction step or the shift. Initial calculations have none. */
  readonly step?: number;
  /** In TRANSPORT, metres to the middle of the cell. */
  readonly distance?: number;
  /** Seconds from the start of this simulation's reaction or transport: SIM_TIME. For a rate, to its step's start. */
  readonly time?: number;
  /** Seconds that earlier transport took, or `-initial_time`. With `time`, it gives TOTAL_TIME. */
  readonly initialTime?: number;
  /** Seconds of the kinetic step that ends here, or of a rate's own: KIN_TIME. */
  readonly timeStep?: number;
  /** In ADVECTION without a time step, where the shift stands for the time. */
  readonly untimed?: boolean;
  /** In TRANSPORT, how many simulations have had that keyword. PHREEQC writes it in the `sim` column. */
  readonly transportNumber?: number;
  /** What a REACTION adds: its moles in this step (RXN), and the formulas in one mole of it. */
  readonly reaction?: { readonly moles: number; readonly formula: readonly Dose[] };
  /** The solutions of a mixture. */
  readonly mixture?: readonly (Label & { readonly fraction: number })[];
  /** The entities that the calculation uses, for the listing. */
  readonly using?: { readonly [part in Part]?: Label };
  /** In TRANSPORT, the cell at the start of the shift, from which changes in moles are counted. */
  readonly since?: Cell;
  /** In TRANSPORT, the porosity of any cell: GET_POR. */
  readonly porosity?: (cell: number) => number;
  readonly changePorosity?: (cell: number, porosity: number) => void;
  /** The moles of a species that the latest step of multicomponent diffusion took from a cell to the next. */
  readonly transferred?: (cell: number, species: string, part: "total" | "byGradient") => number;
}
