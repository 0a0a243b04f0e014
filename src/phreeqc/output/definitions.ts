// The blocks that output and BASIC read. Reading one changes nothing, so that a whole input can be checked before it runs.

import type { KeywordBlock } from "../../formats/phreeqc/blocks.js";
import type { NamedScript } from "../basic/programs.js";
import type { Script } from "../basic/script.js";
import type { Notes } from "../input/options.js";
import { DEFAULT_DUMP_FILE, type DumpRequest, readDump } from "./read-dump.js";
import { type GraphDefinition, readGraph } from "./read-graph.js";
import { type PrintSettings, readPrint } from "./read-print.js";
import { readNamedScripts, readSalts, readUserPrint, readUserPunch, type UserPunch, warnOf } from "./read-programs.js";
import { defaultFile, readSelection, type Selection } from "./read-selection.js";

const KEYWORDS = [
  "selected_output",
  "user_punch",
  "user_print",
  "user_graph",
  "print",
  "dump",
  "rates",
  "calculate_values",
  "mean_gammas",
] as const;

export type OutputDefinition =
  | { readonly keyword: "selected_output"; readonly selection: Selection }
  | { readonly keyword: "user_punch"; readonly userPunch: UserPunch }
  | { readonly keyword: "user_print"; readonly script: Script }
  | { readonly keyword: "user_graph"; readonly graph: GraphDefinition }
  | { readonly keyword: "print"; readonly settings: Partial<PrintSettings> }
  | { readonly keyword: "dump"; readonly request: DumpRequest }
  | { readonly keyword: "rates" | "calculate_values"; readonly scripts: readonly NamedScript[] }
  | { readonly keyword: "mean_gammas"; readonly salts: ReadonlyMap<string, ReadonlyMap<string, number>> };

type OutputBlock = KeywordBlock & { readonly keyword: (typeof KEYWORDS)[number] };

export function isOutputBlock(block: KeywordBlock): block is OutputBlock {
  return KEYWORDS.some((keyword) => keyword === block.keyword);
}

/** The programs of a database are parsed only when they are used. */
export function readOutputBlock(block: OutputBlock, notes: Notes, inDatabase: boolean = false): OutputDefinition {
  const { keyword } = block;
  switch (keyword) {
    case "selected_output":
      return { keyword, selection: readSelection(block, notes) };
    case "user_punch":
      return { keyword, userPunch: readUserPunch(block, notes) };
    case "user_print":
      return { keyword, script: readUserPrint(block, notes) };
    case "user_graph":
      return { keyword, graph: readGraph(block, notes) };
    case "print":
      return { keyword, settings: readPrint(block, notes) };
    case "dump":
      return { keyword, request: readDump(block, notes) };
    case "mean_gammas":
      return { keyword, salts: readSalts(block, notes) };
    case "rates":
    case "calculate_values": {
      const scripts = readNamedScripts(block, notes);
      for (const { script } of inDatabase ? [] : scripts) {
        const { certain, doubtful, commands } = script.findings;
        notes.faults.errors.push(...commands);
        warnOf([...certain, ...doubtful], notes);
      }
      return { keyword, scripts };
    }
  }
}

/** The files that a block may make the run write. */
export function filesWrittenBy(definition: OutputDefinition): string[] {
  if (definition.keyword === "dump") return [definition.request.file ?? DEFAULT_DUMP_FILE];
  if (definition.keyword !== "selected_output") return [];
  return [definition.selection.file ?? defaultFile(definition.selection.number)];
}
