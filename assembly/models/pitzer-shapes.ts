// The functions of ionic strength in Pitzer's model. A shape is three rows: the function and two derivatives by I.
import { Plan } from "../layout";
import { get } from "../math/array";
import { expRows, log } from "../math/exp-log";
import { add, choose, div, mul, mulAdd, PAIR, ROW, read, row, splat, sub, times, write } from "../math/lanes";
import { combine } from "../math/programs";
import { address, item, real, size, table } from "../plan";
import { Pitzer, Shape } from "./pitzer-records";

const B = 1.2;

/** Harvie's (1981) Chebyshev series for the mixing integral J(x), for x ≤ 1 and x > 1, as compiled in PHREEQC 3.8. */
const NEAR = memory.data<f64>([
  1.925154014814667, -0.060076477753119, -0.029779077456514, -0.007299499690937, 0.000388260636404, 0.000636874599598,
  0.000036583601823, -0.000045036975204, -0.00000453789571, 0.000002937706971, 0.000000396566462, -0.000000202099617,
  -0.000000025267769, 0.00000001352261, 0.000000001229405, -0.000000000821969, -0.000000000050847, 0.000000000046333,
  0.000000000001943, -0.000000000002563, -0.000000000010991,
]);
const FAR = memory.data<f64>([
  0.628023320520852, 0.462762985338493, 0.150044637187895, -0.028796057604906, -0.036552745910311, -0.001668087945272,
  0.006519840398744, 0.001130378079086, -0.000887171310131, -0.000242107641309, 0.000087294451594, 0.000034682122751,
  -0.000004583768938, -0.000003548684306, -0.00000025045388, 0.000000216991779, 0.00000008077957, 0.000000004558555,
  -0.000000006944757, -0.000000002849257, 0.000000000237816,
]);
const ORDER = 20;

function writeShape(shape: usize, value: v128, slope: v128, curvature: v128): void {
  write(shape, value);
  write(row(shape, 1), slope);
  write(row(shape, 2), curvature);
}

/** f = −4 Aφ I ln(1 + b√I) / b. */
function longRange(shape: usize, strength: usize): void {
  for (let v: usize = 0; v < ROW; v += PAIR) {
    const root = f64x2.sqrt(read(strength + v));
    const factor = times(-4, read(table(Plan.Aphi) + v));
    const denominator = mulAdd(root, splat(B), splat(1));
    const screened = times(1 / B, log(denominator));
    const half = div(splat(0.5), denominator);
    const curvature = div(mulAdd(half, half, half), root);
    writeShape(
      shape + v,
      mul(mul(factor, read(strength + v)), screened),
      mul(factor, mulAdd(root, half, screened)),
      mul(factor, curvature),
    );
  }
}

/** g(x) = 2 (1 − (1 + x) e⁻ˣ) / x², with x = α√I. */
function exponential(shape: usize, alpha: f64, strength: usize): void {
  for (let v: usize = 0; v < ROW; v += PAIR) write(shape + v, times(-alpha, f64x2.sqrt(read(strength + v))));
  expRows(row(shape, 1), shape, 1);
  for (let v: usize = 0; v < ROW; v += PAIR) {
    const x = f64x2.neg(read(shape + v));
    const decay = read(row(shape, 1) + v);
    const inverse = div(splat(1), read(strength + v));
    const g = mul(times(2 / (alpha * alpha), sub(splat(1), mulAdd(x, decay, decay))), inverse);
    const slope = mul(sub(decay, g), inverse);
    const curvature = mul(sub(mul(times(-0.5, mul(x, decay)), inverse), times(2, slope)), inverse);
    writeShape(shape + v, g, slope, curvature);
  }
}

/** J(x) / I, with x = 6 zᵢzⱼ Aφ √I. Clenshaw's recurrence runs on the series and on two derivatives. */
function integral(shape: usize, charges: f64, strength: usize): void {
  for (let v: usize = 0; v < ROW; v += PAIR) {
    const x = mul(times(6 * charges, read(table(Plan.Aphi) + v)), f64x2.sqrt(read(strength + v)));
    write(shape + v, x);
    write(row(shape, 2) + v, mul(choose(f64x2.le(x, splat(1)), splat(0.2), splat(-0.1)), log(x)));
  }
  expRows(row(shape, 1), row(shape, 2), 1);
  for (let v: usize = 0; v < ROW; v += PAIR) {
    const x = read(shape + v);
    const near = f64x2.le(x, splat(1));
    const power = choose(near, splat(0.2), splat(-0.1));
    const swing = mul(choose(near, splat(4), splat(40.0 / 9)), read(row(shape, 1) + v));
    const z = sub(swing, choose(near, splat(2), splat(22.0 / 9)));
    let b1 = splat(0);
    let b2 = b1;
    let d1 = b1;
    let d2 = b1;
    let e1 = b1;
    let e2 = b1;
    for (let k = ORDER; k > 0; k--) {
      const e = mulAdd(z, e1, sub(add(d1, d1), e2));
      const d = mulAdd(z, d1, sub(b1, d2));
      const b = mulAdd(z, b1, sub(choose(near, splat(get(NEAR, k)), splat(get(FAR, k))), b2));
      e2 = e1;
      e1 = e;
      d2 = d1;
      d1 = d;
      b2 = b1;
      b1 = b;
    }
    const series = sub(times(0.5, mulAdd(z, b1, choose(near, splat(get(NEAR, 0)), splat(get(FAR, 0))))), b2);
    const byZ = sub(times(0.5, mulAdd(z, d1, b1)), d2);
    const byZ2 = sub(mulAdd(times(0.5, z), e1, d1), e2);
    // J and its derivatives by ln x.
    const quarter = times(0.25, x);
    const zByLnX = mul(power, swing);
    const j0 = add(sub(quarter, splat(1)), series);
    const j1 = mulAdd(byZ, zByLnX, quarter);
    const j2 = mulAdd(mulAdd(byZ2, zByLnX, mul(byZ, power)), zByLnX, quarter);
    const inverse = div(splat(1), read(strength + v));
    const inverse2 = mul(inverse, inverse);
    const curvature = add(sub(times(0.25, j2), times(1.5, j1)), times(2, j0));
    writeShape(
      shape + v,
      mul(j0, inverse),
      mul(sub(times(0.5, j1), j0), inverse2),
      mul(mul(curvature, inverse2), inverse),
    );
  }
}

/** Every shape of the model at the ionic strength in the row `strength`; f goes to `debye`. */
export function evaluateShapes(model: usize, strength: usize, debye: usize): void {
  longRange(debye, strength);
  const exponentials = address(model, Pitzer.Exponentials);
  for (let k = 0; k < size(exponentials); k++) {
    const shape = item(exponentials, k, Shape.Width);
    exponential(address(shape, Shape.Rows), real(shape, Shape.Parameter), strength);
  }
  const integrals = address(model, Pitzer.Integrals);
  for (let k = 0; k < size(integrals); k++) {
    const shape = item(integrals, k, Shape.Width);
    integral(address(shape, Shape.Rows), real(shape, Shape.Parameter), strength);
  }
  combine(address(model, Pitzer.MixingProgram));
}
