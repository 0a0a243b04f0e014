// The chemical system of a diagram. The pH, the pe and each gas are reservoirs, so every point is one convex problem.
import { ChemicalSystem } from "../chemistry/chemical-system.js";
import { badArgument } from "../problem/arguments.js";
import { NameIndex } from "../problem/names.js";
import type { ReactionSpec } from "../problem/system-spec.js";
import { type Database, type Decomposition, identity, isGas, substitute } from "../thermo/database.js";
import { drawContents } from "../thermo/draw.js";
import type { DatabaseEntry } from "../thermo/entry.js";
import { faultOf } from "../thermo/faults.js";
import { canonical, splitCharge } from "../thermo/formula.js";
import { masterLabel } from "../thermo/masters.js";
import { type Conditions, hasRedox, statesOfElement } from "./conditions.js";
import { type Quantity, soluteMasters } from "./quantities.js";
import type { DiagramOptions } from "./types.js";

/** The name of the reservoir whose pressure is the activity of a species. */
export const reservoirOf = (species: "H+" | "e-"): string => `the imposed ${species === "H+" ? "pH" : "pe"}`;

/** Which master species are free, and which valence states follow from them by the pe. */
class Basis {
  readonly electrons: boolean;
  readonly free = new Set(["H+", "H2O"]);
  /** The elements whose states are at equilibrium. */
  private readonly coupled = new Set<string>();
  private readonly setters = new Map<string, Quantity>();

  constructor(
    private readonly database: Database,
    { quantities, redox }: Conditions,
    private readonly excluded: ReadonlySet<DatabaseEntry>,
  ) {
    this.electrons = redox !== undefined;
    if (redox) this.free.add("e-");
    for (const element of redox ? ["H", "O"] : []) this.coupled.add(element);
    for (const quantity of quantities) {
      const { master, gas } = quantity;
      if (master) this.add(quantity, master.element, master.label === master.element ? undefined : master.species);
      else if (gas && quantity !== redox) this.addGas(quantity, gas);
    }
  }

  /** Brings in one valence state, or else the whole element. */
  private add(quantity: Quantity, element: string, state?: string): void {
    const primary = this.database.masterRows.get(element)?.species ?? "";
    const whole = state === undefined && this.electrons;
    for (const species of whole ? statesOfElement(this.database, element) : [state ?? primary]) {
      const other = this.setters.get(species);
      if (other)
        throw badArgument(`${other.name} and ${quantity.name} both set the ${element}. Give only one of them.`);
      this.setters.set(species, quantity);
    }
    if ([...this.excluded].some(({ name }) => name === (state ?? primary)))
      throw badArgument(
        `${state ?? primary} stands for ${quantity.name}, and cannot be left out. Name the state to keep.`,
      );
    this.free.add(state ?? primary);
    if (whole) this.coupled.add(element);
  }

  /** A gas sets its own valence state alone: an endless supply of CO₂ would otherwise make endless methane. */
  private addGas(quantity: Quantity, gas: DatabaseEntry): void {
    const states = [...this.database.inMasters(gas).terms.keys()];
    const masters = soluteMasters(this.database).filter(({ species }) => states.includes(species));
    const [element, ...others] = new Set(masters.map((master) => master.element));
    if (!element || others.length)
      throw badArgument(`${gas.name} does not hold one element besides H and O, so it cannot set one. Give totals.`);
    const [state, ...more] = new Set(masters.map(({ species }) => species));
    this.add(quantity, element, more.length ? undefined : state);
  }

  private state(species: string): Decomposition | undefined {
    const { database, free } = this;
    if (free.has(species)) return identity(species);
    const [entry, master] = [database.solutes.get(species), database.masters.get(species)];
    if (!entry || !master || !this.coupled.has(master.element)) return undefined;
    // In the reactions of other species, O2 and H2 stand for electrons, so leaving them out takes nothing else with it.
    if (this.excluded.has(entry) && !["H", "O"].includes(master.element)) return undefined;
    return substitute(database.inPrimaries(species), (term) => (free.has(term) ? identity(term) : undefined));
  }

  rewrite(entry: DatabaseEntry): Decomposition | undefined {
    if (this.excluded.has(entry)) return undefined;
    return substitute(this.database.inMasters(entry), (species) => this.state(species));
  }
}

/** A name may be that of a valence state, a solute or a mineral. All that it names are left out. */
function excludedBy(database: Database, name: string): DatabaseEntry[] {
  const states = soluteMasters(database).filter(({ label, element }) => label !== element);
  const state = states.find(({ label }) => label.toLowerCase() === masterLabel(name).toLowerCase());
  const solute = database.index("solute").find(state?.species ?? canonical(name));
  const found = [solute, database.index("phase").find(name)].filter((entry) => entry !== undefined);
  if (found.length) return found;
  const what = `a mineral, a dissolved species or a valence state in ${database.name}`;
  return [new NameIndex([...database.phases.values(), ...database.solutes.values()], what).get(name)];
}

function chosenMinerals(database: Database, basis: Basis, names: readonly string[]): DatabaseEntry[] {
  return [...new Set(names.map((name) => database.index("phase").get(name)))].map((entry) => {
    if (isGas(entry)) throw badArgument(`${entry.name} is a gas. Give its pressure, not its name among the minerals.`);
    if (basis.rewrite(entry)) return entry;
    const remedy = "Give a total of each of its elements, and the Eh if it forms by a redox reaction.";
    throw badArgument(`${entry.name} (${entry.reaction.formula}) cannot form under these conditions. ${remedy}`);
  });
}

/** Ice, and a charged phase such as Fix_H+, are no minerals that a water could precipitate. */
function formableMinerals(database: Database, basis: Basis, warnings: string[]): DatabaseEntry[] {
  return [...database.phases.values()].filter((entry) => {
    if (isGas(entry) || splitCharge(entry.reaction.formula).charge) return false;
    const terms = [...(basis.rewrite(entry)?.terms.keys() ?? [])];
    if (terms.every((species) => ["H+", "H2O", "e-"].includes(species))) return false;
    const fault = faultOf(database, entry);
    if (fault) warnings.push(`${entry.name} is left out, because of a fault in the database: ${fault.detail}`);
    return !fault;
  });
}

/** Says so where an element was named that has other valence states than the one that was taken. */
function unpoisedWarnings(database: Database, { quantities, redox }: Conditions): string[] {
  if (redox || !hasRedox(database)) return [];
  return quantities.flatMap(({ master, name }) => {
    if (!master || statesOfElement(database, name).length < 2) return [];
    const state = database.masters.get(master.species)?.label;
    return `No Eh or pe is given, so all ${name} is taken as ${state}. Give one, or name the valence state.`;
  });
}

export function diagramSystem(
  database: Database,
  conditions: Conditions,
  options: Pick<DiagramOptions, "minerals" | "without">,
): { system: ChemicalSystem; warnings: string[] } {
  const basis = new Basis(
    database,
    conditions,
    new Set(options.without?.flatMap((name) => excludedBy(database, name))),
  );
  const warnings = unpoisedWarnings(database, conditions);
  const minerals = options.minerals
    ? chosenMinerals(database, basis, options.minerals)
    : formableMinerals(database, basis, warnings);
  const gases = conditions.quantities.flatMap(({ gas }) => gas ?? []);
  const blocked = gases.find((gas) => !basis.rewrite(gas));
  if (blocked) throw badArgument(`${blocked.name} dissolves only by a redox reaction. Give the Eh or the pe too.`);
  const listed = (entries: DatabaseEntry[]) => entries.map((entry) => ({ entry, spec: { name: entry.name } }));
  const drawn = drawContents(database, { basis, minerals: listed(minerals), gases: listed(gases), surfaces: [] });

  const imposed: ("H+" | "e-")[] = conditions.redox && !conditions.redox.gas ? ["H+", "e-"] : ["H+"];
  const reservoirs = imposed.map(
    (species): ReactionSpec => ({
      name: reservoirOf(species),
      defines: "gas",
      logK: 0,
      stoichiometry: [{ species, coefficient: 1 }],
      unchecked: true,
    }),
  );
  const system = new ChemicalSystem(
    {
      ...drawn,
      // Without critical constants a gas is ideal, so that its pressure is its fugacity.
      gases: [...gases, ...reservoirs].map(({ name }) => ({ name })),
      reactions: [...(drawn.reactions ?? []), ...reservoirs],
    },
    [...basis.free].filter((name) => name !== "H2O").map((name) => ({ name })),
  );
  return { system, warnings };
}
