// Grahame's (1947) diffuse layer, in which each ion counts by its own charge: σ² = 2000 R T ε ε₀ Σ m (e^(zu) − 1), with
// u = −Fψ/RT. Singly charged ions make up whatever charge the water lacks. The result is stated as the ionic strength at
// which Gouy and Chapman's sinh gives the same σ, which with φ(x) = (eˣ − 1 − x)/x² is smooth through u = 0:
//   I = Σ m z² φ(zu) / (φ(u) + φ(−u))
import { waterVaries } from "../equilibrium/tables";
import { LANES, Plan } from "../layout";
import { get, put } from "../math/array";
import { address, item, real, size, table } from "../plan";
import { Grahame, Ion, IonClass } from "./grahame-records";

/** Keeps the logarithm finite in a solution without ions. */
const LEAST_SUM: f64 = 1e-20;
/** Below the first, φ is taken from its series. Beyond the second, it would overflow the sums. */
const SMALL: f64 = 0.02;
const LARGE: f64 = 300;

/** φ and its derivative, at the argument that `setShape` was last given. */
let shape: f64 = 0;
let shapeSlope: f64 = 0;

function setShape(argument: f64): void {
  const x = min(argument, LARGE);
  if (abs(x) < SMALL) {
    shape = 0.5 + x * (1.0 / 6 + x * (1.0 / 24 + x * (1.0 / 120 + x * (1.0 / 720 + x / 5040))));
    shapeSlope = 1.0 / 6 + x * (1.0 / 12 + x * (1.0 / 40 + x * (1.0 / 180 + x / 1008)));
    return;
  }
  const rise = Math.expm1(x);
  shape = (rise - x) / (x * x);
  shapeSlope = (rise / x - 2 * shape) / x;
}

/** Sums each class's molality, and returns the water's net charge. */
function sumClasses(classes: usize, lane: i32, perWater: f64): f64 {
  let net: f64 = 0;
  for (let c = 0; c < size(classes); c++) {
    const group = item(classes, c, IonClass.Width);
    const ions = address(group, IonClass.Ions);
    let amount: f64 = 0;
    for (let i = 0; i < size(ions); i++) amount += get(address(item(ions, i, Ion.Width), Ion.Amount), lane);
    put(address(group, IonClass.Work), 0, amount * perWater);
    net += real(group, IonClass.Charge) * amount * perWater;
  }
  return net;
}

function evaluateLane(layer: usize, lane: i32): void {
  const classes = address(layer, Grahame.Classes);
  const u = get(address(layer, Grahame.Potential), lane);
  const perWater = waterVaries() ? Math.exp(-get(table(Plan.LnWater), lane)) : 1;
  const lacking: f64 = sumClasses(classes, lane, perWater) >= 0 ? -1 : 1;
  setShape(-lacking * u);
  const opposite = shape;
  const oppositeSlope = -lacking * shapeSlope;
  setShape(lacking * u);
  const balancing = shape;
  const balancingSlope = lacking * shapeSlope;
  let sum = LEAST_SUM;
  let sumSlope: f64 = 0;
  for (let c = 0; c < size(classes); c++) {
    const group = item(classes, c, IonClass.Width);
    const z = real(group, IonClass.Charge);
    const molality = get(address(group, IonClass.Work), 0);
    setShape(z * u);
    const weight = z * z * shape - lacking * z * balancing;
    put(address(group, IonClass.Work), 1, weight);
    sum += molality * weight;
    sumSlope += molality * (z * z * z * shapeSlope - lacking * z * balancingSlope);
  }
  const symmetric = balancing + opposite;
  put(address(layer, Grahame.Value), lane, Math.log(sum / symmetric));
  put(address(layer, Grahame.ByPotential), lane, sumSlope / sum - (balancingSlope + oppositeSlope) / symmetric);
  for (let c = 0; c < size(classes); c++) {
    const group = item(classes, c, IonClass.Width);
    const ions = address(group, IonClass.Ions);
    const share = (perWater * get(address(group, IonClass.Work), 1)) / sum;
    for (let i = 0; i < size(ions); i++) {
      const ion = item(ions, i, Ion.Width);
      put(address(ion, Ion.Slope), lane, share * get(address(ion, Ion.Amount), lane));
    }
  }
}

/** Each layer's equivalent ionic strength, with its slopes. */
export function evaluateGrahameLayers(): void {
  const layers = table(Plan.GrahameLayers);
  for (let k = 0; k < size(layers); k++) {
    for (let lane = 0; lane < LANES; lane++) evaluateLane(item(layers, k, Grahame.Width), lane);
  }
}
