// Rate programs that are traced and run in the kernel, against closed forms and against the interpreter.
import { afterEach, expect, test, vi } from "vitest";
import { KineticStep } from "../../src/phreeqc/chemistry/kinetics.js";
import { Phreeqc } from "../../src/phreeqc/index.js";
import { Random } from "../reliability/generate/random.js";
import { punched, punching, results, rowsOf } from "./running.js";

const interpreted = vi.spyOn(KineticStep.prototype, "integrate");
afterEach(() => void interpreted.mockClear());

/** No program with this line is traced. */
const UNTRACED = "1 RESTORE";
const numbered = (lines) => lines.map((line, k) => `${10 * (k + 1)} ${line}`).join("\n");
const last = async (columns, text) => (await punched(columns, text)).at(-1);

const salt = (program, rest = "-m 1e-3; -steps 100") =>
  `RATES; Salt; -start\n${program}\n-end\nSOLUTION 1\nKINETICS 1; Salt; -formula NaCl; -parms 0.01 3; -tol 1e-11; ${rest}`;

test.each([
  ["first-order decay", ["SAVE PARM(1) * M * TIME"], 1e-3 * Math.exp(-1)],
  ["a shrinking sphere", ["SAVE 1.5e-5 * (M / M0)^(2/3) * TIME"], 1e-3 / 8],
  ["a rate that grows with time", ["SAVE 1e-7 * TOTAL_TIME * TIME"], 5e-4],
  ["a rate that is cut off", ["IF M < 4e-4 THEN GOTO 30", "rate = 1e-5", "SAVE rate * TIME"], 4e-4],
  ["a change of law", ["IF M > 5e-4 AND TC > 0 THEN r = 1e-5 ELSE r = 0.02 * M", "SAVE r * TIME"], 5e-4 * Math.exp(-1)],
  [
    "a small jump in the rate",
    ["IF M > 4.2e-4 THEN k = 0.01 ELSE k = 0.011", "SAVE k * M * TIME"],
    4.2e-4 * Math.exp(-1.1 * (1 + Math.log(0.42))),
  ],
  ["a reactant that runs out", ["SAVE 3e-5 * TIME"], 0],
  [
    "a program that saves no more than is left",
    ["moles = 3e-5 * TIME", "IF moles > M THEN moles = M", "SAVE moles"],
    0,
  ],
  [
    "names that the database lacks",
    ['SAVE (MOL("Xx") + TOT("Xx") + SR("Xx") - SI("Xx") / 9900) * M * TIME'],
    1e-3 * Math.exp(-1),
  ],
  ["a quotient by zero", ["SAVE (0.01 * M + M / (M - M)) * TIME"], 1e-3 * Math.exp(-1)],
  [
    "loops, arrays and subroutines",
    [
      "DIM k(4)",
      "FOR i = 1 TO 4",
      "GOSUB 80",
      "r = r + k(i) * M",
      "NEXT i",
      "SAVE r * TIME",
      "END",
      "IF M > 1 THEN RETURN",
      "k(i) = i / 1000",
      "RETURN",
    ],
    1e-3 * Math.exp(-1),
  ],
  [
    "forty branches in a row",
    ["FOR i = 1 TO 40", "IF M > -i THEN r = r + M / 4000", "NEXT i", "SAVE r * TIME"],
    1e-3 * Math.exp(-1),
  ],
])("the kernel follows %s, and so does the interpreter", async (_, lines, left) => {
  const row = await last({ m: 'KIN("Salt")', cl: 'TOTMOLE("Cl")' }, salt(numbered(lines)));
  expect(row.m).toBeCloseTo(left, 9);
  expect(row.m + row.cl).toBeCloseTo(1e-3, 14);
  expect(interpreted).not.toHaveBeenCalled();
  expect((await last({ m: 'KIN("Salt")' }, salt(`${UNTRACED}\n${numbered(lines)}`))).m).toBeCloseTo(left, 9);
});

test.each([
  ["keeps a value from one call to the next", ["PUT(GET(1) + 1, 1)", "SAVE 0.01 * M * TIME"]],
  ["keeps one that it only sometimes renews", ["IF M < 1 THEN PUT(0.01, 1)", "SAVE GET(1) * M * TIME"]],
  ["loops until a value settles", ["r = M", "r = r / 10", "IF r > 0.05 * M THEN GOTO 20", "SAVE r * TIME"]],
  ["reads what the kernel does not know", ['SAVE 0.01 * M * SGN(SYS("H")) * TIME']],
])("a program that %s is interpreted", async (_, lines) => {
  expect((await last({ m: 'KIN("Salt")' }, salt(numbered(lines)))).m).toBeCloseTo(1e-3 * Math.exp(-1), 9);
  expect(interpreted).toHaveBeenCalled();
});

test.each(["", UNTRACED])(
  "a program that takes no more than the water has uses it up, with the first line %j",
  async (first) => {
    const text = `RATES; Sink; -start\n${first}\n10 moles = 1e-5 * TIME\n20 IF moles > TOT("Br") THEN moles = TOT("Br")\n30 SAVE moles\n-end
    SOLUTION 1; Na 2; Cl 1; Br 1\nKINETICS 1; Sink; -formula NaBr -1; -steps 50 150 1e9`;
    const [half, ...later] = (await punched({ br: 'TOT("Br")' }, text)).slice(-3);
    expect(half.br).toBeCloseTo(5e-4, 8);
    for (const { br } of later) expect(br).toBeLessThan(1e-6);
  },
);

test.each(["", UNTRACED])(
  "a fast sink that takes no more than the water has keeps up with a source, with the first line %j",
  async (first) => {
    const text = `RATES; Source; -start\n10 SAVE 1e-5 * TIME\n-end
    Sink; -start\n${first}\n10 moles = 1e-3 * TIME\n20 IF moles > TOT("Br") THEN moles = TOT("Br")\n30 SAVE moles\n-end
    SOLUTION 1\nKINETICS 1; Source; -formula NaBr; Sink; -formula NaBr -1; -steps 100`;
    // The source gives 1e-3 mol, and what waits for the sink is of the order of one step's supply.
    expect((await last({ br: 'TOT("Br")' }, text)).br).toBeLessThan(3e-5);
  },
);

test("under -cvode the kernel gives a program a TIME of one second", async () => {
  const { m } = await last({ m: 'KIN("Salt")' }, salt("10 SAVE 0.01 * M * TIME^2", "-m 1e-3; -steps 100; -cvode true"));
  expect(m).toBeCloseTo(1e-3 * Math.exp(-1), 9);
  expect(interpreted).not.toHaveBeenCalled();
});

test("a traced program still warns of a division by zero, and fails where it would", async () => {
  const { warnings } = await results(salt("10 SAVE M / (M - M)"));
  expect(JSON.stringify(warnings)).toContain("divides by zero");
  const { failures } = await results(salt("10 SAVE 1e-5 * (M - 1)^0.5 * TIME"));
  expect(failures[0].message).toMatch(/BASIC_ERROR at a.pqi:2.*negative number/);
});

test("a rate in the saturation index is followed from a trace, where its slope is nearly infinite", async () => {
  const text = (first) => `RATES; Quartz; -start\n${first}\n10 SAVE -1e-8 * SI("Quartz") * TIME\n-end
    SOLUTION 1; Si 1e-17\nKINETICS 1; Quartz; -tol 1e-10; -steps 1000`;
  const { si, log } = await last({ si: 'TOT("Si")', log: 'LOG10(TOT("Si")) - SI("Quartz")' }, text(""));
  expect(interpreted).not.toHaveBeenCalled();
  // The time is the integral of dc / rate, by the midpoint rule.
  const cells = Array.from(
    { length: 20_000 },
    (_, k) => si / 20_000 / (1e-8 * (log - Math.log10((si * (k + 0.5)) / 20_000))),
  );
  expect(cells.reduce((sum, time) => sum + time) / 1000).toBeCloseTo(1, 3);
});

test("a rate from a table of parameters is traced", async () => {
  const text = (first) => `RATE_PARAMETERS_PK\nCalcite -0.3 14.4 1 -5.81 23.5 -3.48 35.4 1 33
    RATES; Calcite; -start\n${first}\n10 SAVE RATE_PK("Calcite") * (1 - SR("Calcite")) * TIME\n-end
    SOLUTION 1; temp 40; pH 5; C 10\nKINETICS 1; Calcite; -tol 1e-11; -steps 30`;
  const traced = await last({ ca: 'TOT("Ca")' }, text(""));
  expect(interpreted).not.toHaveBeenCalled();
  expect(traced.ca).toBeGreaterThan(1e-4);
  expect(traced.ca).toBeCloseTo((await last({ ca: 'TOT("Ca")' }, text(UNTRACED))).ca, 9);
});

const CHAIN = `RATES
  Parent; -start; 10 rate = PARM(1) * CELL_NO * M; 20 PUT(rate, 1); 30 SAVE rate * TIME; -end
  Child; -start; 10 SAVE -GET(1) * TIME; -end`;
const chain = (cells) => `${punching({ parent: 'KIN("Parent")', child: 'KIN("Child")', rate: "GET(1)" })}${CHAIN}
  SOLUTION 1-${cells}; END
  KINETICS 1-${cells}; Parent; -formula NaCl; -m 1e-3; -parms 1e-4; -tol 1e-12; Child; -formula H2O 0; -m 0; END
  RUN_CELLS; -cells 1-${cells}; -time_step 100`;

test("programs that pass a rate by PUT run as one block, and each cell's output sees its own", async () => {
  const rows = rowsOf(await results(chain(20))).slice(-20);
  for (const [k, { parent, child, rate }] of rows.entries()) {
    expect(parent).toBeCloseTo(1e-3 * Math.exp(-0.01 * (k + 1)), 11);
    expect(parent + child).toBeCloseTo(1e-3, 14);
    expect(rate).toBeCloseTo(1e-4 * (k + 1) * parent, 16);
  }
  expect(interpreted).not.toHaveBeenCalled();
});

test("a cell's result depends on neither its neighbours nor the threads", async () => {
  const run = async (cells, threads) =>
    rowsOf(await (await Phreeqc.load("dilute", { threads })).run(chain(cells))).slice(-cells);
  const many = await run(260, 1);
  expect(await run(260, 2)).toEqual(many);
  expect(await run(3, 1)).toEqual(many.slice(0, 3));
});

const SURROUNDINGS = [
  "",
  "EQUILIBRIUM_PHASES 1; CO2(g) -2; Gypsum 0 1e-4",
  "EXCHANGE 1; X 0.005; -equilibrate 1",
  "SURFACE 1; Hfo_w 1e-3 600 1; -equilibrate 1",
  "GAS_PHASE 1; -fixed_volume; -volume 0.1; CO2(g) 0.05",
  "SOLID_SOLUTIONS 1; Sulfate; -comp Celestite 1e-3; -comp Anhydrite 1e-3",
  "SURFACE 1; Hfo_w 1e-3 600 1; -equilibrate 1; -Donnan",
];
/** Each is of the order of 1. */
const FACTORS = [
  'ACT("H2O") + ACT("CO2") * MOL("H2O")',
  ...['1 + GAS("CO2(g)") * 1e4', '1 + S_S("Anhydrite") * 1e3 + S_S("Celestite") * 1e3'],
  ...[
    '(ACT("H+") * 1e7)^0.3',
    'MOL("HCO3-") / (1e-3 + MOL("HCO3-"))',
    '-LA("Ca+2") / 3',
    '-LM("CO3-2") / 5',
    "(M / M0)^0.67",
  ],
  ...[
    'TOT("Ca") * 1e3',
    'TOT("C(4)") * 300',
    'TOTMOLE("Na") * 500',
    "SQRT(MU) * 10",
    "ABS(ALK) * 500",
    "EXP(3000 / 298 - 3000 / TK)",
  ],
  ...[
    'GAMMA("Ca+2")',
    '1 - LG("Na+")',
    '1 + EQUI("Gypsum") * 1e4',
    '1 + KIN("Calcite") * 100',
    'TOT("water")',
    '1 + MOL("CaX2") * 1e3',
  ],
  ...[
    '1 + ACT("Hfo_wOH")',
    '1 + TOT("X") * 100',
    '1 + SR("Barite") + MOL("Ba+2")',
    '-SI("Barite") / 100',
    '1 + TOT("Fe(2)") * 1e4',
  ],
];

function randomProgram(random, phase) {
  const factor = () => `(${random.pick(FACTORS)})`;
  const drive = random.pick([`(1 - SR("${phase}"))`, `(1 - SR("${phase}")^0.5)`, `(1 - 10^(2 / 3 * SI("${phase}")))`]);
  return numbered([
    random.pick([
      "REM",
      "IF M <= 0 THEN GOTO 70",
      `IF SI("${phase}") > 0 THEN GOTO 70`,
      `IF M <= 0 AND SI("${phase}") < 0 THEN GOTO 70`,
    ]),
    `rate = PARM(1) * ${factor()} * ${factor()}`,
    random.pick(["REM", `IF ${factor()} > 1 OR M > 1 THEN rate = 2 * rate ELSE rate = rate * ${factor()}`]),
    `rate = rate * ${drive}`,
    random.pick(["REM", "IF rate < 0 THEN rate = rate / 10"]),
    "moles = rate * TIME",
    "SAVE moles",
  ]);
}

// With seed 53, a step stops 1e-15 mol short of the end of a mineral.
test.each([...Array.from({ length: Number(process.env.RATE_SEEDS ?? 7) }, (_, seed) => seed), 53])(
  "the kernel and the interpreter agree on random programs, seed %i",
  async (seed) => {
    const random = new Random(seed, 13);
    const phases = ["Calcite", ...random.some(["Dolomite", "Fluorite", "Siderite"], random.integer(0, 2))];
    const programs = phases.map((phase) => randomProgram(random, phase));
    const reactants = phases.map(
      (phase) => `${phase}; -m ${random.decades(1e-5, 1e-2)}; -parms ${random.decades(1e-9, 1e-5)}; -tol 1e-11`,
    );
    const cell = `SOLUTION 1; pH ${random.between(5.5, 8)}; temp ${random.between(5, 60)}; -water ${random.decades(0.3, 3)}
    Ca ${random.decades(0.1, 3)}; C ${random.decades(0.5, 5)}; Na 2; Cl 2\n${SURROUNDINGS[seed % SURROUNDINGS.length]}
    KINETICS 1; ${reactants.join("; ")}; -steps 100 1e4`;
    const columns = { pH: '-LA("H+")', ...Object.fromEntries(phases.map((phase) => [phase, `KIN_DELTA("${phase}")`])) };
    const run = (first) =>
      punched(
        columns,
        `RATES\n${phases.map((phase, k) => `${phase}\n-start\n${first}\n${programs[k]}\n-end`).join("\n")}\n${cell}`,
      );
    const traced = await run("");
    expect(interpreted).not.toHaveBeenCalled();
    const rows = await run(UNTRACED);
    expect(interpreted).toHaveBeenCalled();
    for (const [k, row] of rows.entries()) {
      expect(traced[k].pH).toBeCloseTo(row.pH, 4);
      for (const phase of phases)
        expect(Math.abs(traced[k][phase] - row[phase])).toBeLessThan(1e-5 * Math.abs(row[phase]) + 1e-9);
    }
  },
);
