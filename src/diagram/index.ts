// The public interface of `cheproo/diagram`.
export { InputError } from "../problem/errors.js";
export { calculateDiagram, fieldAt } from "./diagram.js";
export { diagramFiles } from "./outputs.js";
export { diagramSvg } from "./svg.js";
export type {
  Diagram,
  DiagramAxis,
  DiagramAxisOptions,
  DiagramBoundary,
  DiagramField,
  DiagramOptions,
  DiagramSample,
} from "./types.js";
