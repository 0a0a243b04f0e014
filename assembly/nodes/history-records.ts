// What a host's nodes remember from one step to the next, read by the kernel and by TypeScript.

/** How many backward differences are kept of each unknown. */
export const DIFFERENCES = 4;

/** Each is a number for every node. `DIFFERENCES` fields follow for each unknown other than the phases' amounts. */
export enum HistoryField {
  /** How many of the differences predict the next step. */
  Order,
  /** A checksum of the node's fields if they are an equilibrium that its last step did not move, and otherwise 0. */
  Seal,
  Width,
}
