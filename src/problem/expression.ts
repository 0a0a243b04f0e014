// Arithmetic as data. An expression's inputs are of any type, and are replaced as it passes from names to the kernel's rows.
// A number is a constant, and an operation on constants is carried out at once.

const OPERATIONS = {
  add: (a: number, b: number): number => a + b,
  subtract: (a: number, b: number): number => a - b,
  multiply: (a: number, b: number): number => a * b,
  divide: (a: number, b: number): number => a / b,
  power: Math.pow,
  exp: Math.exp,
  log: Math.log,
  less: (a: number, b: number): number => Number(a < b),
  lessOrEqual: (a: number, b: number): number => Number(a <= b),
  equal: (a: number, b: number): number => Number(a === b),
  select: (condition: number, yes: number, no: number): number => (condition !== 0 ? yes : no),
};

export type Operator = keyof typeof OPERATIONS;

/** Parts may be shared, so it is a graph without cycles rather than a tree. */
export type Expression<Input> = number | Term<Input>;

export type Term<Input> =
  | { readonly operator: "input"; readonly input: Input }
  | { readonly operator: Operator; readonly operands: readonly Expression<Input>[] };

export function input<Input>(input: Input): Expression<Input> {
  return { operator: "input", input };
}

/** The second operand that leaves the first as it is. */
const IDENTITIES: Partial<Record<Operator, number>> = { add: 0, subtract: 0, multiply: 1, divide: 1, power: 1 };

export function apply<Input>(operator: Operator, ...operands: Expression<Input>[]): Expression<Input> {
  const [a, b, c] = operands;
  if (operands.every((operand) => typeof operand === "number"))
    return OPERATIONS[operator](...(operands as [number, number, number]));
  if (operator === "select" && (typeof a === "number" || b === c)) return a !== 0 ? b : c;
  if (b !== undefined && b === IDENTITIES[operator]) return a;
  if ((operator === "add" || operator === "multiply") && a === IDENTITIES[operator]) return b;
  return { operator, operands };
}

type Unary = <Input>(x: Expression<Input>) => Expression<Input>;
type Binary = <Input>(a: Expression<Input>, b: Expression<Input>) => Expression<Input>;

export const add: Binary = (a, b) => apply("add", a, b);
export const subtract: Binary = (a, b) => apply("subtract", a, b);
export const multiply: Binary = (a, b) => apply("multiply", a, b);
export const divide: Binary = (a, b) => apply("divide", a, b);
export const power: Binary = (a, b) => apply("power", a, b);
export const less: Binary = (a, b) => apply("less", a, b);
export const lessOrEqual: Binary = (a, b) => apply("lessOrEqual", a, b);
export const equal: Binary = (a, b) => apply("equal", a, b);
export const exp: Unary = (x) => apply("exp", x);
export const log: Unary = (x) => apply("log", x);
export const negate: Unary = (x) => multiply(-1, x);
export const log10: Unary = (x) => divide(log(x), Math.LN10);
export const sqrt: Unary = (x) => power(x, 0.5);
export const abs: Unary = (x) => select(less(x, 0), negate(x), x);
/** Where the two are equal, or one is NaN, these give the first. */
export const min: Binary = (a, b) => select(less(b, a), b, a);
export const max: Binary = (a, b) => select(less(a, b), b, a);

/** `yes` where the condition is not 0. */
export function select<Input>(
  condition: Expression<Input>,
  yes: Expression<Input>,
  no: Expression<Input>,
): Expression<Input> {
  return apply("select", condition, yes, no);
}

/** Each term once, after its operands. It does not recurse, since a loop that is written out makes a deep expression. */
export function termsOf<Input>(expression: Expression<Input>): Term<Input>[] {
  const done = new Set<Term<Input>>();
  const isPending = (one: Expression<Input>): one is Term<Input> => typeof one !== "number" && !done.has(one);
  const stack = [expression].filter(isPending);
  for (let term = stack.at(-1); term; term = stack.at(-1)) {
    const operand = term.operator === "input" ? undefined : term.operands.find(isPending);
    if (operand) stack.push(operand);
    else {
      done.add(term);
      stack.pop();
    }
  }
  return [...done];
}

export function inputsOf<Input>(expression: Expression<Input>): Input[] {
  return termsOf(expression).flatMap((term) => (term.operator === "input" ? [term.input] : []));
}

/** The expression with each input replaced. */
export function substitute<From, To>(
  expression: Expression<From>,
  replace: (input: From) => Expression<To>,
): Expression<To> {
  const made = new Map<Expression<From>, Expression<To>>();
  const of = (one: Expression<From>): Expression<To> => made.get(one) ?? (one as number);
  for (const term of termsOf(expression))
    made.set(term, term.operator === "input" ? replace(term.input) : apply(term.operator, ...term.operands.map(of)));
  return of(expression);
}
