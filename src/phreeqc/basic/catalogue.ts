// Looks the names that programs and selected output use up in the database.

import type { DatabaseFile } from "../../formats/phreeqc/database-file.js";
import { firstWord } from "../../formats/phreeqc/statements.js";
import type { Location } from "../../problem/errors.js";
import { evaluateSeries } from "../../system/series.js";
import type { DatabaseEntry } from "../../thermo/entry.js";
import { accumulate, elementsOf } from "../../thermo/formula.js";
import { Words } from "../input/words.js";
import type { Dose } from "../model/entities.js";

/** An element, a valence state or a site, as the database spells it. */
export interface Component {
  readonly name: string;
  readonly isSite: boolean;
}

export class Catalogue {
  private components?: Map<string, Component>;
  private readonly atoms = new Map<string, ReadonlyMap<string, number>>();
  private readonly found = new Map<string, Component | undefined>();

  constructor(readonly database: DatabaseFile) {}

  /** In any letter case; `Fe(+2)` is `Fe(2)`. */
  component(name: string): Component | undefined {
    if (!this.found.has(name)) this.found.set(name, this.allComponents().get(name.replace("(+", "(").toLowerCase()));
    return this.found.get(name);
  }

  /** Only as the database spells it. */
  species(name: string): DatabaseEntry | undefined {
    const { solutes, exchange, surface } = this.database;
    return solutes.get(name) ?? exchange.get(name) ?? surface.get(name);
  }

  /** In any letter case. */
  phase(name: string): DatabaseEntry | undefined {
    return this.database.phaseOf(name);
  }

  /** The numbers after a name, in any letter case, in the last line of a keyword's blocks that starts with it. */
  row(keyword: string, name: string): { values: number[]; at: Location } | undefined {
    const line = this.database
      .statements(keyword)
      .findLast(({ text }) => firstWord(text).toLowerCase() === name.toLowerCase());
    return line && { values: new Words(line, line.text.slice(name.length)).numbers(), at: line };
  }

  /** Of the reaction as it is written. */
  logK(entry: DatabaseEntry, kelvin: number): number {
    return evaluateSeries(this.database.ownLogK(entry), kelvin) / entry.reaction.scale + 0;
  }

  /** The moles of each element in phases and formulas, in alphabetical order. */
  elements(doses: readonly Dose[]): Map<string, number> {
    const sum = new Map<string, number>();
    for (const { name, moles } of doses) {
      accumulate(sum, this.atomsOf(name), moles);
    }
    return new Map([...sum].sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  private atomsOf(name: string): ReadonlyMap<string, number> {
    const atoms = this.atoms.get(name) ?? elementsOf(this.phase(name)?.reaction.formula ?? name) ?? new Map();
    this.atoms.set(name, atoms);
    return atoms;
  }

  private allComponents(): Map<string, Component> {
    if (!this.components) {
      const { masterRows, exchangeSites, surfaceSites } = this.database;
      const dissolved = [...masterRows.keys()].filter((label) => label !== "Alkalinity");
      const all = [
        ...dissolved.map((name) => ({ name, isSite: false })),
        ...[...exchangeSites, ...surfaceSites].map(({ label }) => ({ name: label, isSite: true })),
      ];
      this.components = new Map(all.map((component) => [component.name.toLowerCase(), component]));
    }
    return this.components;
  }
}
