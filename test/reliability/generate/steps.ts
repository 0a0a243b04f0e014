// The actions of a reaction path, each with what it does to the inventory.
import type { NodalChemistry } from "../../../src/index.js";
import { Inventory } from "../verify/inventory.js";
import type { Reading } from "../verify/solution.js";
import type { Surroundings } from "../verify/state.js";
import { WATER_MOLAR_MASS } from "../verify/thermo.js";
import type { Random } from "./random.js";
import { bulk } from "./sets.js";
import { masters } from "./waters.js";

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

/** `take(share)` goes that part of the way, from 0 to 1. */
export interface Step {
  name: string;
  take(share: number): Outcome;
}

type Maker = (random: Random, from: Point, other: Point) => Step | undefined;

export function addition({ state, inventory }: Point, moles: Record<string, number>): Step {
  return {
    name: `add ${JSON.stringify(moles)}`,
    take(share) {
      const parts = Object.entries(moles).map(([name, amount]) => [name, amount * share] as const);
      const after = parts.reduce((sum, [name, amount]) => sum.add(sum.thermo.get(name), amount), inventory.times(1));
      return { run: () => state.add(Object.fromEntries(parts)), inventory: after };
    },
  };
}

const add: Maker = (random, from) => {
  const { thermo } = from.inventory;
  const chosen = random.some([...thermo.ofKind("solute"), ...thermo.ofKind("mineral")], random.integer(1, 3));
  const amount = (name: string) =>
    (from.reading.water * random.decades(random.pick([1e-18, 1e-4]), 1)) / bulk(thermo, name);
  return addition(from, Object.fromEntries(chosen.map(({ name }) => [name, amount(name)])));
};

/** Takes out part of a component, nearly all of it, or more than there is. */
const remove: Maker = (random, from) => {
  const { name, index } = random.pick(masters(from.inventory.thermo));
  const total = from.inventory.totals[index];
  const fits =
    total > 1e-3 * from.inventory.magnitudes[index] && total < 0.1 * from.reading.water && !from.surroundings.gases;
  // Exchangers must stay full, so taking their cations away has a limit of its own.
  if (!fits || from.surroundings.surfaces) return undefined;
  return addition(from, { [name]: -total * random.pick([0.5, 0.999, 1.5]) });
};

/** A brine of neutral salts may be taken to dryness; other waters stop where their solutes would pass 10 mol/kgw. */
const evaporate: Maker = (random, { state, reading, inventory }) => {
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
  const system = random.pick(["open", "closed"] as const);
  return {
    name: `evaporate ${factor} ${system}`,
    take(share) {
      const lost = Inventory.of(thermo, reading, ({ kind }) => system === "open" && kind === "mineral");
      lost.add(thermo.get("H2O"), ((1 - factor ** -share) * reading.water) / WATER_MOLAR_MASS);
      return {
        run: () => state.evaporate(factor ** share, system),
        inventory: inventory.plus(lost, -1),
        water: reading.water * factor ** -share,
      };
    },
  };
};

const heat: Maker = (random, { state, reading, inventory }) => {
  const [from, to] = [reading.kelvin - 273.15, random.upToEnds(0, 100)];
  return {
    name: `heat ${to}`,
    take(share) {
      const temp = share * to + (1 - share) * from;
      return { run: () => state.heat(temp), inventory, targets: { temp } };
    },
  };
};

const mix: Maker = (random, { state, reading, inventory, surroundings }, other) => {
  if (surroundings.gases) return undefined;
  const whole = random.pick([random.next(), random.decades(1e-12, 1), 1 - random.decades(1e-9, 1)]);
  return {
    name: `mix ${whole}`,
    take(share) {
      const fraction = whole * share;
      return {
        run: () => state.mix([{ water: other.state, fraction }]),
        inventory: inventory.times(1 - fraction).plus(other.inventory, fraction),
        water: reading.water * (1 - fraction) + fraction,
        surroundings: { ...surroundings, size: surroundings.size * (1 - fraction) },
      };
    },
  };
};

/** Only where so little can react that the reagent stays within the activity model. */
const titrate: Maker = (random, { state, reading, inventory, surroundings }) => {
  const { thermo } = inventory;
  const reactive = thermo.substances.reduce(
    (sum, { name, index }) => sum + reading.molality[index] * bulk(thermo, name),
    0,
  );
  if (surroundings.gases || reactive > 2) return undefined;
  const [from, to] = [state.get("pH"), random.between(1, 11)];
  const [ion, partner] = to > from ? ["Na+", "OH-"] : ["Cl-", "H+"];
  const formula = new Inventory(thermo).add(thermo.get(ion), 1).add(thermo.get(partner), 1);
  return {
    name: `titrate ${to}`,
    take(share) {
      const pH = share * to + (1 - share) * from;
      const reagent = { formula, root: thermo.get(ion).index };
      return { run: () => state.titrate(pH, { [ion]: 1, [partner]: 1 }), inventory, reagent, targets: { pH } };
    },
  };
};

/** `other` is a second water, for mixing. */
export function randomStep(random: Random, from: Point, other: Point): Step {
  return (
    random.pick([add, remove, evaporate, evaporate, heat, mix, titrate])(random, from, other) ??
    add(random, from, other)
  );
}
