// Memory offsets and codes, shared by the kernel and by TypeScript. Only what both languages can read goes here.

/** How a node's last solve ended. */
export enum Status {
  Converged = 0,
  /** It holds no water, and was skipped. */
  Dry = 1,
  NotConverged = 2,
  /** No state satisfies its totals. */
  NoSolution = 3,
  /** A total or a condition is NaN, infinite or out of range. */
  Invalid = 4,
  /** Reactions would take all its water. */
  DriedOut = 5,
}
