// Evaluates an expression for one lane, and differentiates it in reverse mode. Both sides of a `Select` are evaluated, but
// the side that is not taken reaches neither the value nor the derivatives, so it may be NaN.
import { addTo, clear, get, getIndex, put, putIndex } from "../math/array";
import { address, int, item, real, size } from "../plan";
import { Instruction, Operation, Program } from "./records";

function resultOf(instruction: usize, values: usize, lane: i32): f64 {
  const operation = int(instruction, Instruction.Operation);
  if (operation === Operation.Constant) return real(instruction, Instruction.First);
  if (operation === Operation.Input) return get(address(instruction, Instruction.First), lane);
  const a = get(values, int(instruction, Instruction.First));
  const b = get(values, int(instruction, Instruction.Second));
  switch (operation) {
    case Operation.Add:
      return a + b;
    case Operation.Subtract:
      return a - b;
    case Operation.Multiply:
      return a * b;
    case Operation.Divide:
      return a / b;
    case Operation.Power:
      return Math.pow(a, b);
    case Operation.Exp:
      return Math.exp(a);
    case Operation.Log:
      return Math.log(a);
    case Operation.Less:
      return a < b ? 1 : 0;
    case Operation.LessOrEqual:
      return a <= b ? 1 : 0;
    case Operation.Equal:
      return a === b ? 1 : 0;
    default:
      return a !== 0 ? b : get(values, int(instruction, Instruction.Third));
  }
}

export function evaluateExpression(program: usize, lane: i32): f64 {
  const instructions = address(program, Program.Instructions);
  const values = address(program, Program.Values);
  const length = size(instructions);
  let branches = 0;
  for (let k = 0; k < length; k++) {
    const instruction = item(instructions, k, Instruction.Width);
    put(values, k, resultOf(instruction, values, lane));
    if (int(instruction, Instruction.Operation) !== Operation.Select) continue;
    branches = 31 * branches + (get(values, int(instruction, Instruction.First)) !== 0 ? 1 : 0);
  }
  putIndex(address(program, Program.Branches), 0, branches);
  return get(values, length - 1);
}

/** A hash of the branches that the last evaluation took. Between two points where it differs, there may be a kink or a jump. */
export function branchesOf(program: usize): i32 {
  return getIndex(address(program, Program.Branches), 0);
}

/** A slope that is not finite, such as that of a root at 0, is of no use to Newton's method and counts as 0. */
function accumulate(adjoints: usize, operand: i32, amount: f64): void {
  if (isFinite(amount)) addTo(adjoints, operand, amount);
}

/** Hands the `adjoint` of an operation, whose value is `result`, on to its operands. */
function propagate(instruction: usize, result: f64, adjoint: f64, values: usize, adjoints: usize): void {
  const first = int(instruction, Instruction.First);
  const second = int(instruction, Instruction.Second);
  const a = get(values, first);
  const b = get(values, second);
  switch (int(instruction, Instruction.Operation)) {
    case Operation.Add:
      accumulate(adjoints, first, adjoint);
      accumulate(adjoints, second, adjoint);
      break;
    case Operation.Subtract:
      accumulate(adjoints, first, adjoint);
      accumulate(adjoints, second, -adjoint);
      break;
    case Operation.Multiply:
      accumulate(adjoints, first, adjoint * b);
      accumulate(adjoints, second, adjoint * a);
      break;
    case Operation.Divide:
      accumulate(adjoints, first, adjoint / b);
      accumulate(adjoints, second, (-adjoint * result) / b);
      break;
    case Operation.Power:
      accumulate(adjoints, first, b === 1 ? adjoint : (adjoint * b * result) / a);
      accumulate(adjoints, second, adjoint * result * Math.log(a));
      break;
    case Operation.Exp:
      accumulate(adjoints, first, adjoint * result);
      break;
    case Operation.Log:
      accumulate(adjoints, first, adjoint / a);
      break;
    case Operation.Select:
      accumulate(adjoints, a !== 0 ? second : int(instruction, Instruction.Third), adjoint);
      break;
  }
}

/** Adds `weight` times the derivatives by the inputs to `gradient`, at the point where the program was last evaluated. */
export function differentiateExpression(program: usize, weight: f64, gradient: usize): void {
  const instructions = address(program, Program.Instructions);
  const values = address(program, Program.Values);
  const adjoints = address(program, Program.Adjoints);
  const length = size(instructions);
  clear(adjoints, length);
  put(adjoints, length - 1, weight);
  for (let k = length - 1; k >= 0; k--) {
    const adjoint = get(adjoints, k);
    const instruction = item(instructions, k, Instruction.Width);
    const operation = int(instruction, Instruction.Operation);
    if (adjoint === 0 || operation === Operation.Constant) continue;
    if (operation !== Operation.Input) propagate(instruction, get(values, k), adjoint, values, adjoints);
    else if (int(instruction, Instruction.Second) >= 0) addTo(gradient, int(instruction, Instruction.Second), adjoint);
  }
}
