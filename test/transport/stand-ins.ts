// Chemistry with closed forms, and meshes, for testing the step solvers on their own.
import { SolveError } from "../../src/problem/errors.js";

/**
 * `local(totals)` gives the dissolved totals of a node from its whole totals. Derivatives are central differences.
 * `amounts` is `mobile`, then what is not dissolved.
 */
export function standIn(count, initial, local) {
  const size = initial.length;
  const amounts = new Float64Array(2 * size * count);
  const mobile = amounts.subarray(0, size * count);
  const solid = amounts.subarray(size * count);
  const totalsAt = (node) => initial.map((_, c) => mobile[c * count + node] + solid[c * count + node]);
  function equilibrate(node, totals, derivatives) {
    for (const [c, m] of local(totals).entries()) {
      mobile[c * count + node] = m;
      solid[c * count + node] = totals[c] - m;
    }
    for (let j = 0; derivatives && j < size; j++) {
      const [up, down] = [1e-7, -1e-7].map((h) => local(totals.map((t, c) => (c === j ? t + h : t))));
      for (let i = 0; i < size; i++) derivatives[(node * size + i) * size + j] = (up[i] - down[i]) / 2e-7;
    }
  }
  for (let node = 0; node < count; node++) equilibrate(node, initial);
  return {
    count,
    mobile,
    solid,
    amounts: [amounts],
    state: [amounts],
    calls: 0,
    failFrom: Number.POSITIVE_INFINITY,
    async react({ derivatives }) {
      for (let node = 0; node < count; node++) equilibrate(node, totalsAt(node), derivatives);
      return ++this.calls >= this.failFrom ? 1 : 0;
    },
    failure: () => new SolveError("NOT_CONVERGED", "The stand-in was told to fail."),
  };
}

/** Components 0 and 1 compete for a Langmuir site; component 2 is a tracer. */
export function langmuir([a, b, tracer]) {
  const dissolved = (free) => [a > 0 ? a / (1 + 20 * free) : a, b > 0 ? b / (1 + 3 * free) : b];
  let [low, high] = [0, 2];
  for (let k = 0; k < 60; k++) {
    const free = (low + high) / 2;
    const [ma, mb] = dissolved(free);
    if (free + (a - ma) + (b - mb) > 2) high = free;
    else low = free;
  }
  return [...dissolved(low), tracer];
}

/** Components 0 and 1 form a mineral with a solubility product of 1; component 2 is a tracer. */
export function salt([a, b, tracer]) {
  const formed = a > 0 && a * b > 1 ? (a + b - Math.sqrt((a - b) ** 2 + 4)) / 2 : 0;
  return [a - formed, b - formed, tracer];
}

/** Compressed rows of `[row, column, value]` entries, repeats and all. */
export function sparse(count, entries) {
  const sorted = entries.toSorted((a, b) => a[0] - b[0]);
  const rowStart = new Int32Array(count + 1);
  for (const [row] of sorted) rowStart[row + 1]++;
  for (let row = 0; row < count; row++) rowStart[row + 1] += rowStart[row];
  return { rowStart, columns: sorted.map((entry) => entry[1]), values: sorted.map((entry) => entry[2]) };
}

/** Upwind flow along x, faster in some rows, with diffusion both ways. `place` numbers the nodes. */
export function channel(nx, ny, inflow, place = (x, y) => x * ny + y) {
  const count = nx * ny;
  const entries = [];
  const source = new Float64Array(inflow.length * count);
  const outlets = [];
  const link = (i, j, flow) => entries.push([i, i, flow + 0.7], [i, j, -0.7], [j, i, -flow - 0.7], [j, j, 0.7]);
  for (let y = 0; y < ny; y++) {
    const flow = 1 + (y % 3);
    for (const [c, value] of inflow.entries()) source[c * count + place(0, y)] = flow * value;
    for (let x = 0; x < nx; x++) {
      if (x + 1 < nx) link(place(x, y), place(x + 1, y), flow);
      if (y + 1 < ny) link(place(x, y), place(x, y + 1), 0);
    }
    entries.push([place(nx - 1, y), place(nx - 1, y), flow]);
    outlets.push({ node: place(nx - 1, y), flow });
  }
  return {
    count,
    entries,
    outlets,
    equation: { storage: new Array(count).fill(1), operator: sparse(count, entries), source },
  };
}

export function largestDifference(a, b) {
  return a.reduce((most, value, k) => Math.max(most, Math.abs(value - b[k])), 0);
}
