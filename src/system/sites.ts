// What the reactions say about each site: its reference species, its charges and, for an exchanger, the bare site.
import type { Faults } from "../problem/errors.js";
import { type CatalogEntry, isDissolved, type SiteEntry, type SorbedEntry } from "./catalog.js";
import { netCharge } from "./definitions.js";
import { spells } from "./names.js";
import { toSeries } from "./series.js";
import type { MassAction, SorbedSpecies, Species } from "./types.js";

export interface RootedSite extends SiteEntry {
  readonly name: string;
  /** The site's entry in the basis. */
  readonly root: CatalogEntry;
}

const close = (a: number, b: number): boolean => Math.abs(a - b) < 1e-3;

/** The one species of a site that has no reaction. */
function findReference({ members, surface, spec }: SiteEntry, faults: Faults): SorbedEntry | undefined {
  const free = members.filter((entry) => !entry.definition && !entry.faulty);
  const reference = free.find((entry) => entry.spec.primary) ?? free[0];
  if (!reference) {
    const detail = `A site of "${surface.name}" needs one species without a reaction, in whose terms the others are written.`;
    faults.add("NO_PRIMARY_SITE", detail, spec.at ?? surface.at);
  }
  for (const { name, at } of free.filter((entry) => entry !== reference)) {
    faults.add("MISSING_REACTION", `"${name}" has no reaction. Add one that forms it from "${reference.name}".`, at);
  }
  return reference;
}

/** The dissolved terms of each reaction that is written on `reference`, per mole of it. */
function exchanges(site: SiteEntry, reference: CatalogEntry): { entry: CatalogEntry; coefficient: number }[][] {
  return site.members.flatMap(({ definition }) => {
    const terms = definition?.terms ?? [];
    const moles = terms.find((term) => term.entry === reference)?.coefficient;
    const dissolved = terms.filter((term) => isDissolved(term.entry));
    return moles ? [dissolved.map(({ entry, coefficient }) => ({ entry, coefficient: coefficient / moles }))] : [];
  });
}

/** The ion that `reference` holds: the one that most reactions displace from it, else the one in its name. */
function heldIon(site: SiteEntry, reference: SorbedEntry, solutes: readonly CatalogEntry[]): CatalogEntry | undefined {
  const displaced = exchanges(site, reference).flatMap((terms) => terms.filter((term) => close(term.coefficient, -1)));
  const words = reference.name.toLowerCase().split(/[^a-z\d]+|x\d*/);
  const score = ({ name, charge }: CatalogEntry, votes: number): number => {
    if (charge && !close(Math.abs(charge), reference.spec.exchangeCharge ?? Math.abs(charge))) return 0;
    const named = words.includes(name.toLowerCase().replace(/[+-]+\d*$/, ""));
    return votes + (named && charge ? 1.5 : 0);
  };
  const ranked = solutes.map((ion) => ({
    ion,
    score: score(ion, displaced.filter((term) => term.entry === ion).length),
  }));
  return ranked.filter((choice) => choice.score > 0).sort((a, b) => b.score - a.score)[0]?.ion;
}

/**
 * An exchanger's bare site. The reference species is that already if ions bind to it and displace none, as with
 * PHREEQC's X⁻ and RETRASO's x-. Otherwise it gets the reaction X₂Ca = Ca²⁺ + 2 X⁻, whose constant is arbitrary.
 */
function bareSite(
  site: SiteEntry,
  reference: SorbedEntry,
  solutes: readonly CatalogEntry[],
  faults: Faults,
): CatalogEntry {
  const bound = exchanges(site, reference).map(netCharge);
  if (reference.spec.exchangeCharge === 0 || (bound.length && bound.every((charge) => close(Math.abs(charge), 1)))) {
    reference.charge = reference.spec.charge || -Math.sign(bound.reduce((sum, charge) => sum + charge, 0));
    return reference;
  }
  const ion = heldIon(site, reference, solutes);
  if (!ion) {
    if (site.members.some((entry) => entry.faulty)) return reference;
    const detail =
      `No reaction shows which ion "${reference.name}" holds. Write the site's other species as exchanges for ` +
      "that ion, and give the species as many equivalents (chargecexch) as the ion has charges.";
    faults.add("UNKNOWN_EXCHANGE_ION", detail, reference.at);
    return reference;
  }
  const bare: CatalogEntry = { name: reference.name, kind: "sorbed", charge: -Math.sign(ion.charge) };
  const equivalents = reference.spec.exchangeCharge ?? (Math.abs(ion.charge) || 1);
  const terms = [
    { entry: ion, coefficient: 1 },
    { entry: bare, coefficient: equivalents },
  ];
  reference.definition = { terms, lnK: toSeries(0) };
  return bare;
}

/** Sums a property of a surface complex over its reaction, unless `declared` gives it; `ion` gives a solute's share. */
function sumOverReactions(
  members: readonly SorbedEntry[],
  declared: (entry: SorbedEntry) => number | undefined,
  ion: (entry: CatalogEntry) => number,
): (entry: CatalogEntry) => number {
  const known = new Map<CatalogEntry, number | undefined>(members.map((entry) => [entry, declared(entry)]));
  const sum = (entry: CatalogEntry): number => {
    if (entry.kind !== "sorbed") return ion(entry);
    let value = known.get(entry);
    if (value === undefined) {
      known.set(entry, 0); // Ends a circle of reactions, which is reported elsewhere.
      value = entry.definition?.terms.reduce((total, term) => total + term.coefficient * sum(term.entry), 0) ?? 0;
      known.set(entry, value);
    }
    return value;
  };
  return sum;
}

/** Settles a site's entry in the basis, and the charges that its species leave unsaid. */
export function rootSite(site: SiteEntry, solutes: readonly CatalogEntry[], faults: Faults): RootedSite | undefined {
  const reference = findReference(site, faults);
  if (!reference) return undefined;
  checkDistributions(site, reference, faults);
  const name = site.spec.name ?? reference.name;
  if (site.surface.model === "cexch") return { ...site, name, root: bareSite(site, reference, solutes, faults) };
  const charge = sumOverReactions(
    site.members,
    (entry) => entry.spec.charge,
    (entry) => entry.charge,
  );
  for (const entry of site.members) entry.charge = charge(entry);
  return { ...site, name, root: reference };
}

type PlaneCharges = (site: SiteEntry, entry: SorbedEntry) => [number, number];

const uncharged: PlaneCharges = () => [0, 0];
const onFirstPlane: PlaneCharges = (_, entry) => [entry.charge, 0];

/** Protons sit on the first plane, and other ions on the second. */
const inTripleLayer: PlaneCharges = (site, entry) => {
  const beta = sumOverReactions(
    site.members,
    (member) => member.spec.chargeBeta,
    (ion) => (spells(ion.name, "h+") || spells(ion.name, "oh-") ? 0 : ion.charge),
  )(entry);
  return [entry.charge - beta, beta];
};

/** Where each surface model puts the charge of a species. CD-MUSIC has `distributed` in place of this. */
const PLANE_CHARGES: Readonly<Record<SiteEntry["surface"]["model"], PlaneCharges>> = {
  cexch: uncharged,
  none: uncharged,
  cc: onFirstPlane,
  dl: onFirstPlane,
  tl: inTripleLayer,
  cdmusic: uncharged,
};

/** The charges of a species on planes 0 and β. */
export const planeCharges: PlaneCharges = (site, entry) => PLANE_CHARGES[site.surface.model](site, entry);

export interface DistributedSpecies extends SorbedSpecies {
  /**
   * In CD-MUSIC, the charges on planes 0, 1 and 2. They differ from those of its Boltzmann term only if its mole balance
   * holds other sites than its reaction.
   */
  readonly distribution?: { readonly held: readonly number[]; readonly inMassAction: readonly number[] };
}

/** What the reactions that form a species from the reference species bring to a plane. Ions go to plane 0 by default. */
function brought({ definition, spec }: Partial<SorbedEntry>, plane: number): number {
  const terms = definition?.terms ?? [];
  const own =
    spec?.chargeDistribution?.[plane] ?? (plane ? 0 : netCharge(terms.filter(({ entry }) => isDissolved(entry))));
  return terms.reduce(
    (sum, { entry, coefficient }) => sum + (entry.kind === "sorbed" ? coefficient * brought(entry, plane) : 0),
    own,
  );
}

/** The charges of a species in CD-MUSIC. Plane 0 also has those of the reference species, which are among `primaries`. */
export function distributed(
  entry: SorbedEntry,
  { composition, exponents = composition }: MassAction,
  primaries: readonly CatalogEntry[],
): Pick<DistributedSpecies, "planeCharges" | "distribution"> {
  const [inner, ...outer] = [0, 1, 2].map((plane) => brought(entry, plane));
  const [held, inMassAction] = [composition, exponents].map((counts) => [
    primaries.reduce((sum, { kind, charge }, b) => sum + (kind === "sorbed" ? counts[b] * charge : 0), inner),
    ...outer,
  ]);
  return { planeCharges: [held[0], held[1]], distribution: { held, inMassAction } };
}

/** The charge of a species on each plane that has any, from the inside. */
export const chargesOnPlanes = (species: DistributedSpecies): readonly number[] =>
  species.distribution?.held ?? species.planeCharges;

function checkDistributions({ members, surface }: SiteEntry, reference: SorbedEntry, faults: Faults): void {
  for (const { name, spec, at } of members) {
    const given = spec.chargeDistribution;
    if (surface.model !== "cdmusic" || !given) continue;
    if (given.length === 3 && (name !== reference.name || !given.some(Boolean))) continue;
    const detail = `The charge distribution of "${name}" needs three numbers, which are all 0 for a site's reference species.`;
    faults.add("BAD_VALUE", detail, at);
  }
}

export interface ExchangeSpecies extends SorbedSpecies {
  /** The solutes and electrons that its reaction takes up, each with its moles per mole. */
  readonly ions?: readonly (readonly [Species, number])[];
}
