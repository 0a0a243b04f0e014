// A sample's redox potential: the column of Eh or pe, and the pe of a row.
import { cellNumber, type DecimalMark } from "../formats/cell-numbers.js";
import { nernstSlope } from "../problem/nernst.js";
import { quote } from "../thermo/source.js";
import { isAbsent } from "./cells.js";
import { plainHeader, wordsOf } from "./headers.js";

export interface PotentialColumn {
  index: number;
  header: string;
  /** Undefined if the header states none. */
  unit?: "pe" | "mV" | "V";
  /** mV to add, to refer a reading to the standard hydrogen electrode. Undefined if that is not known. */
  offset?: number;
}

const NAME = /^(eh|orp|redox|redoxpotenti?al|reduction)$/;
const HYDROGEN_ELECTRODE = /^([sn]he|hydrogen|eh)$/;
const OTHER_ELECTRODE = /^(ag|agcl|sce|calomel|kcl|uncorrected|raw)$/;
const BESIDE =
  /^(oxidation|potential|corr|corrected|measured|vs|relative|to|the|standard|electrode|mv|v|(milli)?volts?)$/;
/** Volts. No water has a potential beyond this. */
export const LARGEST_EH = 2;

/** Reads headers such as "Eh (mV)", "pe" and "ORP, mV vs SHE". `offset` is the potential of the meter's own electrode. */
export function potentialColumn(header: string, index: number, offset?: number): PotentialColumn | undefined {
  const words = wordsOf(plainHeader(header));
  const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  if (words.length && words.every((word) => word === "pe")) return { index, header, unit: "pe", offset: 0 };
  const patterns = [NAME, HYDROGEN_ELECTRODE, OTHER_ELECTRODE, BESIDE];
  const unit = has(/^(mv|millivolts?)$/) ? "mV" : has(/^(v|volts?)$/) ? "V" : /^ehv$/.test(words[0]) ? "V" : undefined;
  const isPlain = words.every((word) => patterns.some((pattern) => pattern.test(word)));
  if (words.length === 1 && /^ehm?v$/.test(words[0])) return { index, header, unit: unit ?? "mV", offset: 0 };
  if (!has(NAME) || !isPlain) return undefined;
  return { index, header, unit, offset: has(HYDROGEN_ELECTRODE) && !has(OTHER_ELECTRODE) ? 0 : offset };
}

/** The pe from the first of `columns` that has a value in the row. A cell that cannot be used leaves a note. */
export function peOf(
  columns: readonly PotentialColumn[],
  cells: readonly string[],
  mark: DecimalMark | undefined,
  celsius: number,
  notes: string[],
): number | undefined {
  for (const { index, header, unit, offset = 0 } of columns) {
    const cell = cells[index] ?? "";
    if (isAbsent(cell)) continue;
    const [value, slope] = [Number(cellNumber(cell, mark)), nernstSlope(celsius)];
    const pe = unit === "pe" ? value : ((unit === "V" ? value : value / 1000) + offset / 1000) / slope;
    if (Math.abs(pe * slope) <= LARGEST_EH) return pe;
    notes.push(`${quote(cell)} under ${quote(header)} is no potential that a water can have, and is not used.`);
  }
  return undefined;
}
