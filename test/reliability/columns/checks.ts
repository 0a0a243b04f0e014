// What a column's results must satisfy: the reference's profiles, the balance of mass, and equilibrium in every cell.
import type { Table } from "../../../src/index.js";
import { valuesOf } from "../../transport/columns.js";
import { demand } from "../verify/solution.js";
import { amountColumns, checkEquilibrium, read } from "../verify/state.js";
import { Thermo } from "../verify/thermo.js";
import type { Column } from "./generate.js";
import type { Reference } from "./reference.js";

/** A quantity that hardly varies is measured against this share of its size, and one that is hardly there against 1e-9. */
const FLAT = 0.01;
const NEGLIGIBLE = 1e-9;
const LEDGER_TOLERANCE = 1e-9;

export interface Deviation {
  /** As a share of the quantity's range over the whole run. */
  size: number;
  where: string;
}

/** The largest difference from the reference, in any quantity, cell and profile. */
export function deviation(profiles: Table, quantities: string[], { times, values }: Reference): Deviation {
  let worst = { size: 0, where: "" };
  for (const [q, name] of quantities.entries()) {
    const all = values.flatMap((profile) => profile[q]);
    const [low, high] = [Math.min(...all), Math.max(...all)];
    const range = high - low + FLAT * Math.max(high, -low) + NEGLIGIBLE;
    const cells = values[0][q].length;
    const found = valuesOf(profiles, name);
    demand(found.length === all.length - cells, () => `profiles: ${found.length} rows, not ${all.length - cells}`);
    for (const [row, expected] of all.slice(cells).entries()) {
      demand(Number.isFinite(found[row] - expected), () => `profiles: ${name} is ${found[row]}, not ${expected}`);
      const size = Math.abs(found[row] - expected) / range;
      if (size <= worst.size) continue;
      const place = `cell ${(row % cells) + 1} at ${times[1 + Math.floor(row / cells)].toPrecision(4)} s`;
      worst = { size, where: `${name} in ${place} is ${found[row]}, not ${expected}, in a range of ${range}` };
    }
  }
  return worst;
}

export function checkLedger(balance: Table): void {
  const names = valuesOf(balance, "component");
  for (const [c, error] of valuesOf(balance, "relative_error").entries())
    demand(error < LEDGER_TOLERANCE, () => `mass balance: ${names[c]} is off by ${error}`);
}

/** The verifier sees the system without its kinetic reactions and their minerals. */
export function checkFinalCells(profiles: Table, { system, surfaceSets, transport }: Column): void {
  const kinetic = system.reactions.filter(({ rateLaw }) => rateLaw).map(({ name }) => name);
  const settled = <T extends { name: string }>(items: readonly T[] = []) =>
    items.filter(({ name }) => !kinetic.includes(name));
  const thermo = new Thermo({ ...system, minerals: settled(system.minerals), reactions: settled(system.reactions) });
  const amounts = amountColumns(thermo).map((column) => column && valuesOf(profiles, column));
  for (let row = profiles.rows.length - transport.cells; row < profiles.rows.length; row++) {
    const reading = read(thermo, (index) => amounts[index]?.[row] ?? 0, 25, 1);
    checkEquilibrium(thermo, reading, { surfaces: surfaceSets?.[0], size: 1 });
  }
}
