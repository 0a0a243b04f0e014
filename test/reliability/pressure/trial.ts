// A generated problem under pressure, and the check of its answer from the molalities alone.
import { Cheproo, type GasSetSpec, type SystemSpec } from "../../../src/index.js";
import { draw } from "../database-systems.js";
import { Random } from "../generate/random.js";
import { demand } from "../verify/solution.js";
import { Thermo } from "../verify/thermo.js";
import { CO2, gasSet, inRigidSpace, stableLnFugacity } from "./gas.js";
import { boiling, volumesAt } from "./volumes.js";

export const FIRST_SEED = 9_000_000;

const IONS = ["Na+", "K+", "Mg+2", "Ca+2", "Sr+2", "Ba+2", "Cl-", "SO4-2", "CO3-2", "F-", "H4SiO4"];
const MINERALS = "Calcite Aragonite Dolomite Gypsum Anhydrite Barite Celestite Fluorite Quartz Brucite".split(" ");
const TOLERANCE = 2e-6;

const whole = draw("dilute", ["H+", ...IONS], { minerals: MINERALS.map((name) => ({ name })), gases: [{ name: CO2 }] });

function lnGamma({ gamma, charge = 0 }, strength: number, { debyeA, debyeB }): number {
  const [limit, root] = [-debyeA * charge ** 2, Math.sqrt(strength)];
  if (gamma.law === "davies") return limit * (root / (1 + root) - 0.3 * strength);
  return (limit * root) / (1 + debyeB * gamma.size * root) + Math.LN10 * gamma.b * strength;
}

/** Returns the ln f of carbon dioxide that the water has. */
function checkEquilibrium(spec: SystemSpec, state, kelvin: number, atm: number): number {
  const thermo = new Thermo(spec);
  const solutes = spec.aqueous.species.filter(({ name }) => name !== "H2O");
  const molality = new Map(solutes.map(({ name }) => [name, state.get(`conc:${name}`)]));
  const sum = (weight) => solutes.reduce((total, one) => total + weight(one) * molality.get(one.name), 0);
  const strength = sum(({ charge = 0 }) => charge ** 2 / 2);
  const water = volumesAt(kelvin, atm, strength);
  const lnActivity = (one) =>
    one.name === "H2O"
      ? Math.log(1 - 0.017 * sum(() => 1))
      : Math.log(molality.get(one.name)) + lnGamma(one, strength, water);
  const potentials = new Map(
    spec.aqueous.species.map((one) => [one.name, lnActivity(one) + water.volume(one) * water.work]),
  );
  const formed = (name: string) => {
    const { parts, index } = thermo.get(name);
    return parts.reduce(
      (ln, [root, n]) => ln + n * potentials.get(thermo.substances[root].name),
      -thermo.lnK(kelvin)[index],
    );
  };
  for (const { name } of solutes) {
    const miss = formed(name) - potentials.get(name);
    demand(Math.abs(miss) < 20 * TOLERANCE, () => `mass action: ${name} is off by ${miss}`);
  }
  for (const { name, molarVolume = 0 } of spec.minerals) {
    const lnOmega = formed(name) - molarVolume * water.work;
    const miss = state.get(`moles:${name}`) > 0 ? Math.abs(lnOmega) : lnOmega;
    demand(miss < 50 * TOLERANCE, () => `saturation: ${name} has ln Ω = ${lnOmega}`);
  }
  return formed(CO2);
}

/** The pressure that acts on a state which is given `atm`, and the ln f that its gas then has, or would have. */
function expected(spec: SystemSpec, state, set: GasSetSpec | undefined, kelvin: number, atm: number) {
  const [gas] = spec.gases;
  if (set?.volume) return inRigidSpace(gas, kelvin, set.volume.value / state.get(`moles:${CO2}`));
  const own = set?.pressure ? atm : (set?.gases[0].pressure ?? 0);
  return { atm: Math.max(atm, own), lnFugacity: set && stableLnFugacity(gas, kelvin, own) };
}

/** The moles of each ion's component, in the solutes, the minerals and the gas together. */
function inventory(spec: SystemSpec, state): number[] {
  const thermo = new Thermo(spec);
  const holders = [...thermo.ofKind("solute"), ...thermo.ofKind("mineral"), ...thermo.ofKind("gas")];
  const moles = state.get(holders.map(({ name }) => `moles:${name}`));
  return IONS.map((ion) =>
    holders.reduce(
      (sum, { parts }, k) => sum + (moles[k] || 0) * (parts.find(([root]) => root === thermo.get(ion).index)?.[1] ?? 0),
      0,
    ),
  );
}

/** A water meets minerals and perhaps a gas, and is then taken to three other pressures and temperatures. A wrong answer throws. */
export async function pressureTrial(seed: number): Promise<void> {
  const random = new Random(seed);
  const system = await whole;
  const gas = gasSet(random);
  // A rigid space stays above the critical temperature, where it holds one fluid.
  const coldest = gas?.volume ? 35 : 1;
  const conditions = () => ({ temperature: random.decades(coldest, 200), pressure: random.decades(1, 1000) });
  const constraints = [
    { species: "H+", kind: "ph" as const, value: random.decades(3, 11) },
    ...IONS.map((species) => ({ species, value: random.decades(1e-9, /^(Na|Cl)/.test(species) ? 4 : 0.3) })),
  ];
  const minerals = random
    .some(MINERALS, random.integer(1, 5))
    .map((name) => ({ name, amount: { value: random.decades(1e-6, 1), unit: "mol", per: "kgw" } as const }));
  const waters = [{ id: 1, ...conditions(), constraints }];
  const chemistry = await Cheproo.create({ system, waters, mineralSets: [{ id: 1, minerals }], gasSets: gas && [gas] });
  let state = chemistry.water(1).with({ minerals: 1, gases: gas?.id });
  if (gas?.pressure) state = state.compress(1000).add({ CO2: random.decades(0.01, 5) });
  const before = inventory(system, state);
  for (let step = 0; step < 3; step++) {
    const { temperature, pressure } = conditions();
    const kelvin = temperature + 273.15;
    const least = Math.max(pressure, boiling(kelvin) + 0.1);
    state = state.compress(gas?.pressure ? least : pressure).heat(temperature);
    const { atm, lnFugacity } = expected(
      system,
      state,
      gas,
      kelvin,
      gas?.pressure ? least : Math.max(pressure, boiling(kelvin)),
    );
    const excess = checkEquilibrium(system, state, kelvin, atm) - lnFugacity;
    const absent = gas?.pressure && !state.get(`moles:${CO2}`);
    demand(!gas || (absent ? excess : Math.abs(excess)) < 50 * TOLERANCE, () => `gas: ln f is off by ${excess}`);
    for (const [k, after] of inventory(system, state).entries())
      demand(
        Math.abs(after - before[k]) < TOLERANCE * before[k] + 1e-12 * Math.abs(state.get(`moles:${CO2}`) || 0),
        () => `mass balance: ${IONS[k]} is ${after}, not ${before[k]}`,
      );
  }
}
