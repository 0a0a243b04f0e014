// The conditions that a host gives by node, and what their changes do to the solutes.

import type { NodalChemistry } from "../chemistry/nodal-chemistry.js";
import { HOST_RANGES, isLiquidKey, LIQUID_FIELDS, type LiquidKey } from "../compile/fields.js";
import { checkPerNode, type Rule, valueAt } from "../problem/arguments.js";
import type { Extras } from "./extras.js";
import type { Mesh } from "./mesh.js";
import type { NodeConditions, PerNode, WaterChangeOptions } from "./options.js";
import { keepInitialPorosity, markOpenSpace, openSpace } from "./porosity.js";

type Keep = WaterChangeOptions["keep"];

export const CONDITION_KEYS = [...HOST_RANGES.keys()];

/** Once the nodes run, an entry of a list that is not finite passes, to become that node's error. */
export function checkConditions(conditions: NodeConditions, count: number, when: "creation" | "running"): void {
  for (const [key, rule] of HOST_RANGES) {
    const value = conditions[key];
    const lenient: Rule = { ...rule, holds: (x) => !Number.isFinite(x) || rule.holds(x) };
    if (value !== undefined) checkPerNode(key, value, count, rule, when === "running" ? lenient : rule);
  }
}

function spread(value: PerNode, count: number): Float64Array {
  return typeof value === "number" ? new Float64Array(count).fill(value) : Float64Array.from(value);
}

function liquidAt(extras: Extras, key: LiquidKey, node: number): number {
  return valueAt(extras[key] ?? LIQUID_FIELDS[key].initial, node);
}

/** kg of water in a m³ of liquid. */
function waterPerLiquid(extras: Extras, node: number): number {
  return liquidAt(extras, "density", node) * liquidAt(extras, "waterFraction", node);
}

/** Takes one total from `before` kg of water to `after`. A solute that has no water waits in the residue. */
function moveSolute({ mobile }: Mesh, extras: Extras, at: number, before: number, after: number, keep: Keep): void {
  if (keep !== "molality") {
    if (before > 0 && !(after > 0)) {
      extras.residue ??= new Float64Array(mobile.length);
      extras.residue[at] += mobile[at] * before;
    }
    mobile[at] = before > 0 && after > 0 ? mobile[at] * (before / after) : 0;
  }
  if (!extras.residue || extras.residue[at] === 0 || !(after > 0)) return;
  mobile[at] += extras.residue[at] / after;
  extras.residue[at] = 0;
}

/** Eq. 6.4. */
function updateWater(mesh: Mesh, extras: Extras, keep: Keep): void {
  const [water, porosity] = [mesh.read("water"), mesh.read("porosity")];
  for (let node = 0; node < mesh.count; node++) {
    const product = porosity[node] * liquidAt(extras, "saturation", node) * waterPerLiquid(extras, node);
    const after = Number.isFinite(product) ? product : Number.NaN;
    if (after === water[node]) continue;
    for (let at = node; at < mesh.mobile.length; at += mesh.count)
      moveSolute(mesh, extras, at, water[node], after, keep);
    water[node] = after;
  }
  mesh.write("water", water);
}

export function setConditions(mesh: Mesh, extras: Extras, conditions: NodeConditions, keep: Keep): void {
  const given = CONDITION_KEYS.filter((key) => conditions[key] !== undefined);
  if (given.includes("porosity")) keepInitialPorosity(mesh, extras);
  for (const key of given) {
    const values = spread(conditions[key] as PerNode, mesh.count);
    if (isLiquidKey(key)) extras[key] = values;
    else mesh.write(key, values);
  }
  if (given.includes("porosity")) markOpenSpace(mesh, extras);
  if (given.some((key) => key === "porosity" || isLiquidKey(key))) updateWater(mesh, extras, keep);
}

/** Changes the porosity, and with it the mass of water, but leaves the open space as it was marked. */
export function resizePores(mesh: Mesh, extras: Extras, porosity: Float64Array, keep: Keep): void {
  keepInitialPorosity(mesh, extras);
  mesh.write("porosity", porosity);
  updateWater(mesh, extras, keep);
}

/** Replaces a node by a m³ of `state`. Its saturation follows from the water that it then holds. */
export function putNode(mesh: Mesh, extras: Extras, node: number, state: NodalChemistry): void {
  const { zone, index } = mesh.locate(node);
  const { block } = zone;
  const [before, porosity] = [block.water[index], block.porosity[index]];
  keepInitialPorosity(mesh, extras);
  block.put(index, state);
  if (Math.abs(block.volume[index] - 1) > 1e-12) block.put(index, state.scale(1 / block.volume[index]));
  mesh.exchangeNode("pull", node);
  const after = block.water[index];
  // The state knows nothing of the components of other zones, which keep their moles.
  for (const c of mesh.components.keys()) {
    moveSolute(mesh, extras, c * mesh.count + node, before, after, zone.components.includes(c) ? "molality" : "moles");
  }
  extras.saturation ??= spread(LIQUID_FIELDS.saturation.initial, mesh.count);
  extras.saturation[node] = after / (block.porosity[index] * waterPerLiquid(extras, node));
  if (extras.openSpace && block.porosity[index] !== porosity) extras.openSpace[node] = openSpace(block, index, 1)[0];
}
