// The names of all that the initial instance has defined, which a host needs to size its arrays and to write its output.
import { molarMassOf } from "../../thermo/formula.js";
import { ELECTRONS } from "../chemistry/amounts.js";
import { markElements } from "../chemistry/cell-recipe.js";
import type { DrawnSystem, SpeciesFacts } from "../chemistry/drawn-system.js";
import { surfaceOf } from "../chemistry/elements.js";
import { findPhase } from "../chemistry/recipe.js";
import { PARTS } from "../input/kinds.js";
import type { Cell, Solution } from "../model/entities.js";
import type { Context } from "../run/context.js";
import type { Component } from "./cells.js";
import { SIGNED } from "./solutions.js";

const PURE_WATER: Solution = { temperature: 25, pressure: 1, water: 1, solutes: [], pe: 4 };

const sorted = (names: Iterable<string>): string[] => [...names].sort();
const byName = (a: { name: string }, b: { name: string }): number => (a.name < b.name ? -1 : 1);

/** As in PhreeqcRM, the lists only grow. */
export class Inventory {
  /** The elements and the sites. */
  private readonly elements = new Set<string>();
  private readonly names = { phases: new Set<string>(), gases: new Set<string>(), kinetics: new Set<string>() };
  /** The solid solution of each end member. */
  private readonly members = new Map<string, string>();
  private knownSolutes?: SpeciesFacts[];

  constructor(private readonly initial: Context) {}

  /** Adds what is defined now. */
  update(): void {
    const { store, chemistry } = this.initial;
    const { systems, elements } = chemistry;
    const present: boolean[] = [];
    const subject = (): string => "";
    for (const part of PARTS) {
      for (const entity of new Set(store.all(part).map(({ entity }) => entity))) {
        const cell: Cell = { solution: PURE_WATER, [part]: entity };
        markElements(systems, present, { cell, subject });
        this.addNames(cell);
      }
    }
    for (const { entity } of store.all("reaction"))
      markElements(systems, present, { cell: { solution: PURE_WATER }, added: entity.formula, subject });
    for (const [k, { name }] of elements.all.entries()) if (k > ELECTRONS && present[k]) this.elements.add(name);
    this.knownSolutes = undefined;
  }

  components(withWater: boolean): Component[] {
    const { weights, waterMolarMass } = this.initial.chemistry.elements.database;
    const weightOf = (name: string): number => (name === "Charge" ? 1 : (molarMassOf(name, weights) ?? Number.NaN));
    const water = withWater ? [{ name: "H2O", weight: 1000 * waterMolarMass }] : [];
    return [...water, ...[...SIGNED, ...this.ofKind("solute")].map((name) => ({ name, weight: weightOf(name) }))];
  }

  get phases(): string[] {
    return sorted(this.names.phases);
  }

  get gases(): string[] {
    return sorted(this.names.gases);
  }

  get kinetics(): string[] {
    return sorted(this.names.kinetics);
  }

  get endMembers(): { name: string; solidSolution: string }[] {
    return Array.from(this.members, ([name, solidSolution]) => ({ name, solidSolution })).sort(byName);
  }

  /** The dissolved species of all the components, and water. */
  get solutes(): readonly SpeciesFacts[] {
    this.knownSolutes ??= [...this.system().species.values()].filter(({ name }) => name !== "e-").sort(byName);
    return this.knownSolutes;
  }

  /** The elements, H and O too, and their valence states. */
  get valenceStates(): string[] {
    const states = this.solutes
      .flatMap(({ states }) => [...states.keys()])
      .filter((name) => !/^(H\(1|O\(-2)\)$/.test(name));
    return sorted(new Set(["H", "O", ...this.ofKind("solute"), ...states]));
  }

  /** The phases that the components can form. */
  get possiblePhases(): string[] {
    const drawn = this.system();
    const names = [...drawn.database.phases.keys()].filter((name) => drawn.massActionOf(name));
    return names.sort((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1));
  }

  /** The species of each site in turn. As in PhreeqcRM, a bare exchanger is one. */
  sorbed(kind: "exchange" | "surface"): { name: string; site: string }[] {
    const { all } = this.initial.chemistry.elements;
    return this.ofKind(kind).flatMap((site) => {
      const species = [...this.system(site, kind).species.values()].filter((one) => one.site === site);
      const master = all.filter(({ name }) => name === site).map(({ master }) => master);
      return sorted(new Set([...species.map(({ name }) => name), ...master])).map((name) => ({ name, site }));
    });
  }

  private ofKind(kind: "solute" | "exchange" | "surface"): string[] {
    const { all } = this.initial.chemistry.elements;
    return sorted(all.filter((one) => one.kind === kind && this.elements.has(one.name)).map(({ name }) => name));
  }

  private system(site?: string, kind?: "exchange" | "surface"): DrawnSystem {
    const { systems, elements } = this.initial.chemistry;
    const totals = systems.wholeElements(elements.all.map(({ name }) => this.elements.has(name)));
    if (!site) return systems.get({ totals });
    return systems.get({
      totals,
      sites: [site],
      surfaces: kind === "surface" ? { [surfaceOf(site)]: "none" } : undefined,
    });
  }

  private addNames({ phases = [], gas, solidSolutions = [], kinetics }: Cell): void {
    const { database } = this.initial.chemistry.elements;
    const nameOf = (phase: { name: string }): string => findPhase(database, phase).name;
    for (const phase of phases) this.names.phases.add(nameOf(phase));
    for (const one of gas?.gases ?? []) this.names.gases.add(nameOf(one));
    for (const { name } of kinetics?.reactants ?? []) this.names.kinetics.add(name);
    for (const { name, members } of solidSolutions)
      for (const member of members) if (!this.members.has(nameOf(member))) this.members.set(nameOf(member), name);
  }
}
