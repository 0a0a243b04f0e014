// What each column of a table of observations stands for.
import { Faults, InputError, type Location, suggest } from "../problem/errors.js";
import { unitFactor } from "../problem/units.js";
import { PROGRESS_COLUMNS } from "../results/progress-columns.js";
import { type Headers, isRemark } from "../sweep/headers.js";
import type { AnyParameter } from "../sweep/subject.js";

export type ObservationColumn = { header: string } & (
  | { kind: "remark" | "observed" | "weight" }
  /** It says where in the results a row lies. `factor` takes it to the unit of their `column`. */
  | { kind: "coordinate"; column: string; factor: number; isText: boolean }
  | { kind: "setting"; parameter: AnyParameter; unit: string }
  /** It holds for one observed column, or for all. */
  | { kind: "deviation"; of?: string }
);

/** The columns of results that say where a row lies, and those of them that hold a time and a distance. */
export const COORDINATES = {
  problem: { names: ["water", "path", "step", ...PROGRESS_COLUMNS.map(({ name }) => name)], time: "time_s", x: "x_m" },
  phreeqc: { names: ["sim", "state", "soln", "step", "time", "dist_x", "reaction"], time: "time", x: "dist_x" },
};
const TEXTS = ["path", "action", "reagent", "state"];
const WITH_UNIT = /^(time|x)(?:_(\w+)| ?\((\w+)\))?$/i;

function coordinateOf(
  header: string,
  known: (typeof COORDINATES)["problem"],
  at: Location,
): ObservationColumn | undefined {
  const column = header.replace(/^@\s*/, "");
  const plain = { kind: "coordinate", header, column, factor: 1, isText: TEXTS.includes(column) } as const;
  if (header.startsWith("@") || known.names.includes(header)) return plain;
  const [, quantity, suffix, unit = suffix] = WITH_UNIT.exec(header) ?? [];
  if (!quantity) return undefined;
  const isTime = quantity.toLowerCase() === "time";
  if (!unit) throw new InputError("BAD_UNIT", `"${header}" needs a unit, as in ${isTime ? "time_h" : "x_m"}.`, at);
  return { ...plain, column: isTime ? known.time : known.x, factor: unitFactor(unit, isTime ? "time" : "length", at) };
}

/** Reports every fault of the header row at once. Whether the results have an observed column is found when they exist. */
export function observationColumns(
  cells: readonly string[],
  headers: Headers,
  known: (typeof COORDINATES)["problem"],
  at: Location,
): ObservationColumn[] {
  const faults = new Faults();
  // PHREEQC's headings keep their case, so the measured Zn is not the placeholder zn.
  const sets = (header: string): boolean =>
    headers.knows(header) &&
    (known !== COORDINATES.phreeqc || header.startsWith(headers.parameter(header, at).parameter.names[0]));
  const columnOf = (header: string): ObservationColumn => {
    if (!header || isRemark(header)) return { kind: "remark", header };
    if (/^weight$/i.test(header)) return { kind: "weight", header };
    const deviation = /^sd(?:\s*:\s*(.+))?$/i.exec(header);
    if (deviation) return { kind: "deviation", header, of: deviation[1] };
    const coordinate = !WITH_UNIT.test(header) && sets(header) ? undefined : coordinateOf(header, known, at);
    if (coordinate) return coordinate;
    return sets(header) ? { kind: "setting", header, ...headers.parameter(header, at) } : { kind: "observed", header };
  };
  const columns = cells.map(
    (header) => faults.attempt(() => columnOf(header)) ?? ({ kind: "remark", header } as const),
  );
  const observed = columns.filter(({ kind }) => kind === "observed").map(({ header }) => header);
  const seen = new Set<unknown>();
  for (const column of columns.filter(({ kind }) => kind !== "remark")) {
    const { kind, header } = column;
    const target =
      kind === "setting" ? (column.parameter.sets ?? column.parameter) : kind === "coordinate" ? column.column : header;
    if (seen.has(target)) faults.add("DUPLICATE", `"${header}" repeats an earlier column. Keep one.`, at);
    seen.add(target);
    if (kind === "deviation" && column.of && !observed.includes(column.of))
      faults.add("UNKNOWN_COLUMN", `"${header}" names no observed column. ${suggest(column.of, observed)}`, at);
  }
  if (!observed.length && !faults.errors.length)
    faults.add(
      "NO_OBSERVATIONS",
      "No column names a result, such as pH or total:Ca+2. Each sets or locates something.",
      at,
    );
  faults.throwIfAny();
  return columns;
}
