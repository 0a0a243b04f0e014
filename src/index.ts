export { InputError, type Location, SolveError } from "./problem/errors.js";
export type * from "./problem/problem.js";
export type { Results, Table } from "./problem/results.js";
export type * from "./problem/system-spec.js";
