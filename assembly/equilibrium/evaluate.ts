// From the unknowns to the amounts of species and phases. Every solver goes through here.

import { ABSENT, Capacitor, LANES, Member, Phase, PhaseKind, Pitzer, Plan } from "../layout";
import { expRows } from "../math/exp-log";
import { choose, has, isPositive, mul, PAIR, ROW, read, row, splat, sub, write } from "../math/lanes";
import { combine, eliminate } from "../math/programs";
import { debyeHuckel } from "../models/debye-huckel";
import { pitzer, pitzerSlopes } from "../models/pitzer";
import { address, count, int, item, size, table } from "../plan";
import { evaluateMixture } from "./mixtures";
import { memberAt, phaseAt, phaseCount, waterVaries } from "./tables";

function chargeCapacitors(): void {
  const capacitors = table(Plan.Capacitors);
  for (let k = 0; k < size(capacitors); k++) {
    const capacitor = item(capacitors, k, Capacitor.Width);
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const drop = sub(read(address(capacitor, Capacitor.Inner) + v), read(address(capacitor, Capacitor.Outer) + v));
      write(address(capacitor, Capacitor.Charge) + v, mul(read(address(capacitor, Capacitor.Stiffness) + v), drop));
    }
  }
}

/** Amounts are per kg of the water that a node started with; Pitzer's model wants them per kg of what it has now. */
function setMolalities(model: usize): void {
  const molalities = address(model, Pitzer.Molalities);
  const solutes = count(Plan.SoluteCount);
  const changing = waterVaries();
  for (let i = 0; i < solutes; i++) {
    for (let v: usize = 0; v < ROW; v += PAIR) {
      const lnAmount = read(row(table(Plan.LnAmounts), i) + v);
      const amount = read(row(table(Plan.Amounts), i) + v);
      write(row(molalities, i) + v, changing ? sub(lnAmount, read(table(Plan.LnWater) + v)) : amount);
    }
  }
  if (changing) expRows(molalities, molalities, solutes);
}

/** Activity coefficients and mass action, for dissolved and sorbed species. */
export function evaluateSpecies(): void {
  debyeHuckel();
  combine(table(Plan.LnAmountProgram));
  expRows(table(Plan.Amounts), table(Plan.LnAmounts), count(Plan.SpeciesCount));
  chargeCapacitors();
  if (table(Plan.Pitzer) !== 0) {
    setMolalities(table(Plan.Pitzer));
    pitzer();
  }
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
  if (table(Plan.Pitzer) !== 0) pitzerSlopes();
  eliminate(table(Plan.ProductProgram));
}

/** Assembles the Jacobian at the last evaluation, and factors it. */
export function factorJacobian(): void {
  evaluateSlopes();
  combine(table(Plan.JacobianProgram));
  eliminate(table(Plan.FactorProgram));
}
