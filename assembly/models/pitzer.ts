// Pitzer's model, as the derivatives of one excess Gibbs energy per kg of water, over RT:
//   G = f(I) + Σ c φ(I or Z) mᵢ mⱼ + Σ c mᵢ mⱼ mₖ,   I = ½ Σ z² m,   Z = Σ |z| m
//   ln γᵢ = ∂G/∂mᵢ,   ln a_w = −M_w (Σ m + Σ m ln γ − G)
// so it obeys Gibbs-Duhem by construction. The sums run over the non-zero parameters only.
import { WATER_MOLAR_MASS } from "../constants";
import { Plan } from "../layout";
import { add, clearRows, increase, mul, mulAdd, PAIR, ROW, read, row, splat, sub, times, write } from "../math/lanes";
import { address, count, int, item, real, size } from "../plan";
import { Interaction, Pitzer, PitzerRow } from "./pitzer-records";
import { evaluateShapes } from "./pitzer-shapes";

/** Keeps the shapes finite in a solution without ions. */
const LEAST_STRENGTH: f64 = 1e-30;

function work(model: usize, index: i32): usize {
  return row(address(model, Pitzer.Work), index);
}

/** Work arrays with a row per ion: the gradient, the mixed derivatives by I and by Z, then the Hessian's rows. */
function ionRows(model: usize, array: i32): usize {
  return work(model, PitzerRow.Width + array * size(address(model, Pitzer.Charges)));
}

const GRADIENT = 0;
const CROSS_STRENGTH = 1;
const CROSS_CHARGE = 2;
const HESSIAN = 3;

function charge(model: usize, ion: i32): f64 {
  return real(item(address(model, Pitzer.Charges), ion, 1), 0);
}

function sumCharges(model: usize): void {
  const molalities = address(model, Pitzer.Molalities);
  const chargeShape = address(model, Pitzer.ChargeShape);
  for (let v: usize = 0; v < ROW; v += PAIR) {
    let strength = splat(LEAST_STRENGTH);
    let total = splat(0);
    for (let i = 0; i < count(Plan.SoluteCount); i++) {
      const z = abs(charge(model, i));
      const m = read(row(molalities, i) + v);
      strength = add(strength, times(0.5 * z * z, m));
      total = add(total, times(z, m));
    }
    write(work(model, PitzerRow.Strength) + v, strength);
    write(chargeShape + v, total);
    write(row(chargeShape, 1) + v, splat(1));
  }
}

/** Adds the short-range terms to G, to its gradient at fixed I and Z, and to its slopes by I and Z. */
function sumInteractions(model: usize): void {
  const m = address(model, Pitzer.Molalities);
  const gradient = ionRows(model, GRADIENT);
  const energy = work(model, PitzerRow.Energy);
  const pairs = address(model, Pitzer.Pairs);
  for (let t = 0; t < size(pairs); t++) {
    const term = item(pairs, t, Interaction.Width);
    const i = int(term, Interaction.First);
    const j = int(term, Interaction.Second);
    const shape = address(term, Interaction.Shape);
    const coefficient = address(term, Interaction.Coefficient);
    const slope = work(model, shape === address(model, Pitzer.ChargeShape) ? PitzerRow.ByCharge : PitzerRow.ByStrength);
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const c = read(coefficient + v);
      const mi = read(row(m, i) + v);
      const mj = read(row(m, j) + v);
      const weight = mul(c, read(shape + v));
      const product = mul(mi, mj);
      increase(row(gradient, i) + v, mul(weight, mj));
      increase(row(gradient, j) + v, mul(weight, mi));
      increase(energy + v, mul(weight, product));
      increase(slope + v, mul(mul(c, read(row(shape, 1) + v)), product));
    }
  }
  const triples = address(model, Pitzer.Triples);
  for (let t = 0; t < size(triples); t++) {
    const term = item(triples, t, Interaction.Width);
    const i = int(term, Interaction.First);
    const j = int(term, Interaction.Second);
    const k = int(term, Interaction.Third);
    const coefficient = address(term, Interaction.Coefficient);
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const c = read(coefficient + v);
      const mi = read(row(m, i) + v);
      const mj = read(row(m, j) + v);
      const ck = mul(c, read(row(m, k) + v));
      const forFirst = mul(ck, mj);
      increase(row(gradient, i) + v, forFirst);
      increase(row(gradient, j) + v, mul(ck, mi));
      increase(row(gradient, k) + v, mul(c, mul(mi, mj)));
      increase(energy + v, mul(forFirst, mi));
    }
  }
}

/** ln γ± of pure KCl at the solution's ionic strength. */
function referenceLnGamma(model: usize, v: usize): v128 {
  const kcl = address(model, Pitzer.Reference) + v;
  const g = address(model, Pitzer.ReferenceShape) + v;
  const strength = read(work(model, PitzerRow.Strength) + v);
  const beta1 = mul(read(row(kcl, 1)), mulAdd(strength, read(row(g, 1)), times(2, read(g))));
  const virial = mulAdd(times(1.5, strength), read(row(kcl, 2)), add(times(2, read(kcl)), beta1));
  return mulAdd(strength, virial, times(0.5, read(work(model, PitzerRow.DebyeSlope) + v)));
}

/** The derivative of `referenceLnGamma` by I. */
function referenceSlope(model: usize, v: usize): v128 {
  const kcl = address(model, Pitzer.Reference) + v;
  const g = address(model, Pitzer.ReferenceShape) + v;
  const strength = read(work(model, PitzerRow.Strength) + v);
  const shape = mulAdd(strength, mulAdd(strength, read(row(g, 2)), times(4, read(row(g, 1)))), times(2, read(g)));
  const virial = mulAdd(times(3, strength), read(row(kcl, 2)), mulAdd(read(row(kcl, 1)), shape, times(2, read(kcl))));
  return add(virial, times(0.5, read(work(model, PitzerRow.DebyeCurvature) + v)));
}

/** ln γ of each solute and ln a of water, from the molalities. */
export function pitzer(model: usize): void {
  const ions = size(address(model, Pitzer.Charges));
  const solutes = count(Plan.SoluteCount);
  const chloride = int(model, Pitzer.Chloride);
  const result = address(model, Pitzer.Model);
  const gradient = ionRows(model, GRADIENT);
  clearRows(work(model, 0), PitzerRow.Width + ions);
  sumCharges(model);
  evaluateShapes(model, work(model, PitzerRow.Strength), work(model, PitzerRow.Debye));
  sumInteractions(model);
  for (let v: usize = 0; v < ROW; v += PAIR) {
    const byStrength = add(read(work(model, PitzerRow.ByStrength) + v), read(work(model, PitzerRow.DebyeSlope) + v));
    const byCharge = read(work(model, PitzerRow.ByCharge) + v);
    let osmotic = f64x2.neg(add(read(work(model, PitzerRow.Energy) + v), read(work(model, PitzerRow.Debye) + v)));
    for (let i = 0; i < ions; i++) {
      const z = abs(charge(model, i));
      const lnGamma = add(read(row(gradient, i) + v), add(times(0.5 * z * z, byStrength), times(z, byCharge)));
      write(row(gradient, i) + v, lnGamma);
      osmotic = mulAdd(read(row(address(model, Pitzer.Molalities), i) + v), add(lnGamma, splat(1)), osmotic);
    }
    const shift = chloride < 0 ? splat(0) : sub(read(row(gradient, chloride) + v), referenceLnGamma(model, v));
    for (let i = 0; i < solutes; i++) {
      write(row(result, i) + v, add(read(row(gradient, i) + v), times(charge(model, i), shift)));
    }
    write(row(result, solutes) + v, times(-WATER_MOLAR_MASS, osmotic));
  }
}

/** Second derivatives of the short-range terms. Each goes to one of the Hessian's two triangles. */
function sumCurvatures(model: usize, ions: i32): void {
  const m = address(model, Pitzer.Molalities);
  const hessian = ionRows(model, HESSIAN);
  const curvature = work(model, PitzerRow.ByStrength2);
  const pairs = address(model, Pitzer.Pairs);
  for (let t = 0; t < size(pairs); t++) {
    const term = item(pairs, t, Interaction.Width);
    const i = int(term, Interaction.First);
    const j = int(term, Interaction.Second);
    const shape = address(term, Interaction.Shape);
    const coefficient = address(term, Interaction.Coefficient);
    const cross = ionRows(model, shape === address(model, Pitzer.ChargeShape) ? CROSS_CHARGE : CROSS_STRENGTH);
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const c = read(coefficient + v);
      const mi = read(row(m, i) + v);
      const mj = read(row(m, j) + v);
      const slope = mul(c, read(row(shape, 1) + v));
      increase(row(hessian, i * ions + j) + v, mul(c, read(shape + v)));
      increase(row(cross, i) + v, mul(slope, mj));
      increase(row(cross, j) + v, mul(slope, mi));
      increase(curvature + v, mul(mul(c, read(row(shape, 2) + v)), mul(mi, mj)));
    }
  }
  const triples = address(model, Pitzer.Triples);
  for (let t = 0; t < size(triples); t++) {
    const term = item(triples, t, Interaction.Width);
    const i = int(term, Interaction.First);
    const j = int(term, Interaction.Second);
    const k = int(term, Interaction.Third);
    const coefficient = address(term, Interaction.Coefficient);
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const c = read(coefficient + v);
      increase(row(hessian, i * ions + j) + v, mul(c, read(row(m, k) + v)));
      increase(row(hessian, i * ions + k) + v, mul(c, read(row(m, j) + v)));
      increase(row(hessian, j * ions + k) + v, mul(c, read(row(m, i) + v)));
    }
  }
}

/** Joins the triangles and adds the chain rule through I and Z, leaving ∂ln γᵢ/∂mₖ before the MacInnes shift. */
function completeHessian(model: usize, ions: i32): void {
  const hessian = ionRows(model, HESSIAN);
  const byStrength = ionRows(model, CROSS_STRENGTH);
  const byCharge = ionRows(model, CROSS_CHARGE);
  for (let i = 0; i < ions; i++) {
    const zi = abs(charge(model, i));
    // Half of ∂²G/∂I² goes to each side, which makes the sum below symmetric in i and k.
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const second = add(read(work(model, PitzerRow.ByStrength2) + v), read(work(model, PitzerRow.DebyeCurvature) + v));
      increase(row(byStrength, i) + v, times(0.25 * zi * zi, second));
    }
    for (let k = 0; k <= i; k++) {
      const zk = abs(charge(model, k));
      const lower = row(hessian, i * ions + k);
      const upper = row(hessian, k * ions + i);
      for (let v: usize = 0; v < ROW; v += PAIR) {
        const throughK = add(times(0.5 * zi * zi, read(row(byStrength, k) + v)), times(zi, read(row(byCharge, k) + v)));
        const throughI = add(times(0.5 * zk * zk, read(row(byStrength, i) + v)), times(zk, read(row(byCharge, i) + v)));
        const entry = add(add(read(lower + v), read(upper + v)), add(throughK, throughI));
        write(lower + v, entry);
        write(upper + v, entry);
      }
    }
  }
}

/** The derivatives of what `pitzer` last gave, by the ln molalities. */
export function pitzerSlopes(model: usize): void {
  const ions = size(address(model, Pitzer.Charges));
  const solutes = count(Plan.SoluteCount);
  const chloride = int(model, Pitzer.Chloride);
  const m = address(model, Pitzer.Molalities);
  const slopes = address(model, Pitzer.Slopes);
  const hessian = ionRows(model, HESSIAN);
  clearRows(work(model, PitzerRow.ByStrength2), 1);
  clearRows(ionRows(model, CROSS_STRENGTH), (2 + ions) * ions);
  sumCurvatures(model, ions);
  completeHessian(model, ions);
  for (let v: usize = 0; v < ROW; v += PAIR) {
    const reference = chloride < 0 ? splat(0) : referenceSlope(model, v);
    for (let k = 0; k < solutes; k++) {
      const zk = charge(model, k);
      const column = row(hessian, k * ions) + v;
      const mk = read(row(m, k) + v);
      const shift = chloride < 0 ? splat(0) : sub(read(row(column, chloride)), times(0.5 * zk * zk, reference));
      let osmotic = splat(1);
      for (let i = 0; i < solutes; i++) {
        const entry = read(row(column, i));
        osmotic = mulAdd(read(row(m, i) + v), entry, osmotic);
        write(row(slopes, i * solutes + k) + v, mul(mk, add(entry, times(charge(model, i), shift))));
      }
      write(row(slopes, solutes * solutes + k) + v, mul(mk, times(-WATER_MOLAR_MASS, osmotic)));
    }
  }
}
