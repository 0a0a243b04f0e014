// What to tell the user of the columns that were passed over, or that stand in for others.
import { quote } from "../thermo/source.js";
import { alternativesOf, type Columns } from "./column-roles.js";
import { flagColumns } from "./flag-columns.js";
import type { Table } from "./table.js";

const MAX_NAMED = 12;

function listed(headers: readonly string[]): string {
  const more = headers.length > MAX_NAMED ? ` and ${headers.length - MAX_NAMED} more` : "";
  return (
    headers
      .slice(0, MAX_NAMED)
      .map((header) => quote(header))
      .join(", ") + more
  );
}

/** `unread` holds the places of the columns that look like concentrations, but were not understood. */
export function columnWarnings({ headers, layout }: Table, columns: Columns, unread: readonly number[]): string[] {
  const warnings: string[] = [];
  for (const sources of layout === "results" ? [] : alternativesOf(columns)) {
    const [first, ...rest] = [...new Set(sources.map(({ index }) => index))].map((index) => quote(headers[index]));
    for (const header of rest) warnings.push(`The column ${header} is used only where ${first} is empty.`);
  }
  const unfiltered = columns.alternatives.flatMap(([{ index, species }]) =>
    species && layout === "results" && /, total\b/.test(headers[index]) ? headers[index] : [],
  );
  if (unfiltered.length)
    warnings.push(`For want of a dissolved fraction, these count as dissolved: ${listed(unfiltered)}.`);
  const flags = flagColumns(
    headers,
    columns.analytes.map(({ index }) => index),
  );
  const strange = unread.filter((index) => !flags.includes(index)).map((index) => headers[index]);
  if (strange.length === 1)
    warnings.push(`The column ${listed(strange)} is not understood, and takes no part in the results.`);
  if (strange.length > 1)
    warnings.push(`These columns are not understood, and take no part in the results: ${listed(strange)}.`);
  if (!columns.temperature.length) warnings.push("No column gives a temperature: 25 °C is taken.");
  return warnings;
}
