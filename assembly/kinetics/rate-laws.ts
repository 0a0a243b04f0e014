// Rate laws on rows, in mol/kgw/s; positive consumes the reaction's own species. A law is
//   area × Arrhenius × Σ k Π factors × |1 − Ω^θ|^η with the sign of 1 − Ω, less a minimum rate,
// or else Arrhenius × an expression.
// They read the observables: the dissolved totals, water's last, then the probes (ln Ω and catalysts' ln activities).
import { GAS_CONSTANT, ZERO_CELSIUS } from "../constants";
import { differentiateExpression, evaluateExpression } from "../expression/evaluate";
import { Plan } from "../layout";
import { log } from "../math/exp-log";
import {
  add,
  choose,
  clearRows,
  div,
  increase,
  isPositive,
  mul,
  mulAdd,
  PAIR,
  ROW,
  read,
  row,
  splat,
  sub,
  times,
  write,
} from "../math/lanes";
import { exp, hasPair, setProduct } from "../math/rows";
import { address, flag, int, item, real, size, table } from "../plan";
import { amountLeft, entry, laneRow, observableCount, reactionAt, reactionCount, rowOf, work } from "./reactions";
import { Factor, FactorKind, KineticRow, Mechanism, Reaction, ReactionRow, Vector, Workspace } from "./records";

/** ln Ω is capped here, so that a wild iterate gives a large rate and not an infinite one. */
const LN_OMEGA_CEILING: f64 = 100;
/** Below this distance from equilibrium a law with η < 1 is continued linearly, to keep its slope finite. */
const NEAR_EQUILIBRIUM: f64 = 1e-8;

/** The rows of reaction q's derivatives by the observables. Only those that it reads mean anything. */
export function gradientOf(q: i32): usize {
  return row(work(Workspace.Gradients), q * observableCount());
}

function observable(index: i32, v: usize): v128 {
  return read(row(table(Plan.Observables), index) + v);
}

function cappedExp(x: v128): v128 {
  return exp(f64x2.pmin(x, splat(LN_OMEGA_CEILING)));
}

/** 0 for a base that is not positive. */
function power(base: v128, exponent: f64): v128 {
  return v128.and(exp(times(exponent, log(base))), isPositive(base));
}

/** Puts a factor's value and its derivative by its observable in the two vectors at `out`. */
function evaluateFactor(factor: usize, v: usize, out: usize): void {
  const u = observable(int(factor, Factor.Observable), v);
  const constant = real(factor, Factor.Value);
  const kind = int(factor, Factor.Kind);
  if (kind === FactorKind.Catalyst) {
    write(out, cappedExp(times(constant, u)));
    write(out + PAIR, times(constant, read(out)));
  } else if (kind === FactorKind.Power && constant === 1) {
    // A first-order factor, like a Monod one, goes on linearly below zero, which pulls an undershoot back.
    write(out, u);
    write(out + PAIR, splat(1));
  } else if (kind === FactorKind.Power) {
    write(out, power(f64x2.pmax(u, splat(constant > 0 ? 0 : 1e-100)), constant));
    write(out + PAIR, v128.and(div(times(constant, read(out)), u), isPositive(u)));
  } else {
    const inverse = div(splat(1), add(splat(constant), f64x2.pmax(u, splat(0))));
    const slope = times(constant, mul(inverse, inverse));
    const inhibits = kind === FactorKind.Inhibitor;
    write(out, mul(inhibits ? splat(constant) : u, inverse));
    write(out + PAIR, inhibits ? v128.and(f64x2.neg(slope), isPositive(u)) : slope);
  }
}

/** Returns |1 − Ω^θ|^η with the sign of 1 − Ω, and adds `weight` times its derivative by ln Ω to the vector at `slope`. */
function drivingForce(mechanism: usize, lnOmega: v128, weight: v128, slope: usize): v128 {
  const theta = real(mechanism, Mechanism.Theta);
  const eta = real(mechanism, Mechanism.Eta);
  if (eta === 0) return splat(1);
  const omega = cappedExp(times(theta, lnOmega));
  const distance = sub(splat(1), omega);
  const least = splat(eta < 1 ? NEAR_EQUILIBRIUM : 0);
  const secant = eta === 1 ? splat(1) : power(f64x2.pmax(f64x2.abs(distance), least), eta - 1);
  const tangent = choose(f64x2.lt(f64x2.abs(distance), least), secant, times(eta, secant));
  increase(slope, mul(weight, mul(tangent, times(-theta, omega))));
  return mul(secant, distance);
}

/** Returns `weight` × one mechanism's rate, and adds its derivatives to `gradient`. */
function mechanismRate(reaction: usize, mechanism: usize, v: usize, weight: v128, gradient: usize): v128 {
  const factors = address(mechanism, Mechanism.Factors);
  const values = work(Workspace.RateFactors);
  const n = size(factors);
  let all = splat(1);
  let negatives = splat(0);
  for (let f = 0; f < n; f++) {
    evaluateFactor(item(factors, f, Factor.Width), v, row(values, f));
    all = mul(all, read(row(values, f)));
    negatives = add(negatives, v128.and(f64x2.lt(read(row(values, f)), splat(0)), splat(1)));
  }
  // Two totals below zero must not make a positive rate.
  const k = v128.and(times(real(mechanism, Mechanism.K), weight), f64x2.lt(negatives, splat(2)));
  const probe = int(reaction, Reaction.Probe);
  let product = mul(k, drivingForce(mechanism, observable(probe, v), mul(k, all), row(gradient, probe) + v));
  for (let f = 0; f < n; f++) {
    let others = mul(product, read(row(values, f) + PAIR));
    for (let g = f + 1; g < n; g++) others = mul(others, read(row(values, g)));
    increase(row(gradient, int(item(factors, f, Factor.Width), Factor.Observable)) + v, others);
    product = mul(product, read(row(values, f)));
  }
  return product;
}

function arrhenius(reaction: usize, v: usize): v128 {
  const energy = real(reaction, Reaction.ActivationEnergy) / GAS_CONSTANT;
  if (energy === 0) return splat(1);
  const inverseKelvin = div(splat(1), add(read(table(Plan.Temperature) + v), splat(ZERO_CELSIUS)));
  return exp(times(-energy, sub(inverseKelvin, splat(real(reaction, Reaction.InverseReferenceTemperature)))));
}

/** Sets reaction q's area, and returns the derivative of its logarithm by the extent. */
function updateArea(q: i32, v: usize): v128 {
  const reaction = reactionAt(q);
  if (!flag(reaction, Reaction.AreaDependent)) return splat(0);
  const left = amountLeft(q, v);
  const factor = read(address(reaction, Reaction.AreaFactor) + v);
  const grown = mul(factor, power(mul(left, read(table(Plan.Water) + v)), 2.0 / 3));
  const floor = read(address(reaction, Reaction.AreaFloor) + v);
  write(rowOf(q, ReactionRow.Area) + v, f64x2.pmax(grown, floor));
  return v128.and(div(splat(-2.0 / 3), left), v128.and(isPositive(left), f64x2.ge(grown, floor)));
}

function evaluateMechanisms(q: i32, v: usize): void {
  const reaction = reactionAt(q);
  const areaSlope = updateArea(q, v);
  let weight = arrhenius(reaction, v);
  if (flag(reaction, Reaction.AreaDependent))
    weight = mul(weight, div(read(rowOf(q, ReactionRow.Area) + v), read(table(Plan.Water) + v)));
  let total = splat(-real(reaction, Reaction.MinimumRate));
  const mechanisms = address(reaction, Reaction.Mechanisms);
  for (let m = 0; m < size(mechanisms); m++)
    total = add(total, mechanismRate(reaction, item(mechanisms, m, Mechanism.Width), v, weight, gradientOf(q)));
  write(entry(Vector.Law, q) + v, total);
  write(entry(Vector.OwnSlope, q) + v, mul(total, areaSlope));
}

function evaluateFormula(q: i32, lanes: i32, differentiate: bool): void {
  const reaction = reactionAt(q);
  const program = address(reaction, Reaction.Expression);
  const weights = laneRow(KineticRow.Scratch);
  const slopes = entry(Vector.OwnSlope, q);
  for (let v: usize = 0; v < ROW; v += PAIR) {
    write(weights + v, arrhenius(reaction, v));
    const relativeSlope = updateArea(q, v);
    write(slopes + v, mul(relativeSlope, read(rowOf(q, ReactionRow.Area) + v)));
  }
  setProduct(entry(Vector.Law, q), weights, evaluateExpression(program, lanes));
  if (!differentiate) return;
  const byExtent = row(gradientOf(q), int(reaction, Reaction.ExtentProbe));
  const byArea = row(gradientOf(q), int(reaction, Reaction.AreaProbe));
  differentiateExpression(program, lanes, weights, gradientOf(q));
  for (let v: usize = 0; v < ROW; v += PAIR)
    write(slopes + v, mulAdd(read(slopes + v), read(byArea + v), read(byExtent + v)));
  clearRows(byExtent, 1);
  clearRows(byArea, 1);
}

/** Fills `Vector.Law` at the lanes' observables and extents and, if asked, `Vector.OwnSlope` and the gradients. */
export function evaluateLaws(lanes: i32, differentiate: bool): void {
  for (let q = 0; q < reactionCount(); q++) {
    const reads = address(reactionAt(q), Reaction.Reads);
    for (let k = 0; k < size(reads); k++) clearRows(row(gradientOf(q), int(item(reads, k, 1), 0)), 1);
    if (flag(reactionAt(q), Reaction.Expression)) evaluateFormula(q, lanes, differentiate);
    else for (let v: usize = 0; v < ROW; v += PAIR) if (hasPair(lanes, v)) evaluateMechanisms(q, v);
  }
}

/** Whether the reaction's mineral needs more than saturation to start growing. */
export function hasThreshold(q: i32): bool {
  return real(reactionAt(q), Reaction.Threshold) > 1;
}

/** How far ln Ω is above that threshold. */
export function aboveThreshold(q: i32, v: usize): v128 {
  const reaction = reactionAt(q);
  return sub(observable(int(reaction, Reaction.Probe), v), splat(Math.log(real(reaction, Reaction.Threshold))));
}

/** Where the mineral was there when the node was loaded, or the water is supersaturated enough to start it. */
export function canNucleate(q: i32, v: usize): v128 {
  if (!hasThreshold(q)) return i64x2.splat(-1);
  return v128.or(isPositive(read(entry(Vector.Available, q) + v)), f64x2.ge(aboveThreshold(q, v), splat(0)));
}

/** Puts in each reaction's rows its rate and area as the node was loaded. */
export function observeRates(lanes: i32): void {
  evaluateLaws(lanes, false);
  for (let q = 0; q < reactionCount(); q++) {
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const law = read(entry(Vector.Law, q) + v);
      const spent = v128.andnot(isPositive(law), isPositive(read(entry(Vector.Available, q) + v)));
      write(rowOf(q, ReactionRow.Rate) + v, v128.and(law, v128.andnot(canNucleate(q, v), spent)));
    }
  }
}
