// Everything that depends on temperature and pressure alone. It is worked out again only for lanes in which they change.

import { ZERO_CELSIUS } from "../constants";
import { LANES, Plan } from "../layout";
import { get, put } from "../math/array";
import { has, row } from "../math/lanes";
import { combine } from "../math/programs";
import { setModelConditions } from "../models/hooks";
import { table } from "../plan";
import { Compression } from "../pressure/records";
import { actingPressure, pressureRow } from "../pressure/shifts";

/** `Plan.Powers` holds 1, T, 1/T, ln T, 1/T² and T²: every log K and interaction coefficient is a sum over them. */
function setPowers(lane: i32, kelvin: f64): void {
  const powers = table(Plan.Powers);
  put(powers, lane, 1);
  put(row(powers, 1), lane, kelvin);
  put(row(powers, 2), lane, 1 / kelvin);
  put(row(powers, 3), lane, Math.log(kelvin));
  put(row(powers, 4), lane, 1 / (kelvin * kelvin));
  put(row(powers, 5), lane, kelvin * kelvin);
}

export function updateThermal(lanes: i32): void {
  const compressed = table(Plan.Compression) !== 0;
  let changed = false;
  for (let lane = 0; lane < LANES; lane++) {
    if (!has(lanes, lane)) continue;
    const kelvin = get(table(Plan.Temperature), lane) + ZERO_CELSIUS;
    const atm = compressed ? actingPressure(lane, kelvin) : 0;
    const samePressure = !compressed || atm === get(pressureRow(Compression.Acting), lane);
    if (samePressure && kelvin === get(row(table(Plan.Powers), 1), lane)) continue;
    // Rounded as the cache's key is, so that equal keys give equal bits.
    const celsius = kelvin - ZERO_CELSIUS;
    setPowers(lane, celsius + ZERO_CELSIUS);
    setModelConditions(lane, celsius, atm);
    changed = true;
  }
  if (changed) combine(table(Plan.ThermalProgram));
}
