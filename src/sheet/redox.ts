// Shares the totals of a sample among their redox states by its pe, while every state that was measured stays as it is.
import type { ResolvedSystem } from "../system/types.js";
import { type Database, isGas } from "../thermo/database.js";
import type { DatabaseEntry } from "../thermo/entry.js";
import { CARRIERS } from "../thermo/master-basis.js";
import { statesOf } from "./elements.js";
import type { Sample } from "./sample.js";
import { basisOf, ELECTRON, Waters } from "./waters.js";

/** mol/kgw. A state with less than this is absent. */
const NEGLIGIBLE = 1e-200;

export interface Shared {
  /** mol/kgw, by species, with a total for each state. */
  totals: Map<string, number>;
  /** In the order of `Redox.minerals`. */
  saturations: number[];
}

export class Redox {
  /** The minerals whose reactions need electrons, as that of pyrite does. */
  readonly minerals: DatabaseEntry[];
  /** Naming a state holds it apart, so the states that were not measured are named too, and left empty. */
  private readonly components: string[];
  /** By the totals that are shared. */
  private readonly systems = new Map<string, Waters>();

  /** `apart` is the system without electrons, in which each state of a total that may be shared is a component. */
  constructor(
    private readonly database: Database,
    private readonly apart: ResolvedSystem,
    measured: readonly string[],
  ) {
    const plain = basisOf(database, measured);
    const elements = new Set([...plain.free].flatMap((species) => database.masters.get(species)?.element ?? []));
    const states = [...elements].flatMap((element) =>
      /^[HO]$/.test(element) ? [] : statesOf(database, element, measured),
    );
    const carriers = CARRIERS.filter((name) => database.solutes.has(name));
    this.components = [...new Set([...measured, ...states, ...carriers])];
    const basis = basisOf(database, this.components);
    this.minerals = [...database.phases.values()].filter((phase) => {
      const terms = isGas(phase) || plain.rewrite(phase) ? undefined : basis.rewrite(phase)?.terms;
      return terms && [...terms.keys()].every((term) => term === ELECTRON || plain.free.has(term));
    });
  }

  /** What the pe makes of each sample, or why it has no solution. */
  share(samples: readonly Sample[]): Map<Sample, Shared | string> {
    const results = new Map<Sample, Shared | string>();
    const keyOf = ({ coupled }: Sample): string => coupled.join(" ");
    for (const key of new Set(samples.map(keyOf))) {
      const group = samples.filter((sample) => keyOf(sample) === key);
      const { coupled } = group[0];
      const dependent = coupled.flatMap((states) => states.slice(1));
      const components = this.components.filter((name) => !dependent.includes(name));
      const waters = this.systems.get(key) ?? new Waters(this.database, components, this.minerals);
      this.systems.set(key, waters);
      const columns = [
        ...this.apart.aqueous.solutes.map(({ name }) => `conc:${name}`),
        ...this.minerals.map(({ name }) => `si:${name}`),
      ];
      for (const [sample, values] of waters.solve(group, (batch, count) => batch.observe(columns, 0, count))) {
        results.set(sample, typeof values === "string" ? values : this.sum(sample, values));
      }
    }
    return results;
  }

  private sum(sample: Sample, values: readonly number[]): Shared {
    const { components, aqueous } = this.apart;
    const totals = new Map(sample.totals);
    for (const state of sample.coupled.flat()) {
      const c = components.indexOf(state);
      const total = aqueous.solutes.reduce((sum, { composition }, s) => sum + composition[c] * values[s], 0);
      totals.set(state, total < NEGLIGIBLE ? 0 : total);
    }
    return { totals, saturations: values.slice(aqueous.solutes.length) };
  }
}
