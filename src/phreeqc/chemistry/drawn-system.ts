// The chemical system of a recipe, and the passage between a run's `Amounts` and the fields of its nodes.

import { ChemicalSystem } from "../../chemistry/chemical-system.js";
import { StateLayout } from "../../compile/state-layout.js";
import { checkLimit } from "../../problem/limits.js";
import type { MassAction } from "../../system/types.js";
import type { Database } from "../../thermo/database.js";
import type { Amounts, WarmStart } from "../model/entities.js";
import { ELECTRONS, PROTONS } from "./amounts.js";
import type { Elements } from "./elements.js";
import { drawRecipe, type Recipe, siteTotals } from "./recipe.js";
import { allocateState } from "./state-pool.js";
import { type SpeciesFacts, SystemContents } from "./system-contents.js";
import { Valences } from "./valences.js";

export type { SpeciesFacts };

/** °C. A database for freezing brines gives its own Aφ, so it needs none of the properties of supercooled water. */
const COLDEST_BRINE = -100;
/** °C. The properties of water are extrapolated this far, as in PHREEQC. Its permittivity has a pole at −90 °C. */
const COLDEST_WATER = -85;

export class DrawnSystem {
  readonly system: ChemicalSystem;
  readonly layout: StateLayout;
  readonly valences: Valences;
  readonly contents: SystemContents;
  readonly isCompressed: boolean;
  /** Those that its solutions can hold, in alphabetical order. */
  readonly elementNames: readonly string[];
  /** All fields but the amounts of the solids. */
  readonly fluidFields: readonly number[];
  /** What a mole of each entry of the basis holds, by place in `Amounts`, and the places that the entries so far reach. */
  private readonly basis: readonly { readonly entry: number; readonly place: number; readonly moles: number }[];
  private readonly lengths: readonly number[];
  private readonly guesses = new WeakMap<readonly string[], readonly Record<"own" | "other", number>[]>();
  private blank?: Float64Array;
  private places?: number[];

  constructor(
    readonly database: Database,
    readonly elements: Elements,
    readonly recipe: Recipe,
    gasPhase: boolean,
  ) {
    this.valences = Valences.of(database, [...recipe.totals, ...siteTotals(database, recipe)]);
    this.system = new ChemicalSystem(drawRecipe(database, recipe, this.valences));
    checkLimit("species", this.system.species.length);
    checkLimit("components", this.system.components.length);
    this.layout = new StateLayout(
      this.system,
      { reservoirs: false, spaces: gasPhase },
      {
        targets: true,
        exchangeGammas: recipe.exchangeGammas ?? true,
        waterMolarMass: database.waterMolarMass,
        coldest: typeof this.system.aqueous.pitzer?.aphi === "object" ? COLDEST_BRINE : COLDEST_WATER,
        pressure: recipe.compressed && "acting",
      },
    );
    this.isCompressed = Boolean(recipe.compressed);
    const solids = new Set(this.layout.solids.flat(2));
    this.fluidFields = [...this.layout.names.keys()].filter((field) => !solids.has(field));
    this.contents = new SystemContents(database, elements, this.valences, this.layout);
    const basis = this.system.basis.map((name, b) => {
      const master = b > this.layout.solvent ? elements.all[elements.indexOf(name)].master : name;
      return elements.ofSpecies(master.startsWith("e-") ? "e-" : master);
    });
    this.basis = basis.flatMap((amounts, entry) =>
      amounts.flatMap((moles, place) => (moles ? { entry, place, moles } : [])),
    );
    const dissolved = this.basis.filter(({ entry }) => entry <= this.layout.solvent);
    this.elementNames = [...new Set(dissolved.flatMap(({ place }) => [...elements.all[place].atoms.keys()]))].sort();
    this.lengths = basis.map((_, b) => Math.max(...basis.slice(0, b + 1).map(({ length }) => length)));
  }

  /** The moles of the basis from `values`, each times `factor`, as the run's amounts. */
  toAmounts(values: ArrayLike<number>, first: number, count: number, factor = 1): number[] {
    const amounts: number[] = new Array(this.lengths[count - 1]).fill(0);
    for (const { entry, place, moles } of this.basis)
      if (entry < count) amounts[place] += factor * values[first + entry] * moles;
    return amounts;
  }

  /**
   * Amounts by entry of the basis, which must be the elements' own master species. Without redox reactions there is no
   * balance of hydrogen, and protons keep that of charge.
   */
  toBasis(amounts: Amounts): number[] {
    const moles: number[] = new Array(this.lengths.length).fill(0);
    this.addInBasis(moles, 0, amounts);
    return moles;
  }

  /** Adds what `toBasis` gives to `values`, from `first`. */
  addInBasis(values: number[] | Float64Array, first: number, amounts: Amounts): void {
    const { elements, system } = this;
    this.places ??= elements.all.map(({ name, kind, master }) =>
      system.basis.indexOf(kind === "solute" ? master : name),
    );
    const { places } = this;
    for (let k = 0; k < amounts.length; k++) {
      if (!amounts[k]) continue;
      if (k === ELECTRONS && !this.valences.electrons) values[first + places[PROTONS]] -= amounts[k];
      else if (places[k] >= 0) values[first + places[k]] += amounts[k];
    }
  }

  /** An empty node, with the unknowns that this system shares with the one that `start` came from. */
  node(start?: WarmStart): Float64Array {
    const { layout } = this;
    this.blank ??= layout.blank();
    const state = allocateState(layout.length);
    state.set(this.blank);
    if (!start) return state;
    const { names, values } = start;
    let pairs = this.guesses.get(names);
    if (!pairs) {
      const all = layout.names.map((name, f) => ({
        own: f,
        other: layout.kinds[f] === "guess" ? names.indexOf(name) : -1,
      }));
      pairs = all.filter(({ other }) => other >= 0);
      this.guesses.set(names, pairs);
    }
    for (const { own, other } of pairs) state[own] = values[other];
    return state;
  }

  /** How the saturation of any phase of the database follows the basis; undefined if it cannot form. */
  massActionOf(name: string): MassAction | undefined {
    const facts = this.contents.phase(name);
    return facts && this.contents.laws.massActions[facts.law];
  }

  /** The dissolved species, water and the electron too, and then the sorbed ones. */
  get species(): ReadonlyMap<string, SpeciesFacts> {
    return this.contents.species;
  }
}
