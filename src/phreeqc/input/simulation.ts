// Reads the blocks up to an END into what one simulation defines and asks for.

import type { KeywordBlock } from "../../formats/phreeqc/blocks.js";
import type { Location } from "../../problem/errors.js";
import { place } from "../../thermo/source.js";
import type {
  ExchangeDefinition,
  GasDefinition,
  SolidSolutionDefinition,
  SolutionDefinition,
  SurfaceDefinition,
} from "../model/definitions.js";
import type { EquilibriumPhase, Kinetics, Steps } from "../model/entities.js";
import { isOutputBlock, type OutputDefinition, readOutputBlock } from "../output/definitions.js";
import { type Edit, readEdit } from "../raw/blocks.js";
import { type ColumnInput, readAdvection, readTransport, type TransportInput } from "./column.js";
import {
  type CellRun,
  type Copy,
  type Deletion,
  type Mixture,
  readCellRun,
  readCopy,
  readDeletion,
  readMixture,
  readSave,
  readUse,
} from "./housekeeping.js";
import { type CellPart, KINDS, type Kind, kindOf } from "./kinds.js";
import { ignored, type Notes, readOptions } from "./options.js";
import { readGas, readPhases, readSolidSolutions } from "./phases.js";
import { type Reaction, readKinetics, readPressures, readReaction, readTemperatures } from "./reactions.js";
import { readExchange, readSurface } from "./sites.js";
import { readSolution } from "./solution.js";
import { readSpread, type SpreadRow } from "./spread.js";
import { refuse, refusedFeature } from "./unsupported.js";
import { headingWords, type Range, readHeading, type Words, within } from "./words.js";

export interface Definitions {
  solution: SolutionDefinition;
  phases: readonly EquilibriumPhase[];
  exchange: ExchangeDefinition;
  surface: SurfaceDefinition;
  gas: GasDefinition;
  solidSolutions: readonly SolidSolutionDefinition[];
  kinetics: Kinetics;
  mix: Mixture;
  reaction: Reaction;
  temperature: Steps;
  pressure: Steps;
}

export interface Numbered<T> extends Range {
  readonly description: string;
  readonly at: Location;
  readonly value: T;
}

export interface SimulationInput {
  title?: string;
  incremental?: boolean;
  /** Species, phases and activity models, to add to the database. */
  readonly thermodynamics: KeywordBlock[];
  readonly outputs: OutputDefinition[];
  /** In the order of the input. */
  readonly defined: { [kind in Kind]: Numbered<Definitions[kind]>[] };
  /** The _RAW and _MODIFY blocks, in order. One is `late` if it acts on what this simulation defines before it. */
  readonly edits: (Edit & { late: boolean })[];
  /** Rows of SOLUTION_SPREAD that take the next free numbers. */
  readonly unnumbered: SpreadRow[];
  /** What the batch reaction takes. A number that is left out is that of the first unnumbered solution. */
  readonly used: Map<Kind, { readonly number?: number; readonly at: Location }>;
  readonly saved: Map<Kind, Range>;
  readonly advection: ColumnInput[];
  readonly transport: TransportInput[];
  cellRun?: CellRun;
  /** The blocks such as SOLUTION_MIX, which add entities up without reacting them. */
  readonly sums: (Numbered<Mixture> & { readonly kind: CellPart })[];
  readonly copies: Copy[];
  readonly deletions: Deletion[];
}

const READERS: { readonly [kind in Kind]: (block: KeywordBlock, notes: Notes) => Definitions[kind] } = {
  solution: readSolution,
  phases: readPhases,
  exchange: readExchange,
  surface: readSurface,
  gas: readGas,
  solidSolutions: readSolidSolutions,
  kinetics: readKinetics,
  mix: readMixture,
  reaction: readReaction,
  temperature: readTemperatures,
  pressure: readPressures,
};

/** They tune PHREEQC's solver, and have no meaning for this one. */
const KNOBS =
  `iterations tolerance step_size pe_step_size scale_pure_phases diagonal_scale debug_model debug_prep debug_set
  debug_inverse logfile log_file debug_diffuse_layer delay_mass_water convergence_tolerance numerical_derivatives tries
  try numerical_fixed_volume force_numerical_fixed_volume equi_delay minimum_total min_total debug_mass_action
  debug_mass_balance`.replace(/\s+/g, " ");

function numbered<T>(block: KeywordBlock, value: T): Numbered<T> {
  return { ...readHeading(block), at: place(block.heading), value };
}

function define<K extends Kind>(input: SimulationInput, kind: K, definition: Numbered<Definitions[K]>): void {
  input.defined[kind].push(definition);
  for (const edit of input.edits) if (edit.kind === kind && within([definition], edit.first)) edit.late = false;
  if (!input.used.has(kind)) input.used.set(kind, { number: definition.first, at: definition.at });
}

function addSpread(input: SimulationInput, block: KeywordBlock, notes: Notes): void {
  for (const row of readSpread(block, notes)) {
    const { range, description, solution: value, at } = row;
    if (range) define(input, "solution", { ...range, description, at, value });
    else input.unnumbered.push(row);
    if (!input.used.has("solution")) input.used.set("solution", { at });
  }
}

type BlockReader = (input: SimulationInput, block: KeywordBlock, notes: Notes) => void;

/** For a keyword that says everything on its own line. */
function oneLine(read: (input: SimulationInput, words: Words) => void): BlockReader {
  return (input, block, notes) => {
    for (const line of block.statements)
      notes.warn(`${block.keyword.toUpperCase()} takes no further lines, so this one is left out.`, line);
    read(input, headingWords(block, notes.warn));
  };
}

const OTHERS: Readonly<Record<string, BlockReader | undefined>> = {
  end: () => {},
  database: oneLine(() => {}),
  title: (input, block) => {
    input.title = [headingWords(block).rest(), ...block.statements.map((line) => line.text)].join("\n").trim();
  },
  knobs: (_, block, notes) => readOptions(block, { [KNOBS]: ignored }, notes),
  solution_spread: addSpread,
  incremental_reactions: oneLine((input, words) => {
    input.incremental = words.flag();
  }),
  use: oneLine(({ used }, words) => {
    const { kind, number } = readUse(words);
    if (number === undefined) used.delete(kind);
    else used.set(kind, { number, at: words.at });
  }),
  save: oneLine(({ saved }, words) => {
    const { kind, range } = readSave(words);
    saved.set(kind, range);
  }),
  copy: oneLine(({ copies }, words) => copies.push(readCopy(words))),
  delete: ({ deletions }, block, notes) => deletions.push(readDeletion(block, notes)),
  run_cells: (input, block, notes) => {
    input.cellRun = readCellRun(block, notes);
  },
  advection: ({ advection }, block, notes) => advection.push(readAdvection(block, notes)),
  transport: ({ transport }, block, notes) => transport.push(readTransport(block, notes)),
};

function addBlock(input: SimulationInput, block: KeywordBlock, notes: Notes): void {
  const { keyword } = block;
  const edit = readEdit(block, notes);
  const feature = refusedFeature(keyword);
  if (feature) refuse(feature, keyword.toUpperCase(), block.heading);
  const kind = kindOf(keyword);
  const summed = kindOf(keyword.replace(/_mix$/, "")) as CellPart | undefined;
  if (kind) define(input, kind, numbered(block, READERS[kind](block, notes)));
  else if (edit) input.edits.push({ ...edit, late: within(input.defined[edit.kind], edit.first) });
  else if (summed) input.sums.push({ ...numbered(block, readMixture(block, notes)), kind: summed });
  else if (isOutputBlock(block)) input.outputs.push(readOutputBlock(block, notes));
  else if (OTHERS[keyword]) OTHERS[keyword](input, block, notes);
  else input.thermodynamics.push(block);
}

export function readSimulation(blocks: readonly KeywordBlock[], notes: Notes): SimulationInput {
  const input: SimulationInput = {
    defined: Object.fromEntries(KINDS.map((kind) => [kind, []])) as Record<Kind, never[]>,
    ...{ thermodynamics: [], outputs: [], unnumbered: [], used: new Map(), saved: new Map() },
    ...{ advection: [], transport: [], edits: [], sums: [], copies: [], deletions: [] },
  };
  for (const block of blocks) notes.faults.attempt(() => addBlock(input, block, notes));
  return input;
}
