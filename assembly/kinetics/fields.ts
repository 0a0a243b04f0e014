// Between the nodes' fields and the extents, which count from the moment when a batch is loaded.
import { balanceCount } from "../equilibrium/tables";
import { Plan } from "../layout";
import { choose, clearRows, copyRows, div, mulAdd, PAIR, ROW, read, splat, sub, write } from "../math/lanes";
import { address, flag, table } from "../plan";
import { entry, extentOf, reactionAt, reactionCount, vector } from "./reactions";
import { Reaction, ReactionRow, Vector } from "./records";

export function loadExtents(): void {
  if (reactionCount() === 0) return;
  copyRows(table(Plan.StartTotals), table(Plan.Totals), balanceCount());
  clearRows(vector(Vector.Base), reactionCount());
  for (let q = 0; q < reactionCount(); q++) {
    const reaction = reactionAt(q);
    clearRows(address(reaction, Reaction.Rows), ReactionRow.Width);
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const water = read(table(Plan.Water) + v);
      const initial = read(address(reaction, Reaction.Initial) + v);
      const left = div(sub(initial, read(address(reaction, Reaction.Consumed) + v)), water);
      write(entry(Vector.Initial, q) + v, div(initial, water));
      write(entry(Vector.Available, q) + v, flag(reaction, Reaction.Bounded) ? left : splat(Infinity));
    }
  }
}

export function storeExtents(): void {
  for (let q = 0; q < reactionCount(); q++) {
    const consumed = address(reactionAt(q), Reaction.Consumed);
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const extent = read(extentOf(q) + v);
      const spent = v128.and(f64x2.ne(extent, splat(0)), f64x2.ge(extent, read(entry(Vector.Available, q) + v)));
      const sum = mulAdd(extent, read(table(Plan.Water) + v), read(consumed + v));
      write(consumed + v, choose(spent, read(address(reactionAt(q), Reaction.Initial) + v), sum));
    }
  }
}
