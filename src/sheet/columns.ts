// Turns headers into what each column means for the chemistry, and asks about whatever they leave open.

import { Faults, InputError, type Location } from "../problem/errors.js";
import { unitFactor } from "../problem/units.js";
import type { Database } from "../thermo/database.js";
import { elementsOf, molarMassOf } from "../thermo/formula.js";
import { quote } from "../thermo/source.js";
import { ALKALINITY, type Analyte, findAnalyte, findBasis, INORGANIC_CARBON, resemblesMajorIon } from "./analytes.js";
import { type ConcentrationUnit, normalise, takeUnit } from "./concentration.js";
import { type ConductanceColumn, conductanceColumn } from "./conductance.js";
import { type Heading, readHeading } from "./headers.js";

/** Answers to what a sheet may leave open. */
export interface SheetOptions {
  /** The unit of columns that state none. */
  units?: string;
  /** What alkalinity in units of mass is expressed as, where its header does not say. */
  alkalinityAs?: string;
  decimal?: "point" | "comma";
  /** Headers of columns to carry through unread. */
  ignore?: readonly string[];
}

export interface AnalyteColumn {
  index: number;
  analyte: Analyte;
  /** The database's species, if it has one. */
  species?: string;
  /** For a total beside a column of one of its redox states: the species of all of them. */
  states?: string[];
  /** Moles in one of the column's units. */
  moles: number;
  /** kg/mol in solution. */
  mass: number;
  per: ConcentrationUnit["per"];
}

export interface Columns {
  pH: number;
  temperature?: { index: number; unit: string };
  /** `factor` gives kg/L. */
  density?: { index: number; factor: number };
  /** It is among the carried columns too, since no cell of it can stop a row. */
  conductance?: ConductanceColumn;
  analytes: AnalyteColumn[];
  /** The places of the columns that are only carried through. */
  carried: number[];
  warnings: string[];
}

type AnalyteHeading = Extract<Heading, { kind: "analyte" }>;

const DENSITY_UNITS = /^(?:(gcm3|gcc|gml|kgl|kgdm3)|kgm3|gl)$/;
/** Sums and bulk measures, which are no species. */
const BULK = /^(tds|tss|solids|hardness|doc|toc|do|oxygen|o2|cod|bod|salinity|acidity|cations|anions|sum)$/;

/** Whether two headers are the same but for case and spacing. */
export function sameHeader(a: string, b: string): boolean {
  return normalise(a).trim() === normalise(b).trim();
}

class ColumnReader {
  readonly columns: Columns = { pH: -1, analytes: [], carried: [], warnings: [] };
  readonly faults = new Faults();
  private readonly seen = new Map<Analyte | string, string>();
  private readonly unitless: string[] = [];
  private readonly fallback?: ConcentrationUnit;
  private readonly alkalinityBasis?: string;

  constructor(
    private readonly database: Database,
    options: SheetOptions,
    private readonly at: Location,
  ) {
    this.alkalinityBasis = findBasis(options.alkalinityAs?.toLowerCase() ?? "");
    if (options.alkalinityAs !== undefined && !this.alkalinityBasis) {
      throw new InputError(
        "USAGE",
        `Alkalinity cannot be expressed as ${quote(options.alkalinityAs)}. Use CaCO3 or HCO3.`,
      );
    }
    if (options.units === undefined) return;
    const { unit, rest } = takeUnit(normalise(options.units));
    const detail = `${quote(options.units)} is not a unit of concentration. Use mg/L, mmol/L, meq/L, mol/kgw or the like.`;
    if (!unit || rest.trim()) throw new InputError("USAGE", detail);
    this.fallback = unit;
  }

  private ask(code: string, header: string, question: string): InputError {
    const detail = `The column ${quote(header)} ${question} To leave it out, add --ignore ${quote(header)}.`;
    return new InputError(code, detail, this.at);
  }

  private claim(what: Analyte | string, header: string): void {
    const other = this.seen.get(what);
    if (other !== undefined) throw this.ask("DUPLICATE_COLUMN", header, `measures the same as ${quote(other)}.`);
    this.seen.set(what, header);
  }

  read(header: string, index: number): void {
    const heading = readHeading(header);
    const conductance = heading.kind === "other" && conductanceColumn(header, index);
    if (conductance) {
      this.conductance(conductance);
      return;
    }
    if (heading.kind === "unclear") {
      throw this.ask("BAD_UNIT", header, 'has a unit or a note that is not understood. Write it as "Ca (mg/L)".');
    }
    if (heading.kind === "other") this.other(heading, header, index);
    else if (heading.kind === "analyte") this.analyte(heading, header, index);
    else {
      this.claim(heading.kind, header);
      if (heading.kind === "pH") this.columns.pH = index;
      else this.condition(heading.kind, heading.unit, header, index);
    }
  }

  /** Of several, the first with a unit is compared. */
  private conductance(column: ConductanceColumn): void {
    const { columns, database } = this;
    const name = `The column ${quote(column.header)}`;
    columns.carried.push(column.index);
    if (!database.soluteHas("dw")) {
      columns.warnings.push(`${name} is not checked: ${database.name} has no diffusion coefficients (-dw).`);
    } else if (columns.conductance?.factor) {
      columns.warnings.push(`${name} is not checked, since ${quote(columns.conductance.header)} is.`);
    } else {
      if (!column.factor) columns.warnings.push(`${name} is not checked. Give its unit, as in "EC (uS/cm)".`);
      columns.conductance = column;
    }
  }

  private condition(kind: "temperature" | "density", unit: string, header: string, index: number): void {
    if (kind === "density") {
      const match = DENSITY_UNITS.exec(unit);
      if (!match) throw this.ask("BAD_UNIT", header, "needs its unit: g/cm3, kg/L or kg/m3.");
      this.columns.density = { index, factor: match[1] ? 1 : 1e-3 };
    } else if (new Faults().attempt(() => unitFactor(unit || "c", "temperature"))) {
      this.columns.temperature = { index, unit };
    } else throw this.ask("BAD_UNIT", header, "is not a water's temperature in °C, °F or K.");
  }

  /** Any element of the database is an analyte if its header is the symbol and a unit. */
  private other({ words, unit }: Extract<Heading, { kind: "other" }>, header: string, index: number): void {
    const [name = ""] = words;
    const masters = [...this.database.masters.values()].filter(({ element }) => element.toLowerCase() === name);
    const master = masters.find(({ species }) => this.database.solutes.get(species)?.isIdentity);
    // "Cr+++" is not the chromate that may stand for the element.
    const signs = /\+{2,}/.exec(header)?.[0].length;
    const isOtherIon = signs && master?.species !== `${master?.element}+${signs}`;
    if (master && !isOtherIon && unit && words.length === 1 && !/^[hoecns]$/.test(name)) {
      const { element, species } = master;
      const analyte = { element, formula: element, species: [species], charge: 0 };
      this.claim(element, header);
      this.analyte({ kind: "analyte", analyte, basis: element, unit }, header, index);
      return;
    }
    this.columns.carried.push(index);
    if (BULK.test(name)) return;
    if (resemblesMajorIon(name)) {
      const cause = `The column ${quote(header)} looks like a major ion, but is not understood, and takes no part in the results.`;
      this.columns.warnings.push(`${cause} Give each ion a column of its own, as in "Na (mg/L)".`);
    } else if (unit || findAnalyte(name)) {
      this.columns.warnings.push(`The column ${quote(header)} is not understood, and takes no part in the results.`);
    }
  }

  private analyte(heading: AnalyteHeading, header: string, index: number): void {
    const { analyte } = heading;
    this.claim(analyte, header);
    const unit = heading.unit ?? this.fallback;
    if (!unit) {
      this.unitless.push(quote(header));
      return;
    }
    const { solutes, weights, name } = this.database;
    const species = analyte.species.find((candidate) => solutes.has(candidate));
    const mass = molarMassOf(analyte.formula, weights);
    if (!mass || (!species && (analyte.species.length || !solutes.has("HCO3-")))) {
      this.columns.carried.push(index);
      this.columns.warnings.push(`The column ${quote(header)} takes no part in the results: ${name} lacks it.`);
      return;
    }
    const moles = unit.factor * this.molesIn(heading, unit, header);
    this.columns.analytes.push({ index, analyte, species, moles, mass: mass / 1000, per: unit.per });
  }

  /** Moles of the analyte in one gram, mole or equivalent of what the header states. */
  private molesIn({ analyte, basis, stated }: AnalyteHeading, { amount }: ConcentrationUnit, header: string): number {
    if (amount === "eq") {
      if (analyte.charge) return 1 / analyte.charge;
      throw this.ask(
        "BAD_UNIT",
        header,
        "has no fixed charge, so equivalents are ambiguous. Give it by mass or moles.",
      );
    }
    const isCarbon = !analyte.species.length;
    const formula = stated ?? basis ?? (amount === "mol" ? analyte.formula : isCarbon && this.alkalinityBasis);
    if (!formula && !isCarbon) {
      const remedy = `Write "as ${analyte.element}" or "as ${analyte.formula}" in its header.`;
      throw this.ask("AMBIGUOUS_BASIS", header, `does not say what it is expressed as. ${remedy}`);
    }
    if (!formula) {
      const remedy = 'Write "as CaCO3" or "as HCO3" in its header, or add --alkalinity-as CaCO3 (or HCO3).';
      throw this.ask("AMBIGUOUS_BASIS", header, `does not say what the alkalinity is expressed as. ${remedy}`);
    }
    const count = countIn(formula, analyte);
    const grams = amount === "g" ? molarMassOf(formula, this.database.weights) : 1;
    if (count && grams) return count / grams;
    throw this.ask("BAD_UNIT", header, `cannot be expressed as ${formula}.`);
  }

  finish(): Columns {
    if (this.unitless.length) {
      const remedy = 'Write it as in "Ca (mg/L)" or in a second row, or add --units mg/L (or another unit).';
      this.faults.add("MISSING_UNIT", `No unit is given for ${this.unitless.join(", ")}. ${remedy}`, this.at);
    }
    if (!this.seen.has("pH")) this.faults.add("MISSING_COLUMN", 'The sheet needs a column "pH".', this.at);
    this.faults.throwIfAny();
    for (const total of this.columns.analytes) {
      const states = total.analyte.states?.filter((state) => this.database.solutes.has(state));
      const isState = (other: AnalyteColumn) => other !== total && states?.includes(other.species ?? "");
      if (this.columns.analytes.some(isState)) total.states = states;
    }
    if (!this.columns.temperature) this.columns.warnings.push("No column gives a temperature: 25 °C is taken.");
    return this.columns;
  }
}

/** Moles of an analyte that one mole of `formula` stands for. "As CaCO3" counts equivalents, two to the mole. */
function countIn(formula: string, analyte: Analyte): number | undefined {
  if (analyte.species.length || analyte === INORGANIC_CARBON) {
    const atoms = elementsOf(formula)?.get(analyte.element);
    return atoms ?? (formula === "CaCO3" && analyte.charge ? 2 / analyte.charge : undefined);
  }
  const equivalents = { CaCO3: 2, CO3: 2, HCO3: 1, OH: 1 }[formula];
  if (equivalents) return equivalents / analyte.charge;
  return analyte === ALKALINITY ? undefined : elementsOf(formula)?.get(analyte.element);
}

/** `skipped` holds the places of the columns that `--ignore` names. Reports every open question at once. */
export function readColumns(
  headers: readonly string[],
  skipped: ReadonlySet<number>,
  database: Database,
  options: SheetOptions,
  at: Location,
): Columns {
  const reader = new ColumnReader(database, options, at);
  for (const [index, header] of headers.entries()) {
    if (skipped.has(index)) reader.columns.carried.push(index);
    else reader.faults.attempt(() => reader.read(header, index));
  }
  return reader.finish();
}
