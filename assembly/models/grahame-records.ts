// The records of Grahame's diffuse layer, read by the kernel and by TypeScript as `../layout.ts` describes.

export enum Grahame {
  /** −Fψ/RT of the outermost plane. */
  Potential,
  Classes,
  /** The ln of the equivalent ionic strength, and its slope by the potential. */
  Value,
  ByPotential,
  Width,
}

/** The ions of one charge. */
export enum IonClass {
  Charge,
  Ions,
  /** Two numbers to work in: the class's molality, and what a unit of it adds to the sum. */
  Work,
  Width,
}

export enum Ion {
  /** The row of its amount, and that of the value's slope by its ln m. */
  Amount,
  Slope,
  Width,
}
