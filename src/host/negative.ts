// Negative totals from a host's transport.
import { Status } from "../../assembly/layout.js";
import type { SolveOptions } from "../chemistry/block.js";
import { SolveError } from "../problem/errors.js";
import type { Extras } from "./extras.js";
import type { Mesh } from "./mesh.js";
import { row } from "./zone.js";

/** −∞ is no undershoot: it stays, and makes its node invalid. */
const undershoots = (total: number): boolean => total < 0 && total !== Number.NEGATIVE_INFINITY;

/** Visits each negative total of a wet node whose component cannot be negative. */
function eachNegative(mesh: Mesh, visit: (at: number, node: number, water: number) => void): void {
  const { mobile, count, signed } = mesh;
  let water = mesh.whole?.water;
  for (let c = 0; c < signed.length; c++) {
    if (signed[c]) continue;
    for (let node = 0, at = c * count; node < count; node++, at++) {
      if (!undershoots(mobile[at])) continue;
      water ??= mesh.read("water");
      if (water[node] > 0) visit(at, node, water[node]);
    }
  }
}

/** Sets them to 0, books the moles that this adds, and returns how many there were. */
export function clipNegatives(mesh: Mesh, extras: Extras): number {
  let clipped = 0;
  eachNegative(mesh, (at, _, water) => {
    extras.added ??= new Float64Array(mesh.mobile.length);
    extras.added[at] -= mesh.mobile[at] * water;
    mesh.mobile[at] = 0;
    clipped++;
  });
  return clipped;
}

/** The nodes that hold one, in order, leaving out those within `slack` times their component's largest total. */
export function negativeNodes(mesh: Mesh, slack = 0): number[] {
  const nodes = new Set<number>();
  const largest: number[] = [];
  eachNegative(mesh, (at, node) => {
    const c = (at - node) / mesh.count;
    largest[c] ??= slack && row(mesh.mobile, c, mesh.count).reduce((a, b) => Math.max(a, b), 0);
    if (mesh.mobile[at] < -slack * largest[c]) nodes.add(node);
  });
  return [...nodes].sort((a, b) => a - b);
}

/** Solves the other nodes, marks these as invalid, and returns how many failed in all. */
export async function reactRejecting(mesh: Mesh, options: SolveOptions): Promise<number> {
  const rejected = negativeNodes(mesh);
  if (!rejected.length) return mesh.react(options);
  const water = mesh.read("water");
  const skipping = water.slice();
  for (const node of rejected) skipping[node] = 0;
  mesh.write("water", skipping);
  try {
    return (await mesh.react(options)) + rejected.length;
  } finally {
    mesh.write("water", water);
    for (const node of rejected) mesh.status[node] = Status.Invalid;
  }
}

/** The error of a node with such a total, if it has one. */
export function negativeFailure({ mobile, count, signed, components }: Mesh, node: number): SolveError | undefined {
  const c = signed.findIndex((free, k) => !free && undershoots(mobile[k * count + node]));
  if (c < 0) return undefined;
  const cause = `The total of ${components[c]} at node ${node} is ${mobile[c * count + node]} mol/kgw.`;
  return new SolveError("NEGATIVE_TOTAL", `${cause} Shorten the step, or set \`negative\` to "keep" or "clip".`);
}
