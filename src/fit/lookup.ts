// Reads the value that an observation measures out of a table of results.
import { InputError, type Location, suggest } from "../problem/errors.js";
import type { Table } from "../problem/results.js";

/** A column of results, at the row that has these values in other columns. */
export interface Probe {
  readonly column: string;
  readonly where: readonly (readonly [column: string, value: number | string])[];
  readonly at: Location;
}

type Row = Table["rows"][number];

/** Columns whose numbers are names, between which nothing lies. */
const NUMBERED = ["water", "sim", "soln"];
const ROUNDING = 1e-9;

const isSame = (a: number, b: number): boolean => Math.abs(a - b) <= ROUNDING * Math.abs(b);
const isLabel = ([column, value]: Probe["where"][number]): boolean =>
  typeof value === "string" || NUMBERED.includes(column);
const brief = (value: number): number => Number(value.toPrecision(6));

/** The values on either side of `value`, or the one that equals it. The curve must pass it just once. */
function bracket(values: readonly number[], value: number, column: string, at: Location): number[] {
  const same = values.filter((other) => isSame(other, value));
  if (same.length) return same.slice(0, 1);
  const pairs = values
    .slice(1)
    .flatMap((next, k) => ((values[k] - value) * (next - value) < 0 ? [[values[k], next]] : []));
  if (pairs.length === 1) return pairs[0];
  const range = values.length ? `runs from ${brief(values[0])} to ${brief(values[values.length - 1])}` : "has no value";
  const cause = pairs.length
    ? "is passed more than once. Locate the row by another column"
    : `lies outside the results, where it ${range}`;
  throw new InputError("OUT_OF_RANGE", `${column} ${brief(value)} ${cause}.`, at);
}

/** Linear in each coordinate between the rows around it. */
export function lookUp({ columns, rows }: Table, { column, where, at }: Probe): number {
  const placeOf = (name: string): number => {
    if (columns.includes(name)) return columns.indexOf(name);
    throw new InputError("UNKNOWN_COLUMN", `The results have no column "${name}". ${suggest(name, columns)}`, at);
  };
  const target = placeOf(column);
  const coordinates = where.toSorted((a, b) => Number(isLabel(b)) - Number(isLabel(a)));

  const only = (found: readonly Row[]): number => {
    const values = found.map((row) => row[target]).filter((cell): cell is number => Number.isFinite(cell));
    if (!values.length) throw new InputError("NO_VALUE", `The results have no value of ${column} there.`, at);
    if (values.every((value) => isSame(value, values[0]))) return values[0];
    const remedy =
      "Add a column that tells them apart, such as water, path or step; for PHREEQC input, soln, dist_x or state.";
    throw new InputError("AMBIGUOUS_ROW", `${values.length} rows of the results fit this observation. ${remedy}`, at);
  };
  const among = (found: readonly Row[], depth: number): number => {
    if (depth === coordinates.length) return only(found);
    const [name, value] = coordinates[depth];
    const k = placeOf(name);
    if (typeof value === "string" || NUMBERED.includes(name)) {
      const matches = found.filter((row) => row[k] === value);
      if (matches.length) return among(matches, depth + 1);
      const remedy = suggest(
        String(value),
        found.map((row) => String(row[k])),
      );
      throw new InputError("OUT_OF_RANGE", `The results have no ${name} "${value}". ${remedy}`, at);
    }
    const values = [...new Set(found.map((row) => row[k]))].filter((cell): cell is number => Number.isFinite(cell));
    const ends = bracket(values, value, name, at);
    const [a, b] = ends.map((end) =>
      among(
        found.filter((row) => isSame(Number(row[k]), end)),
        depth + 1,
      ),
    );
    return ends.length === 1 ? a : a + ((b - a) * (value - ends[0])) / (ends[1] - ends[0]);
  };
  return among(rows, 0);
}
