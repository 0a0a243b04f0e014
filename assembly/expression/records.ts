// The records of an expression, read by the kernel and by TypeScript as `../layout.ts` describes.

/** A comparison gives 1 or 0. `Select` gives its second operand if its first is not 0, and otherwise its third. */
export enum Operation {
  Constant,
  Input,
  Add,
  Subtract,
  Multiply,
  Divide,
  Power,
  Exp,
  Log,
  Less,
  LessOrEqual,
  Equal,
  Select,
}

/**
 * The operands are the places of earlier instructions. A `Constant` has its value in `First`. An `Input` has the address
 * of its row there, and in `Second` its place in the gradient, or −1.
 */
export enum Instruction {
  Operation,
  First,
  Second,
  Third,
  Width,
}

/** A straight-line program, whose value is that of its last instruction. */
export enum Program {
  Instructions,
  /** One row for each instruction: its value, and the derivative of the program by that value. */
  Values,
  Adjoints,
  /** A row of i64s, each of which changes if any `Select` goes the other way. */
  Branches,
  Width,
}
