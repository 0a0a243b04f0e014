// Pressure raises each species' standard potential, over RT, by its shift V (P − 1 atm)/RT, and so moves each ln K by
// −ΔV (P − 1 atm)/RT. A solute's volume follows the ionic strength, so its shift is found at each evaluation.
import { phaseAt, phaseCount, value } from "../equilibrium/tables";
import { DebyeModel, LANES, Mode, Phase, PhaseKind, Plan } from "../layout";
import { get, put } from "../math/array";
import { row } from "../math/lanes";
import { address, count, int, item, setting, size, table } from "../plan";
import { molarVolume, setVolumeLaw, volumeByStrength } from "./molar-volumes";
import { Compression, SoluteVolume, VolumeRow } from "./records";
import { boilingPressure, density, GAS_CONSTANT_CM3_ATM } from "./water";

/** Volumes are held at their value at this ln I beyond it, so that the wild iterates of a solver stay finite. */
const LN_STRONGEST: f64 = 4.6;

export function pressureRow(slot: Compression): usize {
  return address(table(Plan.Compression), slot);
}

/** What acts where a gas in a rigid space exerts `atm`. As in PHREEQC, the volumes are not extrapolated past 1,500. */
export function actingInSpace(atm: f64): f64 {
  return max(1, min(atm, 1500));
}

/**
 * The atm that act on a lane: those of its gas, or else the most of what it is given, its reservoirs and its steam. Sites
 * are loaded from a water that has yet to meet its gas.
 */
export function actingPressure(lane: i32, kelvin: f64): f64 {
  const meetsGas = count(Plan.Mode) !== Mode.Sites;
  if (meetsGas && get(table(Plan.GasPressure), lane) > 0) return get(table(Plan.GasPressure), lane);
  if (meetsGas && get(table(Plan.GasVolume), lane) > 0) return actingInSpace(get(pressureRow(Compression.Space), lane));
  let reservoirs: f64 = 0;
  for (let p = 0; p < phaseCount(); p++) {
    if (int(phaseAt(p), Phase.Kind) === PhaseKind.Reservoir) reservoirs += value(phaseAt(p), Phase.Pressure, lane);
  }
  const steam = count(Plan.DebyeModel) === DebyeModel.Table ? 0 : boilingPressure(kelvin);
  return max(get(pressureRow(Compression.Given), lane), max(reservoirs, steam));
}

/** Sets a lane's rows, after `setWater`. The constants of an LLNL table go with no volume of water. */
export function setCompression(lane: i32, kelvin: f64, atm: f64): void {
  const work = max(0, atm - 1) / (GAS_CONSTANT_CM3_ATM * kelvin);
  const water = count(Plan.DebyeModel) === DebyeModel.Table ? 0 : (1000 * setting(Plan.WaterMolarMass)) / density;
  put(pressureRow(Compression.Acting), lane, atm);
  put(pressureRow(Compression.Work), lane, work);
  put(pressureRow(Compression.WaterShift), lane, work * water);
  const solutes = table(Plan.SoluteVolumes);
  for (let k = 0; k < size(solutes); k++) {
    const solute = item(solutes, k, SoluteVolume.Width);
    setVolumeLaw(solute, address(solute, SoluteVolume.Rows), lane, kelvin, atm);
  }
}

/** Each solute's shift and its slope, from the unknown ln I. */
export function shiftSolutes(): void {
  const solutes = table(Plan.SoluteVolumes);
  for (let lane = 0; lane < LANES; lane++) {
    const work = get(pressureRow(Compression.Work), lane);
    const lnStrength = min(get(table(Plan.LnStrength), lane), LN_STRONGEST);
    const root = Math.exp(0.5 * lnStrength);
    for (let k = 0; k < size(solutes); k++) {
      const solute = item(solutes, k, SoluteVolume.Width);
      const rows = address(solute, SoluteVolume.Rows);
      put(row(rows, VolumeRow.Shift), lane, work > 0 ? work * molarVolume(solute, rows, lane, root, lnStrength) : 0);
      put(row(rows, VolumeRow.Slope), lane, work > 0 && lnStrength < LN_STRONGEST ? work * volumeByStrength : 0);
    }
  }
}
