import fc from "fast-check";
import { expect, test } from "vitest";
import { runContent, sheetContent } from "../../src/report/content.js";
import { classify } from "../../src/report/story/classes.js";
import { linearDomain, logDomain, logTicks } from "../../src/report/story/domain.js";
import { Frame } from "../../src/report/story/frame.js";
import { groupColumns } from "../../src/report/story/groups.js";
import { explainNegativeTotals } from "../../src/report/story/negative-totals.js";
import { planStory } from "../../src/report/story/panels.js";
import { anionPoint, cationPoint, diamondPoint, piperShares } from "../../src/report/story/piper.js";
import { splitStages } from "../../src/report/story/stages.js";
import { formatFixed, formatPower, formatRound } from "../../src/report/view/format.js";
import { describeColumn } from "../../src/results/column-labels.js";

const NO_GLOSSARY = [];

function frameOf(columns: Record<string, (number | string | null)[]>): Frame {
  const values = Object.values(columns);
  return new Frame({ columns: Object.keys(columns), rows: values[0].map((_, i) => values.map((each) => each[i])) });
}

test("a column's unit follows its quantity, or its name for time", () => {
  expect(describeColumn("total:Ca+2")).toEqual({ label: "Dissolved total of Ca+2", unit: "mol/kgw" });
  expect(describeColumn("time_yr").unit).toBe("yr");
  expect(describeColumn("constructor")).toEqual({ label: "constructor", unit: "" });
});

test("the default view shows what changes, and leaves out what is constant or bookkeeping", () => {
  const frame = frameOf({ pH: [7, 7, 7], "total:H+": [1, -1, 2], "total:Na+": [1, 2, 3], "total:Cl-": [5, 5, 5] });
  const { leading, others } = planStory(frame, NO_GLOSSARY);
  expect(leading).toMatchObject([{ key: "total:", shown: ["total:Na+"], scale: "linear" }]);
  expect(others).toMatchObject([{ key: "pH" }]);
});

test("a background salt starts off when it would dwarf the trace metal that sorbs", () => {
  const frame = frameOf({ "total:Na+": [0.01, 0.011], "total:Zn+2": [1e-7, 1e-9] });
  expect(planStory(frame, NO_GLOSSARY).leading[0]).toMatchObject({ shown: ["total:Zn+2"], scale: "linear" });
});

test("a trace at the outlet is no breakthrough beside the plume inside", () => {
  const outlet = frameOf({ "total:A": [0, 1e-9] });
  expect(planStory(outlet, NO_GLOSSARY).leading[0].moves).toBe(true);
  expect(planStory(outlet, NO_GLOSSARY, { beside: frameOf({ "total:A": [1e-3] }) }).leading[0].moves).toBe(false);
});

test("series of very different sizes get a log axis, unless one goes negative", () => {
  const scale = (small: number[]) =>
    planStory(frameOf({ "total:A": [1, 2], "total:B": small }), NO_GLOSSARY).leading[0].scale;
  expect(scale([1e-4, 1e-3])).toBe("log");
  expect(scale([-1e-3, 1e-3])).toBe("linear");
});

test("dissolved, sorbed and solid species do not share a plot, nor do different units", () => {
  const frame = frameOf({
    "conc:Na+": [1],
    "conc:NaX": [1],
    "conc:Halite": [1],
    "total:A": [1],
    "total:B (mmol/kgw)": [1],
  });
  const kinds = Object.entries({ "Na+": "solute", NaX: "sorbed", Halite: "mineral" } as const);
  expect(groupColumns(frame, kinds).map(({ key, unit }) => `${key} ${unit}`)).toEqual([
    "conc:solute mol/kgw",
    "conc:sorbed mol/kgw",
    "conc:mineral mol/kgw",
    "total: mol/kgw",
    "total: mmol/kgw",
  ]);
});

test("each stage of a path starts from the row before it, against its own variable", () => {
  const stages = splitStages(
    frameOf({
      step: [0, 1, 2, 3, 4],
      action: ["", "heat", "heat", "kinetics", "kinetics"],
      temp: [25, 50, 75, 75, 75],
      time_s: [0, 0, 0, 2 * 86400, 4 * 86400],
    }),
  );
  expect(stages.map(({ axes }) => axes[0])).toEqual([
    { label: "Temperature", unit: "°C", values: [25, 50, 75], log: false },
    { label: "Time", unit: "d", values: [0, 2, 4], log: false },
  ]);
});

test("a log axis reaches the smallest series but does not chase a tail", () => {
  const [low, high] = logDomain([[1, 1e-40, 0], [1e-5]]) ?? [];
  expect(high).toBeGreaterThan(1);
  expect(low).toBeLessThan(1e-5);
  expect(low).toBeGreaterThan(1e-12);
  expect(logDomain([[0, -1]])).toBeUndefined();
  expect(logTicks([0.8, 30], 8)).toEqual([1, 2, 5, 10, 20]);
});

test("a linear axis does not magnify round-off", () => {
  const [low, high] = linearDomain([[1, 1 + 1e-15]], false);
  expect(high - low).toBeGreaterThan(1e-6);
});

test("numbers are written without float noise or a negative zero", () => {
  expect(formatRound(0.1 + 0.2)).toBe("0.3");
  expect([2e-5, 1e-10, 1].map(formatPower)).toEqual(["2×10⁻⁵", "10⁻¹⁰", "1"]);
  expect(formatFixed(-1e-12)).toBe("0.00");
});

test("a Piper diagram counts equivalents, not moles", () => {
  const frame = frameOf({ "total:Ca+2": [1], "total:Na+": [2], "total:SO4-2": [1], "total:Cl-": [1], alkalinity: [1] });
  expect(piperShares(frame)).toEqual([{ calcium: 0.5, magnesium: 0, chloride: 0.25, sulfate: 0.5 }]);
});

test("a sample without a measured anion is not drawn as bicarbonate water", () => {
  const frame = frameOf({ "total:Ca+2": [1e-3, 1e-3], "total:HCO3-": [0, 2e-3], alkalinity: [3e-7, 2e-3] });
  expect(piperShares(frame)).toEqual([undefined, { calcium: 1, magnesium: 0, chloride: 0, sulfate: 0 }]);
  expect(piperShares(frameOf({ "total:Ca+2": [1e-3], alkalinity: [2e-3] }))[0]).toMatchObject({ calcium: 1 });
});

test("a report says how many samples failed where it lists only some", () => {
  const sheet = { samples: { columns: ["sample"], rows: [] }, count: 3, warnings: [], failures: ["A", "B"] };
  expect(sheetContent({ ...sheet, failed: 2 }, "").warnings).toEqual([]);
  expect(sheetContent({ ...sheet, failed: 3 }, "").warnings[0]).toMatch(/^3 samples could not.*first 2/);
});

test("a point in the diamond lies on the 60° projections of its points in the triangles", () => {
  const [x, y] = diamondPoint(0.3 + 0.2, 0.1 + 0.6);
  const slopeFrom = ([fromX, fromY]: number[]) => (y - fromY) / (x - fromX);
  expect(slopeFrom(cationPoint(0.3, 0.2))).toBeCloseTo(Math.sqrt(3), 12);
  expect(slopeFrom(anionPoint(0.1, 0.6))).toBeCloseTo(-Math.sqrt(3), 12);
});

test("long profiles are thinned, and each keeps both its ends", () => {
  const rows = [1, 2].flatMap((time) => Array.from({ length: 50_000 }, (_, x) => [time, x]));
  const waters = { columns: ["water"], rows: [] };
  const results = { waters, profiles: { columns: ["time_s", "x_m"], rows }, warnings: [], failures: [] };
  const kept = runContent(results, { title: "" }).profiles?.rows ?? [];
  expect(kept.length).toBeLessThan(4100);
  for (const end of [rows[0], rows[49_999], rows[50_000], rows[99_999]]) expect(kept).toContainEqual(end);
});

test("however large the run, a table of the report holds a million values at most, and says if it was cut", () => {
  const columns = Array.from({ length: 1000 }, (_, k) => `conc:S${k}`);
  const rowsOf = (curves: number, points: number) =>
    Array.from({ length: curves * points }, (_, i) => [Math.floor(i / points), i % points]);
  const [waters, paths, profiles] = [rowsOf(5000, 1), rowsOf(10, 500), rowsOf(50, 500)].map((rows) => ({
    columns,
    rows,
  }));
  const content = runContent({ waters, paths, profiles, warnings: [], failures: [] }, { title: "" });
  for (const table of [content.waters, content.paths, content.profiles]) expect(table?.rows).toHaveLength(1000);
  expect(content.paths?.rows.at(-1)).toEqual([9, 499]);
  expect(content.profiles?.rows.at(-1)).toEqual([49, 499]);
  expect(content.warnings).toEqual([expect.stringContaining("waters.csv")]);
});

test("a log axis has at least two numbers, however short it is", () => {
  expect(logTicks([6.1, 9.4], 6)).toEqual([7, 8, 9]);
  const domains = fc.tuple(
    fc.double({ min: -30, max: 10, noNaN: true }),
    fc.double({ min: -4, max: 1.6, noNaN: true }),
  );
  fc.assert(
    fc.property(domains, fc.integer({ min: 3, max: 12 }), ([start, span], most) => {
      const [low, high] = [10 ** start, 10 ** (start + 10 ** span)];
      const ticks = logTicks([low, high], most);
      return ticks.length > 1 && ticks.every((tick) => tick > low * (1 - 1e-6) && tick < high * (1 + 1e-6));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("numbers fall into five ranges of equal counts, with texts and blanks apart", () => {
  const { ordered, kinds, blank } = classify([10, 9, 8, 7, 6, "5", 4, 3, 2, 1, "<0.5", "", Number.NaN], 60);
  expect(ordered.map(({ range }) => range.join())).toEqual(["1,2", "3,4", "5,6", "7,8", "9,10"]);
  expect(ordered[0].members).toEqual([9, 8]);
  expect(kinds).toEqual([{ range: ["<0.5", "<0.5"], members: [10] }]);
  expect(blank).toEqual([11, 12]);
});

test("equal values stay in one range, numbered wells stay apart, and too many dates become ranges", () => {
  const zeros = classify([...Array(20).fill(0), 1, 2, 3, 4, 5, 6, 7, 8], 60);
  expect(zeros.ordered.map(({ members }) => members.length)).toEqual([20, 2, 2, 2, 2]);
  expect(classify(["1", "2", "3", "4", "5", "6"], 60, true).kinds).toHaveLength(6);
  const dates = Array.from({ length: 10 }, (_, i) => `${2019 - i}-01-01`);
  expect(classify(dates, 8).ordered[0].range).toEqual(["2010-01-01", "2011-01-01"]);
});

test("a total is explained where it is negative by more than round-off", () => {
  const explained = (name: string, ...values: number[]) => explainNegativeTotals([{ name, values }]);
  expect(explained("O2(aq)", 1e-4, -1e-4)).toContain("oxygen deficit");
  expect(explained("CO2", -1e-4)).toContain("A negative total of CO2");
  expect(explained("Na+", 1, -1e-12) + explained("Na+", -1e-20)).toBe("");
});
