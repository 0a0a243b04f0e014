import { describe, expect, test } from "vitest";
import { DatabaseFile } from "../../src/formats/phreeqc/database-file.js";
import { BASE } from "../databases/batch.js";
import { open, samples, speciate as speciateWith } from "./fixture.js";

const speciate = (text) => speciateWith(text, { units: "mmol/kgw" });

describe("a total is not added to its own states", () => {
  test.each([
    ["Total Fe,Fe(III)", "3,2.8", { "Fe+2": 0.2, "Fe+3": 2.8 }],
    ["Fe(II),Iron", "1,3", { "Fe+2": 1, "Fe+3": 2 }],
    ["Fe,Fe(II)", "3,<0.01", { "Fe+2": 0, "Fe+3": 3 }],
    ["Fe,Fe(II)", "3,", { "Fe+2": 3, "Fe+3": 0 }],
    ["Fe,Fe(III)", ",2", { "Fe+2": 0, "Fe+3": 2 }],
    ["Fe,Fe(II),Fe(III)", "3,1,2.1", { "Fe+2": 1, "Fe+3": 2.1 }],
    ["Fe,Fe+++", "3,2", { "Fe+2": 1, "Fe+3": 2 }],
    ["Fe++,Fe+++,Ca++,Al+++", "3,2,1,1", { "Fe+2": 3, "Fe+3": 2, "Ca+2": 1, "Al+3": 1 }],
    ["Total Mn,Mn(II)", "3,2", { "Mn+2": 2, "Mn+3": 1 }],
    ["Manganese,Mn(III)", "3,0.5", { "Mn+2": 2.5, "Mn+3": 0.5 }],
    ["Total As,As(III)", "1,0.9", { H3AsO4: 0.1, H3AsO3: 0.9 }],
    ["NO2+NO3,NO2", "3,1", { "NO3-": 2, "NO2-": 1 }],
    ["Nitrate plus nitrite as N,Nitrite", "3,1", { "NO3-": 2, "NO2-": 1 }],
    ["Total N,NO3,Total S,SO4", "3,1,5,4", { "NO3-": 1, "SO4-2": 4 }],
  ])("%s of %s", (headers, cells, expected) => {
    const [row] = speciate(`pH,${headers}\n3,${cells}`);
    for (const [name, value] of Object.entries(expected)) expect(row[`total:${name}`]).toBeCloseTo(value / 1000, 10);
    expect(row.message).not.toContain("redox states");
  });

  test("states that exceed their total are kept, with a warning", () => {
    const [row] = speciate("pH,Fe,Fe(III)\n3,1,2");
    expect(row).toMatchObject({
      "total:Fe+2": 0,
      "total:Fe+3": 0.002,
      message: expect.stringContaining('200 % of "Fe"'),
    });
  });

  test("a sum by mass must say what it is expressed as", () => {
    expect(() => open("pH,NO3+NO2 (mg/L)\n7,1")).toThrow(/AMBIGUOUS_BASIS.*"as N" or "as NO3"/);
    expect(samples("pH,NO3+NO2 (mg N/kgw)\n7,14.007")[0].totals.get("NO3-")).toBeCloseTo(1e-3, 7);
  });
});

test("a charge that is written as signs chooses the redox state", () => {
  const { totals } = samples("pH,Fe+++ (mmol/kgw),Mn+++ (mmol/kgw)\n2,1,2")[0];
  expect(Object.fromEntries(totals)).toEqual({ "Fe+3": 0.001, "Mn+3": 0.002 });
});

test("a row far out of balance says so in its status", () => {
  expect(speciate("pH,Na,Cl\n7,10,9\n7,10,5\n7,,5")).toMatchObject([
    { status: "ok" },
    { status: "warning", message: expect.stringMatching(/33.3 % out of balance.*missing anion/) },
    { status: "warning", message: expect.stringContaining("missing cation") },
  ]);
});

test.each(["KNa", "Na+K", "HCO3+CO3", "Sodum", "Calcio", "Kalzium"])("an unused column %s gets a warning", (header) => {
  const { warnings } = open(`Sample,Date,Name,medium_cd,Temp,pH,${header}\nA,x,y,z,25,7,1`, { units: "mg/L" }).columns;
  expect(warnings).toEqual([expect.stringContaining(`"${header}" looks like a major ion`)]);
});

describe("stray quotes", () => {
  const rows = (body) =>
    [...open(`Sample,Site,pH,Na (mM)\n${body}`).rows()].map(({ cells, fault }) => fault ?? cells.join("|"));

  test.each(['A,x,7,1\n",x,7,2\n",x,7,3\nB,x,7,4', '",",7,2\n",",7,3', '",x,7,2\nB,x,7,3\nC,",7,4'])(
    "ditto marks merge no rows of %j",
    (body) => expect(rows(body)).toEqual(body.replaceAll(",", "|").split("\n")),
  );

  test("ditto marks in short rows give a row or a message each", () => {
    expect(rows('",x,7\n",x,8')).toEqual(['"|x|7', expect.stringContaining("not closed")]);
  });

  test("an open quote is not closed by an inch mark in a later row", () => {
    expect(rows('"A,x,7,1\nPipe 2",x,7,2')).toEqual([expect.stringContaining("not closed"), 'Pipe 2"|x|7|2']);
  });

  test("a cell may still hold line breaks and separators", () => {
    expect(rows('"\nA\n",",",7,1\nB,"x,\ny",7,2')).toEqual(["A|,|7|1", "B|x,\ny|7|2"]);
  });
});

test("Cr+++ is not taken for the chromate that stands for the element", () => {
  const chromium = "SOLUTION_MASTER_SPECIES\nCr CrO4-2 0 Cr 52\nSOLUTION_SPECIES\nCrO4-2 = CrO4-2\n";
  const database = new DatabaseFile(BASE + chromium, "base.dat");
  const columns = (header) => open(`Temp,pH,${header} (mg/L)\n25,7,1`, {}, database).columns;
  expect(columns("Cr").analytes).toMatchObject([{ species: "CrO4-2" }]);
  expect(columns("Cr+++")).toMatchObject({ analytes: [], warnings: [expect.stringContaining("lacks it")] });
});
