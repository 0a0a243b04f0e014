// The benchmarks' seven kinds of chemistry, in terms that belong to neither cheproo nor PHREEQC. In each, an inflow
// displaces a resident water. Amounts are in mol/kgw.
import { fileURLToPath } from "node:url";

/** For each total, as PHREEQC names it, the species that cheproo counts it by. */
export const SPECIES = {
  Na: "Na+",
  K: "K+",
  Li: "Li+",
  Mg: "Mg+2",
  Ca: "Ca+2",
  Sr: "Sr+2",
  Ba: "Ba+2",
  Al: "Al+3",
  Fe: "Fe+2",
  "Fe(3)": "Fe+3",
  "Mn(2)": "Mn+2",
  Zn: "Zn+2",
  "Cu(2)": "Cu+2",
  Cd: "Cd+2",
  Pb: "Pb+2",
  Ni: "Ni+2",
  C: "HCO3-",
  S: "SO4-2",
  N: "NO3-",
  F: "F-",
  P: "PO4-3",
  Si: "H4SiO4",
} as const;
export type Total = keyof typeof SPECIES;

/** Chloride balances the charge. With a `pe`, every redox couple is at equilibrium. */
export interface Water {
  pH: number;
  pe?: number;
  totals: Partial<Record<Total, number>>;
}

/** The mineral dissolves at area × (moles left / moles)^⅔ × (neutral + acid × a(H+)^order) × (1 − Ω), in mol/kgw/s. */
export interface KineticMineral {
  moles: number;
  /** m²/kgw. */
  area: number;
  neutral: number;
  acid: number;
  order: number;
}

export interface Workload {
  database: string;
  inflow: Water;
  resident: Water;
  /** Minerals at equilibrium, with their initial amounts. */
  minerals: Record<string, number>;
  kinetic?: Record<string, KineticMineral>;
  /** Equivalents of the exchanger X. */
  exchanger?: number;
  /** Hydrous ferric oxide with a diffuse layer: its m², and its moles of strong and of weak sites. */
  oxide?: { area: number; strong: number; weak: number };
}

const file = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const DILUTE = file("../databases/dilute.dat");

const RIVER = { Na: 8e-4, K: 6e-5, Mg: 2e-4, Ca: 6e-4, S: 1.5e-4, C: 1.5e-3 };
const SEA = { Na: 0.48, K: 0.01, Mg: 0.054, Ca: 0.0105, S: 0.029, C: 2.1e-3 };
const absent = (...names: string[]): Record<string, number> => Object.fromEntries(names.map((name) => [name, 0]));

export const WORKLOADS: Record<string, Workload> = {
  /** Fresh water flushes a saline aquifer, as in examples/wad. */
  wad: {
    database: file("waddenzee.dat"),
    inflow: { pH: 7.25, totals: { Na: 1e-5, Mg: 1e-7, Ca: 1.7e-3, C: 3.7e-3 } },
    resident: { pH: 8.093, totals: { Na: 0.479, Mg: 0.0475, Ca: 9.51e-3, C: 3.5e-4 } },
    minerals: { Calcite: 45 },
    exchanger: 0.101,
  },
  /** River water flushes seawater from a carbonate rock. */
  carbonate: {
    database: DILUTE,
    inflow: { pH: 6.8, totals: { ...RIVER, Si: 2e-5 } },
    resident: { pH: 8.1, totals: { ...SEA, Si: 6e-5 } },
    minerals: { Calcite: 0.2, Dolomite: 0.003, Gypsum: 0.03, Quartz: 2 },
    exchanger: 0.04,
  },
  /** An acid water brings metals to a ferric oxide. */
  surface: {
    database: DILUTE,
    inflow: { pH: 3.8, totals: { ...RIVER, Zn: 2e-4, "Cu(2)": 2e-5, Pb: 2e-6 } },
    resident: { pH: 7.4, totals: { ...RIVER, Zn: 2e-8, "Cu(2)": 2e-9, Pb: 2e-10 } },
    minerals: { Calcite: 0.003, Gypsum: 0 },
    oxide: { area: 430, strong: 4e-5, weak: 1.6e-3 },
  },
  /** Seawater dilutes a bittern and dissolves rock salt, by Pitzer's model. */
  brine: {
    database: file("../databases/brine.dat"),
    inflow: { pH: 8.1, totals: SEA },
    resident: { pH: 7.3, totals: { ...SEA, Na: 4.5, K: 0.15, Mg: 0.7, S: 0.25 } },
    minerals: { Halite: 1.5, Gypsum: 0.02, Anhydrite: 0, Calcite: 0.02 },
  },
  /** Aerated recharge with nitrate oxidises the siderite and pyrite of a sand. */
  redox: {
    database: DILUTE,
    inflow: { pH: 6.6, pe: 13.9, totals: { ...RIVER, N: 3e-4, Fe: 1e-8 } },
    resident: { pH: 7, pe: -2.6, totals: { ...RIVER, Na: 3e-3, Ca: 1.6e-3, C: 6e-3, N: 1e-5, Fe: 4e-5 } },
    minerals: { Pyrite: 2e-4, Siderite: 3e-4, Goethite: 0.002, Calcite: 0.05, Gypsum: 0 },
    exchanger: 0.02,
  },
  /** The drainage of a mine, with 20 elements, meets a marl in which 15 minerals can form. */
  large: {
    database: DILUTE,
    inflow: {
      pH: 2.8,
      totals: {
        ...{ Na: 0.012, K: 6e-4, Li: 3e-5, Mg: 8e-3, Ca: 7e-3, Sr: 4e-5, Ba: 5e-8, Al: 3e-3, "Fe(3)": 2e-3 },
        ...{ "Mn(2)": 8e-4, Zn: 1.5e-3, "Cu(2)": 3e-4, Cd: 6e-6, Pb: 4e-6, Ni: 3e-5 },
        ...{ C: 5e-4, S: 0.026, F: 2e-4, P: 3e-6, Si: 8e-4 },
      },
    },
    resident: {
      pH: 7.5,
      totals: {
        ...{ Na: 2e-3, K: 8e-5, Li: 1e-6, Mg: 7e-4, Ca: 1.5e-3, Sr: 8e-6, Ba: 4e-7, Al: 3e-8, "Fe(3)": 3e-8 },
        ...{ "Mn(2)": 5e-7, Zn: 2e-7, "Cu(2)": 2e-8, Cd: 5e-10, Pb: 2e-9, Ni: 2e-8 },
        ...{ C: 4.5e-3, S: 4e-4, F: 2e-5, P: 5e-7, Si: 1.5e-4 },
      },
    },
    minerals: {
      Calcite: 0.02,
      Dolomite: 0.004,
      ...absent("Gypsum", "Barite", "Fluorite", "Gibbsite", "Fe(OH)3(a)", "Rhodochrosite", "Chalcedony"),
      ...absent("Smithsonite", "Cerussite", "Otavite", "Malachite", "Jarosite-K", "Alunite"),
    },
  },
  /** Water rich in CO2 enters an arkose, whose minerals react within minutes to within ages. */
  kinetic: {
    database: DILUTE,
    inflow: { pH: 4.9, totals: { ...RIVER, C: 0.025, Si: 3e-5, Al: 2e-8 } },
    resident: { pH: 7.3, totals: { ...RIVER, Ca: 1.4e-3, Mg: 5e-4, C: 3.6e-3, Si: 2e-4, Al: 2e-9 } },
    minerals: { Kaolinite: 0.05 },
    kinetic: {
      Calcite: { moles: 0.3, area: 0.04, neutral: 1.5e-6, acid: 0.5, order: 1 },
      Dolomite: { moles: 0.15, area: 0.08, neutral: 3e-8, acid: 6.5e-4, order: 0.5 },
      Anorthite: { moles: 0.2, area: 2, neutral: 8e-12, acid: 3e-6, order: 1.4 },
      "K-feldspar": { moles: 2, area: 30, neutral: 4e-13, acid: 9e-11, order: 0.5 },
      Chalcedony: { moles: 5, area: 40, neutral: 6e-13, acid: 0, order: 1 },
    },
    exchanger: 0.015,
  },
};
