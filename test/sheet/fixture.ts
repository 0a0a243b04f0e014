import { openBuiltIn } from "../../src/formats/phreeqc/open.js";
import { readSample } from "../../src/sheet/sample.js";
import { openSheet } from "../../src/sheet/sheet.js";
import { Speciation } from "../../src/sheet/speciate.js";

export const dilute = await openBuiltIn("dilute");

/** Opens text or bytes as a sheet, in pieces small enough to split characters and line ends. */
export function open(content, options = {}, database = dilute) {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const pieces = Array.from({ length: Math.ceil(bytes.length / 7) }, (_, i) => bytes.subarray(7 * i, 7 * i + 7));
  return openSheet(() => pieces, "lab.csv", database, options);
}

export function samples(content, options) {
  const sheet = open(content, options);
  return [...sheet.rows()].map((row) => readSample(sheet, row));
}

/** The output rows, by column name. */
export function speciate(content, options = {}, database = dilute) {
  const speciation = new Speciation(open(content, options, database), database);
  const rows = [...speciation.batches()].flat();
  return rows.map(({ cells }) => Object.fromEntries(speciation.headers.map((header, i) => [header, cells[i]])));
}
