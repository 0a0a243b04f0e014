// What a failure amounts to. A claim of no solution is tested by verified states that come ever nearer to the problem.
import type { SolveError } from "../../src/index.js";
import { Approach, type Probe } from "./approach.js";
import type { Batch } from "./batch.js";
import { claimsNoSolution, failure, type Result } from "./outcomes.js";
import { type Unsolved, WaterDeficit } from "./water-deficit.js";

/** A claim that is not borne out is approached a second time, more finely. */
async function confirm(code: string, approach: Approach): Promise<Result["verdict"] | undefined> {
  for (let round = 0; round < 2; round++) {
    await approach.advance();
    if (approach.arrives) break;
    if (code === "GAS_CONDENSES") {
      if (await approach.condenses()) return "gas condenses";
    } else if (await approach.driesOut()) return "no solution";
    else if (await approach.leavesTheModel()) return "beyond the model";
  }
  return undefined;
}

/** States that all lack water bear a claim out, if they go on to dryness or leave the model where they end. */
async function confirmByWaterDeficit(
  code: string,
  batch: Batch,
  deficit: WaterDeficit,
): Promise<Result["verdict"] | undefined> {
  const { lacksWaterToTheEnd, end } = deficit.survey;
  if (!lacksWaterToTheEnd) return undefined;
  if (!end) return "no solution";
  if (deficit.at(end[1])?.isUnphysical) return "beyond the model";
  return confirm(code, new Approach(batch.thermo, (share) => deficit.at(share), ...end));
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
  const approach = new Approach(batch.thermo, probe);
  const deficit =
    unsolved && ["DRIED_OUT", "OUT_OF_RANGE"].includes(code) ? new WaterDeficit(batch, unsolved) : undefined;
  if (code === "DRIED_OUT" && deficit?.survey.hasSpareWater)
    return { ...result, detail: `${result.detail} A verified state has water to spare.` };
  const verdict = (await confirm(code, approach)) ?? (deficit && (await confirmByWaterDeficit(code, batch, deficit)));
  if (verdict) return { ...result, verdict };
  const last = `At ${approach.share} of the way, the water, its activity and the ionic strength are ${approach.measures().join(", ")}.`;
  return { ...result, detail: `${result.detail} ${last}` };
}
