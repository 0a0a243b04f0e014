// BASIC's functions of numbers, strings and stored values.
import { checkLimit } from "../../problem/limits.js";
import type { Value } from "./ast.js";
import { type Builtin, type BuiltinTable, builtin } from "./builtin.js";
import type { Context } from "./context.js";
import { keyOf } from "./memory.js";
import { exponential, fixed, printed } from "./printf.js";

function mathematical(of: (x: number) => number): Builtin {
  return builtin("number", ["number"], [], (_, x) => of(x));
}

function edited(edit: (text: string) => string): Builtin {
  return builtin("string", ["string"], [], (_, text) => edit(text));
}

function formatted(format: typeof fixed): Builtin {
  return builtin("string", ["number", "number", "number"], [], (_, value, width, decimals) => {
    checkLimit("basicString", Math.abs(width) || 0);
    const text = format(value, 0, decimals >= 0 ? Math.trunc(decimals) : 6);
    return width < 0 ? text.padEnd(-width) : text.padStart(width);
  });
}

function stored(type: Builtin["type"], result: (found: Value | undefined) => Value): Builtin {
  const evaluate = (context: Context, ...subscripts: number[]): Value => {
    const { memory } = context.host;
    context.hasReadMemory = true;
    const key = keyOf(subscripts, type === "string");
    if (!context.canvas && memory.hides(key)) {
      context.warn("This line reads a value that a USER_GRAPH has PUT, which only graphs see. PUT it in USER_PUNCH.");
    }
    return result(memory.get(key, !!context.canvas));
  };
  return { type, parameters: ["number"], required: 0, repeats: true, evaluate };
}

export const LANGUAGE_FUNCTIONS: BuiltinTable = {
  abs: mathematical(Math.abs),
  arctan: mathematical(Math.atan),
  ceil: mathematical(Math.ceil),
  cos: mathematical(Math.cos),
  exp: mathematical(Math.exp),
  floor: mathematical(Math.floor),
  log: mathematical(Math.log),
  log10: mathematical(Math.log10),
  sgn: mathematical(Math.sign),
  sin: mathematical(Math.sin),
  /** The square, as in Pascal. */
  sqr: mathematical((x) => x * x),
  sqrt: mathematical(Math.sqrt),
  tan: mathematical(Math.tan),

  asc: builtin("number", ["string"], [], (_, text) => text.charCodeAt(0) || 0),
  chr$: builtin("string", ["number"], [], (_, code) => String.fromCharCode(Math.round(code) & 255).replace("\0", "")),
  instr: builtin("number", ["string", "string"], [], (_, text, part) => text.indexOf(part) + 1),
  len: builtin("number", ["string"], [], (_, text) => text.length),
  ltrim: edited((text) => text.trimStart()),
  rtrim: edited((text) => text.trimEnd()),
  trim: edited((text) => text.trim()),
  mid$: builtin("string", ["string", "number"], ["number"], (_, text, first, length = -1) => {
    const start = Math.max(1, Math.round(first)) - 1;
    return text.slice(start, length < 0 ? undefined : start + Math.round(length));
  }),
  "pad pad$": builtin("string", ["string", "number"], [], (_, text, width) => {
    checkLimit("basicString", Math.max(width, 0) || 0);
    return text.padEnd(Math.round(width));
  }),
  str$: builtin("string", ["number"], [], (context, value) => printed(value, context.highPrecision)),
  str_e$: formatted(exponential),
  str_f$: formatted(fixed),

  eol$: builtin("string", [], [], () => "\n"),
  eol_notab$: builtin("string", [], [], (context) => {
    context.tab = false;
    return "\n";
  }),
  no_newline$: builtin("string", [], [], (context) => {
    context.endsLine = false;
    context.skipsItem = true;
    return "";
  }),
  add_heading: builtin("number", ["string"], [], (context, heading) => {
    const count = context.row?.addHeading(heading) ?? 0;
    context.steps += count;
    return count;
  }),

  get: stored("number", (found) => found ?? 0),
  get$: stored("string", (found) => found ?? "unknown"),
  exists: stored("number", (found) => Number(found !== undefined)),
};
