// PhreeqcRM's calls, by the names of its C++ class.
import { readText } from "../../../formats/files.js";
import { badArgument } from "../../../problem/arguments.js";
import { surfaceOf } from "../../chemistry/elements.js";
import { PARTS } from "../../input/kinds.js";
import { boundaryChoice } from "../choices.js";
import { gasRows, gasVolumes, setGasMoles, setGasVolumes } from "../gas-phases.js";
import type { Inventory } from "../inventory.js";
import { PhreeqcCells } from "../phreeqc-cells.js";
import type { ReactionModule } from "../reaction-module.js";
import { type SpeciesQuantity, speciesRows } from "../samples.js";
import { REACTANT_UNITS, REACTANTS, SOLUTION_UNITS } from "../settings.js";
import { contentOf } from "../species.js";
import { concentrationsToUtility } from "../utility.js";
import { type Arguments, accessors, type Call, type Calls } from "./instance.js";
import type { ModuleHost } from "./module-host.js";

type Table = Calls<ModuleHost>;

const merged = (tables: readonly Table[]): Table => Object.assign({}, ...tables);
const flags = (args: Arguments): boolean[] => [0, 1, 2].map((k) => args.flag(k));

function mixture(args: Arguments, length: number): Parameters<ReactionModule["initialPhreeqc2Module"]> {
  return [args.list(0, length), args.optionalList(1, length), args.optionalList(2, length)];
}

function row(values: Float64Array, index: number, size: number): Float64Array {
  return values.subarray(index * size, (index + 1) * size);
}

/** PhreeqcRM's names for the kinds of initial condition: in Initial…2Module, and in SetUnits…. */
const PLURALS = ["Solutions", "EquilibriumPhases", "Exchanges", "Surfaces", "GasPhases", "SolidSolutions", "Kinetics"];
const UNIT_NAMES = ["Solution", "PPassemblage", "Exchange", "Surface", "GasPhase", "SSassemblage", "Kinetics"];

const UNITS: Table = merged(
  (["solution", ...REACTANTS] as const).map((kind, k): Table => {
    const choices: readonly (string | undefined)[] = k ? REACTANT_UNITS : [undefined, ...SOLUTION_UNITS];
    return {
      [`SetUnits${UNIT_NAMES[k]}`]: ({ module }, args) => {
        const unit = choices[args.number(0)];
        if (!unit)
          throw badArgument(
            `The units must be ${choices.flatMap((name, number) => (name ? `${number} (${name})` : [])).join(", ")}.`,
          );
        module.configure({ units: { [kind]: unit } });
      },
      [`GetUnits${UNIT_NAMES[k]}`]: ({ module }) => choices.indexOf(module.settings.units[kind]),
    };
  }),
);

const SET_UP: Table = {
  LoadDatabase: async (host, args) => {
    await host.module.loadDatabase(args.text(0));
    host.databaseFileName = args.text(0);
  },
  GetDatabaseFileName: (host) => host.databaseFileName,
  RunString: (host, args) => host.runInput(flags(args), args.text(3), "input", false),
  RunFile: async (host, args) =>
    host.runInput(flags(args), await readText(host.module.files, args.text(3)), args.text(3), true),
  FindComponents: async ({ module, outputVariables }) => {
    const { length } = module.findComponents();
    await outputVariables?.define(module);
    return length;
  },
  SetComponentH2O: ({ module }, args) => module.configure({ componentH2O: args.flag(0) }),
  UseSolutionDensityVolume: ({ module }, args) => module.configure({ useSolutionDensityVolume: args.flag(0) }),
  SetPartitionUZSolids: ({ module }, args) => module.configure({ partitionUZSolids: args.flag(0) }),
  GetPartitionUZSolids: ({ module }) => module.settings.partitionUZSolids,
  CreateMapping: ({ module, size }, args) => module.createMapping(args.list(0, size)),
  GetForwardMapping: ({ module: { grid } }) =>
    grid.mapping.map((number, cell) => (grid.sources[number] === cell ? number : -1)),
  GetWholeMapping: ({ module }) => module.grid.mapping,
  GetBackwardMapping: ({ module: { grid } }, args) => {
    const wanted = args.index(0, grid.count);
    return Int32Array.from([...grid.mapping.keys()].filter((cell) => grid.mapping[cell] === wanted));
  },
  GetGridCellCount: (host) => (host.isCreated ? host.size : 0),
  GetChemistryCellCount: ({ module }) => module.grid.count,
  GetComponentCount: (host) => (host.isCreated ? host.module.components.length : 0),
  GetComponents: (host) => (host.isCreated ? host.module.components.map(({ name }) => name) : []),
  GetGfw: ({ module }) => Float64Array.from(module.components, ({ weight }) => weight),
};

const INITIAL_CONDITIONS: Table = merged([
  {
    InitialPhreeqc2Module: ({ module, size }, args) =>
      module.initialPhreeqc2Module(...mixture(args, PARTS.length * size)),
    InitialPhreeqcCell2Module: ({ module }, args) => module.initialPhreeqcCell2Module(args.number(0), args.list(1)),
    InitialPhreeqc2Concentrations: ({ module }, args) =>
      module.initialPhreeqc2Concentrations(...mixture(args, args.list(0).length)),
    InitialPhreeqc2SpeciesConcentrations: async ({ module }, args) => {
      const [first, second, fraction] = mixture(args, args.list(0).length);
      const { phreeqc } = module;
      const { blends } = await phreeqc.boundaryBlends(
        boundaryChoice({ first, second, fraction }, phreeqc.lastSolution()),
      );
      return speciesRows(module.getSpeciesNames(), blends.length, (k) => blends[k], "concentration");
    },
  },
  ...PLURALS.map(
    (plural, k): Table => ({
      [`Initial${plural}2Module`]: ({ module, size }, args) => {
        const first = new Int32Array(PARTS.length * size).fill(-1);
        first.set(args.list(0, size), k * size);
        return module.initialPhreeqc2Module(first);
      },
    }),
  ),
]);

const SETTERS = {
  Porosity: "porosity",
  Saturation: "saturation",
  SaturationUser: "saturation",
  RepresentativeVolume: "representativeVolume",
  Density: "density",
  DensityUser: "density",
  Temperature: "temperature",
  Pressure: "pressure",
} as const;

const GETTERS = {
  Porosity: "porosity",
  Saturation: "saturation",
  SaturationCalculated: "saturation",
  Density: "density",
  DensityCalculated: "density",
  SolutionVolume: "volume",
  Viscosity: "viscosity",
  Temperature: "temperature",
  Pressure: "pressure",
} as const;

const STEPS: Table = merged([
  ...Object.entries(SETTERS).map(
    ([name, key]): Table => ({ [`Set${name}`]: ({ module, size }, args) => module.set({ [key]: args.list(0, size) }) }),
  ),
  ...Object.entries(GETTERS).map(([name, key]): Table => ({ [`Get${name}`]: ({ module }) => module.get(key) })),
  accessors("Time", "time", "number"),
  accessors("TimeStep", "timeStep", "number"),
  accessors("TimeConversion", "timeConversion", "number"),
  {
    SetConcentrations: ({ module, size }, args) =>
      module.setConcentrations(args.list(0, module.foundComponents().length * size)),
    GetConcentrations: (host) => host.concentrations(),
    SetIthConcentration: ({ module, size, pendingComponents }, args) =>
      pendingComponents.set(args.index(0, module.components.length), args.list(1, size)),
    GetIthConcentration: (host, args) =>
      row(host.concentrations(), args.index(0, host.module.components.length), host.size),
    RunCells: (host) => host.runCells(),
    StateSave: ({ module }, args) => module.stateSave(args.number(0)),
    StateApply: ({ module }, args) => module.stateApply(args.number(0)),
    StateDelete: ({ module }, args) => module.stateDelete(args.number(0)),
    SetDumpFileName: (host, args) => {
      host.dumpFileName = args.text(0);
    },
    DumpModule: ({ module, io, dumpFileName }, args) => {
      if (args.flag(0)) io.write(dumpFileName, module.dumpModule(), args.flag(1));
    },
    Concentrations2Utility: ({ module }, args) => {
      const { length } = args.list(1);
      concentrationsToUtility(
        module,
        args.list(0, length * module.foundComponents().length),
        args.list(1),
        args.list(2, length),
      );
    },
  },
]);

const headings = (host: ModuleHost): string[] => host.module.selectedColumns(host.currentUserNumber).headings;

function nthUserNumber(host: ModuleHost, args: Arguments): number {
  const numbers = host.selectedNumbers();
  return numbers[args.index(0, numbers.length)];
}

const SELECTED_OUTPUT: Table = {
  ...accessors("SelectedOutputOn", "selectedOutputOn", "flag"),
  GetSelectedOutput: (host) => host.module.getSelectedOutput(host.currentUserNumber).values,
  GetSelectedOutputHeadings: headings,
  GetSelectedOutputColumnCount: (host) => (host.selectedNumbers().length ? headings(host).length : 0),
  GetSelectedOutputRowCount: ({ size }) => size,
  GetSelectedOutputCount: (host) => host.selectedNumbers().length,
  GetNthSelectedOutputUserNumber: nthUserNumber,
  GetCurrentSelectedOutputUserNumber: (host) => host.currentUserNumber,
  SetNthSelectedOutput: (host, args) => {
    host.userNumber = nthUserNumber(host, args);
  },
  SetCurrentSelectedOutputUserNumber: (host, args) => {
    if (args.number(0) < 0) throw badArgument("The number of a selected output must not be negative.");
    host.userNumber = args.number(0);
  },
};

function speciesValues(host: ModuleHost, quantity: SpeciesQuantity): Float64Array {
  const { module } = host;
  const { grid, phreeqc } = module;
  return host.remember(quantity, () =>
    grid.spread(speciesRows(module.getSpeciesNames(), grid.count, (cell) => phreeqc.state.blend(cell), quantity)),
  );
}

const SPECIES: Table = {
  ...accessors("SpeciesSaveOn", "speciesSaveOn", "flag"),
  GetSpeciesConcentrations: (host) => speciesValues(host, "concentration"),
  GetSpeciesLog10Gammas: (host) => speciesValues(host, "logGamma"),
  GetSpeciesLog10Molalities: (host) => speciesValues(host, "logMolality"),
  GetIthSpeciesConcentration: (host, args) =>
    row(speciesValues(host, "concentration"), args.index(0, host.module.getSpeciesNames().length), host.size),
  SetIthSpeciesConcentration: ({ module, size, pendingSpecies }, args) =>
    pendingSpecies.set(args.index(0, module.getSpeciesNames().length), args.list(1, size)),
  SpeciesConcentrations2Module: ({ module, size }, args) =>
    module.speciesConcentrations2Module(args.list(0, module.getSpeciesNames().length * size)),
  GetSpeciesZ: ({ module }) => Float64Array.from(module.phreeqc.inventory.solutes, ({ charge }) => charge),
  GetSpeciesD25: ({ module }) =>
    Float64Array.from(module.phreeqc.inventory.solutes, ({ species }) => species.diffusivity?.coefficient ?? 0),
  GetSpeciesStoichiometry: ({ module }) =>
    Float64Array.from(
      module.phreeqc.inventory.solutes.flatMap((one) => module.components.map(({ name }) => contentOf(one, name))),
    ),
};

const GASES: Table = {
  GetGasCompMoles: ({ module }) => module.grid.spread(gasRows(module.phreeqc, "moles")),
  GetGasCompPressures: ({ module }) => module.grid.spread(gasRows(module.phreeqc, "partialPressure")),
  GetGasCompPhi: ({ module }) => module.grid.spread(gasRows(module.phreeqc, "fugacityCoefficient")),
  GetGasPhaseVolume: ({ module }) => module.grid.spread(gasVolumes(module.phreeqc)),
  SetGasCompMoles: ({ module: { phreeqc, grid } }, args) =>
    setGasMoles(phreeqc, grid.gather(args.list(0, phreeqc.inventory.gases.length * grid.size))),
  SetGasPhaseVolume: ({ module: { phreeqc, grid } }, args) =>
    setGasVolumes(phreeqc, grid.gather(args.list(0, grid.size))),
};

/** Each list of names, with the call that counts it. Before FindComponents, and for an XML problem, they are empty. */
const LISTS: readonly (readonly [list: string, count: string | undefined, (inventory: Inventory) => string[]])[] = [
  ["SpeciesNames", "Species", ({ solutes }) => solutes.map(({ name }) => name)],
  ["EquilibriumPhases", "EquilibriumPhases", ({ phases }) => phases],
  ["ExchangeSpecies", "ExchangeSpecies", (all) => all.sorbed("exchange").map(({ name }) => name)],
  ["ExchangeNames", undefined, (all) => all.sorbed("exchange").map(({ site }) => site)],
  ["SurfaceSpecies", "SurfaceSpecies", (all) => all.sorbed("surface").map(({ name }) => name)],
  ["SurfaceTypes", undefined, (all) => all.sorbed("surface").map(({ site }) => site)],
  ["SurfaceNames", undefined, (all) => all.sorbed("surface").map(({ site }) => surfaceOf(site))],
  ["GasComponents", "GasComponents", ({ gases }) => gases],
  ["KineticReactions", "KineticReactions", ({ kinetics }) => kinetics],
  ["SolidSolutionComponents", "SolidSolutionComponents", ({ endMembers }) => endMembers.map(({ name }) => name)],
  ["SolidSolutionNames", undefined, ({ endMembers }) => endMembers.map(({ solidSolution }) => solidSolution)],
  ["SINames", "SI", ({ possiblePhases }) => possiblePhases],
];

const NAMES: Table = merged(
  LISTS.map(([list, count, of]): Table => {
    const names = ({ module }: ModuleHost): string[] =>
      module.components.length && module.cells instanceof PhreeqcCells ? of(module.cells.inventory) : [];
    const counter: Call<ModuleHost> = (host) => names(host).length;
    return { [`Get${list}`]: names, ...(count && { [`Get${count}Count`]: counter }) };
  }),
);

const RESULT_WORDS = [
  "No error.",
  "Out of memory.",
  "Bad variable type.",
  "Invalid argument.",
  "Invalid row number.",
  "Invalid column number.",
  "Bad instance id.",
  "The call failed.",
];

const MESSAGES: Table = merged([
  accessors("FilePrefix", "filePrefix", "text"),
  accessors("ErrorOn", "errorOn", "flag"),
  accessors("ScreenOn", "screenOn", "flag"),
  accessors("ErrorHandlerMode", "errorHandlerMode", "number"),
  {
    OpenFiles: (host) => host.openFiles(),
    CloseFiles: (host) => host.closeFiles(),
    LogMessage: (host, args) => host.write("log", args.text(0)),
    OutputMessage: (host, args) => host.write("chemistry", args.text(0)),
    ScreenMessage: ({ screenOn, io }, args) => (screenOn ? io.print(args.text(0), "error") : undefined),
    WarningMessage: (host, args) => host.warn(`WARNING: ${args.text(0)}\n`),
    ErrorMessage: (host, args) => host.error(args.text(0)),
    DecodeError: (host, args) =>
      args.number(0) < 0 ? host.error(RESULT_WORDS[-args.number(0)] ?? "Unknown error code.") : undefined,
    GetErrorString: ({ errorString }) => errorString,
    SetPrintChemistryOn: (host, args) => {
      host.printChemistry = flags(args);
    },
    GetPrintChemistryOn: ({ printChemistry }) => Int32Array.from(printChemistry, Number),
    SetPrintChemistryMask: ({ printMask, size }, args) => printMask.set(args.list(0, size)),
    GetPrintChemistryMask: ({ printMask }) => printMask,
  },
]);

/** The first cell of each thread's share, and one past the last. It is nominal: threads take cells as they go. */
const shares = ({ module, threads }: ModuleHost): Int32Array =>
  Int32Array.from({ length: threads + 1 }, (_, k) => Math.ceil((k * module.grid.count) / threads));

/** Each process of an MPI program has an instance of its own, which is therefore always the root. */
const PARALLEL: Table = {
  ...accessors("RebalanceByCell", "rebalanceByCell", "flag"),
  ...accessors("RebalanceFraction", "rebalanceFraction", "number"),
  GetThreadCount: ({ threads }) => threads,
  GetStartCell: (host) => shares(host).slice(0, -1),
  GetEndCell: (host) =>
    shares(host)
      .slice(1)
      .map((next) => next - 1),
  GetMpiMyself: () => 0,
  GetMpiTasks: () => 1,
  MpiWorker: () => undefined,
  MpiWorkerBreak: () => undefined,
};

export const MODULE_CALLS: Table = merged([
  SET_UP,
  UNITS,
  INITIAL_CONDITIONS,
  STEPS,
  SELECTED_OUTPUT,
  SPECIES,
  GASES,
  NAMES,
  MESSAGES,
  PARALLEL,
]);
