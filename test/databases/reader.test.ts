import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/problem/errors.js";
import { evaluateSeries } from "../../src/system/series.js";
import { elementsOf } from "../../src/thermo/formula.js";
import { draw, reaction, solute, solutes, TOY } from "./fixture.js";

const withPair = (options) => draw("Na+ Cl-", { extra: `SOLUTION_SPECIES\nNa+ + Cl- = NaCl\n${options}\n` });
const NEXT_LINE = TOY.split("\n").length;

describe("reactions", () => {
  test("a species is taken down to the masters, and the constants add", () => {
    expect(reaction(draw("Ca+2 HCO3-"), "CaHCO3+")).toEqual({ "Ca+2": 1, "CO3-2": 1, "H+": 1, logK: -11 });
  });

  test("a phase that bears a solute's formula dissolves into that solute's masters", () => {
    const system = draw("HCO3-", { gases: [{ name: "CO2(g)" }] });
    expect(reaction(system, "CO2(g)")).toEqual({ "CO3-2": 1, "H+": 2, H2O: -1, logK: -17.5 });
    expect(system.gases[0].critical).toEqual({ temperature: 304, pressure: 73, acentric: 0.2 });
  });

  test.each([
    "Ca+2 + 2 Cl- = CaCl2",
    "Ca++ +2.0000 Cl- =CaCl2",
    "Ca+2+2Cl-=CaCl2",
    "Ca+2 + 2 Cl-1 - H2O = CaCl2 - H2O",
    "Ca+2 + \\\n 2 Cl- = CaCl2",
    "Ca +2 + 2 Cl - = Ca Cl2",
  ])("%j is one and the same equation", (equation) => {
    const system = draw("Ca+2 Cl-", { extra: `SOLUTION_SPECIES\n${equation}\nlog_k 2` });
    expect(reaction(system, "CaCl2")).toEqual({ "Ca+2": 1, "Cl-": 2, logK: -2 });
  });

  test("a product with a coefficient is scaled to one mole", () => {
    const system = draw("Na+ Cl-", { extra: "SOLUTION_SPECIES\n2 Na+ + 2 Cl- = 2 NaCl; log_k 3" });
    expect(reaction(system, "NaCl")).toEqual({ "Na+": 1, "Cl-": 1, logK: -1.5 });
  });

  test("an enthalpy follows van 't Hoff, in kJ unless it says kcal", () => {
    const expected = -(1 + (41840 / 8.3147 / Math.LN10) * (1 / 298.15 - 1 / 348.15));
    expect(reaction(withPair("log_k 1; delta_h 41.84"), "NaCl", 75).logK).toBeCloseTo(expected, 8);
    expect(reaction(withPair("-LOG_K 1\n-delta_H 10 kcal/mol"), "NaCl", 75).logK).toBeCloseTo(expected, 8);
  });

  test.each([
    "41.84 kjoules/mol",
    "41840 Joules",
    "10000 calories",
    "10 kcal/mole",
    "10kcal",
    "41.84 0.2",
    "41.84 (Smith)",
  ])("an enthalpy of %s is 41.84 kJ", (enthalpy) => {
    expect(reaction(withPair(`delta_h ${enthalpy}`), "NaCl", 75)).toEqual(
      reaction(withPair("delta_h 41.84"), "NaCl", 75),
    );
  });

  test.each([
    "log_k 1.25 0.3",
    "log_k 1.2\\\n5",
    "log_k = 1.25 Smith",
    "log_k 1.25.25",
    "-analytic 1.25 from 7 sources",
  ])("%j is a log K of 1.25", (option) => expect(reaction(withPair(option), "NaCl").logK).toBe(-1.25));

  test("a phase may bear the name of an option that phases do not have", () => {
    const extra = "PHASES\nGamma\nNaCl = Na+ + Cl-; log_k 1.5";
    expect(reaction(draw("Na+ Cl-", { extra, minerals: [{ name: "Gamma" }] }), "Gamma").logK).toBe(1.5);
  });

  test("an analytic expression overrides log_k, and a named expression adds to it", () => {
    const options = "-analy 1 2e-3 300 4 5d4 6e-6; log_k 9; -add_logk extra -2\nNAMED_EXPRESSIONS\nExtra\nlog_k 0.25";
    const t = 323.15;
    const expected = 1 + 2e-3 * t + 300 / t + 4 * Math.log10(t) + 5e4 / t ** 2 + 6e-6 * t ** 2 - 0.5;
    expect(reaction(withPair(options), "NaCl", 50).logK).toBeCloseTo(-expected, 8);
  });

  test("the last of repeated options and of repeated reactions wins", () => {
    expect(reaction(withPair("log_k 1; log_k 2"), "NaCl").logK).toBe(-2);
    expect(reaction(withPair("log_k 1\nNa+ + Cl- = NaCl\nlog_k 3"), "NaCl").logK).toBe(-3);
  });

  test("RATES, comments and whatever follows END change nothing", () => {
    const extra = "RATES\nCalcite\n-start\n10 rate = 1 # note\n-end\nEND\nSOLUTION_SPECIES\nNa+ + Cl- = NaCl";
    expect(draw("Na+ Cl-", { extra })).toEqual(draw("Na+ Cl-"));
  });
});

describe("properties", () => {
  test("ions follow Davies unless they state a size, and neutral species have b = 0.1", () => {
    const system = draw("Na+ HCO3-");
    expect(solute(system, "HCO3-").gamma).toEqual({ law: "davies" });
    expect(solute(system, "Na+").gamma).toEqual({ law: "debye-huckel", size: 4, b: 0.07 });
    expect(solute(system, "CO2").gamma).toEqual({ law: "debye-huckel", size: 0, b: 0.1 });
  });

  test("under the LLNL model a neutral species has γ = 1 unless it follows CO2", () => {
    const table =
      "\nLLNL_AQUEOUS_MODEL_PARAMETERS\n-temperatures 0\n 50\n-dh_a .5 .6\n-dh_b .3 .4\n-bdot .04 .05\n-co2_coefs 1 2 3 4 5";
    expect(solute(withPair(`-llnl_gamma 3${table}`), "NaCl").gamma).toEqual({ law: "unit" });
    const system = withPair(`-CO2_llnl_gamma${table}`);
    expect(solute(system, "NaCl").gamma).toEqual({ law: "drummond" });
    expect(system.range.temperature).toEqual([0, 50]);
  });

  test("alkalinity is the sum over a species' masters, each redox state with its own", () => {
    const system = draw("HCO3- Fe+2 e-");
    const alkalinities = ["CO3-2", "HCO3-", "CO2", "OH-", "FeOH+2"].map((name) => solute(system, name).alkalinity);
    expect(alkalinities).toEqual([2, 1, 0, 1, -1]);
  });

  test("a mineral has the mass of its formula and its volume in cm³", () => {
    const [calcite] = draw("H+", { minerals: [{ name: "Calcite" }] }).minerals;
    expect([calcite.molarMass, calcite.molarVolume]).toEqual([100, 37]);
  });

  test("formulas nest, and count their water of hydration", () => {
    expect(Object.fromEntries(elementsOf("Na2(B4O5(OH)4):8H2O"))).toEqual({ Na: 2, B: 4, O: 17, H: 20 });
  });

  test("an exchanger holds the cations of the system, and its bare site has no charge to exchange", () => {
    const [{ sites }] = draw("Na+ Ca+2", { surfaces: [{ name: "x", model: "cexch" }] }).surfaces;
    expect(sites[0].species.map(({ name, exchangeCharge, gamma }) => [name, exchangeCharge, gamma.law])).toEqual([
      ["X-", 0, "unit"],
      ["NaX", 1, "davies"],
      ["CaX2", 2, "debye-huckel"],
    ]);
  });

  test("a surface takes every site of its name, and only species that can form", () => {
    const [{ sites }] = draw("Na+", { surfaces: [{ name: "Ox", model: "dl" }] }).surfaces;
    expect(sites.map(({ species }) => species.map(({ name }) => name))).toEqual([["Ox_sOH"], ["Ox_wOH", "Ox_wOH2+"]]);
  });

  test("Pitzer's temperature terms are taken about 25 °C, whatever the order of the species", () => {
    const extra = "PITZER\n-B0\nNa+ Cl- 9\nCl- Na+ 0.1 20 0.3 4e-3 5e-6 600\nCa+2 Cl- 0.3";
    const { parameters } = draw("Na+ Cl-", { extra }).aqueous.pitzer;
    const [t, r] = [350, 298.15];
    const expected =
      0.1 +
      20 * (1 / t - 1 / r) +
      0.3 * Math.log(t / r) +
      4e-3 * (t - r) +
      5e-6 * (t * t - r * r) +
      600 * (t ** -2 - r ** -2);
    expect(parameters).toHaveLength(1);
    expect(evaluateSeries(parameters[0].value, t)).toBeCloseTo(expected, 12);
  });
});

describe("faults", () => {
  test.each([
    ["Na+ + Cl- = NaCl; log_k 1,5", /DATABASE_SYNTAX.*"1,5"/],
    ["Na+ + Cl- = NaCl; delta_h 3 btu", /DATABASE_SYNTAX.*"btu"/],
    ["Na+ + Cl- = NaCl; -gama 3", /DATABASE_SYNTAX.*"-gama"/],
    ["Na+ + Cl- NaCl", /DATABASE_SYNTAX.*not a reaction/],
    ["Na+ + Cl-2 = NaCl-", /UNDEFINED_SPECIES.*Did you mean "Cl-"/],
    ["Na+ + Cl- = NaCl2", /UNBALANCED_REACTION.*in Cl/],
    ["Na+ + Cl- = NaCl; -activity_water", /UNSUPPORTED.*-activity_water of NaCl/],
    ["NaCl = Na2Cl2; Na2Cl2 = NaCl", /leads back to itself/],
    [
      "Na+ + 2 Cl- = NaCl2-; -llnl_gamma nan; LLNL_AQUEOUS_MODEL; -temp 0; -dh_a 1; -dh_b 1; -bdot 0; -co2 1 2 3 4 5",
      /"nan"/,
    ],
    ["SOLUTION_MASTER_SPECIES; H H3O+ -1 H 1", /UNSUPPORTED.*isotopes/],
    ["PITZER; SIT", /UNSUPPORTED.*SIT and PITZER/],
    ["SIT; -epsilon3", /not an option of SIT/],
    ["Na+ + Cl- = NaCl; -no_check; -mole_balance NaCa", /UNSUPPORTED.*holds Ca/],
    ["PHASES; Halite; log_k 1", /"Halite" is not a phase/],
  ])("%j is refused on its line", (line, message) => {
    const attempt = () => draw("Na+ Cl-", { extra: `SOLUTION_SPECIES\n${line}` });
    expect(attempt).toThrow(message);
    expect(attempt).toThrow(`toy.dat:${NEXT_LINE + 1}:`);
  });

  test("an unsupported option is no obstacle to a system that does not use it", () => {
    const extra = "SOLUTION_SPECIES\nCa+2 + Cl- = CaCl+; -activity_water";
    expect(solutes(draw("Na+ Cl-", { extra }))).toEqual(["H+", "H2O", "Na+", "Cl-", "OH-"]);
  });

  test("a line of a million characters is refused before it is parsed", () => {
    expect(() => draw("H+", { extra: `${"(".repeat(1e6)} = X` })).toThrow(`LIMIT at toy.dat:${NEXT_LINE}:`);
  });

  test("a file of another kind is called no database", () => {
    expect(() => draw("H+", { text: "<cheproo/>" })).toThrow("NOT_A_DATABASE");
  });

  test("a damaged database gives finite constants or a located error", () => {
    const junk = [
      "",
      "=",
      "+",
      "-",
      ";",
      "#",
      "\n",
      "(",
      ")",
      "[",
      "\\",
      "0",
      "1e999",
      ":",
      " 0 ",
      "PHASES\n",
      "constructor",
      "-analytic ",
    ];
    const edit = fc.tuple(fc.nat(TOY.length), fc.nat(12), fc.constantFrom(...junk));
    const spec = {
      minerals: [{ name: "Calcite" }, { name: "Pyrite" }],
      surfaces: [
        { name: "X", model: "cexch" },
        { name: "Ox", model: "dl" },
      ],
    };
    const survives = (edits) => {
      const text = edits.reduce((all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut), TOY);
      try {
        const system = draw("Na+ HCO3- Fe+3 O2 HS-", { text, ...spec });
        expect(JSON.stringify(system)).not.toContain("null");
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toContain(error.code === "NEEDS_ELECTRONS" ? "redox" : "toy.dat");
      }
    };
    fc.assert(fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), survives), { seed: 7, numRuns: 2000 });
  });
});
