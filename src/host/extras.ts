// What a host's nodes hold beside their blocks. Each array is made when it is first needed.
import type { LiquidKey } from "../compile/fields.js";

export interface Extras extends Partial<Record<LiquidKey, Float64Array>> {
  // One value a node.
  /** The porosity at creation, once it has changed. */
  initialPorosity?: Float64Array;
  /** Porosity plus mineral volume when the host last gave the porosity; absent if a molar volume is unknown. */
  openSpace?: Float64Array;

  // mol per m³ of medium, at `[component * count + node]`.
  /** Solutes left in a node that dried. */
  residue?: Float64Array;
  /** What clipping has added. */
  added?: Float64Array;
}
