// The interaction coefficients of SIT by name, resolved to places among the solutes.
import type { Faults } from "../problem/errors.js";
import type { SitParameter } from "../problem/input/sit.js";
import { SpeciesIndex } from "./names.js";
import { toSeries } from "./series.js";
import type { AqueousPhase, Series } from "./types.js";

export interface SitCoefficient {
  /** Two places in `AqueousPhase.solutes`. */
  readonly solutes: readonly number[];
  readonly value: Series;
  readonly times: NonNullable<SitParameter["times"]>;
}

export interface SitPhase extends AqueousPhase {
  readonly sit?: readonly SitCoefficient[];
}

const SERIES_LENGTH = 6;

/** Of two coefficients of one kind for the same pair, the later holds. */
export function resolveSit(
  parameters: readonly SitParameter[],
  solutes: readonly { readonly name: string }[],
  faults: Faults,
): SitCoefficient[] {
  const index = new SpeciesIndex(
    solutes.map(({ name }, place) => ({ name, place })),
    "a solute",
  );
  const found = new Map<string, SitCoefficient>();
  for (const { first, second, value, series, times = "one", at } of parameters) {
    const given = value ?? series;
    if (given === undefined || (series && (value !== undefined || series.length > SERIES_LENGTH))) {
      const detail = `The epsilon of ${first} and ${second} needs either a value or a series of up to six numbers.`;
      faults.add("BAD_SIT_PARAMETER", detail, at);
      continue;
    }
    const pair = [first, second].flatMap((name) => faults.attempt(() => index.get(name, at).place) ?? []);
    if (pair.length === 2) found.set(`${times} ${pair.toSorted()}`, { solutes: pair, value: toSeries(given), times });
  }
  return [...found.values()].filter(({ value }) => value.some(Boolean));
}
