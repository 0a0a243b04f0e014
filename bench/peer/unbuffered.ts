// The evidence that a difference comes from a pe that nothing buffers.
import type { Cheproo, NodalChemistry } from "../../src/index.js";
import { rowOf } from "./cheproo-output.js";
import { respeciate } from "./from-peer.js";
import type { Reaction } from "./problems.js";
import { agree, type Difference, differences, type Row } from "./selected-output.js";
import type { System } from "./systems.js";

/**
 * Moles of O2 or H2 that are added. PHREEQC finds the pe from its totals of hydrogen and oxygen, some 111 and 55 mol, so
 * the largest dose is one part in 10¹⁴ of them.
 */
const DOSES = [1e-12, 1e-14];

/**
 * The differences that an unbuffered pe does not account for. It accounts for one that lies between what cheproo gives
 * with a trace of O2 and with a trace of H2. A solute or an index may peak in between; it must then be what cheproo gives
 * at PHREEQC's own pH, pe and totals.
 */
export function beyondUnbufferedPe(
  { chemistry, system, reaction }: { chemistry: Cheproo; system: System; reaction: Reaction },
  state: NodalChemistry,
  theirs: Row,
): Difference[] {
  const ours = rowOf(system, state, reaction);
  const dosed = DOSES.flatMap((dose) => [{ O2: dose }, { H2: dose }] as Record<string, number>[]);
  const rows = [ours, ...dosed.map((reagent) => rowOf(system, state.add(reagent), reaction))];
  const outside = differences(ours, theirs).filter(({ heading, theirs }) => {
    const values = rows.flatMap((row) => row.get(heading) ?? []);
    return !agree(heading, Math.min(Math.max(theirs, Math.min(...values)), Math.max(...values)), theirs);
  });
  const isSpeciation = ({ heading }: Difference): boolean => /^(m|la|si)_/.test(heading);
  if (!outside.length || !outside.every(isSpeciation)) return outside;
  const again = rowOf(system, respeciate(chemistry, system, theirs));
  return outside.filter(({ heading, theirs }) => !agree(heading, again.get(heading) ?? Number.NaN, theirs));
}
