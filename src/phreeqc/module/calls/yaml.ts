// PhreeqcRM's set-up from YAML: a list of calls, each a mapping of `key`, its name, and then its arguments in order.
import { isMap, isSeq, LineCounter, parseDocument } from "yaml";
import { createFiles } from "../../../formats/files.js";
import { InputError, type Location } from "../../../problem/errors.js";
import type { Value } from "./instance.js";

export interface Command {
  readonly name: string;
  readonly args: readonly Value[];
  readonly at: Location;
}

/** These are read when the module is made. */
const COUNTS = ["SetGridCellCount", "ThreadCount"];

/** The calls whose arguments from this place on are text, whatever they look like. */
function firstText(name: string): number {
  if (/^Run(File|String)$/.test(name)) return 3;
  return /^(AddOutputVars|LoadDatabase|SetFilePrefix|SetDumpFileName|\w+Message)$/.test(name)
    ? 0
    : Number.POSITIVE_INFINITY;
}

function numberOf(text: unknown, at: Location): number {
  const truth = ["false", "true"].indexOf(String(text).toLowerCase());
  const number = truth >= 0 ? truth : typeof text === "string" && text.trim() ? Number(text) : Number.NaN;
  if (Number.isNaN(number)) throw new InputError("YAML_SYNTAX", `"${text}" is not a number, true or false.`, at);
  return number;
}

export async function readCommands(file: string): Promise<Command[]> {
  const lineCounter = new LineCounter();
  const text = new TextDecoder().decode(await createFiles().read(file));
  const { contents, errors } = parseDocument(text, { lineCounter, schema: "failsafe", prettyErrors: false });
  const place = (offset = 0): Location => ({ file, line: lineCounter.linePos(offset).line });
  if (errors.length) throw new InputError("YAML_SYNTAX", `${errors[0].message}.`, place(errors[0].pos[0]));
  const shape = "It must be a list of calls, each with `key`, its name, and then its arguments.";
  if (contents && !isSeq(contents)) throw new InputError("YAML_SYNTAX", shape, place());
  return (contents?.items ?? []).map((item) => {
    const at = place(item.range[0]);
    const [name, ...values] = isMap(item) ? item.items.map(({ value }) => value?.toJSON() ?? "") : [];
    if (typeof name !== "string") throw new InputError("YAML_SYNTAX", shape, at);
    const args = values.map((value: unknown, k): Value => {
      if (Array.isArray(value)) return Float64Array.from(value, (entry) => numberOf(entry, at));
      return k >= firstText(name) ? String(value) : numberOf(value, at);
    });
    return { name: name.replace(/_mix$/, ""), args, at };
  });
}

export async function runCommands(
  host: { dispatch(name: string, args: readonly Value[]): Promise<unknown> },
  commands: readonly Command[],
): Promise<void> {
  for (const { name, args, at } of commands) {
    try {
      if (/^Initialize(YAML)?$/.test(name)) throw new InputError("UNSUPPORTED", "One YAML file cannot read another.");
      if (!COUNTS.includes(name)) await host.dispatch(name, args);
    } catch (error) {
      throw error instanceof InputError && !error.at
        ? new InputError(error.code, `${name}: ${error.detail}`, at)
        : error;
    }
  }
}
