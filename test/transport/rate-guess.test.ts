import { expect, test } from "vitest";
import { Cheproo } from "../../src/cheproo.js";
import { LeastSquares } from "../../src/coupling/least-squares.js";
import { RateGuess } from "../../src/coupling/rate-guess.js";

test("least squares weighs its rows, and gives nothing to a column that repeats another", () => {
  const fit = new LeastSquares(2, 2);
  fit.begin(Float64Array.of(1, 6), Float64Array.of(2, 1));
  fit.add([1, 1]);
  fit.add([3, 3]);
  // The minimum of 4 (x − 1)² + (x − 6)².
  expect([...fit.solve()]).toEqual([expect.closeTo(2, 12), expect.closeTo(0, 12)]);
});

/** A node whose water is nearly saturated, at 1e-8 mol/kgw of A, by a mineral that reacts within a second. */
async function bufferedNode(rateLaw = { type: "lasaga", terms: [{ k: 1 }] }) {
  const perKg = (value, unit) => ({ value, unit, per: "kgw" });
  const { model } = await Cheproo.create({
    system: {
      aqueous: { model: "ideal", species: [{ name: "A" }] },
      minerals: [{ name: "clay" }],
      reactions: [{ name: "clay", logK: -8, stoichiometry: [{ species: "A", coefficient: 1 }], rateLaw }],
    },
    waters: [{ id: 1, constraints: [{ species: "A", value: 5e-9 }] }],
    mineralSets: [{ id: 1, minerals: [{ name: "clay", amount: perKg(1, "mol"), area: perKg(1, "m2") }] }],
  });
  const block = model.createBlock({ count: 1, water: 1, minerals: 1, porosity: 0.3 });
  block.solve({ dt: 100, theta: 1 });
  return block;
}

test("a fast mineral is guessed to take up what transport has brought of a trace", async () => {
  const block = await bufferedNode();
  block.mobile[0] += 1e-3;
  RateGuess.of(block).update(100);
  expect(block.engine.field(block.engine.layout.lastRates[0])[0] / (-1e-3 / 100)).toBeCloseTo(1, 6);
});

test("a reaction that no saturation stops is not taken for a buffer", async () => {
  expect(RateGuess.of(await bufferedNode({ type: "monod", k: 1e-12 }))).toBeUndefined();
});
