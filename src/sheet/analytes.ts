// What laboratories measure, by the names that they give it.
import { distance } from "fastest-levenshtein";

/** A dissolved substance that an analysis reports. */
export interface Analyte {
  /** What a mole of it counts: an element, or for the kinds of alkalinity an equivalent. */
  element: string;
  /** The formula that gives its mass in solution. */
  formula: string;
  /** Its species, in each database's spelling. Empty for carbon and alkalinity, which share one. */
  species: readonly string[];
  /** Equivalents per mole; 0 where pH or the redox state would change that. */
  charge: number;
  /** For a sum over redox states: their species. The first has all of it, unless states are measured too. */
  states?: readonly string[];
}

/** A name of an analyte, and the formula that a mass under that name refers to, if the name settles it. */
export interface Naming {
  analyte: Analyte;
  basis?: string;
}

const carbonate = (formula: string, charge: number): Analyte => ({ element: "C", formula, species: [], charge });

export const ALKALINITY = carbonate("HCO3", 1);
export const BICARBONATE = carbonate("HCO3", 1);
export const CARBONATE = carbonate("CO3", 2);
export const HYDROXIDE: Analyte = { element: "O", formula: "OH", species: [], charge: 1 };
export const INORGANIC_CARBON = carbonate("HCO3", 0);

export const NITRATE_AND_NITRITE: Analyte = {
  element: "N",
  formula: "NO3",
  species: ["NO3-"],
  charge: 1,
  states: ["NO3-", "NO2-"],
};

/** Symbol, charge, then other names. The species is the bare ion. */
const IONS = `Ca +2 calcium|Mg +2 magnesium|Na + sodium natrium|K + potassium kalium|Cl - chloride chlorid|
  F - fluoride fluorid|Br - bromide|Li + lithium|Sr +2 strontium|Ba +2 barium|Al +3 aluminium aluminum|
  Zn +2 zinc|Cd +2 cadmium|Pb +2 lead|Cu +2 copper|Ni +2 nickel`;

/** An analyte, then its names by the formula that each implies. `nstate5` stands for PHREEQC's label N(5). */
const COMPOUNDS: [Analyte, Record<string, string>][] = [
  [ALKALINITY, { "": "alkalinity alk talk anc" }],
  [BICARBONATE, { HCO3: "hco3 bicarbonate hydrogencarbonate" }],
  [CARBONATE, { CO3: "co3 carbonate" }],
  [HYDROXIDE, { OH: "oh hydroxide" }],
  [INORGANIC_CARBON, { C: "dic tic", HCO3: "cstate4" }],
  [{ element: "S", formula: "SO4", species: ["SO4-2"], charge: 2 }, { SO4: "so4 sulfate sulphate sulfat sstate6" }],
  [
    { element: "S", formula: "S", species: ["HS-"], charge: 0 },
    { S: "sulfide sulphide sstateminus2", H2S: "h2s", HS: "hs" },
  ],
  [
    { element: "N", formula: "NO3", species: ["NO3-"], charge: 1 },
    { NO3: "no3 nitrate nitrat", N: "nstate5" },
  ],
  [
    { element: "N", formula: "NO2", species: ["NO2-"], charge: 1 },
    { NO2: "no2 nitrite nitrit", N: "nstate3" },
  ],
  [
    { element: "N", formula: "NH4", species: ["NH4+"], charge: 1 },
    { NH4: "nh4 ammonium", NH3: "nh3 ammonia", N: "nstateminus3" },
  ],
  [
    { element: "P", formula: "PO4", species: ["PO4-3"], charge: 0 },
    { PO4: "po4 phosphate orthophosphate", P: "p phosphorus" },
  ],
  [
    { element: "Si", formula: "SiO2", species: ["H4SiO4", "SiO2"], charge: 0 },
    { SiO2: "sio2 silica", Si: "si silicon", H4SiO4: "h4sio4" },
  ],
  [{ element: "B", formula: "B(OH)3", species: ["H3BO3", "B(OH)3"], charge: 0 }, { B: "b boron" }],
  [{ element: "Fe", formula: "Fe", species: ["Fe+2"], charge: 2, states: ["Fe+2", "Fe+3"] }, { Fe: "fe iron" }],
  [{ element: "Fe", formula: "Fe", species: ["Fe+2"], charge: 2 }, { Fe: "fe2 feii iron2 ironii ferrous" }],
  [{ element: "Fe", formula: "Fe", species: ["Fe+3"], charge: 3 }, { Fe: "fe3 feiii iron3 ironiii ferric" }],
  [{ element: "Mn", formula: "Mn", species: ["Mn+2"], charge: 2, states: ["Mn+2", "Mn+3"] }, { Mn: "mn manganese" }],
  [{ element: "Mn", formula: "Mn", species: ["Mn+2"], charge: 2 }, { Mn: "mn2 mnii manganese2 manganeseii" }],
  [{ element: "Mn", formula: "Mn", species: ["Mn+3"], charge: 3 }, { Mn: "mn3 mniii manganese3 manganeseiii" }],
  [
    { element: "As", formula: "As", species: ["H3AsO4"], charge: 0, states: ["H3AsO4", "H3AsO3", "As(OH)3"] },
    { As: "as arsenic" },
  ],
  [{ element: "As", formula: "As", species: ["H3AsO4"], charge: 0 }, { As: "as5 asv arsenic5 arsenicv" }],
  [
    { element: "As", formula: "As", species: ["H3AsO3", "As(OH)3"], charge: 0 },
    { As: "as3 asiii arsenic3 arseniciii" },
  ],
];

function namings(): Map<string, Naming> {
  const names = new Map<string, Naming>();
  for (const ion of IONS.split("|")) {
    const [element, charge, ...others] = ion.trim().split(" ");
    const analyte = { element, formula: element, species: [element + charge], charge: Number(charge[1] ?? 1) };
    for (const name of [element.toLowerCase(), ...others]) names.set(name, { analyte, basis: element });
  }
  for (const [analyte, byBasis] of COMPOUNDS) {
    for (const [basis, list] of Object.entries(byBasis)) {
      for (const name of list.split(" ")) names.set(name, { analyte, basis: basis || undefined });
    }
  }
  return names;
}

const NAMES = namings();

/** The analyte of a name in lower case, which may end in its charge without the sign: `ca2`, `so42`. */
export function findAnalyte(name: string): Naming | undefined {
  const exact = NAMES.get(name);
  if (exact) return exact;
  const [, stem, charge] = /^(.+?)(\d|ii)$/.exec(name) ?? [];
  const ion = NAMES.get(stem);
  const expected = ion?.analyte.formula === "PO4" ? 3 : ion?.analyte.charge;
  return expected === (charge === "ii" ? 2 : Number(charge)) ? ion : undefined;
}

const MAJOR_SYMBOLS = /^(?:(?:ca|mg|na|k|cl|so4|h?co3|no3)\d?)+$/;
const MAJOR_NAMES = "calcium magnesium sodium potassium chloride sulfate bicarbonate alkalinity nitrate".split(" ");

/** A misspelt or translated name keeps its first sound: "medium" is no sodium. */
const isNear = (word: string, name: string): boolean =>
  word.replace(/^k/, "c")[0] === name[0] && 3 * distance(word, name) <= name.length;

/** Whether a word in lower case is made of major ions, as "kna" is, or is near the name of one. */
export function resemblesMajorIon(word: string): boolean {
  return MAJOR_SYMBOLS.test(word) || MAJOR_NAMES.some((name) => word.includes(name) || isNear(word, name));
}

const BASES = new Map(
  "CaCO3 HCO3 CO3 CO2 C OH N NO3 NO2 NH4 NH3 P PO4 P2O5 S SO4 HS H2S Si SiO2 H4SiO4 B H3BO3"
    .split(" ")
    .map((formula) => [formula.toLowerCase(), formula]),
).set("nitrogen", "N");

export const BASIS_WORDS: readonly string[] = [...BASES.keys()];

/** The formula that a word in lower case names, as in "as CaCO3". */
export function findBasis(word: string): string | undefined {
  return BASES.get(word);
}
