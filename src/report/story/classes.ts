// Sorts samples into classes by one of their columns, to colour them.
import type { PlainTable } from "../content.js";

type Value = PlainTable["rows"][number][number];

export interface SampleClass {
  /** The least and the greatest of its values. */
  range: [Value, Value];
  /** The places of its samples. */
  members: number[];
}

export interface Classes {
  /** These run from low to high. */
  ordered: SampleClass[];
  /** These are mere kinds. */
  kinds: SampleClass[];
  /** The places of the samples that have no value. */
  blank: number[];
}

const ORDERED_CLASSES = 5;

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const isBlank = (value: Value): boolean => value === null || value === "" || Number.isNaN(value);
const isNumeric = (value: Value): boolean => typeof value === "number" || NUMBER.test(value ?? "");
const collator = new Intl.Collator("en", { numeric: true });

function byValue(values: readonly Value[], places: readonly number[]): SampleClass[] {
  const classes = new Map<Value, SampleClass>();
  for (const place of places) {
    const value = values[place];
    if (!classes.has(value)) classes.set(value, { range: [value, value], members: [] });
    classes.get(value)?.members.push(place);
  }
  return [...classes.values()];
}

/** Joins neighbours into ranges of about equal counts. Equal values stay together. */
function intoRanges(sorted: readonly SampleClass[]): SampleClass[] {
  if (sorted.length <= ORDERED_CLASSES) return [...sorted];
  let left = sorted.reduce((sum, { members }) => sum + members.length, 0);
  const ranges: SampleClass[] = [];
  let wanted = 0;
  for (const { range, members } of sorted) {
    if (wanted <= 0) {
      wanted = Math.round(left / (ORDERED_CLASSES - ranges.length));
      ranges.push({ range: [...range], members: [] });
    }
    const last = ranges[ranges.length - 1];
    last.range[1] = range[1];
    last.members.push(...members);
    wanted -= members.length;
    left -= members.length;
  }
  return ranges;
}

/**
 * Numbers are put into ranges, and so are texts, such as dates, if there are more than `most` different ones. Texts among
 * numbers, such as "<0.01", have classes of their own. `names` keeps numbers that name things, as of wells, apart.
 */
export function classify(values: readonly Value[], most: number, names: boolean = false): Classes {
  const places = [...values.keys()];
  const given = places.filter((place) => !isBlank(values[place]));
  const blank = places.filter((place) => isBlank(values[place]));
  const numbers = given.filter((place) => !names && isNumeric(values[place]));
  const texts = byValue(
    values,
    given.filter((place) => names || !isNumeric(values[place])),
  );
  if (numbers.length && numbers.length >= texts.length && texts.length < most - ORDERED_CLASSES) {
    const sorted = byValue(values.map(Number), numbers).sort((a, b) => Number(a.range[0]) - Number(b.range[0]));
    return { ordered: intoRanges(sorted), kinds: texts, blank };
  }
  const kinds = byValue(values.map(String), given);
  if (kinds.length <= most) return { ordered: [], kinds, blank };
  kinds.sort((a, b) => collator.compare(String(a.range[0]), String(b.range[0])));
  return { ordered: intoRanges(kinds), kinds: [], blank };
}
