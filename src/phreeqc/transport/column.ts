// The cells of a TRANSPORT column while it runs: how one of them reacts, and how it is reported.
import { type Speciation, speciationOf } from "../chemistry/speciation.js";
import { numbersIn } from "../input/words.js";
import type { Calculation } from "../model/calculation.js";
import type { Cell, Solution, Surface } from "../model/entities.js";
import type { Position } from "../model/position.js";
import { type Conditions, type Context, conditionsOf, impose, reactionAt, report, type Task } from "../run/context.js";
import { keepCell, labelsOf, reactantsOf } from "../run/store.js";
import { selects, type TransportSettings } from "./settings.js";

/** A part of a shift. */
export interface Interval {
  /** s from the start of the run, and s for which kinetic reactants react. */
  readonly start: number;
  readonly time: number;
  /** The share of a cell's REACTION that is added. */
  readonly share: number;
}

/** No time passes, and nothing is added. */
export const INSTANT: Interval = { start: 0, time: 0, share: 0 };

interface Place {
  cell: Cell;
  /** As it was when the shift began. */
  since: Cell;
  /** °C: that of the solids, which hold heat back. */
  temperature: number;
  latest?: Calculation;
  /** Its latest interval's. */
  timeStep: number;
  readonly conditions: Conditions;
  readonly distance: number;
  readonly using: Position["using"];
}

/** What CHANGE_POR has set in a run, by cell. It lasts until a TRANSPORT block sets that cell's porosity. */
const changedPorosities = new WeakMap<Context, Map<number, number>>();

/** Cells 1 to n are mobile, and 0 and n + 1 the boundaries. Cell i has the stagnant cell i + 1 + k n in layer k. */
export class Column {
  readonly mobile: readonly number[];
  /** Those that have a solution, layer by layer. */
  readonly stagnant: readonly number[];
  shift = 0;
  /** Set by multicomponent diffusion. */
  transferred?: Position["transferred"];
  private readonly places = new Map<number, Place>();
  private readonly changed: Map<number, number>;

  constructor(
    private readonly context: Context,
    readonly settings: TransportSettings,
  ) {
    const { store } = context;
    const { cells, lengths, direction, stagnantLayers, at } = settings;
    this.changed = new Map(
      [...(changedPorosities.get(context) ?? [])].filter(([cell]) => cell <= settings.lastInherited),
    );
    changedPorosities.set(context, this.changed);
    const add = (number: number, distance: number, source: number = number): void => {
      const cell = { ...reactantsOf(store, number), solution: store.need("solution", source, at).entity };
      const { temperature } = cell.solution;
      this.places.set(number, {
        cell,
        since: cell,
        temperature,
        timeStep: 0,
        conditions: conditionsOf(store, number),
        using: labelsOf(store, number),
        distance,
      });
    };
    /** Where no water comes in, a boundary without a solution takes that of the cell beside it. */
    const addBoundary = (number: number, distance: number, inflow: boolean, beside: number): void =>
      add(number, distance, inflow || store.find("solution", number) ? number : beside);
    this.mobile = numbersIn({ first: 1, last: cells });
    let end = 0;
    for (const [i, length] of lengths.entries()) {
      add(i + 1, end + length / 2);
      end += length;
    }
    addBoundary(0, 0, direction === 1, 1);
    addBoundary(cells + 1, end, direction === -1, cells);
    this.stagnant = numbersIn({ first: cells + 2, last: cells * (1 + stagnantLayers) + 1 }).filter((n) =>
      store.find("solution", n),
    );
    for (const number of this.stagnant) add(number, this.place(1 + ((number - 2) % cells)).distance);
  }

  has(number: number): boolean {
    return this.places.has(number);
  }

  private place(number: number): Place {
    return this.places.get(number) as Place;
  }

  /** Any solution of the run: a MIX may name one outside the column. */
  solution(number: number): Solution {
    return (
      this.places.get(number)?.cell.solution ?? this.context.store.need("solution", number, this.settings.at).entity
    );
  }

  /** The species of a cell as it last reacted. */
  speciation(number: number): Speciation {
    return speciationOf((this.place(number).latest as Calculation).after.solution) as Speciation;
  }

  surface(number: number): Surface | undefined {
    return this.place(number).cell.surface;
  }

  /** Gives a cell a solution with which it has yet to react. */
  replace(number: number, solution: Solution, surface: Surface | undefined = this.surface(number)): void {
    const place = this.place(number);
    place.cell = { ...place.cell, solution, surface };
  }

  /** Whether a cell's solution has changed since it reacted. */
  isUnsettled(number: number): boolean {
    const { cell, latest } = this.place(number);
    return cell.solution !== latest?.after.solution;
  }

  /** Brings a cell's water and solids to a temperature in °C. */
  heat(number: number, temperature: number): void {
    this.place(number).temperature = temperature;
    this.replace(number, { ...this.solution(number), temperature });
  }

  hasKinetics(number: number): boolean {
    return this.place(number).cell.kinetics !== undefined;
  }

  isBoundary(number: number): boolean {
    return number === 0 || number === this.settings.cells + 1;
  }

  isClosed(number: number): boolean {
    const { boundaries, cells } = this.settings;
    return (number === 0 && boundaries[0] === "closed") || (number === cells + 1 && boundaries[1] === "closed");
  }

  beginShift(shift: number): void {
    this.shift = shift;
    for (const number of [...this.mobile, ...this.stagnant]) this.place(number).since = this.place(number).cell;
  }

  /** Reacts `solution` with a cell's reactants, and makes it the cell's. `then` follows once it has. */
  task(number: number, solution: Solution, { start, time, share }: Interval, then?: (number: number) => void): Task {
    const place = this.place(number);
    const { shift } = this;
    const {
      cell,
      added,
      temperature = solution.temperature,
    } = impose({ ...place.cell, solution }, place.conditions, 1, this.context.incremental, share);
    // PHREEQC imposes a REACTION_TEMPERATURE anew at each evaluation of a rate, so there it is not held back.
    const imposed = (place.conditions.temperature && cell.kinetics && time) || this.isBoundary(number);
    const change = (temperature - place.temperature) / (imposed ? 1 : this.settings.heatRetardation);
    // Mixing waters of one temperature must not move it by a rounding error.
    if (shift && Math.abs(change) > 1e-9) place.temperature += change;
    return {
      step: {
        cell,
        added,
        temperature: shift ? place.temperature : temperature,
        time,
        subject: () => `cell ${number} at shift ${shift}`,
      },
      start: () => this.position(number, start, time),
      done: (calculation) => {
        place.cell = calculation.after;
        place.latest = calculation;
        place.timeStep = time;
        then?.(number);
      },
    };
  }

  /** 0 for any number but that of a mobile or a stagnant cell. */
  readonly porosity = (cell: number): number =>
    this.isBoundary(cell) ? 0 : (this.changed.get(cell) ?? this.settings.porosities[cell] ?? 0);

  private readonly changePorosity = (cell: number, porosity: number): void => {
    if (cell in this.settings.porosities) this.changed.set(cell, porosity);
  };

  private position(number: number, time: number, timeStep: number): Position {
    const { context, settings } = this;
    const { distance, since, conditions, using } = this.place(number);
    return {
      state: "transp",
      solution: number,
      step: this.shift,
      distance,
      time,
      timeStep,
      since,
      using,
      initialTime: context.clock,
      transportNumber: settings.number,
      reaction: reactionAt(conditions, 1, context.incremental),
      porosity: this.porosity,
      changePorosity: this.changePorosity,
      transferred: this.transferred,
    };
  }

  /** Prints and punches a cell's latest calculation, if it is selected. `time` is that at the end of the shift, unless given. */
  report(number: number, time: number = this.shift * this.settings.timeStep): void {
    const { context, settings, shift } = this;
    const { latest, timeStep } = this.place(number);
    const [print, punch] = [selects(settings.print, number, shift), selects(settings.punch, number, shift)];
    if (!latest || !(context.output.wants(print, punch) || shift === settings.shifts)) return;
    if (print) context.output.heading(`Transport step ${shift}. Cell ${number}.`);
    report(context, latest, this.position(number, time, timeStep), print, punch);
  }

  /** Puts every cell back among the run's entities. */
  keep(): void {
    const { store, simulation } = this.context;
    for (const [number, { cell }] of this.places) keepCell(store, number, cell, `After simulation ${simulation}.`);
  }
}
