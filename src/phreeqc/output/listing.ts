// Which sections of the listing a calculation gets, and in what order.
import type { Context } from "../basic/context.js";
import type { State } from "../model/position.js";
import { listIndices, listPhases } from "./list-phases.js";
import * as reactants from "./list-reactants.js";
import * as solution from "./list-solution.js";
import { listSpecies } from "./list-species.js";
import type { Page } from "./page.js";
import type { PrintSettings } from "./read-print.js";

type Section = readonly [keyof PrintSettings, (page: Page, context: Context, censor: number) => void];

export type Part = "before" | "after" | "water";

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
  ["indices", listIndices],
];
const REACTED: readonly Section[] = [
  GAS,
  ["phases", listPhases],
  ["solidSolutions", reactants.listSolidSolutions],
  SURFACE,
  EXCHANGE,
];

/** What comes before USER_PRINT's text, what after it, and last what depends on the water alone. */
const SECTIONS: Record<State, Partial<Record<Part, readonly Section[]>>> = {
  i_soln: { water: SOLUTION },
  i_exch: { before: [EXCHANGE] },
  i_surf: { before: [SURFACE] },
  i_gas: { before: [GAS] },
  react: { before: STEP, after: REACTED, water: SOLUTION },
  advect: { before: STEP, after: REACTED, water: SOLUTION },
  transp: { before: STEP, after: REACTED, water: SOLUTION },
};

const ALL = [...STEP, ...REACTED, ...SOLUTION].map(([name]) => name);

/** Whether the listing has any section switched on. */
export function listsAnything(settings: PrintSettings): boolean {
  return ALL.some((name) => settings[name]);
}

export function listSections(page: Page, context: Context, settings: PrintSettings, part: Part): void {
  for (const [name, list] of SECTIONS[context.position.state][part] ?? [])
    if (settings[name]) list(page, context, settings.censor);
}
