import { expect, test } from "vitest";
import { BATCH_SIZE } from "./batch.js";
import { isRight, trials } from "./run.js";

async function wrongAmong(from: number, count: number) {
  const wrong = [];
  for await (const trial of trials(from, count)) if (!isRight(trial)) wrong.push(trial);
  return wrong;
}

test.each([0, 1, 2, 3])("every problem of batch %i is solved, or shown to have no solution", async (batch) => {
  expect(await wrongAmong(batch * BATCH_SIZE, BATCH_SIZE)).toEqual([]);
});
