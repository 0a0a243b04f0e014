import { Mode } from "../../assembly/layout.js";
import type { Draft } from "./draft.js";
import { unit } from "./equations.js";
import { type Form, form, type Row } from "./image.js";
import type { GammaClasses } from "./models/gamma-classes.js";
import { activityModel } from "./models/registry.js";
import type { Exponential } from "./species.js";

/** Keeps ln I finite in a solution without ions. */
const LEAST_STRENGTH = 1e-20;

const depression = ({ system }: Draft): number => activityModel(system).waterDepression(system);

/** `counts(i)` is what a mole of solute i adds to the balances, or to the constraints that replace them. */
export function solutes(draft: Draft, classes: GammaClasses, counts: (i: number) => Form): Exponential[] {
  const { layout, system } = draft;
  return system.aqueous.solutes.map((solute, i) => ({
    logarithm: form(draft.lnActivity(solute, true), draft.perWater),
    gamma: activityModel(system).soluteGamma(draft, classes, solute),
    pressureSlope: draft.pressure.slope(solute),
    counts: form(counts(i), [
      [draft.field(layout.lnStrength), -0.5 * solute.charge ** 2],
      [draft.variable(layout.solvent), depression(draft)],
    ]),
    part: "dissolved",
    ownMoleBalance: Boolean(solute.exponents),
  }));
}

/** A term of a slow equation that is the mass of water times exp(`rows`). */
function ofWater(draft: Draft, rows: Row[], counts: [Row, number][]): Exponential {
  return {
    logarithm: form(
      rows.map((row) => [row, 1]),
      draft.perWater,
    ),
    counts: form(counts),
    part: "other",
  };
}

/**
 * Adds the unknowns I, a_w and the mass of water, those that the system needs, and returns their terms:
 *   W I = Σ ½ z² n,   W a_w + depression × Σ n = W,   W / M_w + Σ ν_w n = total.
 * The mass of water itself, if it is unknown, is the last.
 */
export function solventTerms(draft: Draft, needsStrength: boolean): Exponential[] {
  const { equations, layout, lnWater, one } = draft;
  const lnStrength = draft.field(layout.lnStrength);
  const lnActivity = draft.variable(layout.solvent);
  const terms: Exponential[] = [];
  if (draft.mode === Mode.Sites) return terms;
  if (needsStrength) {
    equations.slow.push({ row: lnStrength, name: "the ionic strength", logarithmic: true, limit: 2, cold: -5 });
    equations.entry(one, -LEAST_STRENGTH, unit(lnStrength), "other");
    terms.push(ofWater(draft, [lnStrength], [[lnStrength, 1]]));
  }
  const depressed = depression(draft) ? 1 : 0;
  if (depressed) {
    equations.slow.push({ row: lnActivity, name: "the activity of water", limit: 0.3 });
    terms.push(ofWater(draft, [lnActivity], [[lnActivity, 1]]));
  }
  if (!draft.waterVaries) {
    equations.entry(one, -depressed, unit(lnActivity), "other");
    return terms;
  }
  equations.slow.push({ row: lnWater, name: "the balance of water", logarithmic: true, limit: 0.7 });
  equations.entry(one, -1 / layout.settings.waterMolarMass, unit(lnWater), "other", true);
  const counts: [Row, number][] = [
    [lnWater, 1 / layout.settings.waterMolarMass],
    [lnActivity, -depressed],
  ];
  return [...terms, ofWater(draft, [], counts)];
}
