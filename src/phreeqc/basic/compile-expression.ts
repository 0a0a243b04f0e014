// Turns expressions into closures.
import { InputError } from "../../problem/errors.js";
import { checkLimit } from "../../problem/limits.js";
import type { Binary, Call, Expression, Value, Variable } from "./ast.js";
import type { Argument, Builtin, Parameter } from "./builtin.js";
import { BUILTINS } from "./builtins.js";
import type { Context } from "./context.js";
import { type Code, operation } from "./operators.js";
import { ExpressionParser } from "./parse-expression.js";
import { BasicFault, Tokens } from "./tokens.js";
import { Variables } from "./variables.js";

/** Ends a run of a listing's or a graph's program, which cannot tell which way to go without a value that it lacks. */
export class Undecided extends Error {}

/** VALs within the strings that VAL reads. */
const MAX_VAL_DEPTH = 4;
/** Parsing a string costs about so many statements for each of its characters. */
const STEPS_PER_PARSED_CHARACTER = 50;
const CHARACTERS_PER_STEP = 4;
const DECIDING = new Set(["=", "<>", "<", "<=", ">", ">="]);

export function unsupported(name: string, reason: string): string {
  return `${name.toUpperCase()} is not supported. ${reason}`;
}

export class ExpressionCompiler {
  readonly variables = new Variables();
  private valDepth = 0;

  /** If `incomplete`, the program calls a function that is not supported, and NaN stands for what depends on that. */
  constructor(private readonly incomplete: boolean) {}

  number(expression: Expression): Code<number> {
    return this.value(expression) as Code<number>;
  }

  numbers(expressions: readonly Expression[]): Code<number[]> {
    const parts = expressions.map((expression) => this.number(expression));
    const [first] = parts;
    return parts.length === 1 ? (c) => [first(c)] : (c) => parts.map((part) => part(c));
  }

  /** Whatever is done with a string costs steps by its length, so that the limit on steps bounds time and memory. */
  value(expression: Expression): Code<Value> {
    const code = this.uncharged(expression);
    if (expression.type === "number") return code;
    return (c) => {
      const text = code(c) as string;
      c.steps += Math.floor(text.length / CHARACTERS_PER_STEP);
      return text;
    };
  }

  private uncharged(expression: Expression): Code<Value> {
    switch (expression.kind) {
      case "literal": {
        const { value } = expression;
        return () => value;
      }
      case "negate": {
        const operand = this.number(expression.operand);
        return (c) => -operand(c);
      }
      case "not": {
        const operand = this.number(expression.operand);
        return (c) => -Math.round(operand(c)) - 1;
      }
      case "val": {
        const operand = this.value(expression.operand);
        return (c) => this.evaluateText(String(operand(c)), c);
      }
      case "variable":
        return this.reader(expression);
      case "binary":
        return this.binary(expression);
      case "call":
        return this.call(expression);
    }
  }

  writer(variable: Variable): (context: Context, value: Value) => void {
    if (!variable.subscripts.length) {
      const slot = this.variables.scalar(variable);
      return (_, value) => {
        slot.value = value;
      };
    }
    const array = this.variables.array(variable);
    const subscripts = this.numbers(variable.subscripts);
    return (c, value) => {
      const offset = array.offset(subscripts(c));
      array.values[offset] = value;
    };
  }

  private reader(variable: Variable): Code<Value> {
    if (!variable.subscripts.length) {
      const slot = this.variables.scalar(variable);
      return () => slot.value;
    }
    const array = this.variables.array(variable);
    const subscripts = this.numbers(variable.subscripts);
    return (c) => {
      const offset = array.offset(subscripts(c));
      return array.values[offset];
    };
  }

  private binary({ operator, type, left, right }: Binary): Code<Value> {
    if (type === "string") {
      const [a, b] = [left, right].map((side) => this.value(side) as Code<string>);
      return (c) => {
        const start = a(c);
        const end = b(c);
        checkLimit("basicString", start.length + end.length);
        return start + end;
      };
    }
    const side = (expression: Expression): Code<number> =>
      DECIDING.has(operator) ? this.decisive(expression) : this.number(expression);
    return operation(operator, side(left), side(right));
  }

  /** A value on which the course of the program depends. */
  decisive(expression: Expression): Code<number> {
    const code = this.number(expression);
    if (!this.incomplete) return code;
    return (c) => {
      const value = code(c);
      if (Number.isNaN(value)) throw new Undecided();
      return value;
    };
  }

  private call(call: Call): Code<Value> {
    const { parameters, repeats, refusal, evaluate } = BUILTINS.get(call.name) as Builtin;
    if (refusal) {
      return (c) => {
        if (c.lenient) return evaluate(c);
        throw new InputError("UNSUPPORTED", unsupported(call.name, refusal));
      };
    }
    const given = call.arguments.map((argument, k) => this.argument(argument, parameters[repeats ? 0 : k]));
    const [first] = given;
    if (!first) return evaluate;
    if (given.length === 1) return (c) => evaluate(c, first(c));
    return (c) => evaluate(c, ...given.map((argument) => argument(c)));
  }

  private argument(expression: Expression, parameter: Parameter): Code<Argument> {
    if (parameter === "number" || parameter === "string" || expression.kind !== "variable")
      return this.value(expression);
    if (parameter === "numbersOut" || parameter === "stringsOut") {
      const array = this.variables.array(expression);
      return () => (values: readonly Value[]) => array.fill(values);
    }
    const write = this.writer(expression);
    return (c) => (value: Value) => write(c, value);
  }

  /** The expression that the text starts with, which may use the program's variables. */
  private evaluateText(text: string, context: Context): number {
    const tokens = new Tokens(text);
    if (!tokens.peek()) return 0;
    if (this.valDepth >= MAX_VAL_DEPTH) throw new BasicFault("VAL reads a string that leads back to VAL.");
    context.steps += STEPS_PER_PARSED_CHARACTER * text.length;
    this.valDepth++;
    try {
      return this.number(new ExpressionParser(tokens).typed("number", "The string given to VAL"))(context);
    } finally {
      this.valDepth--;
    }
  }
}
