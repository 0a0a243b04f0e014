// Runs PHREEQC input through the library.
import { InputErrors, Phreeqc } from "../../src/phreeqc/index.js";

/** A block that punches the value of each BASIC expression, under its key. */
export const punching = (columns) => `
SELECTED_OUTPUT; -reset false; -state; -solution; -step; -time; -distance
USER_PUNCH; -headings ${Object.keys(columns).join(" ")}
10 PUNCH ${Object.values(columns).join(", ")}
`;

export function rowsOf({ tables, failures }) {
  if (failures.length) throw failures[0];
  const [{ headings, rows }] = tables;
  return rows.map((row) => Object.fromEntries(headings.map((heading, k) => [heading, row[k]])));
}

export async function results(text, files = undefined) {
  return (await Phreeqc.load("dilute", { files })).run(text, { file: "a.pqi" });
}

/** The punched rows as objects. */
export async function punched(columns, text) {
  return rowsOf(await results(`${punching(columns).replaceAll("\n", ";")}${text}`));
}

/** Each fault as its code and line. */
export async function faultsOf(text, files = undefined) {
  const error = await results(text, files).then(
    () => undefined,
    (error) => error,
  );
  return error instanceof InputErrors ? error.errors : error ? [error] : [];
}

/** Values rounded for comparison. */
export const column = (rows, key, digits = 6) => rows.map((row) => Number(row[key].toPrecision(digits)));

/** Abramowitz and Stegun 7.1.27, good to 5e-4. */
export const erfc = (x) => (1 + x * (0.278393 + x * (0.230389 + x * (0.000972 + x * 0.078108)))) ** -4;
