// What a host's nodes remember between steps: see `assembly/nodes/trend.ts` and `seal.ts`. It speeds the next solve and
// decides its last bits, so a snapshot holds it, but it is no part of a node's state.
import { ROW_BYTES } from "../../assembly/layout.js";
import { DIFFERENCES } from "../../assembly/nodes/history-records.js";
import type { CompiledPlan } from "../compile/plan.js";

/** The names of the fields of the history, in the order of memory. They are stored in restart files. */
export function historyNames({ draft }: CompiledPlan): string[] {
  const { equations, layout } = draft;
  const differences = [...equations.convex, ...equations.slow].flatMap(({ row }) => {
    const name = layout.names[(row - draft.field(0)) / ROW_BYTES];
    return Array.from({ length: DIFFERENCES }, (_, k) => `trend_${k + 1}:${name}`);
  });
  return ["trend_order", "seal", ...differences];
}

/** FNV-1a over the words of a plan. A seal that was made with other constants, or by another release, then fits no node. */
export function planChecksum({ draft }: CompiledPlan): number {
  const { buffer, length } = draft.image.bytes;
  const words = new Int32Array(buffer, 0, length >> 2);
  let sum = 0x811c9dc5;
  for (let k = 0; k < words.length; k++) sum = Math.imul(sum ^ words[k], 0x01000193);
  return sum;
}
