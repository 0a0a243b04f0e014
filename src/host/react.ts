// The chemical step of an operator-splitting host.
import { heedAbort } from "../problem/abort.js";
import {
  badArgument,
  checkChoice,
  checkKeys,
  checkNumber,
  checkOptional,
  checkOutput,
  checkSignal,
  FRACTION,
  SECONDS,
} from "../problem/arguments.js";
import { SolveError } from "../problem/errors.js";
import type { Extras } from "./extras.js";
import type { Mesh } from "./mesh.js";
import { clipNegatives, negativeFailure, reactRejecting } from "./negative.js";
import type { CallOptions, NegativePolicy, ReactOptions, StepReport } from "./options.js";

/** Checks the options that every solving call has; `others` are the names of the call's own. */
export function checkCall(call: string, options: CallOptions, others: readonly string[]): void {
  checkKeys(call, options, [...others, "onFailure", "signal"]);
  checkChoice("onFailure", options.onFailure, ["throw", "report"]);
  checkSignal(options.signal);
}

/** The report, unless it holds a failure that the host has not asked to handle. */
export function deliver(report: StepReport, { onFailure }: CallOptions): StepReport {
  if (report.error && onFailure !== "report") throw report.error;
  return report;
}

export function nodeFailure(mesh: Mesh, policy: NegativePolicy, node: number): SolveError {
  return (policy === "reject" && negativeFailure(mesh, node)) || mesh.failure(node);
}

function checkReact(mesh: Mesh, dt: number, options: ReactOptions): void {
  checkNumber("dt", dt, SECONDS);
  checkCall("react", options, ["theta", "derivatives"]);
  const { theta, derivatives } = options;
  checkOptional("theta", theta, FRACTION);
  checkOutput("derivatives", derivatives, mesh.count * mesh.components.length ** 2);
  if (derivatives && (theta ?? 1) !== 1)
    throw badArgument("derivatives are those of a backward Euler step. Leave theta out.");
}

export async function react(
  mesh: Mesh,
  extras: Extras,
  policy: NegativePolicy,
  dt: number,
  options: ReactOptions,
): Promise<StepReport> {
  checkReact(mesh, dt, options);
  const { derivatives, signal } = options;
  if (signal) await heedAbort(signal);
  const clipped = policy === "clip" ? clipNegatives(mesh, extras) : 0;
  const solve = { dt, theta: derivatives ? 1 : options.theta, derivatives };
  const failures = await (policy === "reject" ? reactRejecting(mesh, solve) : mesh.react(solve));
  if (!failures) return { converged: true, iterations: 1, failed: [], clipped };
  const failed = mesh.failedNodes();
  const { code, detail, at } = nodeFailure(mesh, policy, failed[0]);
  const error = new SolveError(
    code,
    `${detail} ${failed.length} of ${mesh.count} nodes failed; the others went on.`,
    at,
  );
  return deliver({ converged: false, iterations: 1, failed, clipped, error }, options);
}
