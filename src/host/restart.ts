// Saves and restores a host's nodes. The names here are part of the restart format, and never change.

import { Status } from "../../assembly/layout.js";
import { LIQUID_FIELDS, LIQUID_KEYS, type LiquidKey } from "../compile/fields.js";
import { badArgument } from "../problem/arguments.js";
import {
  checkSnapshot,
  restoreFields,
  type SavedField,
  type Snapshot,
  saveFields,
  systemFingerprint,
} from "../state/snapshot.js";
import type { HostFields } from "./host-fields.js";
import type { NodeStore } from "./node-store.js";
import { componentValues } from "./zone.js";

const BY_NODE = {
  ...(Object.fromEntries(LIQUID_KEYS.map((key) => [key, LIQUID_FIELDS[key].name])) as Record<LiquidKey, string>),
  initialPorosity: "initial_porosity",
  openSpace: "open_space",
} as const;
const BY_COMPONENT = ["residue", "added"] as const;
const NODE_KEYS = Object.keys(BY_NODE) as (keyof typeof BY_NODE)[];

const zonePrefix = (store: NodeStore, zone: number): string => (store.soleBlock ? "" : `zone${zone}/`);

/** A number of at most eight digits that follows from which nodes a zone has. */
const hashOf = (nodes: Int32Array): number => nodes.reduce((hash, node) => (hash * 65599 + node + 1) % 99999989, 0);

/** The numbers that describe the chemical system of each zone, and which nodes it has. */
export function chemistryFingerprint(store: NodeStore): Record<string, number> {
  const entries = store.zones.flatMap(({ block, nodes }, k) =>
    Object.entries({
      ...systemFingerprint(block.engine.layout),
      ...(nodes && { members: hashOf(nodes) }),
    }).map(([name, value]) => [zonePrefix(store, k) + name, value]),
  );
  return Object.fromEntries(entries);
}

const fingerprintOf = (store: NodeStore): Record<string, number> => ({
  nodes: store.count,
  ...chemistryFingerprint(store),
});

const required = (name: string, values: Float64Array): SavedField => ({ name, values, required: true });

function fieldsOf(
  store: NodeStore,
  hostFields: HostFields,
  status: Float64Array,
  iterations: Float64Array,
  active?: Float64Array,
): SavedField[] {
  const rows = (part: string, values?: Float64Array): SavedField[] =>
    values
      ? store.components.map((name, c) => required(`${part}:${name}`, componentValues(values, c, store.count)))
      : [];
  return [
    ...store.zones.flatMap(({ block }, k) =>
      [...block.fields(), ...block.history()].map((field) => ({ ...field, name: zonePrefix(store, k) + field.name })),
    ),
    ...rows("mobile", store.soleBlock ? undefined : store.mobile),
    required("status", status),
    required("iterations", iterations),
    ...(active ? [required("active", active)] : []),
    ...NODE_KEYS.flatMap((key) => (hostFields[key] ? required(BY_NODE[key], hostFields[key]) : [])),
    ...BY_COMPONENT.flatMap((key) => rows(key, hostFields[key])),
  ];
}

export function saveNodes(store: NodeStore, hostFields: HostFields): Snapshot {
  const fields = fieldsOf(
    store,
    hostFields,
    Float64Array.from(store.status),
    Float64Array.from(store.iterations),
    store.active,
  );
  return { kind: "nodes", fingerprint: fingerprintOf(store), fields: saveFields(fields) };
}

/** Results are read from the warm start, so another state's must not stay. */
function rebuildWarmStart(store: NodeStore): void {
  const endSkip = store.skip(store.inactiveNodes(), Status.Inactive);
  store.copyToBlocks();
  for (const { block } of store.zones) block.solve();
  store.copyFromBlocks();
  endSkip();
}

/** Restores the nodes, and returns the snapshot's host fields. If it throws, nothing has changed. */
export function restoreNodes(store: NodeStore, snapshot: Snapshot): HostFields {
  if (!snapshot?.fields || !snapshot.fingerprint) {
    throw badArgument("restore takes what save or parseRestart gave. Pass a file's text through parseRestart.");
  }
  checkSnapshot(snapshot, "nodes", fingerprintOf(store));
  const hostFields: HostFields = {};
  for (const key of NODE_KEYS) if (snapshot.fields[BY_NODE[key]]) hostFields[key] = new Float64Array(store.count);
  for (const key of BY_COMPONENT) {
    if (snapshot.fields[`${key}:${store.components[0]}`]) hostFields[key] = new Float64Array(store.mobile.length);
  }
  const [status, iterations] = [new Float64Array(store.count), new Float64Array(store.count)];
  const active = snapshot.fields.active && new Float64Array(store.count);
  const complete = restoreFields(fieldsOf(store, hostFields, status, iterations, active), snapshot);
  store.active = active;
  store.status.set(status);
  store.iterations.set(iterations);
  if (!complete) rebuildWarmStart(store);
  return hostFields;
}
