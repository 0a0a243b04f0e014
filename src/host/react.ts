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
import type { HostFields } from "./host-fields.js";
import { clipNegatives, negativeFailure, reactRejecting } from "./negative.js";
import type { NodeStore } from "./node-store.js";
import type { CallOptions, NegativePolicy, ReactOptions, StepReport } from "./options.js";

/** Checks the options that every solving call has; `others` are the names of the call's own. */
export function checkCall(call: string, options: CallOptions, others: readonly string[]): void {
  checkKeys(call, options, [...others, "onFailure", "signal"]);
  checkChoice("onFailure", options.onFailure, ["throw", "report"]);
  checkSignal(options.signal);
}

/** Returns the report, or throws its error unless the host has asked to handle failures itself. */
export function deliver(report: StepReport, { onFailure }: CallOptions): StepReport {
  if (report.error && onFailure !== "report") throw report.error;
  return report;
}

export function nodeFailure(store: NodeStore, policy: NegativePolicy, node: number): SolveError {
  return (policy === "reject" && negativeFailure(store, node)) || store.failure(node);
}

function checkReact(store: NodeStore, dt: number, options: ReactOptions): void {
  checkNumber("dt", dt, SECONDS);
  checkCall("react", options, ["theta", "derivatives"]);
  const { theta, derivatives } = options;
  checkOptional("theta", theta, FRACTION);
  checkOutput("derivatives", derivatives, store.count * store.components.length ** 2);
  if (derivatives && (theta ?? 1) !== 1)
    throw badArgument("derivatives are those of a backward Euler step. Leave theta out.");
}

export async function react(
  store: NodeStore,
  hostFields: HostFields,
  policy: NegativePolicy,
  dt: number,
  options: ReactOptions,
): Promise<StepReport> {
  checkReact(store, dt, options);
  const { derivatives, signal } = options;
  if (signal) await heedAbort(signal);
  const clipped = policy === "clip" ? clipNegatives(store, hostFields) : 0;
  const solve = { dt, theta: derivatives ? 1 : options.theta, derivatives, inSeries: true };
  const failures = await (policy === "reject" ? reactRejecting(store, solve) : store.react(solve));
  if (!failures) return { converged: true, iterations: 1, failed: [], clipped };
  const failed = store.failedNodes();
  const { code, detail, at } = nodeFailure(store, policy, failed[0]);
  const error = new SolveError(
    code,
    `${detail} ${failed.length} of ${store.count} nodes failed; the others went on.`,
    at,
  );
  return deliver({ converged: false, iterations: 1, failed, clipped, error }, options);
}
