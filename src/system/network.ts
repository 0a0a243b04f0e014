// A spec with its names looked up and its reactions checked and reduced: all that does not depend on the basis.
import type { Faults } from "../problem/errors.js";
import type { SystemSpec } from "../problem/system-spec.js";
import { Basis } from "./basis.js";
import { Catalog, type CatalogEntry, reportDuplicates } from "./catalog.js";
import { checkCharge, type KineticDefinition, readReactions } from "./definitions.js";
import { eliminate, type SparseRow } from "./elimination.js";
import { checkKinetics } from "./kinetics.js";
import { type RootedSite, rootSite } from "./sites.js";

/** Components come first in a basis, then water, then the sites. */
const columnOrder = (entry: CatalogEntry): number => (entry.kind === "sorbed" ? 2 : entry.kind === "water" ? 1 : 0);

export class Network {
  readonly catalog: Catalog;
  readonly sites: readonly RootedSite[];
  readonly kinetics: readonly KineticDefinition[];
  private readonly reduced: Map<CatalogEntry, SparseRow>;

  constructor(spec: SystemSpec, faults: Faults) {
    const catalog = new Catalog(spec, faults);
    const solutes = catalog.aqueous.filter((entry) => entry.kind === "solute");
    this.catalog = catalog;
    this.kinetics = readReactions(spec.reactions ?? [], catalog, faults);
    this.sites = catalog.sites.flatMap((site) => rootSite(site, solutes, faults) ?? []);
    for (const { definition, charge } of catalog.entries) if (definition) checkCharge(definition, charge, faults);
    for (const reaction of this.kinetics) {
      if (reaction.own?.kind !== "mineral") checkCharge(reaction, reaction.own?.charge ?? 0, faults);
      checkKinetics(reaction, catalog, faults);
    }
    for (const surface of spec.surfaces ?? []) {
      const sites = this.sites.filter((site) => site.surface === surface && site.spec.name !== undefined);
      reportDuplicates(
        sites.map(({ name, spec }) => ({ name, at: spec.at })),
        "site",
        faults,
      );
    }
    this.reduced = eliminate(catalog.entries, faults);
    // Whether a species holds the right sites cannot be told while a reaction is missing.
    if (!faults.errors.length) this.checkSites(faults);
  }

  /**
   * The basis that holds water, the sites, and as many of `preferred` as are independent. Of the species without a
   * reaction, the proton and the electron stay longest, so that HCO3- replaces CO3-2 and Fe+3 replaces Fe+2.
   */
  basis(preferred: readonly CatalogEntry[]): Basis {
    const { water, aqueous, proton } = this.catalog;
    const sites = this.sites.map((site) => site.root);
    const shared = aqueous.filter((entry) => entry === proton || entry.kind === "electron");
    const roots = [...new Set([water, ...shared, ...aqueous])].filter((entry) => !entry.definition);
    // A species with a mole balance of its own cannot be the unit of both mass action and the totals.
    const eligible = preferred.filter((entry) => !entry.definition?.moleBalance);
    return new Basis([...roots, ...sites], this.reduced, [...sites, water, ...eligible], columnOrder);
  }

  /** The solutes and electrons that an exchange species takes up by its own reaction, in moles per mole. No basis changes them. */
  ionsHeld({ definition }: CatalogEntry): Map<CatalogEntry, number> {
    const ions = new Map<CatalogEntry, number>();
    for (const { entry, coefficient } of definition?.terms ?? []) {
      const parts = (entry.kind === "sorbed" && this.reduced.get(entry)?.terms) || new Map([[entry, 1]]);
      for (const [part, count] of parts) {
        if (part.kind === "solute" || part.kind === "electron")
          ions.set(part, (ions.get(part) ?? 0) + coefficient * count);
      }
    }
    return new Map([...ions].filter(([, count]) => count !== 0));
  }

  /** A sorbed species holds sites of its own kind alone, and nothing else holds any. */
  private checkSites(faults: Faults): void {
    const homes = new Map<CatalogEntry, RootedSite>(
      this.sites.flatMap((site) => site.members.map((entry) => [entry, site])),
    );
    for (const [entry, { terms }] of this.reduced) {
      const home = homes.get(entry);
      const at = entry.definition?.spec?.at ?? entry.at;
      const foreign = this.sites.find((site) => site !== home && terms.has(site.root));
      const held = home ? (terms.get(home.root) ?? 0) : 0;
      const declared = home?.members.find((member) => member === entry)?.spec.exchangeCharge ?? held;
      const fault = (detail: string): void => faults.add("UNBALANCED_REACTION", detail, at);
      if (foreign) {
        fault(`The reaction "${entry.name}" does not conserve the site "${foreign.name}". Check its coefficients.`);
      } else if (home && held <= 0) {
        fault(`The reaction "${entry.name}" takes up no site. Write it on "${home.root.name}".`);
      } else if (home?.surface.model === "cexch" && Math.abs(declared - held) > 1e-3) {
        fault(
          `"${entry.name}" is declared with ${declared} equivalents, but its reaction gives it ${held}. Correct one.`,
        );
      }
    }
  }
}
