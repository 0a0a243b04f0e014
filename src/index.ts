export { Status as NodeStatus } from "../assembly/layout.js";
export { formatRestart, parseRestart } from "./formats/restart.js";
export type { Nodes } from "./host/nodes.js";
export type * from "./host/options.js";
export type { Snapshot } from "./nodes/snapshot.js";
export { InputError, type Location, SolveError } from "./problem/errors.js";
export type * from "./problem/problem.js";
export type { Results, Table } from "./problem/results.js";
export type * from "./problem/system-spec.js";
