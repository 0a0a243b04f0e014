import { describe, expect, it } from "vitest";
import { Phreeqc } from "../../src/phreeqc/index.js";
import { column, faultsOf, punched, punching, results, rowsOf } from "./running.js";

const CL = { Cl: '1000 * TOTMOLE("Cl")' };
const salt = (number, mmol) => `SOLUTION ${number}; Na ${mmol}; Cl ${mmol}\n`;
const reacted = (rows) => rows.filter(({ state }) => state === "react");
const chloride = async (text) => column(reacted(await punched(CL, text)), "Cl");

/** A first-order dissolution of salt: m = m0 exp(−t / 100 s). */
const DECAY = "RATES; Salt; 10 SAVE 0.01 * M * TIME\nKINETICS 1; Salt; -formula NaCl; -m0 0.001\n";
const dissolved = (...seconds) => seconds.map((t) => expect.closeTo(1 - Math.exp(-t / 100), 3));

it("a simulation calculates in PHREEQC's order, whatever the order of its blocks", async () => {
  const text = `RUN_CELLS; -cells 2\nTRANSPORT; -punch_cells 1\nADVECTION; -cells 1; -shifts 1
    SURFACE; Hfo_w 1e-4 600 1; -equilibrate 2\nEXCHANGE; X 0.01; -equilibrate 1\n${salt(2, 1)}${salt("0-1", 1)}`;
  const rows = await punched(CL, text);
  expect(rows.map(({ state, soln }) => `${state} ${soln}`).join(", ")).toBe(
    "i_soln 0, i_soln 2, i_exch 1, i_surf 2, react 2, advect 1, transp 1, transp 1, react 2",
  );
});

describe("reaction steps", () => {
  it.each([
    ["1 2 4 mmol", false, [1, 2, 4]],
    ["1 2 4 mmol", true, [1, 3, 7]],
    ["2*0.001", true, [1, 2]],
    ["3 mmol in 3 steps", false, [1, 2, 3]],
    ["3 mmol in 3 steps", true, [1, 2, 3]],
  ])("%s, incremental %s, add %j mmol", async (steps, incremental, expected) => {
    expect(await chloride(`SOLUTION\nINCREMENTAL_REACTIONS ${incremental}\nREACTION; Halite; ${steps}`)).toEqual(
      expected,
    );
  });

  it("go on to the end of the longest list, with the last value of the shorter", async () => {
    const rows = reacted(
      await punched({ ...CL, T: "TC" }, "SOLUTION\nREACTION; NaCl; 1 2 mmol\nREACTION_TEMPERATURE; 10 40 in 4"),
    );
    expect([column(rows, "Cl"), column(rows, "T")]).toEqual([
      [1, 2, 2, 2],
      [10, 20, 30, 40],
    ]);
  });

  it.each([
    ["50 100", false, [50, 100]],
    ["50 100", true, [50, 150]],
    ["2 in 2 steps minutes", true, [60, 120]],
  ])("of %s, incremental %s, end at %j s", async (steps, incremental, times) => {
    const rows = reacted(await punched(CL, `SOLUTION\nINCREMENTAL_REACTIONS ${incremental}\n${DECAY}-steps ${steps}`));
    expect([column(rows, "time"), column(rows, "Cl")]).toEqual([times, dissolved(...times)]);
  });

  it("use up a kinetic reactant without a SAVE", async () => {
    const rows = reacted(
      await punched(
        { m: '1000 * (0.001 - KIN("Salt"))' },
        `SOLUTION\n${DECAY}-steps 50\nEND\nUSE solution 1; USE kinetics 1`,
      ),
    );
    expect(column(rows, "m")).toEqual(dissolved(50, 100));
  });
});

describe("numbered entities", () => {
  const again = (number) => `END\nUSE solution ${number}; REACTION_TEMPERATURE; 25\n`;

  it("change only by SAVE", async () => {
    const text = `${salt(1, 1)}REACTION; NaCl; 2 mmol\nSAVE solution 4-5\n${again(1)}${again(5)}`;
    expect(await chloride(text)).toEqual([3, 1, 3]);
  });

  it("do not react after USE none", async () => {
    expect(await chloride(`${salt(1, 1)}REACTION; NaCl\nUSE reaction none`)).toEqual([]);
  });

  it("mix by their fractions, with or without a reaction", async () => {
    const text = `${salt(1, 1)}${salt(2, 5)}MIX; 1 0.5; 2 0.25; 2 0.25\nSOLUTION_MIX 3; 1 1; 2 2\n${again(3)}`;
    expect(await chloride(text)).toEqual([3, 11]);
  });

  it("are copied and deleted after the simulation's calculations", async () => {
    const text = `DELETE; -solution 1\nCOPY cell 1 6-7\n${salt(1, 1)}REACTION; NaCl; 2 mmol\nSAVE solution 1\nEND\nRUN_CELLS; -cells 1-6\n`;
    expect(await chloride(text)).toEqual([3, 5]);
    expect((await faultsOf(text + again(1)))[0].code).toBe("NOT_DEFINED");
  });

  it("are run as cells in order, so that a MIX sees the cells before it", async () => {
    const text = `${salt(0, 8)}${salt("1-2", 0)}MIX 1; 0 0.5; 1 0.5\nMIX 2; 1 0.5; 2 0.5\nUSE mix none\nRUN_CELLS; -cells 1 2`;
    expect(await chloride(text)).toEqual([4, 2]);
  });

  it("are replaced by a range in the same simulation, with a warning", async () => {
    const run = await results(`${punching(CL)}${salt("1-3", 1)}${salt(2, 5)}${again(2)}`);
    expect(column(reacted(rowsOf(run)), "Cl")).toEqual([1]);
    expect(run.warnings[0].message).toContain("SOLUTION 1-3 replaces SOLUTION 2");
  });
});

it("a phase that the input defines counts from its simulation on", async () => {
  const phase = (logK) => `PHASES; Fix; H+ = H+; log_k ${logK}\nSOLUTION; pH 7\nEND\n`;
  expect(column(await punched({ si: 'SI("Fix")' }, phase(0) + phase(-2)), "si")).toEqual([-7, -5]);
});

describe("the library", () => {
  it("keeps its state between runs, and a faulty input changes none of it", async () => {
    const phreeqc = await Phreeqc.load("dilute");
    await phreeqc.run(punching(CL) + salt(1, 1));
    await expect(phreeqc.run(`${salt(1, 9)}END\nSOLUTION; -colour`)).rejects.toThrow("-colour");
    const run = await phreeqc.run("USE solution 1; REACTION; NaCl; 1 mmol");
    expect(column(rowsOf(run), "Cl")).toEqual([2]);
    expect(run.files.map(({ name, append }) => [name, append])).toEqual([["selected_output_1.sel", true]]);
  });

  it("keeps the rows before a calculation that fails", async () => {
    const { tables, failures } = await results(`${punching(CL)}${salt(1, 1)}REACTION; NaCl -1; 0.5 2 0.1 mmol`);
    expect(tables[0].rows).toHaveLength(2);
    expect(failures[0].message).toContain("reaction step 2");
  });

  it("finds the database that another computer's path names, beside the input", async () => {
    const tiny = "SOLUTION_MASTER_SPECIES; H H+ -1 H 1; O H2O 0 O 16\nSOLUTION_SPECIES; H+ = H+; H2O = H2O";
    const options = { file: "work/a.pqi", files: { "work/tiny.dat": tiny } };
    const phreeqc = await Phreeqc.loadFor("DATABASE C:\\Program Files\\USGS\\tiny.dat", options);
    expect((await phreeqc.check("")).database).toBe("tiny.dat");
    await expect(Phreeqc.loadFor("\nDATABASE other.dat", options)).rejects.toThrow("work/a.pqi:2");
  });

  it("stops at a signal", async () => {
    const phreeqc = await Phreeqc.load("dilute");
    await expect(phreeqc.run("SOLUTION", { signal: AbortSignal.abort(new Error("enough")) })).rejects.toThrow("enough");
  });
});
