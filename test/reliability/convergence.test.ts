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

// Problems that the solver once got wrong. A change to the generator changes what a seed means.
test.each([
  ["minerals dissolving beside a charged surface are not refused", 11263],
  ["a node that starts on a constant-capacitance surface is not refused", 19337],
  ["a node with minerals and gas, flushed with acid, is not refused", 24383],
  ["a sulfide water given by its totals of protons and electrons converges", 25078],
  ["a mineral that takes the water activity to zero is told to have no solution", 27122],
])("%s", async (_, seed) => expect(await wrongAmong(seed, 1)).toEqual([]));
