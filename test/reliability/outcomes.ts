// How a generated problem can end. docs/reliability.md defines each outcome.
import { SolveError } from "../../src/index.js";
import { WrongAnswer } from "./verify/solution.js";

const RIGHT = ["solved", "no solution", "beyond the model", "gas condenses"] as const;
export const VERDICTS = [...RIGHT, "unconfirmed", "not converged", "wrong", "crashed"] as const;

export interface Result {
  verdict: (typeof VERDICTS)[number];
  iterations: number;
  detail?: string;
}

export const isRight = ({ verdict }: Result) => VERDICTS.indexOf(verdict) < RIGHT.length;

export const claimsNoSolution = (error: unknown) =>
  error instanceof SolveError &&
  ["NO_SOLUTION", "DRIED_OUT", "NEGATIVE_AMOUNT", "PH_NOT_REACHED", "OUT_OF_RANGE", "GAS_CONDENSES"].includes(
    error.code,
  );

export function failure(error: unknown, context = ""): Result {
  const unsolved = error instanceof SolveError && error.code.endsWith("NOT_CONVERGED");
  const verdict =
    error instanceof WrongAnswer
      ? "wrong"
      : unsolved
        ? "not converged"
        : claimsNoSolution(error)
          ? "unconfirmed"
          : "crashed";
  return {
    verdict,
    iterations: 0,
    detail: `${context}${verdict === "crashed" ? (error as Error).stack : (error as Error).message}`,
  };
}
