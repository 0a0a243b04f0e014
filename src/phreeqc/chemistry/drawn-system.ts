// The chemical system of a recipe, and the passage between a run's `Amounts` and the fields of its nodes.

import { ChemicalSystem } from "../../chemistry/chemical-system.js";
import { StateLayout } from "../../compile/state-layout.js";
import { checkLimit } from "../../problem/limits.js";
import { lnKSeries } from "../../system/series.js";
import type { MassAction, Species } from "../../system/types.js";
import type { Database } from "../../thermo/database.js";
import { valenceStatesOf } from "../../thermo/element-totals.js";
import { elementsOf } from "../../thermo/formula.js";
import type { SpeciesState } from "../model/calculation.js";
import type { Amounts, WarmStart } from "../model/entities.js";
import { addAmounts, ELECTRONS, PROTONS } from "./amounts.js";
import type { Elements } from "./elements.js";
import { drawRecipe, type Recipe, siteTotals } from "./recipe.js";
import { Valences } from "./valences.js";

/** °C. A database for freezing brines gives its own Aφ, so it needs none of the properties of supercooled water. */
const COLDEST_BRINE = -100;
/** °C. The properties of water are extrapolated this far, as in PHREEQC. Its permittivity has a pole at −90 °C. */
const COLDEST_WATER = -85;

/** What is known of a species before any calculation. */
export interface SpeciesFacts extends Pick<SpeciesState, "name" | "kind" | "charge" | "elements" | "states" | "site"> {
  readonly species: Species;
}

export class DrawnSystem {
  readonly system: ChemicalSystem;
  readonly layout: StateLayout;
  readonly valences: Valences;
  /** A mole of each entry of the basis. */
  private readonly basis: readonly Amounts[];
  private readonly guesses = new WeakMap<readonly string[], readonly (readonly [own: number, other: number])[]>();
  private readonly phases = new Map<string, MassAction | undefined>();
  private blank?: Float64Array;
  private places?: number[];
  private facts?: Map<string, SpeciesFacts>;

  constructor(
    readonly database: Database,
    readonly elements: Elements,
    readonly recipe: Recipe,
    gasPhase: boolean,
  ) {
    this.valences = new Valences(database, [...recipe.totals, ...siteTotals(database, recipe)]);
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
    this.basis = this.system.basis.map((name, b) => {
      const master = b > this.layout.solvent ? elements.all[elements.indexOf(name)].master : name;
      return elements.ofSpecies(master.startsWith("e-") ? "e-" : master);
    });
  }

  /** The moles of the basis from `values`, each times `factor`, as the run's amounts. */
  toAmounts(values: ArrayLike<number>, first: number, count: number, factor = 1): number[] {
    const amounts: number[] = [];
    for (let b = 0; b < count; b++) addAmounts(amounts, this.basis[b], factor * values[first + b]);
    return amounts;
  }

  /**
   * Amounts by entry of the basis, which must be the elements' own master species. Without redox reactions there is no
   * balance of hydrogen, and protons keep that of charge.
   */
  toBasis(amounts: Amounts): number[] {
    const { elements, system } = this;
    this.places ??= elements.all.map(({ name, kind, master }) =>
      system.basis.indexOf(kind === "solute" ? master : name),
    );
    const moles = system.basis.map(() => 0);
    for (let k = 0; k < amounts.length; k++) {
      if (!amounts[k]) continue;
      if (k === ELECTRONS && !this.valences.electrons) moles[this.places[PROTONS]] -= amounts[k];
      else moles[this.places[k]] += amounts[k];
    }
    return moles;
  }

  /** An empty node, with the unknowns that this system shares with the one that `start` came from. */
  node(start?: WarmStart): Float64Array {
    const { layout } = this;
    this.blank ??= layout.blank();
    const state = this.blank.slice();
    if (!start) return state;
    const { names, values } = start;
    let pairs = this.guesses.get(names);
    if (!pairs) {
      const all = layout.names.map((name, f) => [f, layout.kinds[f] === "guess" ? names.indexOf(name) : -1] as const);
      pairs = all.filter(([, other]) => other >= 0);
      this.guesses.set(names, pairs);
    }
    for (const [own, other] of pairs) state[own] = values[other];
    return state;
  }

  /** How the saturation of any phase of the database follows the basis; undefined if it cannot form. */
  massActionOf(name: string): MassAction | undefined {
    if (this.phases.has(name)) return this.phases.get(name);
    const entry = this.database.phaseOf(name);
    const form = entry && this.valences.rewrite(entry);
    const massAction = form && {
      composition: this.system.basis.map((species) => form.terms.get(species) ?? 0),
      lnK: lnKSeries({ series: this.database.logK(form) }),
      molarVolume: (entry.options.molarVolume ?? 0) / 1e6,
    };
    this.phases.set(name, massAction);
    return massAction;
  }

  /** The dissolved species, water and the electron too, and then the sorbed ones. */
  get species(): ReadonlyMap<string, SpeciesFacts> {
    const { aqueous, surfaces } = this.system;
    this.facts ??= new Map(
      [
        ...[aqueous.water ?? [], aqueous.electron ?? [], aqueous.solutes]
          .flat()
          .map((one) => this.describe(one, "solute")),
        ...surfaces.flatMap(({ model, sites }) =>
          sites.flatMap(({ name, species }) =>
            species.map((one) => this.describe(one, model === "cexch" ? "exchange" : "surface", name)),
          ),
        ),
      ].map((facts) => [facts.name, facts]),
    );
    return this.facts;
  }

  private describe(species: Species, kind: SpeciesState["kind"], site?: string): SpeciesFacts {
    const { database } = this;
    const { name, charge } = species;
    const entry = { solute: database.solutes, exchange: database.exchange, surface: database.surface }[kind].get(name);
    const states = entry ? valenceStatesOf(database, entry) : new Map<string, number>();
    const elements = elementsOf(entry?.options.moleBalance ?? name) ?? new Map();
    return { species, name, kind, charge, site, states, elements };
  }
}
