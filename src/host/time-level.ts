// Saves and restores a host's nodes. The names here are part of the restart format, and never change.

import { LIQUID_FIELDS, LIQUID_KEYS, type LiquidKey } from "../compile/fields.js";
import { badArgument } from "../problem/arguments.js";
import {
  checkSnapshot,
  type Field,
  restoreFields,
  type Snapshot,
  saveFields,
  systemFingerprint,
} from "../state/snapshot.js";
import type { Extras } from "./extras.js";
import type { Mesh } from "./mesh.js";
import { row } from "./zone.js";

const BY_NODE = {
  ...(Object.fromEntries(LIQUID_KEYS.map((key) => [key, LIQUID_FIELDS[key].name])) as Record<LiquidKey, string>),
  initialPorosity: "initial_porosity",
  openSpace: "open_space",
} as const;
const BY_COMPONENT = ["residue", "added"] as const;
const NODE_KEYS = Object.keys(BY_NODE) as (keyof typeof BY_NODE)[];

const zonePrefix = (mesh: Mesh, zone: number): string => (mesh.whole ? "" : `zone${zone}/`);

/** A number of at most eight digits that follows from which nodes a zone has. */
const hashOf = (nodes: Int32Array): number => nodes.reduce((hash, node) => (hash * 65599 + node + 1) % 99999989, 0);

/** The numbers that describe the chemical system of each zone, and which nodes it has. */
export function chemistryFingerprint(mesh: Mesh): Record<string, number> {
  const entries = mesh.zones.flatMap(({ block, nodes }, k) =>
    Object.entries({
      ...systemFingerprint(block.system, block.engine.layout.gas),
      ...(nodes && { members: hashOf(nodes) }),
    }).map(([name, value]) => [zonePrefix(mesh, k) + name, value]),
  );
  return Object.fromEntries(entries);
}

const fingerprintOf = (mesh: Mesh): Record<string, number> => ({ nodes: mesh.count, ...chemistryFingerprint(mesh) });

const required = (name: string, values: Float64Array): Field => ({ name, values, required: true });

function fieldsOf(mesh: Mesh, extras: Extras, status: Float64Array, iterations: Float64Array): Field[] {
  const rows = (part: string, values?: Float64Array): Field[] =>
    values ? mesh.components.map((name, c) => required(`${part}:${name}`, row(values, c, mesh.count))) : [];
  return [
    ...mesh.zones.flatMap(({ block }, k) =>
      block.fields().map((field) => ({ ...field, name: zonePrefix(mesh, k) + field.name })),
    ),
    ...rows("mobile", mesh.whole ? undefined : mesh.mobile),
    required("status", status),
    required("iterations", iterations),
    ...NODE_KEYS.flatMap((key) => (extras[key] ? required(BY_NODE[key], extras[key]) : [])),
    ...BY_COMPONENT.flatMap((key) => rows(key, extras[key])),
  ];
}

export function saveLevel(mesh: Mesh, extras: Extras): Snapshot {
  const fields = fieldsOf(mesh, extras, Float64Array.from(mesh.status), Float64Array.from(mesh.iterations));
  return { kind: "nodes", fingerprint: fingerprintOf(mesh), fields: saveFields(fields) };
}

/** Results are read from the warm start, so another state's must not stay. */
function rebuildWarmStart(mesh: Mesh): void {
  mesh.push();
  for (const { block } of mesh.zones) block.solve();
  mesh.pull();
}

/** Restores the mesh and returns the snapshot's extras; if it throws, nothing has changed. */
export function restoreLevel(mesh: Mesh, snapshot: Snapshot): Extras {
  if (!snapshot?.fields || !snapshot.fingerprint) {
    throw badArgument("restore takes what save or parseRestart gave. Pass a file's text through parseRestart.");
  }
  checkSnapshot(snapshot, "nodes", fingerprintOf(mesh));
  const extras: Extras = {};
  for (const key of NODE_KEYS) if (snapshot.fields[BY_NODE[key]]) extras[key] = new Float64Array(mesh.count);
  for (const key of BY_COMPONENT) {
    if (snapshot.fields[`${key}:${mesh.components[0]}`]) extras[key] = new Float64Array(mesh.mobile.length);
  }
  const [status, iterations] = [new Float64Array(mesh.count), new Float64Array(mesh.count)];
  const whole = restoreFields(fieldsOf(mesh, extras, status, iterations), snapshot);
  mesh.status.set(status);
  mesh.iterations.set(iterations);
  if (!whole) rebuildWarmStart(mesh);
  return extras;
}
