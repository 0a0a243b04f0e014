// Random actions that suit the state which a reaction path has reached.
import type { Action, Point } from "../actions.js";
import { Inventory } from "../verify/inventory.js";
import type { Random } from "./random.js";
import { bulk } from "./sets.js";
import { masters } from "./waters.js";

type Maker = (random: Random, from: Point, otherWater: number) => Action | undefined;

const add: Maker = (random, from) => {
  const { thermo } = from.inventory;
  const chosen = random.some([...thermo.ofKind("solute"), ...thermo.ofKind("mineral")], random.integer(1, 3));
  const amount = (name: string) =>
    (from.reading.water * random.decades(random.pick([1e-18, 1e-4]), 1)) / bulk(thermo, name);
  return { add: Object.fromEntries(chosen.map(({ name }) => [name, amount(name)])) };
};

/** Takes out part of a component, nearly all of it, or more than there is. */
const remove: Maker = (random, from) => {
  const { name, index } = random.pick(masters(from.inventory.thermo));
  const total = from.inventory.totals[index];
  const fits =
    total > 1e-3 * from.inventory.magnitudes[index] && total < 0.1 * from.reading.water && !from.surroundings.gases;
  // Exchangers must stay full, so taking their cations away has a limit of its own.
  if (!fits || from.surroundings.surfaces) return undefined;
  return { add: { [name]: -total * random.pick([0.5, 0.999, 1.5]) } };
};

/** A brine of neutral salts may be taken to dryness; other waters stop where their solutes would pass 10 mol/kgw. */
const evaporate: Maker = (random, { reading, inventory }) => {
  const { thermo } = inventory;
  const dissolved = thermo
    .ofKind("solute")
    .reduce((sum, { index, charge }) => sum + reading.molality[index] * Math.max(1, charge ** 2), 0);
  const caustic = Math.abs(
    Inventory.of(thermo, reading, ({ kind }) => kind === "solute").totals[thermo.get("H+").index],
  );
  const limit = thermo.spec.aqueous.pitzer && caustic < 0.05 * dissolved * reading.water ? 60 : 10;
  if (dissolved > limit) return undefined;
  const factor = (limit / dissolved) ** random.upToEnds(0.01, 1);
  return { evaporate: factor, system: random.pick(["open", "closed"] as const) };
};

const heat: Maker = (random) => ({ heat: random.upToEnds(0, 100) });

const mix: Maker = (random, { surroundings }, water) => {
  if (surroundings.gases) return undefined;
  return { mix: random.pick([random.next(), random.decades(1e-12, 1), 1 - random.decades(1e-9, 1)]), water };
};

/** Only where so little can react that the reagent stays within the activity model. */
const titrate: Maker = (random, { reading, inventory, surroundings }) => {
  const { thermo } = inventory;
  const reactive = thermo.substances.reduce(
    (sum, { name, index }) => sum + reading.molality[index] * bulk(thermo, name),
    0,
  );
  if (surroundings.gases || reactive > 2) return undefined;
  return { titrate: random.between(1, 11) };
};

/** `otherWater` is the id of a second water, for mixing. */
export function randomAction(random: Random, from: Point, otherWater: number): Action {
  return (
    random.pick([add, remove, evaporate, evaporate, heat, mix, titrate])(random, from, otherWater) ??
    add(random, from, otherWater)
  );
}
