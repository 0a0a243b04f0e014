// The redox states that a database has for a system's elements, whether the system has them or not.
import { InputError } from "../problem/errors.js";
import type { WaterSpec } from "../problem/problem.js";
import type { RedoxSpec, RedoxStateSpec } from "../problem/redox-spec.js";
import type { SystemSpec } from "../problem/system-spec.js";
import type { Database, Decomposition } from "./database.js";
import type { DatabaseEntry } from "./entry.js";
import { canonical } from "./formula.js";
import { MasterBasis } from "./master-basis.js";

/** What a reaction takes from the water, or gives to it, as it changes a state. */
const OF_WATER = ["H2O", "H+", "e-", "O2", "H2"];

/** A species of the system that the database knows. */
interface Member {
  name: string;
  entry: DatabaseEntry;
  form: Decomposition;
}

/** A fault in an entry that the system does not use must not stop the problem. */
function unlessFaulty<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The moles of a state in a form. In a reaction with other species, O2 and H2 stand for electrons. */
function molesIn({ terms }: Decomposition, master: string): number {
  return OF_WATER.includes(master) && terms.size > 1 ? 0 : (terms.get(master) ?? 0);
}

class Survey {
  private readonly members: Member[];
  private readonly named: { id: number; members: Member[] }[];
  /** Every couple at equilibrium: each element has one free state, which is its reference. */
  private readonly coupled: MasterBasis;
  private readonly soluteForms: Decomposition[];

  constructor(
    private readonly database: Database,
    system: SystemSpec,
    waters: readonly WaterSpec[],
    electron: DatabaseEntry,
  ) {
    const solute = (name: string) => this.member(name, () => database.index("solute").find(canonical(name)));
    const sorbed = (system.surfaces ?? []).flatMap(({ sites }) => sites.flatMap(({ species }) => species));
    this.members = [
      ...system.aqueous.species.flatMap(({ name }) => solute(name)),
      ...sorbed.flatMap(({ name }) =>
        this.member(name, () => database.exchange.get(name) ?? database.surface.get(name)),
      ),
      ...(system.minerals ?? []).flatMap(({ name, inert }) =>
        inert ? [] : this.member(name, () => database.index("phase").find(name)),
      ),
    ];
    this.named = waters.map(({ id, constraints }) => ({
      id,
      members: constraints.flatMap(({ species }) => solute(species)),
    }));
    this.coupled = new MasterBasis(database, [[electron]]);
    for (const { entry } of this.members) if (entry.kind === "solute") this.coupled.admit(entry);
    this.soluteForms = [...database.solutes.values()].flatMap(
      (entry) => unlessFaulty(() => database.inMasters(entry)) ?? [],
    );
  }

  spec(): RedoxSpec {
    const minerals = this.members.filter((member) => this.isState(member));
    const masters = [...this.database.masters.keys()].filter((master) => master !== "e-");
    const states = [
      ...masters.flatMap((master) => unlessFaulty(() => this.dissolved(master)) ?? []),
      ...minerals.flatMap((mineral) => unlessFaulty(() => this.solid(mineral)) ?? []),
    ];
    return {
      states: states.filter((state) => states.some((other) => other !== state && other.element === state.element)),
      peWaters: this.naming("e-").waters,
    };
  }

  private member(name: string, find: () => DatabaseEntry | undefined): Member[] {
    const entry = unlessFaulty(find);
    const form = entry && unlessFaulty(() => this.database.inMasters(entry));
    return entry && form ? [{ name, entry, form }] : [];
  }

  /** Whether it is a mineral such as sulfur or pyrolusite, whose element is in a state that no master species has. */
  private isState({ entry, form: { terms } }: Member): boolean {
    const others = [...terms.keys()].filter((species) => !OF_WATER.includes(species));
    return entry.kind === "phase" && others.length === 1 && ["e-", "O2", "H2"].some((carrier) => terms.has(carrier));
  }

  private naming(master: string): Pick<RedoxStateSpec, "waters" | "namedAs"> {
    const holds = ({ form }: Member): boolean => molesIn(form, master) > 0;
    const waters = this.named.filter(({ members }) => members.some(holds));
    return { waters: waters.map(({ id }) => id), namedAs: waters[0]?.members.find(holds)?.name };
  }

  private halfReaction(entry: DatabaseEntry, element: string | undefined) {
    const form = this.coupled.rewrite(entry);
    const reference = [...(form?.terms.keys() ?? [])].find((term) => this.elementOf(term) === element);
    if (!form || !element || !reference) return undefined;
    const count = (species: string): number => form.terms.get(species) ?? 0;
    const protons = reference === "H+" ? 0 : count("H+");
    return { element, atoms: count(reference), electrons: count("e-"), protons, logK: this.database.logK(form) };
  }

  private elementOf(master: string): string | undefined {
    return this.database.masters.get(master)?.element;
  }

  private dissolved(master: string): RedoxStateSpec | undefined {
    const entry = this.database.solutes.get(master);
    const reaction = entry && this.halfReaction(entry, this.elementOf(master));
    if (!reaction) return undefined;
    const name = this.members.find((member) => member.entry === entry)?.name ?? master;
    const state = { ...reaction, name, solid: false };
    if (master === "H2O" || master === "H+") return { ...state, hydrolysis: [], holders: [], waters: [] };
    const isHydrolysed = ({ terms }: Decomposition): boolean =>
      terms.get(master) === 1 && [...terms.keys()].every((term) => [master, "H+", "H2O"].includes(term));
    return {
      ...state,
      hydrolysis: this.soluteForms
        .filter(isHydrolysed)
        .map((form) => ({ protons: form.terms.get("H+") ?? 0, logK: this.database.logK(form) })),
      holders: this.members
        .filter((member) => molesIn(member.form, master) > 0 && !this.isState(member))
        .map(({ name, entry, form }) => ({ name, solid: entry.kind === "phase", moles: molesIn(form, master) })),
      ...this.naming(master),
    };
  }

  private solid({ name, entry, form }: Member): RedoxStateSpec | undefined {
    const [master] = [...form.terms.keys()].filter((species) => !OF_WATER.includes(species));
    const reaction = this.halfReaction(entry, this.elementOf(master));
    const holders = [{ name, solid: true, moles: 1 }];
    return reaction && { ...reaction, name, solid: true, hydrolysis: [], holders, waters: [] };
  }
}

/** Nothing, if the database has no redox reactions. `system` is what was drawn from it for these waters. */
export function redoxStates(
  database: Database,
  system: SystemSpec,
  waters: readonly WaterSpec[],
): RedoxSpec | undefined {
  const electron = database.solutes.get("e-");
  const spec = electron && new Survey(database, system, waters, electron).spec();
  return spec?.states.length ? spec : undefined;
}
