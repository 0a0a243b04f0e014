// The records of a diffuse layer that has a composition, read by the kernel and by TypeScript as `../layout.ts` describes.

/** kg/m²: a nanometre of water, the unit in which an explicit layer's unknowns count. */
export const LAYER_UNIT = 1.0e-6;

export enum Layer {
  /** A list of `SignedFactor`. */
  Factors,
  /** A `DebyeThickness` and a `Profile`, each 0 if the layer has none. */
  Thickness,
  Profile,
  Width,
}

/** A factor of either sign, ±(e^|y| − 1), as a positive and a negative part of which one is absent. */
export enum SignedFactor {
  Unknown,
  LnPositive,
  LnNegative,
  /** The slope of the part that is present against |y|, over that part. */
  Slope,
  Width,
}

export enum DebyeThickness {
  /** A list, one slot wide, of the areas that share the pore. */
  Areas,
  DebyeLengths,
  /** The most water in the layers for each kg of free water. */
  LargestRatio,
  /** ln of the layer's kg of water per m², and its slopes against ln I and the ln mass of free water. */
  Value,
  ByStrength,
  ByWater,
  Width,
}

export enum Profile {
  /** −Fψ/RT where the layer begins. */
  Potential,
  /** kg/m². */
  Water,
  CounterIonsOnly,
  /** Lists of `ChargeClass` and `QuadraturePoint`. */
  Classes,
  Points,
  /** Three numbers for each class. */
  Work,
  Width,
}

/** The solutes of one charge. */
export enum ChargeClass {
  Charge,
  LnMolality,
  /** What the class's `SignedFactor` should be, its slope against the potential, and a row for each class's ln molality. */
  Value,
  ByPotential,
  ByMolalities,
  Width,
}

export enum QuadraturePoint {
  /** From 0 to 1. */
  Position,
  Weight,
  Width,
}
