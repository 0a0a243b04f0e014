// Splits each total between the water and the solids. What the solver leaves over goes to the larger part, so totals
// are conserved to rounding and the smaller part keeps its digits.
import { waterVaries } from "../equilibrium/tables";
import { Mode, Plan } from "../layout";
import { choose, div, PAIR, ROW, read, row, splat, sub, times, write } from "../math/lanes";
import { combine } from "../math/programs";
import { count, table } from "../plan";

/** The share by which what is left over may change a dissolved total. */
const HARMLESS: f64 = 2e-9;

/** kg of water for each kg that the node started with. */
export function waterRatio(v: usize): v128 {
  return waterVaries() ? read(table(Plan.Solvent) + v) : splat(1);
}

/** Puts the dissolved totals in the rows from `dissolved`, as molalities, where the rate laws read them. */
export function setMolalities(dissolved: usize): void {
  for (let c = 0; c < count(Plan.ComponentCount); c++) {
    for (let v: usize = 0; v < ROW; v += PAIR) {
      write(row(table(Plan.Observables), c) + v, div(read(row(dissolved, c) + v), waterRatio(v)));
    }
  }
}

/** Leaves each component's dissolved total in `Dissolved`, and what is held outside water and phases in `Remaining`. */
export function partition(): void {
  combine(table(Plan.PartitionProgram));
  const mode = count(Plan.Mode);
  for (let c = 0; c < count(Plan.ComponentCount); c++) {
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const dissolved = read(row(table(Plan.Dissolved), c) + v);
      const sorbed = read(row(table(Plan.Sorbed), c) + v);
      const remaining = read(row(table(Plan.Remaining), c) + v);
      const precipitated = sub(read(row(table(Plan.Totals), c) + v), remaining);
      const leftOver = sub(sub(remaining, sorbed), dissolved);
      // The rounding of a large precipitate must not swamp the little that stays dissolved.
      const blur = f64x2.pmin(f64x2.abs(precipitated), times(1 / HARMLESS, f64x2.abs(leftOver)));
      const largest = f64x2.le(f64x2.pmax(f64x2.abs(sorbed), blur), f64x2.abs(dissolved));
      const leads = v128.or(largest, f64x2.eq(dissolved, splat(0)));
      const mobile = mode === Mode.Water ? dissolved : choose(leads, sub(remaining, sorbed), dissolved);
      write(row(table(Plan.Dissolved), c) + v, mobile);
      write(row(table(Plan.Remaining), c) + v, choose(leads, sorbed, sub(remaining, dissolved)));
    }
  }
}

/** What the rate laws read, at the last equilibrium. */
export function updateObservables(): void {
  partition();
  setMolalities(table(Plan.Dissolved));
  combine(table(Plan.ProbeProgram));
}
