import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { BUILTINS } from "../../src/phreeqc/basic/builtins.js";
import { COMMANDS } from "../../src/phreeqc/basic/commands.js";
import { exponential, fixed, general } from "../../src/phreeqc/basic/printf.js";
import { Phreeqc } from "../../src/phreeqc/index.js";
import { InputError, InputErrors, SolveError } from "../../src/problem/errors.js";
import { faultsOf, results } from "./running.js";

// The real limits would take seconds to reach.
vi.mock("../../src/problem/limits.js", async (original) => {
  const limits = await original();
  Object.assign(limits.LIMITS, {
    basicSteps: 2e5,
    basicDepth: 1e3,
    basicOutput: 1e5,
    basicStored: 1e3,
    basicString: 1e4,
  });
  return limits;
});

/** The program starts on line 2. */
const input = (program) => `SOLUTION 1; SELECTED_OUTPUT; -reset false; USER_PUNCH\n${program}\n`;

async function punchedBy(program) {
  const { tables, failures } = await results(input(program));
  expect(failures).toEqual([]);
  return tables[0].rows[0];
}

describe("expressions have the values that PHREEQC gives them", () => {
  it.each([
    ["1 + 2 * 3 - 4 / 8", 6.5],
    ["-2^2", 4],
    ["0 - 2^2", -4],
    ["2^3^2", 512],
    ["2^-1", 0.5],
    ["(-2)^3", -8],
    ["0^0", 0],
    ["LOG10(100)^2 + SQRT 16", 8],
    ["SQR(3)", 9],
    ["-7 MOD 3", -1],
    ["1 / 0", 0],
    ["NOT 1", -2],
    ["6 AND 3 OR 8 XOR 1", 11],
    ["0.5 AND 1", 0],
    ["1 < 2 AND 3 <> 3 OR 2 >= 2", 1],
    ['"abc" < "abd"', 1],
    ["[1 + 1] * CEIL(1.2) * FLOOR(-0.5) * SGN(-3)", 4],
    ['VAL("2 * 3") + LEN("four") + ASC("A") + INSTR("calcite", "cit")', 79],
  ])("%s is %d", async (expression, value) => {
    expect((await punchedBy(`10 PUNCH ${expression}`))[0]).toBeCloseTo(value, 10);
  });

  it("strings are joined, cut, padded and made from numbers", async () => {
    expect(
      await punchedBy(`10 a$ = "Cal" + 'cite' + CHR$(59)
        20 PUNCH a$, MID$(a$, 4, 3), MID$(a$, 7), PAD$("a", 3), TRIM(STR$(12)), STR$(0.5), STR_F$(2 / 3, 6, 2), STR_E$(1234, 0, 1)`),
    ).toEqual(["Calcite;", "cit", "e;", "a  ", "12", "  5.0000e-01", "  0.67", "1.2e+03"]);
  });

  it("numbers are written as C writes them", () => {
    expect([0, 1e-4, 1.234567e-5, 123456.7, 999999.5, -1e100].map((value) => general(value))).toEqual(
      "0 0.0001 1.23457e-05 123457 1e+06 -1e+100".split(" "),
    );
    expect([exponential(-1.5e-7, 12, 4), fixed(1e22, 0, 1), fixed(Number.NaN, 4, 1)]).toEqual([
      " -1.5000e-07",
      "10000000000000000000000.0",
      " nan",
    ]);
  });
});

describe("statements", () => {
  it.each([
    [
      "lines run in the order of their numbers, and the last of a number counts",
      "20 PUNCH 2\n10 PUNCH 9\n10 PUNCH 1",
      [1, 2],
    ],
    ["names and commands take any case, and commas are optional", "10 LET Ab = 1 : punch aB AB REM two", [1, 1]],
    ["ELSE belongs to the nearest IF", "10 IF 1 THEN IF 0 THEN PUNCH 1 ELSE PUNCH 2 : PUNCH 3 ELSE PUNCH 4", [2, 3]],
    [
      "a false IF skips the rest of its line",
      "10 IF 0 THEN PUNCH 1 : PUNCH 2\n20 IF 0 THEN 30 ELSE 40\n30 PUNCH 3\n40 PUNCH 4",
      [4],
    ],
    [
      "FOR counts down, and leaves its counter past the end",
      "10 FOR i = 3 TO 1 STEP -1 : PUNCH i : NEXT : PUNCH i",
      [3, 2, 1, 0],
    ],
    [
      "a FOR with nothing to do is passed over",
      "10 FOR i = 1 TO 0\n20 FOR j = 1 TO 2 : PUNCH 9 : NEXT j\n30 NEXT i : PUNCH i",
      [1],
    ],
    [
      "GOTO may leave an inner loop",
      "10 FOR i = 1 TO 2 : FOR j = 5 TO 9\n20 GOTO 40\n30 NEXT j\n40 PUNCH j : NEXT i",
      [5, 5],
    ],
    [
      "WHILE loops nest",
      "10 WHILE i < 2 : i = i + 1 : j = 0\n20 WHILE j < i : j = j + 1 : PUNCH j : WEND\n30 WEND",
      [1, 1, 2],
    ],
    ["RETURN comes back to the middle of a line", "10 GOSUB 30 : PUNCH 2\n20 END\n30 PUNCH 1 : RETURN", [1, 2]],
    [
      "ON chooses a line, or none",
      "10 ON 3 GOTO 40, 40\n20 ON 2 GOSUB 40, 50\n30 END\n40 PUNCH 1\n50 PUNCH 2 : RETURN",
      [2],
    ],
    [
      "READ takes DATA in turn, from where RESTORE puts it",
      '10 DATA 1, 1 + 1\n20 DATA "c"\n30 READ a, b, c$ : RESTORE 20 : READ d$\n40 PUNCH a, b, c$, d$',
      [1, 2, "c", "c"],
    ],
    [
      "arrays start at 0, and hold 11 without DIM",
      "10 DIM a(2, 3) : a(2, 3) = 5 : b(10) = 6 : PUNCH a(2, 3), a(0, 0), b(9.6)\n20 ERASE a : DIM a(1)",
      [5, 0, 6],
    ],
    [
      "PUT keeps numbers and strings apart",
      '10 PUT(7, 1, 2) : PUT$("s", 1, 2) : PUNCH GET(1, 2), GET(2), EXISTS(1, 2), EXISTS(1), GET$(1, 2)',
      [7, 0, 1, 0, "s"],
    ],
    ["a faulty line that is never reached does no harm", "10 IF 0 THEN PUNCH (\n20 PUNCH 1", [1]],
  ])("%s", async (_, program, values) => {
    expect(await punchedBy(program)).toEqual(values);
  });

  it("variables start afresh in each run, and what is PUT lasts", async () => {
    const { tables } = await results(
      `${input("10 DIM a(1) : n = n + 1 : PUT(GET(1) + 1, 1) : PUNCH n, GET(1)")}SOLUTION 2`,
    );
    expect(tables[0].rows).toEqual([
      [1, 1],
      [1, 2],
    ]);
  });

  it("a rate sees its reactant and parameters, so first-order decay follows its exponential", async () => {
    const { tables } = await results(`RATES; Decay; -start; 10 SAVE PARM(2) * M * TIME; -end
      SOLUTION 1; KINETICS; decay; -formula NaCl; -m0 0.01; -parms 0 1e-3; -steps 1000; -tol 1e-11
      SELECTED_OUTPUT; -reset false; -kinetic_reactants Decay`);
    const [left, change] = tables[0].rows[1];
    expect(left).toBeCloseTo(0.01 / Math.E, 8);
    expect(change).toBeCloseTo(left - 0.01, 12);
  });
});

describe("a fault names its file and line", () => {
  it.each([
    ["20 PUNCH (1", "BASIC_SYNTAX", 'needs ")"'],
    ["20 PRNT 1", "BASIC_SYNTAX", 'Did you mean "PRINT"'],
    ['20 PUNCH "a;b"', "BASIC_SYNTAX", "CHR$(59)"],
    ["20 tc = 1", "BASIC_SYNTAX", "cannot be a variable"],
    ["20 PUNCH TOT(Ca)", "BASIC_SYNTAX", "TOT needs a string"],
    ["20 GOTO 99", "BASIC_SYNTAX", "no line 99"],
    [`20 PUNCH ${"(".repeat(5000)}`, "BASIC_SYNTAX", "nests deeper"],
    [`20 PUNCH 1${"+1".repeat(4000)}`, "BASIC_SYNTAX", "operators"],
    ["20 PUNCH PEEK(1)", "UNSUPPORTED", "no memory"],
    ["20 POKE 1, 2", "UNSUPPORTED", "no memory"],
    ['20 LOAD "a"', "UNSUPPORTED", "no file"],
  ])("before anything is solved: %.30s", async (line, code, words) => {
    const faults = await faultsOf(input(`10 REM\n${line}`));
    const detail = expect.stringContaining(words);
    expect(faults).toContainEqual(expect.objectContaining({ code, detail, at: { file: "a.pqi", line: 3 } }));
  });

  it.each([
    ["20 a(11) = 1", "BASIC_ERROR", "a(11) is outside"],
    ["20 PUNCH (-8)^0.5", "BASIC_ERROR", "negative number"],
    ["20 NEXT i", "BASIC_ERROR", "NEXT has no FOR"],
    ["20 READ a", "BASIC_ERROR", "used up"],
    ['20 a$ = "VAL(a$)" : PUNCH VAL(a$)', "BASIC_ERROR", "back to VAL"],
    ['20 PUNCH VAL("PEEK(1)")', "UNSUPPORTED", "no memory"],
    ["20 GOTO 20", "LIMIT", "steps in one run"],
    ["20 GOSUB 20", "LIMIT", "GOSUB"],
    ["20 DIM a(1e5, 1e5)", "LIMIT", "elements of arrays"],
    ['20 a$ = a$ + a$ + "a" : GOTO 20', "LIMIT", "one string"],
    ['20 PUNCH PAD("", 1e12)', "LIMIT", "one string"],
    ["20 PUNCH 1 : GOTO 20", "LIMIT", "characters from one run"],
    ["20 i = i + 1 : PUT(1, i) : GOTO 20", "LIMIT", "kept by PUT"],
  ])("when it runs, and the rows before it stay: %s", async (line, code, words) => {
    const { failures, tables } = await results(
      `${input(`10 PUNCH CELL_NO : IF CELL_NO = 1 THEN END\n${line}`)}SOLUTION 2`,
    );
    expect(failures).toMatchObject([{ code, detail: expect.stringContaining(words), at: { file: "a.pqi", line: 3 } }]);
    expect(tables[0].rows).toEqual([[1]]);
  });

  it.each([
    ["10 REM", "without a SAVE"],
    ["10 SAVE LOG(-1)", "not a number"],
    ["10 SAVE PARM(1)", "-parms"],
    ['10 SAVE CALC_VALUE("V")', "depends on itself"],
  ])("in a rate: %s", async (line, words) => {
    const values = 'CALCULATE_VALUES; V; 10 SAVE CALC_VALUE("v")';
    const { failures } = await results(`SOLUTION 1; KINETICS; A; -formula NaCl\nRATES; A; ${line}; ${values}`);
    expect(failures).toMatchObject([{ detail: expect.stringContaining(words), at: { line: 2 } }]);
  });
});

/** For a long run: FUZZ_RUNS=20000 FUZZ_SEED=2 npx vitest run test/phreeqc/basic.test -t damaged */
it("a damaged program gives values or an error with its file and line", { timeout: 0 }, async () => {
  const sound = [
    'DIM a ( 3 ) , s$ ( 2 ) : DATA 1 , 2 , "Na"',
    "FOR i = 1 TO 2 : READ a ( i ) : NEXT i : READ s$ ( 1 )",
    'IF TOT ( s$ ( 1 ) ) > 0 THEN GOSUB 70 ELSE PRINT "none" , EOL$',
    't = SYS ( "aq" , n , n$ , t$ , c ) : PUT ( t , 1 )',
    "WHILE n > 0 : PUNCH n$ ( n ) , STR_F$ ( c ( n ) ^ 2 , 8 , 3 ) : n = n - 1 : WEND",
    'PLOT_XY VAL ( "t" ) , GET ( 1 ) , color = Red : ON 1 GOTO 80',
    'PRINT MID$ ( PAD ( "a" , 5 ) , 2 , 1 ) , SI ( "Halite" ) MOD 2 : RETURN',
    "GRAPH_X 1 : GRAPH_Y 2 : END",
  ].map((line, k) => `${10 * (k + 1)} ${line}`.split(" "));
  const values = `0 -1 0.5 1e308 1e999 (0*1e999) 10 "" "Na" "(" "{" "Ca(" "__proto__" "e-" a a$ constructor " ( ) , : = ^ + < ? ELSE`;
  const words = fc.oneof(fc.constantFrom("", ...values.split(" ")), fc.constantFrom(...BUILTINS.keys(), ...COMMANDS));
  const any = fc.noBias(fc.nat(1e9));
  const edits = fc.array(fc.tuple(any, any, words, fc.boolean()), { minLength: 1, maxLength: 3 });
  const phreeqc = await Phreeqc.load("dilute");
  const check = async (keyword, changes) => {
    const lines = sound.map((line) => [...line]);
    for (const [row, place, word, replaces] of changes) {
      const line = lines[row % lines.length];
      line.splice(1 + (place % line.length), Number(replaces), word);
    }
    const empty = "USER_PUNCH; USER_PRINT; 10 REM; USER_GRAPH; -detach; SELECTED_OUTPUT; -state";
    const text = `${empty}; SOLUTION 1; Na 1; Cl 1; REACTION; H2O; 0; ${keyword}\n${lines.map((line) => line.join(" ")).join("\n")}`;
    const errors = await phreeqc.run(text, { file: "a.pqi" }).then(
      ({ failures }) => failures,
      (error) => (error instanceof InputErrors ? error.errors : [error]),
    );
    for (const error of errors) {
      if (!(error instanceof InputError || error instanceof SolveError)) throw error;
      expect(error.at, error.message).toEqual({ file: "a.pqi", line: expect.any(Number) });
      expect(error.message).not.toMatch(/undefined|\[object/);
    }
    return errors.length;
  };
  const keywords = ["USER_PUNCH", "USER_PRINT", "USER_GRAPH"];
  for (const keyword of keywords) expect(await check(keyword, [])).toBe(0);
  const options = {
    numRuns: Number(process.env.FUZZ_RUNS ?? 150),
    seed: Number(process.env.FUZZ_SEED ?? 1),
    endOnFailure: true,
  };
  const property = fc.asyncProperty(fc.constantFrom(...keywords), edits, async (keyword, changes) => {
    await check(keyword, changes);
  });
  await fc.assert(property, options);
});
