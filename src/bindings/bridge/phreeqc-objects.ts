// The reaction module and IPhreeqc, as the bridge serves them. Their behaviour is in phreeqc/module.
import { appendFileSync, writeFileSync } from "node:fs";
import {
  createIPhreeqc,
  createModule,
  type HostIo,
  type Instance,
  type Value as ModuleValue,
  Status,
} from "../../phreeqc/module/calls/index.js";
import { badArgument } from "../../problem/arguments.js";
import type { Value } from "./protocol.js";
import { type Answer, NO_TRAITS, type Served } from "./served.js";
import { writeToScreen } from "./streams.js";

/** This process's standard output carries the answers, so all text goes to standard error. */
const IO: HostIo = {
  write: (file, text, append) => (append ? appendFileSync : writeFileSync)(file, text),
  print: writeToScreen,
};

/** The calls that print a text on the host's standard output, which the binding does for them. */
const PRINTED: Readonly<Record<string, string>> = {
  OutputAccumulatedLines: "GetAccumulatedLines",
  OutputErrorString: "GetErrorString",
  OutputWarningString: "GetWarningString",
};

function forward(instance: Instance, name: string, args: readonly Value[] = []): Promise<Answer> {
  const plain = args.map((arg) => (typeof arg === "boolean" ? Number(arg) : (arg ?? new Int32Array())));
  return instance.call(name, plain as ModuleValue[]);
}

const numberFrom = async (instance: Instance, name: string): Promise<number> =>
  Number((await instance.call(name, [])).value ?? 0);

/** The current selected output by column: numbers as an array, and a column that holds text as a list. */
async function selectedTable(instance: Instance): Promise<Value> {
  const headings = ((await forward(instance, "GetSelectedOutputHeadings")).value ?? []) as readonly string[];
  const rows = (await numberFrom(instance, "GetSelectedOutputRowCount")) - 1;
  const columns: Value[] = [];
  for (const column of headings.keys()) {
    const cells: Value[] = [];
    for (let row = 1; row <= rows; row++)
      cells.push((await forward(instance, "GetSelectedOutputValue", [row, column])).value);
    const hasText = cells.some((cell) => typeof cell === "string");
    columns.push(hasText ? cells : Float64Array.from(cells, (cell) => Number(cell ?? Number.NaN)));
  }
  return [headings, columns];
}

/** `serial` goes into the names of its files, so that two instances of one host do not write to the same. */
export function serveIPhreeqc(serial: number): Served {
  return serveInstance(createIPhreeqc(IO, serial));
}

function serveInstance(instance: Instance): Served {
  /** The text that was last read by line, since a host reads one line at a time. */
  let split = { text: "", lines: [] as string[] };

  async function listFor(name: string): Promise<readonly string[]> {
    const { value = "" } = await forward(instance, name);
    if (typeof value !== "string") return value as readonly string[];
    if (value !== split.text) split = { text: value, lines: value ? value.replace(/\n$/, "").split("\n") : [] };
    return split.lines;
  }

  async function call(name: string, args: readonly Value[]): Promise<Answer> {
    if (name === "GetSelectedOutputTable") return { status: 0, value: await selectedTable(instance) };
    const [, whole, isCount] = /^(\w+String)Line(Count)?$/.exec(name) ?? [];
    if (!whole && name !== "GetComponent") return forward(instance, PRINTED[name] ?? name, args);
    const list = await listFor(whole ?? "GetComponents");
    return { status: 0, value: isCount ? list.length : (list[args[0] as number] ?? "") };
  }

  return { interface: "iphreeqc", call, traits: async () => NO_TRAITS, close: () => instance.close() };
}

export function serveModule(cells: number, threads: number): Served {
  // With no cells, a module waits for BMI's Initialize to give it some.
  if (cells < 0) throw badArgument(`The number of cells must not be negative, and is ${cells}.`);
  const module = createModule(cells, threads, IO);
  const served = new Map<Instance, Served>();

  function inner(index: number): Answer {
    const instance = module.iphreeqc(index);
    if (!instance) throw badArgument(`The module has no instance of IPhreeqc with the number ${index}.`);
    // It belongs to the module, and closes with it.
    if (!served.has(instance)) served.set(instance, { ...serveInstance(instance), close: async () => {} });
    return { status: 0, made: served.get(instance) };
  }

  /** A binding ends its host at a failure in error handler mode 2. */
  async function abort([result, message]: readonly Value[]): Promise<Answer> {
    await forward(module, "DecodeError", [result]);
    await forward(module, "ErrorMessage", [message]);
    await forward(module, "SetErrorHandlerMode", [2]);
    return { status: Status.failed, error: message as string };
  }

  return {
    interface: "module",
    async call(name, args) {
      if (name === "Abort") return abort(args);
      if (name === "GetIPhreeqcId") return inner(args[0] as number);
      const answer = await forward(module, name, args);
      if (name !== "Concentrations2Utility" || answer.status < 0) return answer;
      return inner((await numberFrom(module, "GetThreadCount")) + 1);
    },
    traits: async () => ({
      errorHandlerMode: await numberFrom(module, "GetErrorHandlerMode"),
      cells: await numberFrom(module, "GetGridCellCount"),
      components: await numberFrom(module, "GetComponentCount"),
    }),
    close: () => module.close(),
  };
}
