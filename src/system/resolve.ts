// From a spec to its species, phases, surfaces and kinetic reactions in one basis.

import { Faults, type Location } from "../problem/errors.js";
import type { SoluteSpec, SurfaceSpec, SystemSpec } from "../problem/system-spec.js";
import { activityInput, gammaLaw, UNIT_GAMMA } from "./activity-models.js";
import { alkalinities } from "./alkalinity.js";
import type { Basis } from "./basis.js";
import { checkCarriedIons, withCarrier } from "./carriers.js";
import type { CatalogEntry } from "./catalog.js";
import { resolveDiffuseLayer } from "./diffuse-layer.js";
import { binaryParameters } from "./gas-pairs.js";
import { resolveKinetics } from "./kinetics.js";
import { Network } from "./network.js";
import { equilibriumPhases } from "./phases.js";
import { distributed, planeCharges, type RootedSite } from "./sites.js";
import type { KineticReaction, MassAction, ResolvedSystem, Site, Species, Surface } from "./types.js";

export interface NamedSpecies {
  readonly name: string;
  readonly at?: Location;
}

export type Contents = Pick<
  ResolvedSystem,
  "components" | "basis" | "aqueous" | "surfaces" | "minerals" | "phases" | "gases" | "kinetics" | "species"
>;

const perThousand = (value = Number.NaN): number => value / 1000;

/** As in PHREEQC, a law whose first parameter is 0 is not given, and the constants of an LLNL table go with no volumes. */
function volumeLaw({ vm, millero }: SoluteSpec, { aqueous: { llnl } }: SystemSpec): Species["volume"] {
  if (llnl && !llnl.followsWater) return undefined;
  if (vm?.[0]) return { law: "appelo", parameters: vm.slice(0, 10) };
  return millero?.[0] ? { law: "millero", parameters: millero.slice(0, 6) } : undefined;
}

/** Makes each entry's species, once. */
class SpeciesMaker {
  private readonly made = new Map<CatalogEntry, Species>();

  constructor(
    private readonly spec: SystemSpec,
    private readonly network: Network,
    private readonly basis: Basis,
  ) {}

  readonly of = (entry: CatalogEntry): Species => this.made.get(entry) as Species;

  aqueous(): Species[] {
    const { catalog } = this.network;
    const alkalinity = alkalinities(catalog, (proton) => this.network.basis([proton]));
    return catalog.aqueous.map((entry) =>
      this.make(entry, {
        gamma: entry.kind === "solute" ? gammaLaw(entry.spec, this.spec) : UNIT_GAMMA,
        alkalinity: alkalinity(entry),
        diffusivity: entry.spec.diffusivity && { ...entry.spec.diffusivity },
        viscosity: entry.spec.viscosity && { ...entry.spec.viscosity },
        molarMass: perThousand(entry.spec.molarMass),
        volume: entry.kind === "solute" ? volumeLaw(entry.spec, this.spec) : undefined,
      }),
    );
  }

  minerals(): Species[] {
    return (this.spec.minerals ?? []).map(({ molarMass, molarVolume = Number.NaN }, m) =>
      this.make(this.network.catalog.minerals[m], {
        molarMass: perThousand(molarMass),
        molarVolume: molarVolume / 1e6,
      }),
    );
  }

  gases(): Species[] {
    const pairs = binaryParameters(this.spec, this.network.catalog);
    return (this.spec.gases ?? []).map(({ molarMass, molarVolume = Number.NaN, critical }, g) =>
      this.make(this.network.catalog.gases[g], {
        molarMass: perThousand(molarMass),
        molarVolume: molarVolume / 1e6,
        critical: critical && { ...critical },
        pairs: pairs[g],
      }),
    );
  }

  surface(surface: SurfaceSpec): Surface {
    const { name, model, innerCapacitance = Number.NaN, outerCapacitance = Number.NaN } = surface;
    const activity =
      model === "cexch" || model === "cdmusic" || this.spec.conventions === "phreeqc" ? "fraction" : "molality";
    const sites = this.network.sites.filter((site) => site.surface === surface).map((site) => this.site(site));
    const diffuseLayer = resolveDiffuseLayer(surface, this.network.catalog.aqueous, this.spec.conventions);
    return { name, model, activity, innerCapacitance, outerCapacitance, sites, ...(diffuseLayer && { diffuseLayer }) };
  }

  private site(site: RootedSite): Site {
    const exchanger = site.surface.model === "cexch";
    const species = site.members
      .filter((entry) => !exchanger || entry !== site.root)
      .map((entry) => {
        const gamma = exchanger && entry.spec.gamma ? { ...entry.spec.gamma } : UNIT_GAMMA;
        const charges =
          site.surface.model === "cdmusic"
            ? distributed(entry, this.massAction(entry), this.basis.primaries)
            : { planeCharges: planeCharges(site, entry) };
        const ions = exchanger ? [...this.network.ionsHeld(entry)] : [];
        return this.make(entry, { gamma, ...charges, ions: ions.map(([ion, count]) => [this.of(ion), count]) });
      });
    return { name: site.name, index: this.basis.primaries.indexOf(site.root), species };
  }

  private massAction(entry: CatalogEntry): MassAction {
    const row = this.basis.row(entry);
    const terms = entry.definition?.moleBalance;
    const composition = terms && this.basis.combine({ terms, lnK: [] }).composition;
    const differs = composition?.some((held, j) => held !== row.composition[j]);
    return composition && differs ? { composition, exponents: row.composition, lnK: row.lnK } : row;
  }

  private make<Extra extends Partial<Species>>(entry: CatalogEntry, extra: Extra): Species & Extra {
    const { name, kind, charge, at } = entry;
    const defaults = { gamma: UNIT_GAMMA, alkalinity: 0, molarMass: Number.NaN, molarVolume: Number.NaN };
    const species = { name, kind, charge, at, ...this.massAction(entry), ...defaults, ...extra };
    this.made.set(entry, species);
    return species;
  }
}

function kineticReactions(
  network: Network,
  basis: Basis,
  species: (entry: CatalogEntry) => Species,
): KineticReaction[] {
  const faults = new Faults();
  const reactions = network.kinetics.flatMap((definition) => {
    const reaction = faults.attempt(() => resolveKinetics(definition, { catalog: network.catalog, basis, species }));
    if (reaction?.composition.some((value, j) => value !== 0 && basis.primaries[j].kind === "sorbed")) {
      const detail = `The reaction "${reaction.name}" does not conserve sites. Check its coefficients.`;
      faults.add("UNBALANCED_REACTION", detail, definition.spec.at);
    }
    return reaction ?? [];
  });
  faults.throwIfAny();
  return reactions;
}

/** Throws every fault of the spec at once. */
export function resolveContents(spec: SystemSpec, named: readonly NamedSpecies[]): Contents {
  const faults = new Faults();
  const network = new Network(spec, faults);
  const { catalog } = network;
  const wanted = [...(spec.primary ?? []).map((name) => ({ name, at: spec.at })), ...named];
  const preferred = wanted.flatMap(({ name, at }) => faults.attempt(() => catalog.dissolved.get(name, at)) ?? []);
  const phases = equilibriumPhases(spec, catalog, faults);
  const { model, llnl } = spec.aqueous;
  const ions = catalog.aqueous.filter((entry) => entry.kind === "solute");
  const parameters = activityInput(spec).resolve?.(spec, ions, faults);
  faults.throwIfAny();

  const basis = network.basis(preferred);
  const maker = new SpeciesMaker(spec, network, basis);
  const dissolved = maker.aqueous();
  const [water, electron, solutes] = ["water", "electron", "solute"].map((kind) =>
    dissolved.filter((species) => species.kind === kind),
  );
  const proton = catalog.proton && maker.of(catalog.proton);
  const surfaces = (spec.surfaces ?? []).map((surface) => maker.surface(surface));
  const sorbed = surfaces.flatMap((surface) => surface.sites.flatMap((site) => site.species));
  const [minerals, gases] = [maker.minerals(), maker.gases()];
  const components = basis.primaries
    .filter(({ kind }) => kind === "solute" || kind === "electron")
    .map((entry) => entry.name);
  const solids = {
    components,
    minerals,
    phases: phases.map((phase) => ({ ...phase, members: phase.members.map(maker.of) })),
    kinetics: kineticReactions(network, basis, maker.of),
    species: [...water, ...electron, ...solutes, ...sorbed, ...minerals, ...gases],
  };
  const carried = surfaces.map((surface, s) => withCarrier(surface, spec.surfaces?.[s].carrier, solids));
  checkCarriedIons(carried, spec.surfaces ?? [], solids);
  return {
    ...solids,
    basis: [...components, catalog.water.name, ...network.sites.map((site) => site.name)],
    aqueous: {
      model,
      solutes,
      water: water[0],
      electron: electron[0],
      proton,
      ...parameters,
      llnl: structuredClone(llnl),
    },
    surfaces: carried,
    gases,
  };
}
