// Evaluates an expression on rows, and differentiates it in reverse mode. Both sides of a `Select` are evaluated, but the
// side that is not taken reaches neither the value nor the derivatives, so it may be NaN. Only the given lanes mean anything.
import { getIndex } from "../math/array";
import {
  add,
  choose,
  clearRows,
  copyRow,
  div,
  increase,
  mul,
  PAIR,
  ROW,
  read,
  row,
  splat,
  sub,
  write,
} from "../math/lanes";
import { addScaled, exp, hasPair } from "../math/rows";
import { address, int, item, real, size } from "../plan";
import { Instruction, Operation, Program } from "./records";

function first(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0);
}

function second(pair: v128): f64 {
  return f64x2.extract_lane(pair, 1);
}

/** Unlike the vector logarithm, this one takes any argument. */
function logarithm(a: v128): v128 {
  return f64x2(Math.log(first(a)), Math.log(second(a)));
}

function isTrue(a: v128): v128 {
  return f64x2.ne(a, splat(0));
}

function operand(instruction: usize, which: Instruction, rows: usize): usize {
  return row(rows, int(instruction, which));
}

/** `values` is offset to a pair of lanes. */
function resultOf(instruction: usize, values: usize): v128 {
  const a = read(operand(instruction, Instruction.First, values));
  const b = read(operand(instruction, Instruction.Second, values));
  switch (int(instruction, Instruction.Operation)) {
    case Operation.Add:
      return add(a, b);
    case Operation.Subtract:
      return sub(a, b);
    case Operation.Multiply:
      return mul(a, b);
    case Operation.Divide:
      return div(a, b);
    case Operation.Power:
      return f64x2(Math.pow(first(a), first(b)), Math.pow(second(a), second(b)));
    case Operation.Exp:
      return exp(a);
    case Operation.Log:
      return logarithm(a);
    case Operation.Less:
      return v128.and(f64x2.lt(a, b), splat(1));
    case Operation.LessOrEqual:
      return v128.and(f64x2.le(a, b), splat(1));
    case Operation.Equal:
      return v128.and(f64x2.eq(a, b), splat(1));
    default:
      return choose(isTrue(a), b, read(operand(instruction, Instruction.Third, values)));
  }
}

/** Multiplies the hash by 31, and takes 1 away where the condition holds. */
function noteBranch(hash: usize, condition: v128): void {
  write(hash, i64x2.add(i64x2.sub(i64x2.shl(read(hash), 5), read(hash)), condition));
}

/** Returns the row of its value. */
export function evaluateExpression(program: usize, lanes: i32): usize {
  const instructions = address(program, Program.Instructions);
  const values = address(program, Program.Values);
  const branches = address(program, Program.Branches);
  const length = size(instructions);
  clearRows(branches, 1);
  for (let k = 0; k < length; k++) {
    const instruction = item(instructions, k, Instruction.Width);
    const operation = int(instruction, Instruction.Operation);
    if (operation === Operation.Input) copyRow(row(values, k), address(instruction, Instruction.First));
    for (let v: usize = 0; v < ROW && operation !== Operation.Input; v += PAIR) {
      if (!hasPair(lanes, v)) continue;
      const constant = operation === Operation.Constant;
      write(
        row(values, k) + v,
        constant ? splat(real(instruction, Instruction.First)) : resultOf(instruction, values + v),
      );
      if (operation === Operation.Select)
        noteBranch(branches + v, isTrue(read(operand(instruction, Instruction.First, values + v))));
    }
  }
  return row(values, length - 1);
}

/** A hash of the branches that the last evaluation took. Between two points where it differs, there may be a kink or a jump. */
export function branchesOf(program: usize, lane: i32): i32 {
  return getIndex(address(program, Program.Branches), 2 * lane);
}

/** A slope that is not finite, such as that of a root at 0, is of no use to Newton's method and counts as 0. */
function accumulate(adjoint: usize, amount: v128): void {
  increase(adjoint, v128.and(amount, f64x2.lt(f64x2.abs(amount), splat(Infinity))));
}

function isConstant(instructions: usize, k: i32): bool {
  return int(item(instructions, k, Instruction.Width), Instruction.Operation) === Operation.Constant;
}

/** Hands the adjoint of operation k on to its operands. `values` and `adjoints` are offset to a pair of lanes. */
function propagate(instructions: usize, k: i32, values: usize, adjoints: usize): void {
  const instruction = item(instructions, k, Instruction.Width);
  const adjoint = read(row(adjoints, k));
  if (!v128.any_true(isTrue(adjoint))) return;
  const result = read(row(values, k));
  const a = read(operand(instruction, Instruction.First, values));
  const b = read(operand(instruction, Instruction.Second, values));
  const byA = operand(instruction, Instruction.First, adjoints);
  const byB = operand(instruction, Instruction.Second, adjoints);
  switch (int(instruction, Instruction.Operation)) {
    case Operation.Add:
      accumulate(byA, adjoint);
      accumulate(byB, adjoint);
      break;
    case Operation.Subtract:
      accumulate(byA, adjoint);
      accumulate(byB, f64x2.neg(adjoint));
      break;
    case Operation.Multiply:
      accumulate(byA, mul(adjoint, b));
      accumulate(byB, mul(adjoint, a));
      break;
    case Operation.Divide:
      accumulate(byA, div(adjoint, b));
      accumulate(byB, div(mul(f64x2.neg(adjoint), result), b));
      break;
    case Operation.Power:
      accumulate(byA, choose(f64x2.eq(b, splat(1)), adjoint, div(mul(mul(adjoint, b), result), a)));
      if (!isConstant(instructions, int(instruction, Instruction.Second)))
        accumulate(byB, mul(mul(adjoint, result), logarithm(a)));
      break;
    case Operation.Exp:
      accumulate(byA, mul(adjoint, result));
      break;
    case Operation.Log:
      accumulate(byA, div(adjoint, a));
      break;
    case Operation.Select:
      accumulate(byB, v128.and(adjoint, isTrue(a)));
      accumulate(operand(instruction, Instruction.Third, adjoints), v128.andnot(adjoint, isTrue(a)));
      break;
  }
}

/** Adds the row of `weights` times the derivatives by the inputs to the rows of `gradient`, where the program was last evaluated. */
export function differentiateExpression(program: usize, lanes: i32, weights: usize, gradient: usize): void {
  const instructions = address(program, Program.Instructions);
  const values = address(program, Program.Values);
  const adjoints = address(program, Program.Adjoints);
  const length = size(instructions);
  clearRows(adjoints, length);
  copyRow(row(adjoints, length - 1), weights);
  for (let k = length - 1; k >= 0; k--) {
    const instruction = item(instructions, k, Instruction.Width);
    const operation = int(instruction, Instruction.Operation);
    if (operation === Operation.Constant) continue;
    if (operation !== Operation.Input) {
      for (let v: usize = 0; v < ROW; v += PAIR)
        if (hasPair(lanes, v)) propagate(instructions, k, values + v, adjoints + v);
    } else if (int(instruction, Instruction.Second) >= 0)
      addScaled(operand(instruction, Instruction.Second, gradient), 1, row(adjoints, k), 1);
  }
}
