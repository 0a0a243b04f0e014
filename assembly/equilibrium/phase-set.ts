// Which phases are active on the fast path: the first guess, and the rules by which they enter and leave.
import { ABSENT_BELOW, Phase, PhaseKind, Plan } from "../layout";
import {
  add,
  choose,
  conditionOf,
  increase,
  isPositive,
  lanesOf,
  PAIR,
  ROW,
  read,
  row,
  splat,
  sub,
  write,
} from "../math/lanes";
import { address, count, int, table } from "../plan";
import { phaseAt, phaseCount } from "./tables";

/** A phase enters when its ln Ω exceeds this. */
export const SUPERSATURATED: f64 = 1e-10;
/** A phase whose ln Ω at the warm start is as near 0 as this was there in the last equilibrium. */
const JUST_SATURATED: f64 = 1e-8;

/** Keeps the phases that are there, and adds those that have just been. Returns the lanes whose set this changes. */
export function guessPhases(lanes: i32): i32 {
  let changed = 0;
  for (let p = 0, n = phaseCount(); p < n; p++) {
    const phase = phaseAt(p);
    if (int(phase, Phase.Kind) === PhaseKind.Reservoir) continue;
    const saturations = address(phase, Phase.Saturation);
    const active = address(phase, Phase.Active);
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const saturation = read(saturations + v);
      const present = isPositive(read(active + v));
      const possible = v128.and(present, f64x2.gt(saturation, splat(ABSENT_BELOW)));
      const guess = v128.or(possible, f64x2.lt(f64x2.abs(saturation), splat(JUST_SATURATED)));
      const changing = v128.and(v128.xor(guess, present), conditionOf(lanes, v));
      if (!v128.any_true(changing)) continue;
      write(active + v, choose(changing, v128.and(guess, splat(1)), read(active + v)));
      changed |= lanesOf(changing, v);
    }
  }
  return changed;
}

function inactiveSaturation(phase: usize, v: usize): v128 {
  return v128.andnot(read(address(phase, Phase.Saturation) + v), isPositive(read(address(phase, Phase.Active) + v)));
}

/** Lets the most supersaturated phase of each given lane in. Returns the lanes where one entered. */
export function enterPhases(lanes: i32): i32 {
  const n = phaseCount();
  let entered = 0;
  for (let v: usize = 0; v < ROW; v += PAIR) {
    let highest = splat(SUPERSATURATED);
    for (let p = 0; p < n; p++) highest = f64x2.pmax(highest, inactiveSaturation(phaseAt(p), v));
    const entering = v128.and(f64x2.gt(highest, splat(SUPERSATURATED)), conditionOf(lanes, v));
    if (!v128.any_true(entering)) continue;
    entered |= lanesOf(entering, v);
    for (let p = 0; p < n; p++) {
      const phase = phaseAt(p);
      const chosen = v128.and(entering, f64x2.eq(inactiveSaturation(phase, v), highest));
      const change = address(phase, Phase.Change) + v;
      write(change, choose(chosen, f64x2.neg(read(address(phase, Phase.Offset) + v)), read(change)));
      increase(address(phase, Phase.Active) + v, v128.and(chosen, splat(1)));
    }
  }
  return entered;
}

/** Moves the phases' amounts where the row `moving` says. Returns the lanes in which one ran out, and left. */
export function movePhases(moving: usize): i32 {
  let left = 0;
  for (let p = 0, n = phaseCount(); p < n; p++) {
    const phase = phaseAt(p);
    const change = address(phase, Phase.Change);
    const offset = address(phase, Phase.Offset);
    const active = address(phase, Phase.Active);
    const steps = row(table(Plan.Steps), count(Plan.ConvexCount) + p);
    const endless = int(phase, Phase.Kind) === PhaseKind.Reservoir;
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const moved = sub(read(change + v), v128.and(read(steps + v), read(moving + v)));
      write(change + v, moved);
      const negative = f64x2.lt(add(moved, read(offset + v)), splat(0));
      const leaving = v128.and(v128.and(negative, read(moving + v)), isPositive(read(active + v)));
      if (endless || !v128.any_true(leaving)) continue;
      write(active + v, v128.andnot(read(active + v), leaving));
      left |= lanesOf(leaving, v);
    }
  }
  return left;
}
