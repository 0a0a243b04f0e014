// The master species of a system that states its redox outright: all couples at equilibrium, but for those decoupled.
import { InputError, suggest } from "../problem/errors.js";
import type { DatabaseSystemSpec } from "../problem/system-spec.js";
import { type Database, type Decomposition, identity, substitute } from "./database.js";
import type { DatabaseEntry } from "./entry.js";
import { canonical } from "./formula.js";
import { CARRIERS, MasterBasis, solveFor } from "./master-basis.js";
import { masterLabel } from "./masters.js";

/** The master species of the states that the system decouples; undefined if it leaves its redox to the waters. */
export function decoupledStates(database: Database, spec: DatabaseSystemSpec): string[] | undefined {
  const { decoupled = [] } = spec;
  if (spec.redoxCouples !== "equilibrium") {
    const detail = 'A state is decoupled from the equilibrium of the others. Give the system redox="equilibrium".';
    if (decoupled.length) throw new InputError("MISSING_ATTRIBUTE", detail, decoupled[0].at ?? spec.at);
    return undefined;
  }
  if (!database.solutes.has("O2") && !database.solutes.has("H2"))
    throw new InputError("NO_REDOX", `${database.name} has no redox reactions. Take redox="equilibrium" out.`, spec.at);
  const rows = [...database.masterRows.values()].filter(
    ({ label, element, species }) => label !== element && !["H+", "H2O", "e-"].includes(species),
  );
  return decoupled.map(({ state, at }) => {
    const spellings = [masterLabel(state), canonical(state)].map((name) => name.toLowerCase());
    const row = rows.find(({ label, species }) =>
      [label, species].some((one) => spellings.includes(one.toLowerCase())),
    );
    if (row) return row.species;
    const labels = rows.map(({ label }) => label);
    const cause = `"${state}" is not a valence state of a solute in ${database.name}.`;
    throw new InputError("UNKNOWN_NAME", `${cause} ${suggest(state, labels)}`, at);
  });
}

/**
 * Of each element, the first state that a water names is free, and the others follow from it. Every other species stays
 * written in its own states, so that the system without the reactions of the masters holds all the states apart.
 */
export class CoupledBasis extends MasterBasis {
  override readonly electrons = true;

  constructor(
    database: Database,
    waters: readonly (readonly DatabaseEntry[])[],
    private readonly decoupled: readonly string[],
  ) {
    super(database, []);
    for (const species of ["e-", ...decoupled]) this.free.add(species);
    for (const entry of new Set(waters.flat())) this.admit(entry);
  }

  protected override freeStateBeside(species: string): string | undefined {
    return super.freeStateBeside(species, this.decoupled);
  }

  override rewrite(entry: DatabaseEntry): Decomposition | undefined {
    if (entry.kind === "solute" && this.database.masters.has(entry.name)) return this.state(entry.name);
    const form = this.database.inMasters(entry);
    return substitute(form, (species) =>
      form.terms.size > 1 && CARRIERS.includes(species)
        ? this.reactant(species)
        : this.state(species) && identity(species),
    );
  }

  /** The database may derive the state from one that is decoupled, so the link goes through the element's primary master. */
  protected override linked(species: string): Decomposition | undefined {
    const { database } = this;
    const named = this.freeStateBeside(species);
    if (!named || !database.solutes.has(species)) return undefined;
    const elementOf = (master: string): string | undefined => database.masters.get(master)?.element;
    return substitute(database.inPrimaries(species), (term) =>
      elementOf(term) === elementOf(species) && term !== named
        ? solveFor(term, named, database.inPrimaries(named))
        : this.state(term) && identity(term),
    );
  }
}
