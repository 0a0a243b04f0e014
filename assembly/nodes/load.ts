// From the nodes' fields to the rows of a batch. Inside the kernel every amount is per kg of the node's water.

import { HOTTEST, LARGEST_TOTAL, ZERO_CELSIUS } from "../constants";
import { iterationCounts, setStatus, statuses } from "../equilibrium/outcome";
import { balanceCount, memberAt, memberCount, phaseAt, phaseCount, setValue, value } from "../equilibrium/tables";
import { loadExtents } from "../kinetics/fields";
import { ABSENT, GasArray, LANES, Logarithm, Member, Mode, Nodes, Phase, PhaseKind, Plan, Status } from "../layout";
import { clear, get, put } from "../math/array";
import { log } from "../math/exp-log";
import {
  ALL_LANES,
  add,
  choose,
  clearRows,
  copyRow,
  div,
  has,
  isPositive,
  lanesOf,
  mul,
  mulAdd,
  PAIR,
  ROW,
  read,
  row,
  splat,
  sub,
  write,
} from "../math/lanes";
import { gasArray, gasAtPressures, gasCount, setGasTemperature } from "../models/gas";
import { loadModels } from "../models/hooks";
import { address, count, int, item, setting, size, table } from "../plan";
import { updateThermal } from "./thermal";

/** Where a field of the batch that starts at node `first` is kept. */
export function fieldAddress(nodes: usize, field: i32, first: i32): usize {
  return address(nodes, Nodes.Fields) + (((field as usize) * address(nodes, Nodes.Count) + first) << 3);
}

/** The bytes from a node's field to its next. */
export function fieldStride(nodes: usize): usize {
  return address(nodes, Nodes.Count) << 3;
}

/** Copies the fields in, and returns the lanes in which they are all finite. */
function stage(nodes: usize, first: i32): i32 {
  const stride = fieldStride(nodes);
  const end = row(table(Plan.Fields), count(Plan.FieldCount));
  let source = fieldAddress(nodes, 0, first);
  let poison = splat(0);
  for (let target = table(Plan.Fields); target < end; target += ROW) {
    copyRow(target, source);
    poison = add(
      poison,
      add(add(read(source), read(source + PAIR)), add(read(source + 2 * PAIR), read(source + 3 * PAIR))),
    );
    source += stride;
  }
  return v128.any_true(f64x2.ne(sub(poison, poison), splat(0))) ? finiteLanes() : ALL_LANES;
}

function finiteLanes(): i32 {
  let lanes = ALL_LANES;
  for (let field = 0; field < count(Plan.FieldCount); field++) {
    for (let lane = 0; lane < LANES; lane++)
      if (!isFinite(get(row(table(Plan.Fields), field), lane))) lanes &= ~(1 << lane);
  }
  return lanes;
}

/** Which of a pair of lanes have no dissolved total beyond `LARGEST_TOTAL`. */
function haveRealTotals(v: usize): v128 {
  const mobile = table(Plan.Mobile) + v;
  let largest = splat(0);
  for (let at: usize = 0, end = row(0, count(Plan.ComponentCount) + 1); at < end; at += ROW) {
    largest = f64x2.pmax(largest, f64x2.abs(read(mobile + at)));
  }
  return f64x2.le(largest, splat(LARGEST_TOTAL));
}

/** Gives a status to the lanes that cannot be solved, and returns the others. */
function screen(lanes: i32, finite: i32): i32 {
  let usable = 0;
  for (let v: usize = 0; v < ROW; v += PAIR) {
    const celsius = read(table(Plan.Temperature) + v);
    const liquid = v128.and(f64x2.ge(celsius, splat(setting(Plan.Coldest))), f64x2.le(celsius, splat(HOTTEST)));
    usable |= lanesOf(v128.and(v128.and(liquid, haveRealTotals(v)), isPositive(read(table(Plan.Water) + v))), v);
  }
  usable &= lanes & finite;
  clearRows(statuses(), 1);
  clearRows(iterationCounts(), 1);
  for (let lane = 0; usable !== lanes && lane < LANES; lane++) {
    if (!has(usable, lane)) setStatus(lane, get(table(Plan.Water), lane) === 0 ? Status.Dry : Status.Invalid);
  }
  return usable;
}

function loadTotals(v: usize, perWater: v128): void {
  const mobiles = row(0, count(Plan.ComponentCount) + 1);
  const mobile = table(Plan.Mobile) + v;
  const held = table(Plan.Held) + v;
  const totals = table(Plan.Totals) + v;
  for (let at: usize = 0, end = row(0, balanceCount()); at < end; at += ROW) {
    write(totals + at, mulAdd(read(held + at), perWater, at < mobiles ? read(mobile + at) : splat(0)));
  }
  for (let p = 0; p < phaseCount(); p++) {
    const phase = phaseAt(p);
    if (int(phase, Phase.Kind) === PhaseKind.Reservoir) continue;
    if (int(phase, Phase.Kind) === PhaseKind.Gas)
      write(table(Plan.GasSpace) + v, mul(read(table(Plan.GasVolume) + v), perWater));
    let sum = splat(0);
    for (let k = 0; k < memberCount(phase); k++) {
      const amount = mul(read(address(memberAt(phase, k), Member.Field) + v), perWater);
      write(address(memberAt(phase, k), Member.Start) + v, amount);
      sum = add(sum, amount);
    }
    write(address(phase, Phase.Start) + v, sum);
  }
}

function loadLogarithms(v: usize, perWater: v128): void {
  const logarithms = table(Plan.Logarithms);
  for (let k = 0; k < size(logarithms); k++) {
    const logarithm = item(logarithms, k, Logarithm.Width);
    const amount = mul(read(address(logarithm, Logarithm.Source) + v), perWater);
    write(address(logarithm, Logarithm.Target) + v, choose(isPositive(amount), log(amount), splat(ABSENT)));
  }
}

/** Works out what follows from the fields of the sites and the areas. */
export function loadSorbents(): void {
  for (let v: usize = 0; v < ROW; v += PAIR) {
    const perWater = div(splat(1), read(table(Plan.Water) + v));
    loadLogarithms(v, perWater);
    loadModels(v, perWater);
  }
}

/** A fixed partial pressure takes the fugacity of the pure gas at that pressure. */
function loadReservoir(phase: usize, lanes: i32): void {
  for (let lane = 0; lane < LANES; lane++) {
    if (!has(lanes, lane) || !(value(phase, Phase.Pressure, lane) > 0)) continue;
    setGasTemperature(get(table(Plan.Temperature), lane) + ZERO_CELSIUS);
    clear(gasArray(GasArray.Density), gasCount());
    put(gasArray(GasArray.Density), int(phase, Phase.Gas), value(phase, Phase.Pressure, lane));
    gasAtPressures();
    setValue(phase, Phase.Bound, lane, get(gasArray(GasArray.LnFugacity), int(phase, Phase.Gas)));
  }
}

/** The lanes that have a node, in the batch from `first` and short of `end`. */
export function lanesOfBatch(first: i32, end: i32): i32 {
  return end - first < LANES ? (1 << (end - first)) - 1 : ALL_LANES;
}

/** Loads the nodes from `first`, up to a batch of them and short of `end`. Returns the lanes that can be solved. */
export function loadBatch(nodes: usize, first: i32, end: i32): i32 {
  const lanes = screen(lanesOfBatch(first, end), stage(nodes, first));
  updateThermal(lanes);
  if (count(Plan.Mode) !== Mode.Carried) clearRows(table(Plan.LnWater), 1);
  for (let v: usize = 0; v < ROW; v += PAIR) loadTotals(v, div(splat(1), read(table(Plan.Water) + v)));
  loadSorbents();
  for (let p = 0; p < phaseCount(); p++) {
    if (int(phaseAt(p), Phase.Kind) === PhaseKind.Reservoir) loadReservoir(phaseAt(p), lanes);
  }
  loadExtents();
  return lanes;
}
