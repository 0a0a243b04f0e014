// The Jacobian of DSA, J = S + A·D, where D holds each node's ∂m/∂u.
//
// Adding a mineral that is present changes no dissolved total, so with E·(its composition) = 0 and E·Q = I,
// y = E·δu obeys the smaller system  Sᵢ yᵢ + Σ Aᵢⱼ Eᵢ Dⱼ Qⱼ yⱼ = Eᵢ rᵢ.
import { addTo, get, getIndex, put } from "../math/array";
import { blockAt } from "./block-lu";
import { multiply } from "./dense";
import { bytes, column, count, diagonal, even, part, rowStart, size, stride } from "./mesh";
import { addScaled, putScaled } from "./vectors";

let bases: usize = 0;
let assemblages: usize = 0;

/**
 * `assemblagesAt` holds an i32 for each node: 0 if nothing is eliminated there, else k for the k-th pair of E and Q at
 * `basesAt`. These have the shape of D, and are padded with zeros.
 */
export function setElimination(basesAt: usize, assemblagesAt: usize): void {
  bases = basesAt;
  assemblages = assemblagesAt;
}

function eliminator(node: i32): usize {
  const assemblage = getIndex(assemblages, node);
  return assemblage ? blockAt(bases, 2 * assemblage - 2, size) : 0;
}

function restorer(node: i32): usize {
  const assemblage = getIndex(assemblages, node);
  return assemblage ? blockAt(bases, 2 * assemblage - 1, size) : 0;
}

/** Copies the chemistry's derivatives, which are stored by rows, into blocks stored by columns. */
export function takeDerivatives(derivatives: usize, byRows: usize): void {
  let from = byRows;
  for (let node = 0; node < count; node++) {
    const block = blockAt(derivatives, node, size);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) put(block, j * stride + i, get(from, j));
      from += bytes(size);
    }
  }
}

/** y = D·x at every node. */
export function applyDerivatives(y: usize, derivatives: usize, x: usize): void {
  const step = bytes(stride);
  for (let node = 0; node < count; node++) {
    multiply(part(y, node), blockAt(derivatives, node, size), step, part(x, node), step, size);
  }
}

/** out = M·x for an x that is mostly zeros, as the columns of Q are; `length` bytes of it are written. */
function sparseMultiply(out: usize, matrix: usize, x: usize, length: usize): void {
  putScaled(out, get(x, 0), matrix, length);
  for (let k = 1; k < size; k++) {
    if (get(x, k) !== 0) addScaled(out, get(x, k), matrix + bytes(k * stride), length);
  }
}

/** Writes the block E·D·Q of order n; an E or Q of 0 is the identity. */
function project(out: usize, n: i32, e: usize, d: usize, q: usize, work: usize): void {
  const step = bytes(stride);
  const length = bytes(even(n));
  for (let j = 0; j < n; j++) {
    if (q) sparseMultiply(work, d, q + bytes(j * stride), step);
    const columnOfDQ = q ? work : d + bytes(j * stride);
    if (e) multiply(out + (j as usize) * length, e, step, columnOfDQ, length, size);
    else putScaled(out + (j as usize) * length, 1, columnOfDQ, length);
  }
}

/**
 * Writes J for its factorisation, reduced to blocks of order n, the most unknowns that any node has left. The diagonal of
 * A is lessened by `lumped`, as in `scalarFactor`. `work` is room for one node.
 */
export function assemble(
  blocks: usize,
  n: i32,
  storage: usize,
  operator: usize,
  lumped: usize,
  derivatives: usize,
  work: usize,
): void {
  const length = bytes(n * even(n));
  for (let node = 0; node < count; node++) {
    const own = blockAt(blocks, diagonal(node), n);
    project(own, n, eliminator(node), blockAt(derivatives, node, size), restorer(node), work);
  }
  // Each diagonal block holds its node's E·D·Q, and serves the neighbours that have the same minerals.
  for (let row = 0; row < count; row++) {
    for (let entry = rowStart(row); entry < rowStart(row + 1); entry++) {
      const node = column(entry);
      if (node === row) continue;
      const block = blockAt(blocks, entry, n);
      const shared = getIndex(assemblages, node) === getIndex(assemblages, row) || get(operator, entry) === 0;
      if (!shared) project(block, n, eliminator(row), blockAt(derivatives, node, size), restorer(node), work);
      putScaled(block, get(operator, entry), shared ? blockAt(blocks, diagonal(node), n) : block, length);
    }
  }
  for (let row = 0; row < count; row++) {
    const own = blockAt(blocks, diagonal(row), n);
    putScaled(own, get(operator, diagonal(row)) - get(lumped, row), own, length);
    for (let entry = rowStart(row); entry < rowStart(row + 1); entry++) {
      const value = get(storage, entry);
      if (value !== 0) for (let k = 0; k < n; k++) addTo(blockAt(blocks, entry, n), k * even(n) + k, value);
    }
  }
}

/** y = E·x at every node. */
export function reduce(y: usize, x: usize): void {
  const step = bytes(stride);
  for (let node = 0; node < count; node++) {
    const e = eliminator(node);
    if (e) multiply(part(y, node), e, step, part(x, node), step, size);
    else putScaled(part(y, node), 1, part(x, node), step);
  }
}

/**
 * Turns the reduced solution y into δu, which replaces the residual r. The minerals take up what is left of each
 * node's own balance, t = (r − A·D·Q·y)/S, so δu = t + Q·(y − E·t). `flow` is a vector to work in, and y is lost.
 */
export function expand(
  r: usize,
  y: usize,
  storage: usize,
  operator: usize,
  derivatives: usize,
  flow: usize,
  work: usize,
): void {
  const step = bytes(stride);
  for (let node = 0; node < count; node++) {
    const q = restorer(node);
    if (q) multiply(work, q, step, part(y, node), step, size);
    multiply(part(flow, node), blockAt(derivatives, node, size), step, q ? work : part(y, node), step, size);
  }
  for (let node = 0; node < count; node++) {
    const own = part(r, node);
    const reduced = part(y, node);
    if (!eliminator(node)) {
      putScaled(own, 1, reduced, step);
      continue;
    }
    for (let entry = rowStart(node); entry < rowStart(node + 1); entry++) {
      addScaled(own, -get(operator, entry), part(flow, column(entry)), step);
    }
    putScaled(own, 1 / get(storage, diagonal(node)), own, step);
    multiply(work, eliminator(node), step, own, step, size);
    addScaled(reduced, -1, work, step);
    multiply(work, restorer(node), step, reduced, step, size);
    addScaled(own, 1, work, step);
  }
}
