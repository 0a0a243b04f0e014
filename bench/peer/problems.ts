// A random problem in a system, in terms that belong to neither code. Amounts are for a kilogram of water.
import type { Random } from "../../test/reliability/generate/random.js";
import { type Component, chargeOf } from "./catalog.js";
import { MAJOR, type System } from "./systems.js";

export interface Water {
  temperature: number;
  pH: number;
  pe: number;
  /** mol/kgw of the element. A component that is left out is absent. */
  totals: Map<Component, number>;
  /** The component whose entry in `totals` is an alkalinity. */
  alkalinity?: Component;
  /** What is adjusted to balance charge. */
  balance?: Component | "pH";
}

export type Action =
  | { type: "equilibrate" }
  /** The master species, as its acid or its hydroxide. */
  | { type: "add"; species: string; moles: number }
  | { type: "heat"; to: number }
  | { type: "evaporate"; factor: number }
  | { type: "mix"; water: Water; fraction: number };

export interface Gas {
  kind: "reservoir" | "rigid" | "bubble";
  /** atm. */
  pressures: Map<string, number>;
  litres: number;
}

export interface Reaction {
  action: Action;
  /** Moles of minerals and end members. */
  solids: Map<string, number>;
  gas?: Gas;
  /** Moles of the exchanger and of each surface site. */
  sites: Map<string, number>;
  /** m² of the surface. */
  area: number;
}

export interface PeerProblem {
  seed: number;
  water: Water;
  reaction?: Reaction;
}

/** Few digits, so that both inputs are easy to read and hold the same number. */
const round = (value: number): number => Number(value.toPrecision(4));

const isCarbonate = ({ label }: Component): boolean => label === "C" || label === "C(4)";
const isMajor = ({ element, species }: Component): boolean =>
  MAJOR.includes(element) && /^(Na|K|Ca|Mg|Cl|SO4)[+-]2?$/.test(species);

/** Equivalents of the major cations or anions. */
function equivalents(totals: Water["totals"], sign: number): number {
  const terms = [...totals].map(([one, total]) => (isMajor(one) ? sign * chargeOf(one.species) * total : 0));
  return terms.reduce((sum, term) => sum + Math.max(term, 0), 0);
}

/** The major ions are within a tenth of charge balance, as an analysis is, and come to at most `most` eq/kgw. */
function randomTotals(random: Random, { components }: System, most: number): Water["totals"] {
  const share = random.pick([0.6, 0.9, 1]);
  const present = components.filter(() => random.chance(share));
  const totals = new Map(present.map((one) => [one, random.decades(isMajor(one) ? 1e-4 : 1e-9, 3e-3)]));
  const [cations, anions] = [equivalents(totals, 1), equivalents(totals, -1)];
  const salinity = random.chance(0.4) ? random.between(0, most) : random.decades(1e-4, most);
  const factors = cations && anions ? [salinity / cations, (salinity * random.between(0.9, 1.1)) / anions] : [1, 1];
  for (const [one, total] of totals) {
    totals.set(one, round(isMajor(one) ? total * factors[chargeOf(one.species) > 0 ? 0 : 1] : total));
  }
  return totals;
}

/** pe + pH at which oxygen reaches about 0.1 atm. */
const oxidationLimit = (celsius: number): number => 20.4 - 0.065 * (celsius - 25);

const randomTemperature = (random: Random, { catalog }: System): number =>
  catalog.isothermal ? 25 : round(random.between(1, 99));

function randomWater(random: Random, system: System): Water {
  const temperature = random.chance(0.4) ? 25 : randomTemperature(random, system);
  const totals = randomTotals(random, system, system.catalog.isPitzer ? 6 : 0.7);
  const carbon = [...totals.keys()].find(isCarbonate);
  // PHREEQC's alkalinity sets C(4) alone, and leaves out the other states that a total of carbon has at the pe.
  const hasOtherStates = system.family === "redox" && system.solutes.includes("CH4");
  const alkalinity = random.chance(0.3) && !hasOtherStates ? carbon : undefined;
  const pH = round(alkalinity ? random.between(5.5, 8.5) : random.between(2.5, 11));
  const level = system.electrons ? random.between(1, oxidationLimit(temperature)) : 11;
  const water: Water = { temperature, pH, pe: round(level - pH), totals, alkalinity };
  const minor = [...totals].reduce((sum, [one, total]) => sum + (isMajor(one) ? 0 : total), 0);
  if (alkalinity) totals.set(alkalinity, round(random.decades(5e-4, 1e-2) + 3 * minor));
  const excess = equivalents(totals, 1) - equivalents(totals, -1);
  if (random.chance(0.3) && equivalents(totals, 1) > 10 * minor) {
    const ions = [...totals.keys()].filter((one) => isMajor(one) && chargeOf(one.species) * excess < 0);
    water.balance = ions.find(({ element }) => element === "Na" || element === "Cl");
  } else if (random.chance(0.15) && !alkalinity && !system.electrons && Math.abs(excess) < 1e-2) {
    // PHREEQC forms O2 and H2 at any pe, and at this one no pH makes much of either.
    Object.assign(water, { balance: "pH", pe: 2 });
  }
  return water;
}

function randomAction(random: Random, system: System): Action {
  const type = random.pick(["equilibrate", "add", "add", "heat", "evaporate", "mix"] as const);
  switch (type) {
    case "equilibrate":
      return { type };
    case "add":
      return { type, species: random.pick(system.components).species, moles: round(random.decades(1e-6, 2e-2)) };
    case "heat":
      return { type, to: randomTemperature(random, system) };
    case "evaporate":
      return { type, factor: round(random.between(1, 2)) };
    case "mix":
      return { type, water: randomWater(random, system), fraction: round(random.between(0.05, 0.95)) };
  }
}

/** The total pressure stays near 1 atm, for log K has no pressure term. */
function randomGas(random: Random, gases: readonly string[]): Gas {
  const kind = random.pick(["reservoir", "rigid", "bubble"] as const);
  // Two reservoirs could feed a reaction without end.
  const names = kind === "bubble" ? [] : random.some(gases, kind === "reservoir" ? 1 : random.integer(1, 3));
  const pressures = new Map(names.map((name) => [name, round(random.decades(1e-4, 0.5))]));
  return { kind, pressures, litres: round(random.decades(0.1, 10)) };
}

function randomReaction(random: Random, system: System, water: Water): Reaction {
  const { minerals, solidSolution, gases, exchanger, surface, catalog } = system;
  const action = randomAction(random, system);
  const most = catalog.isPitzer && random.chance(0.3) ? 1 : 3e-2;
  const solids = [...minerals, ...(solidSolution?.members ?? [])];
  const sites = new Map<string, number>();
  const hasCation = [...water.totals.keys()].some((one) => isMajor(one) && chargeOf(one.species) > 0);
  if (exchanger && hasCation && random.chance(0.8)) sites.set(exchanger, round(random.decades(1e-4, 0.5)));
  const capacity = random.decades(1e-5, 1e-2);
  if (random.chance(0.8)) {
    for (const site of surface?.sites ?? []) sites.set(site, round(capacity * random.decades(0.02, 1)));
  }
  return {
    action,
    solids: new Map(solids.map((name) => [name, random.chance(0.5) ? round(random.decades(1e-6, most)) : 0])),
    gas: gases.length && action.type !== "mix" && random.chance(0.6) ? randomGas(random, gases) : undefined,
    sites,
    area: round(capacity * random.decades(1e5, 1e6)),
  };
}

export function randomProblem(random: Random, system: System, seed: number): PeerProblem {
  const water = randomWater(random, system);
  const reacts = system.family !== "states" && random.chance(0.85);
  return { seed, water, reaction: reacts ? randomReaction(random, system, water) : undefined };
}
