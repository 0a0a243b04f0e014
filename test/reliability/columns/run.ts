// Runs a generated column with each solver, and judges the results.

import { runColumn } from "../../../src/column/column.js";
import { Cheproo, type Solver } from "../../../src/index.js";
import { failure, type Result } from "../outcomes.js";
import { demand } from "../verify/solution.js";
import { checkFinalCells, checkLedger, deviation } from "./checks.js";
import { familyOf, generateColumn } from "./generate.js";
import { type Reference, referenceRun } from "./reference.js";

export const SOLVERS: Solver[] = ["snia", "sia", "dsa"];
/** The largest deviation from the reference that is allowed. */
export const TOLERANCE = 0.03;
/** The reference is of first order. It is run again with ever shorter steps before a solver is called wrong. */
const COURANT = { coarse: 0.04, fine: 0.005, finest: 0.001 };

export interface ColumnTrial extends Pick<Result, "verdict" | "detail"> {
  seed: number;
  family: string;
  solver: Solver;
  steps?: number;
  deviation?: number;
}

export async function columnTrials(seed: number): Promise<ColumnTrial[]> {
  const drawn = await generateColumn(seed);
  const start = await Cheproo.create(drawn);
  const { components, minerals } = start.system;
  const sorbed = (drawn.system.surfaces ?? []).flatMap(({ sites }) => sites.flatMap(({ species }) => species));
  const quantities = [
    "porosity",
    ...components.map((name) => `total:${name}`),
    ...minerals.map(({ name }) => `volfrac:${name}`),
    ...sorbed.filter(({ exchangeCharge }) => exchangeCharge !== 0).map(({ name }) => `conc:${name}`),
  ];
  const coarse = await referenceRun(
    start,
    drawn.transport,
    quantities,
    COURANT.coarse,
    drawn.transport.porosityFeedback,
  );
  const transport = { ...drawn.transport, time: coarse.times.at(-1), profiles: coarse.times.slice(1, -1) };
  const column = { ...drawn, transport };
  const { model } = await Cheproo.create(column);
  let fine: Reference | undefined;
  let finest: Reference | undefined;
  const trials: ColumnTrial[] = [];
  for (const solver of SOLVERS) {
    const trial: ColumnTrial = { seed, family: familyOf(seed), solver, verdict: "solved" };
    trials.push(trial);
    try {
      const results = await runColumn(model, { solver, all: true });
      if (results.failure) throw results.failure;
      trial.steps = results.breakthrough.rows.length;
      checkLedger(results.balance);
      checkFinalCells(results.profiles, column);
      if (deviation(results.profiles, quantities, fine ?? coarse).size > TOLERANCE / 2)
        fine ??= await referenceRun(start, transport, quantities, COURANT.fine, false);
      if (deviation(results.profiles, quantities, fine ?? coarse).size > TOLERANCE)
        finest ??= await referenceRun(start, transport, quantities, COURANT.finest, false);
      const { size, where } = deviation(results.profiles, quantities, finest ?? fine ?? coarse);
      Object.assign(trial, { deviation: size, detail: where });
      demand(size <= TOLERANCE, () => `profiles: ${where}`);
    } catch (error) {
      const { verdict, detail } = failure(error);
      Object.assign(trial, { verdict, detail });
    }
  }
  return trials;
}
