// The order of one simulation's calculations.
import {
  mixExchanges,
  mixGases,
  mixKinetics,
  mixPhases,
  mixSolidSolutions,
  mixSolutions,
  mixSurfaces,
} from "../chemistry/mixing.js";
import { withCarriedSites } from "../chemistry/sorbents.js";
import type { Mixture } from "../input/housekeeping.js";
import type { CellPart } from "../input/kinds.js";
import type { Numbered, SimulationInput } from "../input/simulation.js";
import { numbersIn, type Range } from "../input/words.js";
import type { Portion } from "../model/entities.js";
import { advect } from "../transport/advection.js";
import type { Columns } from "../transport/settings.js";
import { transport } from "../transport/transport.js";
import { runCells, runReaction } from "./batch.js";
import type { Context } from "./context.js";
import { defineAll } from "./initial.js";
import { type Entities, reactantsOf, type Store } from "./store.js";

export const MIXERS: { readonly [part in CellPart]: (portions: Portion<Entities[part]>[]) => Entities[part] } = {
  solution: mixSolutions,
  phases: mixPhases,
  exchange: mixExchanges,
  surface: mixSurfaces,
  gas: mixGases,
  solidSolutions: mixSolidSolutions,
  kinetics: mixKinetics,
};

function addUp<K extends CellPart>(store: Store, kind: K, sum: Numbered<Mixture>): void {
  const portions = Array.from(sum.value.fractions, ([number, fraction]) => ({
    of: store.need(kind, number, sum.at).entity,
    fraction,
  }));
  store.set(kind, sum, MIXERS[kind](portions), sum.description);
}

/** Sites that follow a phase or a kinetic reactant change as soon as its moles are set. */
function followCarriers({ store, chemistry }: Context, changed: readonly Range[]): void {
  for (const number of changed.flatMap(numbersIn)) {
    const cell = withCarriedSites(chemistry.elements, reactantsOf(store, number));
    for (const kind of ["exchange", "surface"] as const) {
      const [old, entity] = [store.find(kind, number), cell[kind]];
      if (old && entity) store.set(kind, { first: number, last: number }, entity, old.description);
    }
  }
}

/** `columns` has the settings that this simulation's ADVECTION and TRANSPORT blocks leave. */
export async function runSimulation(context: Context, input: SimulationInput, columns: Columns): Promise<void> {
  const { store, output } = context;
  context.incremental = input.incremental ?? context.incremental;
  for (const { initialTime } of [...input.advection, ...input.transport]) context.clock = initialTime ?? context.clock;
  await defineAll(context, input);
  followCarriers(context, [...input.defined.phases, ...input.defined.kinetics, ...input.edits]);
  await runReaction(context, input);
  if (input.advection.length) await advect(context, columns.advection);
  if (input.transport.length) await transport(context, columns.transport);
  if (input.cellRun) await runCells(context, input.cellRun);
  for (const sum of input.sums.toSorted((a, b) => a.first - b.first)) addUp(store, sum.kind, sum);
  followCarriers(context, input.sums);
  for (const copy of input.copies) store.copy(copy);
  output.endSimulation(store, context.chemistry.elements);
  for (const deletion of input.deletions) store.delete(deletion);
}
