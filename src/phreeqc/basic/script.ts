// A BASIC program of an input or a database: parsed when first needed, checked, and run.

import { InputError } from "../../problem/errors.js";
import type { Statement as SourceLine } from "../../thermo/source.js";
import { allStatements, type Program, type ProgramLine, type Statement } from "./ast.js";
import { BUILTINS } from "./builtins.js";
import { unsupported } from "./compile-expression.js";
import type { Context } from "./context.js";
import { parseProgram } from "./parse.js";
import { inLine, Routine } from "./routine.js";

/** What can be seen to be wrong without running a program. */
export interface Findings {
  /** Faults that every run comes to. */
  readonly certain: InputError[];
  /** Faults that a run may pass by, and lines that do not do what they seem to. */
  readonly doubtful: InputError[];
  /** Functions that are not supported, once each. */
  readonly functions: InputError[];
  /** Commands that are not supported. */
  readonly commands: InputError[];
}

const BRANCHING = new Set<Statement["kind"]>(["if", "goto", "gosub", "on", "return", "end", "for", "while"]);
const UNNUMBERED = "It has no number, so it runs only once, and its variables are forgotten. Note that ; ends a line.";

function examine({ lines, unnumbered }: Program): Findings {
  const findings: Findings = { certain: [], doubtful: [], functions: [], commands: [] };
  const add = (list: keyof Findings, code: string, line: ProgramLine, cause: string): void => {
    findings[list].push(new InputError(code, inLine(line, cause), line.at));
  };
  const numbers = new Set(lines.map((line) => line.number));
  const named = new Set<string>();
  let branched = false;
  for (const line of [...unnumbered, ...lines]) {
    for (const statement of allStatements(line.statements)) {
      const list = branched ? "doubtful" : "certain";
      if (statement.kind === "fault") {
        add(list, "BASIC_SYNTAX", line, line.number ? statement.cause : `${statement.cause} It has no line number.`);
      } else if (statement.kind === "refused") {
        add("commands", "UNSUPPORTED", line, unsupported(statement.name, statement.reason));
      } else if (!line.number) add("doubtful", "BASIC_SYNTAX", line, UNNUMBERED);
      else if ((statement.kind === "goto" || statement.kind === "gosub") && statement.line.kind === "literal") {
        const target = Math.round(Number(statement.line.value));
        if (!numbers.has(target)) add(list, "BASIC_SYNTAX", line, `The program has no line ${target}.`);
      }
      branched ||= line.number > 0 && BRANCHING.has(statement.kind);
    }
    for (const { name } of line.calls) {
      const refusal = BUILTINS.get(name)?.refusal;
      if (!refusal || named.has(name)) continue;
      named.add(name);
      add(name === "peek" ? "commands" : "functions", "UNSUPPORTED", line, unsupported(name, refusal));
    }
  }
  return findings;
}

export class Script {
  private parsed?: Program;
  private examined?: Findings;
  private routine?: Routine;

  constructor(readonly source: readonly SourceLine[]) {}

  get program(): Program {
    this.parsed ??= parseProgram(this.source);
    return this.parsed;
  }

  get findings(): Findings {
    this.examined ??= examine(this.program);
    return this.examined;
  }

  /** Whether it leaves values for other programs, or for the column. */
  get stores(): boolean {
    const { lines, unnumbered } = this.program;
    return [...unnumbered, ...lines].some((line) =>
      allStatements(line.statements).some(({ kind }) => kind === "put" || kind === "change_por"),
    );
  }

  /** Whether it reads or leaves such values. */
  get usesMemory(): boolean {
    return (
      this.stores || this.program.lines.some(({ calls }) => calls.some(({ name }) => /^(get\$?|exists)$/.test(name)))
    );
  }

  /** The names that it gives CALC_VALUE in so many words. */
  get calculatedValues(): string[] {
    return this.program.lines
      .flatMap((line) => line.calls)
      .flatMap(({ name, arguments: [first] }) =>
        name === "calc_value" && first.kind === "literal" ? `${first.value}` : [],
      );
  }

  run(context: Context): void {
    if (!this.routine) {
      const incomplete = this.findings.functions.length > 0;
      new Routine(this.program.unnumbered, incomplete).run(context);
      this.routine = new Routine(this.program.lines, incomplete);
    }
    this.routine.run(context);
  }
}
