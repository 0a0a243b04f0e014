export { Status as NodeStatus } from "../assembly/layout.js";
export { ChemicalSystem } from "./chemistry/chemical-system.js";
export type { ComponentOptions } from "./chemistry/matrices.js";
export type { NodalChemistry, Reagent } from "./chemistry/nodal-chemistry.js";
export type { Surroundings } from "./chemistry/single-state-solver.js";
export { Cheproo, type LoadOptions } from "./cheproo.js";
export type { BlockMatrix, SparseMatrix, StepEquation } from "./coupling/step-types.js";
export { formatRestart, parseRestart } from "./formats/restart.js";
export type { Nodes } from "./host/nodes.js";
export type { Linearization, OpenStep } from "./host/open-step.js";
export type * from "./host/options.js";
export { InputError, type Location, SolveError } from "./problem/errors.js";
export type * from "./problem/problem.js";
export type { Results, Table } from "./problem/results.js";
export type * from "./problem/system-spec.js";
export type { RunOptions } from "./run.js";
export type { Snapshot } from "./state/snapshot.js";
export type { Reaction } from "./system/reaction.js";
export type {
  AqueousPhase,
  KineticReaction,
  Phase,
  RateLaw,
  Site,
  SorbedSpecies,
  Species,
  Surface,
} from "./system/types.js";
