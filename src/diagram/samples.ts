// The samples of a speciated sheet, as points on a diagram's axes.
import { InputError } from "../problem/errors.js";
import { nernstSlope } from "../problem/nernst.js";
import type { Table } from "../problem/results.js";
import type { SheetResults } from "../report/content.js";
import { isOnAxes } from "./svg.js";
import type { Diagram, DiagramAxis, DiagramSample } from "./types.js";

const NAMES_SHOWN = 5;

type Row = Table["rows"][number];

/** Reads an axis's coordinate from a row. It is not finite where the sample lacks the quantity. */
function coordinate(
  { columns }: Table,
  { quantity, logarithmic, columns: sources }: DiagramAxis,
): (row: Row) => number {
  const cell = (row: Row, column: string): number => {
    const value = row[columns.indexOf(column)];
    return typeof value === "number" ? value : Number.NaN;
  };
  if (quantity === "Eh" && columns.includes("pe")) return (row) => cell(row, "pe") * nernstSlope(cell(row, "temp"));
  const present = sources.filter(([column]) => columns.includes(column));
  if (!present.length) {
    const remedy = "Add a column for it, or choose axes that the sheet has.";
    throw new InputError("MISSING_COLUMN", `The sheet does not give the ${quantity} of its samples. ${remedy}`);
  }
  return (row) => {
    const sum = present.reduce((total, [column, factor]) => total + factor * cell(row, column), 0);
    return logarithmic ? Math.log10(sum) : sum;
  };
}

function leftOut(samples: readonly DiagramSample[], reason: string): string[] {
  const names = samples.slice(0, NAMES_SHOWN).map(({ name }) => name);
  const more = samples.length > NAMES_SHOWN ? ` and ${samples.length - NAMES_SHOWN} more` : "";
  return samples.length ? [`Not plotted, ${reason}: ${names.join(", ")}${more}.`] : [];
}

/** The samples that can be plotted, and the diagram with a warning of each that cannot. */
export function withSamples(diagram: Diagram, sheet: SheetResults): { diagram: Diagram; samples: DiagramSample[] } {
  const { samples: table, count, failures } = sheet;
  const [x, y] = [diagram.x, diagram.y].map((axis) => coordinate(table, axis));
  const all = table.rows.map((row) => ({ name: String(row[0]), x: x(row), y: y(row) }));
  const isKnown = ({ x, y }: DiagramSample): boolean => Number.isFinite(x + y);
  const rest = `${count - all.length} of the sheet's ${count} samples are not plotted`;
  const cause = failures.length
    ? `. The first that cannot be speciated is ${failures[0]}`
    : ": the figure takes only the first.";
  const warnings = [
    ...diagram.warnings,
    ...(count > all.length ? [rest + cause] : []),
    ...leftOut(
      all.filter((one) => !isKnown(one)),
      `for want of the ${diagram.x.quantity} or the ${diagram.y.quantity}`,
    ),
    ...leftOut(
      all.filter((one) => isKnown(one) && !isOnAxes(diagram, one)),
      "since they lie off the axes",
    ),
  ];
  return { diagram: { ...diagram, warnings }, samples: all.filter((one) => isOnAxes(diagram, one)) };
}
