import { describe, expect, it } from "vitest";
import { InputError } from "../../src/problem/errors.js";
import { validateProblem } from "../../src/problem/validate.js";

const water = { id: 1, constraints: [{ species: "Na+", value: 1e-3 }] };
const base = { system: { database: { name: "dilute" } }, waters: [water] };
const column = {
  length: 1,
  cells: 10,
  porosity: 0.3,
  velocity: 1e-6,
  time: 100,
  zones: [{ water: 1 }],
  inflows: [{ water: 1 }],
};
const withColumn = (changes) => ({ ...base, transport: { ...column, ...changes } });
const withAction = (action) => ({ ...base, paths: [{ name: "p", water: 1, actions: [action] }] });
const withConstraints = (...constraints) => ({ ...base, waters: [{ id: 1, constraints }] });

describe("validateProblem", () => {
  it("accepts negative totals, and a closed column without an inflow", () => {
    expect(() => validateProblem(withConstraints({ species: "H+", value: -2 }))).not.toThrow();
    expect(() => validateProblem(withColumn({ velocity: 0, inflows: [] }))).not.toThrow();
  });

  it.each([
    [{ ...base, waters: [{ ...water, temp: 40 }] }, 'problem.waters[0] has no property "temp"'],
    [{ ...base, waters: [{ ...water, temperature: "40" }] }, 'temperature must be from 0 to 300 °C, not "40"'],
    [{ ...base, waters: [water, water] }, "Water 1 is given twice"],
    [{ ...base, waters: [] }, "no water"],
    [{ ...base, waters: undefined }, "problem.waters is missing"],
    [null, "problem must be an object"],
    [withConstraints({ species: "Na+", value: Number.NaN }), "constraints[0].value must be a finite number"],
    [withConstraints({ species: "H+", kind: "act", value: 0 }), 'use the kind "ph"'],
    [withConstraints({ species: "Ca+2", kind: "eqmin" }), "needs the name of its phase"],
    [withConstraints({ species: "H+", kind: "chgbal" }, { species: "Cl-", kind: "chgbal" }), "chgbal is given twice"],
    [withAction({ type: "boil" }), "must be one of equilibrate"],
    [withAction({ type: "mix", waters: [{ water: 7 }] }), "There is no water 7. The ids are 1."],
    [withAction({ type: "mix", waters: [{ water: 1 }, { water: 1, fraction: 0.5 }] }), "add up to 1.5"],
    [withAction({ type: "equilibrate", steps: 1e9 }), "path steps are more than the limit"],
    [withAction({ type: "kinetics", time: 1e9, dt: 1 }), "time steps are more than the limit"],
    [withColumn({ porosity: 30 }), "porosity must be above 0 and at most 1, not 30"],
    [withColumn({ cells: 1e12 }), "cells are more than the limit"],
    [withColumn({ darcy: 1 }), "either velocity or darcy"],
    [withColumn({ profiles: [101] }), "after the end"],
    [withColumn({ inflows: [{ water: 1, from: 5 }] }), "an inflow from time 0"],
    [withColumn({ zones: [{ water: 1, minerals: 1 }] }), "no mineral set 1"],
    [withColumn({ zones: [{ water: 1, to: 2 }] }), "within the column"],
    [
      withColumn({
        zones: [
          { water: 1, to: 0.4 },
          { water: 1, from: 0.6 },
        ],
      }),
      "just past 0.4 m",
    ],
  ])("refuses case %# with: $1", (problem, cause) => {
    expect(() => validateProblem(problem)).toThrow(InputError);
    expect(() => validateProblem(problem)).toThrow(cause);
  });
});
