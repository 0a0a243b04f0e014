// The public interface of `cheproo/phreeqc`.
export { InputError, InputErrors, type Location, SolveError } from "../problem/errors.js";
export { ReactionModule } from "./module/reaction-module.js";
export type { ReactionModuleOptions, ReactionModuleSettings } from "./module/settings.js";
export type { Graph, GraphAxis, GraphCurve } from "./output/graph-data.js";
export type { SelectedTable } from "./output/recorder.js";
export {
  type FindOptions,
  type InputOptions,
  Phreeqc,
  type PhreeqcCheck,
  type PhreeqcOptions,
  type PhreeqcResults,
  type PhreeqcRunOptions,
} from "./phreeqc.js";
export type { Warning } from "./run/session.js";
export type { WrittenFile } from "./run/written-files.js";
