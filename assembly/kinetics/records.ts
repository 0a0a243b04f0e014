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

  /** mol/kgw consumed since the node was loaded, and its rate and area: see `ReactionRow`. */
  Rows,
  Width,
}

export enum ReactionRow {
  Extent,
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
  /** The vectors of `Vector` and, if the reactions state their own tolerances, those of `EulerVector`. */
  Vectors,
  StatesTolerances,
  /** Whether a law reads the time. */
  ReadsClock,
  /** The relative tolerance of a step. */
  Tolerance,
  /** Reactions × observables rows: the derivatives of the rates by what they read. */
  Gradients,
  /** Reactions × reactions rows: the derivatives of the rates by the extents, now and at the start of the step. */
  Jacobian,
  StartJacobian,
  /** The factors of I − span × Jacobian, as `math/row-lu.ts` keeps them. */
  Matrix,
  /** Two more such matrices, for `growth.ts`. */
  Powers,
  /** One row for each factor of the longest mechanism. */
  RateFactors,
  /** One row for each component, and one for water. */
  Released,
  /** For each component, one over the error that is tolerated in its dissolved total, and in what the solids hold of it. */
  DissolvedWeights,
  HeldWeights,
  /** The same for each phase at equilibrium, and reactions × phases rows: the derivatives of their amounts by the extents. */
  PhaseWeights,
  PhaseResponses,
  /** The unknowns of the equilibrium at the start of a step. */
  AcceptedVariables,
  /** γ, and the polynomials of `src/compile/phi-functions.ts` as lists of coefficients. */
  Gamma,
  Phi,
  DefectResponse,
  PhiError,
  Width,
}

/** Runs of one row for each reaction. Amounts are in mol/kgw, and rates in mol/kgw/s. */
export enum Vector {
  /** The mineral that there was at first, and when the node was loaded; the latter is infinite for a reaction among solutes. */
  Initial,
  Available,
  /** The value of each rate law, and its derivative by its own extent through its mineral. */
  Law,
  OwnSlope,
  /** 0 for an absent mineral that has not reached its threshold, and otherwise 1. */
  Running,
  /** The extents from which the present step starts, and what `Law` and `OwnSlope` were there. */
  Base,
  StartLaw,
  StartOwnSlope,
  /** How far ln Ω is above the threshold, at the end of the step and at its start. */
  Excess,
  StartExcess,
  /** A hash of the branches that each expression took there. */
  Branches,
  /** Base + span × rate − extent. */
  Residual,
  /** How far each reaction may go in one iteration. */
  Room,
  /** 1 for a reaction that is taken out of the coupling, and the step that it takes then. */
  Pinned,
  PinnedStep,
  /** Newton's step for the extents, the one taken before it, and that of backward Euler over the span. */
  Step,
  LastStep,
  EulerStep,
  /** The extents that continuation in the span has reached. */
  Reached,
  /** The third-order term of a step. */
  Correction,
  /** One over the error that is tolerated in each mineral. */
  Weight,
  /** Room for an argument, a result, and what lies between them. */
  Argument,
  Result,
  Scratch,
  Width,
}

/** Further vectors, for extrapolation. */
export enum EulerVector {
  /** The rates at the last equilibrium, with the reactants that have run out. */
  // biome-ignore lint/style/useLiteralEnumMembers: these vectors follow the others.
  Rates = Vector.Width,
  Capacity,
  /** What is left of a reactant that goes all at once. */
  Remnant,
  /** 1 if a law has taken other branches since the start of the step. */
  Switched,
  /** The branches that each law would take at the end of the step, if that were very short. */
  BriefBranches,
  /** The Euler step before `Vector.LastStep`, the sum of all, and what that extrapolates to. */
  EarlierStep,
  Change,
  Extrapolated,
  /** The last row of the table of extrapolation, with one entry for each order. */
  Table,
  Width = Table + 6,
}

/** One number for each lane. Times are in seconds. */
export enum KineticRow {
  /** The time that multiplies the Jacobian in the matrix. */
  Span,
  StepSize,
  TimeLeft,
  /** The time at which the rates are being taken, since the node was loaded. */
  Elapsed,
  /** A step's error over its tolerance, and what the step is then multiplied by. */
  ErrorRatio,
  Growth,
  /** The length of Newton's step, in tolerances. */
  StepNorm,
  /** The iterations of the present step, and the rejections since a step was last accepted. */
  Iterations,
  Rejections,
  /** The span that continuation has reached. */
  Reached,
  /** 1 if the extents have moved since the last equilibrium. */
  Stale,
  /** The share of Newton's step that is taken. */
  Share,
  Scratch,
  Width,
}
