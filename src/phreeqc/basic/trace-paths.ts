// The ways through a program whose branches are not known. Ways that come to the same place are joined, so a program of n
// IFs costs n joins and not 2ⁿ runs.
import { select } from "../../problem/expression.js";
import { either, type TracedNumber, type TracedValue } from "./trace-values.js";

interface Decision {
  readonly condition: TracedNumber;
  readonly holds: boolean;
}

/** An open GOSUB, or an open FOR with the passes that it has made. `home` is where RETURN or NEXT goes. */
export interface Frame {
  readonly home: number;
  readonly loop?: { readonly counter: string; readonly last: number; readonly step: number; readonly passes: number };
}

export interface Path {
  /** The next instruction. */
  next: number;
  frames: readonly Frame[];
  readonly decisions: readonly Decision[];
  readonly variables: Map<string, TracedValue>;
  /** What has surely been PUT since the first reactant's program began. */
  readonly memory: Map<number | string, TracedValue>;
  saved: TracedValue;
}

/** Variables start at 0, and strings empty. */
export function variableOf({ variables }: Path, key: string): TracedValue {
  return variables.has(key) ? variables.get(key) : key.includes("$") ? "" : 0;
}

export function branch(path: Path, condition: TracedNumber, holds: boolean, next: number): Path {
  const decisions = [...path.decisions, { condition, holds }];
  return { ...path, next, decisions, variables: new Map(path.variables), memory: new Map(path.memory) };
}

/** An open frame counts as lying just before its home. */
function positionOf({ frames, next }: Path): number[] {
  return [
    ...frames.flatMap(({ home, loop }) => [home - 0.5, loop?.last ?? 0, loop?.step ?? 0, loop?.passes ?? 0]),
    next,
  ];
}

/** Negative if the first path is behind the second, and 0 if they are at one place. */
export function compare(first: Path, second: Path): number {
  const [a, b] = [positionOf(first), positionOf(second)];
  const k = a.findIndex((value, k) => value !== b[k]);
  return k < 0 ? 0 : a[k] - b[k];
}

function allHold(decisions: readonly Decision[]): TracedNumber {
  return decisions.reduceRight<TracedNumber>(
    (rest, { condition, holds }) => (holds ? select(condition, rest, 0) : select(condition, 0, rest)),
    1,
  );
}

/** One path for two that are at the same place. */
export function join(a: Path, b: Path): Path {
  const shared = a.decisions.findIndex((decision, k) => decision !== b.decisions[k]);
  const [own, other] = [a, b].map(({ decisions }) => decisions.slice(shared));
  const opposite =
    own.length === 1 &&
    other.length === 1 &&
    own[0].condition === other[0].condition &&
    own[0].holds !== other[0].holds;
  const taken = allHold(own);
  const choose = (yes: TracedValue, no: TracedValue): TracedValue => either(taken, yes, no);
  const keys = new Set([...a.variables.keys(), ...b.variables.keys()]);
  const kept = [...a.memory.keys()].filter((key) => b.memory.has(key));
  const joined = opposite ? [] : [{ condition: select(taken, 1, allHold(other)), holds: true }];
  return {
    ...a,
    decisions: [...a.decisions.slice(0, shared), ...joined],
    variables: new Map([...keys].map((key) => [key, choose(variableOf(a, key), variableOf(b, key))])),
    memory: new Map(kept.map((key) => [key, choose(a.memory.get(key), b.memory.get(key))])),
    saved: choose(a.saved, b.saved),
  };
}
