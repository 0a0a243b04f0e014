// Detection flags that stand in a column of their own, beside a column of values.
import { flagged, unqualified } from "./cells.js";
import { normalise, takeUnit } from "./concentration.js";
import type { SampleRow } from "./table.js";

const FLAG_WORD = /(^|[ _.,(-]+)(flags?|qual(ifier)?s?|q|remarks?|rmk|sign|cens(ored)?)( code|_cd)?\)?$/;

const stem = (header: string): string => takeUnit(normalise(header)).rest.replace(/[^\p{L}\d]/gu, "");

/** The flags of a column are under its name with "flag" added, under "flag" right after it, or for `p00915` under `r00915`. */
function flagColumn(headers: readonly string[], owners: readonly (string | undefined)[], index: number): number {
  const code = /^p(\d{5})$/i.exec(headers[index])?.[1];
  if (code) return headers.findIndex((header) => header.toLowerCase() === `r${code}`);
  const name = stem(headers[index]);
  const beside = [index + 1, index - 1].find((i) => owners[i] === name);
  if (beside !== undefined) return beside;
  // By itself, "Remarks" speaks of the whole sample, and "Q" may be a discharge.
  return owners[index + 1] === "" && !/^(remarks?|q)$/i.test(headers[index + 1]) ? index + 1 : owners.indexOf(name);
}

/** Writes the flags of the `values` columns into their cells, and drops the qualifiers that leave a value as it is. */
export function withFlags(headers: readonly string[], values: readonly number[]): (row: SampleRow) => SampleRow {
  const owners = headers
    .map((header) => normalise(header.slice(0, 200)))
    .map((header) => (FLAG_WORD.test(header) ? stem(header.replace(FLAG_WORD, "")) : undefined));
  const flags = values.map((index) => flagColumn(headers, owners, index));
  return (row) => {
    const cells = [...row.cells];
    for (const [k, index] of values.entries()) {
      if (index >= cells.length) continue;
      const flag = cells[flags[k]];
      cells[index] = flag ? flagged(unqualified(cells[index]), flag) : unqualified(cells[index]);
    }
    return { ...row, cells };
  };
}
