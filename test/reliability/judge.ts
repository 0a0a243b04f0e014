// What a failure amounts to. A claim of no solution is tested by verified states that come ever nearer to the problem.
import { claimsNoSolution, failure, type Result } from "./batch.js";

/** No activity model here is fitted above this ionic strength, in mol/kgw. */
const BEYOND_THE_MODEL = 20;
/** A state is as good as dry with this share of its water, or this water activity. */
const DRY = 0.01;

export interface Edge {
  /** The share of its water that the reactions have left. */
  water: number;
  waterActivity: number;
  ionicStrength: number;
  unstable?: () => boolean;
}

/** Solves and verifies a share of the problem, from 0 to 1, or throws. */
export type Probe = (share: number) => Edge | Promise<Edge>;

const isDry = ({ water, waterActivity }: Edge) => Math.min(water, waterActivity) < DRY;

async function approach(probe: Probe): Promise<Edge & { share: number }> {
  let edge: Edge & { share: number } = { share: 0, water: 1, waterActivity: 1, ionicStrength: 0 };
  let refused = 1;
  for (let k = 0; k <= 25 && !isDry(edge) && edge.ionicStrength <= BEYOND_THE_MODEL; k++) {
    const share = k < 25 ? (edge.share + refused) / 2 : edge.share;
    try {
      edge = { ...(await probe(share)), share };
    } catch {
      refused = share;
    }
  }
  return edge;
}

export async function judge(error: unknown, story: string, probe: Probe): Promise<Result> {
  const result = failure(error, story);
  if (result.verdict === "wrong" || result.verdict === "crashed") return result;
  const edge = await approach(probe);
  if (claimsNoSolution(error) && isDry(edge)) return { verdict: "no solution", iterations: 0 };
  const unphysical = edge.waterActivity > 1.005 || edge.unstable?.();
  if (edge.ionicStrength > BEYOND_THE_MODEL || unphysical) return { verdict: "beyond the model", iterations: 0 };
  return { ...result, detail: `${result.detail} Last verified: ${JSON.stringify(edge)}` };
}
