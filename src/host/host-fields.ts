// The fields of a host's nodes that the kernel does not see. Each array is created when it is first needed.
import type { LiquidKey } from "../compile/fields.js";

export interface HostFields extends Partial<Record<LiquidKey, Float64Array>> {
  // These have one value for each node.
  /** The porosity at creation, once it has changed. */
  initialPorosity?: Float64Array;
  /** Porosity plus mineral volume when the host last gave the porosity; absent if a molar volume is unknown. */
  openSpace?: Float64Array;

  // These are in mol per m³ of medium, at `[component * count + node]`.
  /** Solutes left in a node that dried. */
  residue?: Float64Array;
  /** The moles that were added by setting negative totals to 0. */
  added?: Float64Array;
}
