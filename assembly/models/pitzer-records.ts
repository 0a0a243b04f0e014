// The records of Pitzer's model, read by the kernel and by TypeScript as `../layout.ts` describes.

export enum Pitzer {
  /** A list of charges; the last may be a chloride that is not in the system. */
  Charges,
  Molalities,
  /** ln γ of each solute, then ln a of water. */
  Model,
  /** (solutes + 1) × solutes rows: ∂model/∂ln m. */
  Slopes,
  /** Shapes, of three rows each: a function of I or Z and its two derivatives. */
  ChargeShape,
  Exponentials,
  Integrals,
  MixingProgram,
  Pairs,
  Triples,
  Chloride,
  /** β⁰, β¹ and Cφ of KCl, and the shape of its β¹. */
  Reference,
  ReferenceShape,
  Work,
  Width,
}

export enum Shape {
  Rows,
  /** α, or a product of charges. */
  Parameter,
  Width,
}

/** Coefficient × shape × the product of two molalities, or coefficient × the product of three. */
export enum Interaction {
  First,
  Second,
  Third,
  Coefficient,
  Shape,
  Width,
}

/** The first of Pitzer's work rows; three rows per ion and one per pair of ions follow. */
export enum PitzerRow {
  Strength,
  Debye,
  DebyeSlope,
  DebyeCurvature,
  Energy,
  ByStrength,
  ByCharge,
  ByStrength2,
  Width,
}
