// A PHREEQC-format database: its master species and reactions, and each reaction rewritten in the masters.
import { InputError, suggest } from "../../problem/errors.js";
import { NameIndex } from "../../problem/names.js";
import type { LlnlTable, SystemSpec } from "../../problem/system-spec.js";
import { beforeEnd, type KeywordBlock, splitBlocks, splitStatements } from "./blocks.js";
import { type Entry, indexNamed, indexSpecies } from "./entries.js";
import { accumulate } from "./formula.js";
import { type Master, mastersBySpecies, readMasters, readSites } from "./masters.js";
import { PitzerBlock, readLlnlTable } from "./models.js";
import { place, quote, type Statement, syntaxError, unsupported } from "./statements.js";

export type { Master };

/** A species as a sum of others, and the sum of database reactions that takes it there. */
export interface Form {
  terms: Map<string, number>;
  steps: Map<Entry, number>;
}

/** Reactions nest this deep at most; real databases reach about five. */
const MAX_DEPTH = 50;
/** mol/kgw. Ion-association models are not fitted to stronger waters. */
const ION_ASSOCIATION_LIMIT = 1;
const RANGE = /^#\s*range:\s*(-?[\d.]+) to ([\d.]+) C, ionic strength to ([\d.]+)/im;

export function identity(species: string): Form {
  return { terms: new Map([[species, 1]]), steps: new Map() };
}

/** `form` with each term replaced by what `replace` gives; undefined if it gives nothing for one. */
export function substitute<T extends Form | undefined>(form: Form, replace: (species: string) => T): Form | T {
  const result: Form = { terms: new Map(), steps: new Map(form.steps) };
  for (const [species, coefficient] of form.terms) {
    const part = replace(species);
    if (!part) return part;
    accumulate(result.terms, part.terms, coefficient);
    accumulate(result.steps, part.steps, coefficient);
  }
  return result;
}

/** What a file says of itself in comments, which PHREEQC passes over. */
export interface Notes {
  range?: { temperature: [number, number]; ionicStrength: number };
  /** Whether a constant `-APHI` holds at 25 °C only, and follows water's own from there. */
  aphiFollowsWater?: boolean;
}

export function readNotes(text: string): Notes {
  const [low, high, ionicStrength] = RANGE.exec(text)?.slice(1).map(Number) ?? [];
  return {
    range: high > low && ionicStrength > 0 ? { temperature: [low, high], ionicStrength } : undefined,
    aphiFollowsWater: /^#\s*aphi: follows water/im.test(text),
  };
}

export class Database {
  readonly solutes: ReadonlyMap<string, Entry>;
  readonly phases: ReadonlyMap<string, Entry>;
  readonly exchange: ReadonlyMap<string, Entry>;
  readonly surface: ReadonlyMap<string, Entry>;
  /** The dissolved masters, by species. */
  readonly masters: ReadonlyMap<string, Master>;
  /** Every row of SOLUTION_MASTER_SPECIES, by its label. */
  readonly masterRows: ReadonlyMap<string, Master>;
  readonly exchangeSites: readonly Master[];
  readonly surfaceSites: readonly Master[];
  /** g/mol, by element. */
  readonly weights = new Map<string, number>();
  readonly pitzer?: PitzerBlock;
  readonly llnl?: LlnlTable;
  readonly range: NonNullable<SystemSpec["range"]>;
  /** The named expressions, by name in lower case. */
  readonly expressions: ReadonlyMap<string, Entry>;
  private readonly blocks: readonly KeywordBlock[];
  private readonly foldedPhases: ReadonlyMap<string, Entry>;
  private readonly sites: ReadonlySet<string>;
  private readonly forms = new Map<Entry, Form>();
  private readonly indexes = new Map<string, NameIndex<Entry>>();

  /** Later `source` blocks override earlier ones. `name` is what messages call it; `file` is where its lines are. */
  constructor(
    source: string | readonly KeywordBlock[],
    readonly name: string,
    readonly file: string = name,
    private readonly notes: Notes = typeof source === "string" ? readNotes(source) : {},
  ) {
    this.blocks = typeof source === "string" ? splitBlocks(beforeEnd(splitStatements(source, file))) : source;
    this.masterRows = readMasters(this.statements("solution_master_species"));
    this.masters = mastersBySpecies(this.masterRows.values());
    this.checkModel();
    for (const { element, weight } of this.masterRows.values()) {
      if (weight !== undefined && element.toLowerCase() !== "alkalinity") this.weights.set(element, weight);
    }
    this.solutes = indexSpecies(this.statements("solution_species"), "solute");
    this.foldedPhases = indexNamed(this.statements("phases"), "phase");
    this.phases = new Map([...this.foldedPhases.values()].map((phase) => [phase.name, phase]));
    this.exchange = indexSpecies(this.statements("exchange_species"), "exchange");
    this.surface = indexSpecies(this.statements("surface_species"), "surface");
    this.expressions = indexNamed(this.statements("named_expressions"), "expression");
    this.exchangeSites = readSites(this.statements("exchange_master_species"));
    this.surfaceSites = readSites(this.statements("surface_master_species"));
    this.sites = new Set([...this.exchangeSites, ...this.surfaceSites].map((site) => site.species));
    if (this.heading("pitzer")) this.pitzer = new PitzerBlock(this.statements("pitzer"), notes.aphiFollowsWater);
    const llnl = this.statements("llnl_aqueous_model_parameters");
    if (llnl.length) this.llnl = readLlnlTable(llnl);
    this.range = { source: name, ...(notes.range ?? this.rangeOfModel()) };
    this.checkDefinitions();
  }

  /** This database with further blocks, as an input file may give them. */
  extend(blocks: readonly KeywordBlock[]): Database {
    return new Database([...this.blocks, ...blocks], this.name, this.file, this.notes);
  }

  /** The statements of every block of one keyword, such as `rates`, in order. */
  statements(keyword: string): Statement[] {
    const parts = this.blocks.filter((block) => block.keyword === keyword).map((block) => block.statements);
    return parts.length === 1 ? parts[0] : parts.flat();
  }

  private heading(keyword: string): Statement | undefined {
    return this.blocks.find((block) => block.keyword === keyword)?.heading;
  }

  private rangeOfModel(): Omit<Database["range"], "source"> {
    const table = this.llnl?.temperatures;
    return {
      temperature: table && [Math.floor(table[0]), table[table.length - 1]],
      ionicStrength: this.pitzer ? undefined : ION_ASSOCIATION_LIMIT,
    };
  }

  private checkModel(): void {
    const remedy = "Use a database with Debye-Hückel or Pitzer coefficients.";
    const sit = this.heading("sit");
    if (sit) throw unsupported(`The SIT activity model is not supported. ${remedy}`, sit);
    const hydronium = this.masters.has("H+") ? undefined : this.masters.get("H3O+");
    if (hydronium) {
      throw unsupported(`The model of isotopes, in which H3O+ stands for H+, is not supported.`, hydronium.at);
    }
  }

  private checkDefinitions(): void {
    for (const species of ["H+", "H2O"]) {
      if (this.masters.has(species)) continue;
      const detail = `${this.name} is not a PHREEQC-format database: no SOLUTION_MASTER_SPECIES block lists ${species}.`;
      throw new InputError("NOT_A_DATABASE", detail, { file: this.file });
    }
    for (const { species, at } of this.masters.values()) this.solute(species, at);
    for (const [species, at] of this.pitzer?.mentions() ?? []) this.solute(species, at);
  }

  private solute(species: string, at: Statement): Entry {
    const entry = this.solutes.get(species);
    if (entry) return entry;
    const detail = `${quote(species)} has no reaction in SOLUTION_SPECIES. ${suggest(species, this.solutes.keys())}`;
    throw new InputError("UNDEFINED_SPECIES", detail, place(at));
  }

  /** Finds dissolved species or phases by the names that a problem gives them. */
  index(kind: "solute" | "phase"): NameIndex<Entry> {
    const index =
      this.indexes.get(kind) ??
      (kind === "solute"
        ? new NameIndex(this.solutes.values(), `a dissolved species in ${this.name}`, "UNKNOWN_SPECIES")
        : new NameIndex(this.phases.values(), `a phase in ${this.name}`, "UNKNOWN_PHASE"));
    this.indexes.set(kind, index);
    return index;
  }

  /** An entry's own reaction, with each term taken down to master species. */
  expand(entry: Entry, depth: number = 0): Form {
    let form = this.forms.get(entry);
    if (form) return form;
    if (depth > MAX_DEPTH || entry.isIdentity) {
      const cause = entry.isIdentity ? "is no master species" : "leads back to itself";
      throw syntaxError(`${entry.name} ${cause}, so it needs a reaction from other species.`, entry.equation);
    }
    const written: Form = { terms: new Map(entry.reaction.terms), steps: new Map([[entry, 1]]) };
    form = substitute(written, (term) => {
      const species = this.solutes.has(term) ? term : term.replace(/\(aq\)|(?<=^H2O)\(l\)/i, "");
      if (this.masters.has(species) || this.sites.has(species)) return identity(species);
      return this.expand(this.reactant(species, entry), depth + 1);
    });
    this.forms.set(entry, form);
    return form;
  }

  /** The phase that a term such as `CO2(g)` or `Calcite(s)` stands for in the equation of another. */
  phaseOf(term: string): Entry | undefined {
    const name = term.toLowerCase();
    return this.foldedPhases.get(name) ?? this.foldedPhases.get(name.replace(/\([sg]\)$/, ""));
  }

  private reactant(species: string, user: Entry): Entry {
    const found = this.solutes.get(species) ?? this.exchange.get(species) ?? this.surface.get(species);
    return found ?? (user.kind === "phase" ? this.phaseOf(species) : undefined) ?? this.solute(species, user.equation);
  }

  /** An entry in master species; a master is itself. */
  inMasters(entry: Entry): Form {
    const isMaster = entry.kind !== "phase" && (this.masters.has(entry.name) || this.sites.has(entry.name));
    return isMaster ? identity(entry.name) : this.expand(entry);
  }

  /** A redox state in terms of the masters that the database defines as themselves. */
  inPrimaries(species: string, passed: readonly string[] = []): Form {
    const entry = this.solutes.get(species);
    if (!entry || entry.isIdentity) return identity(species);
    if (passed.includes(species)) throw syntaxError(`The reaction of ${species} leads back to it.`, entry.equation);
    return substitute(this.expand(entry), (term) => this.inPrimaries(term, [...passed, species]));
  }

  /** log₁₀ K of an entry's dissociation into the terms of its own equation. */
  ownLogK(entry: Entry): number[] {
    return this.logK({ terms: new Map(), steps: new Map([[entry, 1]]) });
  }

  /** log₁₀ K of dissociation into the form's terms, as a temperature series. */
  logK({ steps }: Form): number[] {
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

  private addLogK(series: number[], entry: Entry, factor: number, depth: number): void {
    for (const [i, value] of entry.options.logK.entries()) series[i] += factor * value;
    for (const { name, coefficient, at } of entry.options.addends) {
      const expression = this.expressions.get(name.toLowerCase());
      if (!expression) throw syntaxError(`${quote(name)} is not in NAMED_EXPRESSIONS.`, at);
      if (depth > 5) throw syntaxError(`The named expression ${quote(name)} leads back to itself.`, at);
      this.addLogK(series, expression, factor * coefficient, depth + 1);
    }
  }

  /** The masters' alkalinities, summed over a solute's reaction. */
  alkalinity(entry: Entry): number {
    let sum = 0;
    for (const [species, count] of this.inMasters(entry).terms) {
      sum += count * (this.masters.get(species)?.alkalinity ?? 0);
    }
    return sum;
  }
}

export function isGas(phase: Entry): boolean {
  return /\(g\)$/i.test(phase.name);
}
