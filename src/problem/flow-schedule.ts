// The flow through a column in time, and the waters that stand ready at its two ends.
import type { FlowSpec, TransportSpec } from "./input/transport.js";

/** A time of constant flow, which lasts until the next. */
export interface FlowPeriod {
  readonly from: number;
  /** m/s. It is negative when the water moves toward x = 0. */
  readonly darcy: number;
}

/** The periods that start before the run ends, in order. The first starts at time 0. */
export function flowPeriods(spec: TransportSpec): FlowPeriod[] {
  const period = ({ from = 0, velocity = 0, darcy = velocity * spec.porosity }: FlowSpec): FlowPeriod => ({
    from,
    darcy,
  });
  const changes = (spec.flows ?? []).map(period).filter(({ from }) => from < spec.time);
  const first = changes.some(({ from }) => from === 0) ? [] : [period(spec)];
  return [...first, ...changes].sort((a, b) => a.from - b.from);
}

/** The entry that has started last by `time`, if any has. */
export function inForce<T extends { readonly from?: number }>(entries: readonly T[], time: number): T | undefined {
  let latest: T | undefined;
  for (const entry of entries) {
    const { from = 0 } = entry;
    if (from <= time && from >= (latest?.from ?? 0)) latest = entry;
  }
  return latest;
}
