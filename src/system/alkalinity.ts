// The alkalinity of solutes that declare none.
import { ZERO_CELSIUS } from "../problem/constants.js";
import type { Basis } from "./basis.js";
import type { Catalog, CatalogEntry } from "./catalog.js";
import { snap } from "./elimination.js";
import { evaluateSeries } from "./series.js";

const END_POINT_PH = 4.5;

/** The electron, and the species in which databases without it write a change of redox state. */
const REDOX_PARTNER = /^(e-|[oh]2(\((aq|g)\))?)$/i;

/**
 * The protons that each solute takes up on turning into the form that dominates at the end point, among those that
 * differ from it only in protons and water. `basis` must hold both of these.
 */
function protonUptake(catalog: Catalog, proton: CatalogEntry, basis: Basis): Map<CatalogEntry, number> {
  const [h, w] = [proton, catalog.water].map((entry) => basis.primaries.indexOf(entry));
  const forms = catalog.aqueous.map((entry) => {
    const { composition, lnK } = basis.row(entry);
    const family = composition.flatMap((value, j) => (value && j !== h && j !== w ? [j, value] : [])).join();
    const lnShare = -composition[h] * END_POINT_PH * Math.LN10 - evaluateSeries(lnK, ZERO_CELSIUS + 25);
    return { entry, family, protons: composition[h], lnShare };
  });
  const dominant = new Map([["", { protons: 0, lnShare: Infinity }]]);
  for (const form of forms) {
    if (form.lnShare > (dominant.get(form.family)?.lnShare ?? -Infinity)) dominant.set(form.family, form);
  }
  return new Map(forms.map(({ entry, family, protons }) => [entry, (dominant.get(family)?.protons ?? 0) - protons]));
}

/**
 * Equivalents per mole of each aqueous species. A primary species, or another redox state of one, counts the protons
 * that it takes up on titration; a complex sums its parts. `acidBasis` is called only if a species needs it.
 */
export function alkalinities(
  catalog: Catalog,
  acidBasis: (proton: CatalogEntry) => Basis,
): (entry: CatalogEntry) => number {
  const { proton, aqueous } = catalog;
  const known = new Map<CatalogEntry, number | undefined>(aqueous.map((entry) => [entry, entry.spec.alkalinity]));
  let uptake: Map<CatalogEntry, number> | undefined;
  const alkalinity = (entry: CatalogEntry): number => {
    if (entry.kind === "water" || entry.kind === "electron") return 0;
    let value = known.get(entry);
    if (value !== undefined || !proton) return value ?? 0;
    uptake ??= protonUptake(catalog, proton, acidBasis(proton));
    value = uptake.get(entry) ?? 0;
    known.set(entry, value);
    const terms = entry.definition?.terms;
    if (terms && entry !== proton && !terms.some((term) => REDOX_PARTNER.test(term.entry.name))) {
      value = snap(terms.reduce((sum, term) => sum + term.coefficient * alkalinity(term.entry), 0));
      known.set(entry, value);
    }
    return value;
  };
  return alkalinity;
}
