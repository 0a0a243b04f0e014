// An input may offer a hundred phases of which five ever form, and the kernel's work grows as the cube of their number.
// So those that are absent and far from saturation stay out of the system. Their indices are checked after each
// calculation, and it is made again with any that has become supersaturated.
import type { ReactionStep } from "../model/calculation.js";
import type { Cell, EquilibriumPhase } from "../model/entities.js";
import type { DrawnSystem } from "./drawn-system.js";
import type { Gases } from "./gases.js";
import { findPhase } from "./recipe.js";
import type { Report } from "./report.js";
import type { PhaseFacts } from "./system-contents.js";
import type { Systems } from "./systems.js";
import { type Failure, isFailure } from "./waters.js";

/** An assemblage of no more phases than this goes to the kernel whole. */
const FEW = 10;
/** When one phase wakes, so does each whose index is within this of its target, so that few systems are compiled. */
const NEAR_SATURATION = 1.5;

export type React = (steps: readonly ReactionStep[]) => Promise<(Report | Failure)[]>;

/** One assemblage, by the places of its phases. */
class Division {
  private checked?: { readonly drawn: DrawnSystem; readonly facts: readonly (PhaseFacts | undefined)[] };

  constructor(
    private readonly phases: readonly EquilibriumPhase[],
    readonly awake: readonly number[],
    readonly dormant: readonly number[],
  ) {}

  suits(phases: readonly EquilibriumPhase[]): boolean {
    const own = this.phases;
    if (phases.length !== own.length) return false;
    for (const p of this.awake) if (phases[p].name !== own[p].name) return false;
    for (const p of this.dormant)
      if (phases[p] !== own[p] && (phases[p].name !== own[p].name || !isIdle(phases[p]))) return false;
    return true;
  }

  /** The dormant phases whose index is higher than their target less `margin`. */
  within(margin: number, phases: readonly EquilibriumPhase[], { speciation }: Report): EquilibriumPhase[] {
    const { dormant } = this;
    const { drawn } = speciation;
    if (this.checked?.drawn !== drawn)
      this.checked = { drawn, facts: dormant.map((p) => drawn.contents.phase(phases[p].name)) };
    const { facts } = this.checked;
    const found: EquilibriumPhase[] = [];
    for (let k = 0; k < dormant.length; k++) {
      const law = facts[k]?.law;
      const phase = phases[dormant[k]];
      if (law !== undefined && speciation.logBy(law) > phase.saturationIndex - margin) found.push(phase);
    }
    return found;
  }

  reduce(cell: Cell): Cell {
    const { phases = [] } = cell;
    return { ...cell, phases: this.awake.length ? this.awake.map((p) => phases[p]) : undefined };
  }

  /** The cell that has reacted, with the dormant phases that it had before. */
  restore({ phases = [] }: Cell, reacted: Cell): Cell {
    const all = phases.slice();
    reacted.phases?.forEach((phase, k) => {
      all[this.awake[k]] = phase;
    });
    return { ...reacted, phases: all };
  }
}

/** Whether there is none of it, and its index alone says whether it forms. */
function isIdle({ moles, forceEquality }: EquilibriumPhase): boolean {
  return moles === 0 && !forceEquality;
}

/** A phase could form and dissolve again in a kinetic step or in the search for an alternative, and sites may follow it. */
function mayBeDivided({ cell: { phases, kinetics, exchange, surface }, time }: ReactionStep): boolean {
  return (
    phases !== undefined &&
    phases.length > FEW &&
    !phases.some(({ alternative }) => alternative) &&
    !(time && kinetics?.reactants.length) &&
    !exchange?.carried.length &&
    !surface?.carried.length
  );
}

export class DormantPhases {
  /** By name in lower case. A phase that has woken stays awake, so that a column's cells share one system. */
  private readonly awake = new Set<string>();
  private last?: Division;

  constructor(
    private readonly systems: Systems,
    private readonly gases: Gases,
  ) {}

  /** What `react` gives for these steps, which it is asked for without their dormant phases. */
  async react(steps: readonly ReactionStep[], react: React): Promise<(Report | Failure)[]> {
    if (!steps.some(mayBeDivided)) return react(steps);
    const divisions = this.divideAll(steps);
    const results = await react(
      steps.map((step, k) => (divisions[k] ? { ...step, cell: divisions[k].reduce(step.cell) } : step)),
    );
    const [woken, failed]: number[][] = [[], []];
    for (let k = 0; k < steps.length; k++) {
      const [division, result, { cell }] = [divisions[k], results[k], steps[k]];
      if (!division) continue;
      if (isFailure(result)) failed.push(k);
      else if (division.within(0, cell.phases ?? [], result).length) {
        for (const phase of division.within(NEAR_SATURATION, cell.phases ?? [], result)) this.wake(phase);
        woken.push(k);
      } else results[k] = result.of(cell, () => division.restore(cell, result.after));
    }
    const redo = async (places: readonly number[], again: React): Promise<void> => {
      for (const [i, result] of (await again(places.map((k) => steps[k]))).entries()) results[places[i]] = result;
    };
    if (woken.length) await redo(woken, (some) => this.react(some, react));
    // A water may have no equilibrium without a phase, as a brine that evaporates has none without its salts.
    if (failed.length) await redo(failed, react);
    return results;
  }

  /** Again if a later cell has woken a phase, so that all have the same. */
  private divideAll(steps: readonly ReactionStep[]): (Division | undefined)[] {
    const { size } = this.awake;
    const divisions = steps.map((step) => (mayBeDivided(step) ? this.divide(step.cell.phases ?? []) : undefined));
    return this.awake.size === size ? divisions : this.divideAll(steps);
  }

  private divide(phases: readonly EquilibriumPhase[]): Division | undefined {
    if (!this.last?.suits(phases)) {
      const [awake, dormant]: number[][] = [[], []];
      for (const [p, phase] of phases.entries()) {
        const { unchecked } = findPhase(this.systems.database, phase).options;
        if (!isIdle(phase) || unchecked || this.gases.isReal(phase)) this.wake(phase);
        (this.awake.has(phase.name.toLowerCase()) ? awake : dormant).push(p);
      }
      this.last = new Division(phases, awake, dormant);
    }
    return this.last.dormant.length ? this.last : undefined;
  }

  private wake({ name }: EquilibriumPhase): void {
    this.awake.add(name.toLowerCase());
    this.last = undefined;
  }

  /** After a change of database, which may redefine any phase. */
  forget(): void {
    this.last = undefined;
  }
}
