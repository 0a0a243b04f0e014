// The chemistry kernel's entry points. Each takes the address of a plan, and allocates nothing.

import { ZERO_CELSIUS } from "./constants";
import { equilibrate } from "./equilibrium/equilibrate";
import { evaluateSpecies } from "./equilibrium/evaluate";
import { clearPush, prepareResponses, push, respond } from "./equilibrium/sensitivities";
import { observeReactions, react, reactionCount, respondWithKinetics } from "./kinetics/react";
import { LANES, Nodes, Plan, Status } from "./layout";
import { get, getIndex, put } from "./math/array";
import { has, row } from "./math/lanes";
import { combine } from "./math/programs";
import { gasAtPressures, setGasTemperature } from "./models/gas";
import { advanceBatch } from "./nodes/advance";
import { loadBatch } from "./nodes/load";
import { storeBatch } from "./nodes/store";
import { address, count, table, usePlan } from "./plan";

/** Writes ∂(mobile after)/∂(mobile before) for `nodes` lanes, one matrix after another. */
function writeDerivatives(out: usize, nodes: i32, converged: i32, kinetic: bool): void {
  const n = count(Plan.MobileCount);
  // A step of kinetics ends with the responses prepared.
  if (!kinetic) prepareResponses();
  for (let j = 0; j < n; j++) {
    clearPush();
    push(j, 1);
    respond();
    if (kinetic) respondWithKinetics();
    for (let i = 0; i < n; i++) {
      for (let lane = 0; lane < nodes; lane++) {
        const response = get(row(table(Plan.Responses), i), lane);
        put(out, (lane * n + i) * n + j, has(converged, lane) && isFinite(response) ? response : i === j ? 1 : 0);
      }
    }
  }
}

/**
 * Solves nodes `first` to `end` − 1, and returns how many failed. Kinetic reactions run for `dt` seconds: in one step
 * of the θ scheme, or with error control if `theta` is negative. Derivatives go to `derivatives`, unless that is 0.
 */
export function solve(plan: usize, nodes: usize, first: i32, end: i32, dt: f64, theta: f64, derivatives: usize): i32 {
  usePlan(plan);
  const kinetic = dt > 0 && reactionCount() > 0;
  const matrixBytes = (count(Plan.MobileCount) * count(Plan.MobileCount)) << 3;
  const inSeries = !kinetic && derivatives === 0 && address(nodes, Nodes.History) !== 0;
  for (let node = first; node < end; node += LANES) {
    if (inSeries) {
      advanceBatch(nodes, node, end);
      continue;
    }
    const lanes = loadBatch(nodes, node, end);
    const width = min(LANES, end - node);
    const converged = !kinetic ? equilibrate(lanes) : react(lanes, dt, theta);
    if (derivatives !== 0) writeDerivatives(derivatives + (node - first) * matrixBytes, width, converged, kinetic);
    storeBatch(nodes, node, end, converged);
  }
  let failed = 0;
  for (let node = first; node < end; node++) if (getIndex(address(nodes, Nodes.Status), node) > Status.Dry) failed++;
  return failed;
}

/**
 * Evaluates nodes `first` to `end` − 1 as they stand, runs `program`, and copies its `results` rows, from `rows`, to
 * `out` at `[result * (end − first) + node − first]`. A node that cannot be evaluated gives NaN.
 */
export function observe(
  plan: usize,
  nodes: usize,
  first: i32,
  end: i32,
  program: usize,
  rows: usize,
  results: i32,
  out: usize,
): void {
  usePlan(plan);
  for (let node = first; node < end; node += LANES) {
    const lanes = loadBatch(nodes, node, end);
    evaluateSpecies();
    if (reactionCount() > 0) observeReactions(lanes);
    combine(program);
    for (let k = 0; k < results; k++) {
      for (let lane = 0; lane < min(LANES, end - node); lane++) {
        put(out, k * (end - first) + node - first + lane, has(lanes, lane) ? get(row(rows, k), lane) : NaN);
      }
    }
  }
}

export { molarVolumes, solvent } from "./models/hooks";
export { soluteVolume } from "./pressure/molar-volumes";

/** Replaces the partial pressures in the plan's `GasArray.Density` by mol/m³, and fills `GasArray.LnFugacity`. */
export function gasState(plan: usize, celsius: f64): void {
  usePlan(plan);
  setGasTemperature(celsius + ZERO_CELSIUS);
  gasAtPressures();
}
