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
import type { Mixture } from "../input/housekeeping.js";
import type { CellPart } from "../input/kinds.js";
import type { Numbered, SimulationInput } from "../input/simulation.js";
import type { Portion } from "../model/entities.js";
import { advect } from "../transport/advection.js";
import type { Columns } from "../transport/settings.js";
import { transport } from "../transport/transport.js";
import { runCells, runReaction } from "./batch.js";
import type { Context } from "./context.js";
import { defineAll } from "./initial.js";
import type { Entities, Store } from "./store.js";

const MIXERS: { readonly [part in CellPart]: (portions: Portion<Entities[part]>[]) => Entities[part] } = {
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

/** `columns` has the settings that this simulation's ADVECTION and TRANSPORT blocks leave. */
export async function runSimulation(context: Context, input: SimulationInput, columns: Columns): Promise<void> {
  const { store, output } = context;
  context.incremental = input.incremental ?? context.incremental;
  for (const { initialTime } of [...input.advection, ...input.transport]) context.clock = initialTime ?? context.clock;
  await defineAll(context, input);
  await runReaction(context, input);
  if (input.advection.length) await advect(context, columns.advection);
  if (input.transport.length) await transport(context, columns.transport);
  if (input.cellRun) await runCells(context, input.cellRun);
  for (const sum of input.sums.toSorted((a, b) => a.first - b.first)) addUp(store, sum.kind, sum);
  for (const copy of input.copies) store.copy(copy);
  output.endSimulation(store, context.chemistry.elements);
  for (const deletion of input.deletions) store.delete(deletion);
}
