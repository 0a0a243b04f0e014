// The elements and sites that a run has met, and formulas as `Amounts` of their master species.

import { InputError, type Location, suggest } from "../../problem/errors.js";
import type { Database } from "../../thermo/database.js";
import type { DatabaseEntry } from "../../thermo/entry.js";
import { accumulate, elementsOf, splitCharge } from "../../thermo/formula.js";
import type { Amounts, Dose } from "../model/entities.js";
import { addAmounts, ELECTRONS, PROTONS, WATER } from "./amounts.js";

export interface Element {
  /** Such as `Ca`, `X` or `Hfo_w`. */
  readonly name: string;
  readonly kind: "solute" | "exchange" | "surface";
  readonly master: string;
  /** What a mole of the master species holds. */
  readonly atoms: ReadonlyMap<string, number>;
  readonly charge: number;
}

/** What is left of H, O or charge below this is the rounding of fractional formulas. */
const ROUNDOFF = 1e-11;

function element(name: string, kind: Element["kind"], master: string): Element {
  return { name, kind, master, atoms: elementsOf(master) ?? new Map(), charge: splitCharge(master).charge };
}

/** The surface that a site belongs to: Hfo for Hfo_w. */
export function surfaceOf(site: string): string {
  return site.replace(/_.*/, "");
}

export class Elements {
  /** In the order of `Amounts`. It only grows, so amounts keep their meaning. */
  readonly all: Element[] = [element("O", "solute", "H2O"), element("H", "solute", "H+"), element("E", "solute", "e-")];
  private readonly formulas = new Map<string, Amounts>();
  private readonly substances = new Map<string, Amounts>();
  private readonly reactions = new WeakMap<DatabaseEntry, Amounts>();

  constructor(public database: Database) {}

  useDatabase(database: Database): void {
    this.database = database;
    this.substances.clear();
    for (const { name, master } of this.all.slice(ELECTRONS + 1)) {
      const now = this.define(name).master;
      if (now === master) continue;
      const detail = `The master species of ${name} changes from ${master} to ${now} after ${name} has been used.`;
      const at = database.masterRows.get(name)?.at;
      throw new InputError("UNSUPPORTED", `${detail} Define it before the first solution that holds ${name}.`, at);
    }
  }

  indexOf(name: string, at?: Location): number {
    const index = this.all.findIndex((known) => known.name === name);
    return index >= 0 ? index : this.all.push(this.define(name, at)) - 1;
  }

  /** A mole of a formula with the given charge; any charge in its spelling is passed over. */
  ofFormula(formula: string, charge = 0, at?: Location): Amounts {
    const key = `${formula} ${charge}`;
    const amounts = this.formulas.get(key) ?? this.decompose(formula, charge, at);
    this.formulas.set(key, amounts);
    return amounts;
  }

  ofSpecies(species: string, at?: Location): Amounts {
    return this.ofFormula(species, splitCharge(species).charge, at);
  }

  /** Not zero for each element in a phase's reaction. */
  ofReaction(phase: DatabaseEntry): Amounts {
    let present = this.reactions.get(phase);
    if (!present) {
      const species = [...this.database.inMasters(phase).terms.keys()];
      present = species.reduce<number[]>((sum, one) => addAmounts(sum, this.ofSpecies(one).map(Math.abs)), []);
      this.reactions.set(phase, present);
    }
    return present;
  }

  /** A mole of a phase or a formula, which adds its elements and no charge. */
  ofSubstance(name: string, at?: Location): Amounts {
    const amounts =
      this.substances.get(name) ?? this.ofFormula(this.database.phaseOf(name)?.reaction.formula ?? name, 0, at);
    this.substances.set(name, amounts);
    return amounts;
  }

  ofDoses(doses: readonly Dose[]): Amounts {
    const sum: number[] = [];
    for (const { name, moles, at } of doses) addAmounts(sum, this.ofSubstance(name, at), moles);
    return sum;
  }

  /** Moles by element or site, H and O too. */
  totals(amounts: Amounts): Map<string, number> {
    const totals = new Map<string, number>();
    for (let k = 0; k < amounts.length; k++) {
      const moles = amounts[k];
      if (!moles) continue;
      for (const [name, atoms] of this.all[k].atoms) totals.set(name, (totals.get(name) ?? 0) + atoms * moles);
    }
    return totals;
  }

  /** eq. */
  charge(amounts: Amounts): number {
    return amounts.reduce((sum, moles, k) => sum + moles * this.all[k].charge, 0);
  }

  private define(name: string, at?: Location): Element {
    const { masterRows, exchangeSites, surfaceSites } = this.database;
    const named = ({ label }: { label: string }): boolean => label === name;
    const [exchanger, site, row] = [exchangeSites.find(named), surfaceSites.find(named), masterRows.get(name)];
    if (exchanger) return element(name, "exchange", exchanger.species);
    if (site) return element(name, "surface", site.species);
    if (row) return element(name, "solute", row.species);
    const known = [...masterRows.values(), ...exchangeSites, ...surfaceSites].map((master) => master.element);
    const remedy = `${suggest(name, known)} Define it in SOLUTION_MASTER_SPECIES, or use another database.`.trim();
    throw new InputError(
      "UNKNOWN_ELEMENT",
      `"${name}" is not an element or a site in ${this.database.name}. ${remedy}`,
      at,
    );
  }

  /** Master species take the other elements, then water the oxygen, protons the hydrogen and electrons the charge. */
  private decompose(formula: string, charge: number, at?: Location): Amounts {
    const left = elementsOf(formula);
    if (!left) {
      const remedy = "Write it as in CaSO4:2H2O, or define it in PHASES.";
      throw new InputError("BAD_FORMULA", `"${formula}" is neither a phase nor a chemical formula. ${remedy}`, at);
    }
    const amounts: number[] = [0, 0, 0];
    let open = charge;
    const take = (k: number): void => {
      const { name, atoms, master } = this.all[k];
      const each = atoms.get(name);
      if (!each) throw new InputError("DATABASE_SYNTAX", `The master species ${master} does not hold ${name}.`, at);
      const moles = (left.get(name) ?? 0) / each;
      while (amounts.length <= k) amounts.push(0);
      amounts[k] += moles;
      open -= moles * this.all[k].charge;
      accumulate(left, atoms, -moles);
    };
    for (const name of left.keys()) if (name !== "H" && name !== "O") take(this.indexOf(name, at));
    take(WATER);
    take(PROTONS);
    amounts[ELECTRONS] = Math.abs(open) < ROUNDOFF ? 0 : -open;
    return amounts;
  }
}
