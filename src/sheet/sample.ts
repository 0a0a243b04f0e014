// One row of a sheet as a water: pH, temperature and totals per kilogram of water.
import { cellNumber } from "../formats/cell-numbers.js";
import type { Row } from "../formats/rows.js";
import { parseQuantity } from "../problem/units.js";
import { quote } from "../thermo/source.js";
import { ALKALINITY, type Analyte, BICARBONATE, CARBONATE, HYDROXIDE, INORGANIC_CARBON } from "./analytes.js";
import type { AnalyteColumn } from "./columns.js";
import { toMolal } from "./concentration.js";
import type { Sheet } from "./sheet.js";
import { shareTotal } from "./states.js";

export interface Sample {
  pH: number;
  temperature: number;
  /** kg/L. */
  density: number;
  /** mol/kgw, by species. */
  totals: Map<string, number>;
  /** Alkalinity in eq/kgw, or dissolved inorganic carbon in mol/kgw. */
  carbon: { kind: "alk" | "tot"; value: number };
  notes: string[];
}

/** What is wrong with one row. */
export class RowError extends Error {}

const NOT_MEASURED = /^([-–—.]*|n\.? ?[damn]\.?|#?n\/a|nan|null|b\.?d\.?l?\.?|not (detected|analy[sz]ed|measured))$/i;
const BELOW_LIMIT = /^(<=?|≤)\s*/;
/** Sought, and not found. */
const NONE_FOUND = /^(<|≤|n\.? ?d\.?$|b\.?d\.?l?\.?$|not detected$)/i;
const DEFAULT_CELSIUS = 25;
const LIMITS = { pH: [-2, 15], temperature: [-5, 300], density: [0.7, 2] } as const;
/** kg of salt per kg of solution, above which its make-up bears on the density. */
const BRINE = 0.1;

function isAbsent(cell: string): boolean {
  return NOT_MEASURED.test(cell) || BELOW_LIMIT.test(cell);
}

function valueAt(sheet: Sheet, { cells }: Row, index: number | undefined): number | undefined {
  const cell = (index !== undefined && cells[index]) || "";
  const value = cellNumber(cell, sheet.mark);
  if (typeof value === "number") return value;
  if (index === undefined || isAbsent(cell)) return undefined;
  const remedy = "Give a number, <limit or n.d., or leave the cell empty.";
  throw new RowError(`${quote(cell)} under ${quote(sheet.headers[index])} is not a number. ${remedy}`);
}

function within(name: keyof typeof LIMITS, value: number): number {
  const [low, high] = LIMITS[name];
  if (value >= low && value <= high) return value;
  throw new RowError(`The ${name} ${value} is outside ${low} to ${high}. Check the cell and its unit.`);
}

/** The row's cells, one for each header, with every number that was read in one spelling. */
export function echo(sheet: Sheet, { cells }: Row): (string | number)[] {
  const copy: (string | number)[] = sheet.headers.map((_, i) => cells[i] ?? "");
  for (const index of sheet.numeric) {
    const cell = cells[index] ?? "";
    const limit = BELOW_LIMIT.exec(cell)?.[0] ?? "";
    const value = cellNumber(cell.slice(limit.length), sheet.mark);
    if (typeof value === "number") copy[index] = limit ? `<${value}` : value;
  }
  return copy;
}

/** Whether a row is a heading, a rule or a footnote: nothing but dashes where the numbers belong. */
export function isRemark(sheet: Sheet, row: Row): boolean {
  return !row.fault && sheet.numeric.every((index) => /^[-–—]*$/.test(row.cells[index] ?? ""));
}

/** Total alkalinity, else the sum of its parts, else inorganic carbon. An alkalinity of 0 says nothing of carbon. */
function carbonColumns(measured: ReadonlyMap<AnalyteColumn, number>): AnalyteColumn[] {
  const of = (...kinds: Analyte[]) => [...measured.keys()].filter(({ analyte }) => kinds.includes(analyte));
  const choices = [of(ALKALINITY), of(BICARBONATE, CARBONATE, HYDROXIDE), of(INORGANIC_CARBON)];
  return choices.find((columns) => columns.some(({ analyte }) => analyte !== HYDROXIDE)) ?? [];
}

/** Moles, in each column's own volume or mass, of all that is not zero. */
function measurements(sheet: Sheet, row: Row): Map<AnalyteColumn, number> {
  const measured = new Map<AnalyteColumn, number>();
  for (const column of sheet.columns.analytes) {
    const value = valueAt(sheet, row, column.index);
    if (value) measured.set(column, value * column.moles);
    if (value && value < 0 && column.analyte !== ALKALINITY) {
      const header = quote(sheet.headers[column.index]);
      throw new RowError(`${value} under ${header} is negative. Write a detection limit as <${-value}.`);
    }
  }
  return measured;
}

/** The species of which the row says that there is none, as opposed to saying nothing. */
function notFound(sheet: Sheet, row: Row): string[] {
  return sheet.columns.analytes.flatMap(({ index, species, states }) =>
    species && !states && (NONE_FOUND.test(row.cells[index] ?? "") || valueAt(sheet, row, index) === 0) ? species : [],
  );
}

function checkShape(sheet: Sheet, { cells, fault }: Row): void {
  if (fault) throw new RowError(fault);
  const width = cells.findLastIndex(Boolean) + 1;
  if (width <= sheet.headers.length) return;
  const remedy = "Put quotes round any cell that holds the separator.";
  throw new RowError(`The row has ${width} cells under ${sheet.headers.length} headers. ${remedy}`);
}

function conditions(sheet: Sheet, row: Row, notes: string[]): { pH: number; temperature: number; measured?: number } {
  const { temperature, density } = sheet.columns;
  const pH = valueAt(sheet, row, sheet.columns.pH);
  if (pH === undefined) throw new RowError("The pH is missing.");
  const degrees = valueAt(sheet, row, temperature?.index);
  if (temperature && degrees === undefined) notes.push(`No temperature: ${DEFAULT_CELSIUS} °C is taken.`);
  const celsius =
    degrees === undefined ? DEFAULT_CELSIUS : parseQuantity(`${degrees} ${temperature?.unit}`, "temperature");
  const weighed = valueAt(sheet, row, density?.index);
  return {
    pH: within("pH", pH),
    temperature: within("temperature", celsius),
    measured: density && weighed !== undefined ? within("density", weighed * density.factor) : undefined,
  };
}

/** Throws a RowError if the row is no analysis. */
export function readSample(sheet: Sheet, row: Row): Sample {
  checkShape(sheet, row);
  const notes: string[] = [];
  if (row.cells.length < sheet.headers.length) notes.push("The row is short: its last cells count as empty.");
  const { pH, temperature, measured } = conditions(sheet, row, notes);
  const moles = measurements(sheet, row);
  const carbons = carbonColumns(moles);
  const used = [...moles].filter(([column]) => column.species || carbons.includes(column));

  const mass = { litre: 0, solution: 0, water: 0 };
  const sums = used.filter(([{ states }]) => states);
  for (const [column, amount] of used) {
    const isInSum = !column.states && sums.some(([{ states }]) => states?.includes(column.species ?? ""));
    if (!isInSum) mass[column.per] += Math.max(0, amount) * column.mass;
  }
  const molal = toMolal(mass, temperature, measured);
  if (!molal) throw new RowError("The solutes weigh more than any water holds. Check the units.");
  if (molal.salt > BRINE && mass.litre && !measured) notes.push("The density of this brine is only an estimate.");

  const totals = new Map<string, number>(sums.length ? notFound(sheet, row).map((species) => [species, 0]) : []);
  const isAlkalinity = carbons.length > 0 && carbons[0].analyte !== INORGANIC_CARBON;
  const carbon: Sample["carbon"] = { kind: isAlkalinity ? "alk" : "tot", value: 0 };
  for (const [{ species, states, analyte, per }, amount] of used) {
    if (states) continue;
    if (species) totals.set(species, amount * molal[per]);
    else carbon.value += amount * molal[per] * (analyte.charge || 1);
  }
  for (const [{ states = [], per, index }, amount] of sums) {
    const note = shareTotal(totals, states, amount * molal[per], sheet.headers[index]);
    if (note) notes.push(note);
  }
  return { pH, temperature, density: molal.density, totals, carbon, notes };
}
