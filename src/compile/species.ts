// Mass action. Every amount that is the exponential of a linear form goes through here, real species or not.
import { Plan } from "../../assembly/layout.js";
import type { Draft } from "./draft.js";
import { type Part, unit, type Vector } from "./equations.js";
import { type Form, form, type Row, rowAt } from "./image.js";

/** A row of ln γ, and the row of its slope against ln I if it is not an unknown itself. */
export interface Gamma {
  readonly lnGamma: Form;
  readonly slope?: Row;
  /** What multiplies that row, if not 1. */
  readonly slopeFactor?: number;
}

export interface Exponential {
  /** ln (amount × γ). */
  readonly logarithm: Form;
  readonly gamma?: Gamma;
  /** The row of the slope by which pressure makes `logarithm` fall with ln I. */
  readonly pressureSlope?: Row;
  /** What a mole of it adds to each equation. */
  readonly counts: Form;
  readonly part: Part;
  /** Whether it counts in the balances otherwise than it depends on their unknowns. */
  readonly ownMoleBalance?: boolean;
}

export interface Amount {
  readonly row: Row;
  /** How its logarithm follows the unknowns, but for γ(I) and the volume at I. */
  readonly vector: Vector;
  /** The rows of the slopes by which those two make its logarithm fall with ln I, for a solute. */
  readonly strengthSlopes: readonly Row[];
}

/**
 * Gives each its row, in order, and enters it in the equations. These are the first carriers. If the convex equations are
 * all `balances`, the fallbacks can rewrite them in a basis of these species.
 */
export function addExponentials(draft: Draft, all: readonly Exponential[], balances: boolean): Amount[] {
  const { image, equations } = draft;
  const logarithms = image.rows(all.length);
  const amounts = image.rows(all.length);
  const strength = unit(draft.field(draft.layout.lnStrength));
  const massActions = all.map(({ logarithm, gamma }) =>
    form(
      logarithm,
      [...(gamma?.lnGamma ?? [])].map(([at, weight]) => [at, -weight]),
    ),
  );
  const apart = all.map(({ ownMoleBalance }) => balances && ownMoleBalance);
  const carriers = all.map(({ counts }, i) => equations.carry(apart[i] ? counts : massActions[i]));
  const made = all.map(({ gamma, pressureSlope, counts, part }, i): Amount => {
    const row = rowAt(amounts, i);
    const { carrier } = carriers[i];
    const vector = apart[i] ? equations.carry(massActions[i]) : carriers[i];
    if (apart[i]) equations.carriers[carrier].massAction = vector;
    const counted = { terms: counts, carrier: balances ? carrier : undefined };
    equations.entry(row, 1, counted, part);
    equations.term(row, 1, counted, vector, part);
    if (gamma?.slope)
      equations.term(draft.productRow(row, gamma.slope), -(gamma.slopeFactor ?? 1), counted, strength, part);
    if (pressureSlope) equations.term(draft.productRow(row, pressureSlope), -1, counted, strength, part);
    return { row, vector, strengthSlopes: [gamma?.slope, pressureSlope].flatMap((slope) => slope || []) };
  });
  draft.logarithms.push(...made.map(({ vector }) => vector.terms));
  draft.set({
    [Plan.SpeciesCount]: all.length,
    [Plan.LnAmounts]: logarithms,
    [Plan.Amounts]: amounts,
    [Plan.LnAmountProgram]: image.combinations(draft.logarithms.map((terms, i) => [rowAt(logarithms, i), terms])),
  });
  return made;
}
