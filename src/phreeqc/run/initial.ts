// Turns a simulation's definitions into entities: the initial solutions, exchangers, surfaces and gas phases.
import { heedAbort } from "../../problem/abort.js";
import type { Defined, Surroundings } from "../chemistry/chemistry.js";
import { KEYWORD_OF_KIND, KINDS, type Kind } from "../input/kinds.js";
import type { Definitions, Numbered, SimulationInput } from "../input/simulation.js";
import type { Warn } from "../input/words.js";
import type { State } from "../model/position.js";
import { applyEdit } from "../raw/blocks.js";
import { type Context, report } from "./context.js";
import { type Entities, reactantsOf } from "./store.js";

const ROWS_AT_ONCE = 1024;

/**
 * In the order of their numbers. As in PHREEQC, of two that start at one number the later counts, and a range replaces
 * whatever the same simulation defines within it.
 */
function inEffect<T>(kind: Kind, definitions: readonly Numbered<T>[], warn: Warn): Numbered<T>[] {
  const kept: Numbered<T>[] = [];
  for (const item of [...new Map(definitions.map((item) => [item.first, item])).values()].sort(
    (a, b) => a.first - b.first,
  )) {
    const before = kept.at(-1);
    if (!before || before.last < item.first) kept.push(item);
    else {
      const keyword = KEYWORD_OF_KIND[kind].toUpperCase();
      const detail = `As in PHREEQC, ${keyword} ${before.first}-${before.last} replaces ${keyword} ${item.first}, since both are in one simulation. Put an END between them.`;
      warn(detail, item.at);
    }
  }
  return kept;
}

async function speciate(context: Context, solutions: readonly Numbered<Definitions["solution"]>[]): Promise<void> {
  const { chemistry, output, store } = context;
  if (solutions.length) output.banner("Beginning of initial solution calculations.");
  for (let start = 0; start < solutions.length; start += ROWS_AT_ONCE) {
    await heedAbort(context.signal);
    const rows = solutions.slice(start, start + ROWS_AT_ONCE);
    const results = chemistry.speciate(
      rows.map(({ first, value }) => ({ definition: value, subject: `solution ${first}` })),
    );
    for (const [i, result] of results.entries()) {
      if (result instanceof Error) throw result;
      const { first, description } = rows[i];
      output.heading(`Initial solution ${first}.\t${description}`);
      report(context, result, { state: "i_soln", solution: first, description, initialTime: context.clock });
      store.set("solution", rows[i], result.after.solution, description);
    }
  }
}

const EQUILIBRATED = {
  exchange: { state: "i_exch", name: "Exchange" },
  surface: { state: "i_surf", name: "Surface" },
  gas: { state: "i_gas", name: "Gas_Phase" },
} as const satisfies Record<string, { state: State; name: string }>;

async function equilibrate<K extends keyof typeof EQUILIBRATED>(
  context: Context,
  kind: K,
  definitions: readonly Numbered<Definitions[K]>[],
  make: (definition: Definitions[K], around: Surroundings) => Promise<Defined<Entities[K]>>,
): Promise<void> {
  const { output, store } = context;
  const { state, name } = EQUILIBRATED[kind];
  let begun = false;
  for (const item of definitions) {
    const { first: number, description, value, at } = item;
    const solution = value.equilibrate === undefined ? undefined : store.need("solution", value.equilibrate, at);
    const { phases, kinetics } = reactantsOf(store, number);
    const { entity, calculation } = await make(value, { solution: solution?.entity, phases, kinetics });
    store.set(kind, item, entity, description);
    if (!solution || !calculation) continue;
    if (!begun) output.banner(`Beginning of initial ${name.toLowerCase()}-composition calculations.`);
    begun = true;
    output.heading(`${name} ${number}.\t${description}`);
    const using = { solution, [kind]: { number, description } };
    const position = { state, solution: solution.number, description: solution.description, using };
    report(context, calculation, { ...position, initialTime: context.clock });
  }
}

export async function defineAll(context: Context, { defined, edits }: SimulationInput): Promise<void> {
  const { chemistry, output, store } = context;
  const warn: Warn = (detail, at) => output.warn(detail, at);
  const ordered = <K extends Kind>(kind: K): Numbered<Definitions[K]>[] => inEffect(kind, defined[kind], warn);
  const edit = (late: boolean, ...kinds: Kind[]): void => {
    for (const one of edits)
      if (one.late === late && kinds.includes(one.kind)) applyEdit(store, one, chemistry.elements, warn);
  };
  edit(false, ...KINDS);
  for (const kind of ["mix", "reaction", "temperature", "pressure"] as const) {
    for (const item of defined[kind]) store.set(kind, item, item.value, item.description);
  }
  for (const kind of ["phases", "kinetics"] as const) {
    for (const item of ordered(kind)) store.set(kind, item, item.value, item.description);
  }
  for (const item of ordered("solidSolutions")) {
    store.set("solidSolutions", item, chemistry.solidSolutions(item.value), item.description);
  }
  await speciate(context, ordered("solution"));
  edit(true, ...KINDS.filter((kind) => !(kind in EQUILIBRATED)));
  await equilibrate(context, "exchange", ordered("exchange"), (definition, cell) =>
    chemistry.exchange(definition, cell),
  );
  await equilibrate(context, "surface", ordered("surface"), (definition, cell) => chemistry.surface(definition, cell));
  await equilibrate(context, "gas", ordered("gas"), (definition, cell) => chemistry.gas(definition, cell));
  edit(true, "exchange", "surface", "gas");
}
