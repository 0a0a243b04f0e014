// Checks a host's transport equation. Each error names the entry that is at fault.
import { InputError } from "../problem/errors.js";
import type { SparseMatrix, StepEquation } from "./step-types.js";

export function badEquation(detail: string): InputError {
  return new InputError("BAD_EQUATION", detail);
}

export function isMatrix(storage: StepEquation["storage"]): storage is SparseMatrix {
  return "rowStart" in storage;
}

function checkValues(name: string, values: ArrayLike<number>, length: number, what: string): void {
  if (values?.length !== length) throw badEquation(`${name} has ${values?.length} values. Give ${length}, ${what}.`);
  for (let k = 0; k < length; k++) {
    if (!Number.isFinite(values[k])) throw badEquation(`${name}[${k}] is ${values[k]}. Give a finite number.`);
  }
}

function checkMatrix(name: string, matrix: SparseMatrix, count: number): void {
  if (!matrix?.rowStart || !matrix.columns) throw badEquation(`Give ${name} as { rowStart, columns, values }.`);
  const { rowStart, columns, values } = matrix;
  checkValues(`${name}.rowStart`, rowStart, count + 1, "one for each node and one for the end");
  for (let row = 0; row <= count; row++) {
    if (!Number.isInteger(rowStart[row]) || (row ? rowStart[row] < rowStart[row - 1] : rowStart[0] !== 0)) {
      throw badEquation(`${name}.rowStart[${row}] is ${rowStart[row]}. Give whole numbers from 0 that never fall.`);
    }
  }
  checkValues(`${name}.columns`, columns, rowStart[count], "as rowStart says");
  checkValues(`${name}.values`, values, rowStart[count], "as rowStart says");
  for (let k = 0; k < columns.length; k++) {
    if (!(Number.isInteger(columns[k]) && columns[k] >= 0 && columns[k] < count)) {
      throw badEquation(`${name}.columns[${k}] is ${columns[k]}. Give a node from 0 to ${count - 1}.`);
    }
  }
}

export function checkTimeStep(dt: number): void {
  if (!(Number.isFinite(dt) && dt > 0)) throw badEquation(`dt is ${dt}. Give a positive number of seconds.`);
}

export function checkEquation(equation: StepEquation, count: number, size: number): void {
  const { storage, operator, source, dt, theta = 1 } = equation;
  checkTimeStep(dt);
  if (!(theta >= 0 && theta <= 1)) throw badEquation(`theta is ${theta}. Give a weight from 0 to 1.`);
  checkMatrix("operator", operator, count);
  if (source) checkValues("source", source, count * size, "one for each component at each node");
  if (typeof storage !== "object" || !storage) throw badEquation("Give storage as one value a node, or as a matrix.");
  if (isMatrix(storage)) {
    checkMatrix("storage", storage, count);
    return;
  }
  checkValues("storage", storage, count, "one for each node");
  for (let node = 0; node < count; node++) {
    if (storage[node] < 0) throw badEquation(`storage[${node}] is ${storage[node]}. Give kg of water, 0 or more.`);
  }
}
