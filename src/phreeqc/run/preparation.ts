// Reads an input simulation by simulation, and checks each as far as it can be checked without solving it.
import { splitBlocks } from "../../formats/phreeqc/blocks.js";
import type { DatabaseFile } from "../../formats/phreeqc/database-file.js";
import type { Statement } from "../../thermo/source.js";
import { checkDoses, checkNames } from "../input/names.js";
import type { Notes } from "../input/options.js";
import { readSimulation, type SimulationInput } from "../input/simulation.js";
import type { OutputDefinition } from "../output/definitions.js";
import type { Output } from "../output/output.js";
import { type Columns, nextAdvection, nextTransport } from "../transport/settings.js";
import { Outline } from "./outline.js";
import type { Store } from "./store.js";

/** What one simulation's input leaves to the next. */
export interface Setting {
  readonly database: DatabaseFile;
  readonly columns: Columns;
}

export interface Prepared extends Setting {
  readonly input: SimulationInput;
  readonly statements: readonly Statement[];
}

/** Rows of SOLUTION_SPREAD without a number follow the highest that is in use. */
function withNumbers(input: SimulationInput, existing: readonly { number: number }[]): SimulationInput {
  const { defined, unnumbered, saved } = input;
  const ends = [existing.at(-1)?.number, saved.get("solution")?.last, ...defined.solution.map(({ last }) => last)];
  const next = 1 + ends.reduce<number>((highest, end = 0) => Math.max(highest, end), 0);
  const rows = unnumbered.map(({ description, solution, at }, i) => ({
    first: next + i,
    last: next + i,
    description,
    at,
    value: solution,
  }));
  const used = new Map(Array.from(input.used, ([kind, { number = next, at }]) => [kind, { number, at }]));
  return { ...input, defined: { ...defined, solution: [...defined.solution, ...rows] }, unnumbered: [], used };
}

/** It changes nothing of the run that it starts from. */
export class Preparation {
  /** Those that it has read. */
  readonly outputs: OutputDefinition[] = [];
  private readonly outline: Outline;

  constructor(
    private setting: Setting,
    store: Store,
    private readonly output: Output,
  ) {
    this.outline = new Outline(store);
  }

  next(statements: readonly Statement[], notes: Notes): Prepared {
    const { faults, warn } = notes;
    const blocks = splitBlocks(statements);
    const stray = statements[0];
    if (stray !== blocks[0]?.heading)
      warn("Up to the next keyword, these lines belong to no block and are left out.", stray);
    const read = readSimulation(blocks, notes);
    this.outputs.push(...read.outputs);
    faults.attempt(() => this.output.checkValues(read.outputs, this.outputs));

    let { database, columns } = this.setting;
    const extended = read.thermodynamics.length ? faults.attempt(() => database.extend(read.thermodynamics)) : database;
    database = extended ?? database;
    faults.attempt(() => {
      const advection = read.advection.reduce(nextAdvection, columns.advection);
      const transport = read.transport.reduce((before, block) => nextTransport(before, block, warn), columns.transport);
      columns = { advection, transport };
    });
    this.setting = { database, columns };

    // Where the input's own species are faulty, their names would only be faulted again.
    const named = extended ? checkNames(read, database, notes) : read;
    const input = named.unnumbered.length ? withNumbers(named, this.outline.solutions()) : named;
    const { kinetics, reactions } = this.outline.follow(input, columns, database, faults);
    const reactants = [...kinetics].flatMap(({ reactants }) => reactants);
    for (const reactant of reactants) faults.attempt(() => this.output.checkRate(reactant, this.outputs));
    if (extended)
      checkDoses(
        [...reactants, ...reactions].flatMap(({ formula }) => formula),
        database,
        notes,
      );
    return { input, statements, database, columns };
  }
}
