// Snapshots as XML text. docs/restart.md defines the format; every version ever written must stay readable.
import { XMLParser } from "fast-xml-parser";
import { fromBase64, toBase64 } from "../platform/base64.js";
import { InputError } from "../problem/errors.js";
import type { Snapshot } from "../state/snapshot.js";
import { crc32 } from "./crc32.js";

const VERSION = 1;
const ROOT = "cheproorestart";
const KINDS: readonly Snapshot["kind"][] = ["nodes", "column"];
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
/** Their base64 still fits the longest string that V8 can make, 2²⁹ characters. */
const MAX_VALUES = 48_000_000;

const bytesOf = (values: Float64Array): Uint8Array =>
  new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
const escapeName = (name: string): string => name.replace(/[&<>"\p{Cc}]/gu, (char) => `&#${char.charCodeAt(0)};`);
const unescapeName = (text: string): string => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));

/** Covers the content and not its spelling, so that a change of line ends or of encoding does no harm. */
function checksum({ kind, fingerprint, fields }: Snapshot): string {
  const encoder = new TextEncoder();
  const line = (text: string): Uint8Array => encoder.encode(`${text}\n`);
  return crc32([
    line(kind),
    ...Object.entries(fingerprint).flatMap(([name, value]) => [line(name), bytesOf(Float64Array.of(value + 0))]),
    ...Object.entries(fields).flatMap(([name, values]) => [line(name), bytesOf(values)]),
  ]);
}

/** A host may add fields of its own, and one that is no Float64Array would be stored wrongly. */
function checkShape(snapshot: Snapshot): void {
  if (!KINDS.includes(snapshot?.kind) || !snapshot.fingerprint || !snapshot.fields) {
    throw new InputError("BAD_ARGUMENT", "formatRestart takes a snapshot, as Nodes.save gives.");
  }
  const [name] = Object.entries(snapshot.fields).find(([, values]) => !(values instanceof Float64Array)) ?? [];
  if (name !== undefined) throw new InputError("BAD_ARGUMENT", `The field "${name}" must be a Float64Array.`);
}

/** The text of a restart file. `parseRestart` gives back every bit. */
export function formatRestart(snapshot: Snapshot): string {
  checkShape(snapshot);
  const fields = Object.entries(snapshot.fields);
  const size = fields.reduce((sum, [, values]) => sum + values.length, 0);
  if (size > MAX_VALUES) {
    const detail = `The state has ${size} values, and a restart file holds ${MAX_VALUES}. Store its fields in binary.`;
    throw new InputError("TOO_LARGE", detail);
  }
  return [
    DECLARATION,
    `<${ROOT} version="${VERSION}" kind="${snapshot.kind}" crc32="${checksum(snapshot)}">`,
    ...Object.entries(snapshot.fingerprint).map(
      ([name, value]) => `  <fingerprint name="${escapeName(name)}" value="${value}"/>`,
    ),
    ...fields.map(([name, values]) => `  <field name="${escapeName(name)}">${toBase64(bytesOf(values))}</field>`),
    `</${ROOT}>\n`,
  ].join("\n");
}

type Refuse = (code: string, detail: string) => never;
type RestartElement = Partial<Record<"name" | "value" | "#text", string>>;

/** Tells apart, before any parsing, a file of another sort, a newer one and one cut short. */
function checkEnds(text: string, refuse: Refuse): void {
  const head = text.slice(0, 1000).trimStart();
  const body = head.replace(/^<\?xml[^>]*>\s*/, "");
  if (!body.startsWith(`<${ROOT}`) && !`<${ROOT}`.startsWith(body) && !DECLARATION.startsWith(head)) {
    refuse(
      "NOT_A_RESTART",
      `This is not a restart file, which starts with <${ROOT}>. Name one that a checkpoint wrote.`,
    );
  }
  const version = Number(/^[^>]*\sversion="(\d+)"/.exec(body)?.[1]);
  if (version > VERSION) {
    refuse(
      "RESTART_TOO_NEW",
      `The file has format ${version}, and this release reads up to ${VERSION}. Update cheproo.`,
    );
  }
  if (!text.trimEnd().endsWith(`</${ROOT}>`)) {
    const detail = `The file is truncated: it ends after ${text.length} characters, before </${ROOT}>.`;
    refuse("RESTART_TRUNCATED", `${detail} Copy it again, or resume from an earlier checkpoint.`);
  }
}

const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: "",
  parseTagValue: false,
  processEntities: false,
  trimValues: false,
  stopNodes: [`${ROOT}.field`],
  isArray: (name) => name === "field" || name === "fingerprint",
});

function decodeValues(text: string): Float64Array {
  const bytes = fromBase64(text);
  if (!bytes || bytes.length % 8) throw new Error("a field is not the base64 of whole numbers of eight bytes");
  return new Float64Array(bytes.buffer);
}

/** Throws a plain error that names the damage. */
function decode(text: string): Snapshot {
  const root = parser.parse(text)[ROOT];
  if (root.version !== "1" || !KINDS.includes(root.kind)) throw new Error("its header is not valid");
  const byName = <T>(entries: RestartElement[] | undefined, value: (entry: RestartElement) => T): Record<string, T> =>
    Object.fromEntries((entries ?? []).map((entry) => [unescapeName(entry.name ?? ""), value(entry)]));
  const snapshot: Snapshot = {
    kind: root.kind,
    fingerprint: byName(root.fingerprint, (entry) => Number(entry.value)),
    fields: byName(root.field, (entry) => decodeValues(entry["#text"] ?? "")),
  };
  if (checksum(snapshot) !== root.crc32) throw new Error("its content does not match its checksum");
  return snapshot;
}

/** The snapshot in a restart file's text. `file` names it in errors. */
export function parseRestart(text: string, file?: string): Snapshot {
  const refuse: Refuse = (code, detail) => {
    throw new InputError(code, detail, file === undefined ? undefined : { file });
  };
  if (typeof text !== "string") refuse("NOT_A_RESTART", "A restart is read from its text. Decode the file as UTF-8.");
  checkEnds(text, refuse);
  try {
    return { ...decode(text), ...(file === undefined ? {} : { file }) };
  } catch (error) {
    const cause = (error instanceof Error ? error.message : String(error)).slice(0, 200);
    return refuse(
      "RESTART_DAMAGED",
      `The file is damaged: ${cause}. Copy it again, or resume from an earlier checkpoint.`,
    );
  }
}
