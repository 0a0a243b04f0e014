// Carbon dioxide beside a generated problem under pressure, and the fugacity that it must then have.
import type { GasSetSpec, GasSpec } from "../../../src/index.js";
import type { Random } from "../generate/random.js";
import { Mixture } from "../verify/gases.js";

export const CO2 = "CO2(g)";
/** m³ atm/mol/K. */
const R = 8.205737e-5;

/** A reservoir, a bubble, a rigid space, or no gas. */
export function gasSet(random: Random): GasSetSpec | undefined {
  const volume = { value: random.decades(1e-3, 1e-2), unit: "m3", per: "kgw" } as const;
  return random.pick([
    undefined,
    { id: 1, gases: [{ name: CO2, pressure: random.decades(1, 500) }] },
    { id: 1, pressure: 1, gases: [] },
    { id: 1, volume, gases: [{ name: CO2, pressure: random.decades(40, 200) }] },
  ]);
}

/** ln f of the stable fluid at a pressure: the least among the roots of the equation of state. */
export function stableLnFugacity(gas: GasSpec, kelvin: number, atm: number): number {
  const fluid = new Mixture([gas], [1], kelvin);
  const excess = (packing: number) => R * kelvin * fluid.reducedPressure(fluid.covolume / packing) - atm;
  const roots = [];
  for (let k = 0; k < 999; k++) {
    let [low, high] = [k / 1000 || 1e-12, (k + 1) / 1000];
    if (!(excess(low) < 0 && excess(high) >= 0)) continue;
    while (high - low > 1e-14 * high)
      [low, high] = excess((low + high) / 2) < 0 ? [(low + high) / 2, high] : [low, (low + high) / 2];
    roots.push(fluid.lnFugacities(fluid.covolume / low)[0]);
  }
  return Math.min(...roots);
}

/** The pressure and ln f of one fluid that fills a rigid space. */
export function inRigidSpace(gas: GasSpec, kelvin: number, molarVolume: number): { atm: number; lnFugacity: number } {
  const fluid = new Mixture([gas], [1], kelvin);
  return { atm: R * kelvin * fluid.reducedPressure(molarVolume), lnFugacity: fluid.lnFugacities(molarVolume)[0] };
}
