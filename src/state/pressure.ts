import type { StateLayout } from "../compile/state-layout.js";
import { badArgument } from "../problem/arguments.js";

export function checkHasPressure({ pressure }: StateLayout): void {
  if (pressure < 0)
    throw badArgument("This problem states no pressure, so its nodes have none. Give one of its waters a pressure.");
}

/** A copy of `state` that is under the gas of `other`, or nothing if no gas can change what its unknowns mean. */
export function underGasOf(layout: StateLayout, state: Float64Array, other: Float64Array): Float64Array | undefined {
  if (layout.settings.pressure !== "acting") return undefined;
  const fields = [...layout.reservoirPressures, layout.gasVolume, layout.gasPressure];
  return state.map((value, field) => (fields.includes(field) ? other[field] : value));
}

/** Gives a pressure to one of the `count` nodes in `fields`, and to its bubble. The gas in a rigid space keeps its own. */
export function setPressure(layout: StateLayout, fields: Float64Array, count: number, node: number, atm: number): void {
  checkHasPressure(layout);
  fields[layout.pressure * count + node] = atm;
  const bubble = layout.gasPressure * count + node;
  if (layout.gas.spaces && fields[bubble] > 0 && Number.isFinite(atm)) fields[bubble] = atm;
}
