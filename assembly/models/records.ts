// The records that several models share, read by the kernel and by TypeScript as `../layout.ts` describes.

export enum InteractionKind {
  Pitzer,
  Sit,
}

/** An activity model in which each ln γ is a function of all the molalities. */
export enum IonInteraction {
  Kind,
  /** A row for each solute. */
  Molalities,
  /** The row in which the model leaves ln a of water. */
  LnWaterActivity,
  /** The model's own record. */
  Parameters,
  Width,
}

export enum Capacitor {
  Area,
  Capacitance,
  Inner,
  Outer,
  /** mol/kgw per unit of Fψ/RT. */
  Stiffness,
  Charge,
  Width,
}
