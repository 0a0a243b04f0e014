// A stability diagram, from its options to its fields.
import { createFiles } from "../formats/files.js";
import { isBuiltIn, openDatabase } from "../formats/phreeqc/open.js";
import type { Table } from "../problem/results.js";
import type { Database } from "../thermo/database.js";
import { elementsOf } from "../thermo/formula.js";
import { type Axis, Conditions, checkOptions, statesOfElement } from "./conditions.js";
import { areaOf, edgesOf, isInside } from "./geometry.js";
import { Grid, placeOf } from "./grid.js";
import { OUTSIDE, outlinesOf, traceBorders } from "./outlines.js";
import { PointSolver } from "./point-solver.js";
import { diagramSystem } from "./system.js";
import type { Diagram, DiagramAxis, DiagramField, DiagramOptions, Point } from "./types.js";
import { redoxOf } from "./water-limits.js";

const rounded = (value: number, figures = 6): number => Number(value.toPrecision(figures));

/** The heading of an axis in a table. */
export const headingOf = ({ quantity, logarithmic }: DiagramAxis): string =>
  logarithmic ? `log ${quantity}` : quantity;

function describeAxis(database: Database, { quantity, from, to }: Axis): DiagramAxis {
  const { name, title, logarithmic = false, master, gas } = quantity;
  const states = master?.label === master?.element ? statesOfElement(database, name) : [master?.species ?? ""];
  const columns: DiagramAxis["columns"] = master
    ? states.map((species) => [`total:${species}`, elementsOf(species)?.get(master.element) ?? 1])
    : [[gas ? `pressure:${name}` : name, 1]];
  return { quantity: name, title, logarithmic, from, to, columns };
}

function describeConditions({ fixed }: Conditions, { minerals, without = [] }: DiagramOptions): string[] {
  const values = [...fixed].map(([{ name, unit }, value]) => {
    const number = value > 0 && value < 1e-3 ? rounded(value, 4).toExponential() : rounded(value, 4);
    return `${name === "temp" ? "" : name} ${number} ${unit}`.trim();
  });
  const chosen = minerals?.length ? `minerals ${minerals.join(", ")}` : "no minerals";
  return [...values, ...(minerals ? [chosen] : []), ...(without.length ? [`without ${without.join(", ")}`] : [])];
}

function pointRows(grid: Grid, solver: PointSolver, conditions: Conditions): Table["rows"] {
  return [...grid.solved]
    .filter(([, { field }]) => solver.fields[field].kind !== "unstable")
    .sort(([a], [b]) => a - b)
    .map(([node, { field, results = [Number.NaN, Number.NaN, Number.NaN] }]) => [
      ...conditions.at(placeOf(node)).map((coordinate) => rounded(coordinate, 10)),
      solver.fields[field].name,
      ...results.map((value) => rounded(value)),
    ]);
}

/** The share of the whole diagram in which water is stable. The areas that people read are shares of this. */
export const stableArea = (fields: readonly DiagramField[]): number =>
  fields.reduce((sum, { kind, area }) => sum + (kind === "unstable" ? 0 : area), 0);

function failuresOf({ failure }: PointSolver, fields: readonly DiagramField[]): string[] {
  const unsolved = fields.find(({ kind }) => kind === "unsolved");
  if (!unsolved) return [];
  const remedy = "Narrow the axes to the waters that can exist.";
  const percent = rounded((100 * unsolved.area) / stableArea(fields), 2);
  return [`${percent} % of the diagram has no valid result, and is grey. ${remedy} ${failure}`];
}

/** A built-in database by its name, or else a file. */
export function databaseOf({ database = "dilute", files }: DiagramOptions): Promise<Database> {
  return openDatabase(isBuiltIn(database) ? { name: database } : { file: database }, createFiles(files));
}

export function diagramOf(database: Database, options: DiagramOptions): Diagram {
  const conditions = new Conditions(database, options);
  const { system, warnings } = diagramSystem(database, conditions, options);
  const solver = new PointSolver(system, conditions, redoxOf(database, conditions));
  const grid = new Grid((requests) =>
    solver.solve(requests.map(({ point, near }) => ({ point: conditions.at(point), near }))),
  );
  const borders = traceBorders(grid);

  const onAxes = (line: readonly Point[]): Point[] => line.map((shares) => conditions.at(shares));
  const fields = solver.fields
    .flatMap((field, k): DiagramField[] => {
      const rings = outlinesOf(borders, k);
      const area = rings.reduce((sum, ring) => sum + areaOf(ring), 0);
      return rings.length ? [{ ...field, outlines: rings.map(onAxes), area }] : [];
    })
    .sort((a, b) => b.area - a.area);
  const [x, y] = conditions.axes.map((axis) => describeAxis(database, axis));
  if (fields.every(({ kind }) => kind === "unstable"))
    warnings.push("Water is stable nowhere on this diagram. Check the Eh, the pe or the pressure of O2(g) or H2(g).");
  return {
    element: conditions.element.name,
    kind: conditions.kind,
    database: database.name,
    x,
    y,
    conditions: describeConditions(conditions, options),
    minerals: system.minerals.map(({ name }) => name),
    fields,
    boundaries: borders
      .filter(({ right }) => right !== OUTSIDE)
      .map(({ left, right, line }) => ({
        between: [solver.fields[left].name, solver.fields[right].name],
        line: onAxes(line),
      })),
    points: {
      columns: [headingOf(x), headingOf(y), "field", "share", "dissolved", "ionic_strength"],
      rows: pointRows(grid, solver, conditions),
    },
    warnings: [...warnings, ...solver.warnings],
    failures: failuresOf(solver, fields),
  };
}

/** Speciates the element over two axes, with its minerals, and finds where each species holds most of it. */
export async function calculateDiagram(options: DiagramOptions): Promise<Diagram> {
  checkOptions(options);
  return diagramOf(await databaseOf(options), options);
}

/** The field that is drawn at a place on the axes; undefined off the diagram. */
export function fieldAt({ fields, x: across, y: up }: Diagram, x: number, y: number): DiagramField | undefined {
  // The frame itself belongs to the fields that it bounds.
  const within = (value: number, { from, to }: DiagramAxis): number => {
    const margin = 1e-9 * (to - from);
    return Math.abs(value - from) < margin ? from + margin : Math.abs(value - to) < margin ? to - margin : value;
  };
  return fields.find(({ outlines }) => isInside(edgesOf(outlines), [within(x, across), within(y, up)]));
}
