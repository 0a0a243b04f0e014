// Groups logical lines under their keywords.
import { firstWord } from "../../formats/phreeqc/statements.js";
import { type Keyword, keywordOf } from "./keywords.js";
import { type Line, linesOf } from "./lines.js";

export interface Block {
  readonly keyword: Keyword;
  /** The line of the keyword. */
  readonly head: Line;
  /** What follows the keyword on its line, such as `1-5 sea water`. */
  readonly rest: string;
  readonly lines: readonly Line[];
}

/** Takes no line from `lines` past an END until the next block is asked for. `stray` gets the lines under no keyword. */
export function* blocksOf(lines: Iterable<Line>, stray: (line: Line) => void = () => {}): Generator<Block> {
  let open: (Block & { lines: Line[] }) | undefined;
  for (const line of lines) {
    const word = firstWord(line.text);
    const keyword = keywordOf(word);
    if (!keyword) {
      if (open) open.lines.push(line);
      else stray(line);
      continue;
    }
    if (open) yield open;
    open = { keyword, head: line, rest: line.text.slice(word.length).trim(), lines: [] };
    if (keyword !== "END") continue;
    yield open;
    open = undefined;
  }
  if (open) yield open;
}

/** The blocks of one text, ENDs included. */
export function splitBlocks(text: string, file: string): Block[] {
  return [...blocksOf(linesOf(text, file))];
}
