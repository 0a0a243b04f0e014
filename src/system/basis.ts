// Every species in one basis of primary species, and the change to another.
import type { CatalogEntry, Definition } from "./catalog.js";
import { type SparseRow, snap } from "./elimination.js";
import { SERIES_LENGTH, toSeries } from "./series.js";
import type { MassAction } from "./types.js";

interface Row {
  composition: number[];
  lnK: number[];
}

export class Basis {
  /** The primary species, in the order of every `composition`. */
  readonly primaries: readonly CatalogEntry[];
  private readonly rows = new Map<CatalogEntry, Row>();

  /**
   * `reduced` writes the secondary species in `roots`. The basis takes each of `preferred` that is independent of those
   * before it, then each root likewise. `order` sorts its columns; ties keep the order of preference.
   */
  constructor(
    roots: readonly CatalogEntry[],
    reduced: ReadonlyMap<CatalogEntry, SparseRow>,
    preferred: readonly CatalogEntry[],
    order: (entry: CatalogEntry) => number = () => 0,
  ) {
    this.fill(roots, reduced);
    const ranks = new Map([...new Set([...preferred, ...roots])].map((entry, rank) => [entry, rank]));
    const rank = (entry: CatalogEntry): number => ranks.get(entry) as number;
    const columns = [...roots];
    for (const entry of new Set(preferred)) {
      const { composition } = this.row(entry);
      const rivals = columns.filter((column, j) => Math.abs(composition[j]) > 1e-9 && rank(column) > rank(entry));
      if (!rivals.length) continue;
      const leaving = columns.indexOf(rivals.reduce((worst, rival) => (rank(rival) > rank(worst) ? rival : worst)));
      this.pivot(this.row(entry), leaving);
      columns[leaving] = entry;
    }
    this.primaries = [...columns].sort((a, b) => order(a) - order(b) || rank(a) - rank(b));
    const from = this.primaries.map((entry) => columns.indexOf(entry));
    for (const row of this.rows.values()) row.composition = from.map((j) => row.composition[j]);
  }

  row(entry: CatalogEntry): MassAction {
    return this.rows.get(entry) as Row;
  }

  /** Any reaction among the species, in this basis. */
  combine({ terms, lnK }: Definition): MassAction {
    const sum = (pick: (row: MassAction) => number): number =>
      terms.reduce((total, term) => total + term.coefficient * pick(this.row(term.entry)), 0);
    return {
      composition: this.primaries.map((_, j) => snap(sum((row) => row.composition[j]))),
      lnK: lnK.map((value, k) => value + sum((row) => row.lnK[k])),
    };
  }

  private fill(roots: readonly CatalogEntry[], reduced: ReadonlyMap<CatalogEntry, SparseRow>): void {
    const columns = new Map(roots.map((root, j) => [root, j]));
    const add = (entry: CatalogEntry, terms: Iterable<[CatalogEntry, number]>, lnK: readonly number[]): void => {
      const composition = new Array<number>(roots.length).fill(0);
      for (const [root, coefficient] of terms) composition[columns.get(root) as number] = coefficient;
      this.rows.set(entry, { composition, lnK: [...lnK] });
    };
    for (const root of roots) add(root, [[root, 1]], toSeries(0));
    for (const [entry, { terms, lnK }] of reduced) add(entry, terms, lnK);
  }

  /** Makes the species of `entering` the primary species of `column`. */
  private pivot(entering: MassAction, column: number): void {
    const composition = [...entering.composition];
    const lnK = [...entering.lnK];
    const used = [...composition.keys()].filter((j) => composition[j] !== 0);
    for (const row of this.rows.values()) {
      if (row.composition[column] === 0) continue;
      const factor = snap(row.composition[column] / composition[column]);
      for (const j of used) row.composition[j] = snap(row.composition[j] - factor * composition[j]);
      for (let k = 0; k < SERIES_LENGTH; k++) row.lnK[k] -= factor * lnK[k];
      row.composition[column] = factor;
    }
  }
}
