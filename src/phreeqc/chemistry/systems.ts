// The systems that a run has needed lately. One file may hold thousands of calculations on a few of them.
import type { Database } from "../../thermo/database.js";
import { ELECTRONS } from "./amounts.js";
import { DrawnSystem } from "./drawn-system.js";
import { Elements } from "./elements.js";
import { type Recipe, SOLVENT } from "./recipe.js";
import type { Total } from "./valences.js";

const KEPT = 48;

export class Systems {
  readonly elements: Elements;
  private readonly drawn = new Map<string, DrawnSystem>();

  constructor(public database: Database) {
    this.elements = new Elements(database);
  }

  useDatabase(database: Database): void {
    this.elements.useDatabase(database);
    this.database = database;
    this.drawn.clear();
  }

  get(recipe: Recipe, gasPhase = false): DrawnSystem {
    const key = JSON.stringify([recipe, gasPhase]);
    const system = this.drawn.get(key) ?? new DrawnSystem(this.database, this.elements, recipe, gasPhase);
    this.drawn.delete(key);
    this.drawn.set(key, system);
    for (const oldest of this.drawn.keys()) {
      if (this.drawn.size <= KEPT) break;
      this.drawn.delete(oldest);
    }
    return system;
  }

  /** The totals of a reaction among the elements marked in `present`: all valence states are at equilibrium. */
  wholeElements(present: readonly (boolean | number)[]): Total[] {
    const dissolved = this.elements.all.filter(({ kind }, k) => k > ELECTRONS && present[k] && kind === "solute");
    return [...dissolved.map(({ master }) => ({ species: master, wholeElement: true })), ...SOLVENT];
  }
}
