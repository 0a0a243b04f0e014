// How an equilibrium state responds to its totals, from the factors of its Jacobian.
import { Plan } from "../layout";
import { clearRows, PAIR, ROW, splat, write } from "../math/lanes";
import { combine, eliminate } from "../math/programs";
import { count, table } from "../plan";
import { factorJacobian } from "./evaluate";
import { balanceRow, unknownCount } from "./tables";

/** Call once at the converged state, before any `respond`. */
export function prepareResponses(): void {
  factorJacobian();
  combine(table(Plan.UptakeProgram));
}

/** Starts a change of totals at zero. */
export function clearPush(): void {
  clearRows(table(Plan.Residuals), unknownCount());
}

/** Component c's total changes by `amount` in every lane. */
export function push(component: i32, amount: f64): void {
  for (let v: usize = 0; v < ROW; v += PAIR) write(balanceRow(Plan.Residuals, component) + v, splat(amount));
}

/**
 * Fills `Responses` with the change of each dissolved total, then of each kinetic probe. What is dissolved is found as
 * what the solids do not take up, so a component that never leaves the water, or is absent, answers exactly 1.
 */
export function respond(): void {
  eliminate(table(Plan.SolveProgram));
  eliminate(table(Plan.ResponseProgram));
  if (count(Plan.ProbeCount) === 0) return;
  combine(table(Plan.ProbeResponseProgram));
  eliminate(table(Plan.SumResponseProgram));
}
