// What a failure amounts to. A claim of no solution is tested by verified states that come ever nearer to the problem.
import type { SolveError } from "../../src/index.js";
import { Approach, type Probe } from "./approach.js";
import type { Batch } from "./batch.js";
import { claimsNoSolution, failure, type Result } from "./outcomes.js";
import { Draining, type Unsolved } from "./water-deficit.js";

/** A claim that is not borne out is approached a second time, more finely. */
async function confirm(code: string, way: Approach): Promise<Result["verdict"] | undefined> {
  for (let round = 0; round < 2; round++) {
    await way.advance();
    if (way.arrives) break;
    if (code === "GAS_CONDENSES") {
      if (await way.condenses()) return "gas condenses";
    } else if (await way.driesOut()) return "no solution";
    else if (await way.leavesTheModel()) return "beyond the model";
  }
  return undefined;
}

/** States that all lack water bear a claim out, if they go on to dryness or leave the model where they end. */
async function confirmByDraining(
  code: string,
  batch: Batch,
  draining: Draining,
): Promise<Result["verdict"] | undefined> {
  const { lacksWaterToTheEnd, end } = draining.survey;
  if (!lacksWaterToTheEnd) return undefined;
  if (!end) return "no solution";
  if (draining.at(end[1])?.isUnphysical) return "beyond the model";
  return confirm(code, new Approach(batch.thermo, (share) => draining.at(share), ...end));
}

/** A solver that gave up has failed, wherever it was. */
export async function judge(
  batch: Batch,
  error: unknown,
  story: string,
  probe: Probe,
  unsolved?: Unsolved,
): Promise<Result> {
  const result = failure(error, story);
  if (!claimsNoSolution(error)) return result;
  const { code } = error as SolveError;
  const way = new Approach(batch.thermo, probe);
  const draining = unsolved && ["DRIED_OUT", "OUT_OF_RANGE"].includes(code) ? new Draining(batch, unsolved) : undefined;
  if (code === "DRIED_OUT" && draining?.survey.hasSpareWater)
    return { ...result, detail: `${result.detail} A verified state has water to spare.` };
  const verdict = (await confirm(code, way)) ?? (draining && (await confirmByDraining(code, batch, draining)));
  if (verdict) return { ...result, verdict };
  const last = `At ${way.share} of the way, the water, its activity and the ionic strength are ${way.measures().join(", ")}.`;
  return { ...result, detail: `${result.detail} ${last}` };
}
