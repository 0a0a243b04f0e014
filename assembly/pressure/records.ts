// The records of molar volumes and of pressure, read by the kernel and by TypeScript as `../layout.ts` describes.

export enum VolumeLaw {
  /** Helgeson, Kirkham and Flowers's terms, with those of Appelo, Parkhurst and Post (2014) in the ionic strength. */
  Appelo,
  Millero,
}

/** A solute that has a molar volume. */
export enum SoluteVolume {
  /** Its place among the solutes. */
  Solute,
  Law,
  ChargeSquared,
  /** The address of a record with the law's parameters, in the order and the units of a database. */
  Parameters,
  /** The rows of `VolumeRow`, in a plan in which pressure acts. */
  Rows,
  Width,
}

export enum VolumeRow {
  /** V (P − 1 atm)/RT, and its slope against ln I. */
  Shift,
  Slope,
  /** The coefficients of V = Limit + Debye √I / (1 + Reach √I) + Salting Iᵖ. */
  Limit,
  Debye,
  Reach,
  Salting,
  Width,
}

/** The rows of a plan in which pressure acts. */
export enum Compression {
  /** The fields: the pressure on the node, and that which the gas in its rigid space last exerted. */
  Given,
  Space,
  /** The pressure that acts, in atm. */
  Acting,
  /** (P − 1 atm)/RT in mol/cm³, and that times the molar volume of water. */
  Work,
  WaterShift,
  /** Two rows: Pitzer's b for ions of one charge and of two. */
  Screening,
  /** Two rows for a rigid space: the pressure last tried, and what its gas exerted beyond that. */
  Search,
  Width,
}

/** What the kernel tells of water at a temperature and a pressure. */
export enum SolventValue {
  DebyeA,
  DebyeB,
  Bdot,
  Aphi,
  Permittivity,
  Density,
  Compressibility,
  VolumeSlope,
  BornQ,
  BoilingPressure,
  Width,
}
