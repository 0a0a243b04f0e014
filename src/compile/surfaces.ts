// Sorbed species and their potentials. With u = −Fψ/RT as a further ln activity, a plane's charge is one more balance,
// to which the surface's model adds the countercharge.
import { Logarithm, Mode, Plan } from "../../assembly/layout.js";
import { chargesOnPlanes, type DistributedSpecies } from "../system/sites.js";
import type { Site, SorbedSpecies, Surface } from "../system/types.js";
import type { Draft } from "./draft.js";
import { unit } from "./equations.js";
import { type Form, form, type Row, type Slots } from "./image.js";
import type { GammaClasses } from "./models/gamma-classes.js";
import { activityModel, surfaceModel } from "./models/registry.js";
import type { SurfaceDraft, SurfaceExponential } from "./models/surface-model.js";
import type { Amount, Exponential, Gamma } from "./species.js";

function potentials(draft: Draft, surface: Surface): Row[] {
  return draft.layout.surfaces.get(surface)?.potentials.map((field) => draft.field(field)) ?? [];
}

function onPlanes(draft: Draft, surface: Surface, charges: readonly number[]): Form {
  return form(potentials(draft, surface).map((row, plane) => [row, charges[plane] ?? 0]));
}

/** The Boltzmann term of a species' ln activity. It follows the charge that the ions of its mass action bring. */
export function electrostatics(draft: Draft, surface: Surface, species: DistributedSpecies): Form {
  const { system } = draft;
  const { composition, exponents } = species;
  const planeCharges = chargesOnPlanes(species);
  if (!exponents) return onPlanes(draft, surface, planeCharges);
  if (species.distribution) return onPlanes(draft, surface, species.distribution.inMassAction);
  const charge = system.components.reduce(
    (sum, name, c) => sum + (exponents[c] - composition[c]) * system.find(name, ["solute", "electron"]).charge,
    planeCharges[0],
  );
  return onPlanes(draft, surface, [charge, ...planeCharges.slice(1)]);
}

function exchangeGamma(draft: Draft, classes: GammaClasses, site: Site, species: SorbedSpecies): Gamma | undefined {
  const { system } = draft;
  if (!draft.layout.settings.exchangeGammas) return undefined;
  if (system.conventions === "phreeqc") return activityModel(system).exchangeGamma(draft, classes, site, species);
  return classes.of(species.gamma, (species.exponents ?? species.composition)[site.index]);
}

function addSlope(draft: Draft, { follows, counts, part, ownMoleBalance }: SurfaceExponential, amount: Amount): void {
  if (!follows) return;
  const { equations } = draft;
  const counted = ownMoleBalance ? equations.carry(counts) : { terms: counts, carrier: amount.vector.carrier };
  equations.term(draft.productRow(amount.row, follows.slope), follows.factor, counted, unit(follows.unknown), part);
}

export class Surfaces {
  private readonly logarithms: Slots[] = [];
  private readonly lists = new Map<Plan, { width: number; records: Slots[] }>();
  private readonly lnDiffuse: Row;
  private readonly all: readonly Surface[];
  /** The surfaces that have planes, each with the exponentials that its model adds. */
  private charged: { part: SurfaceDraft; own: SurfaceExponential[] }[] = [];

  constructor(private readonly draft: Draft) {
    this.all = draft.mode === Mode.Water ? [] : draft.system.surfaces;
    this.lnDiffuse = draft.image.rows();
  }

  /** A water is solved without its surfaces, but their sites are later loaded at the ionic strength that it leaves. */
  get needsStrength(): boolean {
    return this.draft.system.surfaces.some((surface) => surfaceModel(surface).needsStrength);
  }

  /** In the order of `exponentials`. */
  get species(): SorbedSpecies[] {
    return this.all.flatMap(({ sites }) => sites.flatMap(({ species }) => species));
  }

  /** The sorbed species, then what each surface's model adds. */
  exponentials(classes: GammaClasses, solutes: readonly Exponential[]): Exponential[] {
    const sorbed = this.all.flatMap((surface) => surface.sites.flatMap((site) => this.onSite(classes, surface, site)));
    this.charged = this.all
      .flatMap((surface) => this.part(surface) ?? [])
      .map((part) => ({ part, own: surfaceModel(part.surface).exponentials?.(part, solutes) ?? [] }));
    return [...sorbed, ...this.charged.flatMap(({ own }) => own)];
  }

  /** Adds the potentials and each model's equations. `amounts` are the solutes', and then those of `exponentials`. */
  write(amounts: readonly Amount[]): void {
    const { draft } = this;
    const solutes = amounts.slice(0, draft.system.aqueous.solutes.length);
    const remaining = amounts.slice(solutes.length + this.species.length);
    for (const { part, own } of this.charged) {
      const name = `the charge of ${part.surface.name}`;
      for (const row of part.potentials) draft.equations.convex.push({ row, name, limit: 2 });
      const ownAmounts = remaining.splice(0, own.length);
      for (const [k, exponential] of own.entries()) addSlope(draft, exponential, ownAmounts[k]);
      surfaceModel(part.surface).addEquations?.(part, ownAmounts, solutes);
    }
    for (const [slot, { width, records }] of this.lists) draft.set({ [slot]: draft.image.list(width, records) });
    draft.set({
      [Plan.Logarithms]: draft.image.list(Logarithm.Width, this.logarithms),
      [Plan.LnDiffuse]: this.lnDiffuse,
    });
  }

  private part(surface: Surface): SurfaceDraft | undefined {
    const { draft, lnDiffuse, lists } = this;
    const fields = draft.layout.surfaces.get(surface);
    if (!fields) return undefined;
    return {
      draft,
      surface,
      fields,
      lnDiffuse,
      potentials: potentials(draft, surface),
      logarithm: (field) => this.logarithm(field),
      addRecord: (slot, width, record) => {
        lists.set(slot, { width, records: [...(lists.get(slot)?.records ?? []), record] });
      },
    };
  }

  /** The row of ln(field per kg of water). */
  private logarithm(field: number): Form {
    const target = this.draft.image.rows();
    this.logarithms.push({ [Logarithm.Source]: this.draft.field(field), [Logarithm.Target]: target });
    return form([[target, 1]]);
  }

  private onSite(classes: GammaClasses, surface: Surface, site: Site): Exponential[] {
    const { draft } = this;
    const fractions = surface.activity === "fraction";
    const capacity = fractions ? this.logarithm(draft.layout.held + site.index) : draft.perWater;
    return site.species.map((species) => {
      const offset =
        fractions && !surfaceModel(surface).hasMoleFractions
          ? -Math.log((species.exponents ?? species.composition)[site.index])
          : 0;
      return {
        logarithm: form(draft.lnActivity(species, true, offset), electrostatics(draft, surface, species), capacity),
        gamma: surfaceModel(surface).hasGamma ? exchangeGamma(draft, classes, site, species) : undefined,
        counts: form(draft.onBalances(species.composition), onPlanes(draft, surface, chargesOnPlanes(species))),
        part: "sorbed",
        ownMoleBalance: Boolean(species.exponents),
      };
    });
  }
}
