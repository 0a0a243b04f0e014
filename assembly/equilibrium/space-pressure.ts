// The gas in a rigid space sets the pressure, which moves the equilibrium that sets the gas. The secant method closes
// that loop, each lane by itself.
import { LANES, Phase, PhaseKind, Plan } from "../layout";
import { get, put } from "../math/array";
import { has } from "../math/lanes";
import { evaluateMixture, exertedPressure } from "../models/mixtures";
import { updateThermal } from "../nodes/thermal";
import { int, table } from "../plan";
import { Compression } from "../pressure/records";
import { actingInSpace, pressureRow } from "../pressure/shifts";
import { secantStep } from "./secant";
import { phaseAt, phaseCount } from "./tables";

const TOLERANCE: f64 = 1e-7;

/** The gas phase, if there is one, is the last. */
export function pressureFollowsGas(): bool {
  if (table(Plan.Compression) === 0 || phaseCount() === 0) return false;
  return int(phaseAt(phaseCount() - 1), Phase.Kind) === PhaseKind.Gas;
}

/** Gives a new pressure to those of the solved `lanes` whose gas exerts another than they had, and returns them. */
export function followGas(lanes: i32, first: bool): i32 {
  let moved = 0;
  for (let lane = 0; lane < LANES; lane++) {
    if (!has(lanes, lane) || !(get(table(Plan.GasVolume), lane) > 0) || get(table(Plan.GasPressure), lane) > 0)
      continue;
    evaluateMixture(phaseAt(phaseCount() - 1), lane);
    const tried = get(pressureRow(Compression.Acting), lane);
    const excess = actingInSpace(exertedPressure) - tried;
    if (excess === 0) put(pressureRow(Compression.Space), lane, exertedPressure);
    if (abs(excess) <= TOLERANCE * tried) continue;
    const next = secantStep(pressureRow(Compression.Search), lane, tried, excess, first);
    put(pressureRow(Compression.Space), lane, actingInSpace(next));
    moved |= 1 << lane;
  }
  updateThermal(moved);
  return moved;
}
