// The evidence that a difference comes from a value which hangs on less than either code can resolve.
import type { Cheproo, NodalChemistry } from "../../src/index.js";
import { rowOf } from "./cheproo-output.js";
import { respeciate } from "./from-peer.js";
import type { Reaction } from "./problems.js";
import { agree, type Difference, differences, type Row } from "./selected-output.js";
import type { System } from "./systems.js";

/** Moles. PHREEQC finds the pe from totals of hydrogen and oxygen of 111 and 55 mol, of which this is one part in 10¹⁴. */
const TRACE = 1e-12;
/** The share by which the mass of water is changed. The codes' constants differ by about as much. */
const NUDGE = 1e-4;

type Disturbance = (state: NodalChemistry, system: System) => NodalChemistry[];

/** Changes far below the tolerance of the comparison, by the verdict that each leads to. They are tried in this order. */
const DISTURBANCES = {
  "unbuffered pe": (state, { electrons }) =>
    electrons ? [TRACE, TRACE / 100].flatMap((dose) => [state.add({ O2: dose }), state.add({ H2: dose })]) : [],
  "ill-conditioned": (state, { components }) => [
    ...components.map(({ species }) => state.add({ [species]: TRACE })),
    state.evaporate(1 + NUDGE),
    state.evaporate(1 - NUDGE),
  ],
} satisfies Record<string, Disturbance>;

type Cause = keyof typeof DISTURBANCES;

function isBracketed({ heading, theirs }: Difference, rows: readonly Row[]): boolean {
  const values = rows.flatMap((row) => row.get(heading) ?? []);
  return agree(heading, Math.min(Math.max(theirs, Math.min(...values)), Math.max(...values)), theirs);
}

/**
 * The cause of all the differences, or else those that have none. A difference is accounted for if PHREEQC's value lies
 * among those of cheproo's slightly disturbed states. A solute or an index may peak between two such states; if the pe is
 * bracketed, it is enough that cheproo gives that value at PHREEQC's own pH, pe and totals.
 */
export function sensitivity(
  { chemistry, system, reaction }: { chemistry: Cheproo; system: System; reaction: Reaction },
  state: NodalChemistry,
  theirs: Row,
): Cause | Difference[] {
  const rows = [rowOf(system, state, reaction)];
  let left = differences(rows[0], theirs);
  const peDiffers = left.some(({ heading }) => heading === "pe");
  for (const [cause, disturb] of Object.entries(DISTURBANCES)) {
    rows.push(...disturb(state, system).map((disturbed) => rowOf(system, disturbed, reaction)));
    left = left.filter((difference) => !isBracketed(difference, rows));
    if (peDiffers && left.length && left.every(({ heading }) => /^(m|la|si)_/.test(heading))) {
      const again = rowOf(system, respeciate(chemistry, system, theirs));
      left = left.filter((difference) => !isBracketed(difference, [again]));
    }
    if (!left.length) return cause as Cause;
  }
  return left;
}
