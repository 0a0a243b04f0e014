// One cell as a node of the kernel: the system that it needs, its fields, and the entities that come out.

import { SolveError } from "../../problem/errors.js";
import { setWater } from "../../state/state-algebra.js";
import { splitCharge } from "../../thermo/formula.js";
import type { Amounts, CarriedSites, Cell, EquilibriumPhase, Surface } from "../model/entities.js";
import type { DrawnSystem } from "./drawn-system.js";
import { surfaceOf } from "./elements.js";
import { type Gases, LITRES_PER_M3 } from "./gases.js";
import { Report } from "./report.js";
import type { Answer } from "./scheduler.js";
import { Speciation } from "./speciation.js";

/** A shortfall below this, in mol/kgw, is the rounding of what was taken away. */
export const ROUNDOFF = 1e-14;

/** As in PHREEQC, an element with no more moles than this in a solution is absent. */
export const LEAST_MOLES = 1e-25;

/** Sites that come and go with a carrier: what a mole of the carrier brings, by entry of the basis and in m². */
export interface Carried {
  readonly moles: readonly number[];
  readonly areas: readonly (readonly [field: number, area: number])[];
}

export class Reactor {
  /** The cell before it reacts. Each phase's field holds all its moles, or those of its alternative. */
  readonly start: Float64Array;

  constructor(
    readonly drawn: DrawnSystem,
    private readonly gases: Gases,
    readonly cell: Cell,
    celsius: number,
    readonly subject: () => string,
  ) {
    const { layout } = drawn;
    const { solution, exchange, surface, gas, phases = [], solidSolutions = [] } = cell;
    const state = drawn.node(solution.start);
    state[layout.temperature] = celsius;
    if (layout.pressure >= 0) state[layout.pressure] = solution.pressure;
    state[layout.water] = solution.water;
    const dissolved = drawn.toBasis(solution.solutes);
    for (let b = 0; b <= layout.solvent; b++) {
      const moles = dissolved[b];
      state[layout.mobile + b] = Math.abs(moles) > LEAST_MOLES || layout.signed[b] ? moles / solution.water : 0;
    }
    if (exchange) drawn.addInBasis(state, layout.held, exchange.held);
    if (surface) drawn.addInBasis(state, layout.held, surface.held);
    if (surface) fillExtents(drawn, state, surface);
    for (let p = 0; p < phases.length; p++) {
      state[this.fieldOf(p)] = phases[p].moles;
      state[layout.lnTargets[p]] = gases.lnTarget(phases[p], celsius);
    }
    for (const [s, { members }] of solidSolutions.entries())
      for (const [k, { moles }] of members.entries()) state[layout.solids[phases.length + s][0][k]] = moles;
    if (gas?.gases.length) {
      for (const [g, { moles }] of gas.gases.entries()) state[layout.gases[g]] = moles;
      if (gas.fixed === "pressure") state[layout.gasPressure] = gas.pressure;
      else state[layout.gasVolume] = gas.volume / LITRES_PER_M3;
    }
    this.start = state;
  }

  /** The field of equilibrium phase p. */
  fieldOf(p: number): number {
    return this.drawn.layout.solids[p][0][0];
  }

  /** Adds `factor` times `moles`, which go by entry of the basis. */
  add(state: Float64Array, moles: readonly number[], factor: number): void {
    if (!factor) return;
    const { layout } = this.drawn;
    const { solvent, mobile, held, water } = layout;
    const added = factor * moles[solvent] * layout.settings.waterMolarMass;
    // The kernel finds the mass of water from any start that is near enough.
    const bulk = Math.abs(added) > 0.01 * state[water] && state[water] + added > 0;
    if (bulk) setWater(layout, state, state[water] + added);
    for (let b = 0; b < moles.length; b++) {
      if (!moles[b] || (bulk && b === solvent)) continue;
      if (b <= solvent) state[mobile + b] += (factor * moles[b]) / state[water];
      else state[held + b] = remainder(state[held + b], factor * moles[b]);
    }
  }

  /** The sites that follow a phase or a kinetic reactant; undefined if there are none. */
  carriedBy(kind: "phase" | "kinetic", name: string): Carried | undefined {
    const { drawn, cell } = this;
    if (!cell.exchange?.carried.length && !cell.surface?.carried.length) return undefined;
    const { elements, layout } = drawn;
    const follows = ({ carrier }: CarriedSites): boolean =>
      carrier.kind === kind && carrier.name.toLowerCase() === name.toLowerCase();
    const sites = [...(cell.exchange?.carried ?? []), ...(cell.surface?.carried ?? [])].filter(follows);
    if (!sites.length) return undefined;
    const moles = drawn.system.basis.map(() => 0);
    const surfaces = new Set<string>();
    for (const { formula, carrier } of sites) {
      const amounts = elements.ofFormula(formula, kind === "phase" ? splitCharge(formula).charge : 0);
      for (const [b, each] of drawn.toBasis(amounts).entries()) moles[b] += carrier.proportion * each;
      for (const site of elements.totals(amounts).keys()) surfaces.add(surfaceOf(site));
    }
    const areas = [...layout.surfaces].flatMap(([surface, { area }]) => {
      const part = surfaces.has(surface.name) && cell.surface?.parts.find((one) => one.name === surface.name);
      return part ? [[area, part.specificArea] as const] : [];
    });
    return { moles, areas };
  }

  /** Takes away the sites of `dissolved` moles of their carrier. */
  shed(state: Float64Array, { moles, areas }: Carried, dissolved: number): void {
    this.add(state, moles, -dissolved);
    for (const [field, area] of areas) state[field] = remainder(state[field], -dissolved * area);
  }

  /** The kernel leaves a negative total in the water, unreacted. Only rounding may have made one. */
  checkTotals(state: Float64Array): void {
    const { layout, system, database } = this.drawn;
    for (let c = 0; c < layout.solvent; c++) {
      const total = state[layout.mobile + c];
      if (total >= 0 || layout.signed[c]) continue;
      state[layout.mobile + c] = 0;
      if (total > -ROUNDOFF) continue;
      const element = database.masters.get(system.components[c])?.element;
      const shortfall = Number((-total * state[layout.water]).toPrecision(4));
      const cause = `In ${this.subject()}, more ${element} is removed than there is, by ${shortfall} mol.`;
      throw new SolveError("NEGATIVE_AMOUNT", `${cause} Remove less, or add some first.`);
    }
  }

  speciation({ engine, state, iterations }: Answer): Speciation {
    return new Speciation(this.drawn, engine, state, iterations, this.cell.solution.pe);
  }

  /** `left` gives the moles of each kinetic reactant, if they have changed. */
  report(answer: Answer, left?: readonly number[]): Report {
    const speciation = this.speciation(answer);
    return new Report(speciation, this.gases, this.cell, () => this.unload(speciation, left));
  }

  private unload(speciation: Speciation, left?: readonly number[]): Cell {
    const { layout } = this.drawn;
    const { state } = speciation;
    const { exchange, surface, gas, phases, solidSolutions, kinetics } = this.cell;
    const first = phases?.length ?? 0;
    const member = (s: number, k: number): number =>
      layout.solids[first + s].reduce((sum, branch) => sum + state[branch[k]], 0);
    return {
      solution: speciation.solution(),
      phases: phases?.map((phase, p) => withMoles(phase, state[this.fieldOf(p)])),
      exchange: exchange && {
        held: speciation.held("exchange"),
        carried: exchange.carried,
        pitzerGammas: exchange.pitzerGammas,
      },
      surface: surface && { ...surface, held: speciation.held("surface"), parts: this.partsOf(surface, state, left) },
      gas:
        gas &&
        this.gases.settle(
          gas,
          gas.gases.map((_, g) => state[layout.gases[g]]),
          speciation,
        ),
      solidSolutions: solidSolutions?.map((solid, s) => ({
        ...solid,
        members: solid.members.map((one, k) => ({ ...one, moles: member(s, k) })),
      })),
      kinetics:
        kinetics && left
          ? { ...kinetics, reactants: kinetics.reactants.map((reactant, r) => ({ ...reactant, moles: left[r] })) }
          : kinetics,
    };
  }

  private partsOf({ parts, carried }: Surface, state: Float64Array, left?: readonly number[]): Surface["parts"] {
    const { phases = [], kinetics } = this.cell;
    return parts.map((part) => {
      const carrier = carried.find(({ formula }) => holdsSiteOf(this.drawn, formula, part.name))?.carrier;
      const named = ({ name }: { name: string }): boolean => name.toLowerCase() === carrier?.name.toLowerCase();
      const [p, r] = [phases.findIndex(named), kinetics?.reactants.findIndex(named) ?? -1];
      const moles = carrier?.kind === "phase" ? (p < 0 ? undefined : state[this.fieldOf(p)]) : left?.[r];
      return moles === undefined ? part : { ...part, area: part.specificArea * moles };
    });
  }
}

function withMoles(phase: EquilibriumPhase, moles: number): EquilibriumPhase {
  return moles === phase.moles ? phase : { ...phase, moles };
}

/** What is left of an amount that cannot be negative, which is nothing if it is lost in the rounding. */
function remainder(amount: number, change: number): number {
  return amount + change > 1e-13 * amount ? amount + change : 0;
}

export function holdsSiteOf({ elements }: Pick<DrawnSystem, "elements">, formula: string, surface: string): boolean {
  const amounts: Amounts = elements.ofFormula(formula);
  return elements.all.some(({ kind, name }, k) => amounts[k] && kind === "surface" && surfaceOf(name) === surface);
}

export function fillExtents({ layout }: DrawnSystem, state: Float64Array, { parts }: Pick<Surface, "parts">): void {
  for (const [{ name }, fields] of layout.surfaces) {
    const part = parts.find((one) => one.name === name);
    state[fields.area] = part?.area ?? 0;
    for (const [k, field] of fields.capacitances.entries()) state[field] = part?.capacitances[k] ?? 1;
  }
}
