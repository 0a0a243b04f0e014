// Tests the judge: steps that the solver did solve are presented to it as refused.
import { SolveError } from "../../src/index.js";
import type { Probe } from "./approach.js";
import { BATCH_SIZE, Batch } from "./batch.js";
import { judge } from "./judge.js";
import type { Result } from "./outcomes.js";
import { pathProblem } from "./paths.js";
import { activitiesOf } from "./verify/activity.js";
import type { Unsolved } from "./water-deficit.js";

/** Only states near dryness or past every model's fitted range could deceive a judge. */
const STRONG = 20;
const NEARLY_DRY = 0.05;
/** The pretended solver refuses from these shares of the way on. */
const REFUSED_FROM = [1, 0.9];

/** The verdicts on false claims about the strong or nearly dry states of these paths, which share one batch. */
export async function falseClaims(seeds: number[]): Promise<(Result & { seed: number })[]> {
  const batch = await Batch.create(Math.floor(seeds[0] / BATCH_SIZE));
  const cases: { seed: number; probe: Probe; unsolved?: Unsolved }[] = [];
  for (const seed of seeds) {
    await pathProblem(batch, seed, ({ reading }, probe, unsolved) => {
      const { strength, waterActivity } = activitiesOf(batch.thermo, reading.molality, reading.kelvin);
      if (strength > STRONG || Math.min(waterActivity, reading.water) < NEARLY_DRY)
        cases.push({ seed, probe, unsolved });
    });
  }
  const results = [];
  for (const { seed, probe, unsolved } of cases) {
    const states = new Map<number, ReturnType<Probe>>();
    const stateAt: Probe = (share) => states.get(share) ?? states.set(share, probe(share)).get(share);
    for (const code of ["OUT_OF_RANGE", "DRIED_OUT"]) {
      for (const limit of REFUSED_FROM) {
        const claim = new SolveError(code, `Refused from ${limit} of the way.`);
        const refusing: Probe = (share) => (share < limit ? stateAt(share) : Promise.reject(claim));
        results.push({ seed, ...(await judge(batch, claim, "", refusing, unsolved)) });
      }
    }
  }
  return results;
}
