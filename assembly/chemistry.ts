// The chemistry kernel's entry points. Each takes the address of a plan, and allocates nothing.

import { ZERO_CELSIUS } from "./constants";
import { equilibrate } from "./equilibrium/equilibrate";
import { evaluateSpecies } from "./equilibrium/evaluate";
import { statuses } from "./equilibrium/outcome";
import { clearPush, prepareResponses, push, respond } from "./equilibrium/sensitivities";
import { respondWithKinetics } from "./kinetics/extent-system";
import { integrate, thetaStep } from "./kinetics/integrate";
import { observeRates, reactionCount } from "./kinetics/rates";
import { LANES, Plan, Status } from "./layout";
import { clear, get, getIndex, put } from "./math/array";
import { has, row } from "./math/lanes";
import { combine } from "./math/programs";
import { gasAtPressures, setGasTemperature } from "./models/gas";
import { CALORIE, molarVolume, setVolumeLaw } from "./models/molar-volumes";
import { SoluteVolume, SolventValue } from "./models/pressure-records";
import { aphi, bdot, debyeA, debyeB, permittivity, setSolvent } from "./models/solvent";
import { boilingPressure, bornQ, compressibility, density, setWater, volumeSlope } from "./models/water";
import { loadBatch } from "./nodes/load";
import { setMolalities } from "./nodes/partition";
import { storeBatch } from "./nodes/store";
import { count, int, item, size, table, usePlan } from "./plan";

/** Writes ∂(mobile after)/∂(mobile before) for `nodes` lanes, one matrix after another. */
function writeDerivatives(out: usize, nodes: i32, converged: i32, kinetic: bool): void {
  const n = count(Plan.MobileCount);
  prepareResponses();
  for (let j = 0; j < n; j++) {
    clearPush();
    push(j, 1);
    respond();
    if (kinetic) respondWithKinetics(converged);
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
  let failed = 0;
  for (let node = first; node < end; node += LANES) {
    const lanes = loadBatch(nodes, node, end);
    const width = min(LANES, end - node);
    const converged = !kinetic ? equilibrate(lanes) : theta < 0 ? integrate(lanes, dt) : thetaStep(lanes, dt, theta);
    if (derivatives !== 0) writeDerivatives(derivatives + (node - first) * matrixBytes, width, converged, kinetic);
    storeBatch(nodes, node, end, converged);
    for (let lane = 0; lane < width; lane++) if (getIndex(statuses(), lane) > Status.Dry) failed++;
  }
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
    if (reactionCount() > 0) {
      setMolalities(table(Plan.Mobile));
      combine(table(Plan.ProbeProgram));
      for (let lane = 0; lane < LANES; lane++) if (has(lanes, lane)) observeRates(lane);
    }
    combine(program);
    for (let k = 0; k < results; k++) {
      for (let lane = 0; lane < min(LANES, end - node); lane++) {
        put(out, k * (end - first) + node - first + lane, has(lanes, lane) ? get(row(rows, k), lane) : NaN);
      }
    }
  }
}

/** Writes each `SolventValue` to `out`. The first five are those that the plan's activity model uses. */
export function solvent(plan: usize, celsius: f64, atm: f64, out: usize): void {
  usePlan(plan);
  setSolvent(celsius, table(Plan.Compression) !== 0 ? atm : 0);
  setWater(celsius + ZERO_CELSIUS, atm);
  put(out, SolventValue.DebyeA, debyeA);
  put(out, SolventValue.DebyeB, debyeB);
  put(out, SolventValue.Bdot, bdot);
  put(out, SolventValue.Aphi, aphi);
  put(out, SolventValue.Permittivity, permittivity);
  put(out, SolventValue.Density, density);
  put(out, SolventValue.Compressibility, compressibility);
  put(out, SolventValue.VolumeSlope, volumeSlope);
  put(out, SolventValue.BornQ, CALORIE * bornQ);
  put(out, SolventValue.BoilingPressure, boilingPressure(celsius + ZERO_CELSIUS));
}

/** Writes each solute's molar volume in cm³/mol to `out`: 0 if it has none. `scratch` is the rows of `VolumeRow`. */
export function molarVolumes(plan: usize, celsius: f64, atm: f64, strength: f64, scratch: usize, out: usize): void {
  usePlan(plan);
  setWater(celsius + ZERO_CELSIUS, atm);
  clear(out, count(Plan.SoluteCount));
  const solutes = table(Plan.SoluteVolumes);
  const lnStrength = Math.log(strength);
  for (let k = 0; k < size(solutes); k++) {
    const solute = item(solutes, k, SoluteVolume.Width);
    setVolumeLaw(solute, scratch, 0, celsius + ZERO_CELSIUS, atm);
    put(out, int(solute, SoluteVolume.Solute), molarVolume(solute, scratch, 0, sqrt(strength), lnStrength));
  }
}

/** Replaces the partial pressures in the plan's `GasArray.Density` by mol/m³, and fills `GasArray.LnFugacity`. */
export function gasState(plan: usize, celsius: f64): void {
  usePlan(plan);
  setGasTemperature(celsius + ZERO_CELSIUS);
  gasAtPressures();
}
