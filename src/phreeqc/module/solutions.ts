// The solutions of many cells as rows of numbers, and the passage between those and PhreeqcRM's components.
import { badArgument } from "../../problem/arguments.js";
import { ELECTRONS, PROTONS, WATER } from "../chemistry/amounts.js";
import type { Elements } from "../chemistry/elements.js";
import type { Amounts, Solution } from "../model/entities.js";
import type { Component } from "./cells.js";

/** The components that are not elements of their own, and may be negative. */
export const SIGNED = ["H", "O", "Charge"];

/**
 * mol/kgw. A host's totals of H and O carry 111 and 56 mol of water, so the electrons that follow from them are uncertain by
 * this much. Taken at its word, such rounding throws the pe of a water without a redox couple from one end to the other.
 */
const ELECTRON_ROUNDOFF = 2e-13;

/** A row, and what it is multiplied by. */
type Term = readonly [row: Float64Array, factor: number];

function addUp(sum: Float64Array, terms: readonly Term[]): void {
  sum.fill(0);
  for (const [row, factor] of terms) {
    if (factor) for (let cell = 0; cell < sum.length; cell++) sum[cell] += factor * row[cell];
  }
}

export class Solutions {
  /** The moles of each place of `Amounts`. A place that no solution has had is missing. */
  solutes: (Float64Array | undefined)[] = [];
  /** kg; 0 in a cell that has no solution. */
  readonly water: Float64Array;
  readonly temperature: Float64Array;
  readonly pressure: Float64Array;
  private spare: (Float64Array | undefined)[] = [];
  private readonly spareWater: Float64Array;

  constructor(
    private readonly elements: Elements,
    readonly count: number,
  ) {
    this.water = new Float64Array(count);
    this.spareWater = new Float64Array(count);
    this.temperature = new Float64Array(count).fill(25);
    this.pressure = new Float64Array(count).fill(1);
    for (const place of [WATER, PROTONS, ELECTRONS]) this.row(place);
  }

  row(place: number): Float64Array {
    this.solutes[place] ??= new Float64Array(this.count);
    return this.solutes[place];
  }

  /** How many places have a row. */
  get places(): number {
    return this.solutes.filter(Boolean).length;
  }

  /** Makes room for these components, whether or not a cell holds them yet. */
  addRows(components: readonly Component[]): void {
    for (const { name } of components) for (const [k, moles] of this.amountsOf(name).entries()) if (moles) this.row(k);
  }

  /** The elements that some solution holds, and that are none of these components. */
  elementsBeyond(components: readonly Component[]): string[] {
    const isStray = (name: string, k: number): boolean => k > ELECTRONS && !components.some((one) => one.name === name);
    return this.elements.all.flatMap(({ name }, k) => (isStray(name, k) && this.solutes[k]?.some(Boolean) ? name : []));
  }

  put(cell: number, solution: Solution): void {
    const { solutes } = solution;
    for (let k = 0; k < Math.max(solutes.length, this.solutes.length); k++)
      if (solutes[k] || this.solutes[k]) this.row(k)[cell] = solutes[k] ?? 0;
    this.water[cell] = solution.water;
    this.temperature[cell] = solution.temperature;
    this.pressure[cell] = solution.pressure;
  }

  /** `earlier` gives the pe and the warm start. */
  take(cell: number, earlier: Pick<Solution, "pe" | "start">): Solution {
    const solutes: number[] = [];
    for (let k = 0; k < this.solutes.length; k++) solutes.push(this.solutes[k]?.[cell] ?? 0);
    const { pe, start } = earlier;
    return {
      temperature: this.temperature[cell],
      pressure: this.pressure[cell],
      water: this.water[cell],
      solutes,
      pe,
      start,
    };
  }

  /**
   * Takes rows of the components' moles, in the cells where `volume` is above 0. As in PhreeqcRM, an element that is
   * negative counts as 0. A call that is refused changes nothing.
   */
  setMoles(
    components: readonly Component[],
    moles: Float64Array,
    volume: Float64Array,
    subject: (cell: number) => string,
  ): void {
    const { count } = this;
    const terms: Term[][] = Array.from(this.solutes, () => []);
    let solvent: Float64Array | undefined;
    for (const [c, { name }] of components.entries()) {
      const row = moles.subarray(c * count, (c + 1) * count);
      if (name === "H2O") {
        solvent = row;
        continue;
      }
      if (!SIGNED.includes(name)) for (let cell = 0; cell < count; cell++) if (row[cell] < 0) row[cell] = 0;
      for (const [k, factor] of this.amountsOf(name).entries())
        if (factor) terms[k] = [...(terms[k] ?? []), [row, factor]];
    }
    const next = Array.from(terms, (list, k) => {
      if (!list?.length && !this.solutes[k]) return undefined;
      const row = this.spare[k] ?? new Float64Array(count);
      addUp(row, list);
      return row;
    });
    const water = this.splitWater(next[WATER] as Float64Array, solvent);
    for (let cell = 0; cell < count; cell++) {
      if (volume[cell] > 0 && !(water[cell] > 0 && water[cell] < Number.POSITIVE_INFINITY))
        throw badArgument(
          `The concentrations of ${subject(cell)} give it ${water[cell]} kg of water. H2O, H and O are components too: set them with the rest.`,
        );
    }
    const [protons, electrons] = [next[PROTONS], next[ELECTRONS]] as Float64Array[];
    for (let cell = 0; cell < count; cell++) {
      if (Math.abs(electrons[cell]) < ELECTRON_ROUNDOFF * water[cell]) {
        protons[cell] -= electrons[cell];
        electrons[cell] = 0;
      }
      if (volume[cell] > 0) this.water[cell] = water[cell];
      else for (const [k, row] of next.entries()) if (row) row[cell] = this.solutes[k]?.[cell] ?? 0;
    }
    [this.solutes, this.spare] = [next, this.solutes];
  }

  /** The reverse of `setMoles`. Without a component H2O, H and O include the water. */
  readMoles(components: readonly Component[], moles: Float64Array): void {
    const { count, elements } = this;
    const perKilogram = 1 / elements.database.waterMolarMass;
    const withWater = components[0].name === "H2O";
    for (const [c, { name }] of components.entries()) {
      const terms = this.solutes.flatMap((row, k): Term[] => {
        const { atoms, charge } = elements.all[k];
        return row ? [[row, name === "Charge" ? charge : (atoms.get(name) ?? 0)]] : [];
      });
      const inWater = withWater ? Number(name === "H2O") : (elements.all[WATER].atoms.get(name) ?? 0);
      addUp(moles.subarray(c * count, (c + 1) * count), [...terms, [this.water, inWater * perKilogram]]);
    }
  }

  /** Returns what restores the present values. */
  save(): () => void {
    const solutes = this.solutes.map((row) => row?.slice());
    const others = [this.water, this.temperature, this.pressure].map((row) => [row, row.slice()]);
    return () => {
      for (const [k, row] of this.solutes.entries()) solutes[k] ? row?.set(solutes[k]) : row?.fill(0);
      for (const [row, saved] of others) row.set(saved);
    };
  }

  /** A mole of a component. */
  private amountsOf(name: string): Amounts {
    return name === "Charge" ? this.elements.ofSpecies("e-").map((n) => -n) : this.elements.ofFormula(name);
  }

  /**
   * Divides the moles of water between the solvent, whose kilograms it returns, and `bound`, the part in solutes. Where
   * the host does not, each kilogram binds as much as before, so that the solver starts close by.
   */
  private splitWater(bound: Float64Array, solvent?: Float64Array): Float64Array {
    const { spareWater: water, count } = this;
    const { waterMolarMass } = this.elements.database;
    const before = this.row(WATER);
    for (let cell = 0; cell < count; cell++) {
      const free = solvent ? solvent[cell] : 0;
      if (free > Math.abs(bound[cell])) water[cell] = free * waterMolarMass;
      else {
        const perKilogram = before[cell] / this.water[cell] || 0;
        water[cell] = (free + bound[cell]) / (1 / waterMolarMass + perKilogram);
        bound[cell] = perKilogram * water[cell];
      }
    }
    return water;
  }
}
