// Memory offsets and codes, shared by the kernel and by TypeScript. Only what both languages can read goes here.
//
// A *row* is one quantity for a batch of nodes. A *record* is a run of slots, named by one of the enums below, whose
// last member is its width. A *list* is a slot with a count, then that many records.

/** Nodes in a batch. */
export const LANES = 8;
/** Bytes in a row. */
export const ROW_BYTES = 64;
/** Bytes in a slot: a number as an i32, then as an f64, so that the writer need not know which is read. */
export const SLOT_BYTES = 16;
/** Where the f64 stands in a slot. */
export const SLOT_REAL = 8;
/** The ln activity of an absent component. Every species that holds it has exactly zero amount. */
export const ABSENT = -1.0e12;
/** A logarithm below this holds a multiple of `ABSENT`. */
export const ABSENT_BELOW = -1.0e8;

/** How a node's last solve ended. */
export enum Status {
  Converged = 0,
  /** It holds no water, and was skipped. */
  Dry = 1,
  NotConverged = 2,
  /** No state satisfies its totals. */
  NoSolution = 3,
  /** A total or a condition is NaN, infinite or out of range. */
  Invalid = 4,
  /** Reactions would take all its water. */
  DriedOut = 5,
  /** It is more concentrated than any stable solution of its activity model. */
  OutOfRange = 6,
  /** Its gas would condense, which is not modelled. */
  Condensed = 7,
  /** Its host has marked it inactive, and it was skipped. The kernel never sets this. */
  Inactive = 8,
}

/** What a plan does with a node. */
export enum Mode {
  /** Equilibrium from the totals, at a fixed mass of water. */
  Nodes,
  /** The same, with the mass of water as an unknown. */
  Batch,
  /** The same again, but amounts stay per kg of a host's water, and what reactions add to that is a mobile total. */
  Carried,
  /** A water alone; each component's total is replaced by the value of its constraint. */
  Water,
  /** Sites come to equilibrium with a water that does not change. */
  Sites,
}

export enum DebyeModel {
  Polynomials,
  WaterProperties,
  Table,
  /** A and B from the properties of water, and ḃ from the table. */
  TableOfBdot,
}

export enum PhaseKind {
  Pure,
  /** One gas at a fixed partial pressure; its amount may go negative. */
  Reservoir,
  Ideal,
  /** The branch of a non-ideal binary that is rich in its first member, or the whole of it if it has no gap. */
  FirstBranch,
  SecondBranch,
  /** A bubble or a rigid space. */
  Gas,
}

/** The header of a plan. */
export enum Plan {
  Mode,
  /** Whether a constraint replaces a balance, so that the problem is not convex. */
  Constrained,
  /** Newton stops when the error in the unknowns is what a full step of this length leaves: about its square. */
  StepTolerance,
  /** kg/mol, and the lowest temperature in °C. */
  WaterMolarMass,
  Coldest,

  // The nodes' fields, staged as rows. The kernel writes back those from `FirstChanging` on.
  Fields,
  FieldCount,
  FirstChanging,
  ComponentCount,
  /** The components, and water if it is carried. */
  MobileCount,
  Mobile,
  Held,
  /** The unknowns that nodes keep, and after them, outside the fields, the phases' changes and flags. */
  Variables,
  VariableCount,
  Temperature,
  Water,
  WaterProduced,
  GasVolume,
  /** The same per kg of water: a load. */
  GasSpace,
  GasPressure,
  LnWater,
  LnStrength,

  // Temperature.
  Powers,
  ThermalProgram,
  DebyeModel,
  DebyeTable,
  Drummond,
  FixedAphi,
  Aphi,
  LnDiffuse,

  // Pressure: see `pressure/records.ts`.
  SoluteVolumes,
  /** The record of a plan in which pressure acts, or 0. */
  Compression,

  // Mass action.
  Balances,
  /** The totals, then the starting amounts of the phases and their members: `LoadCount` rows in all. */
  Totals,
  LoadCount,
  Supplies,
  SupplyProgram,
  Logarithms,
  Capacitors,
  GrahameLayers,
  Layers,
  GammaClasses,
  /** Two rows: I and its root. */
  Strength,
  /** The record of a model in which γ follows every molality, or 0. */
  IonInteraction,
  LnAmountProgram,
  LnAmounts,
  Amounts,
  SpeciesCount,
  SoluteCount,
  Solvent,
  Phases,
  /** Lists of the records in `equilibrium/solid-records.ts`, or 0. */
  OneWayPhases,
  SiteCarriers,
  SaturationProgram,
  Gases,
  GasWork,

  // Newton.
  Unknowns,
  ConvexCount,
  Residuals,
  Steps,
  Scales,
  SavedVariables,
  Outcome,
  NewtonRows,
  ResidualProgram,
  ScaleProgram,
  ProductProgram,
  JacobianProgram,
  FactorProgram,
  SolveProgram,
  /** For `equilibrium/long-step.ts`: the first solve's steps, and for each species its rise and the most that it may rise. */
  LinearSteps,
  Rises,
  Room,
  RiseProgram,

  // Results and their derivatives.
  Dissolved,
  Sorbed,
  Remaining,
  PartitionProgram,
  UptakeProgram,
  ResponseProgram,
  ProbeResponseProgram,
  SumResponseProgram,
  Responses,

  // The solver of one node, and recovery.
  Carriers,
  /** Carriers × convex unknowns numbers. */
  Tableau,
  /** One number for each carrier. */
  CarrierWeights,
  Entries,
  Terms,
  /** The arrays of `DenseArray`. */
  DenseWork,
  /** Unknowns × unknowns numbers. */
  DenseMatrix,
  SavedLoads,
  /** 1 for each load that continuation scales. */
  GrowingLoads,
  KeptVariables,

  // Kinetics.
  Reactions,
  ProbeCount,
  ProbeProgram,
  Observables,
  StartTotals,
  KineticTotalProgram,
  StepHint,
  /** The `Workspace` of `kinetics/records.ts`. */
  KineticWork,
  /** The rows of `KineticRow`. */
  KineticRows,
  Width,
}

/** An entry of the basis: a component, water or a site. */
export enum Balance {
  /** Whether it is absent when its total is not positive. */
  Maskable,
  /** Whether a water's constraint on it is its total. */
  Given,
  /** The place of its balance among the equations, or −1. */
  Unknown,
  Width,
}

/** Unknown k goes with equation k. First come the convex ones, then the phases, then γ, water and ionic strength. */
export enum Unknown {
  Row,
  /** Whether a Newton step δ is taken as ln(1 + δ), which is exact where the equation is a sum of first powers. */
  Logarithmic,
  /** The largest step. */
  Limit,
  /** Whether its equation is in logarithms already, and not a sum of amounts. */
  Linear,
  Cold,
  Width,
}

/** Target = ln(Source per kg of water). */
export enum Logarithm {
  Source,
  Target,
  Width,
}

export enum GammaClass {
  /** ln γ, its slope against ln I, and three rows of coefficients. */
  Rows,
  ChargeSquared,
  Davies,
  Drummond,
  Size,
  B,
  UsesBdot,
  Width,
}

export enum DebyeRow {
  Temperature,
  A,
  B,
  Bdot,
  Width,
}

export enum Phase {
  Kind,
  Members,
  /** The unknown: its amount, less `Offset`. That is `Start` for a pure phase, and 0 for a mixture. */
  Change,
  Offset,
  Start,
  Active,
  /** ln Ω of the phase as a whole. */
  Saturation,
  /** `Saturation` where it is active, else 0. */
  Residual,
  /** Members × members rows: ∂amount/∂ln Ω. */
  Curvature,
  A0,
  A1,
  /** A reservoir's gas and partial pressure. */
  Gas,
  Pressure,
  /** A reservoir's ln fugacity, the ln(x₂/x₁) where a branch ends, or 1 where a rigid space may hold a liquid. */
  Bound,
  Width,
}

export enum Member {
  Field,
  Start,
  LnOmega,
  LnShare,
  /** Its share of the phase where that is active, else 0. */
  Share,
  /** It has gained `Moving` − `Fixed`; the split keeps a large amount from swamping a small change. */
  Moving,
  Fixed,
  Carrier,
  Width,
}

export enum Gas {
  CriticalTemperature,
  CriticalPressure,
  Acentric,
  /** Whether it is water's vapour, whose liquid is the solution itself. */
  Steam,
  /** A record of its binary parameter with each gas. */
  Pairs,
  Width,
}

/** Something that may serve as a basis vector: a species, a member of a phase, a capacitor or a unit vector. */
export enum Carrier {
  /** Its coefficients on the convex unknowns. */
  Coefficients,
  /** For a species or member, how its logarithm follows every unknown. */
  Vector,
  /** For a capacitor, its stiffness. */
  Stiffness,
  Width,
}

/** A vector over the unknowns or the equations: a carrier (or −1), plus a list of coefficients. */
export enum Vector {
  Carrier,
  Tail,
  Width,
}

export enum Coefficient {
  Index,
  Value,
  Width,
}

/** Residuals gain Factor × Source × Equations. */
export enum Entry {
  Source,
  Factor,
  Equations,
  /** Whether it stays the same as the unknowns move. */
  Constant,
  Width,
}

/** The Jacobian gains Factor × Source × Equations × Unknownsᵀ. */
export enum Term {
  Source,
  Factor,
  Equations,
  Unknowns,
  Width,
}

/** Where the nodes are: the record that `solve` and `observe` take. */
export enum Nodes {
  Fields,
  Count,
  Status,
  Iterations,
  WorstEquation,
  /** The fields of `nodes/history-records.ts`, or 0 if this solve is not the next step of a series. */
  History,
  PlanChecksum,
  Width,
}

/** The rows of `Plan.Outcome`, which hold an i32 for each lane. */
export enum OutcomeRow {
  Status,
  Iterations,
  WorstEquation,
  Width,
}

export enum NewtonRow {
  /** A mask of the lanes that take the step. */
  Moving,
  /** The length of a step, and of the step before. */
  Length,
  LastLength,
  /** How far the unknowns have gone since the Jacobian was factored. */
  Drift,
  Width,
}

/** Scratch arrays of the solver of one node, each as long as the unknowns. */
export enum DenseArray {
  Positive,
  Negative,
  Constant,
  ConstantScale,
  /** `ConstantScale`, less the terms that are known to cancel exactly. */
  RoundingScale,
  Shortfall,
  ShortfallError,
  Step,
  Pivots,
  BasisCarrier,
  ColumnScale,
  LastMove,
  Indices,
  /** Room for two vectors. */
  Values,
  MoreValues,
  Width,
}

/** Scratch arrays of the gas model, each as long as the gases. A square matrix follows them. */
export enum GasArray {
  LnFugacity,
  Density,
  LnDensity,
  Attraction,
  Covolume,
  Excess,
  /** What the binary parameters take from half of ∂(S²)/∂c. */
  Mismatch,
  /** The ln densities of the vapour, while a liquid is looked for. */
  Vapour,
  Step,
  Pivots,
  Width,
}
