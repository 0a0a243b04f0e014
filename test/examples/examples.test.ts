// Each example runs, and shows what its opening comment says.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cheproo, example, ROOT, readCsv, scratch } from "../cli/support.js";
import { expectFourStages } from "./wad-stages.js";

const first = (rows, mineral) => rows.find((row) => row[`moles:${mineral}`] > 0);
const along = (rows, name) => rows.filter(({ path }) => path === name);
const ascending = (values) => expect(values).toEqual(values.toSorted((a, b) => a - b));

const STORIES = {
  wad: ["shows the saline, Na, Mg and Ca stages", (table) => expectFourStages(table("breakthrough"))],

  phenol: [
    "has a plume whose core holds methane and iron, but no oxygen or nitrate",
    (table) => {
      const final = table("profiles").filter(({ time_yr }) => Math.abs(time_yr - 47) < 1e-6);
      // The front travels with the water: 8.9 m/yr for 47 years.
      expect(Math.abs(final.findLast((row) => row["total:Phenol"] > 0.01).x_m - 418)).toBeLessThan(20);
      const [core, clean] = [final.find(({ x_m }) => x_m > 100), final.at(-1)];
      for (const gone of ["total:O2", "total:NO3-"]) expect(core[gone]).toBeLessThan(clean[gone] / 100);
      for (const made of ["total:CH4", "total:Fe+2", "total:Mn+2"]) expect(core[made]).toBeGreaterThan(clean[made] * 2);
    },
  ],

  "aquifer-storage": [
    "yields fresh water at first, and brackish water before the injected volume is back",
    (table) => {
      const well = table("breakthrough").filter(({ time_d }) => time_d > 120);
      expect(well.every(({ x_m }) => x_m < 0.5)).toBe(true);
      expect(well[0]["total:Cl-"]).toBeLessThan(3e-3);
      expect(well.find(({ time_d }) => time_d > 170)["total:Cl-"]).toBeGreaterThan(7e-3);
      const [sand, lenses] = ["profiles", "immobile"].map((name) => table(name).find(({ time_d }) => time_d === 60));
      // The sand at the well is fresh almost from the start, so the lenses there lose their salt with a time of 50 days.
      expect((lenses["total:Cl-"] - 1e-3) / 39e-3).toBeCloseTo(Math.exp(-60 / 50), 1);
      expect(sand["total:Cl-"]).toBeLessThan(2e-3);
    },
  ],

  speciation: [
    "gives rain its pH of 5.6, and a spring saturated with calcite",
    (table) => {
      const [, rain, spring] = table("waters");
      expect(rain.pH).toBeCloseTo(5.6, 1);
      expect(spring["si:Calcite"]).toBeCloseTo(0, 6);
    },
  ],

  titration: [
    "drops iron, then aluminium, and finds the dose for pH 7",
    (table) => {
      const lime = along(table("paths"), "lime");
      ascending([first(lime, "Fe(OH)3(a)").step, first(lime, "Gibbsite").step]);
      expect(lime.at(-1)["moles:Gypsum"]).toBeGreaterThan(0);
      expect(along(table("paths"), "to pH 7").at(-1).pH).toBeCloseTo(7, 6);
    },
  ],

  evaporation: [
    "forms gypsum at 3 to 4 times and halite at about 11",
    (table) => {
      const factor = (mineral) => 1 / first(table("paths"), mineral).water_mass;
      expect(factor("Calcite")).toBeLessThan(factor("Gypsum"));
      expect(Math.floor(factor("Gypsum"))).toBe(3);
      expect(Math.round(factor("Halite"))).toBe(11);
    },
  ],

  "scaling-at-depth": [
    "forms three scales as the pressure falls, and most calcite once gas escapes",
    (table) => {
      const rows = table("paths");
      const bubblePoint = rows.findLast((row) => !(row["moles:CO2(g)"] > 0));
      for (const mineral of ["Calcite", "Anhydrite", "Barite"])
        expect(bubblePoint[`moles:${mineral}`]).toBeGreaterThan(0);
      expect(bubblePoint.total_pressure).toBeLessThan(40);
      expect(rows.at(-1)["moles:Calcite"]).toBeGreaterThan(2 * bubblePoint["moles:Calcite"]);
      expect(rows.at(-1).pH).toBeGreaterThan(bubblePoint.pH);
    },
  ],

  mixing: [
    "forms scale in the mixtures only",
    (table) => {
      const rows = table("paths");
      expect([rows[0]["moles:Barite"], rows.at(-1)["moles:Barite"]]).toEqual([0, 0]);
      // Half of each: nearly all of 0.5 mmol of barium.
      expect(rows[20]["moles:Barite"] / 5e-4).toBeCloseTo(1, 1);
      expect(rows[20]["moles:Celestite"]).toBeGreaterThan(0);
    },
  ],

  heating: [
    "forms some calcite in the pipe, and most in the kettle",
    (table) => {
      const [pipe, kettle] = ["sealed pipe", "open kettle"].map((name) => along(table("paths"), name).at(-1));
      const calcium = table("waters")[0]["total:Ca+2"];
      ascending([1e-6, pipe["moles:Calcite"], calcium / 2, kettle["moles:Calcite"]]);
    },
  ],

  sorption: [
    "takes up lead first and cadmium last",
    (table) => {
      const edge = (metal) => table("paths").find((row) => row[`total:${metal}+2`] < 5e-8).pH;
      ascending(["Pb", "Cu", "Zn", "Cd"].map(edge));
    },
  ],

  gases: [
    "has a bubble only at 1 atm",
    (table) => {
      const piston = along(table("paths"), "piston");
      expect(piston[1]["moles:CO2(g)"]).toBe(0);
      expect(first(piston, "CO2(g)")["pressure:CO2(g)"]).toBeCloseTo(1, 1);
      expect(along(table("paths"), "bottle")[1]["moles:CO2(g)"]).toBeGreaterThan(0);
    },
  ],

  "solid-solution": [
    "takes up strontium below celestite's saturation",
    (table) => {
      const row = table("paths").at(-1);
      const fraction = row["moles:Celestite"] / (row["moles:Celestite"] + row["moles:Barite"]);
      expect(fraction).toBeGreaterThan(0.1);
      // In an ideal solid solution, Ω is the mole fraction.
      expect(row["si:Celestite"]).toBeCloseTo(Math.log10(fraction), 6);
    },
  ],

  redox: [
    "uses up oxygen, then sulfate, and ends with methane",
    (table) => {
      const rows = table("paths");
      const step = (reached) => rows.find(reached).step;
      ascending([
        step((row) => row["conc:O2"] < 1e-9),
        step((row) => row["conc:SO4-2"] < 1e-6),
        step((row) => row["conc:CH4"] > 1e-5),
      ]);
    },
  ],

  kinetics: [
    "approaches saturation as the closed form does",
    (table) => {
      const rows = table("paths");
      const saturated = rows.at(-1)["total:H4SiO4"] / 10 ** rows.at(-1)["si:Quartz"];
      const rate = 30 * 2e-14 * Math.exp((-90e3 / 8.314462) * (1 / 313.15 - 1 / 298.15));
      const year = 365.25 * 86400;
      expect(rows[4]["total:H4SiO4"] / saturated).toBeCloseTo(1 - Math.exp((-rate * year) / saturated), 3);
    },
  ],
};

/** These have tests of their own. */
const OTHERS = ["host-2d", "lab-sheet"];

test("no example is left untested", () => {
  const names = readdirSync(join(ROOT, "examples")).filter((name) => existsSync(example(name)));
  expect(names.filter((name) => !OTHERS.includes(name)).sort()).toEqual(Object.keys(STORIES).sort());
});

for (const [name, [story, check]] of Object.entries(STORIES)) {
  test(`${name} ${story}`, () => {
    const out = scratch();
    const { status, stdout, stderr } = cheproo(out, ["run", example(name), "--out", out]);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).not.toContain("Warnings");
    check((table) => readCsv(join(out, `${table}.csv`)));
  });
}
