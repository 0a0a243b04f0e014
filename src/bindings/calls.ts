// Every call of the bindings, declared once in the notation of signature.ts. The C, Fortran and Python sources are written
// from these tables, and the bridge checks each request against them. The names and the order of the arguments are those
// of PhreeqcRM 3.8 and IPhreeqc 3.8; an argument's name is also its key in PhreeqcRM's YAML files.
import { parseSignature, type Signature } from "./signature.js";

type Table = Readonly<Record<string, string>>;

/** The same signature for several calls. */
const each = (names: string, signature: string): Table =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, signature]));

/** One call for each word, which takes the place of `%` in the names of `table`. */
const forEach = (words: string, table: Table): Table =>
  Object.fromEntries(
    words.split(" ").flatMap((word) => Object.entries(table).map(([name, text]) => [name.replace("%", word), text])),
  );

/** C takes one name at a time, by this call; Fortran takes them all, by its plural. */
const names = (cName: string): string => `out names: string[*] as ${cName}`;

const ERRORS: Table = { GetErrorString: "out errstr: string", GetErrorStringLength: "-> int" };
const INSTANCES = "workers: flag, initial_phreeqc: flag, utility: flag";
const BOUNDARY = "n_boundary: length, bc1: int[n_boundary], bc2?: int[n_boundary], f1?: double[n_boundary]";

const LIFE_AND_MESSAGES: Table = {
  Create: "nxyz: int, nthreads: int -> new",
  Destroy: "-> end",
  ...ERRORS,
  ...each("OpenFiles CloseFiles MpiWorker MpiWorkerBreak", ""),
  ...each("LogMessage OutputMessage ScreenMessage", "str: line"),
  ...each("ErrorMessage WarningMessage", "str: string"),
  ...each("GetErrorHandlerMode GetMpiMyself GetMpiTasks GetThreadCount", "-> int"),
  ...each("SetErrorOn SetScreenOn", "tf: flag"),
  Abort: "result: int, str: string",
  DecodeError: "result: int",
  SetErrorHandlerMode: "mode: int",
  SetFilePrefix: "prefix: string",
  GetFilePrefix: "out prefix: string",
  GetIPhreeqcId: "i: int -> id",
  InitializeYAML: "yamlfile: string",
  SetMpiWorkerCallback: "fcn: {int (*fcn)(int *, void *)}",
  SetMpiWorkerCallbackCookie: "cookie: {void *cookie}",
  Concentrations2Utility: "c: double[n, components], n: length, tc: double[n], p_atm: double[n] -> id",
};

const SETTINGS: Table = {
  ...each("SetComponentH2O UseSolutionDensityVolume SetPartitionUZSolids SetRebalanceByCell", "tf: flag"),
  ...each("GetPartitionUZSolids GetRebalanceByCell GetSpeciesSaveOn GetSelectedOutputOn", "-> flag"),
  ...forEach("Solution PPassemblage Exchange Surface GasPhase SSassemblage Kinetics", {
    "SetUnits%": "option: int",
    "GetUnits%": "-> int",
  }),
  ...each("GetTime GetTimeStep GetTimeConversion GetRebalanceFraction", "-> double"),
  SetTime: "time: double",
  SetTimeStep: "time_step: double",
  SetTimeConversion: "conv_factor: double",
  SetRebalanceFraction: "f: double",
  SetSpeciesSaveOn: "save_on: flag",
  SetPrintChemistryOn: INSTANCES,
  GetPrintChemistryOn: "out flags: int[3]",
  SetPrintChemistryMask: "cell_mask: int[cells]",
  GetPrintChemistryMask: "out cell_mask: int[cells]",
  SetDumpFileName: "dump_name: string",
  DumpModule: "dump_on: flag, append: flag",
};

const INITIAL_CONDITIONS: Table = {
  LoadDatabase: "database: string",
  GetDatabaseFileName: "out database: string",
  RunFile: `${INSTANCES}, chemistry_name: string`,
  RunString: `${INSTANCES}, input_string: string`,
  FindComponents: "-> int",
  CreateMapping: "grid2chem: int[cells]",
  GetForwardMapping: "out grid2chem: int[cells]",
  GetWholeMapping: "-> value",
  GetBackwardMapping: "n: int, out list: int[*]",
  ...each("GetStartCell GetEndCell", "out cells: int[*]"),
  ...each("GetGridCellCount GetChemistryCellCount", "-> int"),
  InitialPhreeqc2Module: "ic1: int[cells, 7], ic2?: int[cells, 7], f1?: double[cells, 7]",
  InitialPhreeqcCell2Module: "n: int, cell_numbers: int[n_cell], n_cell: length",
  InitialPhreeqc2Concentrations: `out c: double[n_boundary, *], ${BOUNDARY}`,
  InitialPhreeqc2SpeciesConcentrations: `out c: double[n_boundary, *], ${BOUNDARY}`,
  InitialSolutions2Module: "solutions: int[cells]",
  InitialEquilibriumPhases2Module: "equilibrium_phases: int[cells]",
  InitialExchanges2Module: "exchanges: int[cells]",
  InitialSurfaces2Module: "surfaces: int[cells]",
  InitialGasPhases2Module: "gas_phases: int[cells]",
  InitialSolidSolutions2Module: "solid_solutions: int[cells]",
  InitialKinetics2Module: "kinetics: int[cells]",
};

const CELLS: Table = {
  RunCells: "",
  SetConcentrations: "c: double[cells, components]",
  SetIthConcentration: "i: index, c: double[cells]",
  SetIthSpeciesConcentration: "i: index, c: double[cells]",
  SpeciesConcentrations2Module: "species_conc: double[cells, GetSpeciesCount]",
  SetGasCompMoles: "gas_moles: double[cells, GetGasComponentsCount]",
  SetGasPhaseVolume: "gas_volume: double[cells]",
  SetPorosity: "por: double[cells]",
  SetPressure: "p: double[cells]",
  SetTemperature: "t: double[cells]",
  SetRepresentativeVolume: "rv: double[cells]",
  ...each("SetSaturation SetSaturationUser", "sat: double[cells]"),
  ...each("SetDensity SetDensityUser", "density: double[cells]"),
  ...each("StateSave StateApply StateDelete", "istate: int"),
  ...each("GetIthConcentration GetIthSpeciesConcentration", "i: index, out c: double[cells]"),
  ...each(
    `GetConcentrations GetSelectedOutput GetGasCompMoles GetGasCompPressures GetGasCompPhi GetSpeciesConcentrations
     GetSpeciesLog10Gammas GetSpeciesLog10Molalities`,
    "out values: double[cells, *]",
  ),
  ...each(
    `GetPorosity GetPressure GetTemperature GetSaturation GetSaturationCalculated GetDensity GetDensityCalculated
     GetSolutionVolume GetViscosity GetGasPhaseVolume`,
    "out values: double[cells]",
  ),
};

const NAMES_AND_OUTPUT: Table = {
  ...each("GetGfw GetSpeciesZ GetSpeciesD25 GetSpeciesStoichiometry", "out values: double[*]"),
  ...forEach(
    "Component Species EquilibriumPhases ExchangeSpecies SurfaceSpecies GasComponents KineticReactions SI SolidSolutionComponents",
    { "Get%Count": "-> int" },
  ),
  GetComponents: names("GetComponent"),
  GetSpeciesNames: names("GetSpeciesName"),
  GetEquilibriumPhases: names("GetEquilibriumPhasesName"),
  GetExchangeNames: names("GetExchangeName"),
  GetExchangeSpecies: names("GetExchangeSpeciesName"),
  GetSurfaceNames: names("GetSurfaceName"),
  GetSurfaceSpecies: names("GetSurfaceSpeciesName"),
  GetSurfaceTypes: names("GetSurfaceType"),
  GetGasComponents: names("GetGasComponentsName"),
  GetKineticReactions: names("GetKineticReactionsName"),
  GetSINames: names("GetSIName"),
  GetSolidSolutionComponents: names("GetSolidSolutionComponentsName"),
  GetSolidSolutionNames: names("GetSolidSolutionName"),
  GetSelectedOutputHeadings: names("GetSelectedOutputHeading"),
  ...forEach("Count ColumnCount RowCount", { "GetSelectedOutput%": "-> int" }),
  GetCurrentSelectedOutputUserNumber: "-> int",
  GetNthSelectedOutputUserNumber: "n: index -> int",
  SetCurrentSelectedOutputUserNumber: "n_user: int",
  SetNthSelectedOutput: "n: index",
  SetSelectedOutputOn: "tf: flag",
};

/** The Basic Model Interface, of which Python's BMIPhreeqcRM is made. */
const BMI: Table = {
  ...each("Update Finalize GetComponentName GetTimeUnits GetCurrentTime GetStartTime GetEndTime", "-> value"),
  ...forEach("Input Output Pointable ReadOnly", { "Get%VarNames": "-> value" }),
  ...each("GetValue GetVarType GetVarUnits GetVarItemsize GetVarNbytes", "name: string -> value"),
  ...each("Initialize GetGridCellCountYAML", "config_file: string -> value"),
  UpdateUntil: "end_time: double -> value",
  AddOutputVars: "option: string, definition: string -> value",
  SetValue: "name: string, value: value -> value",
};

const IPHREEQC: Table = {
  CreateIPhreeqc: "-> new",
  DestroyIPhreeqc: "-> end",
  ...each("LoadDatabase RunFile", "filename: string -> int"),
  ...each("LoadDatabaseString RunString", "input: string -> int"),
  AccumulateLine: "line: string",
  ClearAccumulatedLines: "",
  RunAccumulated: "-> int",
  ...each("AddError AddWarning", "message: string -> int"),
  ...each("OutputAccumulatedLines OutputErrorString OutputWarningString", "-> print"),
  GetComponent: "n: index -> text",
  GetComponentCount: "-> int",
  ...forEach("Error Warning Output SelectedOutput Dump Log", {
    "Get%String": "-> text",
    "Get%StringLine": "n: index -> text",
    "Get%StringLineCount": "-> int",
  }),
  ...forEach("Error Output SelectedOutput Dump Log", {
    "Get%FileName": "-> text",
    "Set%FileName": "filename: string",
    "Get%FileOn": "-> flag",
    "Set%FileOn": "on: flag",
    "Get%StringOn": "-> flag",
    "Set%StringOn": "on: flag",
  }),
  GetErrorOn: "-> flag",
  SetErrorOn: "on: flag",
  ...forEach("Count ColumnCount RowCount", { "GetSelectedOutput%": "-> int" }),
  GetCurrentSelectedOutputUserNumber: "-> int",
  SetCurrentSelectedOutputUserNumber: "n: int",
  GetNthSelectedOutputUserNumber: "n: index -> int",
  GetSelectedOutputValue: "row: int, col: int -> value",
  ...each("GetSelectedOutputTable GetSelectedOutputNumbers", "-> value"),
  SetBasicCallback: "fcn: {double (*fcn)(double, double, const char *, void *)}, cookie: {void *cookie}",
  SetBasicFortranCallback: "fcn: {double (*fcn)(double *, double *, const char *, int)}",
};

const PROBLEM: Table = {
  Load: "path: string -> new",
  Destroy: "-> end",
  ...ERRORS,
  Run: "",
  GetRowCount: "table: string -> int",
  GetColumn: "table: string, column: string, out values: double[*]",
  CreateNodes:
    "count: length, threads: int, water: int[count], minerals?: int[count], surfaces?: int[count], gases?: int[count], " +
    "porosity?: double[count] -> id",
  GetWaterValue: "water: int, column: string -> value",
  GetWaterTotals: "water: int -> value",
  RunWith: "options: value -> value",
  CreateNodesWith: "options: value -> id",
};

const NODES: Table = {
  Destroy: "-> end",
  ...ERRORS,
  GetComponentCount: "-> int",
  GetComponents: names("GetComponent"),
  GetSigned: "out is_signed: int[components]",
  GetWater: "water: int, out totals: double[components]",
  GetMobile: "out mobile: double[cells, *]",
  SetMobile: "mobile: double[cells, components]",
  React: "dt: double",
  Step:
    "storage: double[cells], row_start: int[cells + 1], n_entries: length, columns: int[n_entries], " +
    "entries: double[n_entries], source: double[cells, components], dt: double, theta: double",
  Get: "column: string, out values: double[cells]",
  Set: "quantity: string, values: double[cells], keep_molality: flag",
  GetMoles: "part: string, out moles: double[cells, *]",
  GetStatus: "out statuses: int[cells]",
  UpdatePorosity: "keep_molality: flag",
  ...each("StateSave StateApply StateDelete", "istate: int"),
  Invoke: "method: string, mobile: double[cells, components], values: value -> value",
};

export type InterfaceName = "module" | "iphreeqc" | "problem" | "nodes";

export interface Call extends Signature {
  readonly interface: InterfaceName;
  /** As in C++ and Python. */
  readonly name: string;
  /** What each language puts before a name, and the protocol too. */
  readonly prefix: string;
}

function declare(name: InterfaceName, prefix: string, ...tables: Table[]): Call[] {
  const entries = tables.flatMap((table) => Object.entries(table));
  return entries.map(([call, text]) => ({ interface: name, name: call, prefix, ...parseSignature(text) }));
}

export const CALLS: readonly Call[] = [
  ...declare("module", "RM_", LIFE_AND_MESSAGES, SETTINGS, INITIAL_CONDITIONS, CELLS, NAMES_AND_OUTPUT, BMI),
  ...declare("iphreeqc", "", IPHREEQC),
  ...declare("problem", "Cheproo_", PROBLEM),
  ...declare("nodes", "Nodes_", NODES),
];

/** The name under which a call travels. */
export const wireName = ({ prefix, name }: Call): string => prefix + name;

export const callsOf = (...interfaces: InterfaceName[]): Call[] =>
  CALLS.filter((call) => interfaces.includes(call.interface));
