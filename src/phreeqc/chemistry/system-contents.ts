// The species and phases of a drawn system, as results are read by them. Each list is made when it is first needed.
import type { StateLayout } from "../../compile/state-layout.js";
import { lnKSeries } from "../../system/series.js";
import type { ResolvedSystem, Species } from "../../system/types.js";
import type { Database } from "../../thermo/database.js";
import { valenceStatesOf } from "../../thermo/element-totals.js";
import type { DatabaseEntry } from "../../thermo/entry.js";
import { elementsOf } from "../../thermo/formula.js";
import { masterLabel } from "../../thermo/masters.js";
import type { SpeciesState } from "../model/calculation.js";
import { byName } from "../model/order.js";
import { ActivityLaws, Constants } from "./activity-laws.js";
import { WATER } from "./amounts.js";
import type { Elements } from "./elements.js";
import type { Valences } from "./valences.js";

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

export class SystemContents {
  readonly laws: ActivityLaws;
  readonly logKs = new Constants();
  private readonly phases = new Map<string, PhaseFacts | undefined>();
  private readonly holders = new Map<string, Holders>();
  private formable?: readonly PhaseFacts[];
  private sorbedFacts?: readonly SpeciesFacts[];
  private soluteFacts?: readonly SpeciesFacts[];
  private facts?: Map<string, SpeciesFacts>;
  private readonly system: ResolvedSystem;

  constructor(
    private readonly database: Database,
    private readonly elements: Elements,
    private readonly valences: Valences,
    layout: StateLayout,
  ) {
    this.system = layout.system;
    this.laws = new ActivityLaws(layout.variables);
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
