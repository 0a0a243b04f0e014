// Merges the stored rows into one table, in the order of the cases.
import { csvLine, csvText, writtenCells } from "../../formats/csv.js";
import type { CaseTable } from "../../sweep/cases.js";
import { writeAtomic } from "../atomic-file.js";
import { failed, keyOf, type RowStore } from "./row-store.js";

export interface Collected {
  ok: number;
  missing: number;
  /** Cases that went well but carry a warning. */
  warned: number;
  failures: { label: string; message: string }[];
}

const MISSING = { ...failed(""), status: "missing" } as const;

/** A function that puts the cells of a row with the columns `own` under `columns`. */
function arranger(own: readonly string[], columns: readonly string[]): (row: string) => string {
  const places = columns.map((column) => own.indexOf(column));
  if (own.length === columns.length && places.every((place, k) => place === k)) return (row) => row;
  return (row) => {
    const cells = writtenCells(row);
    return places.map((place) => cells[place] ?? "").join(",");
  };
}

/** Only one case's rows are in memory at a time. */
export function collect(path: string, { headers, cases }: CaseTable, store: RowStore): Collected {
  const keys = cases.map(({ settings, fault }) => (fault ? "" : keyOf(settings)));
  const columns = [...new Set([...new Set(keys.map((key) => store.columnsOf(key)))].flat())];
  const arrangers = new Map<readonly string[], (row: string) => string>();
  const collected: Collected = { ok: 0, missing: 0, warned: 0, failures: [] };
  function* lines(): Generator<string> {
    yield csvLine(["case", ...headers, "status", ...columns, "message"]);
    for (const [k, item] of cases.entries()) {
      const outcome = item.fault ? failed(item.fault) : (store.read(keys[k]) ?? MISSING);
      const { status, message } = outcome;
      if (status === "failed") collected.failures.push({ label: item.label, message });
      else collected[status]++;
      if (status === "ok" && message) collected.warned++;
      const arrange = arrangers.get(outcome.columns) ?? arranger(outcome.columns, columns);
      arrangers.set(outcome.columns, arrange);
      const [before, after] = [csvText([item.label, ...item.cells, status]), csvLine([message])];
      for (const row of status === "ok" ? outcome.rows : [""])
        yield columns.length ? `${before},${arrange(row)},${after}` : `${before},${after}`;
    }
  }
  writeAtomic(path, lines());
  return collected;
}
