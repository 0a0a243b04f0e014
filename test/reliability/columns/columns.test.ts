import { expect, test } from "vitest";
import { run, valuesOf } from "../../transport/columns.js";
import { WrongAnswer } from "../verify/solution.js";
import { checkFinalCells, deviation } from "./checks.js";
import { familyOf, generateColumn } from "./generate.js";
import { columnTrials, TOLERANCE } from "./run.js";

const failuresOf = async (seed: number) => (await columnTrials(seed)).filter(({ verdict }) => verdict !== "solved");

test.each([16, 17, 18, 27, 12, 13, 30].map((seed) => [familyOf(seed), seed]))(
  "every solver follows the reference through a column of %s",
  async (_, seed) => {
    expect(await failuresOf(seed)).toEqual([]);
  },
);

test("a tracer in pores that close quickly is not concentrated by a whole step's loss of water", async () => {
  expect(await failuresOf(7)).toEqual([]);
});

test.each([
  ["a trace of barium in a clogging column", 303],
  ["iron at a redox front", 378],
])("SNIA controls its splitting error in a run of a few residence times: %s", async (_, seed) => {
  expect(await failuresOf(seed)).toEqual([]);
});

test("known failure: a trace of sorbed zinc at the toe of a pH front is 3 to 5 % off with every solver", async () => {
  const trials = await columnTrials(385);
  expect(trials.map(({ verdict }) => verdict)).toEqual(["wrong", "wrong", "wrong"]);
  for (const { detail, deviation } of trials) {
    expect(detail).toContain("conc:Hfo_wOZn+ in cell 9");
    expect(deviation).toBeLessThan(0.05);
  }
});

test("the checks notice a cell that is out of equilibrium, and a profile that is shifted by a cell", async () => {
  const column = await generateColumn(16);
  const { profiles } = await run(column);
  const { cells, profiles: times, time } = column.transport;
  const sodium = valuesOf(profiles, "total:Na+");
  const byTime = [0, 0, 1, 2, 3, 4].map((k) => sodium.slice(k * cells, (k + 1) * cells));
  const shifted = { times: [0, ...times, time], values: byTime.map((row) => [[row[0], ...row.slice(0, -1)]]) };
  expect(deviation(profiles, ["total:Na+"], shifted).size).toBeGreaterThan(TOLERANCE);

  checkFinalCells(profiles, column);
  profiles.rows.at(-1)[profiles.columns.indexOf("conc:NaX")] *= 1.001;
  expect(() => checkFinalCells(profiles, column)).toThrow(WrongAnswer);
});
