// Between the nodes' fields and the extents, which count from the moment when a batch is loaded.
import { balanceCount, setValue, value } from "../equilibrium/tables";
import { LANES, Plan } from "../layout";
import { get } from "../math/array";
import { clearRows, copyRows } from "../math/lanes";
import { address, table } from "../plan";
import { available, reactionAt, reactionCount, stateOf } from "./rates";
import { Reaction, ReactionRow } from "./records";

export function loadExtents(): void {
  if (reactionCount() > 0) copyRows(table(Plan.StartTotals), table(Plan.Totals), balanceCount());
  for (let r = 0; r < reactionCount(); r++) clearRows(address(reactionAt(r), Reaction.Rows), ReactionRow.Width);
}

export function storeExtents(): void {
  for (let r = 0; r < reactionCount(); r++) {
    const reaction = reactionAt(r);
    for (let lane = 0; lane < LANES; lane++) {
      const extent = stateOf(reaction, ReactionRow.Extent, lane);
      const consumed = value(reaction, Reaction.Consumed, lane) + extent * get(table(Plan.Water), lane);
      const spent = extent !== 0 && extent >= available(reaction, lane);
      setValue(reaction, Reaction.Consumed, lane, spent ? value(reaction, Reaction.Initial, lane) : consumed);
    }
  }
}
