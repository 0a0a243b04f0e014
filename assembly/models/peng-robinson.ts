// Peng and Robinson's (1976) gas, for one node at a time, from its residual Helmholtz energy per m³ over RT:
//   Φ = −ρ ln(1 − B) − S² h(B),   ρ = Σ c,   B = Σ b c,   S = Σ c √(a/RT)
//   h = ln((1 + (1 + √2) B) / (1 + (1 − √2) B)) / (2√2 B),   ln fₖ = ln(cₖ RT) + ∂Φ/∂cₖ
// with c in mol/m³ and pressures in atm. A gas without critical constants has a = b = 0, and is ideal.
// Binary parameters take Σ kₖₗ cₖ cₗ √(aₖ aₗ)/RT from S². The fluid is one phase: a vapour, or a liquid other than water.
import { ATMOSPHERE, GAS_CONSTANT } from "../constants";
import { Gas, GasArray, Plan } from "../layout";
import { clear, get, put } from "../math/array";
import { luFactor, luSolve } from "../math/lu";
import { address, flag, item, real, size, table } from "../plan";

const MAX_ITERATIONS = 200;
/** The largest ln of a density that is tried, so that the wild iterates of an outer solver stay finite. */
const LN_DENSEST: f64 = 60;
/** ∂ln c/∂ln f is 1 in an ideal gas, and above this only where the vapour root ends. */
const SPINODAL_RESPONSE: f64 = 30;
/** A liquid is looked for above this many atm, from this packing. */
const LEAST_LIQUID_PRESSURE: f64 = 10;
const LIQUID_PACKING: f64 = 0.7;
const CRITICAL_PACKING: f64 = 0.2531;

/** RT at the temperature that was last set, in atm m³/mol. */
let thermalPressure: f64 = 0;
/** The pressure of the densities last evaluated. */
export let pressure: f64 = 0;

/** Second derivatives of Φ by ρ and B, by B twice, by S twice, and by S and B. */
let byDensityPacking: f64 = 0;
let byPacking2: f64 = 0;
let byAttraction2: f64 = 0;
let byAttractionPacking: f64 = 0;
/** 2 ∂h/∂B. */
let byMismatchPacking: f64 = 0;
/** K, as last set. */
let temperature: f64 = 0;

export function gasCount(): i32 {
  return size(table(Plan.Gases));
}

export function gasArray(array: GasArray): usize {
  return table(Plan.GasWork) + ((array * gasCount()) << 3);
}

function gasAt(k: i32): usize {
  return item(table(Plan.Gases), k, Gas.Width);
}

/** RT, in atm m³/mol. */
export function thermalPressureAt(kelvin: f64): f64 {
  return (GAS_CONSTANT * kelvin) / ATMOSPHERE;
}

export function setGasTemperature(kelvin: f64): void {
  thermalPressure = thermalPressureAt(kelvin);
  temperature = kelvin;
  for (let k = 0; k < gasCount(); k++) {
    const gas = gasAt(k);
    const reduced = kelvin / real(gas, Gas.CriticalTemperature);
    const omega = real(gas, Gas.Acentric);
    const imperfect = real(gas, Gas.CriticalPressure) > 0;
    const volume = imperfect ? thermalPressure / reduced / real(gas, Gas.CriticalPressure) : 0;
    const rootAlpha = 1 + (0.37464 + omega * (1.54226 - 0.26992 * omega)) * (1 - sqrt(reduced));
    put(gasArray(GasArray.Attraction), k, imperfect ? sqrt((0.457235 * volume) / reduced) * abs(rootAlpha) : 0);
    put(gasArray(GasArray.Covolume), k, 0.077796 * volume);
  }
}

function dot(a: GasArray, b: GasArray): f64 {
  let sum: f64 = 0;
  for (let k = 0; k < gasCount(); k++) sum += get(gasArray(a), k) * get(gasArray(b), k);
  return sum;
}

/** The share of their space that the molecules in `Density` take up: B. */
export function packing(): f64 {
  return dot(GasArray.Density, GasArray.Covolume);
}

/** kₖₗ √(aₖ aₗ)/RT. */
function pairTerm(k: i32, l: i32): f64 {
  const attractions = gasArray(GasArray.Attraction);
  return real(address(gasAt(k), Gas.Pairs), l) * get(attractions, k) * get(attractions, l);
}

/** From `Density`: the pressure, `Excess` = ∂Φ/∂c, and the second derivatives. */
function evaluate(): void {
  let total: f64 = 0;
  for (let k = 0; k < gasCount(); k++) total += get(gasArray(GasArray.Density), k);
  const b = packing();
  const s = dot(GasArray.Density, GasArray.Attraction);
  for (let k = 0; k < gasCount(); k++) {
    let sum: f64 = 0;
    for (let l = 0; l < gasCount(); l++) sum += pairTerm(k, l) * get(gasArray(GasArray.Density), l);
    put(gasArray(GasArray.Mismatch), k, sum);
  }
  const square = s * s - dot(GasArray.Density, GasArray.Mismatch);
  const q = 1 / (1 + b * (2 - b));
  // Near B = 0 the closed forms cancel, and the series takes over.
  let h = 1 - b * (1 - b * (5.0 / 3 - b * (3 - 5.8 * b)));
  let h1 = -1 + b * (10.0 / 3 - b * (9 - 23.2 * b));
  let h2 = 10.0 / 3 - b * (18 - 69.6 * b);
  if (b > 3e-4) {
    h = Math.log1p((2 * Math.SQRT2 * b) / (1 + (1 - Math.SQRT2) * b)) / (2 * Math.SQRT2 * b);
    h1 = (q - h) / b;
    h2 = (-2 * (1 - b) * q * q - 2 * h1) / b;
  }
  const byPacking = total / (1 - b) - square * h1;
  const byDensity = -Math.log1p(-b);
  for (let k = 0; k < gasCount(); k++) {
    const attraction = 2 * s * h * get(gasArray(GasArray.Attraction), k) - 2 * h * get(gasArray(GasArray.Mismatch), k);
    put(gasArray(GasArray.Excess), k, byDensity + byPacking * get(gasArray(GasArray.Covolume), k) - attraction);
  }
  pressure = thermalPressure * (total / (1 - b) - square * q);
  byDensityPacking = 1 / (1 - b);
  byPacking2 = total * byDensityPacking * byDensityPacking - square * h2;
  byAttraction2 = -2 * h;
  byAttractionPacking = -2 * s * h1;
  byMismatchPacking = 2 * h1;
}

/** ∂²Φ/∂cₖ∂cₗ. */
function curvature(k: i32, l: i32): f64 {
  const bk = get(gasArray(GasArray.Covolume), k);
  const bl = get(gasArray(GasArray.Covolume), l);
  const ak = get(gasArray(GasArray.Attraction), k);
  const al = get(gasArray(GasArray.Attraction), l);
  const repulsion = byDensityPacking * (bk + bl) + byPacking2 * bk * bl;
  const crossed = get(gasArray(GasArray.Mismatch), k) * bl + get(gasArray(GasArray.Mismatch), l) * bk;
  const pairs = byMismatchPacking * crossed - byAttraction2 * pairTerm(k, l);
  return repulsion + byAttraction2 * ak * al + byAttractionPacking * (ak * bl + al * bk) + pairs;
}

/** Factors ∂ln f/∂ln c, with `extra` added to its diagonal. */
function factorJacobian(extra: f64): void {
  const n = gasCount();
  const matrix = gasArray(GasArray.Width);
  for (let k = 0; k < n; k++) {
    for (let l = 0; l < n; l++) {
      put(matrix, k * n + l, (k === l ? 1 + extra : 0) + curvature(k, l) * get(gasArray(GasArray.Density), l));
    }
  }
  luFactor(matrix, n, gasArray(GasArray.Pivots));
}

function solveInPlace(): void {
  luSolve(gasArray(GasArray.Width), gasCount(), gasArray(GasArray.Pivots), gasArray(GasArray.Step));
}

/** Sets `Density` from `LnDensity`, first thinning the gas to a packing of at most `limit`. */
function setDensities(limit: f64): void {
  const logs = gasArray(GasArray.LnDensity);
  const densities = gasArray(GasArray.Density);
  for (let k = 0; k < gasCount(); k++) put(densities, k, Math.exp(get(logs, k)));
  const thinning = limit / packing();
  for (let k = 0; k < gasCount() && thinning < 1; k++) {
    put(densities, k, get(densities, k) * thinning);
    put(logs, k, get(logs, k) + Math.log(thinning));
  }
  evaluate();
}

function idealLnDensity(k: i32): f64 {
  return min(get(gasArray(GasArray.LnFugacity), k) - Math.log(thermalPressure), LN_DENSEST);
}

/** A Newton step in `Step`. Returns its slope along the grand potential, which is negative if it descends. */
function newtonStep(extra: f64): f64 {
  const step = gasArray(GasArray.Step);
  for (let k = 0; k < gasCount(); k++) put(step, k, -mismatch(k));
  factorJacobian(extra);
  solveInPlace();
  let slope: f64 = 0;
  for (let k = 0; k < gasCount(); k++) slope += get(gasArray(GasArray.Density), k) * mismatch(k) * get(step, k);
  return slope;
}

function mismatch(k: i32): f64 {
  return get(gasArray(GasArray.LnDensity), k) + get(gasArray(GasArray.Excess), k) - idealLnDensity(k);
}

/** From the densities last set, to the nearest that have the fugacities in `LnFugacity`. */
function matchFugacities(): void {
  const logs = gasArray(GasArray.LnDensity);
  const step = gasArray(GasArray.Step);
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    // Past the spinodal Newton climbs; a heavier diagonal turns it downhill, toward the dense root.
    for (let extra: f64 = 0; newtonStep(extra) > 0 && extra < 100; extra = 2 * extra + 0.25);
    let largest: f64 = 0;
    for (let k = 0; k < gasCount(); k++) {
      if (get(gasArray(GasArray.Density), k) > 0) largest = max(largest, abs(get(step, k)));
    }
    for (let k = 0; k < gasCount(); k++) put(logs, k, get(logs, k) + get(step, k) / max(1, largest));
    setDensities(0.5 * (1 + packing()));
    if (!(largest > 1e-8)) break;
  }
}

/** Whether the fluid last evaluated is mostly of gases below their critical temperatures, other than steam. */
function isCondensable(): bool {
  let lead: f64 = 0;
  for (let k = 0; k < gasCount(); k++) {
    const condensable = !flag(gasAt(k), Gas.Steam) && temperature < real(gasAt(k), Gas.CriticalTemperature);
    lead += (condensable ? 1 : -1) * get(gasArray(GasArray.Density), k);
  }
  return lead > 0;
}

function mayBeLiquid(): bool {
  return isCondensable() && pressure > LEAST_LIQUID_PRESSURE;
}

/** ∂P/∂ln ρ over RT, for the fluid last evaluated. */
function stiffness(): f64 {
  const densities = gasArray(GasArray.Density);
  let slope: f64 = 0;
  for (let k = 0; k < gasCount(); k++) {
    slope += get(densities, k);
    for (let l = 0; l < gasCount(); l++) slope += get(densities, k) * get(densities, l) * curvature(k, l);
  }
  return slope;
}

/** Whether the densities in `Density` are too great for a vapour. */
export function isBeyondVapour(): bool {
  if (!isCondensable()) return false;
  if (packing() > CRITICAL_PACKING) return true;
  evaluate();
  return stiffness() < 0;
}

/** Keeps the densities last evaluated in `Vapour`, and packs the same mixture as densely as a liquid. */
function startLiquid(): void {
  const logs = gasArray(GasArray.LnDensity);
  const rise = Math.log(LIQUID_PACKING / packing());
  for (let k = 0; k < gasCount(); k++) {
    put(gasArray(GasArray.Vapour), k, get(logs, k));
    put(logs, k, get(logs, k) + rise);
  }
  setDensities(1);
}

function returnToVapour(): void {
  for (let k = 0; k < gasCount(); k++) put(gasArray(GasArray.LnDensity), k, get(gasArray(GasArray.Vapour), k));
  setDensities(1);
}

/** Finds the least densities that have the fugacities in `LnFugacity`, and their pressure. */
export function gasAtFugacities(): void {
  for (let k = 0; k < gasCount(); k++) put(gasArray(GasArray.LnDensity), k, idealLnDensity(k));
  setDensities(0.1);
  matchFugacities();
  factorJacobian(0);
}

/** After `gasAtFugacities`, goes on to the liquid that has the same fugacities. Returns whether there is one. */
export function liquidAtFugacities(): bool {
  if (!mayBeLiquid()) return false;
  const ofVapour = packing();
  startLiquid();
  matchFugacities();
  factorJacobian(0);
  return mayBeLiquid() && packing() > 1.001 * ofVapour;
}

/** After `gasAtFugacities`, puts ∂ln c/∂ln fₗ in `Step`. */
export function gasResponse(l: i32): void {
  clear(gasArray(GasArray.Step), gasCount());
  put(gasArray(GasArray.Step), l, 1);
  solveInPlace();
}

/** After `gasAtFugacities`, whether the vapour is about to collapse: its density answers to its fugacity without bound. */
export function isAtSpinodal(): bool {
  for (let l = 0; l < gasCount(); l++) {
    gasResponse(l);
    if (get(gasArray(GasArray.Step), l) > SPINODAL_RESPONSE) return true;
  }
  return false;
}

/** Scales the densities last set until they exert `target`. */
function matchPressure(target: f64): void {
  const n = gasCount();
  const logs = gasArray(GasArray.LnDensity);
  for (let iteration = 0; iteration < MAX_ITERATIONS && abs(pressure - target) > 1e-14 * target; iteration++) {
    const slope = stiffness();
    const step = slope > 0 ? (target - pressure) / (thermalPressure * slope) : 0.5;
    for (let k = 0; k < n; k++) put(logs, k, get(logs, k) + Math.log1p(max(-0.5, min(0.5, step))));
    setDensities(0.5 * (1 + packing()));
  }
}

function lnFugacity(k: i32): f64 {
  return get(gasArray(GasArray.LnDensity), k) + Math.log(thermalPressure) + get(gasArray(GasArray.Excess), k);
}

/** The molar Gibbs energy over RT of the fluid last evaluated. */
function gibbsEnergy(): f64 {
  let total: f64 = 0;
  let sum: f64 = 0;
  for (let k = 0; k < gasCount(); k++) {
    const density = get(gasArray(GasArray.Density), k);
    total += density;
    if (density > 0) sum += density * lnFugacity(k);
  }
  return sum / total;
}

/** Replaces the partial pressures in `Density` by the stable densities that exert them, and sets `LnFugacity`. */
export function gasAtPressures(): void {
  const densities = gasArray(GasArray.Density);
  let target: f64 = 0;
  for (let k = 0; k < gasCount(); k++) {
    target += get(densities, k);
    put(gasArray(GasArray.LnDensity), k, Math.log(get(densities, k) / thermalPressure));
  }
  setDensities(0.1);
  matchPressure(target);
  if (mayBeLiquid()) {
    const ofVapour = gibbsEnergy();
    startLiquid();
    matchPressure(target);
    if (!(abs(pressure - target) < 1e-9 * target && gibbsEnergy() < ofVapour)) returnToVapour();
  }
  for (let k = 0; k < gasCount(); k++) put(gasArray(GasArray.LnFugacity), k, lnFugacity(k));
}
