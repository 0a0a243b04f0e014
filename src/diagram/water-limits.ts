// The pe at a point, and whether water is stable there: it is not where O₂ or H₂ would exceed 1 atm.
import { GAS_CONSTANT, STANDARD_TEMPERATURE, ZERO_CELSIUS } from "../problem/constants.js";
import { nernstSlope } from "../problem/nernst.js";
import { evaluateSeries, toSeries } from "../system/series.js";
import { type Database, substitute } from "../thermo/database.js";
import type { Conditions } from "./conditions.js";
import type { Point } from "./types.js";

/** The log K at 25 °C and the enthalpy in J/mol of O₂(g) + 4 H⁺ + 4 e⁻ = 2 H₂O, from CODATA's key values. */
const OXYGEN = { logK: 83.09, enthalpy: -571_660 };
const SLOPE = -OXYGEN.enthalpy / (Math.LN10 * GAS_CONSTANT);

/** The electrons that each gas gives off as it dissolves, and its log K in a database that lacks it. */
const GASES = {
  "O2(g)": { electrons: -4, logK: toSeries([OXYGEN.logK - SLOPE / STANDARD_TEMPERATURE, 0, SLOPE]) },
  "H2(g)": { electrons: 2, logK: toSeries(0) },
};

export type LimitingGas = keyof typeof GASES;
export const LIMITING_GASES = Object.keys(GASES) as LimitingGas[];
/** A point on a limit, to within this much in pe, is stable. */
const ROUNDOFF = 1e-9;

/** The pe + pH at which the gas has a log pressure, in pure water. */
function potentialOf(database: Database, gas: LimitingGas): (logPressure: number, celsius: number) => number {
  const entry = database.phases.get(gas);
  const form = entry && substitute(database.inMasters(entry), (species) => database.inPrimaries(species));
  const logK = form?.terms.has("e-") ? database.logK(form) : GASES[gas].logK;
  return (logPressure, celsius) => -(logPressure + evaluateSeries(logK, celsius + ZERO_CELSIUS)) / GASES[gas].electrons;
}

export interface Redox {
  pe(point: Point): number;
  /** The gas into which water would decompose. */
  unstable(point: Point): LimitingGas | undefined;
}

export function redoxOf(database: Database, conditions: Conditions): Redox | undefined {
  const name = conditions.redox?.name;
  if (!name) return undefined;
  const [pH, celsius, given] = ["pH", "temp", name].map((quantity) => conditions.reader(quantity));
  const [oxygen, hydrogen] = LIMITING_GASES.map((gas) => potentialOf(database, gas));
  const pe = (point: Point): number => {
    if (name === "pe") return given(point);
    if (name === "Eh") return given(point) / nernstSlope(celsius(point));
    return (name === "O2(g)" ? oxygen : hydrogen)(Math.log10(given(point)), celsius(point)) - pH(point);
  };
  const unstable = (point: Point): LimitingGas | undefined => {
    const potential = pe(point) + pH(point);
    if (potential > oxygen(0, celsius(point)) + ROUNDOFF) return "O2(g)";
    return potential < hydrogen(0, celsius(point)) - ROUNDOFF ? "H2(g)" : undefined;
  };
  return { pe, unstable };
}
