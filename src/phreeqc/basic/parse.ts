// BASIC's statements and lines.

import { suggest } from "../../problem/errors.js";
import { place, quote, type Statement as SourceLine } from "../../thermo/source.js";
import type { CurveStyle, Expression, Program, ProgramLine, Statement } from "./ast.js";
import { COMMANDS, REFUSED_COMMANDS } from "./commands.js";
import { styleOption } from "./curve-style.js";
import { ExpressionParser } from "./parse-expression.js";
import { BasicFault, Tokens } from "./tokens.js";

const MAX_NESTED_IFS = 100;

class LineParser extends ExpressionParser {
  private branches = 0;

  /** To the end of the line, or to an ELSE. */
  statements(): Statement[] {
    const { tokens } = this;
    const statements: Statement[] = [];
    for (;;) {
      while (tokens.take(":"));
      if (tokens.endsStatement) return statements;
      try {
        const statement = this.statement();
        if (!tokens.endsStatement) tokens.lacks("an operator, or the end of the statement,");
        if (statement) statements.push(statement);
      } catch (error) {
        if (!(error instanceof BasicFault)) throw error;
        statements.push({ kind: "fault", cause: error.message });
        tokens.skipStatement();
      }
    }
  }

  private statement(): Statement | undefined {
    const { tokens } = this;
    const token = tokens.peek();
    if (token?.kind !== "word") return tokens.lacks("a command");
    if (!COMMANDS.has(token.text)) return this.assignment();
    tokens.next();
    const kind = token.text;
    switch (kind) {
      case "let":
        return this.assignment();
      case "if":
        return this.conditional();
      case "goto":
      case "gosub":
        return this.last({ kind, line: this.typed("number", kind.toUpperCase()) });
      case "on":
        return this.choice();
      case "return":
      case "end":
      case "stop":
        return this.last({ kind });
      case "bye":
      case "quit":
        return undefined;
      case "for":
        return this.loop();
      case "next":
        return { kind, counter: tokens.endsStatement ? undefined : this.variable().name };
      case "while":
      case "wend":
        return { kind, condition: this.optionalNumber(kind) };
      case "restore":
        return { kind, line: this.optionalNumber(kind) };
      case "dim":
      case "erase":
      case "read":
        return this.variables(kind);
      case "put":
      case "put$":
        return this.put(kind);
      case "change_por":
        return this.changePorosity();
      case "print":
        return { kind, ...this.items() };
      case "punch":
      case "save":
      case "data":
      case "graph_x":
      case "graph_y":
      case "graph_sy": {
        const { values } = this.items();
        if (kind === "save" && values.some(({ type }) => type === "string"))
          throw new BasicFault("SAVE needs a number.");
        return { kind, values };
      }
      case "plot_xy":
        return this.plot();
    }
    const reason = REFUSED_COMMANDS.get(kind);
    if (!reason) throw new BasicFault(`A statement cannot start with ${kind.toUpperCase()}.`);
    return this.last({ kind: "refused", name: kind, reason });
  }

  /** Control leaves here, so what else the statement holds is never looked at. */
  private last(statement: Statement): Statement {
    this.tokens.skipStatement();
    return statement;
  }

  private optionalNumber(command: string): Expression | undefined {
    return this.tokens.endsStatement ? undefined : this.typed("number", command.toUpperCase());
  }

  private assignment(): Statement {
    const target = this.variable();
    if (!this.tokens.take("=")) {
      const commands = [...COMMANDS].map((command) => command.toUpperCase());
      throw new BasicFault(
        `${quote(target.name)} is no command, and no "=" follows it. ${suggest(target.name, commands)}`,
      );
    }
    return { kind: "let", target, value: this.typed(target.type, quote(target.name)) };
  }

  private conditional(): Statement {
    if (++this.branches > MAX_NESTED_IFS) throw new BasicFault(`It has more than ${MAX_NESTED_IFS} IFs. Split it.`);
    const condition = this.typed("number", "IF");
    this.tokens.expect("then");
    const consequent = this.branch();
    return { kind: "if", condition, consequent, alternative: this.tokens.take("else") ? this.branch() : [] };
  }

  private branch(): Statement[] {
    if (this.tokens.peek()?.kind !== "number") return this.statements();
    return [this.last({ kind: "goto", line: this.typed("number", "GOTO") }), ...this.statements()];
  }

  private choice(): Statement {
    const choice = this.typed("number", "ON");
    const gosub = (this.tokens.take("goto", "gosub") ?? this.tokens.lacks("GOTO or GOSUB")) === "gosub";
    return { kind: "on", choice, gosub, lines: this.list(() => this.typed("number", "ON")) };
  }

  private loop(): Statement {
    const counter = this.variable();
    if (counter.type === "string") throw new BasicFault("FOR cannot count with a string variable.");
    this.tokens.expect("=");
    const from = this.typed("number", "FOR");
    this.tokens.expect("to");
    const to = this.typed("number", "FOR");
    return { kind: "for", counter, from, to, step: this.tokens.take("step") && this.typed("number", "STEP") };
  }

  private variables(kind: "dim" | "erase" | "read"): Statement {
    const variables = [];
    do {
      const variable = this.variable();
      if (kind === "dim" && !variable.subscripts.length) this.tokens.lacks("a size in brackets");
      variables.push(variable);
    } while (this.tokens.take(",") && !this.tokens.endsStatement);
    return { kind, variables };
  }

  private changePorosity(): Statement {
    this.tokens.expect("(");
    const porosity = this.typed("number", "CHANGE_POR");
    this.tokens.expect(",");
    const cell = this.typed("number", "CHANGE_POR");
    this.tokens.expect(")");
    return { kind: "change_por", porosity, cell };
  }

  private put(command: "put" | "put$"): Statement {
    this.tokens.expect("(");
    const value = this.typed(command === "put" ? "number" : "string", command.toUpperCase());
    const subscripts = this.tokens.take(",") ? this.list(() => this.typed("number", "A subscript")) : [];
    this.tokens.expect(")");
    return { kind: "put", value, subscripts };
  }

  /** Commas between them are optional. One at the end keeps PRINT on its line. */
  private items(): { values: Expression[]; endsLine: boolean } {
    const values: Expression[] = [];
    let endsLine = true;
    while (!this.tokens.endsStatement) {
      endsLine = !this.tokens.take(",", ";");
      if (endsLine) values.push(this.expression());
    }
    return { values, endsLine };
  }

  private plot(): Statement {
    const x = this.expression();
    this.tokens.expect(",");
    const y = this.expression();
    const style: CurveStyle = {};
    while (!this.tokens.endsStatement) if (!this.tokens.take(",")) Object.assign(style, this.style());
    return { kind: "plot_xy", x, y, style };
  }

  /** Such as `color = Red`, `symbol-size 4` or `y_axis = 2`. */
  private style(): CurveStyle {
    const { tokens } = this;
    let name = tokens.next()?.text ?? "";
    if (tokens.take("-")) name += `_${tokens.next()?.text ?? ""}`;
    tokens.take("=");
    const value = tokens.endsStatement || tokens.sees(",") ? "" : (tokens.next()?.text ?? "");
    const style = styleOption(name, value);
    if (style) return value ? style : {};
    throw new BasicFault(`${quote(name)} is not color, symbol, symbol_size, line_width or y_axis.`);
  }
}

function parseLine(source: SourceLine): ProgramLine {
  const digits = /^\d*/.exec(source.text)?.[0] ?? "";
  const parser = new LineParser(new Tokens(source.text.slice(digits.length).replaceAll("\t", " ")));
  const statements = parser.statements();
  return { number: Number(digits), text: source.text, at: place(source), statements, calls: parser.calls };
}

/** It never throws: what is wrong stands in the program as a fault. Of lines with one number, the last counts. */
export function parseProgram(source: readonly SourceLine[]): Program {
  const parsed = source.map(parseLine);
  const numbered = new Map(parsed.filter((line) => line.number).map((line) => [line.number, line]));
  return {
    lines: [...numbered.values()].sort((a, b) => a.number - b.number),
    unnumbered: parsed.filter((line) => !line.number && line.statements.length),
  };
}
