// Every result column, defined once: for CSV files, for `get` and for plots.
import { ABSENT_BELOW, ReactionRow } from "../../assembly/layout.js";
import { type Form, form, rowAt } from "../compile/image.js";
import type { CompiledPlan } from "../compile/plan.js";
import type { StateLayout } from "../compile/state-layout.js";
import { electrostatics } from "../compile/surfaces.js";
import { WATER_MOLAR_MASS } from "../problem/constants.js";
import { InputError, type Location, suggest } from "../problem/errors.js";
import { NameIndex } from "../problem/names.js";
import { contentUnit } from "../problem/units.js";
import { solidFields } from "../state/minerals.js";
import type { SorbedSpecies, Species } from "../system/types.js";
import { splitColumn } from "./column-labels.js";

/** What a quantity can see of one node. */
export interface Reading {
  /** The value of the quantity's own form `k`. */
  form(k: number): number;
  field(index: number): number;
  readonly iterations: number;
}

/** The kernel evaluates the `forms`; `value` finishes the sum. A quantity without forms exists in a dry node too. */
export interface Quantity {
  readonly forms: readonly Form[];
  value(node: Reading): number;
}

const NOTHING: Quantity = { forms: [], value: () => Number.NaN };

function ofForm(terms: Form, finish: (value: number) => number = (value) => value): Quantity {
  return { forms: [terms], value: (node) => finish(node.form(0)) };
}

function ofFields(value: (node: Reading) => number): Quantity {
  return { forms: [], value };
}

function scaledBy({ forms, value }: Quantity, factor: (node: Reading) => number): Quantity {
  return { forms, value: (node) => value(node) * factor(node) };
}

/** log₁₀ of an activity, which does not exist if it holds an absent component. */
function log10(lnActivity: number): number {
  return Math.abs(lnActivity) < -ABSENT_BELOW ? lnActivity / Math.LN10 : Number.NaN;
}

export class Quantities {
  private readonly layout: StateLayout;
  private readonly known = new Map<string, Quantity>();
  private readonly plain: Record<string, () => Quantity> = {
    pH: () => this.negativeLog(this.layout.system.aqueous.proton),
    pe: () => this.negativeLog(this.layout.system.aqueous.electron),
    temp: () => ofFields((node) => node.field(this.layout.temperature)),
    ionic_strength: () => this.perKilogram(ofForm(this.sum(({ charge }) => 0.5 * charge * charge))),
    water_activity: () =>
      this.layout.system.aqueous.water ? this.activity(this.layout.system.aqueous.water) : NOTHING,
    water_mass: () => ofFields((node) => this.waterMass(node)),
    alkalinity: () =>
      this.layout.system.aqueous.proton ? this.perKilogram(ofForm(this.sum(({ alkalinity }) => alkalinity))) : NOTHING,
    charge_balance: () => ({
      forms: [this.sum(({ charge }) => charge), this.sum(({ charge }) => Math.abs(charge))],
      value: (node) => (100 * node.form(0)) / node.form(1),
    }),
    porosity: () => ofFields((node) => node.field(this.layout.porosity)),
    water_produced: () => ofFields((node) => node.field(this.layout.waterProduced)),
    iterations: () => ofFields((node) => node.iterations),
  };
  private readonly bySpecies: Record<string, (name: string, at?: Location) => Quantity> = {
    "total:": (name, at) => this.total(this.find(name, ["solute", "electron", "water"], at), at),
    "conc:": (name, at) => this.molality(this.find(name, undefined, at)),
    "activity:": (name, at) => this.activity(this.find(name, undefined, at)),
    "moles:": (name, at) => this.moles(this.solidFirst(name, at)),
    "si:": (name, at) => ofForm(this.plan.draft.lnActivity(this.find(name, ["mineral", "gas"], at)), log10),
    "pressure:": (name, at) => this.activity(this.find(name, ["gas"], at)),
    "rate:": (name, at) => this.ofReaction(name, ReactionRow.Rate, at),
    "area:": (name, at) => this.perVolume(this.ofReaction(name, ReactionRow.Area, at), 1),
    "volfrac:": (name, at) => {
      const mineral = this.find(name, ["mineral"], at);
      return this.perVolume(this.moles(mineral), mineral.molarVolume);
    },
  };

  constructor(private readonly plan: CompiledPlan) {
    this.layout = plan.draft.layout;
  }

  /** A column by name. `total:` and `conc:` may end in another unit, as in `conc:Ca+2 (mg/kgw)`. */
  get(column: string, at?: Location): Quantity {
    const quantity = this.known.get(column) ?? this.parse(column, at);
    this.known.set(column, quantity);
    return quantity;
  }

  private parse(column: string, at?: Location): Quantity {
    if (typeof column !== "string") throw new InputError("BAD_ARGUMENT", 'A column is named by text, such as "pH".');
    const { quantity, species, unit } = splitColumn(column);
    const names = [...Object.keys(this.plain), ...Object.keys(this.bySpecies)];
    const name = names.find((known) => known.toLowerCase() === quantity.toLowerCase());
    if (!name)
      throw new InputError("UNKNOWN_COLUMN", `"${column}" is not a result column. ${suggest(quantity, names)}`, at);
    if (name in this.plain) return this.plain[name]();
    const molal = this.bySpecies[name](species, at);
    return unit ? this.converted(molal, this.find(species, undefined, at), unit, at) : molal;
  }

  private converted(molal: Quantity, species: Species, unit: string, at?: Location): Quantity {
    const target = contentUnit(unit, ["mol", "g", "m3"], at);
    const perMole = { mol: 1, g: 1000 * species.molarMass, m3: species.molarVolume }[target.unit];
    if (Number.isNaN(perMole)) {
      const cause = `"${species.name}" has no molar ${target.unit === "g" ? "mass" : "volume"}, which ${unit} needs.`;
      throw new InputError("MISSING_PROPERTY", `${cause} Give it one, or ask for moles.`, at);
    }
    const { volume } = this.layout;
    return scaledBy(
      molal,
      (node) => (perMole / target.value) * (target.per === "m3" ? this.waterMass(node) / node.field(volume) : 1),
    );
  }

  private find(name: string, kinds?: readonly Species["kind"][], at?: Location): Species {
    return this.layout.system.find(name, kinds, at);
  }

  /** Where a solute and a mineral share a name, `moles:` means the mineral. */
  private solidFirst(name: string, at?: Location): Species {
    const { minerals, gases } = this.layout.system;
    return [...minerals, ...gases].find((solid) => solid.name === name) ?? this.find(name, undefined, at);
  }

  private waterMass(node: Reading): number {
    return node.field(this.layout.water) * Math.exp(node.field(this.layout.lnWater));
  }

  /** From per kg of a host's water to per kg of all that there is, which differ where water is carried. */
  private perKilogram(quantity: Quantity): Quantity {
    return this.layout.system.hydrated
      ? scaledBy(quantity, (node) => Math.exp(-node.field(this.layout.lnWater)))
      : quantity;
  }

  private sum(weight: (solute: Species) => number): Form {
    return form(
      this.layout.system.aqueous.solutes.map((solute) => [this.plan.amounts.get(solute) ?? 0, weight(solute)]),
    );
  }

  private negativeLog(species?: Species): Quantity {
    return species ? ofForm(this.plan.draft.lnActivity(species), (lnActivity) => -log10(lnActivity)) : NOTHING;
  }

  private activity(species: Species): Quantity {
    const { draft, amounts } = this.plan;
    const surface = draft.system.surfaces.find(({ sites }) =>
      sites.some((site) => site.species.includes(species as SorbedSpecies)),
    );
    if (surface && !amounts.has(species)) return ofFields(() => 0);
    const potential = surface ? electrostatics(draft, surface, species as SorbedSpecies) : [];
    return ofForm(form(draft.lnActivity(species), potential), Math.exp);
  }

  /** A species that is not primary may stand for the one component, besides the proton, that it is made of. */
  private total(species: Species, at?: Location): Quantity {
    const { system, mobile, solvent } = this.layout;
    if (species.kind === "water")
      return this.perKilogram(ofFields((node) => 1 / WATER_MOLAR_MASS + node.field(mobile + solvent)));
    const own = system.components.indexOf(species.name);
    const parts = system.components.flatMap((name, c) =>
      species.composition[c] && name !== system.aqueous.proton?.name ? [c] : [],
    );
    if (own < 0 && parts.length !== 1) {
      const cause = `"${species.name}" is not a component, so it has no total.`;
      throw new InputError("NOT_A_COMPONENT", `${cause} The components are ${system.components.join(", ")}.`, at);
    }
    const c = own < 0 ? parts[0] : own;
    return this.perKilogram(ofFields((node) => node.field(mobile + c) / species.composition[c]));
  }

  private molality(species: Species): Quantity {
    const row = this.plan.amounts.get(species);
    if (row) return this.perKilogram(ofForm(form([[row, 1]])));
    if (species.kind === "water") return ofFields(() => 1 / WATER_MOLAR_MASS);
    return scaledBy(this.solidMoles(species), (node) => 1 / (this.waterMass(node) || Number.NaN));
  }

  private moles(species: Species): Quantity {
    if (species.kind === "mineral" || species.kind === "gas") return this.solidMoles(species);
    return scaledBy(this.molality(species), (node) => this.waterMass(node));
  }

  private solidMoles(species: Species): Quantity {
    const fields = solidFields(this.layout, species);
    return ofFields((node) => fields.reduce((sum, [field, sign]) => sum + sign * node.field(field), 0));
  }

  private perVolume(quantity: Quantity, factor: number): Quantity {
    return scaledBy(quantity, (node) => factor / node.field(this.layout.volume));
  }

  private ofReaction(name: string, which: ReactionRow, at?: Location): Quantity {
    const { kinetics } = this.layout.system;
    const rows = this.plan.reactionRows[kinetics.indexOf(new NameIndex(kinetics, "a kinetic reaction").get(name, at))];
    return rows ? ofForm(form([[rowAt(rows, which), 1]])) : NOTHING;
  }
}
