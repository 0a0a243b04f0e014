// SOLUTION_SPREAD: waters as the rows of a table with tabs between its columns.

import type { KeywordBlock } from "../../formats/phreeqc/blocks.js";
import { words as wordsOf } from "../../formats/phreeqc/statements.js";
import type { Location } from "../../problem/errors.js";
import type { Statement } from "../../thermo/source.js";
import { place, quote } from "../../thermo/source.js";
import type { SolutionDefinition } from "../model/definitions.js";
import { ignored, type Notes, readOptions } from "./options.js";
import { addConcentration, checkUnits, pureWater, type SolutionDraft, solutionOptions } from "./solution.js";
import { leadingNumber, type Range, type Words } from "./words.js";

export interface SpreadRow {
  /** Left out where the row takes the next free number. */
  readonly range?: Range;
  readonly description: string;
  readonly solution: SolutionDefinition;
  readonly at: Location;
}

const UNCERTAINTY = "isotope_uncertainty uncertainty uncertainties";

function cellsOf(line: Statement): string[] {
  return (line.raw ?? line.text).split("\t").map((cell) => cell.trim());
}

function isNumeric(cell: string | undefined): boolean {
  return leadingNumber(cell) !== undefined;
}

/** Without its dash, an option such as `pH 7` looks like the start of the headings, such as `pH Ca Mg`. */
function isOption(line: Statement, afterHeadings: boolean): boolean {
  if (/^-[a-z]/i.test(line.text)) return true;
  const [first, ...rest] = wordsOf(line.text);
  if (/^(units?|redox)$/i.test(first)) return rest.length === 1;
  if (afterHeadings && cellsOf(line).filter(Boolean).length > 2) return false;
  return /^(temp|temperature|dens|density|ph|pe|water|press|pressure|isotope)$/i.test(first) && isNumeric(rest[0]);
}

function readRow(
  block: KeywordBlock,
  line: Statement,
  headings: readonly string[],
  units: readonly string[],
  defaults: SolutionDefinition,
  notes: Notes,
): SpreadRow {
  const solution: SolutionDraft = { ...defaults, at: place(line) };
  let range: Range | undefined;
  let description = "";
  const cells = cellsOf(line);
  if (cells.slice(headings.length).some(Boolean)) {
    notes.warn("This row has more values than there are headings. Those past the last heading are left out.", line);
  }
  const lines = headings.flatMap((heading, i) => {
    const text = `${heading} ${cells[i]} ${units[i] ?? ""}`.trim();
    return heading && cells[i] ? [{ ...line, text }] : [];
  });
  const columns = {
    ...solutionOptions(solution),
    [UNCERTAINTY]: ignored,
    number: (words: Words) => {
      range = words.optionalRange() ?? words.lacks("a solution's number");
      description ||= words.rest();
    },
    "description desc descriptor": (words: Words) => {
      description = words.rest();
    },
  };
  readOptions({ ...block, statements: lines }, columns, notes, (words) => {
    const heading = words.peek() ?? "";
    if (/^[a-z]/.test(heading))
      notes.warn(`The column ${quote(heading)} names no element, and is left out.`, block.heading);
    else if (isNumeric(words.peek(1))) addConcentration(solution, words);
    else words.warn(`${quote(words.line.text)} is not a concentration, and is left out.`);
  });
  checkUnits(solution, notes);
  return { range, description, solution, at: place(line) };
}

export function readSpread(block: KeywordBlock, notes: Notes): SpreadRow[] {
  const defaults = pureWater(block.heading);
  const options = { ...solutionOptions(defaults), [UNCERTAINTY]: ignored };
  const rows: SpreadRow[] = [];
  let headings: string[] | undefined;
  let units: string[] | undefined;
  for (const line of block.statements) {
    if (isOption(line, headings !== undefined)) {
      readOptions({ ...block, statements: [line] }, options, notes);
      if (defaults.pHAdjustment || defaults.peAdjustment) {
        notes.warn(
          "A default pH or pe cannot be adjusted. Put the phase, or charge, under the column's heading.",
          line,
        );
        defaults.pHAdjustment = defaults.peAdjustment = undefined;
      }
    } else if (!headings) {
      headings = cellsOf(line).map((cell) => cell.replaceAll(" ", "").replaceAll(",", "_"));
    } else if (!units && !rows.length && !cellsOf(line).some(isNumeric)) {
      units = cellsOf(line);
    } else {
      rows.push(readRow(block, line, headings, units ?? [], defaults, notes));
    }
  }
  return rows;
}
