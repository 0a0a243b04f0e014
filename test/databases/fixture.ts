import { DatabaseFile } from "../../src/formats/phreeqc/database-file.js";
import { evaluateSeries } from "../../src/system/series.js";
import { drawSystem } from "../../src/thermo/draw.js";

/** A small database with round, made-up constants. Iron's redox is written with electrons, and sulfur's with O2. */
export const TOY = `SOLUTION_MASTER_SPECIES
H H+ -1 H 1
H(0) H2 0 H
E e- 0 0 0
O H2O 0 O 16
O(0) O2 0 O
Na Na+ 0 Na 23
Ca Ca+2 0 Ca 40
Cl Cl- 0 Cl 35.5
C CO3-2 2 HCO3 12
Alkalinity CO3-2 1 Ca0.5(CO3)0.5 50
Fe Fe+2 0 Fe 56
Fe(+2) Fe+2 0 Fe
Fe(+3) Fe+3 -2 Fe
S SO4-2 0 SO4 32
S(6) SO4-2 0 SO4
S(-2) HS- 1 S
SOLUTION_SPECIES
H+ = H+
e- = e-
H2O = H2O
Na+ = Na+; -gamma 4 0.07
Ca+2 = Ca+2
Cl- = Cl-
CO3-2 = CO3-2
Fe+2 = Fe+2
SO4-2 = SO4-2
H2O = OH- + H+; log_k -14
2 H2O = O2 + 4 H+ + 4 e-; log_k -86
2 H+ + 2 e- = H2; log_k -3
CO3-2 + H+ = HCO3-; log_k 10
HCO3- + H+ = CO2 + H2O; log_k 6
Ca+2 + HCO3- = CaHCO3+; log_k 1
Fe+2 = Fe+3 + e-; log_k -13
Fe+3 + H2O = FeOH+2 + H+; log_k -2
SO4-2 + H+ = HS- + 2 O2; log_k -138
PHASES
Calcite 12
  CaCO3 = Ca+2 + CO3-2
  log_k -8.5
  -Vm 0.037 dm3/mol
Goethite
  FeOOH + 3 H+ = Fe+3 + 2 H2O; log_k -1
Pyrite
  FeS2 + 2 H+ + 2 e- = Fe+2 + 2 HS-; log_k -18
CO2(g)
  CO2 = CO2; log_k -1.5; T_c 304; -P_c 73; -omega 0.2
O2(g)
  O2 = O2; log_k -3
EXCHANGE_MASTER_SPECIES
X X-
EXCHANGE_SPECIES
X- = X-
Na+ + X- = NaX; log_k 0; -gamma 0 0
Ca+2 + 2 X- = CaX2; log_k 0.8; -gamma 5 0.1
SURFACE_MASTER_SPECIES
Ox_s Ox_sOH
Ox_w Ox_wOH
SURFACE_SPECIES
Ox_sOH = Ox_sOH
Ox_wOH = Ox_wOH
Ox_wOH + H+ = Ox_wOH2+; log_k 7
Ox_sOH + Ca+2 = Ox_sOCa+ + H+; log_k -5
`;

/** The system that waters naming these species, one string a water, draw from TOY and `extra`. */
export function draw(waters, { extra = "", text = TOY, problem = {}, ...spec } = {}) {
  const list = [waters]
    .flat()
    .map((names, id) => ({ id, constraints: names.split(" ").map((species) => ({ species })) }));
  const database = new DatabaseFile(text + extra, "toy.dat");
  return drawSystem(database, { database: { file: "toy.dat" }, ...spec }, { waters: list, ...problem });
}

export const solutes = (system) => system.aqueous.species.map(({ name }) => name);
export const solute = (system, name) => system.aqueous.species.find((species) => species.name === name);

/** A reaction's terms and its log K of dissociation, rounded; undefined if the species has no reaction. */
export function reaction(system, name, celsius = 25) {
  const found = system.reactions.find((one) => one.name === name);
  if (!found) return undefined;
  const terms = Object.fromEntries(found.stoichiometry.map(({ species, coefficient }) => [species, coefficient]));
  return { ...terms, logK: Number(evaluateSeries(found.logK.series, celsius + 273.15).toFixed(9)) };
}
