// The reactions of a database. Each is indexed by its name at once, and parsed only if something asks for it.
import type { DatabaseEntry, Dissociation, EntryKind, Options } from "../../thermo/entry.js";
import { accumulate } from "../../thermo/formula.js";
import { quote, type Statement, syntaxError } from "../../thermo/source.js";
import { readEquation, type Term } from "./equation.js";
import { isOption, optionNamed, readOptions } from "./options.js";
import { firstWord } from "./statements.js";

function dissociation([own, ...beside]: Term[], opposite: Term[], direction: number, at: Statement): Dissociation {
  if (!(own.coefficient > 0)) throw syntaxError(`${own.species} needs a positive coefficient.`, at);
  const terms = new Map<string, number>();
  const pairs = (side: Term[]) => side.map(({ species, coefficient }) => [species, coefficient] as const);
  accumulate(terms, pairs(opposite), 1 / own.coefficient);
  accumulate(terms, pairs(beside), -1 / own.coefficient);
  return { formula: own.species, terms, scale: direction / own.coefficient };
}

class LazyEntry implements DatabaseEntry {
  readonly statements: Statement[] = [];
  private parsedOptions?: Options;
  private parsedReaction?: Dissociation;

  /** `equation` is that of a species, the line after a phase's name, or the name of an expression. */
  constructor(
    readonly kind: EntryKind,
    readonly equation: Statement,
    private readonly label?: string,
  ) {}

  get name(): string {
    return this.label ?? this.reaction.formula;
  }

  /** A phase is its equation's first reactant; a species is the first product. */
  get reaction(): Dissociation {
    if (!this.parsedReaction) {
      const { left, right } = readEquation(this.equation);
      this.parsedReaction =
        this.kind === "phase"
          ? dissociation(left, right, 1, this.equation)
          : dissociation(right, left, -1, this.equation);
    }
    return this.parsedReaction;
  }

  get options(): Options {
    this.parsedOptions ??= readOptions(this.statements, this.name, this.kind);
    return this.parsedOptions;
  }

  hasOption(name: string): boolean {
    return this.statements.some(({ text }) => optionNamed(firstWord(text.replace("=", " ")), this.kind) === name);
  }

  get isIdentity(): boolean {
    return this.kind !== "phase" && this.reaction.terms.has(this.name);
  }
}

function startsOption(statement: Statement, kind: EntryKind): boolean {
  return isOption(firstWord(statement.text).toLowerCase(), kind);
}

function attach(option: Statement, entry: LazyEntry | undefined): void {
  if (!entry) throw syntaxError(`${quote(option.text)} comes before any reaction.`, option);
  entry.statements.push(option);
}

/** The species of a block, by name. A later definition replaces an earlier one. */
export function indexSpecies(block: readonly Statement[], kind: EntryKind): Map<string, DatabaseEntry> {
  const entries = new Map<string, LazyEntry>();
  let entry: LazyEntry | undefined;
  for (const statement of block) {
    if (startsOption(statement, kind)) attach(statement, entry);
    else if (statement.text.includes("=")) {
      entry = new LazyEntry(kind, statement);
      entries.set(entry.name, entry);
    } else throw syntaxError(`${quote(statement.text)} is not a reaction, an option or a keyword.`, statement);
  }
  return entries;
}

/** Phases or named expressions, by name in lower case, so that the last wins however it is spelled. */
export function indexNamed(block: readonly Statement[], kind: "phase" | "expression"): Map<string, DatabaseEntry> {
  const entries = new Map<string, LazyEntry>();
  let entry: LazyEntry | undefined;
  for (let i = 0; i < block.length; i++) {
    const heading = block[i];
    if (startsOption(heading, kind)) {
      attach(heading, entry);
      continue;
    }
    // Some databases end with a heading over their references.
    if (kind === "phase" && /^[a-z]+$/i.test(heading.text) && block[i + 1]?.file !== heading.file) continue;
    const equation: Statement | undefined = kind === "phase" ? block[++i] : heading;
    if (kind === "phase" && (heading.text.includes("=") || !equation?.text.includes("="))) {
      const remedy = "A phase takes its name on one line and its equation on the next.";
      throw syntaxError(`${quote(heading.text)} is not a phase, an option or a keyword. ${remedy}`, heading);
    }
    entry = new LazyEntry(kind, equation, firstWord(heading.text));
    entries.set(entry.name.toLowerCase(), entry);
  }
  return entries;
}
