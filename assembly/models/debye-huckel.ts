// Activity coefficients that follow the ionic strength alone, once per distinct law. With I in mol/kgw:
//   ln γ = limit × √I / (1 + size × √I) + linear × I      Davies, extended Debye-Hückel, b-dot, neutral solutes
//   ln γ = limit × I / (1 + I) + linear × I               Drummond (1981), for dissolved CO2
import { GammaClass, Plan } from "../layout";
import { put } from "../math/array";
import { expRows } from "../math/exp-log";
import { div, mul, mulAdd, PAIR, ROW, read, row, splat, write } from "../math/lanes";
import { address, flag, item, real, size, table } from "../plan";
import { bdot, debyeA, debyeB } from "./solvent";

const SLOPE = 1;
const LIMIT = 2;
const SIZE = 3;
const LINEAR = 4;

/** Sets one lane's coefficients, after `setSolvent`. */
export function setDebyeHuckel(lane: i32, kelvin: f64): void {
  const classes = table(Plan.GammaClasses);
  for (let k = 0; k < size(classes); k++) {
    const law = item(classes, k, GammaClass.Width);
    let limit = -Math.LN10 * debyeA * real(law, GammaClass.ChargeSquared);
    let reach = debyeB * real(law, GammaClass.Size);
    let linear = Math.LN10 * (flag(law, GammaClass.UsesBdot) ? bdot : real(law, GammaClass.B));
    if (flag(law, GammaClass.Davies)) {
      reach = 1;
      linear = -0.3 * limit;
    } else if (flag(law, GammaClass.Drummond)) {
      const c = table(Plan.Drummond);
      limit = -real(c, 3) - real(c, 4) * kelvin;
      reach = 1;
      linear = real(c, 0) + real(c, 1) * kelvin + real(c, 2) / kelvin;
    }
    const rows = address(law, GammaClass.Rows);
    put(row(rows, LIMIT), lane, limit);
    put(row(rows, SIZE), lane, reach);
    put(row(rows, LINEAR), lane, linear);
  }
}

/** ln γ and ∂ln γ/∂ln I of every class, from the unknown ln I. */
export function debyeHuckel(): void {
  const classes = table(Plan.GammaClasses);
  if (size(classes) === 0) return;
  const strength = table(Plan.Strength);
  const root = row(strength, 1);
  expRows(strength, table(Plan.LnStrength), 1);
  for (let v: usize = 0; v < ROW; v += PAIR) write(root + v, f64x2.sqrt(read(strength + v)));
  for (let k = 0; k < size(classes); k++) {
    const law = item(classes, k, GammaClass.Width);
    const rows = address(law, GammaClass.Rows);
    const drummond = flag(law, GammaClass.Drummond);
    const argument = drummond ? strength : root;
    const power = splat(drummond ? 1 : 0.5);
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const x = read(argument + v);
      const damping = div(splat(1), mulAdd(read(row(rows, SIZE) + v), x, splat(1)));
      const longRange = mul(mul(read(row(rows, LIMIT) + v), x), damping);
      const shortRange = mul(read(row(rows, LINEAR) + v), read(strength + v));
      write(rows + v, f64x2.add(longRange, shortRange));
      write(row(rows, SLOPE) + v, mulAdd(longRange, mul(power, damping), shortRange));
    }
  }
}
