// Splits the text of a PHREEQC-format file into keyword blocks of statements, and reads their words and numbers.
import { InputError, type Location } from "../../problem/errors.js";

/** A line, or a part of one between semicolons, without its comment. */
export interface Statement extends Location {
  text: string;
}

const READ = [
  "solution_master_species",
  "solution_species",
  "phases",
  "exchange_master_species",
  "exchange_species",
  "surface_master_species",
  "surface_species",
  "named_expressions",
  "llnl_aqueous_model_parameters",
  "pitzer",
] as const;

export type Keyword = (typeof READ)[number];

const SKIPPED = `rates mean_gammas gas_binary_parameters rate_parameters_pk rate_parameters_svd
  rate_parameters_hermanska isotopes isotope_ratios isotope_alphas calculate_values title comment database knobs print
  selected_output user_print user_punch user_graph solution solution_spread equilibrium_phases exchange surface gas_phase
  solid_solutions kinetics reaction reaction_temperature reaction_pressure incremental_reactions mix use save`;

const REFUSED: Record<string, string> = {
  sit: "The SIT activity model is not supported. Use a database with Debye-Hückel or Pitzer coefficients.",
  include$: "INCLUDE$ is not supported. Paste the included file in its place.",
};

const KEYWORDS = new Map<string, Keyword | "skip" | "refuse" | "end">([
  ...READ.map((keyword) => [keyword, keyword] as const),
  ...SKIPPED.split(/\s+/).map((keyword) => [keyword, "skip"] as const),
  ...Object.keys(REFUSED).map((keyword) => [keyword, "refuse"] as const),
  ["llnl_aqueous_model", "llnl_aqueous_model_parameters"],
  ["named_log_k", "named_expressions"],
  ["named_analytical_expression", "named_expressions"],
  ["named_analytical_expressions", "named_expressions"],
  ["end", "end"],
]);

const MAX_LINE_LENGTH = 10_000;

export function place({ file, line }: Location): Location {
  return { file, line };
}

export function syntaxError(detail: string, at: Location): InputError {
  return new InputError("DATABASE_SYNTAX", detail, place(at));
}

export function unsupported(detail: string, at: Location): InputError {
  return new InputError("UNSUPPORTED", detail, place(at));
}

/** Input text, short enough for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 70 ? `${text.slice(0, 70)}…` : text);
}

export function firstWord(text: string): string {
  const end = text.search(/\s/);
  return end < 0 ? text : text.slice(0, end);
}

export function words(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;

export function isNumber(word: string): boolean {
  return NUMBER.test(word);
}

export function number(word: string | undefined, at: Statement): number {
  if (word === undefined) throw syntaxError(`${quote(at.text)} lacks a number.`, at);
  const value = isNumber(word) ? Number(word.replace(/d/i, "e")) : Number.NaN;
  if (Number.isFinite(value)) return value;
  throw syntaxError(`${quote(word)} in ${quote(at.text)} is not a number. Write it as in -1.25e-3.`, at);
}

/** The option that a lower-case word names: in full, or after a dash by its first letters. */
export function findOption<T extends string>(word: string, options: readonly T[]): T | undefined {
  if (!word.startsWith("-")) return options.find((option) => option === word);
  const start = word.slice(1);
  return start ? options.find((option) => option.startsWith(start)) : undefined;
}

function* statementsOf(text: string, file: string): Generator<Statement> {
  const lines = text.split(/\r\n|\n|\r/);
  let carried = "";
  for (let i = 0; i < lines.length; i++) {
    const comment = lines[i].indexOf("#");
    const code = (comment < 0 ? lines[i] : lines[i].slice(0, comment)).trim();
    if (carried.length + code.length > MAX_LINE_LENGTH) {
      const detail = `A line is longer than the limit of ${MAX_LINE_LENGTH} characters. Check that the file is a database.`;
      throw new InputError("LIMIT", detail, { file, line: i + 1 });
    }
    if (code.endsWith("\\")) {
      carried += `${code.slice(0, -1)} `;
      continue;
    }
    if (!code && !carried) continue;
    for (const part of (carried + code).split(";")) {
      const statement = part.trim();
      if (statement) yield { text: statement, file, line: i + 1 };
    }
    carried = "";
  }
}

/** The statements under each keyword that bears on equilibrium. As in PHREEQC, the first END ends the database. */
export function readBlocks(text: string, file: string): Record<Keyword, Statement[]> {
  const blocks = Object.fromEntries(READ.map((keyword) => [keyword, [] as Statement[]]));
  let current: Statement[] = [];
  for (const statement of statementsOf(text, file)) {
    const word = statement.text.startsWith("-") ? "" : firstWord(statement.text).toLowerCase();
    const keyword = KEYWORDS.get(word);
    if (keyword === "end") break;
    if (keyword === "refuse") throw unsupported(REFUSED[word], statement);
    if (keyword) current = keyword === "skip" ? [] : blocks[keyword];
    else current.push(statement);
  }
  return blocks as Record<Keyword, Statement[]>;
}
