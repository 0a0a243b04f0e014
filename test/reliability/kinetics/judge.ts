// Holds the product's answers to one kinetic problem against the reference, each other, and the balance of mass.
import { type Amounts, type Family, kineticReactions, mineralsOf } from "./problems.js";
import type { Sample } from "./reference.js";

/** Of a total or a mineral, and in pH: what the comparisons with PHREEQC allow. */
const TOLERANCE = 5e-3;
/** mol/kgw. */
const ABSOLUTE_TOLERANCE = 1e-11;
/** On a steep front, an answer may be that of a time which differs by this share. */
export const TIME_TOLERANCE = 2e-3;
const BALANCE_TOLERANCE = 1e-8;

export interface Answers {
  /** The parcel at equilibrium, before any time has passed. */
  start: Amounts;
  /** The parcel after one call for the whole span, if it was asked. */
  whole?: Amounts;
  /** A node or the parcel after each of several calls. One ends with the reference, one with the span, and others just around that. */
  divided: Sample[];
  /** A node after one call. */
  node: Amounts;
}

/** The states within the tolerance of `time`, with one interpolated at the earliest such time. */
function around(history: Sample[], time: number): Amounts[] {
  const earliest = time * (1 - TIME_TOLERANCE);
  const k = history.findIndex((sample) => sample.time >= earliest);
  const near = history.slice(k).map(({ values }) => values);
  if (k === 0) return near;
  const [before, after] = [history[k - 1], history[k]];
  const share = (after.time - earliest) / (after.time - before.time);
  const between = Object.entries(after.values).map(([name, value]) => [
    name,
    value + share * (before.values[name] - value),
  ]);
  return [Object.fromEntries(between), ...near];
}

function differences(family: Family, start: Amounts, found: Amounts, expected: Amounts[]): string[] {
  const minerals = mineralsOf(family).map(({ name }) => name);
  return [...family.solutes, ...minerals, ...("pH" in start ? ["pH"] : [])].flatMap((name) => {
    const values = expected.map((state) => state[name]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    // The last hundredth of a mineral is a small difference of large amounts.
    const amount = Math.max(high, minerals.includes(name) ? 1e-2 * start[name] : 0);
    const allowed = name === "pH" ? TOLERANCE : TOLERANCE * amount + ABSOLUTE_TOLERANCE;
    const agrees = found[name] >= low - allowed && found[name] <= high + allowed;
    return agrees ? [] : [`${name} is ${found[name].toPrecision(5)} for ${values.at(-1)?.toPrecision(5)}`];
  });
}

function inventory(family: Family, state: Amounts, weights: Amounts): number {
  const holders: [string, Amounts][] = [
    ...family.solutes.map((name): [string, Amounts] => [name, { [name]: 1 }]),
    ...mineralsOf(family).map(({ name, releases }): [string, Amounts] => [name, releases]),
    ...Object.entries(family.sorbed ?? {}),
  ];
  let sum = 0;
  for (const [holder, holds] of holders)
    for (const name in weights) sum += weights[name] * (holds[name] ?? 0) * state[holder];
  return sum;
}

function brokenLaws(family: Family, start: Amounts, state: Amounts): string[] {
  const faults = family.conserved.flatMap((weights) => {
    const [before, after] = [inventory(family, start, weights), inventory(family, state, weights)];
    const kept = Math.abs(after - before) <= BALANCE_TOLERANCE * before + 1e-16;
    return kept ? [] : [`the balance of ${Object.keys(weights).join(" + ")} is ${after} for ${before}`];
  });
  for (const { name } of mineralsOf(family)) if (!(state[name] >= 0)) faults.push(`${name} is negative`);
  for (const name of family.solutes) if (!(state[name] >= -1e-15)) faults.push(`${name} is negative`);
  // A reaction that runs alone can only approach its equilibrium.
  const [{ name }, ...others] = kineticReactions(family);
  const [first, last] = [start[`si:${name}`], state[`si:${name}`]];
  if (!others.length && first > 0 !== last > 0 && Math.abs(last) > TOLERANCE)
    faults.push(`${name} passed saturation, to ${last}`);
  return faults;
}

/** What is wrong with the answers; nothing, if they are right. */
export function judge(family: Family, { start, whole, divided, node }: Answers, reference: Sample[]): string[] {
  const reached = reference[reference.length - 1].time;
  const atEnd = divided.filter(({ time }) => time >= family.seconds * (1 - TIME_TOLERANCE)).map(({ values }) => values);
  const atReached = divided.find(({ time }) => time === reached)?.values ?? start;
  const expected = around(reference, reached);
  // The product may be early as well as late, and the reference stops at `reached`.
  const [earliest, latest] = [expected[0], expected[expected.length - 1]];
  expected.unshift(Object.fromEntries(Object.keys(latest).map((name) => [name, 2 * latest[name] - earliest[name]])));
  const complete = reached === family.seconds;
  const findings: Record<string, string[]> = {
    "several calls against the reference": differences(family, start, atReached, expected),
    "several calls": divided.flatMap(({ values }) => brokenLaws(family, start, values)),
  };
  for (const [name, state] of Object.entries({ "one call": whole, "a node": node })) {
    if (!state) continue;
    if (complete) findings[`${name} against the reference`] = differences(family, start, state, expected);
    findings[`${name} against several calls`] = differences(family, start, state, atEnd);
    findings[name] = brokenLaws(family, start, state);
  }
  return Object.entries(findings).flatMap(([check, faults]) =>
    faults.length ? [`${check}: ${faults.join(", ")}`] : [],
  );
}
