// A closed gas, whatever its equation of state.
import { memberAt, memberCount, setValue, value } from "../equilibrium/tables";
import { ABSENT, GasArray, Member, Phase, Plan } from "../layout";
import { get, put } from "../math/array";
import { table } from "../plan";
import {
  gasArray,
  gasAtFugacities,
  gasResponse,
  isBeyondVapour,
  liquidAtFugacities,
  packing,
  pressure,
  setGasTemperature,
  thermalPressureAt,
} from "./gas";
import { amount, curvature, kelvin, lnOmega, setCurvature, setShare, share } from "./mixing";

/** A vapour gives way to its liquid while the liquid's pressure passes its own by about this share. */
const CONDENSATION_WIDTH: f64 = 1e-3;
/** It takes at least this change in ln f, or the rounding of ln f would show in the amount of a very dense liquid. */
const LEAST_FUGACITY_WIDTH: f64 = 2e-4;
/**
 * Near the critical point, both fluids exist only while their pressures differ by less than about the fourth power of
 * the contrast in their densities. The width is at most this share of that power, so that it ends before either fluid.
 */
const CRITICAL_WIDTH: f64 = 0.03;

/** The atm of the gas phase that was last evaluated. */
export let exertedPressure: f64 = 0;

/** Gives the phase the fluid that was last found. */
function writeFluid(phase: usize, lane: i32): void {
  const n = memberCount(phase);
  const bubblePressure = get(table(Plan.GasPressure), lane);
  const bubble = bubblePressure > 0 && pressure > 0;
  exertedPressure = pressure;
  setValue(phase, Phase.Saturation, lane, bubble ? Math.log(pressure / bubblePressure) : ABSENT);
  // The shares of a bubble are ∂saturation/∂ln f: the mole fractions over Z.
  const scale = bubble ? thermalPressureAt(kelvin(lane)) / pressure : get(table(Plan.GasSpace), lane);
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

/** In atm, for the liquid that was last found. */
function condensationWidth(phase: usize, lane: i32, vapourPacking: f64): f64 {
  let denser: f64 = 0;
  for (let k = 0; k < memberCount(phase); k++) denser += condensing(phase, k, lane) / get(table(Plan.GasSpace), lane);
  const least = LEAST_FUGACITY_WIDTH * thermalPressureAt(kelvin(lane)) * denser;
  const contrast = (packing() - vapourPacking) / (packing() + vapourPacking);
  const most = CRITICAL_WIDTH * Math.pow(contrast, 4) * exertedPressure;
  return min(max(CONDENSATION_WIDTH * exertedPressure, least), most);
}

/**
 * Gives the liquid that was last found its part of a rigid space that the vapour fills. The phase's potential is a smooth
 * maximum of their two pressures, so it stays convex, and they coexist where those are equal.
 */
function condense(phase: usize, lane: i32, vapourPacking: f64): void {
  const n = memberCount(phase);
  const volume = get(table(Plan.GasSpace), lane);
  const width = condensationWidth(phase, lane, vapourPacking);
  const liquid = 1 / (1 + Math.exp((exertedPressure - pressure) / width));
  // ∂liquid/∂ln f, for each mol/m³ by which the liquid is the denser.
  const spread = (liquid * (1 - liquid) * thermalPressureAt(kelvin(lane))) / width;
  for (let l = 0; l < n; l++) {
    gasResponse(l);
    for (let k = 0; k < n; k++) {
      const ofLiquid = volume * get(gasArray(GasArray.Density), k) * get(gasArray(GasArray.Step), k);
      const shifting = (spread * condensing(phase, k, lane) * condensing(phase, l, lane)) / volume;
      setCurvature(phase, k, l, lane, (1 - liquid) * curvature(phase, k, l, lane) + liquid * ofLiquid + shifting);
    }
  }
  for (let k = 0; k < n; k++) {
    const moles = value(memberAt(phase, k), Member.Moving, lane) + liquid * condensing(phase, k, lane);
    setShare(phase, k, lane, moles > 0 ? Math.log(moles) : ABSENT);
    setValue(memberAt(phase, k), Member.Moving, lane, moles);
  }
  exertedPressure += liquid * (pressure - exertedPressure);
}

/** What the space would gain of gas k, were it full of the liquid in place of the vapour. */
function condensing(phase: usize, k: i32, lane: i32): f64 {
  const ofLiquid = get(table(Plan.GasSpace), lane) * get(gasArray(GasArray.Density), k);
  return ofLiquid - value(memberAt(phase, k), Member.Moving, lane);
}

/** Whether a lane was loaded with a rigid space that is too full for a vapour alone. */
export function startsWithLiquid(phase: usize, lane: i32): bool {
  const space = get(table(Plan.GasSpace), lane);
  if (!(space > 0) || get(table(Plan.GasPressure), lane) > 0) return false;
  setGasTemperature(kelvin(lane));
  for (let k = 0; k < memberCount(phase); k++)
    put(gasArray(GasArray.Density), k, max(0, value(memberAt(phase, k), Member.Start, lane)) / space);
  return isBeyondVapour();
}

/**
 * A bubble is saturated when the gas exerts its pressure; a rigid space holds whatever density the fugacities give. Of a
 * vapour and a liquid with the same fugacities, the one with the higher pressure is stable.
 */
export function gasPhase(phase: usize, lane: i32): void {
  setGasTemperature(kelvin(lane));
  for (let k = 0; k < memberCount(phase); k++) put(gasArray(GasArray.LnFugacity), k, lnOmega(phase, k, lane));
  gasAtFugacities();
  writeFluid(phase, lane);
  const vapourPacking = packing();
  if (get(table(Plan.GasPressure), lane) > 0) {
    if (liquidAtFugacities() && pressure > exertedPressure) writeFluid(phase, lane);
  } else if (value(phase, Phase.Bound, lane) > 0 && liquidAtFugacities()) condense(phase, lane, vapourPacking);
}
