// A closed gas, whatever its equation of state.
import { memberAt, memberCount, setValue, value } from "../equilibrium/tables";
import { ABSENT, GasArray, Member, Phase, Plan } from "../layout";
import { get, put } from "../math/array";
import { table } from "../plan";
import { gasArray, gasAtFugacities, gasResponse, pressure, setGasTemperature, thermalPressureAt } from "./gas";
import { amount, kelvin, lnOmega, setCurvature, setShare, share } from "./mixing";

/** A bubble is saturated when the gas exerts its pressure; a rigid space holds whatever density the fugacities give. */
export function gasPhase(phase: usize, lane: i32): void {
  const n = memberCount(phase);
  const bubblePressure = get(table(Plan.GasPressure), lane);
  const volume = get(table(Plan.GasSpace), lane);
  setGasTemperature(kelvin(lane));
  for (let k = 0; k < n; k++) put(gasArray(GasArray.LnFugacity), k, lnOmega(phase, k, lane));
  gasAtFugacities();
  const bubble = bubblePressure > 0 && pressure > 0;
  setValue(phase, Phase.Saturation, lane, bubble ? Math.log(pressure / bubblePressure) : ABSENT);
  // The shares of a bubble are ∂saturation/∂ln f: the mole fractions over Z.
  const scale = bubble ? thermalPressureAt(kelvin(lane)) / pressure : volume;
  const extent = bubble ? amount(phase, lane) : 1;
  for (let k = 0; k < n; k++) {
    setShare(phase, k, lane, scale > 0 ? get(gasArray(GasArray.LnDensity), k) + Math.log(scale) : ABSENT);
    setValue(memberAt(phase, k), Member.Moving, lane, extent * scale * get(gasArray(GasArray.Density), k));
  }
  for (let l = 0; l < n; l++) {
    gasResponse(l);
    for (let k = 0; k < n; k++) {
      const response = get(gasArray(GasArray.Step), k) - (bubble ? share(phase, l, lane) : 0);
      setCurvature(phase, k, l, lane, value(memberAt(phase, k), Member.Moving, lane) * response);
    }
  }
}
