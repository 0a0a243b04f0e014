// The equilibrium equations at a node's warm start, before they are solved, for a Newton step that other unknowns share.
import { Plan } from "../layout";
import { PAIR, read, row, write } from "../math/lanes";
import { combine } from "../math/programs";
import { table } from "../plan";
import { evaluatePhases, evaluateSpecies } from "./evaluate";
import { guessPhases } from "./phase-set";
import { admitLiquid, maskComponents, startPhases } from "./start";
import { unknownCount } from "./tables";

/** Where sites follow minerals, or minerals react one way, the equations are known only within `equilibrate`. */
export function hasFixedEquations(): bool {
  return table(Plan.OneWayPhases) === 0 && table(Plan.SiteCarriers) === 0;
}

/** Evaluates the species and phases as Newton's method would first see them. */
export function evaluateWarmStart(lanes: i32): void {
  maskComponents(lanes);
  startPhases(lanes);
  admitLiquid(lanes, false);
  evaluateSpecies();
  evaluatePhases(lanes);
  const changed = guessPhases(lanes);
  if (changed !== 0) evaluatePhases(changed);
}

/** Makes what the equations lack the push, so that `respond` gives Newton's step. */
export function pushResiduals(): void {
  combine(table(Plan.ResidualProgram));
  for (let at = table(Plan.Residuals), end = row(at, unknownCount()); at < end; at += PAIR)
    write(at, f64x2.neg(read(at)));
}
