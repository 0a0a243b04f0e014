// A thermodynamic database as data: its master species and reactions, and each reaction rewritten in the masters.
import { WATER_MOLAR_MASS } from "../problem/constants.js";
import { InputError, suggest } from "../problem/errors.js";
import { NameIndex } from "../problem/names.js";
import type { LlnlTable, PitzerSpec, SitParameter, SystemSpec } from "../problem/system-spec.js";
import type { DatabaseEntry } from "./entry.js";
import { accumulate, molarMassOf } from "./formula.js";
import { type Master, mastersBySpecies } from "./masters.js";
import { place, quote, type Statement, syntaxError } from "./source.js";

/** A species as a sum of others, and the sum of database reactions that takes it there. */
export interface Decomposition {
  terms: Map<string, number>;
  steps: Map<DatabaseEntry, number>;
}

/** Reactions nest this deep at most; real databases reach about five. */
const MAX_DEPTH = 50;

export function identity(species: string): Decomposition {
  return { terms: new Map([[species, 1]]), steps: new Map() };
}

/** `form` with each term replaced by what `replace` gives; undefined if it gives nothing for one. */
export function substitute<T extends Decomposition | undefined>(
  form: Decomposition,
  replace: (species: string) => T,
): Decomposition | T {
  const result: Decomposition = { terms: new Map(), steps: new Map(form.steps) };
  for (const [species, coefficient] of form.terms) {
    const part = replace(species);
    if (!part) return part;
    accumulate(result.terms, part.terms, coefficient);
    accumulate(result.steps, part.steps, coefficient);
  }
  return result;
}

/** The parameters of a model of specific interactions. */
export interface InteractionTable {
  /** Every species that a row names, with the row. */
  mentions(): Iterable<[string, Statement]>;
  /** The parameters among the species to which `nameOf` gives a name. */
  select(nameOf: (species: string) => string | undefined, macInnes?: boolean): PitzerSpec;
  /** Where PHREEQC would read the rows among the species that `applies` accepts otherwise. */
  cautions(applies: (species: string) => boolean): string[];
}

export interface SitTable extends Omit<InteractionTable, "select"> {
  select(nameOf: (species: string) => string | undefined): SitParameter[];
}

/** What a reader supplies. Phases and named expressions go by their names in lower case. */
export type Contents = Pick<
  Database,
  | "name"
  | "file"
  | "masterRows"
  | "solutes"
  | "phases"
  | "exchange"
  | "surface"
  | "expressions"
  | "exchangeSites"
  | "surfaceSites"
  | "pitzer"
  | "sit"
  | "llnl"
  | "gasPairs"
  | "range"
>;

export class Database {
  /** What messages call it, and where its lines are. */
  readonly name: string;
  readonly file: string;
  readonly solutes: ReadonlyMap<string, DatabaseEntry>;
  readonly phases: ReadonlyMap<string, DatabaseEntry>;
  readonly exchange: ReadonlyMap<string, DatabaseEntry>;
  readonly surface: ReadonlyMap<string, DatabaseEntry>;
  /** The dissolved masters, by species. */
  readonly masters: ReadonlyMap<string, Master>;
  /** Every row of SOLUTION_MASTER_SPECIES, by its label. */
  readonly masterRows: ReadonlyMap<string, Master>;
  readonly exchangeSites: readonly Master[];
  readonly surfaceSites: readonly Master[];
  /** g/mol, by element. */
  readonly weights = new Map<string, number>();
  readonly pitzer?: InteractionTable;
  readonly sit?: SitTable;
  readonly llnl?: LlnlTable;
  /** The binary parameters of gases. Of two for the same pair, the later holds. */
  readonly gasPairs: readonly { gases: readonly string[]; k: number }[];
  readonly range: NonNullable<SystemSpec["range"]>;
  /** The named expressions, by name in lower case. */
  readonly expressions: ReadonlyMap<string, DatabaseEntry>;
  private readonly foldedPhases: ReadonlyMap<string, DatabaseEntry>;
  private readonly foundPhases = new Map<string, DatabaseEntry>();
  private readonly sites: ReadonlySet<string>;
  private readonly forms = new Map<DatabaseEntry, Decomposition>();
  private readonly soluteOptions = new Map<string, boolean>();
  private readonly indexes = new Map<string, NameIndex<DatabaseEntry>>();

  constructor(contents: Contents) {
    this.name = contents.name;
    this.file = contents.file;
    this.masterRows = contents.masterRows;
    this.masters = mastersBySpecies(this.masterRows.values());
    for (const { element, weight } of this.masterRows.values()) {
      if (weight !== undefined && element.toLowerCase() !== "alkalinity") this.weights.set(element, weight);
    }
    this.solutes = contents.solutes;
    this.foldedPhases = contents.phases;
    this.phases = new Map([...contents.phases.values()].map((phase) => [phase.name, phase]));
    this.exchange = contents.exchange;
    this.surface = contents.surface;
    this.expressions = contents.expressions;
    this.exchangeSites = contents.exchangeSites;
    this.surfaceSites = contents.surfaceSites;
    this.sites = new Set([...this.exchangeSites, ...this.surfaceSites].map((site) => site.species));
    this.pitzer = contents.pitzer;
    this.sit = contents.sit;
    this.llnl = contents.llnl;
    this.gasPairs = contents.gasPairs;
    this.range = contents.range;
    this.checkDefinitions();
  }

  /** Whether its activity model is one of specific interactions, Pitzer's or SIT. */
  get hasInteractions(): boolean {
    return Boolean(this.pitzer ?? this.sit);
  }

  /** kg/mol, from the database's own weights of H and O. */
  get waterMolarMass(): number {
    return (molarMassOf("H2O", this.weights) ?? Number.NaN) / 1000 || WATER_MOLAR_MASS;
  }

  /** Whether any solute has an option such as `viscosity`. */
  soluteHas(option: string): boolean {
    const found = this.soluteOptions.get(option) ?? [...this.solutes.values()].some((one) => one.hasOption(option));
    this.soluteOptions.set(option, found);
    return found;
  }

  private checkDefinitions(): void {
    for (const species of ["H+", "H2O"]) {
      if (this.masters.has(species)) continue;
      const detail = `${this.name} is not a PHREEQC-format database: no SOLUTION_MASTER_SPECIES block lists ${species}.`;
      throw new InputError("NOT_A_DATABASE", detail, { file: this.file });
    }
    for (const { species, at } of this.masters.values()) this.solute(species, at);
    for (const [species, at] of (this.pitzer ?? this.sit)?.mentions() ?? []) this.solute(species, at);
  }

  private solute(species: string, at: Statement): DatabaseEntry {
    const entry = this.solutes.get(species);
    if (entry) return entry;
    const detail = `${quote(species)} has no reaction in SOLUTION_SPECIES. ${suggest(species, this.solutes.keys())}`;
    throw new InputError("UNDEFINED_SPECIES", detail, place(at));
  }

  /** Finds dissolved species or phases by the names that a problem gives them. */
  index(kind: "solute" | "phase"): NameIndex<DatabaseEntry> {
    const index =
      this.indexes.get(kind) ??
      (kind === "solute"
        ? new NameIndex(this.solutes.values(), `a dissolved species in ${this.name}`, "UNKNOWN_SPECIES")
        : new NameIndex(this.phases.values(), `a phase in ${this.name}`, "UNKNOWN_PHASE"));
    this.indexes.set(kind, index);
    return index;
  }

  /** An entry's own reaction, with each term taken down to master species. */
  expand(entry: DatabaseEntry, depth: number = 0): Decomposition {
    let form = this.forms.get(entry);
    if (form) return form;
    if (depth > MAX_DEPTH || entry.isIdentity) {
      const cause = entry.isIdentity ? "is no master species" : "leads back to itself";
      throw syntaxError(`${entry.name} ${cause}, so it needs a reaction from other species.`, entry.equation);
    }
    const written: Decomposition = { terms: new Map(entry.reaction.terms), steps: new Map([[entry, 1]]) };
    form = substitute(written, (term) => {
      const species = this.solutes.has(term) ? term : term.replace(/\(aq\)|(?<=^H2O)\(l\)/i, "");
      if (this.masters.has(species) || this.sites.has(species)) return identity(species);
      return this.expand(this.reactant(species, entry), depth + 1);
    });
    this.forms.set(entry, form);
    return form;
  }

  /** The phase that a term such as `CO2(g)` or `Calcite(s)` stands for in the equation of another. */
  phaseOf(term: string): DatabaseEntry | undefined {
    const known = this.foundPhases.get(term);
    if (known) return known;
    const name = term.toLowerCase();
    const phase = this.foldedPhases.get(name) ?? this.foldedPhases.get(name.replace(/\([sg]\)$/, ""));
    if (phase) this.foundPhases.set(term, phase);
    return phase;
  }

  private reactant(species: string, user: DatabaseEntry): DatabaseEntry {
    const found = this.solutes.get(species) ?? this.exchange.get(species) ?? this.surface.get(species);
    return found ?? (user.kind === "phase" ? this.phaseOf(species) : undefined) ?? this.solute(species, user.equation);
  }

  /** An entry in master species; a master is itself. */
  inMasters(entry: DatabaseEntry): Decomposition {
    const isMaster = entry.kind !== "phase" && (this.masters.has(entry.name) || this.sites.has(entry.name));
    return isMaster ? identity(entry.name) : this.expand(entry);
  }

  /** A redox state in terms of the masters that the database defines as themselves. */
  inPrimaries(species: string, passed: readonly string[] = []): Decomposition {
    const entry = this.solutes.get(species);
    if (!entry || entry.isIdentity) return identity(species);
    if (passed.includes(species)) throw syntaxError(`The reaction of ${species} leads back to it.`, entry.equation);
    return substitute(this.expand(entry), (term) => this.inPrimaries(term, [...passed, species]));
  }

  /** log₁₀ K of an entry's dissociation into the terms of its own equation. */
  ownLogK(entry: DatabaseEntry): number[] {
    return this.logK({ terms: new Map(), steps: new Map([[entry, 1]]) });
  }

  /** log₁₀ K of dissociation into the form's terms, as a temperature series. */
  logK({ steps }: Decomposition): number[] {
    const series = [0, 0, 0, 0, 0, 0];
    for (const [entry, count] of steps) this.addLogK(series, entry, count * entry.reaction.scale, 0);
    return series;
  }

  /** That of one of NAMED_EXPRESSIONS, in any letter case; undefined if there is none of that name. */
  namedLogK(name: string): number[] | undefined {
    const expression = this.expressions.get(name.toLowerCase());
    const series = [0, 0, 0, 0, 0, 0];
    if (expression) this.addLogK(series, expression, 1, 0);
    return expression && series;
  }

  private addLogK(series: number[], entry: DatabaseEntry, factor: number, depth: number): void {
    for (const [i, value] of entry.options.logK.entries()) series[i] += factor * value;
    for (const { name, coefficient, at } of entry.options.addends) {
      const expression = this.expressions.get(name.toLowerCase());
      if (!expression) throw syntaxError(`${quote(name)} is not in NAMED_EXPRESSIONS.`, at);
      if (depth > 5) throw syntaxError(`The named expression ${quote(name)} leads back to itself.`, at);
      this.addLogK(series, expression, factor * coefficient, depth + 1);
    }
  }

  /** The masters' alkalinities, summed over a solute's reaction. */
  alkalinity(entry: DatabaseEntry): number {
    let sum = 0;
    for (const [species, count] of this.inMasters(entry).terms) {
      sum += count * (this.masters.get(species)?.alkalinity ?? 0);
    }
    return sum;
  }
}

export function isGas(phase: DatabaseEntry): boolean {
  return /\(g\)$/i.test(phase.name);
}
