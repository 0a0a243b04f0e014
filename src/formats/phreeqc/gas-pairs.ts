// GAS_BINARY_PARAMETERS, and the values that PHREEQC takes without it.
import type { Database } from "../../thermo/database.js";
import { quote, type Statement, syntaxError } from "../../thermo/source.js";
import { number, words } from "./statements.js";

/** With H2O(g): Søreide and Whitson (1992), Fluid Phase Equilib. 77, 217, under the names of PHREEQC's databases. */
const WITH_STEAM = { "CO2 H2S H2Sg": 0.19, "CH4 Mtg Methane N2 Ntg Ethane": 0.49, Propane: 0.55 };

/** A later pair replaces an earlier one. */
export function readGasPairs(block: readonly Statement[]): Database["gasPairs"] {
  const usual = Object.entries(WITH_STEAM).flatMap(([names, k]) =>
    names.split(" ").map((name) => ({ gases: ["H2O(g)", `${name}(g)`], k })),
  );
  const stated = block.map((at) => {
    const [first, second, value] = words(at.text);
    if (!value) throw syntaxError(`${quote(at.text)} needs the names of two gases, and then their parameter.`, at);
    return { gases: [first, second], k: number(value, at) };
  });
  return [...usual, ...stated];
}
