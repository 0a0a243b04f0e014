// Whether two codes gave a workload the same answer, since a wrong answer has no speed.

/** Amounts may differ by this share, and pH by this many units. */
const TOLERANCE = 0.01;
/** An amount is judged as if it were at least this share of its largest value at any node, and at least this many mol/kgw. */
const SMALL_SHARE = 1e-3;
const SMALL_AMOUNT = 1e-12;

export interface Disagreement {
  /** The difference as a share of what is allowed. It is infinite if a value is missing. */
  share: number;
  text: string;
}

/** The largest difference between two sets of values by column and node. */
export function worstDisagreement(columns: readonly string[], ours: number[][], theirs: number[][]): Disagreement {
  const all = columns.flatMap((column, k) => {
    const floor = Math.max(SMALL_AMOUNT, SMALL_SHARE * Math.max(...theirs[k]));
    return theirs[k].map((expected, node) => {
      const scale = column === "pH" ? 1 : Math.max(Math.abs(expected), floor);
      const share = Math.abs(ours[k][node] - expected) / (TOLERANCE * scale);
      const text = `${column} in cell ${node + 1} is ${ours[k][node]}, and PhreeqcRM's is ${expected}`;
      return { share: Number.isNaN(share) ? Number.POSITIVE_INFINITY : share, text };
    });
  });
  return all.reduce((worst, one) => (one.share > worst.share ? one : worst));
}
