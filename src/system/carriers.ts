// Surfaces whose sites and area are in proportion to a mineral's amount.
import { InputError, type Located } from "../problem/errors.js";
import type { CarriedSiteSpec, CarrierSpec } from "../problem/input/carrier.js";
import { NameIndex } from "../problem/names.js";
import { SpeciesIndex } from "./names.js";
import type { CarriedSite, MassAction, ResolvedSystem, Site, Species, Surface } from "./types.js";

type Solids = Pick<ResolvedSystem, "components" | "minerals" | "phases" | "kinetics" | "species">;

const ROUNDOFF = 1e-9;

const refusal = (detail: string, { at }: Located): InputError => new InputError("BAD_CARRIER", detail, at);

/** The sites by their own names, and by those of their species. */
export function siteIndex(sites: readonly Site[]): NameIndex<{ name: string; site: Site; species?: Species }> {
  const ofSpecies = sites.flatMap((site) => site.species.map((species) => ({ name: species.name, site, species })));
  return new NameIndex([...sites.map((site) => ({ name: site.name, site })), ...ofSpecies], "a site");
}

function carriedSite(surface: Surface, spec: CarriedSiteSpec, solvent: number): CarriedSite {
  const { site, species: named } = siteIndex(surface.sites).get(spec.name, spec.at);
  const isReference = ({ composition }: Species): boolean => composition.every((n, b) => !n || b === site.index);
  const species = named ?? site.species.find(({ name }) => name === spec.name) ?? site.species.find(isReference);
  if (!species || Math.abs(species.charge) > ROUNDOFF) {
    const neutral = site.species.find(({ charge }) => Math.abs(charge) <= ROUNDOFF);
    const remedy = neutral
      ? `Name an uncharged species, such as "${neutral.name}".`
      : "Give the sites in a set instead.";
    throw refusal(`"${spec.name}" is charged, so it cannot come and go with a mineral. ${remedy}`, spec);
  }
  const { composition } = species;
  return {
    site,
    perMole: spec.perMole,
    ions: composition.slice(0, solvent + 1).map((n) => n / composition[site.index]),
  };
}

/** What a mole of a mineral gives the water and the sorbed species together: its formula, less the ions of its sites. */
export function netComposition(surfaces: readonly Surface[], { composition }: MassAction, mineral?: Species): number[] {
  const sites = surfaces.flatMap(({ carrier }) => (carrier && carrier.mineral === mineral ? carrier.sites : []));
  return composition.map((n, b) => sites.reduce((rest, { perMole, ions }) => rest - perMole * (ions[b] ?? 0), n));
}

export function withCarrier(surface: Surface, spec: CarrierSpec | undefined, solids: Solids): Surface {
  if (!spec) return surface;
  const { components, minerals, phases, kinetics } = solids;
  const mineral = new SpeciesIndex(minerals, "a mineral of the system", "UNKNOWN_PHASE").get(spec.mineral, spec.at);
  const isPure = phases.some(({ members }) => members.length === 1 && members[0] === mineral);
  if (!isPure && !kinetics.some((reaction) => reaction.mineral === mineral))
    throw refusal(`"${mineral.name}" is inert or an end member, so it cannot carry sites. Name a pure mineral.`, spec);
  if (spec.area === undefined && surface.model !== "cexch" && surface.model !== "none")
    throw refusal(
      `The ${surface.model} surface "${surface.name}" needs an area. Give its carrier one, in m²/mol.`,
      spec,
    );
  const sites = spec.sites.map((site) => carriedSite(surface, site, components.length));
  const repeated = sites.findIndex(({ site }, k) => sites.findIndex((other) => other.site === site) < k);
  if (repeated >= 0) throw refusal(`The site "${sites[repeated].site.name}" is given twice. Remove one.`, spec);
  return { ...surface, carrier: { mineral, area: spec.area ?? 0, sites } };
}

/** Refuses sites that would take away more of an element than their mineral's formula has. */
export function checkCarriedIons(surfaces: readonly Surface[], specs: readonly Located[], solids: Solids): void {
  for (const [s, { carrier }] of surfaces.entries()) {
    if (!carrier) continue;
    const net = netComposition(surfaces, carrier.mineral, carrier.mineral);
    const isElement = (c: number): boolean => solids.species.every(({ composition }) => composition[c] >= 0);
    const lacking = solids.components.find((_, c) => net[c] < -ROUNDOFF && isElement(c));
    if (!lacking) continue;
    const cause = `The sites hold more ${lacking} than the formula of "${carrier.mineral.name}", which must include it.`;
    throw refusal(`${cause} Give fewer sites, or name the species of an ion that the mineral has.`, specs[s]);
  }
}
