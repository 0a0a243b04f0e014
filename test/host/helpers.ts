import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";
import { Cheproo } from "../../src/index.js";

export const YEAR = 365.25 * 86400;
export const WAD = fileURLToPath(new URL("../../examples/wad/cheproo.xml", import.meta.url));
export const wad = await Cheproo.load(WAD);
export const AQUIFER = { water: 2, minerals: 1, surfaces: 1, porosity: 0.3 };

export const fromXml = (xml) => Cheproo.load("problem.xml", { files: { "problem.xml": xml } });

export const waterXml = (id, totals) =>
  `<water id="${id}"><species name="H+" icon="ph" ctot="7"/>${Object.entries(totals)
    .map(([name, total]) => `<species name="${name}" ctot="${total}"/>`)
    .join("")}</water>`;

/** A problem on a built-in database, with its waters numbered from 1. */
export const problem = ({ database = "dilute", system = "", waters, sets = "" }) =>
  fromXml(`<cheproo><chemicalsystem><database name="${database}"/>${system}</chemicalsystem>
    <waters>${waters.map((totals, k) => waterXml(k + 1, totals)).join("")}</waters><sets>${sets}</sets></cheproo>`);

/** Nodes that close when the test ends. */
export async function open(count, options = {}, chemistry = wad) {
  const nodes = await chemistry.createNodes({ count, ...(chemistry === wad ? AQUIFER : { water: 1 }), ...options });
  onTestFinished(() => nodes.close());
  return nodes;
}

/** Moves each node's water toward `inflow` by its own share. */
export function flush(nodes, share = (node) => (0.5 * (node + 1)) / nodes.count, inflow = wad.water(1).mobile) {
  const { mobile, count } = nodes;
  for (let at = 0; at < inflow.length * count; at++) {
    mobile[at] += share(at % count) * (inflow[Math.floor(at / count)] - mobile[at]);
  }
}

export const place = (nodes, component, node) => nodes.components.indexOf(component) * nodes.count + node;

/** Each value within `tolerance` of the one expected, relatively, or within `floor`. */
export function expectClose(actual, expected, tolerance, floor = 0) {
  expect(actual.length).toBe(expected.length);
  for (let k = 0; k < actual.length; k++) {
    const allowed = tolerance * Math.abs(expected[k]) + floor;
    expect(Math.abs(actual[k] - expected[k]), `${actual[k]} for ${expected[k]} at ${k}`).toBeLessThanOrEqual(allowed);
  }
}

/** Upwind advection of `flow` kg/s through a row of nodes of 1 m³, fed with `inflow`. */
export function chain(nodes, flow, inflow = wad.water(1).mobile) {
  const { count } = nodes;
  const operator = { rowStart: [0, 1], columns: [0], values: [flow] };
  for (let node = 1; node < count; node++) {
    operator.columns.push(node - 1, node);
    operator.values.push(-flow, flow);
    operator.rowStart.push(operator.columns.length);
  }
  const source = new Float64Array(nodes.mobile.length);
  for (const [c, total] of inflow.entries()) source[c * count] = flow * total;
  return { storage: nodes.get("storage"), operator, source };
}
