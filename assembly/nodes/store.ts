import { isMixture } from "../equilibrium/evaluate";
import { returnKeptMoles } from "../equilibrium/one-way";
import { iterationCounts, statuses, worstEquations } from "../equilibrium/outcome";
import { balance, memberAt, memberCount, phaseAt, phaseCount } from "../equilibrium/tables";
import { storeExtents } from "../kinetics/fields";
import { Balance, LANES, Member, Mode, Nodes, Phase, PhaseKind, Plan } from "../layout";
import { get, getIndex, put, putIndex } from "../math/array";
import {
  ALL_LANES,
  choose,
  copyRow,
  div,
  has,
  increase,
  isPositive,
  mul,
  mulAdd,
  PAIR,
  ROW,
  read,
  row,
  splat,
  sub,
  times,
  write,
} from "../math/lanes";
import { address, count, flag, int, setting, table } from "../plan";
import { fieldAddress, fieldStride } from "./load";
import { partition, waterRatio } from "./partition";

function storeComponents(v: usize, water: v128): void {
  const mode = count(Plan.Mode);
  for (let c = 0; c < count(Plan.ComponentCount); c++) {
    const held = row(table(Plan.Held), c) + v;
    const mobile = row(table(Plan.Mobile), c) + v;
    if (mode === Mode.Sites) {
      write(held, mul(water, read(row(table(Plan.Sorbed), c) + v)));
      continue;
    }
    // A constraint that is a total comes back as it was given.
    if (mode === Mode.Water && flag(balance(c), Balance.Given)) continue;
    const dissolved = read(row(table(Plan.Dissolved), c) + v);
    write(mobile, mode === Mode.Batch ? div(dissolved, waterRatio(v)) : dissolved);
    if (mode === Mode.Water) continue;
    write(held, mul(water, read(row(table(Plan.Remaining), c) + v)));
  }
}

/**
 * Water's `mobile` is what the solutes bind, and if it is carried, what there is beyond the kilogram. At a fixed mass of
 * water, what reactions make or use is only counted.
 */
function storeWater(v: usize, water: v128): void {
  const w = count(Plan.ComponentCount);
  const mode = count(Plan.Mode);
  const mobile = row(table(Plan.Mobile), w) + v;
  const sorbed = read(row(table(Plan.Sorbed), w) + v);
  const inSolution = sub(read(row(table(Plan.Remaining), w) + v), sorbed);
  write(row(table(Plan.Held), w) + v, mul(water, sorbed));
  if (mode === Mode.Sites) return;
  let kept = mode === Mode.Carried ? inSolution : read(row(table(Plan.Dissolved), w) + v);
  let made = sub(inSolution, mode === Mode.Carried ? read(mobile) : kept);
  if (mode === Mode.Batch) {
    made = times(1 / setting(Plan.WaterMolarMass), sub(waterRatio(v), splat(1)));
    kept = div(sub(inSolution, made), waterRatio(v));
    write(table(Plan.Water) + v, mul(water, waterRatio(v)));
    write(table(Plan.LnWater) + v, splat(0));
  }
  write(mobile, kept);
  if (mode !== Mode.Water)
    increase(table(Plan.WaterProduced) + v, times(setting(Plan.WaterMolarMass), mul(water, made)));
}

function storePhases(v: usize, water: v128): void {
  for (let p = 0; p < phaseCount(); p++) {
    const phase = phaseAt(p);
    const active = isPositive(read(address(phase, Phase.Active) + v));
    for (let k = 0; k < memberCount(phase); k++) {
      const field = address(memberAt(phase, k), Member.Field) + v;
      const moving = read(address(memberAt(phase, k), Member.Moving) + v);
      const changed = mulAdd(moving, water, read(field));
      if (isMixture(phase)) write(field, mul(moving, water));
      else if (int(phase, Phase.Kind) === PhaseKind.Reservoir) write(field, changed);
      else write(field, choose(active, f64x2.pmax(changed, splat(0)), splat(0)));
    }
  }
}

function unstage(nodes: usize, first: i32, lanes: i32): void {
  const stride = fieldStride(nodes);
  const end = row(table(Plan.Fields), count(Plan.FieldCount));
  let target = fieldAddress(nodes, count(Plan.FirstChanging), first);
  for (let source = row(table(Plan.Fields), count(Plan.FirstChanging)); source < end; source += ROW) {
    if (lanes === ALL_LANES) copyRow(target, source);
    else for (let lane = 0; lane < LANES; lane++) if (has(lanes, lane)) put(target, lane, get(source, lane));
    target += stride;
  }
}

/** Writes the state of the `converged` lanes, and the outcome of every node from `first` and short of `end`. */
export function storeBatch(nodes: usize, first: i32, end: i32, converged: i32): void {
  partition();
  storeExtents();
  for (let v: usize = 0; v < ROW; v += PAIR) {
    const water = read(table(Plan.Water) + v);
    storeComponents(v, water);
    storePhases(v, water);
    storeWater(v, water);
  }
  returnKeptMoles();
  unstage(nodes, first, converged);
  for (let lane = 0; lane < min(LANES, end - first); lane++) {
    putIndex(address(nodes, Nodes.Status), first + lane, getIndex(statuses(), lane));
    putIndex(address(nodes, Nodes.Iterations), first + lane, getIndex(iterationCounts(), lane));
    if (!has(converged, lane))
      putIndex(address(nodes, Nodes.WorstEquation), first + lane, getIndex(worstEquations(), lane));
  }
}
