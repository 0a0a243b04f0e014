// Where a solve starts: which components exist, and which phases are there.
import { ABSENT, ABSENT_BELOW, Balance, LANES, Phase, PhaseKind, Plan } from "../layout";
import { get, put } from "../math/array";
import { log } from "../math/exp-log";
import { choose, conditionOf, has, isPositive, PAIR, ROW, read, row, splat, sub, write } from "../math/lanes";
import { combine } from "../math/programs";
import { startsWithLiquid } from "../models/mixtures";
import { address, count, flag, int, table } from "../plan";
import { balance, balanceCount, phaseAt, phaseCount } from "./tables";

/** A total at or below this, in mol/kgw, is not worth solving for. It stays in the water untouched. */
export const NEGLIGIBLE: f64 = 1e-100;

/** Marks the components that nothing supplies as absent, and revives those that something now does. */
export function maskComponents(lanes: i32): void {
  combine(table(Plan.SupplyProgram));
  for (let b = 0; b < balanceCount(); b++) {
    if (!flag(balance(b), Balance.Maskable)) continue;
    const variable = row(table(Plan.Variables), b);
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const supply = read(row(table(Plan.Supplies), b) + v);
      const present = f64x2.gt(supply, splat(NEGLIGIBLE));
      const wasAbsent = f64x2.lt(read(variable + v), splat(ABSENT_BELOW));
      const changing = v128.and(v128.not(v128.xor(present, wasAbsent)), conditionOf(lanes, v));
      if (!v128.any_true(changing)) continue;
      const revived = f64x2.pmin(log(supply), splat(0));
      write(variable + v, choose(changing, choose(present, revived, splat(ABSENT)), read(variable + v)));
    }
  }
}

/** Every phase as the node was loaded. */
export function startPhases(lanes: i32): void {
  for (let p = 0; p < phaseCount(); p++) {
    const phase = phaseAt(p);
    const presence = address(phase, int(phase, Phase.Kind) === PhaseKind.Reservoir ? Phase.Pressure : Phase.Start);
    const active = address(phase, Phase.Active);
    const change = address(phase, Phase.Change);
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const chosen = conditionOf(lanes, v);
      write(active + v, choose(chosen, v128.and(isPositive(read(presence + v)), splat(1)), read(active + v)));
      const first = sub(read(address(phase, Phase.Start) + v), read(address(phase, Phase.Offset) + v));
      write(change + v, choose(chosen, first, read(change + v)));
    }
  }
}

/** Lets the rigid spaces of some lanes hold a liquid: `always`, or if they start with one. The gas phase is the last. */
export function admitLiquid(lanes: i32, always: bool): void {
  if (phaseCount() === 0 || int(phaseAt(phaseCount() - 1), Phase.Kind) !== PhaseKind.Gas) return;
  const gas = phaseAt(phaseCount() - 1);
  for (let lane = 0; lane < LANES; lane++) {
    if (has(lanes, lane)) put(address(gas, Phase.Bound), lane, always || startsWithLiquid(gas, lane) ? 1 : 0);
  }
}

/** Copies a lane's unknowns and active set to the rows at `store`. */
export function saveLane(store: usize, lane: i32): void {
  for (let k = 0; k < count(Plan.VariableCount); k++)
    put(row(store, k), lane, get(row(table(Plan.Variables), k), lane));
}

export function restoreLane(store: usize, lane: i32): void {
  for (let k = 0; k < count(Plan.VariableCount); k++)
    put(row(table(Plan.Variables), k), lane, get(row(store, k), lane));
}

export function isFiniteLane(lane: i32): bool {
  for (let k = 0; k < count(Plan.VariableCount); k++)
    if (!isFinite(get(row(table(Plan.Variables), k), lane))) return false;
  return true;
}
