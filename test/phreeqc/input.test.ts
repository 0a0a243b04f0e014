import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError, InputErrors, Phreeqc } from "../../src/phreeqc/index.js";
import { isPhreeqcInput } from "../../src/phreeqc/input/recognise.js";
import { mutations } from "../formats/input/mutations.js";
import { column, faultsOf, punched, punching, results, rowsOf } from "./running.js";

const NA = { Na: 'TOT("Na")' };

describe("PHREEQC's line rules", () => {
  it.each([
    ["options without their dash, in any case", "solution\nUNITS mol/kgw\nNa 0.002"],
    ["abbreviated options", "SOLUTION\n-u mol/kgw\nNa 0.002"],
    ["semicolons and comments", "SOLUTION # Na 5; Na 6\nNa 2; Cl 2 # Na 7"],
    ["continued lines", "SOLUTION\nNa \\\n 2"],
    ["Windows line ends", "SOLUTION\r\nNa 2\r\nEND\r\n"],
    ["a unit in two words", "SOLUTION\nNa 2000 umol/kg water"],
    ["a unit in full", "SOLUTION\nNa 2 millimoles/kgH2O"],
    ["an element in capitals", "SOLUTION\nNA 2"],
    ["a weight of its own", "SOLUTION\nNa 100 mg/kgw gfw 50"],
  ])("take %s", async (_, text) => {
    expect(column(await punched(NA, text), "Na")).toEqual([0.002]);
  });

  it("pass over what PHREEQC passes over, with a warning", async () => {
    const text =
      "SOLUTION 0-1; -isotope 13C -2\nREACTION 5; Qq\nUSE reaction none\nADVECTION; -punch_cells all\n-shifts";
    expect((await results(text)).warnings.map(({ at }) => at.line)).toEqual([1, 4, 5]);
  });

  it("warn of an element that the database lacks, and of a number that is cut short", async () => {
    const { warnings } = await results("SOLUTION\nZz 1\nNa 1,5");
    expect(warnings.map(({ at }) => at.line).sort()).toEqual([2, 3]);
  });
});

describe("SOLUTION_SPREAD", () => {
  it("tells columns by their tabs, and numbers the rows that have no number after the highest", async () => {
    const table = "SOLUTION_SPREAD\n-temp 10\nNumber\tNa\tCl\ttemp\n\tumol/kgw\n7\t1000\t1\n\t\t2\t30\n";
    const rows = await punched({ ...NA, Cl: 'TOT("Cl")', T: "TC" }, table);
    expect(rows.map(({ soln, T }) => [soln, T])).toEqual([
      [7, 10],
      [8, 30],
    ]);
    expect([column(rows, "Na"), column(rows, "Cl")]).toEqual([
      [0.001, 0],
      [0.001, 0.002],
    ]);
  });

  it("takes headings that start with pH for headings", async () => {
    const rows = await punched({ pH: '-LA("H+")' }, "SOLUTION_SPREAD\npH 5\npH\tNa\n8\t1\n\t1");
    expect(column(rows, "pH")).toEqual([8, 5]);
  });
});

describe("bad input", () => {
  it("has all its faults listed at once, each with its line, from every simulation", async () => {
    const text = "SOLUTION\n-colour red\nNa x\nEND\nEQUILIBRIUM_PHASES\nCalcit\nUSE solution 4\nREACTION\nQq 1";
    const faults = await faultsOf(text);
    expect(faults.map(({ code, at }) => [code, at.line])).toEqual([
      ["INPUT_SYNTAX", 2],
      ["INPUT_SYNTAX", 3],
      ["UNKNOWN_PHASE", 6],
      ["NOT_DEFINED", 7],
      ["UNKNOWN_PHASE", 9],
    ]);
    expect(faults[2].message).toContain('Did you mean "Calcite"?');
  });

  it.each([
    ["SURFACE; Hfo_w 1 600 1; -donnan correct_D true", "Donnan"],
    ["SURFACE; Hfo_w 1 600 1; -ccm 1; -diffuse_layer", "diffuse layer"],
    ["SURFACE; Hfo_w 1 600 1; -cd_music; -donnan; -only_counter_ions", "CD-MUSIC"],
    ["SURFACE_RAW 1; -type 2; -dl_type 2; -correct_D 1", "Donnan"],
    ["SOLUTION 0; TRANSPORT; -interlayer_d true", "Interlayer"],
    ["SOLUTION 0; TRANSPORT; -multi_d true 1e-9 0.3 0 1 true", "A diffusion coefficient"],
    ["INVERSE_MODELING", "Inverse"],
  ])("%s is refused by name, though it comes late", async (text, name) => {
    const [fault, ...others] = await faultsOf(`SOLUTION 1\nEND\n${text}`);
    expect([fault.code, fault.at.line, others.length]).toEqual(["UNSUPPORTED", 3, 0]);
    expect(fault.message).toContain(name);
  });

  it.each([
    "SOLUTION 1-2000000000",
    "REACTION; NaCl; 2000000000*1",
    "REACTION; NaCl; 1 in 2000000000 steps",
    "SOLUTION 0-1; TRANSPORT; -cells 2000000000",
    "SOLUTION 0-1; TRANSPORT; -stagnant 999999; -cells 999999",
    "INCLUDE$ a.pqi",
  ])("%s meets a limit", async (text) => {
    expect((await faultsOf(text, { "a.pqi": text }))[0].code).toBe("LIMIT");
  });
});

describe("INCLUDE$", () => {
  it("reads a file within a block, and names that file in its faults", async () => {
    const files = { "sub/na.txt": "Na 2", "bad.txt": "\nNa x" };
    expect(column(rowsOf(await results(`${punching(NA)}SOLUTION\nINCLUDE$ sub/na.txt`, files)), "Na")).toEqual([0.002]);
    expect((await faultsOf("SOLUTION\nINCLUDE$ bad.txt", files))[0].at).toEqual({ file: "bad.txt", line: 2 });
  });

  it("reads a file that an earlier simulation wrote, and not the one that was there before", async () => {
    const writer =
      'SELECTED_OUTPUT 2; -file made\nUSER_PUNCH 2\n10 IF SIM_NO = 1 THEN PUNCH "SOLUTION 5", EOL$, "Na 3"';
    const rows = rowsOf(
      await results(`${punching(NA)}${writer}\nSOLUTION\nEND\nINCLUDE$ made`, { made: "SOLUTION 9" }),
    );
    expect([column(rows, "soln"), column(rows, "Na")]).toEqual([
      [1, 5],
      [0, 0.003],
    ]);
  });
});

it("PHREEQC input is told from XML and RETRASO files by its content", () => {
  const texts = ["# a note\n  solution 1", "<cheproo>\nSOLUTION", "'A title'\nsolution", "nothing here"];
  expect(texts.map((text) => isPhreeqcInput(text))).toEqual([true, false, false, false]);
});

const EVERY_KEYWORD = `TITLE All of it
PHASES; Fix; H+ = H+; log_k 0
SOLUTION 0-4 water; temp 12; units mg/L; pH 7; Na 1 charge; redox O(0)/O(-2); O(0) 1 O2(g) -0.7; Alkalinity 50 as HCO3
SOLUTION_SPREAD
Number\tCa\tCl
9\t1\t2
EQUILIBRIUM_PHASES 1; Calcite 0 1 dissolve_only; Fix -10 NaOH 1; -force_equality
EXCHANGE 1; X 0.01; -equilibrate 1
SURFACE 1; Hfo_w Calcite equilibrium_phase 0.1 1e4; -no_edl
GAS_PHASE; -fixed_volume; -volume 2; CO2(g) 0.01
SOLID_SOLUTIONS; Mixed; -comp1 Calcite 0; -comp2 Strontianite 0; -miscibility_gap 0.01 0.8
RATES; Slow; 10 SAVE 1e-9 * TIME
KINETICS 1; Slow; -formula NaCl 1; -m0 1; -parms 1 2; -steps 2*100 day
REACTION; NaCl 1; 1 mmol in 2 steps
REACTION_TEMPERATURE; 10 20 in 2 steps
SAVE solution 5-6
END
MIX 2; 1 0.5; 5 0.5
SOLUTION_MIX 7; 1 1; 2 1
COPY cell 1 8
ADVECTION; -cells 2; -shifts 2; -time_step 1 h; -punch_cells 1-2
TRANSPORT; -cells 3; -lengths 3*0.1; -dispersivities 0.01; -stagnant 1 1e-6 0.3 0.1; -bc constant flux
RUN_CELLS; -cells 1-2; -time_step 10
DELETE; -solution 8
END`;

/** For a long run: FUZZ_RUNS=20000 FUZZ_SEED=2 npx vitest run test/phreeqc/input */
it("a damaged input passes its check, or gives errors with their file and line", { timeout: 0 }, async () => {
  const phreeqc = await Phreeqc.load("dilute", { files: {} });
  expect((await phreeqc.check(EVERY_KEYWORD)).simulations).toBe(2);
  const checked = async (files) => {
    const text = files["a.pqi"] ?? "";
    try {
      await phreeqc.check(text, { file: "a.pqi" });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const { at, message } of error instanceof InputErrors ? error.errors : [error]) {
        expect(at?.line, message).toBeGreaterThan(0);
        if (!/NaN|undefined/.test(text)) expect(message).not.toMatch(/NaN|undefined|\[object/);
      }
    }
  };
  const options = { numRuns: Number(process.env.FUZZ_RUNS ?? 60), seed: Number(process.env.FUZZ_SEED ?? 1) };
  await fc.assert(fc.asyncProperty(mutations({ "a.pqi": EVERY_KEYWORD }), checked), { ...options, endOnFailure: true });
});
