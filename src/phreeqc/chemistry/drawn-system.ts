// The chemical system of a recipe, and the passage between a run's `Amounts` and the fields of its nodes.

import { ChemicalSystem } from "../../chemistry/chemical-system.js";
import { StateLayout } from "../../compile/state-layout.js";
import { checkLimit } from "../../problem/limits.js";
import { lnKSeries } from "../../system/series.js";
import type { MassAction, Species } from "../../system/types.js";
import type { Database } from "../../thermo/database.js";
import { valenceStatesOf } from "../../thermo/element-totals.js";
import type { DatabaseEntry } from "../../thermo/entry.js";
import { elementsOf } from "../../thermo/formula.js";
import { masterLabel } from "../../thermo/masters.js";
import type { SpeciesState } from "../model/calculation.js";
import type { Amounts, WarmStart } from "../model/entities.js";
import { byName } from "../model/order.js";
import { ActivityLaws, Constants } from "./activity-laws.js";
import { ELECTRONS, PROTONS, WATER } from "./amounts.js";
import type { Elements } from "./elements.js";
import { drawRecipe, type Recipe, siteTotals } from "./recipe.js";
import { allocateState } from "./state-pool.js";
import { Valences } from "./valences.js";

/** °C. A database for freezing brines gives its own Aφ, so it needs none of the properties of supercooled water. */
const COLDEST_BRINE = -100;
/** °C. The properties of water are extrapolated this far, as in PHREEQC. Its permittivity has a pole at −90 °C. */
const COLDEST_WATER = -85;

/** What is known of a species before any calculation. */
export interface SpeciesFacts extends Pick<SpeciesState, "name" | "kind" | "charge" | "elements" | "states" | "site"> {
  readonly species: Species;
  /** Its number in the system's `laws`. */
  readonly law: number;
}

/** A phase of the database that a system can form, whether or not it holds it. */
export interface PhaseFacts {
  readonly name: string;
  readonly formula: string;
  readonly entry: DatabaseEntry;
  /** Its number in the system's `laws`. */
  readonly law: number;
  /** The number in `logKs` of the log₁₀ K of its own equation. */
  readonly logK: number;
}

/** What holds an element, by place in `Amounts`, or a valence state, by place among the solutes. */
export interface Holders {
  readonly isState: boolean;
  /** The moles of it in a mole of each holder, and in a mole of the solvent. */
  readonly holders: readonly { readonly place: number; readonly count: number }[];
  readonly inWater: number;
}

type Content = Pick<SpeciesFacts, "elements" | "states">;

const contents = new WeakMap<DatabaseEntry, Content>();

function contentOf(database: Database, entry: DatabaseEntry): Content {
  const content = contents.get(entry) ?? {
    states: valenceStatesOf(database, entry),
    elements: elementsOf(entry.options.moleBalance ?? entry.name) ?? new Map(),
  };
  contents.set(entry, content);
  return content;
}

export class DrawnSystem {
  readonly system: ChemicalSystem;
  readonly layout: StateLayout;
  readonly valences: Valences;
  readonly isCompressed: boolean;
  /** Those that its solutions can hold, in alphabetical order. */
  readonly elementNames: readonly string[];
  /** All fields but the amounts of the solids. */
  readonly fluidFields: readonly number[];
  readonly laws: ActivityLaws;
  readonly logKs = new Constants();
  /** What a mole of each entry of the basis holds, by place in `Amounts`, and the places that the entries so far reach. */
  private readonly basis: readonly { readonly entry: number; readonly place: number; readonly moles: number }[];
  private readonly lengths: readonly number[];
  private readonly guesses = new WeakMap<readonly string[], readonly Record<"own" | "other", number>[]>();
  private readonly phases = new Map<string, PhaseFacts | undefined>();
  private readonly holders = new Map<string, Holders>();
  private formable?: readonly PhaseFacts[];
  private sorbedFacts?: readonly SpeciesFacts[];
  private soluteFacts?: readonly SpeciesFacts[];
  private blank?: Float64Array;
  private places?: number[];
  private facts?: Map<string, SpeciesFacts>;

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
    this.laws = new ActivityLaws(this.layout.variables);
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
    const facts = this.phase(name);
    return facts && this.laws.massActions[facts.law];
  }

  /** In any letter case; undefined if it cannot form. */
  phase(name: string): PhaseFacts | undefined {
    const known = this.phases.get(name);
    if (known || this.phases.has(name)) return known;
    const entry = this.database.phaseOf(name);
    const facts = entry && this.describePhase(entry);
    this.phases.set(name, facts);
    return facts;
  }

  /** In alphabetical order. */
  get allPhases(): readonly PhaseFacts[] {
    this.formable ??= byName([...this.database.phases.keys()].flatMap((name) => this.phase(name) ?? []));
    return this.formable;
  }

  /** In the order of the system. */
  get solutes(): readonly SpeciesFacts[] {
    this.soluteFacts ??= this.system.aqueous.solutes.map((one) => this.describe(one, "solute"));
    return this.soluteFacts;
  }

  get sorbed(): readonly SpeciesFacts[] {
    this.sorbedFacts ??= this.system.surfaces.flatMap(({ model, sites }) =>
      sites.flatMap(({ name, species }) =>
        species.map((one) => this.describe(one, model === "cexch" ? "exchange" : "surface", name)),
      ),
    );
    return this.sorbedFacts;
  }

  /** Of an element such as `Fe`, or of a valence state such as `Fe(2)` or `Fe(+2)`. */
  holdersOf(name: string): Holders {
    const known = this.holders.get(name);
    if (known) return known;
    const label = masterLabel(name);
    const isState = label.includes("(");
    const held = isState ? this.solutes.map(({ states }) => states) : this.elements.all.map(({ atoms }) => atoms);
    const holders = held
      .map((content, place) => ({ place, count: content.get(label) ?? 0 }))
      .filter(({ count }) => count);
    const inWater = (isState ? this.species.get("H2O")?.states : held[WATER])?.get(label) ?? 0;
    this.holders.set(name, { isState, holders, inWater });
    return this.holdersOf(name);
  }

  /** The dissolved species, water and the electron too, and then the sorbed ones. */
  get species(): ReadonlyMap<string, SpeciesFacts> {
    const { aqueous } = this.system;
    this.facts ??= new Map(
      [
        ...[aqueous.water ?? [], aqueous.electron ?? []].flat().map((one) => this.describe(one, "solute")),
        ...this.solutes,
        ...this.sorbed,
      ].map((facts) => [facts.name, facts]),
    );
    return this.facts;
  }

  private describe(species: Species, kind: SpeciesState["kind"], site?: string): SpeciesFacts {
    const { database } = this;
    const { name, charge } = species;
    const entry = { solute: database.solutes, exchange: database.exchange, surface: database.surface }[kind].get(name);
    const { states, elements } = entry
      ? contentOf(database, entry)
      : { states: new Map(), elements: elementsOf(name) ?? new Map() };
    return { species, name, kind, charge, site, states, elements, law: this.laws.of(species) };
  }

  private describePhase(entry: DatabaseEntry): PhaseFacts | undefined {
    const { database } = this;
    const form = this.valences.rewrite(entry);
    if (!form) return undefined;
    const massAction = {
      composition: this.system.basis.map((species) => form.terms.get(species) ?? 0),
      lnK: lnKSeries({ series: database.logK(form) }),
      molarVolume: (entry.options.molarVolume ?? 0) / 1e6,
    };
    const logK = this.logKs.add(database.ownLogK(entry));
    return { name: entry.name, formula: entry.reaction.formula, entry, law: this.laws.of(massAction), logK };
  }
}
