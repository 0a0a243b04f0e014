// Mixtures of solutions, and of each other kind of entity. Amounts add up; settings come from the first part that has them.
import { SolveError } from "../../problem/errors.js";
import type {
  CarriedSites,
  EquilibriumPhase,
  Exchange,
  GasPhase,
  Kinetics,
  Portion,
  SolidSolution,
  Solution,
  Surface,
} from "../model/entities.js";
import { addAmounts } from "./amounts.js";

/** Temperature, pressure and pe mix by mass of water, among the parts that are added. */
export function mixSolutions(portions: readonly Portion<Solution>[]): Solution {
  const solutes: number[] = [];
  let water = 0;
  let added = 0;
  let temperature = 0;
  let pressure = 0;
  let pe = 0;
  let most = 0;
  let main = portions[0].of;
  const first = main;
  for (const { of, fraction } of portions) {
    const mass = fraction * of.water;
    addAmounts(solutes, of.solutes, fraction);
    water += mass;
    if (mass <= 0) continue;
    added += mass;
    temperature += mass * (of.temperature - first.temperature);
    pressure += mass * (of.pressure - first.pressure);
    pe += mass * of.pe;
    if (mass <= most) continue;
    most = mass;
    main = of;
  }
  if (!(water > 0))
    throw new SolveError("DRIED_OUT", "The mixture has no water. Check the fractions of its solutions.");
  return {
    temperature: first.temperature + temperature / added,
    pressure: first.pressure + pressure / added,
    water,
    solutes,
    pe: pe / added,
    start: main.start,
  };
}

/** The items of all parts, with those of one name merged by `add`, which is first given nothing to add to. */
function byName<T extends { readonly name: string }>(
  portions: readonly Portion<readonly T[]>[],
  add: (sum: T | undefined, item: T, fraction: number) => T,
): T[] {
  const sums = new Map<string, T>();
  for (const { of, fraction } of portions) {
    for (const item of fraction ? of : [])
      sums.set(item.name.toLowerCase(), add(sums.get(item.name.toLowerCase()), item, fraction));
  }
  return [...sums.values()];
}

function addMoles<T extends { readonly moles: number }>(sum: T | undefined, item: T, fraction: number): T {
  return { ...(sum ?? item), moles: (sum?.moles ?? 0) + fraction * item.moles };
}

function partsOf<T, U>(portions: readonly Portion<T>[], pick: (entity: T) => U): Portion<U>[] {
  return portions.map(({ of, fraction }) => ({ of: pick(of), fraction }));
}

function mixSites(portions: readonly Portion<Exchange | Surface>[]): Pick<Exchange, "held" | "carried"> {
  const carried = new Map<string, CarriedSites>(
    portions.flatMap(({ of }) => of.carried.map((sites) => [sites.formula, sites])),
  );
  return {
    held: portions.reduce<number[]>((held, { of, fraction }) => addAmounts(held, of.held, fraction), []),
    carried: [...carried.values()],
  };
}

export function mixPhases(portions: readonly Portion<readonly EquilibriumPhase[]>[]): EquilibriumPhase[] {
  return byName(portions, addMoles);
}

export function mixExchanges(portions: readonly Portion<Exchange>[]): Exchange {
  return { ...portions[0].of, ...mixSites(portions) };
}

export function mixSurfaces(portions: readonly Portion<Surface>[]): Surface {
  const parts = byName(
    partsOf(portions, ({ parts }) => parts),
    (sum, part, fraction) => ({ ...(sum ?? part), area: (sum?.area ?? 0) + fraction * part.area }),
  );
  return { ...portions[0].of, ...mixSites(portions), parts };
}

/** Volumes add up, and the pressure is the mean of the parts'. */
export function mixGases(portions: readonly Portion<GasPhase>[]): GasPhase {
  const weighted = (value: (gas: GasPhase) => number): number =>
    portions.reduce((sum, { of, fraction }) => sum + fraction * value(of), 0);
  return {
    fixed: portions[0].of.fixed,
    pressure: weighted(({ pressure }) => pressure) / weighted(() => 1),
    volume: weighted(({ volume }) => volume),
    gases: byName(
      partsOf(portions, ({ gases }) => gases),
      addMoles,
    ),
  };
}

export function mixSolidSolutions(portions: readonly Portion<readonly SolidSolution[]>[]): SolidSolution[] {
  return byName(portions, (sum, solid, fraction) => ({
    ...(sum ?? solid),
    members: byName(
      [
        { of: sum?.members ?? [], fraction: 1 },
        { of: solid.members, fraction },
      ],
      addMoles,
    ),
  }));
}

export function mixKinetics(portions: readonly Portion<Kinetics>[]): Kinetics {
  const reactants = byName(
    partsOf(portions, ({ reactants }) => reactants),
    (sum, reactant, fraction) => ({
      ...addMoles(sum, reactant, fraction),
      initialMoles: (sum?.initialMoles ?? 0) + fraction * reactant.initialMoles,
    }),
  );
  return { ...portions[0].of, reactants };
}
