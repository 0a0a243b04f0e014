// What a problem asks of its system, as plain data. Waters and sets are named by their ids.
import type { WaterSpec } from "../../src/index.js";
import type { Action } from "./actions.js";

export interface SetIds {
  minerals?: number;
  surfaces?: number;
  gases?: number;
}

/** A water is solved from its constraints, in the basis of `primary`. */
export interface WaterTask {
  kind: "water";
  water: WaterSpec;
  primary?: readonly string[];
  solvable: boolean;
}

/** A water meets its sets, and then takes the actions in turn. */
export interface PathTask extends SetIds {
  kind: "path";
  water: number;
  actions: Action[];
}

/** A node starts from a water and its sets, and is then given `inflow`, a saturation and a temperature in one step. */
export interface NodeTask extends SetIds {
  kind: "node";
  water: number;
  porosity: number;
  inflow: number;
  saturation: number;
  temperature: number;
}

export type Task = WaterTask | PathTask | NodeTask;
