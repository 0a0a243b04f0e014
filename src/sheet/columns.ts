// Turns headers into what each column means for the chemistry, and asks about whatever they leave open.

import { Faults, InputError } from "../problem/errors.js";
import { unitFactor } from "../problem/units.js";
import type { Database } from "../thermo/database.js";
import { molarMassOf } from "../thermo/formula.js";
import { quote } from "../thermo/source.js";
import { type Analyte, findAnalyte, findBasis, resemblesMajorIon } from "./analytes.js";
import { molesIn } from "./basis.js";
import { type AnalyteColumn, alternativesOf, type Columns, type RowUnits, type Source } from "./column-roles.js";
import { columnWarnings } from "./column-warnings.js";
import { type ConcentrationUnit, normalise, takeUnit } from "./concentration.js";
import { type ConductanceColumn, conductanceColumn } from "./conductance.js";
import { elementAnalyte, statesOf, usualStates } from "./elements.js";
import type { SheetOptions } from "./flags.js";
import { type Heading, isCommonHeader, plainHeader, preference, readHeading } from "./headers.js";
import { type PotentialColumn, potentialColumn } from "./potential.js";
import { Question } from "./questions.js";
import type { Table } from "./table.js";
import { headerOfCode } from "./usgs-codes.js";

type AnalyteHeading = Extract<Heading, { kind: "analyte" }>;

const DENSITY_UNITS = /^(?:(gcm3|gcc|gml|kgl|kgdm3)|kgm3|gl)$/;
/** Sums and bulk measures, which are no species. */
const BULK = /^(tds|tss|solids|hardness|doc|toc|do|oxygen|o2|cod|bod|salinity|acidity|cations|anions|sum)$/;
const USUAL_UNIT = "mg/L";
/** Phosphorus holds more than the phosphate, and ammonia may be the uncharged part alone: each ranks below its ion. */
const LAST_RESORT = { bases: ["P", "NH3"], rank: 9 };

function unitOf(text: string): ConcentrationUnit | undefined {
  const { unit, rest } = takeUnit(normalise(text));
  return rest.trim() ? undefined : unit;
}

class ColumnReader {
  readonly columns: Columns = {
    pH: [],
    temperature: [],
    density: [],
    potentials: [],
    analytes: [],
    alternatives: [],
    carried: [],
    warnings: [],
  };
  /** Each question, by the columns whose absence would settle it, the later first. */
  readonly doubts: { places: number[]; question: string }[] = [];
  private readonly seen = new Map<Analyte | string, (Source & { form: string })[]>();
  private readonly groups = new Map<Analyte | string, AnalyteColumn[]>();
  /** The columns that hold an element in all its redox states. */
  private readonly totals = new Set<AnalyteColumn>();
  private readonly unitless: string[] = [];
  private readonly strange: number[] = [];
  private readonly fallback?: ConcentrationUnit;
  private readonly alkalinityBasis?: string;
  private readonly orpOffset?: number;

  constructor(
    private readonly table: Table,
    private readonly database: Database,
    options: SheetOptions,
    private readonly faults: Faults,
    private readonly rowUnits?: RowUnits,
  ) {
    const { alkalinityAs, units, orpOffset } = options;
    const refuse = (given: string | undefined, isValid: unknown, detail: (text: string) => string): void => {
      if (given !== undefined && !isValid) throw new InputError("USAGE", detail(quote(given)));
    };
    this.alkalinityBasis = findBasis(alkalinityAs?.toLowerCase() ?? "");
    this.fallback = unitOf(units ?? "");
    this.orpOffset = orpOffset === undefined ? undefined : Number(orpOffset.replace(/ ?mv$/i, ""));
    refuse(
      alkalinityAs,
      this.alkalinityBasis,
      (text) => `Alkalinity cannot be expressed as ${text}. Use CaCO3 or HCO3.`,
    );
    refuse(
      units,
      this.fallback,
      (text) => `${text} is not a unit of concentration. Use mg/L, mmol/L, meq/L, mol/kgw or the like.`,
    );
    refuse(orpOffset, Number.isFinite(this.orpOffset), (text) => `${text} is no potential. Give it in mV, as in 210.`);
  }

  private warn(index: number, text: string): void {
    this.columns.warnings.push(`The column ${quote(this.table.headers[index])} ${text}`);
  }

  private ask(code: string, index: number, question: string, answer?: string[], twin = index): Question {
    const header = this.table.headers[index];
    this.doubts.push({ places: [index, twin], question: `${quote(header)} ${question}` });
    const detail = `The column ${quote(header)} ${question} To leave it out, add --ignore ${quote(header)}.`;
    return new Question(code, detail, this.table.at, answer ?? ["--ignore", header]);
  }

  /** Two columns for one thing must differ in rank or in `form`, their unit, unless the table's layout made them. */
  private claim(what: Analyte | string, index: number, rank: number, form: string, meaning: string): void {
    const others = this.seen.get(what) ?? [];
    const twin = others.find((other) => other.rank === rank && other.form === form);
    if (twin && this.table.layout !== "results" && !headerOfCode(meaning)) {
      const question = `measures the same as ${quote(this.table.headers[twin.index])}.`;
      throw this.ask("DUPLICATE_COLUMN", index, question, undefined, twin.index);
    }
    this.seen.set(what, [...others, { index, rank, form }]);
  }

  /** `meaning` is the header by which to read the column. */
  read(meaning: string, index: number): void {
    const faults = new Faults();
    faults.attempt(() => this.classify(meaning, index));
    const [fault] = faults.errors;
    if (!fault) return;
    this.columns.carried.push(index);
    // An agency's export has loads, percentages and the like under the names of ions.
    if (this.table.layout === "results" && fault.code === "BAD_UNIT") this.unknown(meaning, index, true);
    else this.faults.errors.push(fault);
  }

  private classify(meaning: string, index: number): void {
    const heading = readHeading(meaning);
    if (heading.kind === "analyte") this.analyte(heading, meaning, index);
    else if (heading.kind === "other" || heading.kind === "unclear") this.other(heading, meaning, index);
    else {
      const rank = preference(meaning, true);
      this.claim(heading.kind, index, rank, heading.kind === "pH" ? "" : heading.unit, meaning);
      if (heading.kind === "pH") this.columns.pH.push({ index, rank });
      else this.condition(heading.kind, heading.unit, { index, rank });
    }
  }

  /** Of several, the first with a unit is compared. */
  private conductance(column: ConductanceColumn): void {
    const { columns, database } = this;
    const { index } = column;
    if (!database.soluteHas("dw")) {
      this.warn(index, `is not checked: ${database.name} has no diffusion coefficients (-dw).`);
    } else if (columns.conductance?.factor) {
      this.warn(index, `is not checked, since ${quote(columns.conductance.header)} is.`);
    } else {
      if (!column.factor) this.warn(index, 'is not checked. Give its unit, as in "EC (uS/cm)".');
      columns.conductance = column;
    }
  }

  private potential(column: PotentialColumn): void {
    if (column.offset !== undefined) this.columns.potentials.push(column);
    else {
      const remedy = "Add --orp-offset with that electrode's potential in mV, or --orp-offset 0 if the values are Eh.";
      this.warn(column.index, `is not used, since its reference electrode is not known. ${remedy}`);
    }
  }

  private condition(kind: "temperature" | "density", unit: string, source: Source): void {
    if (kind === "density") {
      const match = DENSITY_UNITS.exec(unit);
      if (!match) throw this.ask("BAD_UNIT", source.index, "needs its unit: g/cm3, kg/L or kg/m3.");
      this.columns.density.push({ ...source, factor: match[1] ? 1 : 1e-3 });
    } else if (new Faults().attempt(() => unitFactor(unit || "c", "temperature"))) {
      this.columns.temperature.push({ ...source, unit });
    } else throw this.ask("BAD_UNIT", source.index, "is not a water's temperature in °C, °F or K.");
  }

  /** Any element of the database is an analyte if its header has a unit or a valence. */
  private other(heading: Heading, meaning: string, index: number): void {
    const header = this.table.headers[index];
    const { unit } = takeUnit(plainHeader(meaning));
    const conductance = heading.kind === "other" && conductanceColumn(headerOfCode(meaning) ?? meaning, index);
    const potential = potentialColumn(meaning, index, this.orpOffset);
    const element = conductance ? undefined : elementAnalyte(meaning, this.database);
    if (element && (unit || (element.isState && this.database.solutes.has(element.analyte.species[0])))) {
      const { analyte, label, isState } = element;
      this.analyte({ kind: "analyte", analyte, basis: analyte.element, unit }, meaning, index, label, !isState);
      return;
    }
    if (heading.kind === "unclear") {
      const remedy = 'Write it as "Ca (mg/L)", in its header or with --read.';
      throw this.ask("BAD_UNIT", index, `has a unit or a note that is not understood. ${remedy}`);
    }
    this.columns.carried.push(index);
    if (conductance) this.conductance({ ...conductance, header });
    else if (potential) this.potential({ ...potential, header });
    else if (element && header === element.label && header !== "Y") {
      this.warn(
        index,
        `has no unit, and takes no part in the results. If it is the element, add --read "${header}=ug/L".`,
      );
    } else this.unknown(meaning, index, Boolean(unit));
  }

  private unknown(meaning: string, index: number, isSuspect: boolean): void {
    const heading = readHeading(meaning);
    const [name = ""] = heading.kind === "other" ? heading.words : [];
    if (BULK.test(name)) return;
    if (resemblesMajorIon(name)) {
      const remedy = 'Give each ion a column of its own, as in "Na (mg/L)".';
      this.warn(index, `looks like a major ion, but is not understood, and takes no part in the results. ${remedy}`);
    } else if (isSuspect || findAnalyte(name)) this.strange.push(index);
  }

  /** The units of a column: its own, or else each row's, or else that of the option. */
  private unitsOf({ unit }: AnalyteHeading, index: number): [ConcentrationUnit | undefined, string?][] {
    if (unit) return [[unit]];
    if (this.rowUnits) {
      this.columns.unitColumn = this.rowUnits.index;
      return this.rowUnits.texts.map((text) => [unitOf(text), text]);
    }
    if (!this.fallback) {
      this.unitless.push(quote(this.table.headers[index]));
      this.doubts.push({ places: [index], question: 'It has no unit. Write one, as in "Ca (mg/L)", or add --units.' });
    }
    // With the usual unit in place of the missing one, the questions that would follow are asked now.
    return [[this.fallback ?? unitOf(USUAL_UNIT)]];
  }

  private analyte(
    heading: AnalyteHeading,
    meaning: string,
    index: number,
    what: Analyte | string = heading.analyte,
    isTotal: boolean = Boolean(heading.analyte.states) || heading.analyte.formula === "Cu",
  ): void {
    const { analyte, basis = "" } = heading;
    const { solutes, weights, name } = this.database;
    const rank =
      preference(meaning, !analyte.species.length) + (LAST_RESORT.bases.includes(basis) ? LAST_RESORT.rank : 0);
    this.claim(what, index, rank, JSON.stringify([heading.unit, heading.stated]), meaning);
    const units = this.unitsOf(heading, index);
    const species = analyte.species.find((candidate) => solutes.has(candidate));
    const grams = molarMassOf(analyte.formula, weights);
    if (!grams || (!species && (analyte.species.length || !solutes.has("HCO3-")))) {
      this.columns.carried.push(index);
      this.warn(index, `takes no part in the results: ${name} lacks it.`);
      return;
    }
    for (const [unit, rowUnit] of units) {
      if (!unit) continue;
      const moles = molesIn(heading, unit, this.database, this.alkalinityBasis);
      if (typeof moles !== "number") {
        const { code, question, usualBasis } = moles;
        const reread = ["--read", `${this.table.headers[index]}=${meaning} as ${usualBasis}`];
        throw this.ask(
          code,
          index,
          question,
          usualBasis ? (species ? reread : ["--alkalinity-as", usualBasis]) : undefined,
        );
      }
      const column = { index, rank, analyte, species, moles, mass: grams / 1000, per: unit.per, rowUnit };
      this.columns.analytes.push(column);
      this.groups.set(what, [...(this.groups.get(what) ?? []), column]);
      if (isTotal) this.totals.add(column);
    }
  }

  /** Relates each total to the columns of its redox states, and to the potential. */
  private relate(total: AnalyteColumn): void {
    const { database, columns } = this;
    const { species = "", analyte } = total;
    const { element, states } = analyte;
    const own = states?.filter((state) => database.solutes.has(state)) ?? usualStates(database, element, species);
    // Nitrate plus nitrite is not all the nitrogen.
    const all = element === "N" ? own : statesOf(database, element, own);
    const parts = columns.analytes.filter((other) => !this.totals.has(other) && all.includes(other.species ?? ""));
    if (parts.length) total.states = [...new Set([...own, ...parts.flatMap((part) => part.species ?? [])])];
    if (columns.potentials.length && element !== "N" && all.length > 1) total.couples = all;
  }

  private askForPH(): void {
    const { headers, at, layout } = this.table;
    const near = headers.find((header) => /(^|[^a-z])ph([^a-z]|$)/i.test(header) || /pH|[a-z]PH/.test(header));
    const detail = layout === "results" ? "No row gives a pH." : 'The sheet needs a column "pH".';
    if (near === undefined) this.faults.add("MISSING_COLUMN", detail, at);
    else {
      const remedy = `If ${quote(near)} is the pH, add --read ${quote(`${near}=pH`)}.`;
      this.faults.errors.push(new Question("MISSING_COLUMN", `${detail} ${remedy}`, at, ["--read", `${near}=pH`]));
    }
  }

  finish(): Columns {
    const { columns, table, strange } = this;
    if (this.unitless.length) {
      const remedy = `Write it as in "Ca (mg/L)" or in a second row, or add --units mg/L (or another unit), and --read "Fe=ug/L" for each column that differs.`;
      const detail = `No unit is given for ${this.unitless.join(", ")}. ${remedy}`;
      this.faults.errors.push(new Question("MISSING_UNIT", detail, table.at, ["--units", USUAL_UNIT]));
    }
    if (!this.seen.has("pH")) this.askForPH();
    for (const total of this.totals) this.relate(total);
    columns.alternatives = [...this.groups.values()];
    for (const sources of alternativesOf(columns)) sources.sort((a, b) => a.rank - b.rank);
    columns.warnings.push(...columnWarnings(table, columns, strange));
    return columns;
  }
}

/** A column with an unusual header, of a sheet with a sample in each row, stops neither the sheet nor a row. */
export function isOptional(
  { layout, headers }: Table,
  meanings: readonly (string | undefined)[],
  index: number,
): boolean {
  return layout === "rows" && meanings[index] === headers[index] && !isCommonHeader(headers[index]);
}

/**
 * `meanings` holds the header by which to read each column, or nothing to carry it through. Open questions go to `faults`.
 * Where they are all about optional columns, those are carried with a warning.
 */
export function readColumns(
  table: Table,
  meanings: readonly (string | undefined)[],
  database: Database,
  options: SheetOptions,
  faults: Faults,
  rowUnits?: RowUnits,
): Columns {
  const attempt = (leftOut: ReadonlyMap<number, string>) => {
    const found = new Faults();
    const reader = new ColumnReader(table, database, options, found, rowUnits);
    reader.columns.warnings.push(...table.warnings, ...leftOut.values());
    for (const [index, meaning] of meanings.entries()) {
      if (meaning === undefined || leftOut.has(index)) reader.columns.carried.push(index);
      else reader.read(meaning, index);
    }
    return { columns: reader.finish(), errors: found.errors, doubts: reader.doubts };
  };
  const { columns, errors, doubts } = attempt(new Map());
  const unusual = doubts.flatMap(({ places, question }): [number, string][] => {
    const index = places.find((i) => isOptional(table, meanings, i));
    if (index === undefined) return [];
    return [[index, `The column ${quote(table.headers[index])} takes no part in the results. ${question}`]];
  });
  if (unusual.length && !faults.errors.length) {
    const without = attempt(new Map(unusual));
    if (!without.errors.length) return without.columns;
  }
  faults.errors.push(...errors);
  return columns;
}
