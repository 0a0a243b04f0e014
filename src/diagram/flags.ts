// The options of `cheproo diagram` as text, which the command line and the playground share.
import { InputError } from "../problem/errors.js";
import type { Flag } from "../problem/flags.js";
import { DIAGRAM_KINDS, type DiagramAxisOptions, type DiagramKind, type DiagramOptions } from "./types.js";

export const DIAGRAM_FLAGS: readonly Flag[] = [
  { name: "x", value: "name=from:to", help: "pH (the default), Eh, pe, temp, a gas or a total, as in pH=2:12" },
  {
    name: "y",
    value: "name=from:to",
    help: "likewise (default: Eh, or the element's total if it has one valence state)",
  },
  {
    name: "with",
    value: "name=value",
    help: "a fixed condition, as in S=1e-3 or temp=60; may be repeated",
    repeats: true,
  },
  { name: "minerals", value: "names", help: "the minerals that may form, with commas between, or none (default: all)" },
  { name: "without", value: "names", help: "minerals, species or valence states to leave out, with commas between" },
  {
    name: "kind",
    value: "kind",
    help: "solubility gives a mineral the field wherever it forms",
    choices: DIAGRAM_KINDS,
  },
];

export interface DiagramFlags {
  x?: string;
  y?: string;
  with?: readonly string[];
  minerals?: string;
  without?: string;
  kind?: DiagramKind;
}

const names = (text: string): string[] => text.split(",").flatMap((name) => name.trim() || []);

function axisOf(flag: string, text: string | undefined): DiagramAxisOptions | undefined {
  if (text === undefined) return undefined;
  const [, quantity, from, to] = /^([^=:]+)(?:=([^=:]+):([^=:]+))?$/.exec(text) ?? [];
  if (quantity) return { quantity: quantity.trim(), from, to };
  throw new InputError("USAGE", `"${text}" is not an axis. Give a name and its two ends, as in --${flag} pH=2:12.`);
}

function conditionsOf(texts: readonly string[]): Record<string, string> {
  const pairs = texts.flatMap(names).map((text) => {
    const [, name, value] = /^([^=]+)=([^=]+)$/.exec(text) ?? [];
    if (name) return [name.trim(), value];
    throw new InputError("USAGE", `"${text}" is not a condition. Give a name and a value, as in --with S=1e-3.`);
  });
  const twice = pairs.find(([name], k) => pairs.findIndex(([other]) => other === name) < k);
  if (twice) throw new InputError("USAGE", `${twice[0]} is given twice. Give it one value.`);
  return Object.fromEntries(pairs);
}

export function optionsOfFlags(element: string, flags: DiagramFlags): DiagramOptions {
  const { minerals, without, kind } = flags;
  return {
    element,
    x: axisOf("x", flags.x),
    y: axisOf("y", flags.y),
    conditions: conditionsOf(flags.with ?? []),
    minerals: minerals === undefined ? undefined : /^\s*none\s*$/i.test(minerals) ? [] : names(minerals),
    without: without === undefined ? undefined : names(without),
    kind,
  };
}
