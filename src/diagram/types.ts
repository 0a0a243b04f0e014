// What a diagram is asked for with, and what comes back. Both are plain data that survive postMessage.
import type { FileContents } from "../formats/files.js";
import type { Table } from "../problem/results.js";

/** A number in the quantity's own unit, or text with a unit, such as "200 mV" or "5 mg/kgw". */
export type DiagramValue = number | string;

export interface DiagramAxisOptions {
  /** `pH`, `Eh`, `pe`, `temp`, a gas such as `CO2(g)`, or an element or valence state for its total. */
  quantity: string;
  from?: DiagramValue;
  to?: DiagramValue;
}

export const DIAGRAM_KINDS = ["predominance", "solubility"] as const;
export type DiagramKind = (typeof DIAGRAM_KINDS)[number];

export interface DiagramOptions {
  /** An element such as `Fe`, or one valence state such as `Fe(3)`. */
  element: string;
  /** `dilute` (the default), `brine`, or the path or URL of a file in PHREEQC's format. */
  database?: string;
  /** Contents by file name, read in place of the disk or the network. */
  files?: FileContents;
  x?: DiagramAxisOptions;
  y?: DiagramAxisOptions;
  /** What is the same at every point, named as the axes are. */
  conditions?: Readonly<Record<string, DiagramValue>>;
  /** The minerals that may form. By default all of the database's do. */
  minerals?: readonly string[];
  /** Minerals, dissolved species and valence states that do not form. */
  without?: readonly string[];
  kind?: DiagramKind;
}

/** A place on the axes. A total or a gas counts by its log₁₀. */
export type Point = [x: number, y: number];

export interface DiagramAxis {
  quantity: string;
  title: string;
  /** Whether `from`, `to` and every coordinate are the log₁₀ of the quantity. */
  logarithmic: boolean;
  from: number;
  to: number;
  /** The columns of a speciated sheet that may give the quantity, each with its factor. They add up. */
  columns: [column: string, factor: number][];
}

export interface DiagramField {
  name: string;
  /** Water is `unstable` beyond its limits, and nothing is calculated there. An `unsolved` field has no valid result. */
  kind: "solute" | "mineral" | "unstable" | "unsolved";
  /** Closed rings, which run anticlockwise around the field and clockwise around a hole in it. */
  outlines: Point[][];
  /** Its share of the whole diagram. */
  area: number;
}

export interface DiagramBoundary {
  /** The fields on its left and on its right. */
  between: [left: string, right: string];
  line: Point[];
}

export interface Diagram {
  element: string;
  kind: DiagramKind;
  database: string;
  x: DiagramAxis;
  y: DiagramAxis;
  /** What is the same at every point, in phrases such as "S 0.001 mol/kgw". */
  conditions: string[];
  /** The minerals that were free to form. */
  minerals: string[];
  /** The largest first. */
  fields: DiagramField[];
  boundaries: DiagramBoundary[];
  /** The points of the grid that were speciated. */
  points: Table;
  warnings: string[];
  /** Why some points have no valid result, if any have none. */
  failures: string[];
}

/** A water to plot on a diagram, in the coordinates of its axes. */
export interface DiagramSample {
  name: string;
  x: number;
  y: number;
}
