// The records of kinetic reactions, read by the kernel and by TypeScript as `../layout.ts` describes.

export enum Reaction {
  /** Whether it consumes a mineral, which can run out. */
  Bounded,
  AreaDependent,
  /** What a mole releases, as a list of coefficients on the components and water. */
  Releases,
  /** Its ln Ω among the observables. */
  Probe,
  ActivationEnergy,
  InverseReferenceTemperature,
  Threshold,
  MinimumRate,
  Mechanisms,
  /** The `Program` of a law that is an expression, or 0. */
  Expression,
  /** Where an expression's gradient has the derivatives by its `ReactionRow.Extent` and `Area`; 0 where none can. */
  ExtentProbe,
  AreaProbe,
  /** mol, on the error of a step. */
  Tolerance,
  /** The observables that its rate depends on. */
  Reads,

  // Fields.
  Consumed,
  Initial,
  AreaFloor,
  AreaFactor,
  LastRate,

  /** mol/kgw consumed since the node was loaded, and further rows for the integrator: see `ReactionRow`. */
  Rows,
  Width,
}

export enum ReactionRow {
  Extent,
  Accepted,
  Base,
  FirstStage,
  Step,
  Nucleated,
  Residual,
  Diagonal,
  RowScale,
  Rate,
  Area,
  Width,
}

/** K × Π factors × |1 − Ω^Theta|^Eta. */
export enum Mechanism {
  K,
  Theta,
  Eta,
  Factors,
  Width,
}

export enum FactorKind {
  Catalyst,
  Monod,
  Power,
  Inhibitor,
}

export enum Factor {
  Kind,
  /** A dissolved total, or for a catalyst a ln activity. */
  Observable,
  Value,
  Width,
}

export enum Workspace {
  /** Lanes × reactions × observables numbers. */
  RateGradients,
  /** Lanes × reactions × reactions numbers. */
  ExtentMatrices,
  /** These two have lanes × reactions numbers each. */
  ExtentPivots,
  ExtentVectors,
  /** One `Dual` for each factor of the longest mechanism. */
  RateFactors,
  /** One number for each component, and one for water. */
  Released,
  ExtentResponses,
  /** Lanes × (`EulerArray.Width` + reactions) × reactions numbers. It is 0 unless the reactions state their tolerances. */
  EulerArrays,
  /** The unknowns at the start of a step. */
  AcceptedVariables,
  Width,
}

/** Times in seconds, for each lane. */
export enum KineticRow {
  /** The time that multiplies the rate in the equation of a stage. */
  Span,
  StepSize,
  TimeLeft,
  /** The time at which the rates are being taken, since the node was loaded. */
  Elapsed,
  /** A step's error over its tolerance, and what the step is then multiplied by. */
  ErrorRatio,
  Growth,
  Width,
}

/** A lane's arrays for extrapolation, each as long as the reactions. */
export enum EulerArray {
  /** The rates at the start of the step, and at the last equilibrium. */
  Slope,
  Rates,
  Capacity,
  /** What is left of a reactant that goes all at once. */
  Remnant,
  /** The branches that each law took at the start of the step, and 1 if it has taken others since. */
  Branches,
  Switched,
  /** The last three Euler steps, newest first, and the sum of all. */
  Step,
  LastStep,
  EarlierStep,
  Change,
  Result,
  /** The last row of the table of extrapolation, with one entry for each order. */
  Table,
  Width = Table + 6,
}
