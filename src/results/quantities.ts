// The quantities of one plan from which result columns are built: activities, molalities, amounts and their sums.

import type { ReactionRow } from "../../assembly/kinetics/records.js";
import { ABSENT_BELOW } from "../../assembly/layout.js";
import type { ScalarKey } from "../compile/fields.js";
import { type Form, form, rowAt } from "../compile/image.js";
import type { CompiledPlan } from "../compile/plan.js";
import type { StateLayout } from "../compile/state-layout.js";
import { electrostatics } from "../compile/surfaces.js";
import { WATER_MOLAR_MASS } from "../problem/constants.js";
import { InputError, type Location } from "../problem/errors.js";
import { NameIndex } from "../problem/names.js";
import type { ElementSpec } from "../problem/redox-spec.js";
import { contentUnit } from "../problem/units.js";
import type { Engine } from "../runtime/engine.js";
import { molarMassOf } from "../state/liquid.js";
import { mineralsWithVolumes, solidFields } from "../state/minerals.js";
import { SolutionProperties } from "../state/solution-properties.js";
import { SpeciesIndex } from "../system/names.js";
import type { AqueousPhase, SorbedSpecies, Species } from "../system/types.js";
import { derived, NOTHING, ofFields, ofForm, type Quantity, type Reading, scaledBy } from "./quantity.js";

/** log₁₀ of an activity, which does not exist if it holds an absent component. */
function log10(lnActivity: number): number {
  return Math.abs(lnActivity) < -ABSENT_BELOW ? lnActivity / Math.LN10 : Number.NaN;
}

const DISSOLVED: readonly Species["kind"][] = ["solute", "electron", "water"];

export class Quantities {
  readonly layout: StateLayout;
  readonly aqueous: AqueousPhase;

  constructor(
    private readonly plan: CompiledPlan,
    private readonly engine: Engine,
  ) {
    this.layout = plan.draft.layout;
    this.aqueous = this.layout.system.aqueous;
  }

  /** A scalar field of the registry. */
  field(key: ScalarKey): Quantity {
    const index = this.layout[key];
    return index < 0 ? NOTHING : ofFields((node) => node.field(index));
  }

  /** The atm that act on a node, which its gas or its steam may raise above those that it was given. */
  pressure(): Quantity {
    const acting = this.plan.draft.pressure.rows?.acting;
    if (acting) return ofForm(form([[acting, 1]]));
    return this.layout.pressure < 0 ? ofFields(() => 1) : this.field("pressure");
  }

  /** A species' molality in another unit, such as mg/kgw. */
  converted(
    molal: Quantity,
    species: Pick<Species, "name" | "molarMass" | "molarVolume">,
    unit: string,
    at?: Location,
  ): Quantity {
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

  find(name: string, kinds?: readonly Species["kind"][], at?: Location): Species {
    return this.layout.system.find(name, kinds, at);
  }

  /** Where a solute and a mineral share a name, `moles:` means the mineral. */
  findSolidFirst(name: string, at?: Location): Species {
    const { minerals, gases } = this.layout.system;
    return [...minerals, ...gases].find((solid) => solid.name === name) ?? this.find(name, undefined, at);
  }

  waterMass(node: Reading): number {
    return node.field(this.layout.water) * Math.exp(node.field(this.layout.lnWater));
  }

  /** Refers a quantity to all of a node's water, which is more than its `water` field where water is carried. */
  private perKilogram(quantity: Quantity): Quantity {
    return this.layout.system.hydrated
      ? scaledBy(quantity, (node) => Math.exp(-node.field(this.layout.lnWater)))
      : quantity;
  }

  /** Σ weight × molality over the solutes. */
  soluteSum(weight: (solute: Species) => number): Quantity {
    return this.perKilogram(ofForm(this.soluteForm(weight)));
  }

  /** kg of solutes per kg of liquid. */
  saltFraction(): Quantity {
    const perKilogramOfWater = this.soluteSum((solute) => molarMassOf(solute, this.layout.system));
    return derived(perKilogramOfWater, (mass) => mass / (1 + mass));
  }

  /** A function of the solution's density, viscosity or conductance, which take the molality of every solute. */
  ofProperties(law: (properties: SolutionProperties, node: Reading) => number): Quantity {
    const { layout, plan } = this;
    const forms = this.aqueous.solutes.map((solute) => form([[plan.amounts.get(solute) ?? 0, 1]]));
    const acting = plan.draft.pressure.rows?.acting;
    const value = (node: Reading): number => {
      const scale = layout.system.hydrated ? Math.exp(-node.field(layout.lnWater)) : 1;
      const molalities = forms.map((_, k) => scale * node.form(k));
      if (molalities.some(Number.isNaN)) return Number.NaN;
      const atm = acting ? node.form(forms.length) : layout.pressure < 0 ? 1 : node.field(layout.pressure);
      return law(new SolutionProperties(this.engine, node.field(layout.temperature), atm, molalities), node);
    };
    return { forms: acting ? [...forms, form([[acting, 1]])] : forms, value };
  }

  /** Σ weight × amount over the solutes, per kg of the node's `water` field. */
  soluteForm(weight: (solute: Species) => number): Form {
    return form(
      this.layout.system.aqueous.solutes.map((solute) => [this.plan.amounts.get(solute) ?? 0, weight(solute)]),
    );
  }

  /** log₁₀ of an activity. For a mineral, that is its saturation index. */
  logActivity(species: Species): Quantity {
    return ofForm(this.plan.draft.lnActivity(species), log10);
  }

  negativeLog(species?: Species): Quantity {
    return species ? ofForm(this.plan.draft.lnActivity(species), (lnActivity) => -log10(lnActivity)) : NOTHING;
  }

  activity(species: Species): Quantity {
    const { draft, amounts } = this.plan;
    const surface = draft.system.surfaces.find(({ sites }) =>
      sites.some((site) => site.species.includes(species as SorbedSpecies)),
    );
    if (surface && !amounts.has(species)) return ofFields(() => 0);
    const potential = surface ? electrostatics(draft, surface, species as SorbedSpecies) : [];
    return ofForm(form(draft.lnActivity(species), potential), Math.exp);
  }

  /** A species that is not primary may stand for the one component, besides the proton, that it is made of. */
  private componentOf(species: Species): number | undefined {
    const { components, aqueous } = this.layout.system;
    const own = components.indexOf(species.name);
    const parts = components.flatMap((name, c) => (species.composition[c] && name !== aqueous.proton?.name ? [c] : []));
    if (own >= 0) return own;
    return parts.length === 1 ? parts[0] : undefined;
  }

  /** The element or valence state that `total:` means by a name. A species that has a total comes first. */
  element(name: string, at?: Location): ElementSpec | undefined {
    const { elements = [], species } = this.layout.system;
    const element = new NameIndex(elements, "an element").find(name.replace("(+", "("), at);
    if (!element) return undefined;
    const dissolved = species.filter(({ kind }) => DISSOLVED.includes(kind));
    const namesake = new SpeciesIndex(dissolved, "a species").find(name, at);
    return namesake && this.componentOf(namesake) !== undefined ? undefined : element;
  }

  /** The dissolved total of a component, an element or a valence state. */
  total(name: string, at?: Location): Quantity {
    const { system, mobile, solvent } = this.layout;
    const holders = this.element(name, at)?.holders;
    if (holders) return this.soluteSum((solute) => holders.find((one) => one.name === solute.name)?.moles ?? 0);
    const species = this.find(name, DISSOLVED, at);
    if (species.kind === "water")
      return this.perKilogram(ofFields((node) => 1 / WATER_MOLAR_MASS + node.field(mobile + solvent)));
    const c = this.componentOf(species);
    if (c === undefined) {
      const cause = `"${species.name}" is not a component, so it has no total.`;
      throw new InputError("NOT_A_COMPONENT", `${cause} The components are ${system.components.join(", ")}.`, at);
    }
    return this.perKilogram(ofFields((node) => node.field(mobile + c) / species.composition[c]));
  }

  molality(species: Species): Quantity {
    const row = this.plan.amounts.get(species);
    if (row) return this.perKilogram(ofForm(form([[row, 1]])));
    if (species.kind === "water") return ofFields(() => 1 / WATER_MOLAR_MASS);
    return scaledBy(this.solidMoles(species), (node) => 1 / (this.waterMass(node) || Number.NaN));
  }

  moles(species: Species): Quantity {
    if (species.kind === "mineral" || species.kind === "gas") return this.solidMoles(species);
    return scaledBy(this.molality(species), (node) => this.waterMass(node));
  }

  private solidMoles(species: Species): Quantity {
    const fields = solidFields(this.layout, species);
    return ofFields((node) => fields.reduce((sum, [field, sign]) => sum + sign * node.field(field), 0));
  }

  volumeFraction(mineral: Species): Quantity {
    return this.perVolume(this.solidMoles(mineral), mineral.molarVolume);
  }

  /** m³ of reactive minerals per m³ of medium. */
  mineralVolume(): Quantity {
    const fractions = mineralsWithVolumes(this.layout.system).map((mineral) => this.volumeFraction(mineral));
    return ofFields((node) => fractions.reduce((sum, { value }) => sum + (value(node) || 0), 0));
  }

  perVolume(quantity: Quantity, factor = 1): Quantity {
    return scaledBy(quantity, (node) => factor / node.field(this.layout.volume));
  }

  ofReaction(name: string, which: ReactionRow, at?: Location): Quantity {
    const { kinetics } = this.layout.system;
    const rows = this.plan.reactionRows[kinetics.indexOf(new NameIndex(kinetics, "a kinetic reaction").get(name, at))];
    return rows ? ofForm(form([[rowAt(rows, which), 1]])) : NOTHING;
  }
}
