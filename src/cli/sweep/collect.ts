// Merges the stored rows into one table, in the order of the cases.
import { csvLine } from "../../formats/csv.js";
import type { Case, CaseTable } from "../../sweep/cases.js";
import { writeAtomic } from "../atomic-file.js";
import { keyOf, type Outcome, type RowStore } from "./row-store.js";

export interface Collected {
  ok: number;
  missing: number;
  /** Cases that went well but carry a warning. */
  warned: number;
  failures: { label: string; message: string }[];
}

function outcomeOf(item: Case, store: RowStore): Outcome | { status: "missing"; message: string } {
  if (item.fault) return { status: "failed", message: item.fault };
  return store.read(keyOf(item.settings)) ?? { status: "missing", message: "" };
}

/** Reads the rows twice, first for their columns, so that only one is in memory at a time. */
export function collect(path: string, { headers, cases }: CaseTable, store: RowStore): Collected {
  const columns = new Set<string>();
  for (const item of cases) {
    const outcome = outcomeOf(item, store);
    if (outcome.status === "ok") for (const column of outcome.table.columns) columns.add(column);
  }

  const collected: Collected = { ok: 0, missing: 0, warned: 0, failures: [] };
  function* lines(): Generator<string> {
    yield csvLine(["case", ...headers, "status", ...columns, "message"]);
    for (const item of cases) {
      const outcome = outcomeOf(item, store);
      const { status, message } = outcome;
      if (status === "failed") collected.failures.push({ label: item.label, message });
      else collected[status]++;
      if (status === "ok" && message) collected.warned++;
      const table = status === "ok" ? outcome.table : { columns: [] as string[], rows: [[]] };
      const places = [...columns].map((column) => table.columns.indexOf(column));
      for (const row of table.rows) {
        yield csvLine([item.label, ...item.cells, status, ...places.map((k) => row[k] ?? ""), message]);
      }
    }
  }
  writeAtomic(path, lines());
  return collected;
}
