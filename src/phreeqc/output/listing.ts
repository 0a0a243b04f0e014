// Which sections of the listing a calculation gets, and in what order.
import type { Context } from "../basic/context.js";
import type { State } from "../model/position.js";
import * as reactants from "./list-reactants.js";
import * as solution from "./list-solution.js";
import { listSpecies } from "./list-species.js";
import type { Page } from "./page.js";
import type { PrintSettings } from "./read-print.js";

type Section = readonly [keyof PrintSettings, (page: Page, context: Context, censor: number) => void];

const EXCHANGE: Section = ["exchange", reactants.listExchange];
const SURFACE: Section = ["surface", reactants.listSurface];
const GAS: Section = ["gas", reactants.listGas];
const STEP: readonly Section[] = [
  ["use", reactants.listUse],
  ["mix", reactants.listMixture],
  ["reaction", reactants.listReaction],
  ["kinetics", reactants.listKinetics],
];
const SOLUTION: readonly Section[] = [
  ["totals", solution.listTotals],
  ["eh", solution.listCouples],
  ["species", listSpecies],
  ["alkalinity", solution.listAlkalinity],
  ["indices", solution.listIndices],
];
const REACTED: readonly Section[] = [
  GAS,
  ["phases", reactants.listPhases],
  ["solidSolutions", reactants.listSolidSolutions],
  SURFACE,
  EXCHANGE,
  ...SOLUTION,
];

/** What comes before USER_PRINT's text, and what after it. */
const SECTIONS: Record<State, Record<"before" | "after", readonly Section[]>> = {
  i_soln: { before: [], after: SOLUTION },
  i_exch: { before: [EXCHANGE], after: [] },
  i_surf: { before: [SURFACE], after: [] },
  i_gas: { before: [GAS], after: [] },
  react: { before: STEP, after: REACTED },
  advect: { before: STEP, after: REACTED },
  transp: { before: STEP, after: REACTED },
};

/** Whether the listing has any section switched on. */
export function listsAnything(settings: PrintSettings): boolean {
  return STEP.some(([name]) => settings[name]) || REACTED.some(([name]) => settings[name]);
}

export function listSections(page: Page, context: Context, settings: PrintSettings, half: "before" | "after"): void {
  for (const [name, list] of SECTIONS[context.position.state][half])
    if (settings[name]) list(page, context, settings.censor);
  page.flushIfFull();
}
