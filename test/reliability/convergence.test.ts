import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { BATCH_SIZE } from "./batch.js";
import { isRight } from "./outcomes.js";
import { trials } from "./run.js";
import { readStored, solveStored, storedText } from "./stored.js";

async function wrongAmong(from: number, count: number) {
  const wrong = [];
  for await (const trial of trials(from, count)) if (!isRight(trial)) wrong.push(trial);
  return wrong;
}

test.each([0, 1, 2, 3])("every problem of batch %i is solved, or shown to have no solution", async (batch) => {
  expect(await wrongAmong(batch * BATCH_SIZE, BATCH_SIZE)).toEqual([]);
});

test("nodes with a Donnan layer are solved, and their layers close the balances", async () => {
  expect(await wrongAmong(30_005_300, 50)).toEqual([]);
});

test("under SIT, an exchanger has the activity coefficients of its ions in any basis", async () => {
  expect(await wrongAmong(50_000_100, 100)).toEqual([]);
});

test("nodes with CD-MUSIC are solved", async () => {
  expect(await wrongAmong(51_003_300, 50)).toEqual([]);
});

/** The problems of a folder. Each file's name says what it guards. */
function storedIn(folder: string) {
  const url = new URL(`problems/${folder}`, import.meta.url);
  return readdirSync(url)
    .filter((file) => file.endsWith(".json"))
    .map((file) => [file.slice(0, -5).replaceAll("-", " "), readStored(new URL(file, url))] as const);
}

test.each(storedIn(""))("%s", async (_, problem) => {
  const result = await solveStored(problem);
  expect(result).toMatchObject({ verdict: problem.verdict });
  expect(isRight(result)).toBe(true);
});

// Each must go on failing in its own way until it is mended; it then moves up a folder, and out of the docs.
test.each(storedIn("known-failures/"))("known failure: %s", async (_, problem) => {
  expect(await solveStored(problem)).toMatchObject({ verdict: problem.verdict });
});

test.each([3001, 2051, 3101, 1301])("the file of seed %i poses the problem that the seed does", async (seed) => {
  const trial = (await trials(seed, 1).next()).value;
  const { verdict, iterations } = trial;
  expect(await solveStored(JSON.parse(await storedText(trial)))).toMatchObject({ verdict, iterations });
});
