// The text of a rate law that is an expression, such as `k * area * (1 - omega) * activity(H+)^0.5`. The name of a species
// stands bare between its parentheses and may hold any sign, which is why no general parser of arithmetic can read it.
import { InputError, type Location, suggest } from "./errors.js";
import * as math from "./expression.js";

/** The quantities that take no name, and those that do. `si`, `omega` and `amount` without one are the reaction's own. */
const QUANTITIES = ["omega", "si", "amount", "initial_amount", "area", "temp", "kelvin", "ionic_strength"] as const;
const NAMED_QUANTITIES = ["total", "molality", "activity", "omega", "si", "amount"] as const;

export interface FormulaInput {
  readonly quantity: (typeof QUANTITIES | typeof NAMED_QUANTITIES)[number];
  /** The species, mineral or gas. */
  readonly name?: string;
}

export type Formula = math.Expression<FormulaInput>;
type Operation = (...operands: Formula[]) => Formula;

/** Each takes as many operands as it declares. */
const FUNCTIONS = new Map<string, Operation>([
  ["exp", math.exp],
  ["ln", math.log],
  ["log10", math.log10],
  ["sqrt", math.sqrt],
  ["abs", math.abs],
  ["min", math.min],
  ["max", math.max],
  ["if", math.select],
]);

/** From the loosest to the tightest. A sign that begins with another stands before it. */
const LEVELS: readonly Readonly<Record<string, Operation>>[] = [
  {
    "<=": math.lessOrEqual,
    "<": math.less,
    ">=": (a, b) => math.lessOrEqual(b, a),
    ">": (a, b) => math.less(b, a),
  },
  { "+": math.add, "-": math.subtract },
  { "*": math.multiply, "/": math.divide },
];

const WORDS: readonly string[] = [...new Set([...QUANTITIES, ...NAMED_QUANTITIES, ...FUNCTIONS.keys()])];
const WORD = /[a-z_]\w*/iy;
const NUMBER = /(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/iy;
const MAX_DEPTH = 100;

export interface FormulaParameter {
  readonly name: string;
  readonly value: number;
  readonly at?: Location;
}

class Parser {
  private place = 0;
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly parameters: ReadonlyMap<string, number>,
    private readonly at?: Location,
  ) {}

  whole(): Formula {
    const formula = this.level(0);
    if (this.skip() < this.text.length) throw this.fault("An operator is missing here. Write * for a product.");
    return formula;
  }

  private level(k: number): Formula {
    if (k === LEVELS.length) return this.signed();
    const next = (): string | undefined => Object.keys(LEVELS[k]).find((sign) => this.take(sign));
    let left = this.level(k + 1);
    for (let sign = next(); sign; sign = next()) left = LEVELS[k][sign](left, this.level(k + 1));
    return left;
  }

  /** A power binds more tightly than a sign, and from the right. */
  private signed(): Formula {
    if (++this.depth > MAX_DEPTH) throw this.fault(`It is nested more than ${MAX_DEPTH} deep. Simplify it.`);
    let value = this.take("-") ? math.negate(this.signed()) : this.take("+") ? this.signed() : this.operand();
    if (this.take("^")) value = math.power(value, this.signed());
    this.depth--;
    return value;
  }

  private operand(): Formula {
    if (this.take("(")) return this.closed(this.level(0));
    const number = this.match(NUMBER);
    if (number) return Number(number);
    const start = this.skip();
    const written = this.match(WORD);
    if (!written) throw this.fault("A number, a name or a ( is missing here.");
    const word = written.toLowerCase();
    const parameter = this.parameters.get(word);
    if (parameter !== undefined) return parameter;
    const operation = FUNCTIONS.get(word);
    if (operation) return this.call(word, operation, start);
    const named = NAMED_QUANTITIES.find((one) => one === word);
    if (named && this.take("(")) return math.input({ quantity: named, name: this.name() });
    const quantity = QUANTITIES.find((one) => one === word);
    if (quantity) return math.input({ quantity });
    if (named) throw this.fault(`"${written}" needs the name of a species, as in ${word}(Ca+2).`, start);
    const remedy = `${suggest(word, [...this.parameters.keys(), ...WORDS])} A constant needs a parameter of its name.`;
    throw this.fault(`"${written}" is no parameter, quantity or function. ${remedy.trim()}`, start);
  }

  private call(word: string, operation: Operation, start: number): Formula {
    const operands: Formula[] = [];
    for (let more = this.take("("); more; more = this.take(",")) operands.push(this.level(0));
    if (operands.length === operation.length) return this.closed(operation(...operands));
    const wanted = operation.length === 1 ? "one value" : `${operation.length} values, with commas between them,`;
    throw this.fault(`"${word}" takes ${wanted} in parentheses.`, start);
  }

  /** All up to the parenthesis that closes the one just read. */
  private name(): string {
    const { text } = this;
    const start = this.place;
    for (let open = 0; this.place < text.length && (open || text[this.place] !== ")"); this.place++)
      open += Number(text[this.place] === "(") - Number(text[this.place] === ")");
    const name = text.slice(start, this.place).trim();
    if (!name) throw this.fault("A name is missing here.");
    return this.closed(name);
  }

  private closed<T>(value: T): T {
    if (this.take(")")) return value;
    throw this.fault("A ) is missing here.");
  }

  private skip(): number {
    while (/\s/.test(this.text[this.place] ?? "")) this.place++;
    return this.place;
  }

  private take(sign: string): boolean {
    const found = this.text.startsWith(sign, this.skip());
    if (found) this.place += sign.length;
    return found;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.skip();
    const found = pattern.exec(this.text)?.[0];
    this.place += found?.length ?? 0;
    return found;
  }

  private fault(cause: string, place = this.skip()): InputError {
    const rest = this.text.slice(place, place + 20);
    const where = rest ? `at character ${place + 1}, "${rest}"` : "at its end";
    return new InputError("BAD_EXPRESSION", `The rate cannot be read ${where}. ${cause}`, this.at);
  }
}

/** Its parameters become constants. Letter case counts only in the names of species. */
export function parseFormula(text: string, parameters: readonly FormulaParameter[], at?: Location): Formula {
  const values = new Map<string, number>();
  for (const { name, value, at: own = at } of parameters) {
    const word = name.toLowerCase();
    if (values.has(word)) throw new InputError("DUPLICATE_NAME", `The parameter "${name}" is given twice.`, own);
    if (WORDS.includes(word) || !/^[a-z_]\w*$/.test(word)) {
      const remedy = "Use letters, digits and _, and not the name of a quantity or a function.";
      throw new InputError("BAD_EXPRESSION", `A parameter cannot be named "${name}". ${remedy}`, own);
    }
    values.set(word, value);
  }
  const formula = new Parser(text, values, at).whole();
  const constants = [formula, ...math.termsOf(formula).flatMap((term) => ("operands" in term ? term.operands : []))];
  if (constants.every((one) => typeof one !== "number" || Number.isFinite(one))) return formula;
  const remedy = "Look for a division by zero, or the logarithm or root of a negative number.";
  throw new InputError("BAD_EXPRESSION", `A constant part of the rate is not a finite number. ${remedy}`, at);
}
