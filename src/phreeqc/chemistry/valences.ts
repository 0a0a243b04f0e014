// How the valence states of a system follow from those that have totals of their own.
import { type Database, type Decomposition, identity, substitute } from "../../thermo/database.js";
import type { DatabaseEntry } from "../../thermo/entry.js";
import { accumulate } from "../../thermo/formula.js";

/** Two valence states of one element, by their master species. */
export type Couple = readonly [string, string];

/** A master species with a total. */
export interface Total {
  readonly species: string;
  /** Whether the total is that of the whole element, so that its other valence states follow. */
  readonly wholeElement: boolean;
  /** Or else the other states that it includes. */
  readonly others?: readonly string[];
  /** The couple whose pe they follow, if not the solution's own. */
  readonly couple?: Couple;
}

/** Each couple that gives a pe has an electron of its own. */
export function electronOf(couple?: Couple): string {
  return couple ? `e-(${couple.join("/")})` : "e-";
}

/** `species` in the other terms of a reaction whose terms sum to nothing. */
function solveFor(species: string, reaction: Decomposition): Decomposition | undefined {
  const coefficient = reaction.terms.get(species);
  if (!coefficient) return undefined;
  const form: Decomposition = { terms: new Map(), steps: new Map() };
  accumulate(form.terms, reaction.terms, -1 / coefficient);
  accumulate(form.steps, reaction.steps, -1 / coefficient);
  form.terms.delete(species);
  return form;
}

/** Systems that differ only in their phases follow one another, and share the work of rewriting the database. */
const latest = new WeakMap<Database, { readonly key: string; readonly valences: Valences }>();

export class Valences {
  /** Whether any state follows from a pe. */
  readonly electrons: boolean;
  private readonly states = new Map<string, Decomposition>();
  private readonly forms = new Map<DatabaseEntry, Decomposition | undefined>();
  private readonly couple?: Couple;

  /** `totals` includes H+ and H2O, whose other states are dissolved hydrogen and oxygen. */
  constructor(
    private readonly database: Database,
    totals: readonly Total[],
  ) {
    for (const { species } of totals) this.states.set(species, identity(species));
    this.couple = totals.find(({ species }) => species === "H2O")?.couple;
    const free = this.states.size;
    for (const { species: counted, wholeElement, others = [], couple } of totals) {
      const { element } = database.masters.get(counted) ?? {};
      for (const { species, element: other } of database.masters.values()) {
        if (other !== element || this.states.has(species) || !(wholeElement || others.includes(species))) continue;
        const form = solveFor(species, this.halfReaction([species, counted]));
        const withElectron = (term: string): Decomposition => identity(term === "e-" ? electronOf(couple) : term);
        if (form) this.states.set(species, substitute(form, withElectron));
      }
    }
    this.electrons = this.states.size > free;
    if (this.electrons) this.states.set("e-", identity("e-"));
    for (const [species, { terms }] of this.states) {
      if ([...terms.keys()].some((term) => !term.startsWith("e-") && !this.states.has(term)))
        this.states.delete(species);
    }
  }

  static of(database: Database, totals: readonly Total[]): Valences {
    const key = JSON.stringify(totals);
    const known = latest.get(database);
    const valences = known?.key === key ? known.valences : new Valences(database, totals);
    latest.set(database, { key, valences });
    return valences;
  }

  /** `entry` in terms of the masters that have totals; undefined if they cannot form it. */
  rewrite(entry: DatabaseEntry): Decomposition | undefined {
    if (!this.forms.has(entry)) this.forms.set(entry, this.formOf(entry));
    return this.forms.get(entry);
  }

  private formOf(entry: DatabaseEntry): Decomposition | undefined {
    const inMasters = this.database.inMasters(entry);
    for (const species of inMasters.terms.keys()) if (species !== "e-" && !this.states.has(species)) return undefined;
    // The electrons in a phase's reaction are those of the solution's own couple.
    const state = (species: string): Decomposition | undefined =>
      species === "e-" && entry.kind === "phase" && this.couple
        ? solveFor("e-", this.halfReaction(this.couple))
        : this.states.get(species);
    return substitute(inMasters, state);
  }

  /** The reaction between a couple's states, whose terms sum to nothing at equilibrium. */
  halfReaction(couple: Couple): Decomposition {
    const [first, second] = couple.map((species) => {
      const { terms, steps } = this.database.inPrimaries(species);
      const balanced = new Map(terms);
      accumulate(balanced, [[species, 1]], -1);
      return { terms: balanced, steps: new Map(steps) };
    });
    if (!first.steps.size || !second.steps.size) return first.steps.size ? first : second;
    const primary = this.database.masterRows.get(this.database.masters.get(couple[0])?.element ?? "")?.species ?? "";
    const ratio = (first.terms.get(primary) ?? 0) / (second.terms.get(primary) ?? 1);
    accumulate(first.terms, second.terms, -ratio);
    accumulate(first.steps, second.steps, -ratio);
    return first;
  }
}
