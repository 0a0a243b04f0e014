// The actions of a reaction path, each with what it does to the inventory.
import type { NodalChemistry } from "../../src/index.js";
import { Inventory } from "./verify/inventory.js";
import type { Reading } from "./verify/solution.js";
import type { Surroundings } from "./verify/state.js";
import { WATER_MOLAR_MASS } from "./verify/thermo.js";

/** `add` is in moles, `evaporate` a concentration factor, `heat` in °C, `mix` the other water's fraction, `titrate` a pH. */
export type Action =
  | { add: Record<string, number> }
  | { evaporate: number; system: "open" | "closed" }
  | { heat: number }
  | { mix: number; water: number }
  | { titrate: number };

/** A verified state, and what it should hold. */
export interface Point {
  state: NodalChemistry;
  reading: Reading;
  inventory: Inventory;
  surroundings: Surroundings;
}

export interface Outcome {
  run(): NodalChemistry;
  inventory: Inventory;
  surroundings?: Surroundings;
  /** A reagent of which an unknown amount was added, with the species that measures it. */
  reagent?: { formula: Inventory; root: number };
  /** The kg of water that the action leaves before anything reacts, if it changes that. */
  water?: number;
  /** Result columns that the action sets. */
  targets?: Record<string, number>;
}

/** Takes an action a `share` of the way, from 0 to 1. */
export type Step = (share: number) => Outcome;

export function addition({ state, inventory }: Point, moles: Record<string, number>): Step {
  return (share) => {
    const parts = Object.entries(moles).map(([name, amount]) => [name, amount * share] as const);
    const after = parts.reduce((sum, [name, amount]) => sum.add(sum.thermo.get(name), amount), inventory.times(1));
    return { run: () => state.add(Object.fromEntries(parts)), inventory: after };
  };
}

function evaporation({ state, reading, inventory }: Point, factor: number, system: "open" | "closed"): Step {
  const { thermo } = inventory;
  return (share) => {
    const lost = Inventory.of(thermo, reading, ({ kind }) => system === "open" && kind === "mineral");
    lost.add(thermo.get("H2O"), ((1 - factor ** -share) * reading.water) / WATER_MOLAR_MASS);
    return {
      run: () => state.evaporate(factor ** share, system),
      inventory: inventory.plus(lost, -1),
      water: reading.water * factor ** -share,
    };
  };
}

function heating({ state, reading, inventory }: Point, celsius: number): Step {
  return (share) => {
    const temp = share * celsius + (1 - share) * (reading.kelvin - 273.15);
    return { run: () => state.heat(temp), inventory, targets: { temp } };
  };
}

function mixing({ state, reading, inventory, surroundings }: Point, other: Point, whole: number): Step {
  return (share) => {
    const fraction = whole * share;
    return {
      run: () => state.mix([{ water: other.state, fraction }]),
      inventory: inventory.times(1 - fraction).plus(other.inventory, fraction),
      water: reading.water * (1 - fraction) + fraction,
      surroundings: { ...surroundings, size: surroundings.size * (1 - fraction) },
    };
  };
}

function titration({ state, inventory }: Point, target: number): Step {
  const { thermo } = inventory;
  const initial = state.get("pH");
  const [ion, partner] = target > initial ? ["Na+", "OH-"] : ["Cl-", "H+"];
  const formula = new Inventory(thermo).add(thermo.get(ion), 1).add(thermo.get(partner), 1);
  return (share) => {
    const pH = share * target + (1 - share) * initial;
    const reagent = { formula, root: thermo.get(ion).index };
    return { run: () => state.titrate(pH, { [ion]: 1, [partner]: 1 }), inventory, reagent, targets: { pH } };
  };
}

export function stepOf(action: Action, from: Point, water: (id: number) => Point): Step {
  if ("add" in action) return addition(from, action.add);
  if ("evaporate" in action) return evaporation(from, action.evaporate, action.system);
  if ("heat" in action) return heating(from, action.heat);
  if ("mix" in action) return mixing(from, water(action.water), action.mix);
  return titration(from, action.titrate);
}
