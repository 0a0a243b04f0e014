import type { StateLayout } from "../compile/state-layout.js";
import { badArgument } from "../problem/arguments.js";

export function checkHasPressure({ pressure }: StateLayout): void {
  if (pressure < 0)
    throw badArgument("This problem states no pressure, so its nodes have none. Give one of its waters a pressure.");
}

/** Gives a pressure to one of the `count` nodes in `fields`, and to its bubble. The gas in a rigid space keeps its own. */
export function setPressure(layout: StateLayout, fields: Float64Array, count: number, node: number, atm: number): void {
  checkHasPressure(layout);
  fields[layout.pressure * count + node] = atm;
  const bubble = layout.gasPressure * count + node;
  if (layout.gas.spaces && fields[bubble] > 0 && Number.isFinite(atm)) fields[bubble] = atm;
}
