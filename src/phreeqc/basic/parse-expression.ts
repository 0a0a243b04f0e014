// BASIC's expressions. From the loosest binding: OR and XOR, AND, comparisons, + and -, *, / and MOD, ^, and signs.
// So -2^2 is 4, and NOT a = b is (NOT a) = b, as in PHREEQC.
import { quote } from "../../thermo/source.js";
import type { Call, Expression, Operator, ValueType, Variable } from "./ast.js";
import type { Builtin, Parameter } from "./builtin.js";
import { BUILTINS } from "./builtins.js";
import { COMMANDS } from "./commands.js";
import { BasicFault, type Tokens } from "./tokens.js";

const COMPARISONS = ["=", "<>", "<", "<=", ">", ">="] as const;
const LEVELS: readonly (readonly Operator[])[] = [["or", "xor"], ["and"], COMPARISONS, ["+", "-"], ["*", "/", "mod"]];
const MAX_SUBSCRIPTS = 4;
/** These keep the depth of recursion, here and when the expression runs, far from what a stack holds. */
const MAX_NESTING = 100;
const MAX_OPERATORS = 1000;

const FILLED: Record<Exclude<Parameter, ValueType>, ValueType> = {
  numberOut: "number",
  numbersOut: "number",
  stringOut: "string",
  stringsOut: "string",
};

function checked(expression: Expression, type: ValueType, user: string): Expression {
  if (expression.type === type) return expression;
  const remedy = type === "string" ? "Put a name in quotation marks, or use STR$." : "VAL turns a string into one.";
  throw new BasicFault(`${user} needs a ${type}, and has a ${expression.type}. ${remedy}`);
}

export class ExpressionParser {
  readonly calls: Call[] = [];
  private nesting = 0;
  private operators = 0;

  constructor(protected readonly tokens: Tokens) {}

  expression(): Expression {
    if (!this.nesting) this.operators = 0;
    return this.level(0);
  }

  /** `user` names what needs it, for the message if it has the other type. */
  typed(type: ValueType, user: string): Expression {
    return checked(this.expression(), type, user);
  }

  /** Without its subscripts. */
  name(): Variable {
    const token = this.tokens.peek();
    if (token?.kind !== "word") return this.tokens.lacks("the name of a variable");
    const name = token.text;
    if (BUILTINS.has(name) || COMMANDS.has(name)) {
      throw new BasicFault(
        `${name.toUpperCase()} is a word of BASIC, so it cannot be a variable. Choose another name.`,
      );
    }
    this.tokens.next();
    return { kind: "variable", type: name.endsWith("$") ? "string" : "number", name, subscripts: [] };
  }

  variable(): Variable {
    const variable = this.name();
    if (!this.tokens.take("(")) return variable;
    const subscripts = this.list(() => this.typed("number", "A subscript"));
    this.tokens.expect(")");
    if (subscripts.length <= MAX_SUBSCRIPTS) return { ...variable, subscripts };
    throw new BasicFault(`${quote(variable.name)} has more than ${MAX_SUBSCRIPTS} subscripts.`);
  }

  /** One item or more, with commas between them. */
  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.tokens.take(",")) items.push(item());
    return items;
  }

  /** Counts the depth of what `parse` reads. */
  protected nested<T>(parse: () => T): T {
    if (this.nesting >= MAX_NESTING)
      throw new BasicFault(`It nests deeper than the limit of ${MAX_NESTING}. Split it.`);
    this.nesting++;
    try {
      return parse();
    } finally {
      this.nesting--;
    }
  }

  private level(index: number): Expression {
    if (index === LEVELS.length) return this.power();
    let left = this.level(index + 1);
    for (let operator = this.tokens.take(...LEVELS[index]); operator; operator = this.tokens.take(...LEVELS[index])) {
      left = this.binary(operator, left, this.level(index + 1));
    }
    return left;
  }

  private power(): Expression {
    const base = this.factor();
    if (!this.tokens.take("^")) return base;
    const exponent = this.nested(() => this.power());
    return this.binary("^", base, exponent);
  }

  private binary(operator: Operator, left: Expression, right: Expression): Expression {
    if (++this.operators > MAX_OPERATORS) {
      throw new BasicFault(`An expression has more than the limit of ${MAX_OPERATORS} operators. Split it.`);
    }
    const compares = COMPARISONS.some((comparison) => comparison === operator);
    const type = compares || operator === "+" ? left.type : "number";
    for (const side of [left, right]) checked(side, type, quote(operator.toUpperCase()));
    return { kind: "binary", type: compares ? "number" : type, operator, left, right };
  }

  private factor(): Expression {
    return this.nested(() => this.operand());
  }

  private operand(): Expression {
    const { tokens } = this;
    const prefix = tokens.take("-", "+", "not", "val");
    if (prefix) {
      const operand = checked(this.factor(), prefix === "val" ? "string" : "number", quote(prefix.toUpperCase()));
      return prefix === "+" ? operand : { kind: prefix === "-" ? "negate" : prefix, type: "number", operand };
    }
    if (tokens.take("(")) {
      const inner = this.expression();
      tokens.expect(")");
      return inner;
    }
    const token = tokens.peek();
    if (token?.kind === "number" || token?.kind === "string") {
      tokens.next();
      return { kind: "literal", type: token.kind, value: token.kind === "number" ? Number(token.text) : token.text };
    }
    if (token?.kind !== "word" || COMMANDS.has(token.text)) return tokens.lacks("a value");
    const builtin = BUILTINS.get(token.text);
    if (!builtin) return this.variable();
    tokens.next();
    const call: Call = {
      kind: "call",
      type: builtin.type,
      name: token.text,
      arguments: this.argumentsOf(builtin, token.text.toUpperCase()),
    };
    this.calls.push(call);
    return call;
  }

  private argumentsOf({ parameters, required, repeats }: Builtin, name: string): Expression[] {
    const { tokens } = this;
    const [first] = parameters;
    if (!first) return [];
    // A lone argument needs no brackets, and then binds as tightly as a sign does.
    const isLone = parameters.length === 1 && !repeats && (first === "number" || first === "string");
    if (isLone) return [checked(this.factor(), first, name)];
    tokens.expect("(");
    const values: Expression[] = [];
    while (values.length < required || !tokens.sees(")")) {
      const parameter = parameters[repeats ? 0 : values.length] ?? tokens.lacks(`")" after the arguments of ${name}`);
      if (values.length) tokens.expect(",");
      const isValue = parameter === "number" || parameter === "string";
      values.push(isValue ? this.typed(parameter, name) : checked(this.name(), FILLED[parameter], name));
    }
    tokens.expect(")");
    return values;
  }
}
