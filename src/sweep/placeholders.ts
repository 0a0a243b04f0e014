// PHREEQC input with named placeholders, which a sweep or a fit fills in.
import { Faults, InputError, type Location } from "../problem/errors.js";
import { parseQuantity } from "../problem/units.js";
import type { Parameter } from "./parameter.js";

export interface Template {
  readonly text: string;
  readonly file: string;
  /** The value of each placeholder, by its name. */
  readonly placeholders: Readonly<Record<string, number>>;
  /** The database that the command names, and the place to look for one otherwise. */
  readonly database?: string;
  readonly databases?: string;
  /** The text of the database and of each included file, so that a change in one is seen. */
  readonly sources?: readonly string[];
}

/** A comment, which is passed over, or a placeholder. */
const PLACEHOLDER = /#.*|\$\{([^}\n]*)(\}?)/g;
const CONTENT = /^\s*([a-z_]\w*)\s*(?:=(.*))?$/i;
/** These head the labels and the remarks in a table of cases. */
const RESERVED = /^(case|id|name|label|run|(note|comment|remark|description)s?)$/i;

/** Each name must be given its value once, as in `${k=1e-6}`. Elsewhere it is `${k}`. */
export function readPlaceholders(text: string, file: string): Template["placeholders"] {
  const faults = new Faults();
  const values = new Map<string, number>();
  const uses = new Map<string, Location>();
  const refuse = (detail: string, at: Location): void => faults.add("BAD_PLACEHOLDER", detail, at);
  for (const [line, words] of text.split(/\r\n?|\n/).entries()) {
    for (const { 0: whole, 1: content, 2: closed, index = 0 } of words.matchAll(PLACEHOLDER)) {
      if (content === undefined) continue;
      const at = { file, line: line + 1, column: index + 1 };
      const [, name, value] = (closed && CONTENT.exec(content)) || [];
      if (!name) refuse(`${whole.slice(0, 40)} is not a placeholder. Write a name and a number, as in \${k=1e-6}.`, at);
      else if (RESERVED.test(name)) refuse(`"${name}" heads a column of labels or remarks. Choose another name.`, at);
      else if (value === undefined) uses.set(name, uses.get(name) ?? at);
      else if (values.has(name)) refuse(`"${name}" already has a value. Write \${${name}} here.`, at);
      else values.set(name, faults.attempt(() => parseQuantity(value, "number", at)) ?? 0);
    }
  }
  for (const [name, at] of uses)
    if (!values.has(name)) refuse(`"${name}" has no value. Give it one, as in \${${name}=1}.`, at);
  faults.throwIfAny();
  if (values.size) return Object.fromEntries(values);
  const remedy = `Write each number that may vary with a name, as in \${k=1e-6}.`;
  throw new InputError("NO_PARAMETERS", `This PHREEQC input has no placeholder. ${remedy}`, { file });
}

/** Plain PHREEQC input, with each line where it was. */
export function filled({ text, placeholders }: Template): string {
  return text.replace(PLACEHOLDER, (whole, content?: string) =>
    content === undefined ? whole : String(placeholders[content.split("=")[0].trim()]),
  );
}

export function placeholdersOf({ placeholders }: Template): Parameter<Template>[] {
  return Object.entries(placeholders).map(([name, value]) => ({
    names: [name],
    value,
    unit: "",
    apply: (template, text, at) => ({
      ...template,
      placeholders: { ...template.placeholders, [name]: parseQuantity(text, "number", at) },
    }),
  }));
}
