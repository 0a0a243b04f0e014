// The check of an analysis by its measured conductance: the column's header, and the comparison with the calculated value.
import { cellNumber, type DecimalMark } from "../formats/cell-numbers.js";
import { quote } from "../thermo/source.js";
import { normalise } from "./concentration.js";

export interface ConductanceColumn {
  index: number;
  header: string;
  /** µS/cm in one of its units; undefined if the header states none. */
  factor?: number;
  /** °C to which the values are referred. */
  reference: number;
}

/** Percent. Standard Methods, 1030 E, accepts a calculated conductance within this of the measured one. */
const TOLERANCE = 10;
const PREFIXES: Record<string, number> = { "": 1e6, m: 1e3, milli: 1e3, d: 1e5, u: 1, micro: 1 };
// As for concentrations, "?S/cm" is a µ that an encoding lost, and no unit.
const UNIT =
  /(?<=^|[ ([{,;:_./+-])(micro|milli|[mdu]?)(?:s|siemens|mhos?)(?: ?\/ ?|_| per |[ ·*.]?)(cm|m|centimet[er]+)(?:\^?-1)?(?![a-z\d])/;
const NAME = /^(ec|sc|spc|(sp(ec)?)?cond|conduct(ance|ivit(y|é|e|à)|ividad)|lf|leitf(ä|ae|a)higkeit)$/;
const BESIDE = /^(sp|spec|specific|el|elec|electric(al)?|elektrische|at|bei|deg|degrees?|c|celsius|18|20|25)$/;
const QUALIFIER = /^(field|lab|laboratory|measured|water|unfiltered|value|in|s|cm|m)$/;

/** Reads headers such as "EC (µS/cm)", "Sp. Cond., mS/cm" and "Conductivity at 20 °C [mS/m]". */
export function conductanceColumn(header: string, index: number): ConductanceColumn | undefined {
  const text = normalise(header.slice(0, 200));
  const [unit = "", prefix, length] = UNIT.exec(text) ?? [];
  const words: string[] = text.replace(unit, " ").match(/\p{L}+|\d+/gu) ?? [];
  const isPlain = words.every((word) => [NAME, BESIDE, QUALIFIER].some((pattern) => pattern.test(word)));
  const isScandium = !unit && header.trim() === "Sc";
  if (!words.some((word) => NAME.test(word)) || !(unit || isPlain) || isScandium) return undefined;
  const factor = unit ? PREFIXES[prefix] / (length === "m" ? 100 : 1) : undefined;
  return { index, header, factor, reference: Number(words.find((word) => /^(18|20)$/.test(word)) ?? 25) };
}

/** The percent by which the calculated conductance exceeds that in the row, and what to say of it. */
export function compareConductance(
  calculated: number,
  { index, header, factor }: ConductanceColumn,
  cells: readonly string[],
  mark: DecimalMark | undefined,
): { difference: number; doubt?: string } {
  const value = cellNumber(cells[index] ?? "", mark);
  if (value === "ambiguous" && factor) {
    const cause = `${quote(cells[index])} under ${quote(header)} is a fraction or thousands, and is not compared.`;
    return { difference: Number.NaN, doubt: `${cause} Add --decimal point or --decimal comma.` };
  }
  const measured = typeof value === "number" && value > 0 && factor ? value * factor : Number.NaN;
  const difference = 100 * (calculated / measured - 1);
  if (!(Math.abs(difference) > TOLERANCE)) return { difference };
  const side = difference > 0 ? "above" : "below";
  const remedy = difference > 0 ? "a concentration that is too high" : "a missing ion";
  const cause = `The calculated conductance is ${Math.abs(difference).toFixed(0)} % ${side} the measured one`;
  return { difference, doubt: `${cause}: look for ${remedy} or a wrong unit.` };
}
