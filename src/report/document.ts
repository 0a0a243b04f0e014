// A report whose figures are already drawn, as those of a diagram and of a fit are.
import type { Table } from "../problem/results.js";

export interface DocumentSection {
  heading: string;
  notes?: string[];
  /** Each is the text of a whole SVG file. */
  figures?: { name: string; svg: string }[];
  /** Its cells are ready to print. */
  table?: Table;
}

export interface DocumentContent {
  kind: "document";
  title: string;
  warnings: string[];
  failures: string[];
  sections: DocumentSection[];
}
