// What a host's nodes hold beside their blocks. Each array is made when it is first needed.
export interface Extras {
  // One value a node.
  saturation?: Float64Array;
  density?: Float64Array;
  waterFraction?: Float64Array;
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
