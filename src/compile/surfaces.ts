// Sorbed species and their potentials. With u = −Fψ/RT as a further ln activity, a plane's charge is one more balance:
// a capacitor adds a term linear in u, and a diffuse layer two exponentials, so the problem stays convex.
import { Capacitor, Logarithm, Mode, Plan } from "../../assembly/layout.js";
import type { Site, SorbedSpecies, Surface } from "../system/types.js";
import type { GammaClasses } from "./aqueous.js";
import type { Draft } from "./draft.js";
import { type Form, form, type Row, type Slots } from "./image.js";
import type { Exponential, Gamma } from "./species.js";

const hasDiffuseLayer = ({ model }: Surface): boolean => model === "dl" || model === "tl";

function potentials(draft: Draft, surface: Surface): Row[] {
  return draft.layout.surfaces.get(surface)?.potentials.map((field) => draft.field(field)) ?? [];
}

function onPlanes(draft: Draft, surface: Surface, charges: readonly number[]): Form {
  return form(potentials(draft, surface).map((row, plane) => [row, charges[plane] ?? 0]));
}

/** The Boltzmann term of a species' ln activity. It follows the charge that the ions of its mass action bring. */
export function electrostatics(draft: Draft, surface: Surface, species: SorbedSpecies): Form {
  const { system } = draft;
  const { planeCharges, composition, exponents } = species;
  if (!exponents) return onPlanes(draft, surface, planeCharges);
  const charge = system.components.reduce(
    (sum, name, c) => sum + (exponents[c] - composition[c]) * system.find(name, ["solute", "electron"]).charge,
    planeCharges[0],
  );
  return onPlanes(draft, surface, [charge, planeCharges[1]]);
}

/**
 * In PHREEQC's convention an exchange species of one ion has that ion's γ, by its own law, to the power of the ions that
 * it holds: ½ in Gapon's Ca0.5X. Under Pitzer's model it has the activity coefficients of the dissolved ions themselves.
 */
function exchangeGamma(draft: Draft, classes: GammaClasses, site: Site, species: SorbedSpecies): Gamma | undefined {
  const { aqueous, conventions, components } = draft.system;
  const exponents = species.exponents ?? species.composition;
  if (conventions !== "phreeqc") return classes.of(species.gamma, exponents[site.index]);
  if (!aqueous.pitzer?.exchangeGammas) {
    const [ion, ...others] = components.flatMap((_, c) => (exponents[c] ? [c] : []));
    if (!(exponents[ion] > 0) || others.length) return classes.of(species.gamma, exponents[site.index]);
    const gamma = classes.of(species.gamma, draft.system.find(components[ion], ["solute", "electron"]).charge);
    const power = exponents[ion];
    return gamma && { ...gamma, lnGamma: form([...gamma.lnGamma].map(([row]) => [row, power])), slopeFactor: power };
  }
  const terms = aqueous.solutes.map(({ name }, i): [Row, number] => [
    draft.field(draft.layout.lnGammas[i]),
    exponents[components.indexOf(name)] ?? 0,
  ]);
  return { lnGamma: form(terms) };
}

export class Surfaces {
  private readonly logarithms: Slots[] = [];
  private readonly lnDiffuse: Row;
  private readonly all: readonly Surface[];

  constructor(private readonly draft: Draft) {
    this.all = draft.mode === Mode.Water ? [] : draft.system.surfaces;
    this.lnDiffuse = draft.image.rows();
  }

  /** A water is solved without its surfaces, but their sites are later loaded at the ionic strength that it leaves. */
  get needsStrength(): boolean {
    return this.draft.system.surfaces.some(hasDiffuseLayer);
  }

  /** In the order of `exponentials`. */
  get species(): SorbedSpecies[] {
    return this.all.flatMap(({ sites }) => sites.flatMap(({ species }) => species));
  }

  /** The sorbed species, then the two halves of each diffuse layer's sinh. */
  exponentials(classes: GammaClasses): Exponential[] {
    const sorbed = this.all.flatMap((surface) => surface.sites.flatMap((site) => this.onSite(classes, surface, site)));
    return [...sorbed, ...this.diffuse.flatMap((surface) => this.diffuseLayer(surface))];
  }

  /** Adds the potentials and the capacitors between them. */
  write(): void {
    const { draft } = this;
    const capacitors = this.all.flatMap((surface) => {
      const planes = potentials(draft, surface);
      for (const row of planes) draft.equations.convex.push({ row, name: `the charge of ${surface.name}`, limit: 2 });
      const fields = draft.layout.surfaces.get(surface);
      return fields?.capacitances.map((field, k) => this.capacitor(fields.area, field, planes[k], planes[k + 1])) ?? [];
    });
    draft.set({
      [Plan.Capacitors]: draft.image.list(Capacitor.Width, capacitors),
      [Plan.Logarithms]: draft.image.list(Logarithm.Width, this.logarithms),
      [Plan.LnDiffuse]: this.lnDiffuse,
    });
  }

  private get diffuse(): Surface[] {
    return this.all.filter(hasDiffuseLayer);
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
      const offset = fractions ? -Math.log((species.exponents ?? species.composition)[site.index]) : 0;
      return {
        logarithm: form(draft.lnActivity(species, true, offset), electrostatics(draft, surface, species), capacity),
        gamma: surface.model === "cexch" ? exchangeGamma(draft, classes, site, species) : undefined,
        counts: form(draft.onBalances(species.composition), onPlanes(draft, surface, species.planeCharges)),
        part: "sorbed",
        ownMoleBalance: Boolean(species.exponents),
      };
    });
  }

  private diffuseLayer(surface: Surface): Exponential[] {
    const { draft } = this;
    const outermost = potentials(draft, surface).at(-1) ?? draft.zero;
    const scale = form(this.logarithm(draft.layout.surfaces.get(surface)?.area ?? -1), [
      [this.lnDiffuse, 1],
      [draft.field(draft.layout.lnStrength), 0.5],
    ]);
    return [0.5, -0.5].map((half) => {
      const counts = form([[outermost, half]]);
      return { logarithm: form(scale, counts), counts, part: "other" };
    });
  }

  private capacitor(area: number, capacitance: number, inner: Row, outer: Row = this.draft.zero): Slots {
    const { image, equations } = this.draft;
    const [stiffness, charge] = [image.rows(), image.rows()];
    const drop = equations.carry(form([[inner, 1]], [[outer, -1]]), stiffness);
    equations.entry(charge, 1, drop, "other");
    equations.term(stiffness, 1, drop, drop, "other");
    return {
      [Capacitor.Area]: this.draft.field(area),
      [Capacitor.Capacitance]: this.draft.field(capacitance),
      [Capacitor.Inner]: inner,
      [Capacitor.Outer]: outer,
      [Capacitor.Stiffness]: stiffness,
      [Capacitor.Charge]: charge,
    };
  }
}
