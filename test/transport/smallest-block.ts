// Elimination changes no answer, so a test must look at the size of the equations to know that it took place.
import { vi } from "vitest";
import { Elimination } from "../../src/coupling/elimination.js";

/** What `work` gives, and the fewest unknowns per node that DSA factored meanwhile. */
export async function withSmallestBlock(work) {
  const update = vi.spyOn(Elimination.prototype, "update");
  try {
    const results = await work();
    return { results, unknowns: Math.min(...update.mock.results.map(({ value }) => value)) };
  } finally {
    update.mockRestore();
  }
}
