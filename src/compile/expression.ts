// An expression as the kernel's straight-line program. Equal parts become one instruction.
import { Instruction, Operation, Program } from "../../assembly/expression/records.js";
import { type Expression, type Operator, termsOf } from "../problem/expression.js";
import type { Image, Row, Slots } from "./image.js";

/** A row that an expression reads. If it has a `place`, the derivative by it is added there in the gradient. */
export interface RowInput {
  readonly row: Row;
  readonly place?: number;
}

const CODES: Record<Operator, Operation> = {
  add: Operation.Add,
  subtract: Operation.Subtract,
  multiply: Operation.Multiply,
  divide: Operation.Divide,
  power: Operation.Power,
  exp: Operation.Exp,
  log: Operation.Log,
  less: Operation.Less,
  lessOrEqual: Operation.LessOrEqual,
  equal: Operation.Equal,
  select: Operation.Select,
};

export function instructionsOf(expression: Expression<RowInput>): Slots[] {
  const instructions: Slots[] = [];
  const known = new Map<string, number>();
  const emit = (operation: Operation, ...[first, second = 0, third = 0]: number[]): number => {
    const key = `${operation} ${first} ${second} ${third}`;
    const slots = {
      [Instruction.Operation]: operation,
      [Instruction.First]: first,
      [Instruction.Second]: second,
      [Instruction.Third]: third,
    };
    const place = known.get(key) ?? instructions.push(slots) - 1;
    known.set(key, place);
    return place;
  };
  const places = new Map<Expression<RowInput>, number>();
  const placeOf = (one: Expression<RowInput>): number => places.get(one) ?? emit(Operation.Constant, one as number);
  for (const term of termsOf(expression)) {
    if (term.operator === "input") places.set(term, emit(Operation.Input, term.input.row, term.input.place ?? -1));
    else places.set(term, emit(CODES[term.operator], ...term.operands.map(placeOf)));
  }
  placeOf(expression);
  return instructions;
}

/** Returns the address of its `Program`. */
export function writeExpression(image: Image, expression: Expression<RowInput>): number {
  const instructions = instructionsOf(expression);
  return image.record(Program.Width, {
    [Program.Instructions]: image.list(Instruction.Width, instructions),
    [Program.Values]: image.rows(instructions.length),
    [Program.Branches]: image.rows(1),
    [Program.Adjoints]: image.rows(instructions.length),
  });
}
