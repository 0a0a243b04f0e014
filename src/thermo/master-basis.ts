// Which master species a system has, and which redox states exchange electrons.
import { type Database, type Decomposition, identity, substitute } from "./database.js";
import type { DatabaseEntry } from "./entry.js";
import { accumulate } from "./formula.js";

/** The species by which a water lets electrons pass, in order of precedence. */
export const CARRIERS = ["e-", "O2", "H2"];
const ALWAYS = ["H2O", "H+"];

/**
 * The masters that have no reaction in a system (the free ones), and every other species in terms of them.
 *
 * Each redox state that a water names is free. Without electrons there are no others. With them, the other states of an
 * element follow from the free ones by the database's own reactions.
 */
export class MasterBasis {
  readonly free = new Set(ALWAYS);
  readonly electrons: boolean;
  private readonly states = new Map<string, Decomposition | undefined>();

  /** `waters` holds the species that each water names. */
  constructor(
    protected readonly database: Database,
    waters: readonly (readonly DatabaseEntry[])[],
  ) {
    const carriers = waters.map((named) => CARRIERS.filter((name) => named.some((entry) => entry.name === name)));
    this.electrons = carriers.some((named) => named.length > 0);
    if (this.electrons) this.free.add("e-");
    // A water that gives both pe and oxygen holds its oxygen apart.
    for (const named of carriers) for (const name of named.slice(1)) this.free.add(name);
    for (const entry of new Set(waters.flat())) this.holdApart(entry);
  }

  private mastersOf(entry: DatabaseEntry): string[] {
    return [...this.database.inMasters(entry).terms.keys()].filter((species) => !CARRIERS.includes(species));
  }

  /** Makes the redox states in `entry` free, as naming it in a water does. */
  holdApart(entry: DatabaseEntry): void {
    for (const species of this.mastersOf(entry)) this.free.add(species);
  }

  /** Brings in what `entry` is made of, where the system cannot form that already. */
  admit(entry: DatabaseEntry): void {
    const { terms } = this.database.inMasters(entry);
    const [only] = terms.keys();
    // Oxygen or hydrogen that no water names dissolves without reacting.
    if (!this.electrons && terms.size === 1 && only !== "e-") this.free.add(only);
    for (const species of this.mastersOf(entry)) {
      if (!this.electrons || !this.freeStateBeside(species)) this.free.add(species);
    }
  }

  /** The first free state of the same element, other than those in `except`. */
  protected freeStateBeside(species: string, except: readonly string[] = []): string | undefined {
    const { masters } = this.database;
    const element = masters.get(species)?.element;
    if (!element) return undefined;
    return [...this.free].find((state) => masters.get(state)?.element === element && !except.includes(state));
  }

  /** `entry` in terms of the free masters; undefined if they cannot form it. Ask only once all is admitted. */
  rewrite(entry: DatabaseEntry): Decomposition | undefined {
    const form = this.database.inMasters(entry);
    // O2(g) is the dissolved gas itself, even where that is held apart; in other reactions O2 stands for electrons.
    if (form.terms.size === 1) return substitute(form, (species) => this.state(species));
    return substitute(form, (species) => this.reactant(species));
  }

  protected reactant(species: string): Decomposition | undefined {
    if (species === "e-" || !CARRIERS.includes(species)) return this.state(species);
    return this.electrons ? this.database.inPrimaries(species) : undefined;
  }

  protected state(species: string): Decomposition | undefined {
    if (this.free.has(species)) return identity(species);
    if (!this.electrons) return undefined;
    if (!this.states.has(species)) {
      this.states.set(species, undefined);
      this.states.set(species, this.linked(species));
    }
    return this.states.get(species);
  }

  protected linked(species: string): Decomposition | undefined {
    const entry = this.database.solutes.get(species);
    const named = this.freeStateBeside(species);
    if (!entry || !named) return undefined;
    const form = entry.isIdentity
      ? solveFor(species, named, this.database.inPrimaries(named))
      : this.database.expand(entry);
    return form && substitute(form, (term) => this.reactant(term));
  }
}

/** Turns the form of `species` round, to give `wanted`, one of its terms. */
export function solveFor(wanted: string, species: string, form: Decomposition): Decomposition | undefined {
  const coefficient = form.terms.get(wanted);
  if (!coefficient) return undefined;
  const terms = new Map([[species, 1 / coefficient]]);
  const steps: Decomposition["steps"] = new Map();
  accumulate(terms, form.terms, -1 / coefficient);
  accumulate(steps, form.steps, -1 / coefficient);
  terms.delete(wanted);
  return { terms, steps };
}
