// The Basic Model Interface of PhreeqcRM: its variables, by name in any letter case, and its set-up from YAML.
import { badArgument } from "../../../problem/arguments.js";
import { suggest } from "../../../problem/errors.js";
import type { Calls, Value } from "./instance.js";
import type { ModuleHost } from "./module-host.js";
import { type Command, readCommands, runCommands } from "./yaml.js";

/** PhreeqcRM's, where YAML states none. */
const DEFAULT_CELLS = 10;

type Type = "float64" | "int32" | "str";

/** `access` has g, s and p if the variable has a Get call of its name, a Set call, and a pointer. */
type Variable = readonly [type: Type, units: string, access: string];

/** In PhreeqcRM's order. The units of the concentrations are the module's. */
const VARIABLES: Readonly<Record<string, Variable>> = {
  ComponentCount: ["int32", "count", "gp"],
  Components: ["str", "names", "g"],
  Concentrations: ["float64", "", "gsp"],
  DensityCalculated: ["float64", "kg L-1", "gp"],
  DensityUser: ["float64", "kg L-1", "s"],
  ErrorString: ["str", "error", "g"],
  FilePrefix: ["str", "prefix", "gs"],
  Gfw: ["float64", "g mol-1", "gp"],
  GridCellCount: ["int32", "count", "gp"],
  NthSelectedOutput: ["int32", "id", "s"],
  SaturationCalculated: ["float64", "unitless", "gp"],
  SaturationUser: ["float64", "unitless", "s"],
  SelectedOutput: ["float64", "user specified", "g"],
  SelectedOutputColumnCount: ["int32", "count", "g"],
  SelectedOutputCount: ["int32", "count", "g"],
  SelectedOutputHeadings: ["str", "names", "g"],
  SelectedOutputRowCount: ["int32", "count", "g"],
  SolutionVolume: ["float64", "L", "gp"],
  Time: ["float64", "s", "gsp"],
  TimeStep: ["float64", "s", "gsp"],
  CurrentSelectedOutputUserNumber: ["int32", "id", "g"],
  Porosity: ["float64", "unitless", "gsp"],
  Pressure: ["float64", "atm", "gsp"],
  SelectedOutputOn: ["int32", "int", "gsp"],
  Temperature: ["float64", "C", "gsp"],
  Viscosity: ["float64", "mPa s", "gp"],
};

const BYTES = { float64: 8, int32: 4 };
/** The variables that are one number. The rest of those of type float64 have one for each cell, or rows of them. */
const SCALARS = ["Time", "TimeStep"];

interface Found {
  readonly name: string;
  readonly type: Type;
  readonly units: string;
  readonly access: string;
}

function find(host: ModuleHost, wanted: string): Found {
  const name = Object.keys(VARIABLES).find((one) => one.toLowerCase() === wanted.toLowerCase());
  if (name) {
    const [type, units, access] = VARIABLES[name];
    return { name, type, units: units || host.module.settings.units.solution, access };
  }
  const output = host.outputVariables?.units.get(wanted.toLowerCase());
  if (output) return { ...output, type: "float64", access: "g" };
  throw badArgument(
    `"${wanted}" is not a variable. ${suggest(
      wanted,
      namesWith(host, () => true),
    )}`,
  );
}

function namesWith(host: ModuleHost, has: (access: string) => boolean): string[] {
  const outputs = has("g") ? [...(host.outputVariables?.units ?? [])].sort(([a], [b]) => (a < b ? -1 : 1)) : [];
  return [...Object.keys(VARIABLES).filter((name) => has(VARIABLES[name][2])), ...outputs.map(([, { name }]) => name)];
}

async function readVariable(host: ModuleHost, { name, access }: Found): Promise<Value | undefined> {
  if (!access.includes("g")) throw badArgument(`${name} can only be set.`);
  return Object.hasOwn(VARIABLES, name)
    ? host.dispatch(`Get${name}`, [])
    : host.outputVariables?.values(host.module, name);
}

/** The bytes of an item, and the count of items. Names are padded to the longest. */
async function shapeOf(host: ModuleHost, variable: Found): Promise<[bytes: number, items: number]> {
  const { name, type } = variable;
  if (type === "str") {
    const texts = [
      name === "SelectedOutputHeadings" && !host.selectedNumbers().length ? [] : await readVariable(host, variable),
    ].flat() as string[];
    return [Math.max(0, ...texts.map(({ length }) => length)), texts.length];
  }
  if (type !== "float64" || SCALARS.includes(name)) return [BYTES[type], 1];
  const { length } = host.module.components;
  const rows =
    name === "SelectedOutput"
      ? ((await host.dispatch("GetSelectedOutputColumnCount", [])) as number)
      : name === "Concentrations"
        ? length
        : 1;
  return [BYTES[type], name === "Gfw" ? length : rows * host.size];
}

function countIn(commands: readonly Command[], key: string): number | undefined {
  const [count] = commands.find(({ name }) => name === key)?.args ?? [];
  return count === undefined ? undefined : Number(count);
}

export const BMI_CALLS: Calls<ModuleHost> = {
  InitializeYAML: async (host, args) => runCommands(host, await readCommands(args.text(0))),
  GetGridCellCountYAML: async (_, args) => countIn(await readCommands(args.text(0)), "SetGridCellCount") ?? 0,
  Initialize: async (host, args) => {
    const commands = args.text(0) ? await readCommands(args.text(0)) : [];
    const cells = countIn(commands, "SetGridCellCount") ?? (host.isCreated ? host.size : DEFAULT_CELLS);
    await host.close();
    host.create(cells, countIn(commands, "ThreadCount") ?? host.threads);
    host.useOutputVariables();
    await runCommands(host, commands);
  },
  AddOutputVars: (host, args) => host.useOutputVariables().choose(args.text(0), args.text(1)),
  Update: async (host) => {
    await host.runCells();
    host.time += host.timeStep;
  },
  UpdateUntil: async (host, args) => {
    const end = args.number(0);
    if (!(end >= host.time)) throw badArgument(`The time is already ${host.time} s, and cannot go back to ${end} s.`);
    host.timeStep = end - host.time;
    await host.runCells();
    host.time = end;
  },
  Finalize: (host) => {
    host.closeFiles();
    return host.close();
  },
  GetValue: (host, args) => readVariable(host, find(host, args.text(0))),
  SetValue: (host, args) => {
    const { name, type, access } = find(host, args.text(0));
    if (!access.includes("s")) throw badArgument(`${name} cannot be set.`);
    const value = args.value(1);
    // A scalar may come as an array of one.
    const isScalar = type !== "float64" || SCALARS.includes(name);
    return host.dispatch(`Set${name}`, [
      isScalar && typeof value === "object" && value.length === 1 ? value[0] : value,
    ]);
  },
  GetVarType: (host, args) => find(host, args.text(0)).type,
  GetVarUnits: (host, args) => find(host, args.text(0)).units,
  GetVarItemsize: async (host, args) => (await shapeOf(host, find(host, args.text(0))))[0],
  GetVarNbytes: async (host, args) => (await shapeOf(host, find(host, args.text(0)))).reduce((a, b) => a * b),
  GetInputVarNames: (host) => namesWith(host, (access) => access.includes("s")),
  GetOutputVarNames: (host) => namesWith(host, (access) => access.includes("g")),
  GetPointableVarNames: (host) => namesWith(host, (access) => access.includes("p")),
  GetReadOnlyVarNames: (host) => namesWith(host, (access) => !access.includes("s")),
  GetComponentName: () => "BMI PhreeqcRM",
  GetTimeUnits: () => "seconds",
  GetCurrentTime: ({ time }) => time,
  GetStartTime: ({ time }) => time,
  GetEndTime: ({ time, timeStep }) => time + timeStep,
};
