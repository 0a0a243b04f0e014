// A capacitor between two planes of a surface, or between a plane and the solution: σ = C (ψ inner − ψ outer).
import { FARADAY, GAS_CONSTANT, ZERO_CELSIUS } from "../constants";
import { Plan } from "../layout";
import { add, mul, PAIR, ROW, read, splat, sub, times, write } from "../math/lanes";
import { address, item, size, table } from "../plan";
import { Capacitor } from "./records";

/** Sets each capacitor's stiffness, for the pair of lanes at `v`. */
export function loadCapacitors(v: usize, perWater: v128): void {
  const capacitors = table(Plan.Capacitors);
  for (let k = 0; k < size(capacitors); k++) {
    const capacitor = item(capacitors, k, Capacitor.Width);
    const farads = mul(
      read(address(capacitor, Capacitor.Area) + v),
      read(address(capacitor, Capacitor.Capacitance) + v),
    );
    const kelvin = add(read(table(Plan.Temperature) + v), splat(ZERO_CELSIUS));
    const stiffness = times(GAS_CONSTANT / (FARADAY * FARADAY), mul(kelvin, mul(farads, perWater)));
    write(address(capacitor, Capacitor.Stiffness) + v, stiffness);
  }
}

export function chargeCapacitors(): void {
  const capacitors = table(Plan.Capacitors);
  for (let k = 0; k < size(capacitors); k++) {
    const capacitor = item(capacitors, k, Capacitor.Width);
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const drop = sub(read(address(capacitor, Capacitor.Inner) + v), read(address(capacitor, Capacitor.Outer) + v));
      write(address(capacitor, Capacitor.Charge) + v, mul(read(address(capacitor, Capacitor.Stiffness) + v), drop));
    }
  }
}
