// The records of the specific ion interaction theory, read by the kernel and by TypeScript as `../layout.ts` describes.

/** The function of the ionic strength that multiplies an interaction coefficient. */
export enum SitFactor {
  One,
  Strength,
  LogStrength,
}

export enum Sit {
  /** A list of z², for each solute. */
  SquaredCharges,
  Molalities,
  Terms,
  /** The short-range ln γ of each solute that has one, the long-range ln γ of a unit charge, and ln a of water. */
  Values,
  ValueCount,
  /** The slopes of the values by the ln molalities. The last two values have a row for each solute. */
  Slopes,
  SlopeCount,
  /** The row of the ionic strength. */
  Strength,
  Width,
}

/** What the molality of a partner adds to the ln γ of its owner. */
export enum SitTerm {
  Owner,
  Partner,
  /** ε ln 10. */
  Coefficient,
  Factor,
  /** The owner's value, and its slope by the partner's ln m. */
  Value,
  Slope,
  /** Where the factor is not 1, the first of the owner's slopes, of which it then has one for each solute. */
  AllSlopes,
  /** The share of the owner's molality times this term that counts in the osmotic sum. */
  OsmoticShare,
  Width,
}
