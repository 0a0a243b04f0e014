// Columns whose flow stops and reverses, whose cells differ in width, or that hold immobile water.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Cheproo } from "../../src/cheproo.js";
import { parseQuantity } from "../../src/problem/units.js";
import { COLUMN, closedForm, errorOf, run, salts, tracer, valuesOf, worstBalance } from "./columns.js";

const SOLVERS = ["snia", "sia", "dsa"];
const lastProfile = ({ columns, rows }) => ({ columns, rows: rows.filter(([time]) => time === rows.at(-1)[0]) });
const integral = (x, y) => x.slice(1).reduce((sum, next, k) => sum + ((next - x[k]) * (y[k] + y[k + 1])) / 2, 0);

describe("a schedule of flow", () => {
  // A slab far from both ends only moves and spreads: its variance grows by 2 D t, with D = dispersivity |v| + diffusion.
  test.each(SOLVERS)("a slab that is pushed, left and pulled back has the moments of theory, by %s", async (solver) => {
    const { profiles } = await run(
      tracer({
        length: 4,
        cells: 160,
        dispersivity: 0.02,
        diffusion: 0.004,
        time: 2,
        profiles: [0, 0.5, 1],
        zones: [{ water: 2 }, { water: 1, from: 1.5, to: 2 }],
        inflows: [{ water: 2 }],
        flows: [
          { from: 1, darcy: -0.125 },
          { from: 0.5, velocity: 0 },
        ],
        backflows: [{ water: 2 }],
      }),
      { solver },
    );
    const [start, ...later] = [0, 0.5, 1, 2].map((time) => {
      const profile = { ...profiles, rows: profiles.rows.filter((row) => row[0] === time) };
      const [x, c] = [valuesOf(profile, "x_m"), valuesOf(profile, "total:A")];
      const moment = (n) => c.reduce((sum, total, k) => sum + total * x[k] ** n, 0);
      return { mean: moment(1) / moment(0), variance: moment(2) / moment(0) - (moment(1) / moment(0)) ** 2 };
    });
    for (const [k, shift] of [0.5, 0.5, 0].entries()) {
      expect(later[k].mean - start.mean).toBeCloseTo(shift, 4);
      expect((later[k].variance - start.variance) / [0.024, 0.028, 0.056][k]).toBeCloseTo(1, 2);
    }
  });

  test("reversed flow brings the backflow in at the far end, and the curve is that of the first cell", async () => {
    const reversed = { velocity: undefined, flows: [{ velocity: -1 }], inflows: [], backflows: [{ water: 1 }] };
    const results = await run(tracer({ ...reversed, stretch: 0.99 }));
    expect(errorOf(results, (x) => closedForm("flux", COLUMN.length - x, COLUMN.time))).toBeLessThan(3e-3);
    expect(valuesOf(results.balance, "in")[0] / (250 * 1e-6 * COLUMN.time)).toBeCloseTo(1, 10);
    expect(results.breakthrough.rows.at(-1)).toEqual(results.profiles.rows[0]);
  });

  test("a well gets back all that it injected, and a fixed inlet lets nothing in while it pumps", async () => {
    const well = { time: 4, profiles: [0.3], flows: [{ from: 0.3, velocity: -1 }], backflows: [{ water: 2 }] };
    const { breakthrough, balance } = await run(tracer(well));
    const pumped = { ...breakthrough, rows: breakthrough.rows.filter(([time]) => time > 0.3) };
    expect(new Set(valuesOf(pumped, "x_m"))).toEqual(new Set([0.01]));
    expect(integral(valuesOf(pumped, "time_s"), valuesOf(pumped, "total:A")) / 0.3e-6).toBeCloseTo(1, 2);
    expect(valuesOf(balance, "out")[0] / (250 * 0.3e-6)).toBeCloseTo(1, 6);
    const fixed = await run(tracer({ ...well, inflows: [{ water: 1, type: "fixed" }] }));
    expect(valuesOf(fixed.balance, "out")[0] / valuesOf(fixed.balance, "in")[0]).toBeCloseTo(1, 6);
  });
});

describe("cells of unequal width", () => {
  test.each(SOLVERS)("a stretched grid follows Ogata and Banks, by %s", async (solver) => {
    const results = await run(tracer({ stretch: 1.02, inflows: [{ water: 1, type: "fixed" }] }), { solver });
    expect(errorOf(results, (x) => closedForm("fixed", x, COLUMN.time))).toBeLessThan(3e-3);
    expect(results.profiles.rows[0][1]).toBeCloseTo(0.02 / (1.02 ** 100 - 1), 12);
    expect(worstBalance(results)).toBeLessThan(1e-12);
  });

  test("widths that jump from cell to cell converge at second order", async () => {
    const error = async (cells) => {
      const widths = Array.from({ length: cells }, (_, cell) => (cell % 2 ? 3 : 1) / cells);
      return errorOf(await run(tracer({ cells, widths, dt: 0.002 })), (x) => closedForm("flux", x, COLUMN.time));
    };
    expect((await error(50)) / (await error(100))).toBeGreaterThan(3.5);
  });

  test("the warning on the Péclet number gives the width that would do", async () => {
    const { warnings } = await run(tracer({ cells: 3, widths: [0.5, 1, 0.5] }));
    expect(warnings.join()).toMatch(/reaches 25\..* at least 0\.5 m.* no wider than 0\.08 m/);
  });
});

describe("immobile water", () => {
  const immobile = { porosity: 0.15, exchange: 0.3 };

  test.each(["2 1/d", "2 /d", "2 d-1", "14 1/week"])("the coefficient of exchange may be written %s", (text) => {
    expect(parseQuantity(text, "firstOrderRate") * 86400).toBeCloseTo(2, 12);
  });

  test("still water and immobile water approach their mean exponentially", async () => {
    const still = { cells: 2, stretch: 3, velocity: 0, inflows: [] };
    const results = await run(tracer({ ...still, zones: [{ water: 1, immobile: { ...immobile, water: 2 } }] }));
    const left = Math.exp(-0.3 * (1 / 0.25 + 1 / 0.15) * COLUMN.time);
    expect(errorOf(results, () => (0.25 + 0.15 * left) / 0.4)).toBeLessThan(1e-4);
    expect(errorOf({ profiles: results.immobile }, () => (0.25 * (1 - left)) / 0.4)).toBeLessThan(1e-4);
  });

  // The moments of van Genuchten and Wierenga's (1976) two-region model (Valocchi, 1985), in a closed vessel. Immobile
  // sites of low coverage retard like a larger immobile porosity.
  test.each(SOLVERS.flatMap((solver) => [0, 1].map((sorbed) => [solver, sorbed])))(
    "the breakthrough has the mean and variance of the two-region model, by %s with a sorbed share of %d",
    async (solver, sorbed) => {
      const stoichiometry = ["A", "S"].map((species) => ({ species, coefficient: 1 }));
      const system = {
        surfaces: [{ name: "S", model: "none", sites: [{ species: [{ name: "S" }, { name: "SA" }] }] }],
        reactions: [{ name: "SA", logK: 0, stoichiometry }],
      };
      const zones = [{ water: 2, immobile: { ...immobile, surfaces: sorbed ? 1 : undefined } }];
      const surfaces = [{ name: "S", sites: [{ amount: { value: 150, unit: "mol", per: "m3" } }] }];
      const column = tracer({ cells: 50, stretch: 1.01, time: sorbed ? 26 : 16, zones }, system);
      const results = await run({ ...column, surfaceSets: [{ id: 1, surfaces }] }, { solver });
      const times = valuesOf(results.breakthrough, "time_s");
      const missing = valuesOf(results.breakthrough, "total:A").map((total) => 1 - total / 1e-6);
      const mean = integral(times, missing);
      const weighted = missing.map((share, k) => 2 * times[k] * share);
      const [capacity, peclet] = [0.15 * (1 + sorbed), 2 / 0.04];
      const arrival = (2 * (0.25 + capacity)) / 0.25;
      const dispersion = arrival ** 2 * (2 / peclet - 2 / peclet ** 2);
      expect(mean / arrival).toBeCloseTo(1, 2);
      const variance = dispersion + (2 * 2 * capacity ** 2) / (0.25 * 0.3);
      expect(Math.abs((integral(times, weighted) - mean ** 2) / variance - 1)).toBeLessThan(0.015);
    },
  );
});

test("fast exchange acts as one porosity that holds both shares of the exchanger, and needs no short steps", async () => {
  const example = readFileSync("examples/aquifer-storage/cheproo.xml", "utf8").replace('cells="60"', 'cells="20"');
  const recovered = async (xml) => {
    const { breakthrough } = await (await Cheproo.load("a.xml", { files: { "a.xml": xml } })).run();
    expect(breakthrough.rows.length).toBeLessThan(500);
    return valuesOf(breakthrough, "total:Ca+2").at(-1);
  };
  const fluxes = example.replace(/velocity="(-?)0.5 m/g, 'darcy="$10.125 m').replace("1e-9 m2/s", "0");
  const merged = fluxes
    .replace(/<immobile .*/, "")
    .replace('porosity="0.25"', 'porosity="0.3"')
    .replace("3 mol/m3", "8 mol/m3");
  expect((await recovered(fluxes.replace("0.001 1/d", "1 1/s"))) / (await recovered(merged))).toBeCloseTo(1, 3);
});

describe("all three together", () => {
  const problem = (more = {}) =>
    salts(
      {},
      {
        cells: 12,
        stretch: 1.1,
        dispersivity: 0.2,
        porosityFeedback: true,
        zones: [
          { water: 2, minerals: 1 },
          { water: 2, to: 1, immobile: { porosity: 0.1, exchange: 0.2, minerals: 1 } },
        ],
        flows: [
          { from: 0.8, velocity: 0 },
          { from: 1.2, velocity: -2 },
        ],
        backflows: [{ water: 2 }, { water: 1, from: 1.6 }],
        ...more,
      },
    );

  test("every solver conserves mass, and they agree", async () => {
    const results = await Promise.all(SOLVERS.map((solver) => run(problem(), { solver })));
    const minerals = results.map(({ immobile }) => valuesOf(lastProfile(immobile), "conc:CB"));
    expect(minerals[2]).toHaveLength(8);
    expect(minerals[2][0]).toBeGreaterThan(0.01);
    for (const [k, each] of results.entries()) {
      expect(each.failure).toBeUndefined();
      expect(worstBalance(each)).toBeLessThan(1e-10);
      for (const [cell, moles] of minerals[k].entries()) expect(moles).toBeCloseTo(minerals[2][cell], 2);
    }
  });

  test("a checkpoint from any period resumes to the bit, but not in another medium", async () => {
    const saved = [];
    const whole = await run(problem(), { checkpointEvery: 1, onCheckpoint: (snapshot) => saved.push(snapshot) });
    for (const time of [0.8, 1, 1.2, 1.7]) {
      const restart = saved.find(({ fields }) => fields.time[0] >= time);
      expect(await run(problem(), { restart })).toEqual(whole);
    }
    const restart = saved[0];
    await expect(run(problem({ stretch: 1.1001 }), { restart })).rejects.toThrow("cell widths");
    const zones = problem().transport.zones;
    zones[1].immobile.exchange = 0.21;
    await expect(run(problem({ zones }), { restart })).rejects.toThrow("exchange coefficients");
  });

  test("a run of steady flow can be continued with a reversal", async () => {
    let restart: unknown;
    await run(tracer(), { onCheckpoint: (snapshot) => (restart = snapshot) });
    const back = tracer({ time: 6, flows: [{ from: 0.6, velocity: -1 }], backflows: [{ water: 2 }] });
    const { breakthrough, balance } = await run(back, { restart });
    expect([...new Set(valuesOf(breakthrough, "x_m"))]).toEqual([1.99, 0.01]);
    expect(valuesOf(balance, "out")[0] / (250 * 0.6e-6)).toBeCloseTo(1, 6);
  });

  test.each([
    [{ flows: [{ from: 0.1, velocity: -1 }] }, "which water then enters at the far end"],
    [{ flows: [{ from: 0.1, velocity: -1 }], backflows: [{ water: 2, from: 0.2 }] }, "reversed from 0.1 s"],
    [{ velocity: 0, inflows: [], flows: [{ from: 0.1, darcy: 1 }] }, "needs an inflow by then"],
    [{ flows: [{ velocity: 1 }] }, "from time 0 is given twice"],
    [{ flows: [{ from: 0.1 }] }, "A flow needs either velocity or darcy"],
    [{ backflows: [{ water: 9 }] }, "no water 9"],
    [{ widths: [1, 1] }, "2 widths for 100 cells"],
    [{ cells: 2, widths: [1, 2] }, "add up to 3 m"],
    [{ cells: 2, widths: [1, 1], stretch: 1 }, "not both"],
    [{ zones: [{ water: 2, immobile: { porosity: 0.1, exchange: 1e10 } }] }, "too fast"],
    [{ stretch: 2 }, "Bring stretch nearer to 1"],
    [{ zones: [{ water: 2, immobile: { porosity: 0.8, exchange: 1 } }] }, "add up to 1.05"],
    [{ zones: [{ water: 2, immobile: { porosity: 0.1, exchange: 1, minerals: 3 } }] }, "no mineral set 3"],
  ])("%j is refused", async (transport, message) => {
    await expect(Cheproo.create(tracer(transport))).rejects.toThrow(message);
  });
});
