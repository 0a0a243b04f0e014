// The records that several models share, read by the kernel and by TypeScript as `../layout.ts` describes.

export enum InteractionKind {
  Pitzer,
}

/** An activity model in which each ln γ is a function of all the molalities. */
export enum IonInteraction {
  Kind,
  /** A row for each solute. */
  Molalities,
  /** ln γ of each solute, then ln a of water. */
  Values,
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
