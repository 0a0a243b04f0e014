// A PHREEQC-format database: its master species and reactions, and each reaction rewritten in the masters.
import { InputError, suggest } from "../../problem/errors.js";
import { NameIndex } from "../../problem/names.js";
import type { LlnlTable, SystemSpec } from "../../problem/system-spec.js";
import { type Entry, indexNamed, indexSpecies } from "./entries.js";
import { accumulate, canonical } from "./formula.js";
import { PitzerBlock, readLlnlTable } from "./models.js";
import { number, place, quote, readBlocks, type Statement, syntaxError, words } from "./statements.js";

/** The species that stands for an element, or for one of its redox states. */
export interface Master {
  species: string;
  element: string;
  alkalinity: number;
  at: Statement;
}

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

function readSites(block: readonly Statement[]): Master[] {
  return block.map((at) => {
    const [element, species] = words(at.text);
    if (!species) throw syntaxError(`${quote(at.text)} needs a site's name and its master species.`, at);
    return { element, species: canonical(species), alkalinity: 0, at };
  });
}

export class Database {
  readonly solutes: ReadonlyMap<string, Entry>;
  readonly phases: ReadonlyMap<string, Entry>;
  readonly exchange: ReadonlyMap<string, Entry>;
  readonly surface: ReadonlyMap<string, Entry>;
  /** The dissolved masters, by species. */
  readonly masters = new Map<string, Master>();
  readonly exchangeSites: readonly Master[];
  readonly surfaceSites: readonly Master[];
  /** g/mol, by element. */
  readonly weights = new Map<string, number>();
  readonly pitzer?: PitzerBlock;
  readonly llnl?: LlnlTable;
  readonly range: NonNullable<SystemSpec["range"]>;
  private readonly expressions: ReadonlyMap<string, Entry>;
  private readonly sites: ReadonlySet<string>;
  private readonly forms = new Map<Entry, Form>();
  private readonly indexes = new Map<string, NameIndex<Entry>>();

  /** `name` is what messages call it; `file` is where its lines are. */
  constructor(
    text: string,
    readonly name: string,
    readonly file: string = name,
  ) {
    const blocks = readBlocks(text, file);
    for (const row of blocks.solution_master_species) this.addMaster(row);
    this.solutes = indexSpecies(blocks.solution_species, "solute");
    this.phases = indexNamed(blocks.phases, "phase");
    this.exchange = indexSpecies(blocks.exchange_species, "exchange");
    this.surface = indexSpecies(blocks.surface_species, "surface");
    this.expressions = indexNamed(blocks.named_expressions, "expression");
    this.exchangeSites = readSites(blocks.exchange_master_species);
    this.surfaceSites = readSites(blocks.surface_master_species);
    this.sites = new Set([...this.exchangeSites, ...this.surfaceSites].map((site) => site.species));
    if (blocks.pitzer.length) this.pitzer = new PitzerBlock(blocks.pitzer);
    if (blocks.llnl_aqueous_model_parameters.length) this.llnl = readLlnlTable(blocks.llnl_aqueous_model_parameters);
    this.range = this.readRange(text);
    this.checkDefinitions();
  }

  private addMaster(at: Statement): void {
    const [label, name, alkalinity, , weight] = words(at.text);
    if (alkalinity === undefined) {
      throw syntaxError(`${quote(at.text)} needs an element, its master species and an alkalinity.`, at);
    }
    if (label.toLowerCase() === "alkalinity") return;
    const element = label.replace(/\(.*/, "");
    const species = canonical(name);
    // The row of a redox state outranks that of its element.
    if (element !== label || !this.masters.has(species)) {
      this.masters.set(species, { species, element, alkalinity: number(alkalinity, at), at });
    }
    if (element === label && weight !== undefined) this.weights.set(element, number(weight, at));
  }

  private readRange(text: string): Database["range"] {
    const [low, high, ionicStrength] = RANGE.exec(text)?.slice(1).map(Number) ?? [];
    if (high > low && ionicStrength > 0) return { source: this.name, temperature: [low, high], ionicStrength };
    const table = this.llnl?.temperatures;
    return {
      source: this.name,
      temperature: table && [Math.floor(table[0]), table[table.length - 1]],
      ionicStrength: this.pitzer ? undefined : ION_ASSOCIATION_LIMIT,
    };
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
    form = substitute(written, (species) => {
      if (this.masters.has(species) || this.sites.has(species)) return identity(species);
      return this.expand(this.reactant(species, entry), depth + 1);
    });
    this.forms.set(entry, form);
    return form;
  }

  private reactant(species: string, user: Entry): Entry {
    const phase = () => this.phases.get(species) ?? this.phases.get(species.replace(/\([sg]\)$/, ""));
    const found = this.solutes.get(species) ?? this.exchange.get(species) ?? this.surface.get(species);
    return found ?? (user.kind === "phase" ? phase() : undefined) ?? this.solute(species, user.equation);
  }

  /** An entry in master species; a master is itself. */
  inMasters(entry: Entry): Form {
    const isMaster = entry.kind !== "phase" && (this.masters.has(entry.name) || this.sites.has(entry.name));
    return isMaster ? identity(entry.name) : this.expand(entry);
  }

  /** log₁₀ K of dissociation into the form's terms, as a temperature series. */
  logK({ steps }: Form): number[] {
    const series = [0, 0, 0, 0, 0, 0];
    for (const [entry, count] of steps) this.addLogK(series, entry, count * entry.reaction.scale, 0);
    return series;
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
