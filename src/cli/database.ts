// cheproo database
import { existsSync } from "node:fs";
import { createFiles } from "../formats/files.js";
import { isBuiltIn, openDatabase } from "../formats/phreeqc/open.js";
import { REFERENCE_KELVIN } from "../formats/phreeqc/options.js";
import { suggest } from "../problem/errors.js";
import { evaluateSeries } from "../system/series.js";
import { type Database, isGas } from "../thermo/database.js";
import type { DatabaseEntry } from "../thermo/entry.js";
import { checkUsable, faultOf } from "../thermo/faults.js";
import { printable } from "./exit.js";
import { aligned, wrapped } from "./text-layout.js";

const REASONS_SHOWN = 5;

/** A built-in by its name, or else a file. A bare word that is neither is taken for a misspelt name. */
export function loadDatabase(nameOrFile: string): Promise<Database> {
  const isName = isBuiltIn(nameOrFile) || (/^\w+$/.test(nameOrFile) && !existsSync(nameOrFile));
  return openDatabase(isName ? { name: nameOrFile } : { file: nameOrFile }, createFiles());
}

function sections(database: Database): [title: string, entries: DatabaseEntry[]][] {
  const phases = [...database.phases.values()];
  return [
    ["Dissolved species", [...database.solutes.values()]],
    ["Minerals", phases.filter((phase) => !isGas(phase))],
    ["Gases", phases.filter(isGas)],
    ["Exchange species", [...database.exchange.values()]],
    ["Surface species", [...database.surface.values()]],
  ];
}

/** The entries that a run would refuse, and why, for the first few. */
function unusable(database: Database): string[] {
  const entries = sections(database).flatMap(([, entries]) => entries);
  const refused = entries.flatMap((entry) => {
    const fault = faultOf(database, entry);
    return fault ? [{ name: entry.name, fault }] : [];
  });
  if (!refused.length) return [];
  const reasons = [...new Set(refused.map(({ fault }) => fault.message))];
  return [
    "",
    `Not usable: a system that holds one of these is refused (${refused.length})`,
    ...wrapped(refused.map(({ name }) => name)),
    "",
    ...reasons.slice(0, REASONS_SHOWN),
    ...(reasons.length > REASONS_SHOWN ? ["Add a name to see why it is refused."] : []),
  ];
}

function overview(database: Database): string[] {
  const { name, pitzer, sit, llnl, range, masters, exchangeSites, surfaceSites } = database;
  const states = new Map<string, string[]>();
  for (const { element, species } of masters.values()) states.set(element, [...(states.get(element) ?? []), species]);
  const lists: [string, string[]][] = [
    ["Elements, with the species to name in a water", [...states].map(([one, all]) => `${one}: ${all.join(" ")}`)],
    ["Exchangers", exchangeSites.map(({ element }) => element)],
    ["Surface sites", surfaceSites.map(({ element }) => element)],
    ...sections(database).map(([title, entries]): [string, string[]] => [title, entries.map((entry) => entry.name)]),
  ];
  const limits = [
    range.temperature && `${range.temperature.join(" to ")} °C`,
    range.ionicStrength && `ionic strength to ${range.ionicStrength} mol/kgw`,
  ];
  return [
    `${name}: ${[pitzer ? "Pitzer" : sit ? "SIT" : llnl ? "B-dot" : "Debye-Hückel and Davies", ...limits].filter(Boolean).join(", ")}`,
    ...lists.flatMap(([title, items]) => (items.length ? ["", `${title} (${items.length})`, ...wrapped(items)] : [])),
    ...unusable(database),
    "",
    "Add a name or a part of one to see reactions and their constants.",
  ];
}

/** Name, equation as written, its log K at 25 °C and its line. */
function describe(database: Database, entry: DatabaseEntry): string[] {
  const written = { terms: new Map(), steps: new Map([[entry, 1 / entry.reaction.scale]]) };
  const fault = faultOf(database, entry);
  const constant = fault
    ? "not usable"
    : `log K ${evaluateSeries(database.logK(written), REFERENCE_KELVIN).toFixed(3)}`;
  const line = `line ${entry.equation.line}${entry.equation.file === database.file ? "" : ` of ${entry.equation.file}`}`;
  return [entry.name, entry.equation.text.replace(/\s+/g, " "), constant, fault ? `${line}: ${fault.detail}` : line];
}

/** With `*`, the pattern is the whole name; without, a part of the name or of the equation. Case is ignored. */
function matcher(pattern: string): (entry: DatabaseEntry) => boolean {
  const parts = pattern.toLowerCase().split("*");
  if (parts.length === 1) return (entry) => `${entry.name} ${entry.equation.text}`.toLowerCase().includes(parts[0]);
  const escaped = parts.map((part) => part.replace(/\W/g, "\\$&"));
  const whole = new RegExp(`^${escaped.join(".*").replace(/(\.\*)+/g, ".*")}$`, "i");
  return (entry) => whole.test(entry.name);
}

function matches(database: Database, pattern: string): string[] {
  const all = sections(database);
  const lines = all.flatMap(([title, entries]) => {
    const found = entries.filter(matcher(pattern));
    return found.length ? ["", title, ...aligned(found.map((entry) => describe(database, entry)))] : [];
  });
  if (lines.length) return [`In ${database.name}, with log K at 25 °C:`, ...lines];
  const names = all.flatMap(([, entries]) => entries.map(({ name }) => name));
  return [`Nothing in ${database.name} matches "${pattern}". ${suggest(pattern, names)}`];
}

export async function listDatabase(nameOrFile: string, pattern?: string): Promise<void> {
  const database = await loadDatabase(nameOrFile);
  checkUsable(database);
  console.log(printable((pattern ? matches(database, pattern) : overview(database)).join("\n")));
}
