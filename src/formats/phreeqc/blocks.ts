// Splits text in PHREEQC's format into keyword blocks of statements.
import { InputError } from "../../problem/errors.js";
import { checkLimit } from "../../problem/limits.js";
import { place, quote, type Statement, syntaxError } from "../../thermo/source.js";
import { type Files, readText } from "../files.js";
import { firstWord } from "./statements.js";

/** A keyword's line, and the statements up to the next keyword. */
export interface KeywordBlock {
  /** In lower case; of several spellings, the usual one. */
  keyword: string;
  heading: Statement;
  statements: Statement[];
}

const REACTANTS = "solution exchange surface equilibrium_phases kinetics solid_solutions gas_phase".split(" ");
const CONDITIONS = ["reaction", "reaction_temperature", "reaction_pressure"];

/** Each keyword, then its other spellings. */
const SPELLINGS = [
  ...`solution_master_species, solution_species, phases, exchange_master_species, exchange_species,
  surface_master_species, surface_species, pitzer, sit, llnl_aqueous_model_parameters llnl_aqueous_model,
  named_expressions named_log_k named_analytical_expression named_analytical_expressions, rates, calculate_values,
  rate_parameters_pk, rate_parameters_svd, rate_parameters_hermanska, mean_gammas, gas_binary_parameters, isotopes,
  isotope_ratios, isotope_alphas, title comment, database, knobs debug, print, user_print, user_punch, user_graph,
  selected_output select_output selected_out select_out, solution, solution_spread spread_solution solution_s, exchange,
  surface, equilibrium_phases equilibrium_phase pure_phases equilibria equilibrium pure, kinetics, gas_phase,
  solid_solutions solid_solution, reaction, reaction_temperature, reaction_pressure reaction_pressures, mix, mix_raw,
  incremental_reactions incremental, advection, transport, inverse_modeling, use, save, copy, delete, dump, run_cells,
  end eof`.split(/,\s+/),
  ...[...REACTANTS, ...CONDITIONS].flatMap((name) => [`${name}_raw`, `${name}_modify`]),
  ...REACTANTS.map((name) => `${name}_mix mix_${name}`),
  "solid_solutions_modify solid_solution_modify",
  "solid_solutions_mix solid_solution_mix mix_solid_solution",
  "equilibrium_phases_mix equilibrium_phase_mix mix_equilibrium_phase",
].map((line) => line.split(" "));
const KEYWORDS = new Map(SPELLINGS.flatMap((names) => names.map((name) => [name, names[0]] as const)));

const INCLUDE = /^include(?:\$|_file)\S*\s*(.*)/i;
const MAX_INCLUDED_FILES = 100;

/** The statements of a text. A `\` at the end of a line joins it to the next, even within a word. */
export function splitStatements(text: string, file: string): Statement[] {
  const statements: Statement[] = [];
  const lines = [...text.split(/\r\n|\n|\r/), ""];
  let carried = "";
  for (let i = 0; i < lines.length; i++) {
    const comment = lines[i].indexOf("#");
    const code = carried + (comment < 0 ? lines[i] : lines[i].slice(0, comment)).trimEnd();
    checkLimit("statementLength", code.length, { file, line: i + 1 });
    carried = code.endsWith("\\") ? code.slice(0, -1) : "";
    if (!code || code.endsWith("\\")) continue;
    for (const part of code.split(";")) {
      const statement = part.trim();
      if (statement) statements.push({ text: statement, raw: part, file, line: i + 1 });
    }
  }
  return statements;
}

export function keywordOf({ text }: Pick<Statement, "text">): string | undefined {
  return text.startsWith("-") ? undefined : KEYWORDS.get(firstWord(text).toLowerCase());
}

export function isEnd(statement: Statement): boolean {
  return /^e/i.test(statement.text) && keywordOf(statement) === "end";
}

/** What follows INCLUDE$, if the statement is one. */
export function includedName({ text }: Statement): string | undefined {
  return INCLUDE.exec(text)?.[1];
}

/** The statements that make a database: as in PHREEQC, the first END ends it. */
export function beforeEnd(statements: Statement[]): Statement[] {
  const end = statements.findIndex(isEnd);
  return end < 0 ? statements : statements.slice(0, end + 1);
}

/** Puts in place of each INCLUDE$ the statements of its file, which is relative to the file that names it. */
export async function withIncludes(statements: readonly Statement[], files: Files): Promise<Statement[]> {
  const expanded: Statement[] = [];
  let included = 0;
  for (let waiting = statements.toReversed(), at = waiting.pop(); at; at = waiting.pop()) {
    const name = includedName(at);
    if (name === undefined) {
      expanded.push(at);
      continue;
    }
    if (!name) throw syntaxError(`${quote(at.text)} needs the name of a file.`, at);
    if (++included > MAX_INCLUDED_FILES) {
      const detail = `More than ${MAX_INCLUDED_FILES} files are included. Check that ${name} does not include itself.`;
      throw new InputError("LIMIT", detail, place(at));
    }
    const file = files.resolve(name, at.file);
    waiting = waiting.concat(splitStatements(await readText(files, file, place(at)), file).reverse());
  }
  return expanded;
}

/** Statements before the first keyword belong to no block. */
export function splitBlocks(statements: readonly Statement[]): KeywordBlock[] {
  const blocks: KeywordBlock[] = [];
  let current: Statement[] = [];
  for (const statement of statements) {
    const keyword = keywordOf(statement);
    if (keyword) {
      current = [];
      blocks.push({ keyword, heading: statement, statements: current });
    } else if (INCLUDE.test(statement.text)) {
      throw syntaxError("INCLUDE$ needs a database that is read from a file.", statement);
    } else current.push(statement);
  }
  return blocks;
}
