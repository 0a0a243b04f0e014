// A BASIC program after parsing. Every expression has one type, which is known without running it.
import type { Location } from "../../problem/errors.js";

export type ValueType = "number" | "string";
export type Value = number | string;

export type Arithmetic = "+" | "-" | "*" | "/" | "^" | "mod";
export type Comparison = "=" | "<>" | "<" | "<=" | ">" | ">=";
/** These act on the bits of whole numbers, and always evaluate both sides. */
export type Logical = "and" | "or" | "xor";
export type Operator = Arithmetic | Comparison | Logical;

/** A scalar, or with subscripts an element of an array. Its name is in lower case, and that of a string ends in `$`. */
export interface Variable {
  readonly kind: "variable";
  readonly type: ValueType;
  readonly name: string;
  readonly subscripts: readonly Expression[];
}

export interface Binary {
  readonly kind: "binary";
  readonly type: ValueType;
  readonly operator: Operator;
  readonly left: Expression;
  readonly right: Expression;
}

/** A function of `BUILTINS`, such as `tc` or `tot("Ca")`. An argument that it fills is a `Variable`. */
export interface Call {
  readonly kind: "call";
  readonly type: ValueType;
  readonly name: string;
  readonly arguments: readonly Expression[];
}

export type Expression =
  | { readonly kind: "literal"; readonly type: ValueType; readonly value: Value }
  | { readonly kind: "negate" | "not"; readonly type: "number"; readonly operand: Expression }
  /** VAL, which evaluates a string as an expression. */
  | { readonly kind: "val"; readonly type: "number"; readonly operand: Expression }
  | Variable
  | Binary
  | Call;

export interface CurveStyle {
  readonly colour?: string;
  readonly symbol?: string;
  readonly symbolSize?: number;
  readonly lineWidth?: number;
  readonly secondary?: boolean;
}

export type ListCommand = "punch" | "save" | "graph_x" | "graph_y" | "graph_sy" | "data";

export type Statement =
  | { readonly kind: "let"; readonly target: Variable; readonly value: Expression }
  | {
      readonly kind: "if";
      readonly condition: Expression;
      readonly consequent: readonly Statement[];
      readonly alternative: readonly Statement[];
    }
  | { readonly kind: "goto" | "gosub"; readonly line: Expression }
  | { readonly kind: "on"; readonly choice: Expression; readonly gosub: boolean; readonly lines: readonly Expression[] }
  | { readonly kind: "return" | "end" | "stop" }
  | {
      readonly kind: "for";
      readonly counter: Variable;
      readonly from: Expression;
      readonly to: Expression;
      readonly step?: Expression;
    }
  | { readonly kind: "next"; readonly counter?: string }
  /** WEND's condition, if it has one, ends the loop. */
  | { readonly kind: "while" | "wend"; readonly condition?: Expression }
  | { readonly kind: "dim" | "erase" | "read"; readonly variables: readonly Variable[] }
  | { readonly kind: "restore"; readonly line?: Expression }
  | { readonly kind: "put"; readonly value: Expression; readonly subscripts: readonly Expression[] }
  | { readonly kind: "change_por"; readonly porosity: Expression; readonly cell: Expression }
  | { readonly kind: "print"; readonly values: readonly Expression[]; readonly endsLine: boolean }
  | { readonly kind: ListCommand; readonly values: readonly Expression[] }
  | { readonly kind: "plot_xy"; readonly x: Expression; readonly y: Expression; readonly style: CurveStyle }
  /** What could not be parsed. As in PHREEQC, it is an error only if the program comes to it. */
  | { readonly kind: "fault"; readonly cause: string }
  /** A command that is not carried out, and why. */
  | { readonly kind: "refused"; readonly name: string; readonly reason: string };

export interface ProgramLine {
  /** 0 if it has none. */
  readonly number: number;
  readonly text: string;
  readonly at: Location;
  readonly statements: readonly Statement[];
  /** The functions that it calls. */
  readonly calls: readonly Call[];
}

export interface Program {
  /** In the order of their numbers. */
  readonly lines: readonly ProgramLine[];
  /** These run once, before the program's first run. */
  readonly unnumbered: readonly ProgramLine[];
}

/** Those of a list and of its branches, in the order in which they are written. */
export function allStatements(statements: readonly Statement[]): Statement[] {
  return statements.flatMap((statement) =>
    statement.kind === "if"
      ? [statement, ...allStatements(statement.consequent), ...allStatements(statement.alternative)]
      : [statement],
  );
}
