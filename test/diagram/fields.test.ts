// Boundaries against closed forms, in a made-up database whose solutes are neutral or dilute.
import { describe, expect, test } from "vitest";
import { calculateDiagram, fieldAt } from "../../src/diagram/index.js";
import { fieldTable } from "../../src/diagram/outputs.js";

const DATABASE = `
SOLUTION_MASTER_SPECIES
H H+ -1 H 1.008
H(0) H2 0 H
E e- 0 0 0
O H2O 0 O 16
O(0) O2 0 O
M M+2 0 M 50
M(2) M+2 0 M
M(3) M+3 0 M
C CO3-2 2 C 12
C(4) CO3-2 2 C
C(-4) CH4 0 C
SOLUTION_SPECIES
H+ = H+
e- = e-
H2O = H2O
M+2 = M+2
CO3-2 = CO3-2
H2O = OH- + H+; log_k -14
2 H2O = O2 + 4 H+ + 4 e-; log_k -86
2 H+ + 2 e- = H2; log_k -3
M+2 = M+3 + e-; log_k -8
M+2 + H2O = MOH+ + H+; log_k -8; delta_h 50 kJ
2 M+3 + 2 H2O = M2(OH)2+4 + 2 H+; log_k 0
CO3-2 + 2 H+ = CO2 + H2O; log_k 16.7
CO3-2 + 10 H+ + 8 e- = CH4 + 3 H2O; log_k 41
PHASES
Hydroxide; M(OH)3 + 3 H+ = M+3 + 3 H2O; log_k 6
Carbonate; MCO3 = M+2 + CO3-2; log_k -12
CO2(g); CO2 = CO2; log_k -1.5
O2(g); O2 = O2; log_k -3
`;

const draw = (options) =>
  calculateDiagram({ element: "M", database: "m.dat", files: { "m.dat": DATABASE }, ...options });
const axis = (quantity, from, to) => ({ quantity, from, to });
const names = ({ fields }) => fields.map(({ name }) => name).sort();

/** The largest `miss` along the boundary between two fields. Its ends are junctions, which are less exact. */
function worst(diagram, pair, miss) {
  const lines = diagram.boundaries.filter(({ between }) => pair.every((name) => between.includes(name)));
  const points = lines.flatMap(({ line }) => line.slice(1).map((end, k) => end.map((at, i) => (at + line[k][i]) / 2)));
  expect(points.length).toBeGreaterThan(0);
  return Math.max(...(points.length > 2 ? points.slice(1, -1) : points).map((point) => Math.abs(miss(...point))));
}

describe("a diagram of pe and pH", async () => {
  const diagram = await draw({ x: axis("pH", 4, 10), y: axis("pe", -12, 18), conditions: { M: 1e-10 } });

  test("has the boundaries of mass action", () => {
    expect(worst(diagram, ["M+2", "MOH+"], (pH) => pH - 8)).toBeLessThan(0.005);
    // At pH 4 the ionic strength of 5e-5 moves the couple by 0.018.
    expect(worst(diagram, ["M+2", "M+3"], (_, pe) => pe - 8)).toBeLessThan(0.03);
    // The mineral holds as much as the dimer where 10^(6 − 3 pH) + 4 × 10^(12 − 4 pH) is the total: at pH 5.662.
    expect([5.65, 5.67].map((pH) => fieldAt(diagram, pH, 12).name)).toEqual(["M2(OH)2+4", "Hydroxide"]);
  });

  test("has water's limits from the database's gas, or from the standard hydrogen electrode if it has none", () => {
    expect(worst(diagram, ["O2(g) > 1 atm", "Hydroxide"], (pH, pe) => pe + pH - 83 / 4)).toBeLessThan(0.03);
    expect(worst(diagram, ["H2(g) > 1 atm", "M+2"], (pH, pe) => pe + pH)).toBeLessThan(0.03);
  });

  test("has fields that cover it once, and agree with the points that were speciated", () => {
    expect(diagram.fields.reduce((sum, { area }) => sum + area, 0)).toBeCloseTo(1, 9);
    const { rows } = diagram.points;
    const same = rows.filter(([pH, pe, field]) => fieldAt(diagram, pH, pe).name === field);
    expect(same.length / rows.length).toBeGreaterThan(0.97);
    expect(rows.length).toBeLessThan(257 ** 2 / 8);
    expect(fieldAt(diagram, 3.9, 0)).toBeUndefined();
  });
});

test("a solubility diagram follows the solubility, and counts both atoms of a dimer", async () => {
  const diagram = await draw({ element: "M(3)", x: axis("pH", 4.5, 6), y: axis("M(3)", 1e-13, 1e-6) });
  const dissolved = (pH) => 10 ** (6 - 3 * pH) + 2 * 10 ** (12 - 4 * pH);
  expect(diagram.kind).toBe("solubility");
  expect(worst(diagram, ["Hydroxide", "M2(OH)2+4"], (pH, log) => log - Math.log10(dissolved(pH)))).toBeLessThan(0.04);
  // The dimer holds as much as M+3 where 2 K m / a(H+)² is 1.
  expect(worst(diagram, ["M+3", "M2(OH)2+4"], (pH, log) => log + 2 * pH)).toBeLessThan(0.04);
});

test("a gas fixes its own valence state, however low the pe", async () => {
  const conditions = { M: 1e-6, pe: -4 };
  const diagram = await draw({ x: axis("pH", 5, 7), y: axis("CO2(g)", 1e-3, 1), conditions, kind: "solubility" });
  expect(worst(diagram, ["Carbonate", "M+2"], (pH, log) => log + 2 * pH - 18.2 - 6 + 12)).toBeLessThan(0.05);
  expect(diagram.failures).toEqual([]);
});

test("over temperature, a boundary follows van 't Hoff's equation and an Eh follows Nernst's", async () => {
  const acid = await draw({ element: "M(2)", x: axis("pH", 5, 10), y: axis("temp", "278.15 K", 90) });
  const pK = (celsius) => 8 + (50e3 / 8.31446 / Math.LN10) * (1 / (celsius + 273.15) - 1 / 298.15);
  expect(worst(acid, ["M+2", "MOH+"], (pH, celsius) => pH - pK(celsius))).toBeLessThan(0.01);
  const conditions = { pH: 4.5, M: 1e-12 };
  const couple = await draw({ x: axis("temp", 0, 60), y: axis("Eh", "300 mV", 0.7), conditions, minerals: [] });
  expect(worst(couple, ["M+2", "M+3"], (celsius, Eh) => Eh - 8 * 1.98416e-4 * (celsius + 273.15))).toBeLessThan(0.002);
});

test("the pressure of oxygen sets the pe", async () => {
  const diagram = await draw({ x: axis("pH", 4.2, 5), y: axis("O2(g)", 1e-50, 1e-20), conditions: { M: 1e-12 } });
  expect(worst(diagram, ["M+2", "M+3"], (pH, log) => (log + 83) / 4 - pH - 8)).toBeLessThan(0.02);
});

test("a valence state that is left out takes its species and minerals with it", async () => {
  const diagram = await draw({ x: axis("pH", 4, 7), y: axis("pe", 0, 12), without: ["M(3)"] });
  expect(names(diagram)).toEqual(["M+2"]);
});

test("an element whose valence nothing sets is warned of", async () => {
  const { warnings } = await draw({ x: axis("pH", 4, 7), y: { quantity: "M" }, minerals: [] });
  expect(warnings).toEqual([expect.stringContaining("all M is taken as M(2)")]);
});

test("waters that cannot exist are a field of their own, and a failure", async () => {
  const diagram = await draw({ element: "M(2)", x: axis("pH", 5, 11), y: axis("CO2(g)", 1e-2, 1), minerals: [] });
  expect([fieldAt(diagram, 6, -1).name, fieldAt(diagram, 10.9, -0.1).kind]).toEqual(["M+2", "unsolved"]);
  expect(diagram.failures).toEqual([expect.stringContaining("has no valid result")]);
});

test.each([
  [{ element: "Q" }, "is not an element"],
  [{ conditions: { pH: 7 } }, "pH is given twice"],
  [{ y: axis("Eh"), conditions: { pe: 4 } }, "both set the redox state"],
  [{ x: axis("temp") }, "The pH is not given"],
  [{ x: axis("pH", 9, 4) }, "lower end first"],
  [{ y: axis("CO2(g)", -6, 0) }, "not its logarithm"],
  [{ conditions: { C: 1e-3, "CO2(g)": 0.01 } }, "both set the C"],
  [{ conditions: { "M(3)": 1e-3 } }, "both set the M"],
  [{ conditions: { M: "1 mg/L" } }, "needs a density"],
  [{ minerals: ["Carbonate"] }, "cannot form under these conditions"],
  [{ without: ["Hydroxid"] }, 'Did you mean "Hydroxide"'],
  [{ without: ["M+2"] }, "cannot be left out"],
  [{ database: "brine", files: undefined, element: "Ca", y: axis("pe") }, "has no redox reactions"],
  [{ mineral: [] }, 'Did you mean "minerals"'],
])("%j is refused", async (options, message) => {
  await expect(draw(options)).rejects.toThrow(message);
});

test("the grey share is that of the table of fields: of the part in which water is stable", async () => {
  const diagram = await draw({ x: axis("pH", 6, 12), conditions: { "CO2(g)": 1 }, minerals: [] });
  const [, , share] = fieldTable(diagram).rows.find(([name]) => name === "no valid result");
  expect(diagram.failures[0]).toContain(`${share} of the diagram`);
});
