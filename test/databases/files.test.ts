import { describe, expect, test } from "vitest";
import { createFiles } from "../../src/formats/files.js";
import { splitBlocks, splitStatements } from "../../src/formats/phreeqc/blocks.js";
import { DatabaseFile } from "../../src/formats/phreeqc/database-file.js";
import { resolveSystem } from "../../src/formats/resolve-system.js";
import { writeXmlProblem } from "../../src/formats/xml/write-problem.js";
import { Cheproo } from "../../src/index.js";
import { cheproo, scratch } from "../cli/support.js";
import { BASE, batch } from "./batch.js";

const totals = { "Na+": 0.01, "Cl-": 0.01 };
const PAIR = "SOLUTION_SPECIES\nNa+ + Cl- = NaCl";
const logK = (result) => Math.log10(result["activity:NaCl"] / result["activity:Na+"] / result["activity:Cl-"]);

const problem = (system, water) =>
  `<cheproo><chemicalsystem>${system}</chemicalsystem><water>${water}</water></cheproo>`;
const SALT = '<species name="H+" icon="ph" ctot="9"/><species name="Na+" ctot="1"/><species name="Cl-" ctot="1"/>';
const ON_BASE = '<database file="base.dat"/>';

describe("INCLUDE$", () => {
  test("puts a file in its place, even within a block, and takes names relative to the file that holds them", async () => {
    const files = { "more/pair.dat": `${PAIR}\nlog_k 1\nINCLUDE$ last part.dat`, "more/last part.dat": "log_k 2" };
    const result = await batch({ extra: "include$ more/pair.dat\n-add_constant 0.5", files, totals });
    expect(logK(result)).toBeCloseTo(2.5, 9);
  });

  test.each([
    ["INCLUDE$ lost.dat", /FILE_NOT_FOUND at base.dat:\d+/],
    ["INCLUDE$ base.dat", /LIMIT.*include itself/],
    ["INCLUDE$ bad.dat", /DATABASE_SYNTAX at bad.dat:2/],
  ])("%j is refused at its place", async (extra, message) => {
    await expect(batch({ extra, files: { "bad.dat": "SOLUTION_SPECIES\nnonsense" }, totals })).rejects.toThrow(message);
  });
});

test("a phase written H+ = H+ has the negative of the pH for its saturation index", async () => {
  const result = await batch({ extra: "PHASES\nFix_H+; H+ = H+; log_k 0", pH: 5, totals, minerals: { "Fix_H+": 0 } });
  expect(result["si:Fix_H+"]).toBeCloseTo(-5, 9);
});

test("blocks added to a database override its own, and master rows and RATES are kept whole", () => {
  const added = "SOLUTION_MASTER_SPECIES\nS(+6) SO4-2 0 96.1\nRATES\nEpsomite\n-start\n10 SAVE 0\n-end";
  const base = new DatabaseFile(BASE, "base.dat");
  const database = base.extend(splitBlocks(splitStatements(added, "input.pqi")));
  expect(base.masterRows.get("S(6)").gramFormula).toBe("SO4");
  expect(database.masterRows.get("S(6)")).toMatchObject({ element: "S", gramFormula: 96.1, at: { file: "input.pqi" } });
  expect(database.masterRows.get("Si")).toMatchObject({ species: "H4SiO4", gramFormula: "SiO2", weight: 28.1 });
  expect(database.statements("rates").map(({ text }) => text)).toEqual(["Epsomite", "-start", "10 SAVE 0", "-end"]);
});

test.each([
  ["a mole balance", "SOLUTION_SPECIES\nNa+ + 0.5 Cl- = NaCl; -no_check; -mole_balance NaCl"],
  ["an empty PITZER block", "PITZER"],
  ["Pitzer's options", "PITZER\n-use_etheta false\n-APHI; 0.4 0 0 1e-3\n-MU; Na+ Na+ Cl- 0.01"],
])("a system with %s gives the same water once it is written out", async (_, extra) => {
  const water = `${SALT}<species name="Mg+2" ctot="0.5"/>`;
  const files = { "a.xml": problem(ON_BASE, water), "base.dat": BASE + extra };
  const drawn = await Cheproo.load("a.xml", { files });
  const system = await resolveSystem(drawn.problem, createFiles(files));
  const written = await Cheproo.load("b.xml", { files: { "b.xml": writeXmlProblem({ ...drawn.problem, system }) } });
  expect(written.water(1).get("activity:Na+")).toBeCloseTo(drawn.water(1).get("activity:Na+"), 10);
});

test.each([
  ["the built-in parameters", {}],
  [
    "a file of parameters",
    {
      "pitzer.xml": `<pitzerdatabase><b0><coeff sps1="Mg+2" sps2="SO4-2" value="0.2"/>
        <coeff sps1="Mg+2" sps2="Cl-" value="0.35"/></b0></pitzerdatabase>`,
    },
  ],
])("with %s, the MacInnes scale is the same without chloride as with a trace", async (_, files) => {
  const activity = async (ions) => {
    const each = (write) => ions.map(write).join("");
    const species = each(([name, z]) => `<species name="${name}"><property name="charge" value="${z}"/></species>`);
    const phase = `<phase type="aqueous" model="pitzer" convention="macinnes">${species}</phase>`;
    const text = problem(
      phase,
      each(([name, , total]) => `<species name="${name}" ctot="${total}"/>`),
    );
    return (await Cheproo.load("a.xml", { files: { "a.xml": text, ...files } })).water(1).get("activity:Mg+2");
  };
  const salt = [
    ["Mg+2", 2, 2],
    ["SO4-2", -2, 2],
  ];
  expect(await activity(salt)).toBeCloseTo(await activity([...salt, ["Cl-", -1, 1e-12]]), 9);
});

describe("where PHREEQC would read a line otherwise", () => {
  const warnings = async (extra) => {
    const files = { "a.xml": problem(ON_BASE, SALT.replaceAll('"1"', '"0.01"')), "base.dat": BASE + extra };
    return (await (await Cheproo.load("a.xml", { files })).run()).warnings.join("\n");
  };

  test.each([
    [`${PAIR}; delta_h 3.9kcal`, /base.dat:\d+: 3.9kcal is read in kcal/],
    [`${PAIR}; log_k 0.23d1`, /0.23d1 is read with its exponent/],
    [`${PAIR}; -add_constant 1\nNAMED_EXPRESSIONS\nOne; log_k 1`, /-add_constant counts for NaCl/],
    ["PITZER\n-B1; Na+ Cl- 0.3\n-ALPHAS; Cl- Na+ 1.5 12", /-ALPHAS count/],
  ])("a run with %j says so", async (extra, warning) => {
    expect(await warnings(extra)).toMatch(warning);
  });

  test("a run that does not use the line is silent", async () => {
    expect(await warnings("SOLUTION_SPECIES\nK+ + Cl- = KCl; delta_h 3.9kcal")).not.toContain("kcal");
  });
});

describe("cheproo database", () => {
  const list = (extra) => cheproo(scratch({ "base.dat": BASE + extra }), ["database", "base.dat"]);

  test("refuses a database that every run refuses, with the same message", async () => {
    const extra = "SOLUTION_SPECIES\nK+ + Br- = KBr";
    const { status, stderr } = list(extra);
    const { detail } = await batch({ extra, totals }).catch((error) => error);
    expect(status).not.toBe(0);
    expect(stderr).toContain(detail.trim());
  });

  test("names the entries that a run would refuse, and the model that they need", () => {
    const { stdout } = list("PHASES\nHalite; NaCl2 = Na+ + Cl-\nSURFACE_SPECIES\nSor + H+ = SorH+; -activity_water");
    expect(stdout).toMatch(/Not usable.*\(2\)\s+Halite,? +SorH\+/);
    expect(stdout).toMatch(/does not balance in Cl[\s\S]*isotopes/);
  });
});
