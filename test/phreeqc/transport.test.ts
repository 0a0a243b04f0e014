import { describe, expect, it } from "vitest";
import { column, erfc, punched } from "./running.js";

const CL = { Cl: '1000 * TOTMOLE("Cl")' };
const salt = (number, mmol) => `SOLUTION ${number}; Na ${mmol}; Cl ${mmol}\n`;
const sum = (values) => values.reduce((a, b) => a + b, 0);
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

/** The rows of the last shift of the last column. */
async function profile(text, columns = CL) {
  const rows = await punched(columns, text);
  return rows.slice(rows.findLastIndex(({ step }) => step !== rows.at(-1).step) + 1);
}

describe("without dispersion", () => {
  const start = `${salt(0, 1)}${salt("1-4", 0)}${salt(5, 2)}END\n`;

  it.each([
    ["ADVECTION; -cells 4; -shifts 2", [1, 1, 0, 0]],
    ["TRANSPORT; -cells 4; -shifts 2", [1, 1, 0, 0]],
    ["TRANSPORT; -cells 4; -shifts 3; -flow_direction back", [0, 2, 2, 2]],
  ])("%s moves a front by a cell at each shift", async (block, expected) => {
    expect(column(await profile(start + block), "Cl")).toEqual(near(expected, 9));
  });

  it("a second TRANSPORT keeps the settings, the cells and the clock of the first", async () => {
    const first = "TRANSPORT; -cells 4; -lengths 2; -time_step 1 min; -diffusion_coefficient 0; -punch_cells 3";
    const rows = (await punched(CL, `${start}${first}\nEND\nTRANSPORT; -shifts 2`)).filter(
      ({ state }) => state === "transp",
    );
    expect([column(rows, "time"), column(rows, "dist_x")]).toEqual([[0, 60, 60, 120, 180], Array(5).fill(5)]);
    expect(column(rows, "Cl")).toEqual(near([0, 0, 0, 0, 1], 9));
  });

  it("water decays for the time that it has spent in the column, half a step in the first cell", async () => {
    const decay =
      'RATES; Loss; 10 SAVE 0.01 * TOTMOLE("Cl") * TIME\nKINETICS 1-4; Loss; -formula NaCl -1; -tol 1e-10\n';
    const rows = await profile(`${start}${decay}TRANSPORT; -cells 4; -shifts 5; -time_step 20; -diffc 0`);
    expect(column(rows, "Cl")).toEqual(
      near(
        [10, 40, 60, 80].map((t) => Math.exp(-t / 100)),
        3,
      ),
    );
  });

  it("heat moves at half the speed of the water", async () => {
    const rows = await profile("SOLUTION 0; temp 40\nSOLUTION 1-3; temp 20\nTRANSPORT; -cells 3; -shifts 2", {
      T: "TC",
    });
    expect(column(rows, "T")).toEqual([35, 25, 20]);
  });
});

describe("diffusion", () => {
  const block = "TRANSPORT; -cells 20; -lengths 0.01; -flow diffusion_only; -diffc 1e-9; -time_step 1e5; -shifts 10";

  it("from a constant boundary follows the error function", async () => {
    const rows = await profile(`${salt(0, 1)}${salt("1-20", 0)}${block}; -bc constant closed`);
    expect(rows).toHaveLength(21);
    for (const { dist_x, Cl } of rows) expect(Math.abs(Cl - erfc(dist_x / (2 * Math.sqrt(1e-3))))).toBeLessThan(0.005);
  });

  it("between closed boundaries keeps all the salt", async () => {
    const rows = await profile(`${salt("1-5", 4)}${salt("6-20", 0)}${block}; -bc closed closed`);
    expect(sum(rows.map(({ Cl }) => Cl))).toBeCloseTo(20, 9);
    expect(rows[7].Cl).toBeGreaterThan(0.5);
  });
});

it("dispersion spreads a pulse with the variance 2 α x", async () => {
  const text = `${salt("0-7", 0)}${salt(8, 1)}${salt("9-30", 0)}TRANSPORT; -cells 30; -shifts 5; -dispersivities 0.2; -diffc 0`;
  const rows = await profile(text);
  expect(sum(rows.map(({ dist_x, Cl }) => Cl * dist_x))).toBeCloseTo(12.5, 6);
  expect(sum(rows.map(({ dist_x, Cl }) => Cl * (dist_x - 12.5) ** 2))).toBeCloseTo(2 * 0.2 * 5, 6);
});

describe("a stagnant cell", () => {
  const start = `${salt(1, 1)}${salt(3, 0)}END\n`;
  const block =
    "TRANSPORT; -flow diffusion_only; -time_step 100; -shifts 3; -bc closed constant; -diffc 1e-30; -punch 1 3";

  it("approaches its mobile cell as first-order exchange says", async () => {
    const [mobile, immobile] = await profile(`${start}${block}; -stagnant 1 1e-4 0.3 0.1`);
    expect(mobile.Cl - immobile.Cl).toBeCloseTo(Math.exp(-1e-4 * 300 * (1 / 0.3 + 1 / 0.1)), 6);
    expect(0.3 * mobile.Cl + 0.1 * immobile.Cl).toBeCloseTo(0.3, 6);
  });

  it("takes no part in a later ADVECTION", async () => {
    const rows = await punched(
      CL,
      `${salt(0, 5)}${start}${block}; -stagnant 1 1e-4 0.3 0.1\nEND\nADVECTION; -cells 1; -shifts 1`,
    );
    expect(rows.at(-1).Cl).toBeCloseTo(5, 9);
  });

  it("exchanges by MIX, with both waters as they were before", async () => {
    const rows = await profile(`${start}MIX 1; 1 0.9; 3 0.1\nMIX 3; 3 0.9; 1 0.1\n${block}; -stagnant 1`);
    expect(column(rows, "Cl")).toEqual(near([(1 + 0.8 ** 3) / 2, (1 - 0.8 ** 3) / 2], 6));
  });
});
