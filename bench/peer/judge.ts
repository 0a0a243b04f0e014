// The verdict on one problem. A difference is PHREEQC's only if a further calculation shows it.
import { type Cheproo, InputError, type NodalChemistry, SolveError } from "../../src/index.js";
import { rowOf, solve } from "./cheproo-output.js";
import { resolveFrom } from "./from-peer.js";
import type { Peer } from "./peer.js";
import { phreeqcInput, TIGHT_KNOBS } from "./phreeqc-input.js";
import type { PeerProblem } from "./problems.js";
import { type Difference, describe, differences, parseSelectedOutput, type Row } from "./selected-output.js";
import { sensitivity } from "./sensitivity.js";
import type { System } from "./systems.js";

export const VERDICTS = [
  "agrees",
  "unbuffered pe",
  "ill-conditioned",
  "tighter KNOBS",
  "PHREEQC's γ",
  "two roots",
  "PHREEQC fails",
  "both fail",
  "unsupported",
  "cheproo fails",
  "differs",
] as const;
export type Verdict = (typeof VERDICTS)[number];
export const AGREEMENTS: readonly Verdict[] = [
  "agrees",
  "unbuffered pe",
  "ill-conditioned",
  "tighter KNOBS",
  "two roots",
];
export const FAILURES: readonly Verdict[] = ["cheproo fails", "differs"];

export interface Finding {
  verdict: Verdict;
  detail?: string;
}

export interface Case {
  peer: Peer;
  system: System;
  chemistry: Cheproo;
  problem: PeerProblem;
}

function attempt<T>(calculation: () => T): T | Error {
  try {
    return calculation();
  } catch (error) {
    if (error instanceof SolveError || error instanceof InputError) return error;
    throw error;
  }
}

/** PHREEQC's rows for the water and for the end of the reaction. */
export async function askPeer(
  { peer, system, problem }: Omit<Case, "chemistry">,
  knobs?: string,
): Promise<Row[] | Error> {
  const { errors, selected } = await peer.run(system.catalog.file, phreeqcInput(system, problem, knobs));
  if (errors) return new Error(errors);
  const rows = parseSelectedOutput(selected[1]);
  return [rows[0], rows[rows.length - 1]];
}

function differs(subject: string, found: readonly Difference[]): Finding {
  return { verdict: "differs", detail: `${found.length} values of ${subject}: ${found.map(describe).join("; ")}` };
}

function compare({ system, chemistry, problem: { reaction } }: Case, states: NodalChemistry[], theirs: Row[]): Finding {
  const inWater = differences(rowOf(system, states[0]), theirs[0]);
  if (inWater.length) return differs("the water", inWater);
  if (!reaction) return { verdict: "agrees" };
  const found = differences(rowOf(system, states[1], reaction), theirs[1]);
  if (!found.length) return { verdict: "agrees" };
  const cause = attempt(() => sensitivity({ chemistry, system, reaction }, states[1], theirs[1]));
  if (cause instanceof Error) return { verdict: "cheproo fails", detail: `Near the answer: ${cause.message}` };
  return Array.isArray(cause) ? differs("the reaction", cause) : { ...differs("the reaction", found), verdict: cause };
}

/** Whether cheproo, with the same totals, settles on PHREEQC's answer when it starts from there. */
function hasTwoRoots(trial: Case, [water, reacted]: NodalChemistry[], theirs: Row[]): boolean {
  if (!reacted) return false;
  const other = attempt(() => resolveFrom(trial.chemistry, trial.system, reacted, theirs[1]));
  return !(other instanceof Error) && AGREEMENTS.includes(compare(trial, [water, other], theirs).verdict);
}

export async function judge(trial: Case, answer: Promise<Row[] | Error>): Promise<Finding> {
  const states = attempt(() => solve(trial.chemistry, trial.problem));
  const theirs = await answer;
  if (theirs instanceof Error) {
    return { verdict: states instanceof Error ? "both fail" : "PHREEQC fails", detail: theirs.message };
  }
  if (states instanceof Error) return { verdict: "cheproo fails", detail: states.message };
  const finding = compare(trial, states, theirs);
  if (finding.verdict !== "differs") return finding;
  for (const knobs of TIGHT_KNOBS) {
    const again = await askPeer(trial, knobs);
    if (!(again instanceof Error) && AGREEMENTS.includes(compare(trial, states, again).verdict)) {
      return { ...finding, verdict: "tighter KNOBS" };
    }
  }
  return hasTwoRoots(trial, states, theirs) ? { ...finding, verdict: "two roots" } : finding;
}
