// From the unknowns to the amounts of species and phases. Every solver goes through here.

import { ABSENT, LANES, Member, Phase, PhaseKind, Plan } from "../layout";
import { expRows } from "../math/exp-log";
import { choose, has, isPositive, PAIR, ROW, read, splat, sub, write } from "../math/lanes";
import { combine, eliminate } from "../math/programs";
import { afterMassAction, beforeMassAction, modelSlopes } from "../models/hooks";
import { evaluateMixture } from "../models/mixtures";
import { address, count, int, table } from "../plan";
import { memberAt, phaseAt, phaseCount } from "./tables";

/** Activity coefficients and mass action, for dissolved and sorbed species. */
export function evaluateSpecies(): void {
  beforeMassAction();
  combine(table(Plan.LnAmountProgram));
  expRows(table(Plan.Amounts), table(Plan.LnAmounts), count(Plan.SpeciesCount));
  afterMassAction();
}

export function isMixture(phase: usize): bool {
  return int(phase, Phase.Kind) >= PhaseKind.Ideal;
}

/** A pure mineral or a reservoir. Once a mineral is inactive, all that it started with has dissolved. */
function evaluateSingle(phase: usize): void {
  const member = memberAt(phase, 0);
  const reservoir = int(phase, Phase.Kind) === PhaseKind.Reservoir;
  for (let v: usize = 0; v < ROW; v += PAIR) {
    const active = isPositive(read(address(phase, Phase.Active) + v));
    let saturation = read(address(member, Member.LnOmega) + v);
    if (reservoir) saturation = choose(active, sub(saturation, read(address(phase, Phase.Bound) + v)), splat(ABSENT));
    write(address(phase, Phase.Saturation) + v, saturation);
    write(address(phase, Phase.Residual) + v, v128.and(saturation, active));
    write(address(member, Member.Moving) + v, v128.and(read(address(phase, Phase.Change) + v), active));
    write(address(member, Member.Fixed) + v, v128.andnot(read(address(member, Member.Start) + v), active));
  }
}

/** Saturations, compositions and amounts of the phases. Mixtures are evaluated in the given lanes only. */
export function evaluatePhases(lanes: i32): void {
  combine(table(Plan.SaturationProgram));
  for (let p = 0; p < phaseCount(); p++) {
    const phase = phaseAt(p);
    if (!isMixture(phase)) evaluateSingle(phase);
    else for (let lane = 0; lane < LANES; lane++) if (has(lanes, lane)) evaluateMixture(phase, lane);
  }
}

/** The rows that only the Jacobian needs. */
export function evaluateSlopes(): void {
  modelSlopes();
  eliminate(table(Plan.ProductProgram));
}

/** Assembles the Jacobian at the last evaluation, and factors it. */
export function factorJacobian(): void {
  evaluateSlopes();
  combine(table(Plan.JacobianProgram));
  eliminate(table(Plan.FactorProgram));
}
