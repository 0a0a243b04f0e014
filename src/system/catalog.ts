// The species that a spec declares, before any reaction is read.
import type { Faults, Location } from "../problem/errors.js";
import type {
  ReactionSpec,
  SiteSpec,
  SoluteSpec,
  SorbedSpec,
  SurfaceSpec,
  SystemSpec,
} from "../problem/system-spec.js";
import { canonicalName, SpeciesIndex, spells } from "./names.js";
import type { Series, Species } from "./types.js";

export interface Term {
  readonly entry: CatalogEntry;
  readonly coefficient: number;
}

/** A reaction as it was written, with its names looked up: ln a = Σ coefficient · ln a(entry) − lnK. */
export interface Definition {
  readonly terms: readonly Term[];
  readonly lnK: Series;
  /** What a mole counts as in the balances, if not as `terms`. */
  readonly moleBalance?: readonly Term[];
  /** Missing where the system supplied the reaction itself. */
  readonly spec?: ReactionSpec;
}

/** A species while the system is being put together. */
export interface CatalogEntry {
  readonly name: string;
  readonly kind: Species["kind"];
  readonly at?: Location;
  charge: number;
  /** Missing for the species in whose terms the others are written. */
  definition?: Definition;
  /** Its reaction had a fault that is already reported. */
  faulty?: boolean;
}

export interface SoluteEntry extends CatalogEntry {
  readonly spec: SoluteSpec;
}

export interface SorbedEntry extends CatalogEntry {
  readonly spec: SorbedSpec;
}

export interface SiteEntry {
  readonly spec: SiteSpec;
  readonly surface: SurfaceSpec;
  readonly members: readonly SorbedEntry[];
}

export function isDissolved(entry: { kind: Species["kind"] }): boolean {
  return entry.kind === "solute" || entry.kind === "water" || entry.kind === "electron";
}

export function reportDuplicates(
  items: readonly { name: string; at?: Location }[],
  what: string,
  faults: Faults,
): void {
  const seen = new Set<string>();
  for (const { name, at } of items) {
    const key = canonicalName(name);
    if (seen.has(key)) faults.add("DUPLICATE_NAME", `The ${what} "${name}" is listed twice. Remove or rename one.`, at);
    seen.add(key);
  }
}

/** `e-`, or the electron of one redox couple, as in `e-(O2/H2O)`, where couples have a pe of their own. */
function isElectron(name: string): boolean {
  return spells(name, "e-") || name.startsWith("e-(");
}

function soluteEntry(spec: SoluteSpec): SoluteEntry {
  const kind = spells(spec.name, "h2o") ? "water" : isElectron(spec.name) ? "electron" : "solute";
  return { name: spec.name, kind, at: spec.at, spec, charge: kind === "electron" ? -1 : (spec.charge ?? 0) };
}

function siteEntry(spec: SiteSpec, surface: SurfaceSpec): SiteEntry {
  const members = spec.species.map((species): SorbedEntry => {
    const charge = surface.model === "cexch" ? 0 : (species.charge ?? 0);
    return { name: species.name, kind: "sorbed", at: species.at, spec: species, charge };
  });
  return { spec, surface, members };
}

export class Catalog {
  /** The aqueous phase as declared, with the solvent and the electron if they are. */
  readonly aqueous: readonly SoluteEntry[];
  /** The solvent; reactions may mention it even where the aqueous phase does not. */
  readonly water: CatalogEntry;
  readonly proton?: CatalogEntry;
  readonly sites: readonly SiteEntry[];
  readonly minerals: readonly CatalogEntry[];
  readonly gases: readonly CatalogEntry[];
  /** Of two that share a name, a reaction's terms mean the earlier. */
  readonly entries: readonly CatalogEntry[];
  readonly index: SpeciesIndex<CatalogEntry>;
  readonly dissolved: SpeciesIndex<CatalogEntry>;

  constructor(spec: SystemSpec, faults: Faults) {
    this.aqueous = spec.aqueous.species.map(soluteEntry);
    this.water = this.aqueous.find((entry) => entry.kind === "water") ?? soluteEntry({ name: "h2o" });
    this.proton = this.aqueous.find((entry) => spells(entry.name, "h+"));
    this.sites = (spec.surfaces ?? []).flatMap((surface) => surface.sites.map((site) => siteEntry(site, surface)));
    this.minerals = (spec.minerals ?? []).map(({ name, at }) => ({ name, at, kind: "mineral", charge: 0 }));
    this.gases = (spec.gases ?? []).map(({ name, at }) => ({ name, at, kind: "gas", charge: 0 }));
    const dissolved = [...new Set([this.water, ...this.aqueous])];
    const sorbed = this.sites.flatMap((site) => site.members);
    this.entries = [...dissolved, ...sorbed, ...this.gases, ...this.minerals];
    this.index = new SpeciesIndex(this.entries, "a species of the system");
    this.dissolved = new SpeciesIndex(dissolved, "a dissolved species of the system");

    const folded = this.aqueous.map(({ name, kind, at }) => ({
      name: kind === "solute" ? name : name.toLowerCase(),
      at,
    }));
    reportDuplicates([...folded, ...sorbed], "species", faults);
    reportDuplicates(this.minerals, "mineral", faults);
    reportDuplicates(this.gases, "gas", faults);
    reportDuplicates(spec.surfaces ?? [], "surface", faults);
    for (const { name, charge, at } of this.entries) {
      if (!Number.isFinite(charge)) faults.add("BAD_NUMBER", `The charge of "${name}" must be a finite number.`, at);
    }
  }
}
