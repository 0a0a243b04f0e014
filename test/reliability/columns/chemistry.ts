// The chemistry of a generated column: a system, a resident water with its solids, and two waters that flow in.
import type {
  DatabaseSystemSpec,
  LasagaSpec,
  Problem,
  ReactionSpec,
  SystemSpec,
  WaterSpec,
} from "../../../src/index.js";
import { draw } from "../database-systems.js";
import type { Random } from "../generate/random.js";

/** The id of the resident water; the others flow in. */
export const RESIDENT = 1;
const WATER_IDS = [RESIDENT, 2, 3];

export type Chemistry = Pick<Problem, "waters" | "mineralSets" | "surfaceSets"> & { system: SystemSpec };

/** `cellTime` is the seconds in which the flow replaces a cell's water. Rates are drawn in proportion to it. */
type Family = (random: Random, cellTime: number) => Promise<Chemistry>;

const perKg = <Unit extends string>(value: number, unit: Unit) => ({ value, unit, per: "kgw" as const });

/** `H+` stands for the pH and `e-` for the pe. */
function water(id: number, values: Record<string, number>): WaterSpec {
  const kinds = { "H+": "ph", "e-": "pe" };
  return {
    id,
    constraints: Object.entries(values).map(([species, value]) => ({ species, value, kind: kinds[species] ?? "tot" })),
  };
}

/** Totals from `low` to `high`, each left out one time in four, over a background of NaCl. */
function solutes(random: Random, names: string[], low: number, high: number): Record<string, number> {
  const salt = random.decades(1e-3, 3e-2);
  const drawn = names.map((name) => [name, random.chance(0.25) ? 0 : random.decades(low, high)]);
  return { "Na+": salt, "Cl-": salt, ...Object.fromEntries(drawn) };
}

function mineralSets(amounts: Record<string, number>): Problem["mineralSets"] {
  const area = perKg(1, "m2");
  return [
    { id: 1, minerals: Object.entries(amounts).map(([name, moles]) => ({ name, amount: perKg(moles, "mol"), area })) },
  ];
}

async function withSystem(
  rest: Omit<Chemistry, "system">,
  system: Omit<DatabaseSystemSpec, "database">,
): Promise<Chemistry> {
  const masters = rest.waters[0].constraints.map(({ species }) => species);
  // Minerals are compared by their volume, which the database does not give for all.
  const minerals = system.minerals?.map((mineral) => ({ molarVolume: 40, ...mineral }));
  return { ...rest, system: await draw("dilute", masters, { ...system, minerals }) };
}

/** From a hundredth of the mineral's `solubility` in a cell's time to ten thousand times that solubility. */
function lasaga(random: Random, solubility: number, cellTime: number): LasagaSpec {
  const k = (solubility / cellTime) * random.decades(1e-2, 1e4);
  return { type: "lasaga", terms: [{ k, theta: random.pick([0.5, 1]), eta: random.pick([1, 1, 2]) }] };
}

const exchange: Family = (random) => {
  const waters = WATER_IDS.map((id) =>
    water(id, { "H+": random.between(5, 8), ...solutes(random, ["K+", "Ca+2", "Mg+2", "Sr+2"], 1e-5, 2e-2) }),
  );
  const sites = [{ amount: perKg(random.decades(1e-4, 0.1), "mol") }];
  const surfaceSets = [{ id: 1, surfaces: [{ name: "X", sites }] }];
  return withSystem({ waters, surfaceSets }, { surfaces: [{ name: "X", model: "cexch" }] });
};

const sorption: Family = async (random) => {
  const sorbates = random.some(["Zn+2", "Cd+2", "Pb+2", "Cu+2", "SO4-2", "Ca+2"], 2);
  const waters = WATER_IDS.map((id) =>
    water(id, { "H+": random.between(3, 8.5), ...solutes(random, sorbates, 1e-7, 1e-3) }),
  );
  const chemistry = await withSystem({ waters }, { surfaces: [{ name: "Hfo", model: random.pick(["dl", "none"]) }] });
  const weak = random.decades(1e-5, 3e-3);
  const sites = chemistry.system.surfaces[0].sites.map(({ name }) => ({
    name,
    amount: perKg(name.endsWith("w") ? weak : weak / 40, "mol"),
  }));
  return {
    ...chemistry,
    surfaceSets: [{ id: 1, surfaces: [{ name: "Hfo", area: perKg(weak / 3.8e-6, "m2"), sites }] }],
  };
};

/** Water with oxygen meets pyrite or siderite, and ferric hydroxide forms. One time in three, anoxic water follows it. */
const redox: Family = (random, cellTime) => {
  const waters = WATER_IDS.map((id) => {
    const pH = random.between(5.5, 8.5);
    const oxic = id === 2 || (id === 3 && random.chance(2 / 3));
    return water(id, {
      "H+": pH,
      "e-": (oxic ? random.between(20.4, 20.7) : random.between(3.5, 6)) - pH,
      ...solutes(random, ["SO4-2", "CO3-2"], 1e-4, 3e-3),
      "Fe+2": oxic ? 0 : random.decades(1e-7, 1e-4),
    });
  });
  const reductant = random.pick(["Pyrite", "Siderite"]);
  const amounts = { [reductant]: random.decades(3e-5, 3e-3), "Fe(OH)3(a)": random.pick([0, 1e-4]) };
  const k = random.decades(1e-2, 1e2) / cellTime;
  const rateLaw: LasagaSpec = { type: "lasaga", terms: [{ k, catalysts: [{ species: "O2", value: 1 }] }] };
  const minerals = [random.chance(0.4) ? { name: reductant, rateLaw } : { name: reductant }, { name: "Fe(OH)3(a)" }];
  return withSystem({ waters, mineralSets: mineralSets(amounts) }, { minerals });
};

/** Roughly, in mol/kgw. */
const SOLUBILITIES = { Calcite: 1e-3, Dolomite: 1e-3, Gypsum: 1e-2, Celestite: 1e-3, Fluorite: 2e-4, Quartz: 1e-4 };

/** Some minerals run out within the run, and some start absent. A `kinetic` share of them have rate laws. */
const mineralFronts =
  (kinetic: number): Family =>
  (random, cellTime) => {
    const waters = WATER_IDS.map((id) =>
      water(id, {
        "H+": random.between(id === RESIDENT ? 6 : 2, 9),
        ...solutes(random, ["Ca+2", "Mg+2", "SO4-2", "CO3-2"], 1e-4, 2e-2),
        ...solutes(random, ["Sr+2", "F-", "H4SiO4"], 1e-5, 1e-3),
      }),
    );
    const chosen = random.some(Object.entries(SOLUBILITIES), random.integer(2, 4));
    const minerals = chosen.map(([name, solubility]) =>
      random.chance(kinetic) ? { name, rateLaw: lasaga(random, solubility, cellTime) } : { name },
    );
    const amounts = chosen.map(([name, solubility]) => [
      name,
      random.chance(0.3) ? 0 : solubility * random.decades(0.1, 30),
    ]);
    return withSystem({ waters, mineralSets: mineralSets(Object.fromEntries(amounts)) }, { minerals });
  };

/** A → B → C → D. A link may need an oxidant, be inhibited by it, or be of first order. */
const monod: Family = async (random, cellTime) => {
  const chain = ["A", "B", "C", "D"];
  const scale = random.decades(1e-6, 1e-2);
  const constant = (species: string) => ({ species, value: scale * random.decades(1e-3, 3) });
  const reactions = chain.slice(1).map((product, link): ReactionSpec => {
    const [substrate, kind] = [chain[link], random.pick(["aerobic", "inhibited", "first order"])];
    const oxidant = kind === "aerobic" ? ["Ox"] : [];
    const stoichiometry = [
      ...[substrate, ...oxidant].map((species) => ({ species, coefficient: -1 })),
      { species: product, coefficient: 1 },
    ];
    const rate = random.decades(1e-2, 1e2) / cellTime;
    const terms =
      kind === "first order"
        ? { k: rate, nonmonod: [{ species: substrate, value: 1 }] }
        : {
            k: rate * scale,
            monod: [substrate, ...oxidant].map(constant),
            inhibitors: oxidant.length ? [] : [constant("Ox")],
          };
    return { name: `${substrate} to ${product}`, stoichiometry, rateLaw: { type: "monod", ...terms } };
  });
  const waters = WATER_IDS.map((id) => {
    const present = (chance: number) => (random.chance(chance) ? scale * random.decades(0.1, 3) : 0);
    return water(id, { A: present(id === 2 ? 1 : 0.3), B: 0, C: 0, D: 0, Ox: present(0.7) });
  });
  const species = [...chain, "Ox"].map((name) => ({ name }));
  return { system: { aqueous: { model: "ideal", species }, reactions }, waters };
};

/** Barite replaces celestite, or anhydrite calcite. Molar volumes are magnified, so that a few pore volumes clog a cell. */
const clogging: Family = (random, cellTime) => {
  const strength = random.decades(0.01, 0.1);
  const [old, formed, resident, inflow] = random.pick([
    [
      "Celestite",
      "Barite",
      { "H+": 7, "Sr+2": 1e-4, "SO4-2": 1e-4, "Ba+2": 0 },
      { "Ba+2": strength, "Cl-": 2 * strength },
    ],
    [
      "Calcite",
      "Anhydrite",
      { "H+": 8, "Ca+2": 1e-3, "CO3-2": 1e-3, "SO4-2": 0 },
      { "H+": 1.3, "SO4-2": 2 * strength },
    ],
  ] as const);
  const start = { "Na+": 1e-3, "Cl-": 1e-3, ...resident };
  const waters = WATER_IDS.map((id) => water(id, id === 2 ? { ...start, ...inflow } : start));
  const moles = strength * random.decades(2, 20);
  const molarVolume = (1000 * random.between(0.2, 1)) / moles;
  const minerals = [
    { name: old, molarVolume, ...(random.chance(0.4) && { rateLaw: lasaga(random, strength, cellTime) }) },
    { name: formed, molarVolume: molarVolume * random.between(0.5, 3) },
  ];
  return withSystem({ waters, mineralSets: mineralSets({ [old]: moles, [formed]: 0 }) }, { minerals });
};

export const FAMILIES = {
  exchange,
  sorption,
  redox,
  "equilibrium minerals": mineralFronts(0),
  "kinetic minerals": mineralFronts(1),
  "mixed minerals": mineralFronts(0.5),
  monod,
  clogging,
};
