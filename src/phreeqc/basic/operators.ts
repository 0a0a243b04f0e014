// BASIC's operators, with the values that PHREEQC gives them where mathematics gives none.
import type { Comparison, Logical, Operator, Value } from "./ast.js";
import type { Context } from "./context.js";
import { BasicFault } from "./tokens.js";

export type Code<T> = (context: Context) => T;

/** PHREEQC adds this to the dividend of MOD, so that 0.3 MOD 0.1 is near 0 and not near 0.1. */
const MODULO_SHIFT = 1e-14;

/** Every power of 0 is 0. It goes through logarithms as PHREEQC's does, since rounding can decide the end of a loop. */
function power(base: number, exponent: number): number {
  if (base === 0) return 0;
  if (!(base < 0)) return Math.exp(exponent * Math.log(base));
  if (!Number.isInteger(exponent)) {
    throw new BasicFault(`A negative number, ${base}, cannot be raised to the power ${exponent}. Test its sign first.`);
  }
  return (exponent % 2 ? -1 : 1) * Math.exp(exponent * Math.log(-base));
}

function quotient(dividend: number, divisor: number, context: Context): number {
  if (divisor !== 0) return dividend / divisor;
  context.warn("This line divides by zero. As in PHREEQC, the quotient is taken as 0.");
  return 0;
}

function bitwise(operator: Logical, a: number, b: number): number {
  if (Math.abs(a) < 2 ** 31 && Math.abs(b) < 2 ** 31)
    return operator === "and" ? a & b : operator === "or" ? a | b : a ^ b;
  if (!Number.isFinite(a + b)) return Number.NaN;
  const [x, y] = [a, b].map((value) => BigInt(Math.trunc(value)));
  return Number(operator === "and" ? x & y : operator === "or" ? x | y : x ^ y);
}

/** 1 or 0. Nothing holds of NaN, not even `<>`. */
export function comparison<T extends Value>(operator: Comparison, a: Code<T>, b: Code<T>): Code<number> {
  switch (operator) {
    case "=":
      return (c) => (a(c) === b(c) ? 1 : 0);
    case "<":
      return (c) => (a(c) < b(c) ? 1 : 0);
    case "<=":
      return (c) => (a(c) <= b(c) ? 1 : 0);
    case ">":
      return (c) => (a(c) > b(c) ? 1 : 0);
    case ">=":
      return (c) => (a(c) >= b(c) ? 1 : 0);
    case "<>":
      return (c) => {
        const left = a(c);
        const right = b(c);
        return left < right || left > right ? 1 : 0;
      };
  }
}

export function operation(operator: Operator, a: Code<number>, b: Code<number>): Code<number> {
  switch (operator) {
    case "+":
      return (c) => a(c) + b(c);
    case "-":
      return (c) => a(c) - b(c);
    case "*":
      return (c) => a(c) * b(c);
    case "/":
      return (c) => quotient(a(c), b(c), c);
    case "^":
      return (c) => power(a(c), b(c));
    case "mod":
      return (c) => {
        const dividend = a(c);
        const divisor = b(c);
        return dividend === 0 ? 0 : Math.sign(dividend) * ((Math.abs(dividend) + MODULO_SHIFT) % divisor);
      };
    case "and":
    case "or":
    case "xor":
      return (c) => bitwise(operator, a(c), b(c));
    default:
      return comparison(operator, a, b);
  }
}
