// The volume and the mass of the solution at all nodes of a block, which a host may ask for at every step.
import { type Form, form } from "../../compile/image.js";
import { WATER_DENSITY } from "../../problem/constants.js";
import type { Engine } from "../../runtime/engine.js";
import { specificVolume } from "../../state/electrolyte.js";
import type { Species } from "../../system/types.js";
import type { Database } from "../../thermo/database.js";

/** Nodes at a time, so that the molalities of a large block take little memory. */
const SPAN = 1024;

/** Visits each node that `solved` marks, with the litres and the kilograms of solution for each kg of its water. */
export function forEachLiquid(
  engine: Engine,
  { llnl }: Database,
  solved: Uint8Array,
  visit: (node: number, litres: number, kilograms: number) => void,
): void {
  const [plan] = engine.plans;
  const { layout, count } = engine;
  const { solutes } = layout.system.aqueous;
  const sumOf = (weight: (solute: Species) => number): Form =>
    form(solutes.map((solute) => [plan.amounts.get(solute) ?? 0, weight(solute)]));
  const bulky = [...solutes.keys()].filter((k) => solutes[k].volume);
  const acting = plan.draft.pressure.rows?.acting;
  const forms = [
    sumOf(({ charge }) => 0.5 * charge * charge),
    sumOf(({ molarMass }) => molarMass || 0),
    form(acting === undefined ? [] : [[acting, 1]]),
    ...bulky.map((k) => sumOf((solute) => Number(solute === solutes[k]))),
  ];
  const temperature = engine.field(layout.temperature);
  const liquid = { water: { density: WATER_DENSITY }, solutes: bulky.map(() => ({ molality: 0, volume: 0 })) };
  let [celsius, atm] = [Number.NaN, Number.NaN];
  for (let first = 0; first < count; first += SPAN) {
    const [strength, mass, pressure, ...molalities] = engine.evaluate(
      plan,
      forms,
      first,
      Math.min(SPAN, count - first),
    );
    for (let k = 0, node = first; k < strength.length; k++, node++) {
      if (!solved[node]) continue;
      if (temperature[node] !== celsius || (pressure[k] || 1) !== atm) {
        [celsius, atm] = [temperature[node], pressure[k] || 1];
        if (!llnl || llnl.followsWater) liquid.water.density = 1000 * engine.solvent(celsius, atm).density;
      }
      const volumes = engine.molarVolumes(celsius, atm, strength[k]);
      for (let s = 0; s < bulky.length; s++) {
        liquid.solutes[s].molality = molalities[s][k];
        liquid.solutes[s].volume = volumes[bulky[s]];
      }
      visit(node, specificVolume(liquid), 1 + mass[k]);
    }
  }
}
