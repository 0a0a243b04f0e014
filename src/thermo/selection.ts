// What a problem asks of a database: the entries that it names, found and spelled as it spells them.
import { Faults, InputError, type Located, type Location, suggest } from "../problem/errors.js";
import { factorsOf } from "../problem/input/rate-law.js";
import { NameIndex } from "../problem/names.js";
import type { Problem } from "../problem/problem.js";
import type { DatabaseSystemSpec, RateLawSpec, ReactionSpec, SurfaceSpec } from "../problem/system-spec.js";
import { CoupledBasis, decoupledStates } from "./coupled-basis.js";
import { type Database, isGas } from "./database.js";
import type { DatabaseEntry } from "./entry.js";
import { canonical, splitCharge } from "./formula.js";
import { unknownSolute } from "./hints.js";
import { MasterBasis } from "./master-basis.js";
import type { Master } from "./masters.js";
import { atomsOfSalt, dissolve } from "./salt.js";

type Named = { name: string } & Located;
type Mineral = NonNullable<DatabaseSystemSpec["minerals"]>[number];

function speciesOfLaw(law: RateLawSpec | undefined): Named[] {
  return law ? factorsOf(law).map(({ species, at }) => ({ name: species, at })) : [];
}

const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

export class Selection {
  readonly basis: MasterBasis;
  /** An entry is missing where the problem's own reaction defines the phase. */
  readonly minerals: { spec: Mineral; entry?: DatabaseEntry }[] = [];
  readonly gases: { spec: Named; entry?: DatabaseEntry }[] = [];
  readonly surfaces: { spec: Omit<SurfaceSpec, "sites">; sites: Master[] }[] = [];
  /** Solutes that only the problem's own reactions know. */
  readonly newSolutes: Named[] = [];
  /** Entries whose reactions the problem replaces. */
  readonly replaced = new Set<DatabaseEntry>();
  /** Solutes that the system must be able to form, and where each is first named. */
  readonly needed = new Map<DatabaseEntry, Location | undefined>();
  private readonly spellings = new Map<string, string>();
  private readonly own: NameIndex<ReactionSpec>;
  private readonly faults = new Faults();

  constructor(
    private readonly database: Database,
    private readonly spec: DatabaseSystemSpec,
    problem: Omit<Problem, "system">,
  ) {
    this.own = new NameIndex(spec.reactions ?? [], "a reaction");
    const named = problem.waters.map(({ constraints }) =>
      constraints.flatMap(({ species, at }) => this.solute({ name: species, at }) ?? []),
    );
    const decoupled = decoupledStates(database, spec);
    this.basis = decoupled ? new CoupledBasis(database, named, decoupled) : new MasterBasis(database, named);
    this.listPhases(problem);
    for (const surface of spec.surfaces ?? []) this.faults.attempt(() => this.addSurface(surface));
    for (const reaction of spec.reactions ?? []) this.addReaction(reaction);
    for (const name of spec.primary ?? []) this.solute({ name, at: spec.at });
    for (const { spec } of this.minerals) for (const factor of speciesOfLaw(spec.rateLaw)) this.mention(factor);
    for (const action of (problem.paths ?? []).flatMap((path) => path.actions)) {
      if (action.type === "add" || action.type === "titrate")
        for (const one of action.species ?? []) this.addReagent(one);
    }
    for (const set of problem.mineralSets ?? []) for (const one of set.minerals) this.expectListed(one, "mineral");
    for (const set of problem.gasSets ?? []) for (const one of set.gases) this.expectListed(one, "gas");
    this.faults.throwIfAny();
    const phases = [...this.minerals, ...this.gases].flatMap(({ entry }) => entry ?? []);
    for (const entry of [...this.needed.keys(), ...phases]) if (!this.replaced.has(entry)) this.basis.admit(entry);
  }

  /** A dissolved species of the database, as the problem spells it. */
  spell(species: string): string {
    return this.spellings.get(species) ?? species;
  }

  private solute({ name, at }: Named): DatabaseEntry | undefined {
    return this.faults.attempt(() => {
      const entry = this.database.index("solute").find(canonical(name), at);
      if (!entry && !this.own.find(name, at)) throw unknownSolute(this.database, name, at);
      if (!entry && !this.newSolutes.some((other) => sameName(other.name, name))) this.newSolutes.push({ name, at });
      if (entry && !this.needed.has(entry)) {
        this.needed.set(entry, at);
        this.spellings.set(entry.name, name);
      }
      return entry;
    });
  }

  private listed(name: string): { entry?: DatabaseEntry } | undefined {
    return [...this.minerals, ...this.gases].find(({ spec }) => sameName(spec.name, name));
  }

  private addPhase<T extends Named>(list: { spec: T; entry?: DatabaseEntry }[], spec: T): void {
    this.faults.attempt(() => {
      const phases = this.database.index("phase");
      const isOwn = this.own.find(spec.name, spec.at);
      list.push({ spec, entry: isOwn ? phases.find(spec.name, spec.at) : phases.get(spec.name, spec.at) });
    });
  }

  /** The phases of the system, then those that only constrain a water or head a column. These never form. */
  private listPhases({ waters, output = [] }: Omit<Problem, "system">): void {
    for (const mineral of this.spec.minerals ?? []) this.addPhase(this.minerals, mineral);
    for (const gas of this.spec.gases ?? []) this.addPhase(this.gases, gas);
    const unlisted = new Set<string>();
    const add = (name: string, at: Location | undefined, as: "member" | "inert" | "gas") => {
      if (this.listed(name) || unlisted.has(name)) return;
      unlisted.add(name);
      if (as === "gas") this.addPhase(this.gases, { name, at });
      else this.addPhase(this.minerals, { name, at, inert: as === "inert" });
    };
    const asked = [...(this.spec.minerals ?? []), ...(this.spec.gases ?? [])];
    for (const { name } of asked) unlisted.add(name);
    for (const { members, at } of this.spec.solidSolutions ?? []) for (const name of members) add(name, at, "member");
    for (const { kind, phase, at } of waters.flatMap((water) => water.constraints)) {
      if (phase && (kind === "eqmin" || kind === "eqgas")) add(phase, at, kind === "eqgas" ? "gas" : "inert");
    }
    for (const { column, at } of output) if (column.startsWith("si:")) add(column.slice(3), at, "inert");
  }

  /** A phase of the system may form in every path and cell, so a set does not add one unasked. */
  private expectListed({ name, at }: Named, tag: "mineral" | "gas"): void {
    const entry = this.listed(name)
      ? undefined
      : this.faults.attempt(() => this.database.index("phase").find(name, at));
    const remedy = `Add <${tag} name="${entry?.name}"/> to the chemical system.`;
    if (entry) this.faults.add("UNKNOWN_PHASE", `"${name}" is in the database but not in the system. ${remedy}`, at);
  }

  private addSurface(spec: Omit<SurfaceSpec, "sites">): void {
    const { exchangeSites, surfaceSites, name } = this.database;
    const isExchanger = spec.model === "cexch";
    const surfaceOf = ({ element }: Master) => (isExchanger ? element : element.replace(/_.*/, ""));
    const candidates = isExchanger ? exchangeSites : surfaceSites;
    const sites = candidates.filter((site) => sameName(surfaceOf(site), spec.name));
    if (sites.length) {
      this.surfaces.push({ spec, sites });
      for (const { species } of sites) this.basis.free.add(species);
      return;
    }
    const what = `${isExchanger ? "an exchanger" : "a surface"} in ${name}`;
    const remedy = exchangeSites.some(({ element }) => sameName(element, spec.name))
      ? 'It is an exchanger: give it model="cexch".'
      : suggest(spec.name, candidates.map(surfaceOf));
    throw new InputError("UNKNOWN_SURFACE", `"${spec.name}" is not ${what}. ${remedy}`, spec.at);
  }

  private addReaction(reaction: ReactionSpec): void {
    const { name, at, rateLaw, stoichiometry } = reaction;
    const phase = reaction.defines === "solute" ? undefined : this.listed(name);
    const sorbed = this.sorbed(name);
    const isSolute = !phase && !sorbed && (!rateLaw || this.database.index("solute").find(canonical(name), at));
    const solute = isSolute ? this.solute(reaction) : undefined;
    const replaced = phase?.entry ?? sorbed ?? solute;
    if (replaced) this.replaced.add(replaced);
    // A solute that reacts slowly cannot also be at equilibrium with its products.
    if (solute && rateLaw) this.basis.holdApart(solute);
    for (const term of stoichiometry) {
      const entry = this.mention({ name: term.species, at: term.at ?? at });
      if (entry && solute && rateLaw) this.basis.holdApart(entry);
    }
    for (const factor of speciesOfLaw(rateLaw)) this.mention(factor);
  }

  private sorbed(name: string): DatabaseEntry | undefined {
    const { exchange, surface } = this.database;
    return [...exchange.values(), ...surface.values()].find((entry) => sameName(entry.name, name));
  }

  /** A reagent that nothing is named after is a formula, and brings in the master species of its elements. */
  private addReagent({ name, at }: Named): void {
    const { database } = this;
    const isNamed = (): unknown =>
      this.listed(name) ??
      this.sorbed(name) ??
      this.own.find(name, at) ??
      database.index("solute").find(canonical(name), at) ??
      database.index("phase").find(name, at);
    const atoms = this.faults.attempt(() => (isNamed() ? undefined : atomsOfSalt(name)));
    const masters = [...database.masters.values()]
      .filter(({ species }) => database.solutes.has(species))
      .map(({ species }) => ({ name: species, charge: splitCharge(species).charge }));
    const salt = atoms && dissolve(atoms, masters);
    if (!salt) this.mention({ name, at });
    else if (!salt.missing.length) for (const species of salt.ions.keys()) this.mention({ name: species, at });
    else {
      const cause = `"${name}" holds ${salt.missing.join(" and ")}, which ${database.name} lacks.`;
      this.faults.add("UNKNOWN_SPECIES", `${cause} Check the formula, or use another database.`, at);
    }
  }

  /** Brings in a species of any kind that a reaction or an addition names; returns it if it is dissolved. */
  private mention(named: Named): DatabaseEntry | undefined {
    const { name, at } = named;
    if (this.listed(name) || this.sorbed(name)) return undefined;
    const phase = this.faults.attempt(() =>
      this.database.index("solute").find(canonical(name), at) ? undefined : this.database.index("phase").find(name, at),
    );
    if (!phase) return this.solute(named);
    if (isGas(phase)) this.gases.push({ spec: { name, at }, entry: phase });
    else this.minerals.push({ spec: { name, at, inert: true }, entry: phase });
    return undefined;
  }
}
