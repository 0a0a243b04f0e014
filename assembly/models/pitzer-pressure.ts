// Under pressure, the b of Pitzer's long-range term falls below 1.2 for ions of one or two charges (Appelo, 2015,
// Appl. Geochem. 55, 62). It is a correction to their ln γ alone: the activity of water does not take it.
import { LANES, Plan } from "../layout";
import { get, put } from "../math/array";
import { row } from "../math/lanes";
import { address, count, item, real, table } from "../plan";
import { Compression } from "../pressure/records";
import { pressureRow } from "../pressure/shifts";
import { Pitzer, PitzerRow } from "./pitzer-records";

const B: f64 = 1.2;
const LARGEST_FALL: f64 = 0.2;

export function setScreening(lane: i32, kelvin: f64, atm: f64): void {
  const single = (7e-5 + 1.93e-9 * (kelvin - 250) * (kelvin - 250)) * atm;
  const double = kelvin > 263 ? 9.65e-10 * Math.pow(kelvin - 263, 2.773) * Math.pow(atm, 0.623) : single;
  const rows = pressureRow(Compression.Screening);
  put(rows, lane, atm > 1 ? B - min(single, LARGEST_FALL) : B);
  put(row(rows, 1), lane, atm > 1 ? B - min(double, LARGEST_FALL) : B);
}

/** ln γ over −Aφ z², or its derivative by I. */
function longRange(b: f64, root: f64, derivative: bool): f64 {
  const damping = 1 / (1 + b * root);
  return derivative ? (damping * (damping + 2)) / (2 * root) : root * damping + (2 * Math.log1p(b * root)) / b;
}

function charge(model: usize, ion: i32): f64 {
  return abs(real(item(address(model, Pitzer.Charges), ion, 1), 0));
}

/** Adds the correction to the values that the model last gave, or to their slopes by the ln molalities. */
export function correctScreening(model: usize, slopes: bool): void {
  const solutes = count(Plan.SoluteCount);
  for (let lane = 0; lane < LANES; lane++) {
    const root = sqrt(get(row(address(model, Pitzer.Work), PitzerRow.Strength), lane));
    const usual = longRange(B, root, slopes);
    for (let z = 1; z <= 2; z++) {
      const b = get(row(pressureRow(Compression.Screening), z - 1), lane);
      const change = get(table(Plan.Aphi), lane) * (z * z) * (usual - longRange(b, root, slopes));
      for (let i = 0; i < solutes; i++) {
        if (charge(model, i) !== z) continue;
        if (!slopes) increaseLane(row(address(model, Pitzer.Model), i), lane, change);
        for (let k = 0; slopes && k < solutes; k++) {
          const share =
            0.5 * charge(model, k) * charge(model, k) * get(row(address(model, Pitzer.Molalities), k), lane);
          increaseLane(row(address(model, Pitzer.Slopes), i * solutes + k), lane, change * share);
        }
      }
    }
  }
}

function increaseLane(at: usize, lane: i32, by: f64): void {
  put(at, lane, get(at, lane) + by);
}
