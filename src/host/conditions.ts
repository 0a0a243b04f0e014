// Temperature and water content by node, and what their changes do to the solutes.
import { hasMolarVolumes, openSpace, porosityFromMinerals } from "../nodes/feedback.js";
import { WATER_DENSITY, ZERO_CELSIUS } from "../problem/constants.js";
import { checkPerNode, FRACTION, type Rule, valueAt } from "./checks.js";
import type { Extras } from "./extras.js";
import type { Mesh } from "./mesh.js";
import type { Conditions, PerNode, WaterChangeOptions } from "./options.js";

type Keep = WaterChangeOptions["keep"];

const SHARE: Rule = { holds: (x) => x > 0 && x <= 1, words: "above 0 and at most 1" };

const RULES: Record<keyof Conditions, Rule> = {
  temperature: { holds: (x) => x > -ZERO_CELSIUS && Number.isFinite(x), words: "a temperature in °C" },
  porosity: SHARE,
  // A flow solver's round-off may leave a saturated node a little above 1.
  saturation: { holds: (x) => x >= 0 && x <= 1 + 1e-6, words: FRACTION.words },
  density: { holds: (x) => x >= 100 && x <= 5000, words: "in kg/m³, from 100 to 5000" },
  waterFraction: SHARE,
};

export const CONDITION_KEYS = Object.keys(RULES) as (keyof Conditions)[];

/** Once the nodes run, an entry of a list that is not finite passes, to become that node's error. */
export function checkConditions(conditions: Conditions, count: number, when: "creation" | "running"): void {
  for (const key of CONDITION_KEYS) {
    const [value, rule] = [conditions[key], RULES[key]];
    const lenient: Rule = { ...rule, holds: (x) => !Number.isFinite(x) || rule.holds(x) };
    if (value !== undefined) checkPerNode(key, value, count, rule, when === "running" ? lenient : rule);
  }
}

function spread(value: PerNode, count: number): Float64Array {
  return typeof value === "number" ? new Float64Array(count).fill(value) : Float64Array.from(value);
}

/** kg of water in a m³ of liquid. */
function waterPerLiquid({ density, waterFraction }: Extras, node: number): number {
  return valueAt(density ?? WATER_DENSITY, node) * valueAt(waterFraction ?? 1, node);
}

/** Gives a node `after` kg of water in place of `before`. Solutes that have no water wait in the residue. */
function moveSolutes(
  { mobile, count }: Mesh,
  extras: Extras,
  node: number,
  before: number,
  after: number,
  keep: Keep,
): void {
  const [wasWet, wet] = [before > 0, after > 0];
  if (keep !== "molality" && wasWet && !wet) extras.residue ??= new Float64Array(mobile.length);
  const { residue } = extras;
  for (let at = node; at < mobile.length; at += count) {
    if (keep !== "molality") {
      if (residue && wasWet && !wet) residue[at] += mobile[at] * before;
      mobile[at] = wasWet && wet ? mobile[at] * (before / after) : 0;
    }
    if (!residue?.[at] || !wet) continue;
    mobile[at] += residue[at] / after;
    residue[at] = 0;
  }
}

/** Eq. 6.4. */
function updateWater(mesh: Mesh, extras: Extras, keep: Keep): void {
  const [water, porosity] = [mesh.read("water"), mesh.read("porosity")];
  for (let node = 0; node < mesh.count; node++) {
    const product = porosity[node] * valueAt(extras.saturation ?? 1, node) * waterPerLiquid(extras, node);
    const after = Number.isFinite(product) ? product : Number.NaN;
    if (after !== water[node]) moveSolutes(mesh, extras, node, water[node], after, keep);
    water[node] = after;
  }
  mesh.write("water", water);
}

function changePorosity(mesh: Mesh, extras: Extras, porosity: Float64Array): void {
  extras.initialPorosity ??= mesh.read("porosity");
  mesh.write("porosity", porosity);
}

/** Takes the present porosity and minerals as those from which `followMinerals` counts. */
export function markOpenSpace(mesh: Mesh, extras: Extras): void {
  if (mesh.zones.every(({ block }) => hasMolarVolumes(block.system))) extras.openSpace = mesh.collect(openSpace);
}

export function setConditions(mesh: Mesh, extras: Extras, conditions: Conditions, keep: Keep): void {
  const { temperature, porosity, saturation, density, waterFraction } = conditions;
  if (temperature !== undefined) mesh.write("temperature", spread(temperature, mesh.count));
  if (porosity !== undefined) {
    changePorosity(mesh, extras, spread(porosity, mesh.count));
    markOpenSpace(mesh, extras);
  }
  if (saturation !== undefined) extras.saturation = spread(saturation, mesh.count);
  if (density !== undefined) extras.density = spread(density, mesh.count);
  if (waterFraction !== undefined) extras.waterFraction = spread(waterFraction, mesh.count);
  if ((porosity ?? saturation ?? density ?? waterFraction) !== undefined) updateWater(mesh, extras, keep);
}

/** Sets the porosity to what the minerals leave. */
export function followMinerals(mesh: Mesh, extras: Extras, keep: Keep): void {
  // Without an open space some molar volume is unknown, and this throws the error that names it.
  const space = extras.openSpace ?? mesh.collect(openSpace);
  const porosity = mesh.collect((block, zone) => {
    const own = new Float64Array(block.count);
    zone.fromMesh(own, space);
    return porosityFromMinerals(block, own);
  });
  changePorosity(mesh, extras, porosity);
  updateWater(mesh, extras, keep);
}

/** Sets a node's saturation to that of the water that it now holds. */
export function adoptWater(mesh: Mesh, extras: Extras, node: number): void {
  const { zone, index } = mesh.locate(node);
  const saturation = zone.block.water[index] / (zone.block.porosity[index] * waterPerLiquid(extras, node));
  extras.saturation ??= spread(1, mesh.count);
  extras.saturation[node] = saturation;
}
