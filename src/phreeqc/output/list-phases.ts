// The listing's sections on the equilibrium phases, and on the saturation of all phases.
import type { Context } from "../basic/context.js";
import * as read from "../basic/readings.js";
import type { PhaseTable } from "../model/calculation.js";
import type { EquilibriumPhase } from "../model/entities.js";
import { byName } from "../model/order.js";
import { title } from "./layout.js";
import { type Page, Phrase } from "./page.js";

const INDICES = `${title("Saturation indices")}  Phase               SI** log IAP   log K(`;
const ASSEMBLAGE = `${title("Phase assemblage")}${"Moles in assemblage".padStart(73)}
Phase               SI  log IAP  log K(T, P)   Initial       Final       Delta\n\n`;
const NO_MOLES = new Phrase(` ${"   0.000e+00".repeat(3)}\n`);

type Phases = PhaseTable["phases"];

/** The two ends of each phase's line among the indices. */
const lineEnds = new WeakMap<Phases, readonly Record<"start" | "end", Phrase>[]>();

function lineEndsOf(phases: Phases): readonly Record<"start" | "end", Phrase>[] {
  const ends =
    lineEnds.get(phases) ??
    phases.map(({ name, formula }) => ({
      start: new Phrase(`  ${name.padEnd(15)}`),
      end: new Phrase(`  ${formula}\n`),
    }));
  lineEnds.set(phases, ends);
  return ends;
}

export function listIndices(page: Page, { calculation }: Context): void {
  const { phases, indices, logKs } = calculation.phaseTable();
  const ends = lineEndsOf(phases);
  page.phrase(INDICES).fixed(Math.trunc(read.kelvinOf(calculation)), 0, 0);
  page.text(" K, ").fixed(read.pressureOf(calculation), 3, 0).text(" atm)\n\n");
  for (let k = 0; k < ends.length; k++) {
    if (Number.isNaN(indices[k])) continue;
    page.put(ends[k].start).fixed(indices[k], 7, 2);
    page.fixed(indices[k] + logKs[k], 10, 2).fixed(logKs[k], 8, 2);
    page.put(ends[k].end);
  }
  page.phrase("\n**The index of a gas is log10 of its fugacity in atm.\n\n");
}

interface Member {
  readonly name: string;
  readonly label: Phrase;
  /** In the assemblage. */
  readonly place: number;
}

/** The assemblage that was last listed, in alphabetical order. The cells of a column mostly have the same. */
let lastMembers: readonly Member[] = [];

function membersOf(phases: readonly EquilibriumPhase[]): readonly Member[] {
  if (lastMembers.length !== phases.length || lastMembers.some(({ name, place }) => phases[place].name !== name))
    lastMembers = byName(phases.map(({ name }, place) => ({ name, place, label: new Phrase(name.padEnd(14)) })));
  return lastMembers;
}

export function listPhases(page: Page, { calculation, position }: Context): void {
  const { phases } = calculation.after;
  if (!phases?.length) return;
  const before = read.origin(calculation, position).phases;
  page.phrase(ASSEMBLAGE);
  for (const { name, label, place } of membersOf(phases)) {
    const { moles, alternative } = phases[place];
    const phase = calculation.phase(name);
    page.put(label);
    if (phase) {
      const { saturationIndex, logK } = phase;
      page.fixed(saturationIndex, 8, 2);
      page.fixed(saturationIndex + logK, 9, 2).fixed(logK, 10, 2);
    } else page.phrase("       Element not present.");
    if (alternative) page.text("\n\t ").left(alternative, 18).text(" is reactant  ");
    const initial = before?.[place]?.name === name ? before[place].moles : read.molesOf(before, name);
    if (initial === 0 && moles === 0) page.put(NO_MOLES);
    else page.spaces(1).change(initial, moles);
  }
  page.endLine();
}
