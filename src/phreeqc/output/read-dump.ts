// Reads DUMP.
import type { KeywordBlock } from "../../formats/phreeqc/blocks.js";
import { KINDS, type Kind } from "../input/kinds.js";
import { type ListOption, type Notes, readOptions } from "../input/options.js";
import type { Range, Words } from "../input/words.js";

/** What one block says. The rest stays as an earlier block left it. */
export interface DumpRequest {
  readonly file?: string;
  readonly append?: boolean;
  /** A kind without ranges is written whole. */
  readonly chosen?: ReadonlyMap<Kind, readonly Range[]>;
}

export const DEFAULT_DUMP_FILE = "dump.out";

export function readDump(block: KeywordBlock, notes: Notes): DumpRequest {
  const request: { file?: string; append?: boolean } = {};
  const chosen = new Map<Kind, Range[]>();
  const of = (...kinds: readonly Kind[]): ListOption => ({
    list: (words) => {
      const ranges = words.ranges();
      for (const kind of kinds) chosen.set(kind, [...(chosen.get(kind) ?? []), ...ranges]);
    },
  });
  const options = {
    file: (words: Words) => {
      request.file = words.rest() || DEFAULT_DUMP_FILE;
    },
    append: (words: Words) => {
      request.append = words.flag();
    },
    all: () => {
      for (const kind of KINDS) chosen.set(kind, []);
    },
    "cell cells": of(...KINDS),
    "solution solutions": of("solution"),
    "pp_assemblage pp_assemblages equilibrium_phase equilibrium_phases": of("phases"),
    exchange: of("exchange"),
    surface: of("surface"),
    "ss_assemblage solid_solution solid_solutions": of("solidSolutions"),
    "gas_phase gas_phases": of("gas"),
    kinetics: of("kinetics"),
    mix: of("mix"),
    "reaction reactions": of("reaction"),
    "temperature reaction_temperature reaction_temperatures": of("temperature"),
    "pressure reaction_pressure reaction_pressures": of("pressure"),
  };
  readOptions(block, options, notes);
  return { ...request, ...(chosen.size > 0 && { chosen }) };
}
