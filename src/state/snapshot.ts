// A saved time level. Its fields are stored by name, so that it outlives any layout of memory.
import type { StateLayout } from "../compile/state-layout.js";
import { InputError } from "../problem/errors.js";
import { logKAt } from "../system/series.js";
import type { SitPhase } from "../system/sit.js";
import type { Surface } from "../system/types.js";

/** All that changes in time, as plain data that shares no memory with what it was saved from. */
export interface Snapshot {
  readonly kind: "nodes" | "column";
  /** Named numbers that describe the system and the mesh. Only a run with the same numbers can resume from it. */
  readonly fingerprint: Readonly<Record<string, number>>;
  readonly fields: Readonly<Record<string, Float64Array>>;
  /** The file that it was read from, for error messages. */
  readonly file?: string;
}

/** A live view of part of a state. One that is not `required` can be rebuilt, as a warm start can. */
export interface SavedField {
  readonly name: string;
  readonly values: Float64Array;
  readonly required: boolean;
  /** The value that it takes from a snapshot that was saved before the field existed. */
  readonly whenAbsent?: number;
}

/** This is wide enough for the round-off of another release's fits and changes of basis. */
const FINGERPRINT_TOLERANCE = 1e-9;

/**
 * Files of earlier releases may lack these entries of a zone. Some were saved with a gas at a high pressure that did not
 * act, and none has the constants of the models.
 */
const OPTIONAL_ENTRY = /(^|\/)(pressure$|constants:)/;

/** A weight between 1 and 2 that follows from a name, so that a weighted sum does not depend on the order of its terms. */
function weightOf(name: string): number {
  return 1 + [...name].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 9973, 0) / 9973;
}

/** A checksum of Pitzer's parameters or of SIT's, at two temperatures. */
function interactionFingerprint({ solutes, pitzer, sit }: SitPhase): [string, number][] {
  if (!pitzer && !sit) return [];
  const terms = [
    ...(pitzer?.terms ?? []).map((term) => ({ ...term, kind: term.kind + term.alpha })),
    ...(sit ?? []).map((term) => ({ ...term, kind: term.times })),
  ];
  const checksum = terms.reduce((sum, { kind, solutes: places, value }) => {
    const weight = weightOf(kind + places.map((place) => solutes[place]?.name).sort());
    return sum + weight * (logKAt(value) + logKAt(value, 100));
  }, 0);
  return [["constants:checksum of the ion-interaction parameters", checksum]];
}

function capacitanceFingerprint({ name, innerCapacitance, outerCapacitance }: Surface): [string, number][] {
  const capacitances = Object.entries({ inner: innerCapacitance, outer: outerCapacitance });
  return capacitances.map(([which, farads]) => [`constants:${which} capacitance of ${name}`, farads || 0]);
}

function carrierFingerprint({ name, carrier }: Surface): [string, number][] {
  if (!carrier) return [];
  const sites = carrier.sites.map(({ site, perMole }): [string, number] => [`carried:${site.name}`, perMole]);
  return [[`carrier:${name}:${carrier.mineral.name}`, carrier.area], ...sites];
}

function layerFingerprint({ name, diffuseLayer }: Surface): [string, number][] {
  if (!diffuseLayer) return [];
  const { model, thickness, debyeLengths, waterLimit, counterIonsOnly } = diffuseLayer;
  const extent = debyeLengths ? { debyeLengths, waterLimit } : { nanometres: 1e9 * thickness };
  const entries = Object.entries({ [model]: 1, ...extent, counterIonsOnly });
  return entries.map(([key, value]) => [`layer:${name}:${key}`, Number(value)]);
}

/** @internal The activity model, the components, the kinds of gas, and every species with its log K at 25 °C. */
export function systemFingerprint({ system, gas, settings, surfaces }: StateLayout): Record<string, number> {
  return Object.fromEntries([
    [`model:${system.aqueous.model}`, 1],
    ...(gas.reservoirs ? [["gases:reservoir", 1]] : []),
    ...(gas.spaces ? [["gases:closed", 1]] : []),
    ...(settings.pressure ? [["pressure", 1]] : []),
    ...system.components.map((name) => [`component:${name}`, 1]),
    ...system.surfaces.map(({ name, model }) => [`surface:${name}:${model}`, 1]),
    ...system.surfaces.flatMap(layerFingerprint),
    ...system.surfaces.flatMap(carrierFingerprint),
    ...[...surfaces].flatMap(([surface, { capacitances }]) =>
      capacitanceFingerprint(surface).slice(0, capacitances.length),
    ),
    ...interactionFingerprint(system.aqueous),
    ...system.species.map((species) => [`${species.kind}:${species.name}`, logKAt(species.lnK)]),
    ...system.phases.flatMap(({ name, saturationIndex }) => (saturationIndex ? [[`si:${name}`, saturationIndex]] : [])),
    ...system.phases.flatMap(({ name, only }) => (only ? [[`only ${only}:${name}`, 1]] : [])),
    ...system.kinetics.map(({ name }) => [`kinetics:${name}`, 1]),
  ]);
}

function refusal(snapshot: Snapshot, code: string, detail: string): InputError {
  return new InputError(code, detail, snapshot.file === undefined ? undefined : { file: snapshot.file });
}

function difference(saved: Snapshot["fingerprint"], present: Snapshot["fingerprint"]): string | undefined {
  for (const [name, now] of Object.entries(present)) {
    if (!Object.hasOwn(saved, name) && OPTIONAL_ENTRY.test(name)) continue;
    if (!Object.hasOwn(saved, name)) return `it has no "${name}"`;
    const then = saved[name];
    const close = Math.abs(then - now) <= FINGERPRINT_TOLERANCE * Math.max(1, Math.abs(now));
    if (!close && !Object.is(then, now))
      return `"${name}" was ${+then.toPrecision(10)} and is now ${+now.toPrecision(10)}`;
  }
  const extra = Object.keys(saved).find((name) => !Object.hasOwn(present, name));
  return extra && `it has "${extra}", which this problem has not`;
}

/** @internal Refuses a snapshot of another kind, system or mesh, naming the first difference. */
export function checkSnapshot(snapshot: Snapshot, kind: Snapshot["kind"], fingerprint: Snapshot["fingerprint"]): void {
  if (snapshot.kind !== kind) {
    const what = { nodes: "a host's nodes", column: "a column run" };
    const detail = `The state was saved from ${what[snapshot.kind]}, and cannot resume ${what[kind]}.`;
    throw refusal(snapshot, "RESTART_OTHER_KIND", detail);
  }
  const cause = difference(snapshot.fingerprint, fingerprint);
  if (!cause) return;
  const detail = `The state was saved from another system or mesh: ${cause}. Resume with the problem that saved it.`;
  throw refusal(snapshot, "RESTART_OTHER_SYSTEM", detail);
}

/** @internal Copies of live fields, by name. */
export function saveFields(fields: readonly SavedField[]): Record<string, Float64Array> {
  return Object.fromEntries(fields.map(({ name, values }) => [name, values.slice()]));
}

/** @internal One saved field, which must be there, and of `length` values if that is given. */
export function savedField(snapshot: Snapshot, name: string, length?: number): Float64Array {
  const values = Object.hasOwn(snapshot.fields, name) ? snapshot.fields[name] : undefined;
  if (values && (length === undefined || values.length === length)) return values;
  const cause = values ? `has ${values.length} values of "${name}", where ${length} are needed` : `lacks "${name}"`;
  throw refusal(snapshot, "RESTART_INCOMPLETE", `The saved state ${cause}. Resume from another checkpoint.`);
}

/**
 * @internal Writes a snapshot back into live fields: all of them, or none if it throws. Returns false if it lacked
 * some that are not required, which then keep their values.
 */
export function restoreFields(fields: readonly SavedField[], snapshot: Snapshot): boolean {
  const isSaved = (name: string): boolean => Object.hasOwn(snapshot.fields, name);
  const present = fields.filter(({ name, required }) => required || isSaved(name));
  const saved = present.map(({ name, values, whenAbsent }) =>
    whenAbsent === undefined || isSaved(name)
      ? savedField(snapshot, name, values.length)
      : new Float64Array(values.length).fill(whenAbsent),
  );
  for (const [k, { values }] of present.entries()) values.set(saved[k]);
  return present.length === fields.length;
}
