// A program as a flat list of instructions, each a closure that returns the index of the next.

import { InputError, SolveError } from "../../problem/errors.js";
import { checkLimit, LIMITS } from "../../problem/limits.js";
import { quote } from "../../thermo/source.js";
import type { Expression, ProgramLine, Statement, Value, Variable } from "./ast.js";
import { ExpressionCompiler, Undecided, unsupported } from "./compile-expression.js";
import type { Context } from "./context.js";
import { ControlStack } from "./control-stack.js";
import { compileEffect, type Effect } from "./effects.js";
import type { Code } from "./operators.js";
import { BasicFault } from "./tokens.js";

type Instruction = Code<number>;
type Of<K extends Statement["kind"]> = Statement & { readonly kind: K };

/** Past every instruction. */
const END = 2 ** 30;

export function inLine(line: ProgramLine, cause: string): string {
  return `In the BASIC line ${quote(line.text)}: ${cause}`;
}

export class Routine {
  private readonly instructions: Instruction[] = [];
  /** For each instruction, its line and its statement. */
  private readonly lines: ProgramLine[] = [];
  private readonly statements: Statement[] = [];
  /** By line number, the index of its first instruction and of the first DATA value from there on. */
  private readonly starts = new Map<number, { readonly instruction: number; readonly datum: number }>();
  private readonly data: Code<Value>[] = [];
  private readonly stack = new ControlStack();
  private readonly compiler: ExpressionCompiler;
  private nextDatum = 0;

  /** If `incomplete`, it calls a function that is not supported. */
  constructor(lines: readonly ProgramLine[], incomplete: boolean) {
    this.compiler = new ExpressionCompiler(incomplete);
    for (const line of lines) {
      this.starts.set(line.number, { instruction: this.instructions.length, datum: this.data.length });
      this.append(line.statements, line);
    }
  }

  /** Variables start at 0, and strings empty, in every run. */
  run(context: Context): void {
    const { instructions, lines } = this;
    const caller = context.line;
    this.compiler.variables.clear();
    this.stack.clear();
    this.nextDatum = 0;
    let index = 0;
    try {
      while (index < instructions.length) {
        context.line = lines[index];
        if (++context.steps > LIMITS.basicSteps) checkLimit("basicSteps", context.steps);
        index = instructions[index](context);
      }
    } catch (error) {
      const line = lines[index];
      if (error instanceof BasicFault) throw new SolveError("BASIC_ERROR", inLine(line, error.message), line.at);
      if (error instanceof InputError && !error.at)
        throw new InputError(error.code, inLine(line, error.detail), line.at);
      if (caller || !(error instanceof Undecided)) throw error;
    } finally {
      context.line = caller;
    }
  }

  private emit(statement: Statement, line: ProgramLine, instruction: Instruction): void {
    this.instructions.push(instruction);
    this.lines.push(line);
    this.statements.push(statement);
  }

  private append(statements: readonly Statement[], line: ProgramLine): void {
    for (const statement of statements) {
      if (statement.kind === "if") this.appendBranches(statement, line);
      else if (statement.kind !== "data") {
        this.emit(statement, line, this.instruction(statement, this.instructions.length + 1));
      } else for (const value of statement.values) this.data.push(this.compiler.value(value));
    }
  }

  private appendBranches(statement: Of<"if">, line: ProgramLine): void {
    const condition = this.compiler.decisive(statement.condition);
    const consequent = this.instructions.length + 1;
    this.emit(statement, line, (c) => {
      const next = condition(c) !== 0 ? consequent : alternative;
      if (!c.hasReadMemory) c.branches = (31 * c.branches + next) | 0;
      return next;
    });
    this.append(statement.consequent, line);
    if (statement.alternative.length) this.emit(statement, line, () => after);
    const alternative = this.instructions.length;
    this.append(statement.alternative, line);
    const after = this.instructions.length;
  }

  private instruction(statement: Statement, next: number): Instruction {
    const { compiler, stack } = this;
    const andThen =
      (act: Code<void>): Instruction =>
      (c) => {
        act(c);
        return next;
      };
    switch (statement.kind) {
      case "let":
        return this.assignment(statement, next);
      case "goto":
      case "gosub":
        return this.jump(statement.line, statement.kind === "gosub", next);
      case "on": {
        const choice = compiler.decisive(statement.choice);
        const jumps = statement.lines.map((line) => this.jump(line, statement.gosub, next));
        return (c) => jumps[Math.round(choice(c)) - 1]?.(c) ?? next;
      }
      case "return":
        return () => {
          const { home } = stack.unwindTo("gosub");
          stack.pop();
          return home;
        };
      case "end":
        return () => END;
      case "stop":
        return () => {
          throw new BasicFault("STOP ends the whole run. To leave only the program, use END.");
        };
      case "for":
        return this.loop(statement, next);
      case "next":
        return () => {
          const frame = stack.unwindTo("for", statement.counter);
          if (frame.kind === "for" && frame.advance()) return frame.home;
          stack.pop();
          return next;
        };
      case "while":
      case "wend":
        return this.repetition(statement, next);
      case "dim":
      case "erase":
      case "read": {
        const acts = statement.variables.map((variable) => this[statement.kind](variable));
        return andThen((c) => {
          for (const act of acts) act(c);
        });
      }
      case "restore": {
        const line = statement.line && compiler.number(statement.line);
        return andThen((c) => {
          this.nextDatum = line ? this.start(line(c)).datum : 0;
        });
      }
      case "fault":
        return () => {
          throw new InputError("BASIC_SYNTAX", statement.cause);
        };
      case "refused":
        return () => {
          throw new InputError("UNSUPPORTED", unsupported(statement.name, statement.reason));
        };
      default:
        return andThen(compileEffect(statement as Effect, compiler));
    }
  }

  private assignment({ target, value }: Of<"let">, next: number): Instruction {
    const code = this.compiler.value(value);
    if (target.subscripts.length) {
      const write = this.compiler.writer(target);
      return (c) => {
        write(c, code(c));
        return next;
      };
    }
    const slot = this.compiler.variables.scalar(target);
    return (c) => {
      slot.value = code(c);
      return next;
    };
  }

  private start(number: number): { readonly instruction: number; readonly datum: number } {
    const start = this.starts.get(Math.round(number));
    if (!start) throw new BasicFault(`The program has no line ${Math.round(number)}.`);
    return start;
  }

  private jump(line: Expression, returns: boolean, home: number): Instruction {
    const number = this.compiler.decisive(line);
    return (c) => {
      if (returns) this.stack.push({ kind: "gosub", home });
      return this.start(number(c)).instruction;
    };
  }

  private loop(statement: Of<"for">, home: number): Instruction {
    const { compiler } = this;
    const { counter } = statement;
    const [read, write] = [compiler.number(counter), compiler.writer(counter)];
    const [from, to] = [compiler.decisive(statement.from), compiler.decisive(statement.to)];
    const stride = statement.step && compiler.decisive(statement.step);
    let exit: number | undefined;
    return (c) => {
      write(c, from(c));
      const last = to(c);
      const step = stride ? stride(c) : 1;
      const goesOn = (value: number): boolean => (step < 0 || value <= last) && (step > 0 || value >= last);
      if (!goesOn(read(c))) {
        exit ??= this.afterNext(counter.name, home);
        return exit;
      }
      const advance = (): boolean => {
        const value = read(c) + step;
        write(c, value);
        return goesOn(value);
      };
      this.stack.push({ kind: "for", counter: counter.name, advance, home });
      return home;
    };
  }

  /** Where a loop that is not entered ends: after its own NEXT, or after one that no other FOR accounts for. */
  private afterNext(counter: string, home: number): number {
    const open = { own: 0, other: 0 };
    for (let index = home; index < this.statements.length; index++) {
      const statement = this.statements[index];
      if (statement.kind === "for") open[statement.counter.name === counter ? "own" : "other"]++;
      if (statement.kind === "next" && !open[statement.counter === counter ? "own" : "other"]--) return index + 1;
    }
    throw new BasicFault("FOR has no NEXT after it.");
  }

  private repetition(statement: Of<"while" | "wend">, next: number): Instruction {
    const condition = statement.condition && this.compiler.decisive(statement.condition);
    if (statement.kind === "wend") {
      return (c) => {
        const { home } = this.stack.unwindTo("while");
        this.stack.pop();
        return condition && condition(c) !== 0 ? next : home;
      };
    }
    const frame = { kind: "while", home: next - 1 } as const;
    let exit: number | undefined;
    return (c) => {
      if (condition?.(c) === 0) {
        exit ??= this.afterWend(next);
        return exit;
      }
      this.stack.push(frame);
      return next;
    };
  }

  private afterWend(first: number): number {
    let open = 0;
    for (let index = first; index < this.statements.length; index++) {
      const { kind } = this.statements[index];
      if (kind === "while") open++;
      if (kind === "wend" && !open--) return index + 1;
    }
    throw new BasicFault("WHILE has no WEND after it.");
  }

  private dim(variable: Variable): Code<void> {
    const array = this.compiler.variables.array(variable);
    const bounds = this.compiler.numbers(variable.subscripts);
    return (c) => {
      array.dimension(bounds(c));
      c.steps += array.values.length;
    };
  }

  private erase(variable: Variable): Code<void> {
    const [array, slot] = [this.compiler.variables.array(variable), this.compiler.variables.scalar(variable)];
    return () => {
      array.erase();
      slot.value = slot.empty;
    };
  }

  private read(variable: Variable): Code<void> {
    const write = this.compiler.writer(variable);
    return (c) => {
      const value = this.data[this.nextDatum++]?.(c);
      if (value === undefined) throw new BasicFault("READ has used up the DATA. Add values, or RESTORE.");
      if ((typeof value === "string") !== (variable.type === "string")) {
        throw new BasicFault(
          `READ needs a ${variable.type} for ${quote(variable.name)}, and DATA has ${quote(`${value}`)}.`,
        );
      }
      write(c, value);
    };
  }
}
