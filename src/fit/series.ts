// Sorts observations into figures and curves: each observed column against the key that varies most.
import type { Key, Observation } from "./observations.js";

export interface Series {
  /** The keys that tell it from the figure's other series. */
  readonly label: string;
  /** Its observations' places in the fit's list, and the abscissa of each, in ascending order. */
  readonly points: readonly { index: number; x: number }[];
}

export interface Chart {
  readonly column: string;
  /** Without one, the abscissa is the line of the table. */
  readonly abscissa?: Key["column"];
  readonly series: readonly Series[];
}

export function grouped<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return [...groups.values()];
}

export function chartsOf(observations: readonly Observation[]): Chart[] {
  const indexed = observations.map((observation, index) => ({ ...observation, index }));
  const layout = ({ column, keys }: Observation): string =>
    JSON.stringify([column, keys.flatMap(({ column }) => (column.kind === "coordinate" ? column.header : []))]);
  return grouped(indexed, layout).map((group) => {
    const valueIn = ({ keys }: Observation, header?: string) =>
      keys.find(({ column }) => column.header === header)?.value;
    const variety = (header: string): number => new Set(group.map((one) => valueIn(one, header))).size;
    const numeric = group[0].keys.filter(({ column }) =>
      group.every((one) => typeof valueIn(one, column.header) === "number"),
    );
    const [abscissa] = numeric.map(({ column }) => column).sort((a, b) => variety(b.header) - variety(a.header));
    const labelOf = ({ keys }: Observation): string =>
      keys
        .filter(({ column: { header } }) => header !== abscissa?.header && variety(header) > 1)
        .map(({ column, value }) => `${column.header} ${value}`)
        .join(", ");
    const series = grouped(group, labelOf).map((members) => ({
      label: labelOf(members[0]),
      points: members
        .map((one) => ({ index: one.index, x: Number(valueIn(one, abscissa?.header) ?? one.at.line) }))
        .sort((a, b) => a.x - b.x),
    }));
    return { column: group[0].column, abscissa, series };
  });
}
