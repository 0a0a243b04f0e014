// Detection flags that stand in a column of their own, beside a column of values.
import { quote } from "../thermo/source.js";
import { flagged, flagOfAnswer, isLoneSign, unqualified } from "./cells.js";
import { normalise, takeUnit } from "./concentration.js";
import type { SampleRow } from "./table.js";

const FLAG_WORD =
  /(^|[ _.,(-]+)(?:(?<censored>cen(s|sored)?|non-?detect(ed)?|nd|bdl)|(?<detected>detect(ed)?)|flags?|qual(ifier)?s?|q|remarks?|rmk|sign)( code|_cd|[ _]flag)?\)?$/;

const stem = (header: string): string => takeUnit(normalise(header)).rest.replace(/[^\p{L}\d]/gu, "");

/** The flags of a column are under its name with "flag" added, under "flag" right after it, or for `p00915` under `r00915`. */
function flagColumn(headers: readonly string[], owners: readonly (string | undefined)[], index: number): number {
  const code = /^p(\d{5})$/i.exec(headers[index])?.[1];
  if (code) return headers.findIndex((header) => header.toLowerCase() === `r${code}`);
  const name = stem(headers[index]);
  const beside = [index + 1, index - 1].find((i) => owners[i] === name);
  if (beside !== undefined) return beside;
  // By itself, "Remarks" speaks of the whole sample, "Q" may be a discharge, and "Nd" is an element.
  return owners[index + 1] === "" && !/^(remarks?|q|nd)$/i.test(headers[index + 1]) ? index + 1 : owners.indexOf(name);
}

/** A column such as "Fe censored" or "Fe detected" answers with yes and no. */
function flagIn(cell: string, header: string): string {
  const { censored, detected } = FLAG_WORD.exec(header)?.groups ?? {};
  return censored || detected ? flagOfAnswer(cell, censored ? "censored" : "detected") : cell;
}

/** For each of the `values` columns, the place of its flags, or -1. */
export function flagColumns(headers: readonly string[], values: readonly number[]): number[] {
  const owners = headers
    .map((header) => normalise(header.slice(0, 200)))
    .map((header) => (FLAG_WORD.test(header) ? stem(header.replace(FLAG_WORD, "")) : undefined));
  return values.map((index) => flagColumn(headers, owners, index));
}

/**
 * Writes the flags of the `values` columns into their cells, and drops the qualifiers that leave a value as it is. A flag
 * that is not acted on leaves a note.
 */
export function withFlags(headers: readonly string[], values: readonly number[]): (row: SampleRow) => SampleRow {
  const flags = flagColumns(headers, values);
  const names = flags.map((index) => normalise(headers[index]?.slice(0, 200) ?? ""));
  const others = [...headers.keys()].filter((index) => !flags.includes(index) && !values.includes(index));
  return (row) => {
    const [cells, notes] = [[...row.cells], [...(row.notes ?? [])]];
    for (const [k, index] of values.entries()) {
      if (index >= cells.length) continue;
      const [cell, flag] = [unqualified(cells[index]), cells[flags[k]]];
      cells[index] = flag ? flagged(cell, flagIn(flag, names[k])) : cell;
      if (flag === "R" && cell) notes.push(`${quote(headers[index])} is used, although its flag R may mean rejected.`);
    }
    for (const index of others) {
      if (!isLoneSign(cells[index] ?? "")) continue;
      const remedy = 'Head that column with the name of its analyte, as in "Fe flag".';
      notes.push(`The "<" in column ${index + 1} is not applied to any value. ${remedy}`);
    }
    return { ...row, cells, notes };
  };
}
