// IPhreeqc's calls, by the names of its C++ class.
import { createFiles, readText } from "../../../formats/files.js";
import { DatabaseFile } from "../../../formats/phreeqc/database-file.js";
import { badArgument } from "../../../problem/arguments.js";
import { InputError } from "../../../problem/errors.js";
import { loadDatabase } from "../../run/locate.js";
import { Inventory } from "../inventory.js";
import { SIGNED } from "../solutions.js";
import { accessors, type Calls } from "./instance.js";
import type { IPhreeqcHost, Selected, Stream } from "./iphreeqc-host.js";

type Table = Calls<IPhreeqcHost>;

function streamCalls(name: string, of: (host: IPhreeqcHost) => Stream): Table {
  const calls: Calls<Stream> = {
    ...accessors<Stream>(`${name}FileOn`, "fileOn", "flag"),
    ...accessors<Stream>(`${name}StringOn`, "stringOn", "flag"),
    ...accessors<Stream>(`${name}FileName`, "fileName", "text"),
    [`Get${name}String`]: ({ stringOn, text }) => (stringOn ? text : ""),
  };
  return Object.fromEntries(
    Object.entries(calls).map(([key, call]): [string, Table[string]] => [key, (host, args) => call(of(host), args)]),
  );
}

/** With the row of headings. */
const rowCount = ({ headings, rows }: Selected): number => (headings.length ? rows.length + 1 : 0);

function components({ interpreter }: IPhreeqcHost): string[] {
  const inventory = new Inventory(interpreter.context);
  inventory.update();
  return inventory
    .components(false)
    .slice(SIGNED.length)
    .map(({ name }) => name);
}

function checkPlace(code: string, what: string, index: number, count: number): void {
  if (!(Number.isInteger(index) && index >= 0 && index < count))
    throw new InputError(code, `The selected output has ${count} ${what}s, counted from 0, and no ${what} ${index}.`);
}

const OWN: Table = {
  LoadDatabase: (host, args) => host.load(() => loadDatabase(createFiles(), args.text(0))),
  LoadDatabaseString: (host, args) => host.load(async () => new DatabaseFile(args.text(0), "the database")),
  RunString: (host, args) => host.run(async () => args.text(0), "input"),
  RunFile: (host, args) => host.run(() => readText(createFiles(), args.text(0)), args.text(0)),
  RunAccumulated: (host) => {
    host.hasRunAccumulated = true;
    return host.run(async () => host.accumulated, "input");
  },
  AccumulateLine: (host, args) => {
    host.accumulated = `${host.hasRunAccumulated ? "" : host.accumulated}${args.text(0)}\n`;
    host.hasRunAccumulated = false;
  },
  ClearAccumulatedLines: (host) => {
    host.accumulated = "";
  },
  GetAccumulatedLines: ({ accumulated }) => accumulated,
  OutputAccumulatedLines: ({ io, accumulated }) => io.print(accumulated, "out"),
  ...accessors("ErrorOn", "errorOn", "flag"),
  AddError: ({ streams }, args) => {
    streams.Error.text += args.text(0);
    return streams.Error.text.trimEnd().split("\n").length;
  },
  AddWarning: (host, args) => {
    host.warnings += args.text(0);
    return host.warnings.trimEnd().split("\n").length;
  },
  GetWarningString: ({ warnings }) => warnings,
  OutputErrorString: ({ io, streams }) => io.print(streams.Error.text, "out"),
  OutputWarningString: ({ io, warnings }) => io.print(warnings, "out"),
  GetVersionString: () => "cheproo",
  GetComponents: components,
  GetComponentCount: (host) => components(host).length,
  GetSelectedOutputCount: ({ numbers }) => numbers.length,
  GetNthSelectedOutputUserNumber: ({ numbers }, args) => numbers[args.index(0, numbers.length)],
  GetCurrentSelectedOutputUserNumber: ({ userNumber }) => userNumber,
  SetCurrentSelectedOutputUserNumber: (host, args) => {
    if (args.number(0) < 0) throw badArgument("The number of a selected output must not be negative.");
    host.userNumber = args.number(0);
  },
  GetSelectedOutputRowCount: (host) => rowCount(host.selected()),
  GetSelectedOutputColumnCount: (host) => host.selected().headings.length,
  GetSelectedOutputHeadings: (host) => host.selected().headings,
  GetSelectedOutputNumbers: (host) =>
    Float64Array.from(host.selected().rows.flat(), (value) => (typeof value === "number" ? value : Number.NaN)),
  GetSelectedOutputValue: (host, args) => {
    const [table, row, column] = [host.selected(), args.number(0), args.number(1)];
    checkPlace("BAD_ROW", "row", row, rowCount(table));
    checkPlace("BAD_COLUMN", "column", column, table.headings.length);
    return (row ? table.rows[row - 1] : table.headings)[column] ?? undefined;
  },
};

export const IPHREEQC_CALLS: Table = Object.assign(
  {},
  OWN,
  streamCalls("SelectedOutput", (host) => host.selected()),
  ...(["Output", "Error", "Log", "Dump"] as const).map((name) => streamCalls(name, ({ streams }) => streams[name])),
);
