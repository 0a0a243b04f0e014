// Finds, clips or rejects the negative totals that a host's transport has left.
import { Status } from "../../assembly/layout.js";
import type { SolveOptions } from "../chemistry/block.js";
import { SolveError } from "../problem/errors.js";
import type { HostFields } from "./host-fields.js";
import type { NodeStore } from "./node-store.js";
import { componentValues } from "./zone.js";

/** A total of −∞ is not an undershoot. It stays, and makes its node invalid. */
const undershoots = (total: number): boolean => total < 0 && total !== Number.NEGATIVE_INFINITY;

/** Visits each negative total of a wet, active node whose component cannot be negative. */
function eachNegative(store: NodeStore, visit: (at: number, node: number, water: number) => void): void {
  const { mobile, count, signed, active } = store;
  let water = store.soleBlock?.water;
  for (let c = 0; c < signed.length; c++) {
    if (signed[c]) continue;
    for (let node = 0, at = c * count; node < count; node++, at++) {
      if (!undershoots(mobile[at]) || active?.[node] === 0) continue;
      water ??= store.read("water");
      if (water[node] > 0) visit(at, node, water[node]);
    }
  }
}

/** Sets the negative totals to 0, records the moles that this adds, and returns how many there were. */
export function clipNegatives(store: NodeStore, hostFields: HostFields): number {
  let clipped = 0;
  eachNegative(store, (at, _, water) => {
    hostFields.added ??= new Float64Array(store.mobile.length);
    hostFields.added[at] -= store.mobile[at] * water;
    store.mobile[at] = 0;
    clipped++;
  });
  return clipped;
}

/** The nodes with a negative total, in order. A total within `slack` times its component's largest does not count. */
export function negativeNodes(store: NodeStore, slack = 0): number[] {
  const nodes = new Set<number>();
  const largest: number[] = [];
  eachNegative(store, (at, node) => {
    const c = (at - node) / store.count;
    largest[c] ??= slack && componentValues(store.mobile, c, store.count).reduce((a, b) => Math.max(a, b), 0);
    if (store.mobile[at] < -slack * largest[c]) nodes.add(node);
  });
  return [...nodes].sort((a, b) => a - b);
}

/** Marks the nodes with a negative total as invalid, solves the others, and returns how many failed in all. */
export async function reactRejecting(store: NodeStore, options: SolveOptions): Promise<number> {
  const rejected = negativeNodes(store);
  const endSkip = store.skip(rejected, Status.Invalid);
  try {
    return (await store.react(options)) + rejected.length;
  } finally {
    endSkip();
  }
}

/** The error of a node that has a negative total, or undefined if it has none. */
export function negativeFailure(
  { mobile, count, signed, components }: NodeStore,
  node: number,
): SolveError | undefined {
  const c = signed.findIndex((free, k) => !free && undershoots(mobile[k * count + node]));
  if (c < 0) return undefined;
  const cause = `The total of ${components[c]} at node ${node} is ${mobile[c * count + node]} mol/kgw.`;
  return new SolveError("NEGATIVE_TOTAL", `${cause} Shorten the step, or set \`negative\` to "keep" or "clip".`);
}
