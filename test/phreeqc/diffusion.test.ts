import { describe, expect, it } from "vitest";
import { erfc, punched } from "./running.js";

const sum = (values) => values.reduce((a, b) => a + b, 0);

async function lastShift(columns, text) {
  const rows = await punched(columns, text);
  return rows.filter(({ state, step }) => state === "transp" && step === rows.at(-1).step);
}

const IONS = `SOLUTION_MASTER_SPECIES; Cat Cat+ 0 Cat 1; An An- 0 An 1
SOLUTION_SPECIES; Cat+ = Cat+; -gamma 1e9 0; -dw 4e-9; An- = An-; -gamma 1e9 0; -dw 1e-9\n`;
const salt = (number, mmol, more = "") => `SOLUTION ${number}; Cat ${mmol}; An ${mmol}; ${more}\n`;
const MMOL = { Cat: '1000 * TOTMOLE("Cat")', An: '1000 * TOTMOLE("An")' };
const COLUMN = "END\nTRANSPORT; -cells 15; -lengths 0.01; -flow diffusion_only; -time_step 1e6;";

describe("multicomponent diffusion", () => {
  it.each([
    ["explicit", ""],
    ["implicit", "-implicit true 0.25"],
  ])("%s steps spread a salt by the coefficient of Nernst and Hartley, times the porosity", async (_, option) => {
    const block = `${COLUMN} -bc constant closed; -multi_d true 1e-9 0.5 0 1; ${option}`;
    const rows = await lastShift(MMOL, IONS + salt(0, 1) + salt("1-15", 0) + block);
    expect(rows).toHaveLength(16);
    for (const { dist_x, Cat, An } of rows) {
      expect(Math.abs(Cat - erfc(dist_x / (2 * Math.sqrt(0.5 * 1.6e-9 * 1e6))))).toBeLessThan(0.01);
      expect(Math.abs(Cat - An)).toBeLessThan(1e-3);
    }
  });

  it.each(["", "-implicit true"])(
    "keeps the salt in unequal cells with stagnant cells, and evens it out %s",
    async (option) => {
      const waters = salt(1, 6, "-water 2") + salt(2, 0) + salt("4-5", 0, "-water 0.5");
      const block = `END\nMIX 1; 4 0.1\nMIX 2; 5 0.1\nUSE mix none\nTRANSPORT; -cells 2; -lengths 0.2 0.1; -stagnant 1
      -shifts 80 0; -bc closed closed; -time_step 3e6; -multi_d true 1e-9 0.3 0 1; ${option}`;
      const moles = (await lastShift(MMOL, IONS + waters + block)).map(({ An }) => An);
      expect(sum(moles)).toBeCloseTo(12, 9);
      expect(moles).toEqual([6, 3, 1.5, 1.5].map((mmol) => expect.closeTo(mmol, 2)));
    },
  );

  it("stops at a cell below the least porosity", async () => {
    const block =
      "END\nTRANSPORT; -cells 3; -shifts 2 0; -time_step 1e8; -bc 1 2; -porosities 0.3 0.01 0.3; -multi_d true 1e-9 0.3 0.05";
    const rows = await lastShift(MMOL, IONS + salt(0, 1) + salt("1-3", 0) + block);
    expect(rows.map(({ An }) => Math.sign(An))).toEqual([1, 1, 0, 0]);
  });

  it("CHANGE_POR clogs a cell, for the next TRANSPORT too", async () => {
    const clog = "USER_PRINT; 10 IF SIM_NO = 2 AND CELL_NO = 2 THEN CHANGE_POR(0.01, 2)\n";
    const block = "TRANSPORT; -cells 3; -shifts 2 0; -time_step 1e8; -bc 1 2; -multi_d true 1e-9 0.3 0.05\n";
    const text = `${IONS}${salt(0, 1)}${salt("1-3", 0)}END\n${clog}${block}END\nTRANSPORT`;
    const rows = await lastShift({ An: 'SGN(TOT("An"))', porosity: "GET_POR(CELL_NO)" }, text);
    expect(rows.slice(-3).map(({ An, porosity }) => [An, porosity])).toEqual([
      [1, 0.3],
      [0, 0.01],
      [0, 0.3],
    ]);
  });

  it("MCD_JTOT gives the moles that a step moved, and MCD_JCONC those that the gradient alone would", async () => {
    const columns = { total: '1e6 * MCD_JTOT("An-")', own: '1e6 * MCD_JCONC("An-")' };
    const block = "END\nTRANSPORT; -cells 2; -shifts 1 0; -time_step 1e6; -bc 2 2; -multi_d true 1e-9 1";
    const [{ total, own }] = await lastShift(columns, IONS + salt(1, 1) + salt(2, 0) + block);
    expect([total, own]).toEqual([expect.closeTo(1.6, 2), expect.closeTo(1, 2)]);
  });

  it.each([
    ["-implicit true", "needs the coefficients"],
    ["-multi_d true; -stagnant 1\nMIX 1; 9 0.1\nUSE mix none", "not a cell of the column"],
  ])("%j is an error", async (options, cause) => {
    await expect(
      punched({ T: "TC" }, `SOLUTION 0-5\nEND\nTRANSPORT; -cells 2; -time_step 1; ${options}`),
    ).rejects.toThrow(cause);
  });
});

describe("conduction of heat", () => {
  it.each([
    ["with one step of mixing", "1e-11"],
    ["with many", "1e-9"],
    ["where no solute diffuses", "0"],
  ])("follows the error function %s", async (_, diffusion) => {
    const block = `${COLUMN} -shifts 2; -bc constant closed; -diffc ${diffusion}; -thermal_diffusion 4 2e-9`;
    const rows = await lastShift({ T: "TC" }, `SOLUTION 0; temp 30\nSOLUTION 1-15; temp 20\n${block}`);
    expect(rows).toHaveLength(16);
    for (const { dist_x, T } of rows)
      expect(Math.abs(T - 20 - 10 * erfc(dist_x / (2 * Math.sqrt((2e-9 / 4) * 2e6))))).toBeLessThan(0.1);
  });

  it("brings mobile and stagnant cells to their mean temperature", async () => {
    const block = `END\nTRANSPORT; -cells 2; -shifts 5 0; -bc closed closed; -time_step 1e5
      -stagnant 1 1e-8 0.3 0.1; -thermal_diffusion 2 1e-6`;
    const rows = await lastShift({ T: "TC" }, `SOLUTION 1-2; temp 20\nSOLUTION 4-5; temp 60\n${block}`);
    expect(rows.map(({ T }) => T)).toEqual(Array(4).fill(expect.closeTo(30, 2)));
  });
});

describe("diffusion through a Donnan layer", () => {
  const clay = (layer) => `${IONS}SURFACE_MASTER_SPECIES; Su Su-\nSURFACE_SPECIES; Su- = Su-
    SOLUTION 1-2; Na 100; Cl 100\n${salt(0, 1e-3, "Na 100; Cl 100")}END
    SURFACE 1-2; Su 0.1 1e5 1; -equilibrate 1; ${layer}\nEND
    TRANSPORT; -cells 2; -shifts 1 0; -time_step 1e6; -bc 1 2; -multi_d true 1e-9 1`;

  it("lets in more of a cation, and less of an anion, by the Boltzmann factor", async () => {
    const rows = await lastShift({ Cat: '1e9 * SYS("Cat")', An: '1e9 * SYS("An")' }, clay("-donnan 1e-8"));
    // 1 kg of layer holds 0.1 eq, so B − 1/B = 1. A half cell lets in 2 D Δt Δc / L² for each kg of water.
    const boltzmann = (1 + Math.sqrt(5)) / 2;
    expect(rows[1].Cat / (8 * (1 + boltzmann))).toBeCloseTo(1, 2);
    expect(rows[1].An / (2 * (1 + 1 / boltzmann))).toBeCloseTo(1, 2);
  });

  it("is refused for an explicit diffuse layer", async () => {
    await expect(punched(MMOL, clay("-diffuse_layer 1e-8"))).rejects.toThrow("explicit diffuse layer");
  });
});
