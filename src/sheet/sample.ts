// One row of a sheet as a water: pH, temperature and totals per kilogram of water.
import { cellNumber } from "../formats/cell-numbers.js";
import type { Row } from "../formats/rows.js";
import { parseQuantity } from "../problem/units.js";
import { quote } from "../thermo/source.js";
import { ALKALINITY, type Analyte, BICARBONATE, CARBONATE, HYDROXIDE, INORGANIC_CARBON } from "./analytes.js";
import { BELOW_LIMIT, isAbsent, isBlank, isNoneFound } from "./cells.js";
import type { AnalyteColumn, Source } from "./column-roles.js";
import { toMolal } from "./concentration.js";
import { peOf } from "./potential.js";
import type { Sheet } from "./sheet.js";
import { shareTotal } from "./states.js";
import type { SampleRow } from "./table.js";

export interface Sample {
  pH: number;
  pe?: number;
  temperature: number;
  /** kg/L. */
  density: number;
  /** mol/kgw, by species. */
  totals: Map<string, number>;
  /** Alkalinity in eq/kgw, or dissolved inorganic carbon in mol/kgw. */
  carbon: { kind: "alk" | "tot"; value: number };
  /** mol/kgw; 0 unless it was measured. */
  inorganicCarbon: number;
  /** For each total that the pe is to share: the species of its redox states. The first holds the total. */
  coupled: string[][];
  notes: string[];
}

/** What is wrong with one row. */
export class RowError extends Error {}

const DEFAULT_CELSIUS = 25;
const LIMITS = { pH: [-2, 15], temperature: [-5, 300], density: [0.7, 2] } as const;
/** kg of salt per kg of solution, above which its make-up bears on the density. */
const BRINE = 0.1;

function valueAt(sheet: Sheet, { cells }: Row, index: number | undefined): number | undefined {
  const cell = (index !== undefined && cells[index]) || "";
  const value = cellNumber(cell, sheet.mark);
  if (typeof value === "number") return value;
  if (index === undefined || isAbsent(cell)) return undefined;
  const remedy = "Give a number, <limit or n.d., or leave the cell empty.";
  throw new RowError(`${quote(cell)} under ${quote(sheet.headers[index])} is not a number. ${remedy}`);
}

/** The first of the columns for one quantity that says anything of it. One of a lower rank than the best leaves a note. */
function chosen<T extends Source>(sheet: Sheet, { cells }: Row, sources: readonly T[], notes: string[]): T | undefined {
  if (sources.length < 2) return sources[0];
  const [best] = sources;
  const found = sources.find(({ index }) => !isBlank(cells[index] ?? "")) ?? best;
  const [wanted, used] = [best, found].map(({ index }) => quote(sheet.headers[index]));
  if (found.rank > best.rank) notes.push(`${wanted} is missing: ${used} is used.`);
  return found;
}

/** One column for each analyte. */
function analyteColumns(sheet: Sheet, row: Row, notes: string[]): AnalyteColumn[] {
  const { alternatives, unitColumn } = sheet.columns;
  if (unitColumn === undefined) return alternatives.flatMap((columns) => chosen(sheet, row, columns, notes) ?? []);
  const unit = row.cells[unitColumn] ?? "";
  return alternatives.map((columns) => {
    const found = chosen(
      sheet,
      row,
      columns.filter(({ rowUnit = unit }) => rowUnit === unit),
      notes,
    );
    if (found) return found;
    throw new RowError(`${quote(unit)} under ${quote(sheet.headers[unitColumn])} is not a unit of concentration.`);
  });
}

function within(name: keyof typeof LIMITS, value: number): number {
  const [low, high] = LIMITS[name];
  if (value >= low && value <= high) return value;
  throw new RowError(
    `The ${name} ${Number(value.toPrecision(6))} is outside ${low} to ${high}. Check the cell and its unit.`,
  );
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

/**
 * Whether a row is a heading, a rule or a footnote: nothing but dashes where the numbers belong. In an export of results,
 * so is a visit with neither a pH nor an analyte.
 */
export function isRemark({ layout, columns, numeric }: Sheet, row: Row): boolean {
  const places = layout === "results" ? [...columns.pH, ...columns.analytes].map(({ index }) => index) : numeric;
  return !row.fault && places.every((index) => /^[-–—]*$/.test(row.cells[index] ?? ""));
}

/** Total alkalinity, else the sum of its parts, else inorganic carbon. An alkalinity of 0 says nothing of carbon. */
function carbonColumns(measured: ReadonlyMap<AnalyteColumn, number>): AnalyteColumn[] {
  const of = (...kinds: Analyte[]) => [...measured.keys()].filter(({ analyte }) => kinds.includes(analyte));
  const choices = [of(ALKALINITY), of(BICARBONATE, CARBONATE, HYDROXIDE), of(INORGANIC_CARBON)];
  return choices.find((columns) => columns.some(({ analyte }) => analyte !== HYDROXIDE)) ?? [];
}

/** Moles, in each column's own volume or mass, of all that is not zero. */
function measurements(sheet: Sheet, row: Row, columns: readonly AnalyteColumn[]): Map<AnalyteColumn, number> {
  const measured = new Map<AnalyteColumn, number>();
  for (const column of columns) {
    const value = valueAt(sheet, row, column.index);
    if (value) measured.set(column, value * column.moles);
    if (value && value < 0 && column.analyte !== ALKALINITY && column.analyte !== BICARBONATE) {
      const header = quote(sheet.headers[column.index]);
      throw new RowError(`${value} under ${header} is negative. Write a detection limit as <${-value}.`);
    }
  }
  return measured;
}

/** The species of which the row says that there is none, as opposed to saying nothing. */
function notFound(sheet: Sheet, row: Row, columns: readonly AnalyteColumn[]): string[] {
  return columns.flatMap(({ index, species, states }) =>
    species && !states && (isNoneFound(row.cells[index] ?? "") || valueAt(sheet, row, index) === 0) ? species : [],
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
  const pH = valueAt(sheet, row, chosen(sheet, row, sheet.columns.pH, notes)?.index);
  const temperature = chosen(sheet, row, sheet.columns.temperature, notes);
  const density = chosen(sheet, row, sheet.columns.density, notes);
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

/** The totals that the pe shares: those of which no state was measured in this row. */
function coupledTotals(row: Row, columns: readonly AnalyteColumn[]): string[][] {
  const parts = columns.filter(({ index, couples }) => !couples && !isBlank(row.cells[index] ?? ""));
  return columns.flatMap(({ couples }) =>
    couples && !parts.some(({ species = "" }) => couples.includes(species)) ? [couples] : [],
  );
}

/** The row without those cells of its optional columns that are no numbers. Each leaves a note. */
function legible({ optional, mark, headers }: Sheet, row: Row, notes: string[]): Row {
  const { cells } = row;
  const bad = optional.filter((i) => !isAbsent(cells[i] ?? "") && typeof cellNumber(cells[i], mark) !== "number");
  for (const i of bad) notes.push(`${quote(cells[i])} under ${quote(headers[i])} is not a number, and is not used.`);
  return bad.length ? { ...row, cells: cells.map((cell, i) => (bad.includes(i) ? "" : cell)) } : row;
}

/** Throws a RowError if the row is no analysis. */
export function readSample(sheet: Sheet, given: SampleRow): Sample {
  checkShape(sheet, given);
  const notes = [...(given.notes ?? [])];
  const row = legible(sheet, given, notes);
  if (row.cells.length < sheet.headers.length) notes.push("The row is short: its last cells count as empty.");
  const { pH, temperature, measured } = conditions(sheet, row, notes);
  const pe = peOf(sheet.columns.potentials, row.cells, sheet.mark, temperature, notes);
  const columns = analyteColumns(sheet, row, notes);
  const moles = measurements(sheet, row, columns);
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

  const totals = new Map<string, number>(
    sums.length ? notFound(sheet, row, columns).map((species) => [species, 0]) : [],
  );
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
  const [dic, amount = 0] = [...moles].find(([{ analyte }]) => analyte === INORGANIC_CARBON) ?? [];
  const inorganicCarbon = dic ? amount * molal[dic.per] : 0;
  const coupled = pe === undefined ? [] : coupledTotals(row, columns);
  return { pH, pe, temperature, density: molal.density, totals, carbon, inorganicCarbon, coupled, notes };
}
