// Diffuse layers that hold water and solutes. Mass action evaluates the solutes; these are the rows that it and the
// layers' own equations read. All follow from the unknowns alone.
import { ABSENT, LANES, Plan } from "../layout";
import { get, put } from "../math/array";
import { address, item, real, size, table } from "../plan";
import { DebyeThickness, Layer, SignedFactor } from "./layer-records";
import { integrateProfile } from "./poisson-boltzmann";

/** Keeps a factor's slope finite where it changes sign. */
const LEAST_FACTOR: f64 = 1e-30;

function splitBySign(record: usize, lane: i32): void {
  const unknown = get(address(record, SignedFactor.Unknown), lane);
  const factor = max(Math.expm1(min(abs(unknown), 300)), LEAST_FACTOR);
  const logarithm = Math.log(factor);
  put(address(record, SignedFactor.LnPositive), lane, unknown < 0 ? ABSENT : logarithm);
  put(address(record, SignedFactor.LnNegative), lane, unknown < 0 ? logarithm : ABSENT);
  put(address(record, SignedFactor.Slope), lane, 1 + 1 / factor);
}

/**
 * A layer of n Debye lengths lines a cylindrical pore. If a flat layer of that thickness would hold x kg of water for
 * each kg of free water, this one holds ½ (x − 1 + √(1 + 2x)), up to its limit.
 */
function setDebyeThickness(record: usize, lane: i32): void {
  const areas = address(record, DebyeThickness.Areas);
  let area: f64 = 0;
  for (let k = 0; k < size(areas); k++) area += get(address(item(areas, k, 1), 0), lane);
  area /= get(table(Plan.Water), lane) * Math.exp(get(table(Plan.LnWater), lane));
  // A Debye length of water weighs √(8000 R T ε ε₀) / (4 F √I) kg/m².
  const lnDebye = get(table(Plan.LnDiffuse), lane) - 0.5 * get(table(Plan.LnStrength), lane);
  const flat = 0.25 * real(record, DebyeThickness.DebyeLengths) * Math.exp(lnDebye);
  const root = sqrt(1 + 2 * flat * area);
  const curvature = 0.5 + 1 / (1 + root);
  const most = real(record, DebyeThickness.LargestRatio) / area;
  const limited = flat * curvature > most;
  const elasticity = limited ? 0 : (0.5 + 0.5 / root) / curvature;
  put(address(record, DebyeThickness.Value), lane, Math.log(limited ? most : flat * curvature));
  put(address(record, DebyeThickness.ByStrength), lane, -0.5 * elasticity);
  put(address(record, DebyeThickness.ByWater), lane, 1 - elasticity);
}

export function evaluateLayers(): void {
  const layers = table(Plan.Layers);
  for (let k = 0; k < size(layers); k++) {
    const layer = item(layers, k, Layer.Width);
    const factors = address(layer, Layer.Factors);
    for (let lane = 0; lane < LANES; lane++) {
      for (let f = 0; f < size(factors); f++) splitBySign(item(factors, f, SignedFactor.Width), lane);
      if (address(layer, Layer.Thickness) !== 0) setDebyeThickness(address(layer, Layer.Thickness), lane);
      if (address(layer, Layer.Profile) !== 0) integrateProfile(address(layer, Layer.Profile), lane);
    }
  }
}
