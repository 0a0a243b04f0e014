// Amanzi's four 1D chemistry benchmarks (Andre, Hammond and Molins), and the MIN3P developers' column for the field
// test of Valocchi, Street and Roberts (1981), as problems.
import type { Problem, ReactionSpec, SoluteSpec, SystemSpec, TransportSpec, WaterSpec } from "cheproo";

const YEAR = 365 * 86400;
const AMANZI: TransportSpec = {
  length: 100,
  cells: 100,
  porosity: 0.25,
  darcy: 0.25 / YEAR,
  diffusion: 1e-9,
  time: 50 * YEAR,
  zones: [{ water: 2 }],
  inflows: [{ water: 1 }],
};

function reaction(name: string, logK: number, terms: Record<string, number>): ReactionSpec {
  return {
    name,
    logK,
    stoichiometry: Object.entries(terms).map(([species, coefficient]) => ({ species, coefficient })),
  };
}

/** Solutes from their charge and ion size, with the b-dot of the benchmarks' database. */
function solutes(table: Record<string, [number, number]>): SoluteSpec[] {
  const all = { "H+": [1, 9], "OH-": [-1, 3.5], ...table };
  const list = Object.entries(all).map(([name, [charge, ionSize]]) => ({
    name,
    charge,
    ionSize,
    bdot: charge ? 0.041 : 0,
  }));
  return [{ name: "H2O" }, ...list];
}

function totals(values: Record<string, number>): WaterSpec["constraints"] {
  return Object.entries(values).map(([species, value]) => ({ species, value }));
}

const HYDROXIDE = reaction("OH-", 13.9951, { H2O: 1, "H+": -1 });

/** Na, Ca and Mg on one exchanger, with K = E(M) m(Na)² / (E(Na)² m(M)). */
function exchanger(calcium: number, magnesium: number): SystemSpec {
  const charges = { "Na+": 1, "Ca+2": 2, "Mg+2": 2, "Cl-": -1 };
  const species = [
    { name: "NaX", exchangeCharge: 1, primary: true },
    { name: "CaX2", exchangeCharge: 2 },
    { name: "MgX2", exchangeCharge: 2 },
  ];
  return {
    aqueous: { model: "ideal", species: Object.entries(charges).map(([name, charge]) => ({ name, charge })) },
    surfaces: [{ name: "X", model: "cexch", sites: [{ species }] }],
    reactions: [
      reaction("CaX2", -Math.log10(calcium), { NaX: 2, "Ca+2": 1, "Na+": -2 }),
      reaction("MgX2", -Math.log10(magnesium), { NaX: 2, "Mg+2": 1, "Na+": -2 }),
    ],
  };
}

function sites(name: string, ...perCubicMetre: number[]): Problem["surfaceSets"] {
  const amounts = perCubicMetre.map((value) => ({ amount: { value, unit: "mol", per: "m3" } as const }));
  return [{ id: 1, surfaces: [{ name, sites: amounts }] }];
}

export const calcite: Problem = {
  system: {
    aqueous: {
      model: "bdot",
      species: solutes({
        "HCO3-": [-1, 4],
        "Ca+2": [2, 6],
        "CO3-2": [-2, 4.5],
        CO2: [0, 3],
        "CaOH+": [1, 4],
        "CaHCO3+": [1, 4],
        CaCO3: [0, 3],
      }),
    },
    minerals: [{ name: "Calcite", molarVolume: 36.934 }],
    gases: [{ name: "CO2(g)" }],
    reactions: [
      HYDROXIDE,
      reaction("CO3-2", 10.3288, { "HCO3-": 1, "H+": -1 }),
      reaction("CO2", -6.3447, { "HCO3-": 1, "H+": 1, H2O: -1 }),
      reaction("CaOH+", 12.85, { "Ca+2": 1, H2O: 1, "H+": -1 }),
      reaction("CaHCO3+", -1.0467, { "Ca+2": 1, "HCO3-": 1 }),
      reaction("CaCO3", 7.0017, { "Ca+2": 1, "HCO3-": 1, "H+": -1 }),
      reaction("CO2(g)", -7.8136, { "HCO3-": 1, "H+": 1, H2O: -1 }),
      {
        ...reaction("Calcite", 1.8487, { "Ca+2": 1, "HCO3-": 1, "H+": -1 }),
        rateLaw: { type: "lasaga", terms: [{ k: 1e-9 }] },
      },
    ],
  },
  waters: [
    {
      id: 1,
      constraints: [
        { species: "H+", kind: "ph", value: 5 },
        ...totals({ "HCO3-": 1e-3 }),
        { species: "Ca+2", kind: "chgbal" },
      ],
    },
    {
      id: 2,
      constraints: [
        { species: "H+", kind: "conc", value: 1e-8 },
        { species: "HCO3-", kind: "eqgas", phase: "CO2(g)", value: 1e-3 },
        { species: "Ca+2", kind: "eqmin", phase: "Calcite" },
      ],
    },
  ],
  mineralSets: [
    {
      id: 1,
      minerals: [
        {
          name: "Calcite",
          amount: { value: 1e-5, unit: "m3", per: "m3" },
          area: { value: 100, unit: "m2", per: "m3" },
        },
      ],
    },
  ],
  transport: { ...AMANZI, zones: [{ water: 2, minerals: 1 }] },
};

export const ionExchange: Problem = {
  system: exchanger(1 / 0.2953, 1 / 0.1666),
  waters: [
    { id: 1, constraints: totals({ "Na+": 9.4e-3, "Ca+2": 5e-4, "Mg+2": 2.13e-3, "Cl-": 0.01466 }) },
    { id: 2, constraints: totals({ "Na+": 8.65e-2, "Ca+2": 1.82e-2, "Mg+2": 1.11e-2, "Cl-": 0.1451 }) },
  ],
  surfaceSets: sites("X", 750),
  transport: { ...AMANZI, zones: [{ water: 2, surfaces: 1 }] },
};

const SITES = { w: 2.32, s: -0.66 };

export const surfaceComplexation: Problem = {
  system: {
    aqueous: {
      model: "bdot",
      species: solutes({
        "Na+": [1, 4],
        "NO3-": [-1, 3],
        "Zn+2": [2, 6],
        "ZnOH+": [1, 4],
        "Zn(OH)2": [0, 3],
        "Zn(OH)3-": [-1, 4],
        "Zn(OH)4-2": [-2, 4],
      }),
    },
    surfaces: [
      {
        name: "oxide",
        model: "none",
        sites: Object.keys(SITES).map((site) => ({
          species: Object.entries({ OH: 0, "OH2+": 1, "O-": -1, "OZn+": 1 }).map(([name, charge]) => ({
            name: site + name,
            charge,
          })),
        })),
      },
    ],
    reactions: [
      HYDROXIDE,
      ...Object.entries({ "ZnOH+": 8.96, "Zn(OH)2": 17.3282, "Zn(OH)3-": 28.8369, "Zn(OH)4-2": 41.6052 }).map(
        ([name, logK], k) => reaction(name, logK, { "Zn+2": 1, H2O: k + 1, "H+": -k - 1 }),
      ),
      ...Object.entries(SITES).flatMap(([site, zinc]) => [
        reaction(`${site}OH2+`, -7.18, { [`${site}OH`]: 1, "H+": 1 }),
        reaction(`${site}O-`, 8.82, { [`${site}OH`]: 1, "H+": -1 }),
        reaction(`${site}OZn+`, zinc, { [`${site}OH`]: 1, "Zn+2": 1, "H+": -1 }),
      ]),
    ],
  },
  waters: [
    [6, 1e-6],
    [5, 1e-7],
  ].map(([pH, zinc], k) => ({
    id: k + 1,
    constraints: [
      { species: "H+", kind: "ph", value: pH },
      { species: "Na+", kind: "chgbal" },
      ...totals({ "NO3-": 0.1, "Zn+2": zinc }),
    ],
  })),
  surfaceSets: sites("oxide", 7.6355e-2, 1.908e-3),
  transport: { ...AMANZI, zones: [{ water: 2, surfaces: 1 }] },
};

export const tritium: Problem = {
  system: {
    aqueous: { model: "ideal", species: [{ name: "Tritium" }] },
    reactions: [
      {
        name: "decay",
        stoichiometry: [{ species: "Tritium", coefficient: -1 }],
        rateLaw: { type: "monod", k: 1.78577e-9, nonmonod: [{ species: "Tritium", value: 1 }] },
      },
    ],
  },
  waters: [1e-3, 1e-20].map((Tritium, k) => ({ id: k + 1, constraints: totals({ Tritium }) })),
  transport: AMANZI,
};

/** m³ injected in an hour. */
export const INJECTION = 24;

/** mg per mole. */
export const MILLIGRAMS = { "Na+": 22989.8, "Mg+2": 24305, "Ca+2": 40078, "Cl-": 35453 };

export const valocchi: Problem = {
  system: exchanger(4.0, 2.265),
  waters: [
    [216, 12, 85, 320],
    [1990, 436, 444, 5700],
  ].map((analysis, k) => ({
    id: k + 1,
    constraints: Object.entries(MILLIGRAMS).map(([species, mass], i) => ({ species, value: analysis[i] / mass })),
  })),
  surfaceSets: sites("X", 0.75 * 250),
  transport: {
    length: 16,
    cells: 100,
    porosity: 0.25,
    darcy: 0.315 / 3600,
    dispersivity: 1,
    diffusion: 1e-9,
    time: 3500 * 3600,
    timeUnit: "h",
    zones: [{ water: 2, surfaces: 1 }],
    inflows: [{ water: 1 }],
  },
};
