import { NameIndex } from "../problem/names.js";
import type { SystemSpec } from "../problem/system-spec.js";
import type { Catalog } from "./catalog.js";

/** The symmetric matrix of the gases' binary parameters. Either gas of a pair may state it. */
export function binaryParameters({ gases = [] }: SystemSpec, catalog: Catalog): number[][] {
  const matrix = gases.map(() => gases.map(() => 0));
  for (const [g, { pairs = [] }] of gases.entries()) {
    for (const { gas, k, optional, at } of pairs) {
      if (optional && !gases.some(({ name }) => name === gas)) continue;
      const other = catalog.gases.indexOf(new NameIndex(catalog.gases, "a gas of the system").get(gas, at));
      matrix[g][other] = matrix[other][g] = k;
    }
  }
  return matrix;
}
