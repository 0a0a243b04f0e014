// The records of minerals that react one way only, and of sites that a mineral carries. Both languages compile this file.

export enum OneWay {
  /** Its place among the phases. */
  Phase,
  /** Whether it only dissolves. Otherwise it only precipitates. */
  Dissolves,
  /** The row of the moles that are set aside, and take no part in the equilibrium. */
  Kept,
  /** A row that is added to its ln Ω. It is `ABSENT` while the mineral may not grow, and otherwise 0. */
  Barrier,
  /** The row of its ln Ω without the barrier. */
  LnOmega,
  Width,
}

export enum SiteCarrier {
  /** The mineral's place among the phases, or −1 if it is kinetic. */
  Phase,
  Reaction,
  /** The row of `OneWay.Kept`, or one of zeros. */
  Kept,
  /** The row of the surface's area, or 0, and the m² that a mole of the mineral has. */
  Area,
  MolarArea,
  Sites,
  /** Three rows: the moles for which the sites are set, those of the round before, and that round's excess. */
  Search,
  Width,
}

export enum CarriedSite {
  /** The site's place in the basis. */
  Balance,
  PerMole,
  /** What comes and goes with a mole of the site, as a list of coefficients on the components and water. */
  Ions,
  Width,
}
