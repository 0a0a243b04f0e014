// The statements that hand values out of a program: PRINT, PUNCH, SAVE, PUT, CHANGE_POR and those of graphs.
import { checkLimit } from "../../problem/limits.js";
import type { Expression, Statement, Value } from "./ast.js";
import type { ExpressionCompiler } from "./compile-expression.js";
import type { Context } from "./context.js";
import { keyOf } from "./memory.js";
import type { Code } from "./operators.js";
import { columnWidth, printed } from "./printf.js";
import { BasicFault } from "./tokens.js";

export type Effect = Statement & {
  readonly kind: "print" | "put" | "change_por" | "plot_xy" | keyof typeof FOR_EACH_VALUE;
};

/** Counts what a run writes against its limit. A number, or a point of a graph, counts as a wide column. */
function count(context: Context, value: Value): void {
  context.written += columnWidth(true) + (typeof value === "string" ? value.length : 0);
  checkLimit("basicOutput", context.written);
}

/** A string stands for the number that it starts with, so an empty one leaves a point out. */
function coordinate(value: Value): number {
  return typeof value === "number" ? value : Number.parseFloat(value);
}

function print(context: Context, value: Value): void {
  if (typeof value === "number") context.host.print(`${printed(value, context.highPrecision)} `);
  else if (!context.skipsItem) context.host.print(`${value} `);
}

const FOR_EACH_VALUE = {
  punch(context: Context, value: Value): void {
    if (!context.skipsItem) {
      context.row?.punch(value, context.tab || typeof value === "number");
      context.tab = true;
    }
    context.skipsItem = false;
  },
  save(context: Context, value: Value): void {
    context.saved = value as number;
  },
  graph_x: ({ canvas }: Context, value: Value): void => canvas?.setX(coordinate(value)),
  graph_y: ({ canvas }: Context, value: Value): void => canvas?.addY(coordinate(value), false),
  graph_sy: ({ canvas }: Context, value: Value): void => canvas?.addY(coordinate(value), true),
};

function forEach(
  expressions: readonly Expression[],
  compiler: ExpressionCompiler,
  act: (context: Context, value: Value) => void,
): Code<void> {
  const codes = expressions.map((expression) => compiler.value(expression));
  return (c) => {
    for (const code of codes) {
      const value = code(c);
      if (act !== FOR_EACH_VALUE.save) count(c, value);
      act(c, value);
    }
  };
}

export function compileEffect(statement: Effect, compiler: ExpressionCompiler): Code<void> {
  switch (statement.kind) {
    case "print": {
      const items = forEach(statement.values, compiler, print);
      return (c) => {
        items(c);
        count(c, "");
        if (statement.endsLine && c.endsLine) c.host.print("\n");
        c.endsLine = true;
        c.skipsItem = false;
      };
    }
    case "put": {
      const value = compiler.value(statement.value);
      const subscripts = compiler.numbers(statement.subscripts);
      const isString = statement.value.type === "string";
      return (c) => {
        const stored = value(c);
        c.host.memory.put(keyOf(subscripts(c), isString), stored, !!c.canvas);
      };
    }
    case "change_por": {
      const values = compiler.numbers([statement.porosity, statement.cell]);
      return (c) => {
        const [porosity, cell] = values(c);
        if (!Number.isFinite(porosity)) throw new BasicFault("CHANGE_POR was given a porosity that is not a number.");
        if (c.position.changePorosity) c.position.changePorosity(Math.round(cell), porosity);
        else c.warn("CHANGE_POR does nothing outside TRANSPORT.");
      };
    }
    case "plot_xy": {
      const [x, y] = [statement.x, statement.y].map((expression) => compiler.value(expression));
      return (c) => {
        count(c, 0);
        c.canvas?.plot(coordinate(x(c)), coordinate(y(c)), statement.style);
      };
    }
    default:
      return forEach(statement.values, compiler, FOR_EACH_VALUE[statement.kind]);
  }
}
