// Shares the total of an element among its redox states, where a sheet gives some of those too.
import { quote } from "../thermo/source.js";

/** Two analyses of one thing may differ by this share before the row warns. */
const AGREEMENT = 0.1;

/**
 * Gives what the measured states leave of `total` to the first of `states` that was not measured. `totals` holds the
 * measured ones, in mol/kgw by species. Returns a warning if they contradict the total.
 */
export function shareTotal(
  totals: Map<string, number>,
  states: readonly string[],
  total: number,
  header: string,
): string | undefined {
  const rest = states.reduce((left, state) => left - (totals.get(state) ?? 0), total);
  const open = states.find((state) => !totals.has(state));
  if (open) totals.set(open, Math.max(0, rest));
  if ((open && rest >= 0) || Math.abs(rest) <= AGREEMENT * total) return undefined;
  const percent = Math.round((100 * (total - rest)) / total);
  return `The redox states that were measured make ${percent} % of ${quote(header)}. They are used, and that total is not.`;
}
