// What a host reads from its nodes: result columns, the quantities of flow, and amounts by component.

import { distance } from "fastest-levenshtein";
import { Status } from "../../assembly/layout.js";
import { mineralVolume, permeabilityRatio, saltFraction } from "../chemistry/feedback.js";
import { badArgument } from "../problem/arguments.js";
import { Faults, InputError, suggest } from "../problem/errors.js";
import { NameIndex } from "../problem/names.js";
import { splitColumn } from "../results/column-labels.js";
import { LIQUID_RANGE, liquidDensity, liquidViscosity } from "../state/liquid.js";
import type { Extras } from "./extras.js";
import type { Mesh } from "./mesh.js";
import type { MolesPart } from "./options.js";
import { row, type ZoneBlock } from "./zone.js";

function liquid(mesh: Mesh, law: (salt: number, celsius: number) => number): Float64Array {
  const temperature = mesh.read("temperature");
  return mesh.collect(saltFraction).map((salt, node) => law(salt, temperature[node]));
}

const FLOW = new Map<string, (mesh: Mesh, extras: Extras) => Float64Array>([
  ["storage", (mesh) => mesh.read("water")],
  ["saturation", (mesh, { saturation }) => saturation?.slice() ?? new Float64Array(mesh.count).fill(1)],
  ["mineral_volume", (mesh) => mesh.collect((block) => mineralVolume(block))],
  [
    "permeability_ratio",
    (mesh, { initialPorosity }) =>
      mesh.read("porosity").map((now, node) => permeabilityRatio(now, initialPorosity?.[node] ?? now)),
  ],
  ["salt_fraction", (mesh) => mesh.collect(saltFraction)],
  ["water_fraction", (mesh) => mesh.collect(saltFraction).map((salt) => 1 - salt)],
  ["density", (mesh) => liquid(mesh, liquidDensity)],
  ["viscosity", (mesh) => liquid(mesh, liquidViscosity)],
]);

const STORED = new Set([
  "volfrac:",
  "area:",
  "temp",
  "porosity",
  "saturation",
  "storage",
  "water_mass",
  "water_produced",
  "mineral_volume",
  "permeability_ratio",
  "iterations",
]);

/** Whether a node has the column even if it was not solved, as it has its conditions and its solids. */
function isStored({ zones }: Mesh, column: string): boolean {
  const { quantity, species } = splitColumn(column.toLowerCase());
  if (quantity !== "moles:") return STORED.has(quantity);
  const solids = zones.flatMap(({ block }) => [...block.system.minerals, ...block.system.gases]);
  return solids.some(({ name }) => name.toLowerCase() === species);
}

/** A column of a zone whose system lacks it: only the totals that pass through the zone exist. */
function fillForeign(mesh: Mesh, zone: ZoneBlock, column: string, values: Float64Array): void {
  const totals = mesh.components.map((name, c) => ({ name: `total:${name}`, c }));
  const total = new NameIndex(totals, "a total").find(column);
  const own = new Float64Array(zone.block.count).fill(Number.NaN);
  if (total) zone.fromMesh(own, row(mesh.mobile, total.c, mesh.count));
  zone.toMesh(own, values);
}

function observeZones(mesh: Mesh, column: string): Float64Array {
  const values = new Float64Array(mesh.count);
  const faults = new Faults();
  for (const zone of mesh.zones) {
    const own = faults.attempt(() => zone.block.observe([column])[0]);
    if (own) zone.toMesh(own, values);
    else fillForeign(mesh, zone, column, values);
  }
  if (faults.errors.length === mesh.zones.length) throw faults.errors[0];
  return values;
}

/** The blocks do not know the quantities of flow, and would offer another name. */
function refuseMisspeltFlow(column: string): void {
  const near = [...FLOW.keys()].filter((name) => distance(name, column.toLowerCase()) <= 2);
  if (near.length)
    throw new InputError("UNKNOWN_COLUMN", `"${column}" is not a result column. ${suggest(column, near)}`);
}

/** New arrays of one value a node. A dry or failed node has NaN in the columns of its solution. */
export function readColumns(mesh: Mesh, extras: Extras, columns: readonly string[]): Float64Array[] {
  if (!Array.isArray(columns) || columns.some((column) => typeof column !== "string")) {
    throw badArgument('get takes the name of a column, such as "pH", or a list of names.');
  }
  const chemical = columns.filter((column) => !FLOW.has(column.toLowerCase()));
  chemical.forEach(refuseMisspeltFlow);
  const observed = mesh.whole?.observe(chemical) ?? chemical.map((column) => observeZones(mesh, column));
  const water = mesh.whole?.water ?? mesh.read("water");
  return columns.map((column) => {
    const values = FLOW.get(column.toLowerCase())?.(mesh, extras) ?? (observed.shift() as Float64Array);
    if (isStored(mesh, column)) return values;
    for (let node = 0; node < mesh.count; node++) {
      if (mesh.status[node] !== Status.Converged || !(water[node] > 0)) values[node] = Number.NaN;
    }
    return values;
  });
}

/** A warning if the density and viscosity of some node lie outside the range of their correlations. */
export function liquidWarnings(mesh: Mesh, extras: Extras): string[] {
  const [salt, temperature] = readColumns(mesh, extras, ["salt_fraction", "temp"]);
  const [low, high] = LIQUID_RANGE.temperature;
  const most = LIQUID_RANGE.saltFraction;
  const node = salt.findIndex((s, k) => s > most || temperature[k] < low || temperature[k] > high);
  if (node < 0) return [];
  const found = `node ${node} is at ${temperature[node]} °C with a salt fraction of ${salt[node].toFixed(3)}`;
  return [`Density and viscosity hold from ${low} to ${high} °C and up to a salt fraction of ${most}; ${found}.`];
}

const HELD = ["mobile", "sorbed", "phases", "residue"] as const;
export const PARTS: readonly MolesPart[] = [...HELD, "total", "reacted", "added"];

/** A new array of mol per m³ of medium, at `[component * count + node]`. */
export function readMoles(mesh: Mesh, extras: Extras, part: MolesPart): Float64Array {
  switch (part) {
    case "mobile": {
      const water = mesh.read("water");
      return mesh.mobile.map((total, at) => (water[at % mesh.count] > 0 ? total * water[at % mesh.count] : 0));
    }
    case "sorbed":
    case "phases":
      return mesh.collectByComponent((block) => block.immobile(part));
    case "reacted":
      return mesh.collectByComponent((block) => block.reacted());
    case "residue":
    case "added":
      return extras[part]?.slice() ?? new Float64Array(mesh.mobile.length);
    case "total": {
      const sum = new Float64Array(mesh.mobile.length);
      for (const held of HELD) {
        const moles = readMoles(mesh, extras, held);
        for (let at = 0; at < sum.length; at++) sum[at] += moles[at];
      }
      return sum;
    }
  }
}
