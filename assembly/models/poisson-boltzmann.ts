// The excess of each ion in a flat diffuse layer (Borkovec and Westall, 1983). With φ = −Fψ/RT, and u its value at the
// surface, a m² holds Γ kg of water's worth of a solute of charge z beyond what the layer's water would hold anyway:
//   Γ = ± √(500 R T ε ε₀) / F × ∫₀ᵘ (e^zφ − 1) / √S dφ,   S = Σ m (e^zφ − 1),   with the sign of u.
import { Plan } from "../layout";
import { addTo, get, put } from "../math/array";
import { row } from "../math/lanes";
import { address, flag, item, real, size, table } from "../plan";
import { ChargeClass, LAYER_UNIT, Profile, QuadraturePoint } from "./layer-records";

/** The integrand is 0/0 at a potential of 0. */
const LEAST_POTENTIAL: f64 = 1e-20;

function chargeClass(profile: usize, k: i32): usize {
  return item(address(profile, Profile.Classes), k, ChargeClass.Width);
}

function work(profile: usize, array: i32): usize {
  return address(profile, Profile.Work) + ((array * size(address(profile, Profile.Classes))) << 3);
}

const MOLALITIES = 0;
/** e^zφ − 1. */
const EXCESSES = 1;
/** ∂S/∂ln m. */
const SLOPES = 2;

/** eˣ − 1 − x, without the cancellation near 0. */
function beyondLinear(x: f64): f64 {
  return abs(x) < 1e-3 ? 0.5 * x * x * (1 + (x / 3) * (1 + x / 4)) : Math.expm1(x) - x;
}

/**
 * Returns S at φ, and fills the arrays. S = S₀ (1 + r), where S₀ is its value in a neutral water and r comes of the
 * water's charge. Close to φ = 0 that could make S negative, so a negative r counts as r / (1 − 2r).
 */
function fieldSquared(profile: usize, phi: f64): f64 {
  const classes = size(address(profile, Profile.Classes));
  let neutral: f64 = 0;
  let imbalance: f64 = 0;
  for (let k = 0; k < classes; k++) {
    const x = real(chargeClass(profile, k), ChargeClass.Charge) * phi;
    const curved = beyondLinear(x);
    put(work(profile, EXCESSES), k, curved + x);
    put(work(profile, SLOPES), k, curved);
    neutral += get(work(profile, MOLALITIES), k) * curved;
    imbalance += get(work(profile, MOLALITIES), k) * x;
  }
  const ratio = imbalance / neutral;
  const damping = ratio < 0 ? 1 / (1 - 2 * ratio) : 1;
  const factor = 1 + ratio * damping;
  const byImbalance = damping * damping;
  const byNeutral = 1 + ratio * (damping - byImbalance);
  for (let k = 0; k < classes; k++) {
    const x = real(chargeClass(profile, k), ChargeClass.Charge) * phi;
    const slope = byNeutral * get(work(profile, SLOPES), k) + byImbalance * x;
    put(work(profile, SLOPES), k, get(work(profile, MOLALITIES), k) * slope);
  }
  return neutral * factor;
}

function byMolality(profile: usize, k: i32, j: i32): usize {
  return row(address(chargeClass(profile, k), ChargeClass.ByMolalities), j);
}

/** Adds one point of the quadrature to each class's Γ and its slopes. */
function addPoint(profile: usize, lane: i32, phi: f64, weight: f64): void {
  const classes = size(address(profile, Profile.Classes));
  const sum = fieldSquared(profile, phi);
  for (let k = 0; k < classes; k++) {
    const term = (weight * get(work(profile, EXCESSES), k)) / sqrt(sum);
    addTo(address(chargeClass(profile, k), ChargeClass.Value), lane, term);
    for (let j = 0; j < classes; j++)
      addTo(byMolality(profile, k, j), lane, (-0.5 * term * get(work(profile, SLOPES), j)) / sum);
  }
}

/** Sets, for each class, the `SignedFactor` that stands for the layer's water plus Γ, and its slopes. */
export function integrateProfile(profile: usize, lane: i32): void {
  const classes = size(address(profile, Profile.Classes));
  const points = address(profile, Profile.Points);
  const potential = get(address(profile, Profile.Potential), lane);
  const u = copysign(max(abs(potential), LEAST_POTENTIAL), potential);
  const scale = 0.25 * Math.exp(get(table(Plan.LnDiffuse), lane));
  for (let k = 0; k < classes; k++) {
    put(work(profile, MOLALITIES), k, Math.exp(get(address(chargeClass(profile, k), ChargeClass.LnMolality), lane)));
    put(address(chargeClass(profile, k), ChargeClass.Value), lane, 0);
    for (let j = 0; j < classes; j++) put(byMolality(profile, k, j), lane, 0);
  }
  for (let p = 0; p < size(points); p++) {
    const point = item(points, p, QuadraturePoint.Width);
    const weight = scale * abs(u) * real(point, QuadraturePoint.Weight);
    addPoint(profile, lane, u * real(point, QuadraturePoint.Position), weight);
  }
  const atSurface = copysign(scale, u) / sqrt(fieldSquared(profile, u));
  for (let k = 0; k < classes; k++) {
    const record = chargeClass(profile, k);
    const excess = get(address(record, ChargeClass.Value), lane);
    const ignored = flag(profile, Profile.CounterIonsOnly) && excess < 0;
    const held = real(profile, Profile.Water) + (ignored ? 0 : excess);
    const slope = ignored ? 0 : 1 / (LAYER_UNIT + abs(held));
    put(address(record, ChargeClass.Value), lane, copysign(Math.log1p(abs(held) / LAYER_UNIT), held));
    put(address(record, ChargeClass.ByPotential), lane, slope * atSurface * get(work(profile, EXCESSES), k));
    for (let j = 0; j < classes; j++)
      put(byMolality(profile, k, j), lane, slope * get(byMolality(profile, k, j), lane));
  }
}
