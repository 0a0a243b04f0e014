// Fast and slow minerals of the built-in database under Lasaga laws, beside minerals at equilibrium and an exchanger.
import type { LasagaSpec } from "../../../src/problem/system-spec.js";
import { Random } from "../generate/random.js";
import type { Amounts, Family } from "./problems.js";

/** From the formulas. */
const RELEASES: Record<string, Amounts> = {
  Calcite: { "Ca+2": 1, "HCO3-": 1, "H+": -1 },
  Aragonite: { "Ca+2": 1, "HCO3-": 1, "H+": -1 },
  Dolomite: { "Ca+2": 1, "Mg+2": 1, "HCO3-": 2, "H+": -2 },
  Gypsum: { "Ca+2": 1, "SO4-2": 1, H2O: 2 },
  Quartz: { H4SiO4: 1, H2O: -2 },
  Chalcedony: { H4SiO4: 1, H2O: -2 },
  Gibbsite: { "Al+3": 1, "H+": -3, H2O: 3 },
  Kaolinite: { "Al+3": 2, H4SiO4: 2, "H+": -6, H2O: 1 },
  "K-feldspar": { "K+": 1, "Al+3": 1, H4SiO4: 3, "H+": -4, H2O: -4 },
};
const SALTS = ["Calcite", "Aragonite", "Dolomite", "Gypsum"];
const SILICATES = ["Quartz", "Chalcedony", "Gibbsite", "Kaolinite", "K-feldspar"];
const SORBED: Record<string, Amounts> = {
  NaX: { "Na+": 1 },
  KX: { "K+": 1 },
  CaX2: { "Ca+2": 1 },
  MgX2: { "Mg+2": 1 },
  AlX3: { "Al+3": 1 },
  AlOHX2: { "Al+3": 1 },
};

/** Far too soluble to form. It makes the reference's nodes carry the water that the kinetic minerals give off. */
const HYDRATE = {
  name: "Hydrate",
  logK: 50,
  stoichiometry: ["Na+", "Cl-", "H2O"].map((species) => ({ species, coefficient: 1 })),
};

/** A square metre turns over a millimole in anything from a hundred spans to a millionth of one. */
function rateLaw(random: Random, seconds: number): LasagaSpec {
  const k = (1e-3 / seconds) * random.decades(1e-2, random.pick([1e1, 1e3, 1e6]));
  const catalysts = [{ species: "H+", value: random.pick([0.5, 1]) }];
  return {
    type: "lasaga",
    activationEnergy: random.between(0, 60),
    threshold: random.chance(0.2) ? random.decades(1.5, 100) : 1,
    areaDependent: random.chance(0.85),
    terms: [
      { k, theta: random.pick([0.5, 1, 1]), eta: random.pick([0.6, 1, 1, 1, 2]) },
      ...(random.chance(0.6) ? [{ k: k * random.decades(1e2, 1e6), catalysts }] : []),
    ],
  };
}

export function mineralFamily(random: Random): Family {
  const seconds = random.decades(1, 1e11);
  const names = random.some(random.pick([SALTS, SILICATES, [...SALTS, ...SILICATES]]), random.integer(1, 5));
  const reactions = names.map((name, k) => ({
    name,
    releases: RELEASES[name],
    law: k === 0 || random.chance(0.65) ? rateLaw(random, seconds) : undefined,
    isMineral: true,
  }));
  const released = new Set(names.flatMap((name) => Object.keys(RELEASES[name])));
  const solutes = ["Na+", "Cl-", ...released].filter((name) => name !== "H+" && name !== "H2O");
  const sorbed = Object.entries(SORBED).filter(([, holds]) => solutes.includes(Object.keys(holds)[0]));
  const exchanges = random.chance(0.3);
  return {
    name: "minerals",
    seconds,
    reactions,
    solutes,
    conserved: solutes.map((name) => ({ [name]: 1 })),
    sorbed: exchanges ? Object.fromEntries(sorbed) : undefined,
    system: (frozen) => ({
      database: { name: "dilute" },
      minerals: frozen
        ? [...reactions.map(({ name, law }) => ({ name, inert: Boolean(law) })), { name: HYDRATE.name }]
        : reactions.map(({ name, law }) => ({ name, rateLaw: law })),
      reactions: frozen ? [HYDRATE] : [],
      surfaces: exchanges ? [{ name: "X", model: "cexch" }] : [],
    }),
    start(seed) {
      const own = new Random(seed, 2);
      const total = (species: string) => {
        if (species === "Na+" || species === "Cl-") return own.decades(1e-4, 0.1);
        return own.chance(0.2) ? 0 : own.decades(1e-7, { "Al+3": 1e-4, H4SiO4: 3e-3 }[species] ?? 3e-2);
      };
      const amount = (name: string) => (own.chance(0.3) ? 0 : own.decades(1e-5, name === "Calcite" ? 0.1 : 0.02));
      return {
        seed,
        temperature: own.between(5, 75),
        constraints: [
          { species: "H+", kind: "ph", value: own.between(2, 10.5) },
          ...solutes.map((species) => ({ species, value: total(species) })),
        ],
        amounts: Object.fromEntries(names.map((name) => [name, amount(name)])),
        areas: Object.fromEntries(names.map((name) => [name, own.decades(1e-2, 10)])),
        capacity: own.decades(1e-4, 0.1),
      };
    },
  };
}
