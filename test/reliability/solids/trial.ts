// A generated problem with minerals that react one way only and that carry sites, and the check of its answer.
import { Cheproo, type SystemSpec } from "../../../src/index.js";
import { draw } from "../database-systems.js";
import { Random } from "../generate/random.js";
import { demand } from "../verify/solution.js";
import { Thermo } from "../verify/thermo.js";

export const FIRST_SEED = 9_500_000;

const IONS = ["Na+", "Mg+2", "Ca+2", "Ba+2", "Zn+2", "Al+3", "SO4-2", "CO3-2", "F-", "H4SiO4"];
const CLAY = "Ca-Montmorillonite";
const MINERALS = [CLAY, ..."Calcite Aragonite Dolomite Gypsum Anhydrite Gibbsite Kaolinite Quartz Barite".split(" ")];
const TOLERANCE = 1e-7;

const whole = draw("dilute", ["H+", "Cl-", ...IONS], {
  minerals: MINERALS.map((name) => ({ name })),
  surfaces: [
    { name: "Hfo", model: "dl" },
    { name: "X", model: "cexch" },
  ],
});

async function generate(random: Random): Promise<SystemSpec> {
  const system = await whole;
  const perMole = random.decades(1e-3, 0.5);
  const carriers = [
    {
      mineral: random.pick(["Gibbsite", "Calcite", "Kaolinite"]),
      area: 2.6e5 * perMole,
      sites: [
        { name: "Hfo_wOH", perMole },
        { name: "Hfo_sOH", perMole: perMole / 40 },
      ],
    },
    { mineral: CLAY, sites: [{ name: "CaX2", perMole: random.upToEnds(0.01, 0.33) }] },
  ];
  const only = () => random.pick([undefined, "dissolve", "dissolve", "precipitate"] as const);
  return {
    ...system,
    minerals: system.minerals.map((mineral) => ({ ...mineral, only: only() })),
    surfaces: system.surfaces.map((surface, s) =>
      random.chance(0.7) ? { ...surface, carrier: carriers[s] } : surface,
    ),
  };
}

/** The moles of a primary species in the substances of some kinds. */
function held(thermo: Thermo, state, root: number, kinds): number {
  const holders = kinds.flatMap((kind) => thermo.ofKind(kind)).filter(({ name }) => name !== "X-");
  const count = ({ parts }) => parts.find(([other]) => other === root)?.[1] ?? 0;
  return holders.reduce((sum, one) => sum + (count(one) && count(one) * state.get(`moles:${one.name}`)), 0);
}

/** The moles of each ion. The clay's formula includes the calcium as which its sites come and go. */
function inventory(system: SystemSpec, state): number[] {
  const thermo = new Thermo(system);
  const twice = (state.get(`moles:${CLAY}`) * (system.surfaces[1].carrier?.sites[0].perMole ?? 0)) / 2;
  const all = (ion: string) => held(thermo, state, thermo.get(ion).index, ["solute", "sorbed", "mineral"]);
  return IONS.map((ion) => all(ion) - (ion === "Ca+2" ? twice : 0));
}

/** Each mineral is saturated, or at the bound that keeps it from getting there. */
function checkMinerals(system: SystemSpec, before, after): void {
  for (const { name, only } of system.minerals) {
    const [start, moles, index] = [before.get(`moles:${name}`), ...after.get([`moles:${name}`, `si:${name}`])];
    const [least, most] = [only === "precipitate" ? start : 0, only === "dissolve" ? start : Infinity];
    const holds = moles >= least && moles <= most && (!(index > TOLERANCE) || moles === most);
    demand(holds && (index > -TOLERANCE || moles === least), () => `${name}: ${start} mol, then ${moles} at ${index}`);
  }
}

function checkSites(system: SystemSpec, state): void {
  const thermo = new Thermo(system);
  for (const { carrier } of system.surfaces) {
    for (const { name, perMole } of carrier?.sites ?? []) {
      const sites = held(thermo, state, thermo.get(name === "CaX2" ? "X-" : name).index, ["sorbed"]);
      const wanted = perMole * state.get(`moles:${carrier.mineral}`);
      demand(Math.abs(sites - wanted) <= TOLERANCE * wanted + 1e-13, () => `sites: ${sites} of ${name}, not ${wanted}`);
    }
  }
}

/** A water meets minerals, and then three doses of acid or base. A wrong answer throws. */
export async function solidsTrial(seed: number): Promise<void> {
  const random = new Random(seed);
  const system = await generate(random);
  const constraints = [
    { species: "H+", kind: "ph" as const, value: random.between(3, 10) },
    { species: "Cl-", value: random.decades(1e-3, 0.3) },
    ...IONS.map((species) => ({ species, value: random.decades(1e-8, 1e-2) })),
  ];
  const minerals = random
    .some(MINERALS, random.integer(1, 7))
    .map((name) => ({ name, amount: { value: random.decades(1e-6, 1), unit: "mol", per: "kgw" } as const }));
  const waters = [{ id: 1, temperature: random.between(5, 80), constraints }];
  const chemistry = await Cheproo.create({ system, waters, mineralSets: [{ id: 1, minerals }] });
  let state = chemistry.water(1).with({ minerals: 1 });
  const first = inventory(system, state);
  for (let step = 0; step < 3; step++) {
    const [before, dose] = [state, random.decades(1e-5, 0.1)];
    state = before.add(random.chance(0.5) ? { "H+": dose, "Cl-": dose } : { "OH-": dose });
    checkMinerals(system, before, state);
    checkSites(system, state);
    for (const [k, moles] of inventory(system, state).entries())
      demand(Math.abs(moles - first[k]) < TOLERANCE * first[k] + 1e-13, () => `${IONS[k]}: ${moles}, not ${first[k]}`);
  }
}
