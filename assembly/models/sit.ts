// The specific ion interaction theory (Grenthe, Plyasunov and Spahiu, 1997, in Modelling in Aquatic Chemistry, ch. IX):
//   ln γᵢ = zᵢ² D + ln 10 Σ εᵢₖ mₖ,   D = −3 Aφ √I / t,   t = 1 + 1.5 √I
//   ln a_w = −M_w (Σ m − 6 Aφ (t − 2 ln t − 1/t) / 1.5³ + ½ ln 10 ΣΣ εᵢₖ mᵢ mₖ)
import { WATER_MOLAR_MASS } from "../constants";
import { Plan } from "../layout";
import { log } from "../math/exp-log";
import { add, clearRows, div, increase, mul, PAIR, ROW, read, row, splat, sub, times, write } from "../math/lanes";
import { address, count, int, item, real, size, table } from "../plan";
import { Sit, SitFactor, SitTerm } from "./sit-records";

/** (kg/mol)^½. */
const ION_SIZE: f64 = 1.5;
/** Keeps the slopes finite in a solution without ions. */
const LEAST_STRENGTH: f64 = 1e-30;

function molality(model: usize, solute: i32, v: usize): v128 {
  return read(row(address(model, Sit.Molalities), solute) + v);
}

/** A solute's part of the ionic strength, which is also ∂I/∂ln m. */
function strengthOf(model: usize, solute: i32, v: usize): v128 {
  return times(0.5 * real(item(address(model, Sit.SquaredCharges), solute, 1), 0), molality(model, solute, v));
}

function factorOf(term: usize, strength: v128): v128 {
  const factor = int(term, SitTerm.Factor);
  if (factor === SitFactor.One) return splat(1);
  return factor === SitFactor.Strength ? strength : times(Math.LOG10E, log(strength));
}

/** A term without its factor. */
function bareTerm(model: usize, term: usize, v: usize): v128 {
  return mul(read(address(term, SitTerm.Coefficient) + v), molality(model, int(term, SitTerm.Partner), v));
}

/** What a unit of a term adds to the osmotic sum. */
function osmoticWeight(model: usize, term: usize, v: usize): v128 {
  return times(real(term, SitTerm.OsmoticShare), molality(model, int(term, SitTerm.Owner), v));
}

/** The parts of ln γ, and ln a of water, from the molalities. */
export function sit(model: usize): void {
  const terms = address(model, Sit.Terms);
  const longRange = row(address(model, Sit.Values), int(model, Sit.ValueCount) - 2);
  clearRows(address(model, Sit.Values), int(model, Sit.ValueCount));
  for (let v: usize = 0; v < ROW; v += PAIR) {
    let strength = splat(LEAST_STRENGTH);
    let osmotic = splat(0);
    for (let i = 0; i < count(Plan.SoluteCount); i++) {
      strength = add(strength, strengthOf(model, i, v));
      osmotic = add(osmotic, molality(model, i, v));
    }
    write(address(model, Sit.Strength) + v, strength);
    for (let k = 0; k < size(terms); k++) {
      const term = item(terms, k, SitTerm.Width);
      const value = mul(bareTerm(model, term, v), factorOf(term, strength));
      increase(address(term, SitTerm.Value) + v, value);
      osmotic = add(osmotic, mul(osmoticWeight(model, term, v), value));
    }
    const limit = times(-3, read(table(Plan.Aphi) + v));
    const root = f64x2.sqrt(strength);
    const t = add(splat(1), times(ION_SIZE, root));
    const screened = sub(sub(t, div(splat(1), t)), times(2, log(t)));
    osmotic = add(osmotic, times(2 / (ION_SIZE * ION_SIZE * ION_SIZE), mul(limit, screened)));
    write(longRange + v, div(mul(limit, root), t));
    write(row(longRange, 1) + v, times(-WATER_MOLAR_MASS, osmotic));
  }
}

/** The derivatives of what `sit` last gave, by the ln molalities. */
export function sitSlopes(model: usize): void {
  const solutes = count(Plan.SoluteCount);
  const terms = address(model, Sit.Terms);
  const longRange = row(address(model, Sit.Slopes), int(model, Sit.SlopeCount) - 2 * solutes);
  const water = row(longRange, solutes);
  clearRows(address(model, Sit.Slopes), int(model, Sit.SlopeCount));
  for (let v: usize = 0; v < ROW; v += PAIR) {
    const strength = read(address(model, Sit.Strength) + v);
    const root = f64x2.sqrt(strength);
    const t = add(splat(1), times(ION_SIZE, root));
    const debyeSlope = div(times(-1.5, read(table(Plan.Aphi) + v)), mul(root, mul(t, t)));
    let osmoticSlope = times(2, mul(strength, debyeSlope));
    for (let k = 0; k < size(terms); k++) {
      const term = item(terms, k, SitTerm.Width);
      const bare = bareTerm(model, term, v);
      const value = mul(bare, factorOf(term, strength));
      const weight = osmoticWeight(model, term, v);
      const onWater = times(-WATER_MOLAR_MASS, mul(weight, value));
      increase(address(term, SitTerm.Slope) + v, value);
      increase(row(water, int(term, SitTerm.Owner)) + v, onWater);
      increase(row(water, int(term, SitTerm.Partner)) + v, onWater);
      const factor = int(term, SitTerm.Factor);
      if (factor === SitFactor.One) continue;
      const byStrength = factor === SitFactor.Strength ? bare : div(times(Math.LOG10E, bare), strength);
      osmoticSlope = add(osmoticSlope, mul(weight, byStrength));
      for (let i = 0; i < solutes; i++) {
        increase(row(address(term, SitTerm.AllSlopes), i) + v, mul(byStrength, strengthOf(model, i, v)));
      }
    }
    for (let i = 0; i < solutes; i++) {
      const share = strengthOf(model, i, v);
      write(row(longRange, i) + v, mul(debyeSlope, share));
      increase(row(water, i) + v, times(-WATER_MOLAR_MASS, add(molality(model, i, v), mul(osmoticSlope, share))));
    }
  }
}
