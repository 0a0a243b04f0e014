// Reads the blocks that hold BASIC: RATES, CALCULATE_VALUES, USER_PUNCH and USER_PRINT. MEAN_GAMMAS serves MEANG.

import type { KeywordBlock } from "../../formats/phreeqc/blocks.js";
import { firstWord } from "../../formats/phreeqc/statements.js";
import type { InputError, Location } from "../../problem/errors.js";
import { canonical } from "../../thermo/formula.js";
import type { Statement } from "../../thermo/source.js";
import { place, quote } from "../../thermo/source.js";
import type { NamedScript } from "../basic/programs.js";
import { Script } from "../basic/script.js";
import { type Notes, readOptions } from "../input/options.js";
import { inputSyntax, readHeading, type Words } from "../input/words.js";

export interface UserPunch {
  readonly number: number;
  readonly at: Location;
  readonly headings: readonly string[];
  readonly script: Script;
}

export function warnOf(faults: readonly InputError[], notes: Notes, consequence: string = ""): void {
  for (const { detail, at } of faults) if (at) notes.warn(`${detail} ${consequence}`.trim(), at);
}

/** Each program follows a line with its name. Nothing is parsed here: most of a database's programs are never used. */
export function readNamedScripts(block: KeywordBlock, notes: Notes): NamedScript[] {
  const sources: { name: string; head: Statement; lines: Statement[] }[] = [];
  let inProgram = false;
  const options = {
    start: () => {
      inProgram = true;
    },
    end: () => {
      inProgram = false;
    },
  };
  readOptions(block, options, notes, ({ line }) => {
    const current = sources.at(-1);
    if (!inProgram) sources.push({ name: firstWord(line.text), head: line, lines: [] });
    else if (current) current.lines.push(line);
    else throw inputSyntax(`${quote(line.text)} belongs to no program. Put a name before -start.`, line);
    inProgram = true;
  });
  return sources.map(({ name, head, lines }) => ({ name, at: place(head), script: new Script(lines) }));
}

/** As in PHREEQC, lines of BASIC that follow an option replace those before it. */
function readScript(block: KeywordBlock, notes: Notes, readHeadings?: (words: Words) => void): Script {
  let lines: Statement[] = [];
  let interrupted = false;
  const interrupt = (): void => {
    interrupted = true;
  };
  const headings = (words: Words): void => {
    interrupt();
    readHeadings?.(words);
  };
  const options = { "start end": interrupt, ...(readHeadings && { "heading headings": headings }) };
  readOptions(block, options, notes, (words) => {
    if (interrupted && lines.length) {
      notes.warn("As in PHREEQC, the lines of BASIC before the last option are dropped. Keep them together.", words.at);
      lines = [];
    }
    interrupted = false;
    lines.push(words.line);
  });
  return new Script(lines);
}

export function readUserPunch(block: KeywordBlock, notes: Notes): UserPunch {
  const headings: string[] = [];
  const script = readScript(block, notes, (words) => headings.push(...words.all()));
  const { certain, commands, functions, doubtful } = script.findings;
  notes.faults.errors.push(...certain, ...commands, ...functions);
  warnOf(doubtful, notes);
  return { number: readHeading(block).first, at: place(block.heading), headings, script };
}

/** A function that is not supported costs only its lines of the listing, unless the program leaves values for others. */
export function readUserPrint(block: KeywordBlock, notes: Notes): Script {
  const script = readScript(block, notes);
  const { certain, commands, functions, doubtful } = script.findings;
  notes.faults.errors.push(...certain, ...commands, ...(script.stores ? functions : []));
  if (!script.stores) warnOf(functions, notes, "The listing has nan, or nothing, for what depends on it.");
  warnOf(doubtful, notes);
  return script;
}

/** Salts by their names in lower case. */
export function readSalts(block: KeywordBlock, notes: Notes): Map<string, Map<string, number>> {
  const salts = new Map<string, Map<string, number>>();
  readOptions(block, {}, notes, (words) => {
    const ions = new Map<string, number>();
    salts.set(words.word("a salt").toLowerCase(), ions);
    while (!words.done) ions.set(canonical(words.word("an ion")), words.optionalNumber() ?? 1);
  });
  return salts;
}
