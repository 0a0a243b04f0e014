// Rewrites every reaction in the species that have none, however the reactions refer to one another.
import type { Faults } from "../problem/errors.js";
import type { CatalogEntry, Definition } from "./catalog.js";

/** lcm(1, …, 16): its reciprocal's multiples hold every simple fraction. */
const DENOMINATOR = 720720;
const ROUNDING = 1e-12;

/** Removes the rounding error from a coefficient that is zero or a simple fraction. */
export function snap(value: number): number {
  const simple = Math.round(value * DENOMINATOR) / DENOMINATOR + 0;
  return Math.abs(value - simple) <= ROUNDING * Math.max(1, Math.abs(value)) ? simple : value;
}

/** ln a = Σ coefficient · ln a(entry) − lnK. */
export interface SparseRow {
  readonly terms: Map<CatalogEntry, number>;
  readonly lnK: number[];
}

function addTerm(row: SparseRow, entry: CatalogEntry, coefficient: number): void {
  const sum = snap((row.terms.get(entry) ?? 0) + coefficient);
  if (sum) row.terms.set(entry, sum);
  else row.terms.delete(entry);
}

function sparseRow({ terms, lnK }: Definition): SparseRow {
  const row = { terms: new Map<CatalogEntry, number>(), lnK: [...lnK] };
  for (const { entry, coefficient } of terms) addTerm(row, entry, coefficient);
  return row;
}

/** Replaces each term that has a row by that row. A map's iterator also visits the terms that this adds. */
function substitute(row: SparseRow, rows: ReadonlyMap<CatalogEntry, SparseRow>): void {
  for (const [entry, factor] of row.terms) {
    const other = rows.get(entry);
    if (!other) continue;
    row.terms.delete(entry);
    for (const [term, coefficient] of other.terms) addTerm(row, term, factor * coefficient);
    for (let k = 0; k < row.lnK.length; k++) row.lnK[k] += factor * other.lnK[k];
  }
}

/** Moves the row's own species to the left side. False if it cancels there. */
function isolate(row: SparseRow, own: CatalogEntry): boolean {
  const remaining = 1 - (row.terms.get(own) ?? 0);
  if (Math.abs(remaining) < 1e-9) return false;
  if (!row.terms.delete(own)) return true;
  for (const [entry, coefficient] of row.terms) row.terms.set(entry, snap(coefficient / remaining));
  for (let k = 0; k < row.lnK.length; k++) row.lnK[k] /= remaining;
  return true;
}

/** Sparse Gauss-Jordan elimination, with each reaction's own species as its pivot. */
export function eliminate(entries: readonly CatalogEntry[], faults: Faults): Map<CatalogEntry, SparseRow> {
  const rows = new Map<CatalogEntry, SparseRow>();
  const written = entries.filter((entry) => entry.definition) as (CatalogEntry & { definition: Definition })[];
  // In the order written, so that of two reactions that repeat each other the later is blamed.
  for (const entry of written.sort((a, b) => (a.definition.spec?.at?.line ?? 0) - (b.definition.spec?.at?.line ?? 0))) {
    const row = sparseRow(entry.definition);
    substitute(row, rows);
    if (isolate(row, entry) && row.terms.size) rows.set(entry, row);
    else {
      const detail =
        `The reaction "${entry.name}" only repeats other reactions, or itself, so it defines nothing. ` +
        "Remove it, or write it in the primary species.";
      faults.add("DEPENDENT_REACTION", detail, entry.definition.spec?.at ?? entry.at);
    }
  }
  for (const row of [...rows.values()].reverse()) substitute(row, rows);
  return rows;
}
