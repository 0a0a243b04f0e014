// All that a run reports: selected output, the listing, graphs and dumps. It also keeps the run's BASIC programs.
import { type Location, SolveError } from "../../problem/errors.js";
import { Catalogue } from "../basic/catalogue.js";
import { Context } from "../basic/context.js";
import { checkScripts, findRate, Library, Programs } from "../basic/programs.js";
import type { Script } from "../basic/script.js";
import type { Elements } from "../chemistry/elements.js";
import type { Calculation, RatePrograms } from "../model/calculation.js";
import type { KineticReactant } from "../model/entities.js";
import type { Position } from "../model/position.js";
import type { Store } from "../run/store.js";
import { Chart } from "./chart.js";
import type { OutputDefinition } from "./definitions.js";
import { dump } from "./dump.js";
import type { Graph } from "./graph-data.js";
import { LastListed } from "./last-listed.js";
import { boxed, title as sectionTitle } from "./layout.js";
import { listSections, listsAnything } from "./listing.js";
import { DEFAULT_DUMP_FILE, type DumpRequest } from "./read-dump.js";
import type { GraphDefinition } from "./read-graph.js";
import { readPoints } from "./read-points.js";
import { defaultPrintSettings } from "./read-print.js";
import type { UserPunch } from "./read-programs.js";
import type { Selection } from "./read-selection.js";
import type { SelectedTable, Simulation, Sink } from "./recorder.js";
import { type RowReader, SelectedOutput } from "./selected-output.js";

/** Past this many different warnings, one more says that others are left out. */
const MAX_WARNINGS = 1000;
const USER_PRINT = sectionTitle("User print");

/** As in PHREEQC, programs and selected output see no gas phase while it is being equilibrated with a solution. */
function withoutGas(calculation: Calculation): Calculation {
  const after = { ...calculation.after, gas: undefined };
  return Object.create(calculation, { after: { value: after }, gas: { value: () => undefined } });
}

export class Output {
  private readonly programs = new Programs(
    (text) => {
      this.midLine = !text.endsWith("\n");
      this.list(text);
    },
    (message, at) => this.warn(message, at),
  );
  private readonly settings = defaultPrintSettings();
  /** In the order of their numbers. */
  private selected: SelectedOutput[] = [];
  /** Those that a later block of the same number has replaced. */
  private replaced: SelectedOutput[] = [];
  private readonly userPunches = new Map<number, UserPunch>();
  private userPrint?: Script;
  private charts: Chart[] = [];
  private readonly openCharts = new Map<number, Chart>();
  private dumpRequest: DumpRequest = {};
  private dumpIsDue = false;
  private readonly warned = new Set<string>();
  private lastListed = new LastListed();
  private sharesMemory = false;
  /** Whether a program has left a line of the listing unfinished. */
  private midLine = false;

  constructor(private readonly sink: Sink) {}

  /** Blocks come in the order of the input, the database's first. */
  define(definition: OutputDefinition): void {
    const { programs } = this;
    switch (definition.keyword) {
      case "selected_output":
        this.select(definition.selection);
        break;
      case "user_punch":
        this.userPunches.set(definition.userPunch.number, definition.userPunch);
        break;
      case "user_print":
        // As in PHREEQC, an empty block leaves the earlier program.
        if (definition.script.source.length) this.userPrint = definition.script;
        break;
      case "user_graph":
        this.defineGraph(definition.graph);
        break;
      case "print":
        programs.highPrecision = Object.assign(this.settings, definition.settings).highPrecision;
        break;
      case "dump":
        this.dumpRequest = { ...this.dumpRequest, ...definition.request };
        this.dumpIsDue = true;
        break;
      case "mean_gammas":
        for (const [name, ions] of definition.salts) programs.salts.set(name, ions);
        break;
      default:
        programs[definition.keyword === "rates" ? "rates" : "values"].add(definition.scripts);
    }
  }

  /** Gives a graph that has just been defined the text of one of its `files`. */
  plotFile({ number }: GraphDefinition, text: string): void {
    this.openCharts.get(number)?.addMeasurements(readPoints(text));
  }

  /** Before anything is solved: throws if a reactant has no rate, or if its program is faulty or not supported. */
  checkRate(reactant: KineticReactant, ahead: readonly OutputDefinition[]): void {
    const { script } = findRate(this.library("rates", ahead), reactant);
    const scripts = this.library("calculate_values", ahead).reachedFrom([script]);
    checkScripts(scripts);
    this.sharesMemory ||= scripts.some(({ usesMemory }) => usesMemory);
  }

  /** Before anything is solved: throws if a calculated value that `definitions` would punch is faulty or not supported. */
  checkValues(definitions: readonly OutputDefinition[], ahead: readonly OutputDefinition[]): void {
    const names = definitions.flatMap((definition) => {
      if (definition.keyword === "user_punch") return definition.userPunch.script.calculatedValues;
      return definition.keyword === "selected_output" ? (definition.selection.lists.values ?? []) : [];
    });
    if (!names.length) return;
    const values = this.library("calculate_values", ahead);
    checkScripts(values.reachedFrom(names.flatMap((name) => values.get(name)?.script ?? [])));
  }

  /** Whether a rate that has been checked reads or leaves values with GET and PUT, so that the order of cells matters. */
  ratesShareMemory(reactants: readonly KineticReactant[]): boolean {
    return this.sharesMemory && !this.programs.traced(reactants)?.selfContained;
  }

  /** After a simulation's blocks are defined, and before its first calculation. Writes any new headings. */
  beginSimulation({ number, title, database, lines: input = [] }: Simulation): void {
    const { programs } = this;
    this.lastListed = new LastListed();
    programs.simulation = number;
    programs.title = title ?? programs.title;
    if (programs.catalogue?.database !== database) programs.catalogue = new Catalogue(database);
    this.banner(`Reading input data for simulation ${number}.`);
    if (this.settings.echo) for (const { text } of input) this.list(`\t${text}\n`);
    if (title && this.settings.headings) this.list(`${boxed("TITLE")} ${title}\n\n`);
    for (const output of this.selected) output.begin(programs, this.userPunches.get(output.number));
  }

  /** Starts a part of the listing, such as "Beginning of batch-reaction calculations.". */
  banner(text: string): void {
    if (this.settings.headings) this.list(boxed(text));
  }

  /** Starts one calculation in the listing, such as "Reaction step 1.". */
  heading(text: string): void {
    if (this.settings.headings) this.list(`${text}\n\n`);
  }

  /** Whether `record` would do anything with these switches. If not, the caller need not make a `Calculation`. */
  wants(print: boolean, punch: boolean): boolean {
    const { settings } = this;
    const lists = (this.sink.page && listsAnything(settings)) || (this.userPrint && settings.userPrint);
    const punches = settings.punch && this.selected.some(({ isActive }) => isActive);
    return Boolean((print && lists) || (punch && (punches || (settings.graph && this.openCharts.size))));
  }

  /** `punch` covers selected output and graphs. */
  record(calculation: Calculation, position: Position, print: boolean, punch: boolean): void {
    const seen = position.state === "i_gas" ? withoutGas(calculation) : calculation;
    const context = (of: Calculation = seen): Context => new Context(this.programs, of, position);
    if (punch && this.settings.graph) {
      for (const chart of this.openCharts.values()) if (chart.isActive) chart.record(context());
    }
    if (punch && this.settings.punch) {
      for (const output of this.selected)
        if (output.isActive) output.record(context(), this.userPunches.get(output.number));
    }
    if (!print) return;
    const page = listsAnything(this.settings) ? this.sink.page : undefined;
    const listed = context(calculation);
    if (page) listSections(page, listed, this.settings, "before");
    if (this.userPrint && this.settings.userPrint) this.runUserPrint(this.userPrint, context());
    if (!page) return;
    listSections(page, listed, this.settings, "after");
    this.lastListed.list(page, calculation, position, () => listSections(page, listed, this.settings, "water"));
    page.flushIfFull();
  }

  /** Gives the warnings of a calculation, unless its cell has given them with the same water. */
  warnOf(calculation: Calculation, position: Position): void {
    if (!this.lastListed.isUnchanged(calculation, position))
      for (const warning of calculation.warnings()) this.warn(warning);
  }

  /** `position.time` is that at the start of the step. */
  rates(position: Position): RatePrograms {
    return this.programs.ratesAt(position);
  }

  /** Each different warning goes once to the listing and to the sink. */
  warn(message: string, at?: Location): void {
    const { warned, settings, sink } = this;
    const place = at ? ` (${at.file}, line ${at.line})` : "";
    if (warned.has(message + place) || warned.size > MAX_WARNINGS) return;
    warned.add(message + place);
    if (warned.size > MAX_WARNINGS) sink.warn(`There are more than ${MAX_WARNINGS} warnings. The rest are left out.`);
    else sink.warn(message, at);
    if (settings.warnings >= 0 && warned.size > settings.warnings) return;
    this.list(`${this.midLine ? "\n" : ""}WARNING: ${message}${place}\n`);
    this.midLine = false;
  }

  /** After SAVE, COPY and RUN_CELLS, and before DELETE: writes what DUMP asks for. */
  endSimulation(store: Store, elements: Elements): void {
    const { file = DEFAULT_DUMP_FILE, append = false, chosen } = this.dumpRequest;
    if (this.dumpIsDue && this.settings.dump && chosen) {
      this.dumpIsDue = false;
      this.sink.open(file, append);
      this.sink.write(file, dump(chosen, store, elements));
    }
    this.banner("End of simulation.");
  }

  /** The selected outputs, for a host that reads their rows when it needs them. */
  readers(): RowReader[] {
    return this.selected.map((output) => output.reader(this.programs, this.userPunches.get(output.number)));
  }

  /** The names in CALCULATE_VALUES. */
  valueNames(): string[] {
    return this.programs.values.all().map(({ name }) => name);
  }

  /** By their numbers. A SELECTED_OUTPUT that is defined again starts another table, after the earlier one. */
  tables(): SelectedTable[] {
    return [...this.replaced, ...this.selected].map((output) => output.table()).sort((a, b) => a.number - b.number);
  }

  graphs(): Graph[] {
    return this.charts.map((chart) => chart.graph()).filter(({ curves }) => curves.length);
  }

  /** Forgets the rows, curves and warnings so far, as a library does between runs. Definitions stay. */
  clear(): void {
    this.replaced = [];
    this.charts = [...this.openCharts.values()];
    for (const part of [...this.selected, ...this.charts, this.warned]) part.clear();
  }

  private list(text: string): void {
    this.sink.page?.text(text).flushIfFull();
  }

  private library(keyword: "rates" | "calculate_values", ahead: readonly OutputDefinition[]): Library {
    const defined = keyword === "rates" ? this.programs.rates : this.programs.values;
    const coming = ahead.flatMap((definition) => (definition.keyword === keyword ? definition.scripts : []));
    return new Library().add(defined.all()).add(coming);
  }

  private select(selection: Selection): void {
    const previous = this.selected.find(({ number }) => number === selection.number);
    if (previous && !selection.redefines) previous.amend(selection);
    else {
      if (previous?.hasRows) this.replaced.push(previous);
      const others = this.selected.filter((output) => output !== previous);
      this.selected = [...others, new SelectedOutput(selection, previous, this.sink)].sort(
        (a, b) => a.number - b.number,
      );
    }
  }

  private defineGraph(definition: GraphDefinition): void {
    const open = this.openCharts.get(definition.number);
    const chart = open ?? new Chart(definition);
    if (!open) this.charts.push(chart);
    chart.define(definition);
    if (definition.detach) this.openCharts.delete(definition.number);
    else this.openCharts.set(definition.number, chart);
  }

  /** A program that lacks a value may fail for that reason alone, and then only it is given up. */
  private runUserPrint(script: Script, context: Context): void {
    context.lenient = !script.stores;
    this.list(USER_PRINT);
    try {
      script.run(context);
    } catch (error) {
      if (!(error instanceof SolveError && script.findings.functions.length)) throw error;
      this.warn(`${error.detail} USER_PRINT ends here.`, error.at);
      this.userPrint = undefined;
    }
    if (context.endsLine) this.list("\n");
  }
}
