// The conditions of a diagram, checked and completed: its element, its axes, and what is the same at every point.
import { badArgument, checkChoice, checkKeys } from "../problem/arguments.js";
import type { Database } from "../thermo/database.js";
import { checkedValue, Quantities, type Quantity, REDOX_QUANTITIES, soluteMasters } from "./quantities.js";
import { DIAGRAM_KINDS, type DiagramAxisOptions, type DiagramKind, type DiagramOptions, type Point } from "./types.js";

/** mol/kgw. Pourbaix's convention for the total of the element. */
const USUAL_TOTAL = 1e-6;
const USUAL_CELSIUS = 25;
const OPTIONS = ["element", "database", "files", "x", "y", "conditions", "minerals", "without", "kind"];

export interface Axis {
  readonly quantity: Quantity;
  /** Logarithms, if the quantity is logarithmic. */
  readonly from: number;
  readonly to: number;
}

export function checkOptions(options: DiagramOptions): void {
  checkKeys("calculateDiagram", options, OPTIONS);
  checkChoice("kind", options.kind, DIAGRAM_KINDS);
  for (const axis of [options.x, options.y]) if (axis) checkKeys("An axis", axis, ["quantity", "from", "to"]);
  const { element, database = "", x = { quantity: "" }, y = { quantity: "" }, minerals = [], without = [] } = options;
  if (!Array.isArray(minerals) || !Array.isArray(without))
    throw badArgument("minerals and without are lists of names.");
  if ([element, database, x.quantity, y.quantity, ...minerals, ...without].some((name) => typeof name !== "string"))
    throw badArgument(
      'The element, the database, the quantity of an axis and a mineral are named by text, as in "Fe".',
    );
}

export function hasRedox(database: Database): boolean {
  return database.solutes.has("e-") && (database.solutes.has("O2") || database.solutes.has("H2"));
}

/** The valence states of an element, one for each master species. */
export function statesOfElement(database: Database, element: string): string[] {
  const rows = soluteMasters(database).filter((master) => master.element === element);
  return [...new Set(rows.map(({ species }) => species))];
}

function axisOf(quantity: Quantity, { from, to }: Omit<DiagramAxisOptions, "quantity">): Axis {
  const ends = [from ?? quantity.range[0], to ?? quantity.range[1]].map((end) => checkedValue(quantity, end));
  if (!(ends[0] < ends[1]))
    throw badArgument(`The axis of ${quantity.name} runs from ${ends[0]} to ${ends[1]}. Give the lower end first.`);
  const [low, high] = quantity.logarithmic ? ends.map(Math.log10) : ends;
  return { quantity, from: low, to: high };
}

export class Conditions {
  /** The total of the element that the diagram is of. */
  readonly element: Quantity;
  readonly axes: readonly [Axis, Axis];
  readonly fixed: ReadonlyMap<Quantity, number>;
  /** Those of the axes, then those that are fixed. */
  readonly quantities: readonly Quantity[];
  /** The quantity that sets the redox state. Without one, electrons do not pass. */
  readonly redox?: Quantity;
  readonly kind: DiagramKind;

  constructor(database: Database, options: DiagramOptions) {
    const known = new Quantities(database);
    const element = known.total(options.element);
    const fixed = Object.entries(options.conditions ?? {}).map(([name, value]): [Quantity, number] => {
      const quantity = known.get(name);
      return [quantity, checkedValue(quantity, value)];
    });
    const given = [...fixed.map(([quantity]) => quantity), ...(options.x ? [known.get(options.x.quantity)] : [])];
    const isRedox = ({ name }: Quantity): boolean => REDOX_QUANTITIES.includes(name);
    const varies = hasRedox(database) && statesOfElement(database, element.name).length > 1 && !given.some(isRedox);
    const { x = { quantity: "pH" }, y = { quantity: varies || given.includes(element) ? "Eh" : element.name } } =
      options;
    this.axes = [axisOf(known.get(x.quantity), x), axisOf(known.get(y.quantity), y)];

    const varied = this.axes.map(({ quantity }) => quantity);
    const named = [...varied, ...fixed.map(([quantity]) => quantity)];
    if (!named.includes(element)) fixed.unshift([element, USUAL_TOTAL]);
    if (!named.includes(known.get("temp"))) fixed.push([known.get("temp"), USUAL_CELSIUS]);
    this.element = element;
    this.fixed = new Map(fixed);
    this.quantities = [...varied, ...this.fixed.keys()];
    this.redox = named.find(isRedox);
    this.kind = options.kind ?? (varied.includes(element) ? "solubility" : "predominance");

    const twice = named.find((quantity, k) => named.indexOf(quantity) < k);
    if (twice) throw badArgument(`${twice.name} is given twice. Make it either one axis or one fixed condition.`);
    const [first, second] = named.filter(isRedox);
    if (second) throw badArgument(`${first.name} and ${second.name} both set the redox state. Give only one of them.`);
    if (first && !hasRedox(database))
      throw badArgument(`${database.name} has no redox reactions, so ${first.name} has no effect. Choose other axes.`);
    if (!named.includes(known.get("pH"))) throw badArgument("The pH is not given. Make it an axis, or fix it.");
  }

  /** The value of a quantity at any point of the diagram, in its own unit. */
  reader(name: string): (point: Point) => number {
    const k = this.quantities.findIndex((quantity) => quantity.name === name);
    const value = this.fixed.get(this.quantities[k]);
    if (value !== undefined) return () => value;
    return this.quantities[k].logarithmic ? (point) => 10 ** point[k] : (point) => point[k];
  }

  /** The place on the axes that lies those shares of the way along them. */
  at(shares: Point): Point {
    const [x, y] = this.axes;
    return [x.from + shares[0] * (x.to - x.from), y.from + shares[1] * (y.to - y.from)];
  }
}
