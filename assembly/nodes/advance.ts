// The next step in time of a batch of a host's nodes, at equilibrium and with their history.
import { equilibrate } from "../equilibrium/equilibrate";
import { LANES, Nodes, Status } from "../layout";
import { putIndex } from "../math/array";
import { address } from "../plan";
import { lanesOfBatch, loadBatch } from "./load";
import { seal, sealedLanes } from "./seal";
import { storeBatch } from "./store";
import { extendTrend, followTrend } from "./trend";

function passOver(nodes: usize, first: i32, end: i32): void {
  for (let node = first; node < min(end, first + LANES); node++) {
    putIndex(address(nodes, Nodes.Status), node, Status.Converged);
    putIndex(address(nodes, Nodes.Iterations), node, 0);
  }
}

export function advanceBatch(nodes: usize, first: i32, end: i32): void {
  const open = lanesOfBatch(first, end) & ~sealedLanes(nodes, first);
  if (open === 0) {
    passOver(nodes, first, end);
    return;
  }
  const lanes = loadBatch(nodes, first, end) & open;
  followTrend(nodes, first, lanes);
  const converged = equilibrate(lanes);
  const resting = extendTrend(nodes, first, converged);
  storeBatch(nodes, first, end, converged);
  seal(nodes, first, converged, resting);
}
