// The conditions that a host gives by node, and what their changes do to the solutes.

import type { NodalChemistry } from "../chemistry/nodal-chemistry.js";
import { HOST_RANGES, isLiquidKey, LIQUID_FIELDS, type LiquidKey } from "../compile/fields.js";
import { checkPerNode, type Rule, valueAt } from "../problem/arguments.js";
import { checkHasPressure, setPressure } from "../state/pressure.js";
import type { HostFields } from "./host-fields.js";
import type { NodeStore } from "./node-store.js";
import type { NodeConditions, PerNode, WaterChangeOptions } from "./options.js";
import { keepInitialPorosity, markOpenSpace, openSpace } from "./porosity.js";

type Keep = WaterChangeOptions["keep"];

export const CONDITION_KEYS = [...HOST_RANGES.keys()];

/**
 * After creation, an entry of a list that is not finite is accepted here, and makes that node fail when it is solved.
 */
export function checkConditions(conditions: NodeConditions, count: number, when: "creation" | "running"): void {
  for (const [key, rule] of HOST_RANGES) {
    const value = conditions[key];
    const lenient: Rule = { ...rule, holds: (x) => !Number.isFinite(x) || rule.holds(x) };
    if (value !== undefined) checkPerNode(key, value, count, rule, when === "running" ? lenient : rule);
  }
}

function perNodeArray(value: PerNode, count: number): Float64Array {
  return typeof value === "number" ? new Float64Array(count).fill(value) : Float64Array.from(value);
}

const ZERO_OR_ONE: Rule = { holds: (x) => x === 0 || x === 1, words: "1 for an active node or 0 for an inactive one" };

/** What the store keeps of a host's `active`. */
export function activeFlags(active: PerNode, count: number): Float64Array | undefined {
  checkPerNode("active", active, count, ZERO_OR_ONE);
  const flags = perNodeArray(active, count);
  return flags.includes(0) ? flags : undefined;
}

function liquidAt(hostFields: HostFields, key: LiquidKey, node: number): number {
  return valueAt(hostFields[key] ?? LIQUID_FIELDS[key].initial, node);
}

/** The kg of water in a m³ of liquid. */
function waterPerLiquid(hostFields: HostFields, node: number): number {
  return liquidAt(hostFields, "density", node) * liquidAt(hostFields, "waterFraction", node);
}

/** Converts one total from `before` kg of water to `after`. The solutes of a dry node are kept as its residue. */
function moveSolute(
  { mobile }: NodeStore,
  hostFields: HostFields,
  at: number,
  before: number,
  after: number,
  keep: Keep,
): void {
  if (keep !== "molality") {
    if (before > 0 && !(after > 0)) {
      hostFields.residue ??= new Float64Array(mobile.length);
      hostFields.residue[at] += mobile[at] * before;
    }
    mobile[at] = before > 0 && after > 0 ? mobile[at] * (before / after) : 0;
  }
  if (!hostFields.residue || hostFields.residue[at] === 0 || !(after > 0)) return;
  mobile[at] += hostFields.residue[at] / after;
  hostFields.residue[at] = 0;
}

/** Sets the kg of water in each m³ of medium to porosity × saturation × density × water fraction. */
function updateWater(store: NodeStore, hostFields: HostFields, keep: Keep): void {
  const [water, porosity] = [store.read("water"), store.read("porosity")];
  for (let node = 0; node < store.count; node++) {
    const product = porosity[node] * liquidAt(hostFields, "saturation", node) * waterPerLiquid(hostFields, node);
    const after = Number.isFinite(product) ? product : Number.NaN;
    if (after === water[node]) continue;
    for (let at = node; at < store.mobile.length; at += store.count)
      moveSolute(store, hostFields, at, water[node], after, keep);
    water[node] = after;
  }
  store.write("water", water);
}

function writePressures({ zones }: NodeStore, values: Float64Array): void {
  for (const zone of zones) {
    const { layout, state, count } = zone.block.engine;
    for (let k = 0; k < count; k++) setPressure(layout, state, count, k, values[zone.nodes?.[k] ?? k]);
  }
}

export function setConditions(store: NodeStore, hostFields: HostFields, conditions: NodeConditions, keep: Keep): void {
  const given = CONDITION_KEYS.filter((key) => conditions[key] !== undefined);
  if (given.includes("pressure")) for (const { block } of store.zones) checkHasPressure(block.engine.layout);
  if (given.includes("porosity")) keepInitialPorosity(store, hostFields);
  for (const key of given) {
    const values = perNodeArray(conditions[key] as PerNode, store.count);
    if (isLiquidKey(key)) hostFields[key] = values;
    else if (key === "pressure") writePressures(store, values);
    else store.write(key, values);
  }
  if (given.includes("porosity")) markOpenSpace(store, hostFields);
  if (given.some((key) => key === "porosity" || isLiquidKey(key))) updateWater(store, hostFields, keep);
}

/** Changes the porosity, and with it the mass of water, but leaves the open space as it was marked. */
export function resizePores(store: NodeStore, hostFields: HostFields, porosity: Float64Array, keep: Keep): void {
  keepInitialPorosity(store, hostFields);
  store.write("porosity", porosity);
  updateWater(store, hostFields, keep);
}

/** Replaces a node by a m³ of `state`. Its saturation follows from the water that it then holds. */
export function putNode(store: NodeStore, hostFields: HostFields, node: number, state: NodalChemistry): void {
  const { zone, index } = store.locate(node);
  const { block } = zone;
  const [before, porosity] = [block.water[index], block.porosity[index]];
  keepInitialPorosity(store, hostFields);
  block.put(index, state);
  if (Math.abs(block.volume[index] - 1) > 1e-12) block.put(index, state.scale(1 / block.volume[index]));
  store.copyNode("toGlobal", node);
  const after = block.water[index];
  // The state knows nothing of the components of other zones, which keep their moles.
  for (const c of store.components.keys()) {
    moveSolute(
      store,
      hostFields,
      c * store.count + node,
      before,
      after,
      zone.components.includes(c) ? "molality" : "moles",
    );
  }
  hostFields.saturation ??= perNodeArray(LIQUID_FIELDS.saturation.initial, store.count);
  hostFields.saturation[node] = after / (block.porosity[index] * waterPerLiquid(hostFields, node));
  if (hostFields.openSpace && block.porosity[index] !== porosity)
    hostFields.openSpace[node] = openSpace(block, index, 1)[0];
}
