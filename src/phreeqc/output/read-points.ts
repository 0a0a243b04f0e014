// Reads the measurements that a USER_GRAPH plots from a file: x in the first column, and a curve in each of the others.
import { isNumber, words } from "../../formats/phreeqc/statements.js";
import { styleOption } from "../basic/curve-style.js";
import type { GraphCurve } from "./graph-data.js";

/** After the headings, a row may give each curve's `color`, `symbol`, `symbol_size`, `line_width` or `y_axis`. */
export function readPoints(text: string): GraphCurve[] {
  const [headings = "", ...rows] = text
    .replace(/#.*/g, "")
    .split(/\r\n|\n|\r/)
    .filter((line) => line.trim());
  const curves = words(headings)
    .slice(1)
    .map((name): GraphCurve => ({ name, secondary: false, lineWidth: 0, x: [], y: [] }));
  for (const row of rows) {
    const [first, ...cells] = row
      .toLowerCase()
      .split("\t", curves.length + 1)
      .map((cell) => cell.trim());
    for (const [k, cell] of cells.entries()) {
      if (!isNumber(first)) Object.assign(curves[k], cell && styleOption(first.replace("-", "_"), cell));
      else if (isNumber(cell)) {
        curves[k].x.push(Number.parseFloat(first));
        curves[k].y.push(Number.parseFloat(cell));
      }
    }
  }
  return curves;
}
