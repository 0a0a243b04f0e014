// A reaction module with what PhreeqcRM keeps around its chemistry: the clock, the switches, the messages and their files.
import { InputError } from "../../../problem/errors.js";
import type { Warning } from "../../run/session.js";
import type { Listing } from "../interpreter.js";
import { INSTANCES } from "../phreeqc-cells.js";
import { ReactionModule } from "../reaction-module.js";
import type { HostIo, Value } from "./instance.js";
import { OutputVariables } from "./output-variables.js";

export function warningText({ message, at }: Warning): string {
  return `WARNING: ${message}${at ? ` (${at.file}, line ${at.line})` : ""}\n`;
}

/** Rows that a host gives one by one, and that are set together at the next step. */
export class PendingRows {
  private readonly rows = new Map<number, Float64Array>();

  get isEmpty(): boolean {
    return !this.rows.size;
  }

  set(index: number, values: ArrayLike<number>): void {
    this.rows.set(index, Float64Array.from(values));
  }

  /** All `count` rows in one array; undefined if none was given. */
  take(count: number, call: string): Float64Array | undefined {
    const { rows } = this;
    if (!rows.size) return undefined;
    if (rows.size < count)
      throw new InputError(
        "NOT_DEFINED",
        `${call} has given ${rows.size} of ${count} rows. Give them all before a step.`,
      );
    const size = rows.get(0)?.length ?? 0;
    const all = new Float64Array(count * size);
    for (const [index, row] of rows) all.set(row, index * size);
    rows.clear();
    return all;
  }
}

export class ModuleHost {
  time = 0;
  timeStep = 0;
  timeConversion = 1;
  filePrefix = "myrun";
  dumpFileName = "myrun.dump";
  databaseFileName = "";
  errorString = "";
  errorHandlerMode = 0;
  errorOn = true;
  screenOn = true;
  selectedOutputOn = true;
  /** These three change nothing here: species are always at hand, and threads share the cells as they go. */
  speciesSaveOn = false;
  rebalanceByCell = true;
  rebalanceFraction = 0.5;
  /** For the workers, the initial instance and the utility. */
  printChemistry = [false, false, false];
  printMask = new Int32Array();
  /** That of the selected output, once the host has chosen one. */
  userNumber?: number;
  threads = 1;
  /** Only a host that uses the Basic Model Interface has them. */
  outputVariables?: OutputVariables;
  readonly pendingComponents = new PendingRows();
  readonly pendingSpecies = new PendingRows();
  /** What the Get calls have worked out since the last call of another kind. */
  readonly remembered = new Map<string, Float64Array>();
  private concentrationBuffer?: Float64Array;
  private created?: ReactionModule;
  private open?: { readonly log: string; readonly chemistry: string };

  /** `dispatch` makes any call of the table on this host. */
  constructor(
    readonly io: HostIo,
    readonly dispatch: (name: string, args: readonly Value[]) => Promise<Value | undefined>,
  ) {}

  get module(): ReactionModule {
    if (this.created) return this.created;
    throw new InputError("NOT_DEFINED", "The module has no cells. Create it with a count of them, or call Initialize.");
  }

  get isCreated(): boolean {
    return this.created !== undefined;
  }

  /** The number of grid cells. */
  get size(): number {
    return this.module.cellCount;
  }

  create(cells: number, threads: number): void {
    const count = Math.max(1, Math.min(threads, cells));
    this.created = new ReactionModule(cells, {
      threads: count,
      onWarning: (warning) => this.warn(warningText(warning)),
    });
    this.threads = count;
    this.printMask = new Int32Array(cells);
  }

  useOutputVariables(): OutputVariables {
    this.outputVariables ??= new OutputVariables();
    return this.outputVariables;
  }

  remember(name: string, find: () => Float64Array): Float64Array {
    const values = this.remembered.get(name) ?? find();
    this.remembered.set(name, values);
    return values;
  }

  concentrations(): Float64Array {
    const { module, size, concentrationBuffer: buffer } = this;
    const fits = buffer?.length === module.components.length * size;
    this.concentrationBuffer = this.remember("concentrations", () =>
      module.getConcentrations(fits ? buffer : undefined),
    );
    return this.concentrationBuffer;
  }

  selectedNumbers(): number[] {
    return this.module.isLoaded ? this.module.cells.selectedNumbers() : [];
  }

  get currentUserNumber(): number {
    return this.userNumber ?? this.selectedNumbers()[0] ?? 1;
  }

  /** `flags` are those of the workers, the initial instance and the utility. */
  runInput(flags: readonly boolean[], text: string, file: string, isFile: boolean): Promise<void> {
    const listings = Object.fromEntries(INSTANCES.map((name, k) => [name, this.listing(k)]));
    return this.module.runInput(
      text,
      file,
      INSTANCES.filter((_, k) => flags[k]),
      isFile,
      listings,
    );
  }

  async runCells(): Promise<void> {
    const { module, time, timeStep, printMask } = this;
    const components = this.pendingComponents.take(module.components.length, "SetIthConcentration");
    if (components) module.setConcentrations(components);
    const species = this.pendingSpecies.isEmpty
      ? undefined
      : this.pendingSpecies.take(module.getSpeciesNames().length, "SetIthSpeciesConcentration");
    if (species) module.speciesConcentrations2Module(species);
    const { sources } = module.grid;
    const heading = (cell: number): string | undefined =>
      printMask[sources[cell]]
        ? `Time: ${time * this.timeConversion}\nChemistry cell: ${cell}\nGrid cell (0-based): ${sources[cell]}`
        : undefined;
    const write = this.listing(0);
    await module.step(timeStep, time, { punches: this.selectedOutputOn, listing: write && { write, heading } });
  }

  openFiles(): void {
    const open = { log: `${this.filePrefix}.log.txt`, chemistry: `${this.filePrefix}.chem.txt` };
    for (const file of Object.values(open)) this.io.write(file, "", false);
    this.open = open;
  }

  closeFiles(): void {
    this.open = undefined;
  }

  /** Nothing is written before the files are opened. */
  write(file: "log" | "chemistry", text: string): void {
    if (this.open) this.io.write(this.open[file], text, true);
  }

  warn(text: string): void {
    if (this.errorOn) this.io.print(text, "error");
    this.write("log", text);
  }

  error(message: string): void {
    const text = `ERROR: ${message}\n`;
    this.errorString += text;
    this.warn(text);
    this.write("chemistry", text);
  }

  async close(): Promise<void> {
    await this.created?.close();
  }

  private listing(instance: number): Listing | undefined {
    return this.open && this.printChemistry[instance] ? (text) => this.write("chemistry", text) : undefined;
  }
}
