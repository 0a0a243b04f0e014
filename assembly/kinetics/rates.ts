// Rate laws, one lane at a time, in mol/kgw/s; positive consumes the reaction's own species. A law is
//   area × Arrhenius × Σ k Π factors × |1 − Ω^θ|^η with the sign of 1 − Ω, less a minimum rate,
// or else Arrhenius × an expression.
// They read the observables: the dissolved totals, water's last, then the probes (ln Ω and catalysts' ln activities).
import { GAS_CONSTANT, ZERO_CELSIUS } from "../constants";
import { value } from "../equilibrium/tables";
import { differentiateExpression, evaluateExpression } from "../expression/evaluate";
import { Plan } from "../layout";
import { addTo, clear, get, put } from "../math/array";
import { Dual, dual, getDual, putDual, slopePart, valuePart } from "../math/dual";
import { row } from "../math/lanes";
import { address, count, flag, int, item, real, size, table } from "../plan";
import { Factor, FactorKind, Mechanism, Reaction, ReactionRow, Workspace } from "./records";

/** ln Ω is capped here, so that a wild iterate gives a large rate and not an infinite one. */
const LN_OMEGA_CEILING: f64 = 100;
/** Below this distance from equilibrium a law with η < 1 is continued linearly, to keep its slope finite. */
const NEAR_EQUILIBRIUM: f64 = 1e-8;

/** A reaction's `Nucleated`. A θ step decides as it iterates; an error-controlled step, at its start. */
export const UNDECIDED: f64 = 0;
export const NUCLEATED: f64 = 1;
export const BELOW_THRESHOLD: f64 = -1;

export function work(slot: Workspace): usize {
  return address(table(Plan.KineticWork), slot);
}

export function reactionCount(): i32 {
  return size(table(Plan.Reactions));
}

export function reactionAt(index: i32): usize {
  return item(table(Plan.Reactions), index, Reaction.Width);
}

export function observableCount(): i32 {
  return count(Plan.ComponentCount) + 1 + count(Plan.ProbeCount);
}

export function stateOf(reaction: usize, which: ReactionRow, lane: i32): f64 {
  return get(row(address(reaction, Reaction.Rows), which), lane);
}

export function setState(reaction: usize, which: ReactionRow, lane: i32, to: f64): void {
  put(row(address(reaction, Reaction.Rows), which), lane, to);
}

export function observable(index: i32, lane: i32): f64 {
  return get(row(table(Plan.Observables), index), lane);
}

/** mol/kgw of its mineral when the node was loaded; infinite for a reaction among solutes. */
export function available(reaction: usize, lane: i32): f64 {
  if (!flag(reaction, Reaction.Bounded)) return Infinity;
  const left = value(reaction, Reaction.Initial, lane) - value(reaction, Reaction.Consumed, lane);
  return left / get(table(Plan.Water), lane);
}

/** mol/kgw by which the reaction has advanced since the last accepted step. */
export function progress(reaction: usize, lane: i32): f64 {
  return stateOf(reaction, ReactionRow.Extent, lane) - stateOf(reaction, ReactionRow.Accepted, lane);
}

/** A factor of a mechanism, with its derivative by its observable. */
function factorValue(factor: usize, lane: i32): Dual {
  const u = observable(int(factor, Factor.Observable), lane);
  const constant = real(factor, Factor.Value);
  const kind = int(factor, Factor.Kind);
  if (kind === FactorKind.Catalyst) {
    const activity = Math.exp(min(constant * u, LN_OMEGA_CEILING));
    return dual(activity, constant * activity);
  }
  if (kind === FactorKind.Power) {
    // A first-order factor, like a Monod one, goes on linearly below zero, which pulls an undershoot back.
    const power = constant === 1 ? u : Math.pow(max(u, constant < 0 ? 1e-100 : 0), constant);
    return dual(power, constant === 1 ? 1 : u > 0 ? (constant * power) / u : 0);
  }
  const inverse = 1 / (constant + max(u, 0));
  const inhibits = kind === FactorKind.Inhibitor;
  const slope = constant * inverse * inverse * (inhibits ? (u > 0 ? -1 : 0) : 1);
  return dual((inhibits ? constant : u) * inverse, slope);
}

/** |1 − Ω^θ|^η with the sign of 1 − Ω, and its derivative by ln Ω. */
function drivingForce(mechanism: usize, lnOmega: f64): Dual {
  const theta = real(mechanism, Mechanism.Theta);
  const eta = real(mechanism, Mechanism.Eta);
  if (eta === 0) return dual(1, 0);
  const distance = -Math.expm1(min(theta * lnOmega, LN_OMEGA_CEILING));
  const linear = eta < 1 && abs(distance) < NEAR_EQUILIBRIUM;
  const weight = eta === 1 ? 1 : Math.pow(linear ? NEAR_EQUILIBRIUM : abs(distance), eta - 1);
  return dual(weight * distance, (linear ? 1 : eta) * weight * theta * (distance - 1));
}

/** Returns `weight` × one mechanism's rate, and adds its derivatives to `gradient`. */
function mechanismRate(reaction: usize, mechanism: usize, lane: i32, weight: f64, gradient: usize): f64 {
  const factors = address(mechanism, Mechanism.Factors);
  const values = work(Workspace.RateFactors);
  const n = size(factors);
  let product = weight * real(mechanism, Mechanism.K);
  let negatives = 0;
  for (let f = 0; f < n; f++) {
    putDual(values, f, factorValue(item(factors, f, Factor.Width), lane));
    if (valuePart(getDual(values, f)) < 0) negatives++;
  }
  // Two totals below zero must not make a positive rate.
  if (negatives > 1) return 0;
  const force = drivingForce(mechanism, observable(int(reaction, Reaction.Probe), lane));
  for (let f = 0; f < n; f++) {
    let others = product * valuePart(force) * slopePart(getDual(values, f));
    for (let g = f + 1; g < n; g++) others *= valuePart(getDual(values, g));
    addTo(gradient, int(item(factors, f, Factor.Width), Factor.Observable), others);
    product *= valuePart(getDual(values, f));
  }
  addTo(gradient, int(reaction, Reaction.Probe), product * slopePart(force));
  return product * valuePart(force);
}

/** Takes one derivative out of a gradient. */
function takeSlope(gradient: usize, probe: i32): f64 {
  const slope = get(gradient, probe);
  put(gradient, probe, 0);
  return slope;
}

/** As `rate`, for an expression. `areaSlope` is the derivative of the area by the extent. */
function expressionRate(reaction: usize, lane: i32, weight: f64, areaSlope: f64, gradient: usize): Dual {
  const program = address(reaction, Reaction.Expression);
  const law = weight * evaluateExpression(program, lane);
  if (gradient === 0) return dual(law, 0);
  clear(gradient, observableCount());
  differentiateExpression(program, weight, gradient);
  const byExtent = takeSlope(gradient, int(reaction, Reaction.ExtentProbe));
  return dual(law, byExtent + areaSlope * takeSlope(gradient, int(reaction, Reaction.AreaProbe)));
}

/**
 * The rate at the lane's observables and extent, with its derivative by that extent through its own mineral. Fills
 * `gradient` with its derivatives by the observables.
 */
export function rate(reaction: usize, lane: i32, gradient: usize): Dual {
  const water = get(table(Plan.Water), lane);
  const left = max(0, available(reaction, lane) - stateOf(reaction, ReactionRow.Extent, lane));
  const inverseKelvin = 1 / (get(table(Plan.Temperature), lane) + ZERO_CELSIUS);
  const energy = real(reaction, Reaction.ActivationEnergy) / GAS_CONSTANT;
  const arrhenius =
    energy === 0 ? 1 : Math.exp(-energy * (inverseKelvin - real(reaction, Reaction.InverseReferenceTemperature)));
  let weight = arrhenius;
  let shrinking = false;
  if (flag(reaction, Reaction.AreaDependent)) {
    const grown = value(reaction, Reaction.AreaFactor, lane) * Math.cbrt(left * water * left * water);
    const area = max(grown, value(reaction, Reaction.AreaFloor, lane));
    shrinking = left > 0 && grown === area;
    setState(reaction, ReactionRow.Area, lane, area);
    weight *= area / water;
  }
  if (flag(reaction, Reaction.Expression)) {
    const areaSlope = shrinking ? (-2 * stateOf(reaction, ReactionRow.Area, lane)) / (3 * left) : 0;
    return expressionRate(reaction, lane, arrhenius, areaSlope, gradient);
  }
  clear(gradient, observableCount());
  let total = -real(reaction, Reaction.MinimumRate);
  const mechanisms = address(reaction, Reaction.Mechanisms);
  for (let m = 0; m < size(mechanisms); m++) {
    total += mechanismRate(reaction, item(mechanisms, m, Mechanism.Width), lane, weight, gradient);
  }
  return dual(total, shrinking ? (-2 * total) / (3 * left) : 0);
}

/** The rate alone. It may overwrite the first of `RateGradients`. */
export function rateValue(reaction: usize, lane: i32): f64 {
  return valuePart(rate(reaction, lane, flag(reaction, Reaction.Expression) ? 0 : work(Workspace.RateGradients)));
}

/** How far ln Ω is above the threshold at which the reaction's mineral starts to grow. */
export function aboveThreshold(reaction: usize, lane: i32): f64 {
  return observable(int(reaction, Reaction.Probe), lane) - Math.log(real(reaction, Reaction.Threshold));
}

/** Whether the mineral is there, or the water is supersaturated enough to start it. */
export function canNucleate(reaction: usize, lane: i32): bool {
  const present = available(reaction, lane) > stateOf(reaction, ReactionRow.Accepted, lane);
  return present || real(reaction, Reaction.Threshold) <= 1 || aboveThreshold(reaction, lane) >= 0;
}

/** Puts each reaction's rate and area in its rows, for output. */
export function observeRates(lane: i32): void {
  for (let r = 0; r < reactionCount(); r++) {
    const reaction = reactionAt(r);
    const law = rateValue(reaction, lane);
    const stopped = !canNucleate(reaction, lane) || (law > 0 && available(reaction, lane) <= 0);
    setState(reaction, ReactionRow.Rate, lane, stopped ? 0 : law);
  }
}
