// What TypeScript may ask of water and of the solutes' volumes, at any conditions and apart from any node.
import { ZERO_CELSIUS } from "../constants";
import { Plan } from "../layout";
import { clear, put } from "../math/array";
import { count, int, item, size, table, usePlan } from "../plan";
import { CALORIE, molarVolume, setVolumeLaw } from "../pressure/molar-volumes";
import { SoluteVolume, SolventValue } from "../pressure/records";
import { boilingPressure, bornQ, compressibility, density, setWater, volumeSlope } from "../pressure/water";
import { aphi, bdot, debyeA, debyeB, permittivity, setSolvent } from "./solvent";

/** Writes each `SolventValue` to `out`. The first five are those that the plan's activity model uses. */
export function solvent(plan: usize, celsius: f64, atm: f64, out: usize): void {
  usePlan(plan);
  setSolvent(celsius, table(Plan.Compression) !== 0 ? atm : 0);
  setWater(celsius + ZERO_CELSIUS, atm);
  put(out, SolventValue.DebyeA, debyeA);
  put(out, SolventValue.DebyeB, debyeB);
  put(out, SolventValue.Bdot, bdot);
  put(out, SolventValue.Aphi, aphi);
  put(out, SolventValue.Permittivity, permittivity);
  put(out, SolventValue.Density, density);
  put(out, SolventValue.Compressibility, compressibility);
  put(out, SolventValue.VolumeSlope, volumeSlope);
  put(out, SolventValue.BornQ, CALORIE * bornQ);
  put(out, SolventValue.BoilingPressure, boilingPressure(celsius + ZERO_CELSIUS));
}

/** Writes each solute's molar volume in cm³/mol to `out`: 0 if it has none. `scratch` is the rows of `VolumeRow`. */
export function molarVolumes(plan: usize, celsius: f64, atm: f64, strength: f64, scratch: usize, out: usize): void {
  usePlan(plan);
  setWater(celsius + ZERO_CELSIUS, atm);
  clear(out, count(Plan.SoluteCount));
  const solutes = table(Plan.SoluteVolumes);
  const lnStrength = Math.log(strength);
  for (let k = 0; k < size(solutes); k++) {
    const solute = item(solutes, k, SoluteVolume.Width);
    setVolumeLaw(solute, scratch, 0, celsius + ZERO_CELSIUS, atm);
    put(out, int(solute, SoluteVolume.Solute), molarVolume(solute, scratch, 0, sqrt(strength), lnStrength));
  }
}
