// Tests a claim that a system dries out. Hydration can run away, so that no state lies between a wet system and a dry one.
import { Mode } from "../../assembly/layout.js";
import { Engine } from "../../src/kernel/engine.js";
import { NodalChemistry } from "../../src/nodes/nodal-chemistry.js";
import { setWater } from "../../src/nodes/state-algebra.js";
import type { Batch } from "./batch.js";
import type { Point } from "./generate/steps.js";
import { checkBalance, Inventory } from "./verify/inventory.js";
import { checkEquilibrium, withReservoirs } from "./verify/state.js";
import { WATER_MOLAR_MASS } from "./verify/thermo.js";

/** A problem as the solver took it, and what it holds. */
export type Unsolved = Omit<Point, "reading">;

/**
 * Holds the liquid at masses from twice all the water that there is down to a thousandth of what was liquid, and verifies
 * the equilibrium at each. Returns whether each of them needs more water than there is.
 */
export function lacksWater(batch: Batch, { state, inventory, surroundings }: Unsolved): boolean {
  const { laboratory } = state;
  const { layout } = laboratory;
  const engine = new Engine(layout, [{ mode: Mode.Nodes }], 1);
  const water = batch.thermo.get("H2O").index;
  const liquid = state.get("water_mass");
  const most = 2 * Math.max(liquid, inventory.totals[water] * WATER_MOLAR_MASS);
  for (let mass = most; mass > 1e-3 * liquid; mass *= 0.8) {
    const held = state.state.slice();
    setWater(layout, held, mass);
    engine.writeNode(0, held);
    engine.solve(engine.plans[0], 0, 1);
    if (engine.status[0]) return false;
    const reading = batch.read(new NodalChemistry(laboratory, engine.readNode(0)), surroundings.gases);
    checkEquilibrium(batch.thermo, reading, surroundings);
    const found = Inventory.of(batch.thermo, reading);
    const given = withReservoirs(inventory, found, surroundings.gases);
    checkBalance(given, found, batch.chemistry.system.components, true);
    if (found.totals[water] <= given.totals[water]) return false;
  }
  return true;
}
