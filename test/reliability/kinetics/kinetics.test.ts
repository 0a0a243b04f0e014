import { describe, expect, test } from "vitest";
import { judge } from "./judge.js";
import { trials } from "./run.js";

async function collect(from, count) {
  const all = [];
  for await (const trial of trials(from, count)) all.push(trial);
  return all;
}

test.each([
  ["minerals", 0],
  ["minerals", 280],
  ["minerals", 312],
  ["Monod chains", 84],
  ["Monod chains", 200],
])("eight generated problems of %s, from seed %i, are answered rightly", async (_, from) => {
  expect((await collect(from, 8)).flatMap(({ faults }) => faults)).toEqual([]);
});

test.each([
  ["a fast mineral starts to grow at its threshold", 2072],
  ["rounding leaves a trace of an absent reactant", 1057],
  ["a spent reactant dwindles on through many calls", 100882],
  ["biomass grows in a tiny part of the span", 204217],
  ["all but 0.4 % of an electron acceptor is used up", 211175],
  ["a mineral at equilibrium feeds fast kinetic ones through a trace of aluminium", 223879],
])("the answer is right when %s", async (_, seed) => {
  expect((await collect(seed, 1))[0].faults).toEqual([]);
});

describe("the judge notices", async () => {
  // Part of the silica of this problem ends as quartz.
  const [trial] = await collect(272, 1);
  const verdict = (spoiled) => judge(trial.family, { ...trial.answers, ...spoiled }, trial.reference).join("\n");
  const dissolve = (state, share) => ({
    ...state,
    Quartz: (1 - share) * state.Quartz,
    H4SiO4: state.H4SiO4 + share * state.Quartz,
  });
  const everywhere = (spoil) => ({
    whole: spoil(trial.answers.whole),
    node: spoil(trial.answers.node),
    divided: trial.answers.divided.map(({ time, values }) => ({ time, values: spoil(values) })),
  });

  test("nothing in a right answer", () => expect(verdict({})).toBe(""));

  test("a mineral that one long call used up", () => {
    expect(verdict({ whole: dissolve(trial.answers.whole, 1) })).toMatch(/one call against several calls: .*Quartz/);
  });

  test("a node that differs from the parcel by 1 %", () => {
    expect(verdict({ node: dissolve(trial.answers.node, 0.01) })).toMatch(/a node against several calls: .*Quartz/);
  });

  test("an error of 1 % that all the answers share", () => {
    expect(verdict(everywhere((state) => dissolve(state, 0.01)))).toMatch(/against the reference: .*Quartz/);
  });

  test("a pH that is off by 0.01, or missing", () => {
    expect(verdict(everywhere((state) => ({ ...state, pH: state.pH + 0.01 })))).toMatch(/reference: pH/);
    expect(verdict(everywhere((state) => ({ ...state, pH: Number.NaN })))).toMatch(/reference: pH/);
  });

  test("the loss of a millionth of an element", () => {
    const { node } = trial.answers;
    expect(verdict({ node: { ...node, H4SiO4: node.H4SiO4 * (1 - 1e-6) } })).toMatch(/balance of H4SiO4/);
  });

  test("a negative amount", () => {
    expect(verdict({ node: dissolve(trial.answers.node, 1.001) })).toMatch(/Quartz is negative/);
  });

  test("a lone kinetic mineral that passes saturation", () => {
    const { family, answers, reference } = trial;
    const reactions = family.reactions.map((one) => (one.name === "Quartz" ? one : { ...one, law: undefined }));
    const spoiled = { start: { ...answers.start, "si:Quartz": -1 }, node: { ...answers.node, "si:Quartz": 0.02 } };
    const faults = judge({ ...family, reactions }, { ...answers, ...spoiled }, reference);
    expect(faults.join()).toMatch(/a node: Quartz passed saturation/);
  });
});
