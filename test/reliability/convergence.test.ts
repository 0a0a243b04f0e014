import { expect, test } from "vitest";
import { BATCH_SIZE } from "./batch.js";
import { isRight } from "./outcomes.js";
import { trials } from "./run.js";

async function wrongAmong(from: number, count: number) {
  const wrong = [];
  for await (const trial of trials(from, count)) if (!isRight(trial)) wrong.push(trial);
  return wrong;
}

test.each([0, 1, 2, 3])("every problem of batch %i is solved, or shown to have no solution", async (batch) => {
  expect(await wrongAmong(batch * BATCH_SIZE, BATCH_SIZE)).toEqual([]);
});

// Problems that the solver once got wrong, and how each must end. A change to the generator changes what a seed means.
test.each([
  ["minerals dissolving beside a charged surface are not refused", 11263],
  ["a node that starts on a constant-capacitance surface is not refused", 19337],
  ["a node with minerals and gas, flushed with acid, is not refused", 24383],
  ["a sulfide water given by its totals of protons and electrons converges", 25078],
  ["a mineral that takes the water activity to zero is told to have no solution", 27122, "no solution"],
  ["a warm start far from a set of dependent minerals does not fake a proof of no solution", 175],
  ["a full exchanger flushed with water that has no cations is not refused", 12557],
  ["a trace ion on a full exchanger keeps its balance", 28388],
  ["an exchanger whose spare cations are at the level of rounding converges", 61508],
  ["a solid solution that nearly all dissolves keeps its digits", 15113],
  ["a balance that a solid solution meets exactly does not poison the step", 47593],
  ["a bubble survives a balance that is chased to nothing", 53512],
  ["a redox water balanced on pH is not refused", 13097],
  ["a water set by a mineral whose saturation peaks is found on the far side of the peak", 72067],
  ["a brine set by bischofite is not refused", 82061],
  ["a small exchanger keeps its load beside a large dissolved total", 132300],
  ["a mineral that holds an otherwise empty balance converges", 131103],
  ["a titration whose pH first moves the wrong way reaches its target", 195104],
  ["a root of Pitzer's model with a water activity above 1 is no result", 642182, "beyond the model"],
  ["a trace mineral beside much nitrogen keeps its balance", 633366],
  ["a water set by a mineral is found where its component is 1e-70 of the rest", 311065],
  ["a salt that Newton would drop on entering replaces another", 602118],
  ["a trace of a soluble salt does not upset a strong brine", 238195],
  ["hydrogen sulfide pressed into a small space is told to condense", 200146, "gas condenses"],
  ["a hydration that runs away is told to dry the node out", 927798, "no solution"],
  ["a branch that turns back short of dryness is told to be beyond its model", 555248, "beyond the model"],
  ["a salt that is used up leaves before another enters", 1110115],
  ["a charge balance is found beside a complex that holds nearly all of two totals", 1129081],
  ["steam that would take all of a nearly dry node's water is told to", 1197460, "no solution"],
  ["an absent component stays absent through a failed attempt", 1212062],
  ["an exchanger's forgiven deficit does not swallow the total of a trace", 1464639],
  ["a titration through equally stable sets of solids ends on its pH", 1499227],
  ["what one balance is forgiven does not prove another impossible", 517928],
  ["a hydrate that is stable over a narrow span of water is found", 410167],
  ["an equilibrium that Newton's method steps over is found along the mass of water", 1294212],
  ["a mineral is not called undersaturated because a molality has underflowed", 1715116],
  ["a node with 1e-15 of its water is no result", 1993648, "no solution"],
  ["a brine whose states end as its water is lowered is told to be beyond its model", 950248, "beyond the model"],
  ["solids that bring a new component are followed to the end of their branch", 1914138, "beyond the model"],
  ["a brine whose model gives out before its water does is not called dry", 30276, "beyond the model"],
  ["a brine whose states jump past the balance of water is not called dry", 438122, "beyond the model"],
  ["a branch that a binary solid solution does not have does not shorten the steps", 2119789],
  ["a trace of electrons between two minerals is not taken for rounding", 2089284],
  ["a caustic brine on which Newton diverges from close by is relaxed all the way", 3005724],
  ["a solid solution that only its traces supersaturate does not grow for ever", 3379582],
])("%s", async (_, seed, verdict = "solved") => {
  expect((await trials(seed, 1).next()).value).toMatchObject({ verdict });
});

// Each must go on failing in its own way until it is mended; it then moves to the list above, and out of the docs.
test.each([
  ["liquid carbon dioxide just above its boiling pressure is refused, though stable", 2216136, "unconfirmed"],
])("known failure: %s", async (_, seed, verdict) => {
  expect((await trials(seed, 1).next()).value).toMatchObject({ verdict });
});
