// What PUT keeps. Unlike variables, it lasts from one run of a program to the next, and all programs share it.
import { checkLimit } from "../../problem/limits.js";
import type { Value } from "./ast.js";

type Key = number | string;

/** The key of a list of subscripts. Strings are kept apart from numbers. */
export function keyOf(subscripts: readonly number[], isString: boolean): Key {
  if (subscripts.length === 1 && !isString) return Math.round(subscripts[0]);
  return `${isString ? "$" : ""}${subscripts.map(Math.round).join()}`;
}

export class Memory {
  private readonly values = new Map<Key, Value>();
  /**
   * What graphs have put. They see it in place of the shared values, and other programs do not: PHREEQC runs graphs only
   * on Windows, and a result must not depend on whether it is drawn.
   */
  private readonly drawn = new Map<Key, Value>();

  put(key: Key, value: Value, byGraph: boolean): void {
    if (!byGraph && this.drawn.size) this.drawn.delete(key);
    (byGraph ? this.drawn : this.values).set(key, value);
    checkLimit("basicStored", this.values.size + this.drawn.size);
  }

  get(key: Key, byGraph: boolean): Value | undefined {
    return (byGraph ? this.drawn.get(key) : undefined) ?? this.values.get(key);
  }

  /** Whether a graph has put a value there that other programs do not see. */
  hides(key: Key): boolean {
    return this.drawn.size > 0 && this.drawn.has(key) && this.drawn.get(key) !== this.values.get(key);
  }
}
