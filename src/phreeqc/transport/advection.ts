// ADVECTION: at each shift every solution moves to the next cell, and reacts with what is there.
import { InputError } from "../../problem/errors.js";
import { numbersIn } from "../input/words.js";
import type { Solution } from "../model/entities.js";
import type { Position } from "../model/position.js";
import {
  type Context,
  conditionsOf,
  impose,
  independentRuns,
  mixed,
  reactAll,
  reactionAt,
  report,
  type Task,
} from "../run/context.js";
import { keepCell, labelsOf, reactantsOf } from "../run/store.js";
import { type AdvectionSettings, selects } from "./settings.js";

export async function advect(context: Context, settings: AdvectionSettings): Promise<void> {
  const { store, output, incremental } = context;
  const { cells, shifts, timeStep = 0, at } = settings;
  const numbers = numbersIn({ first: 1, last: cells });
  const stored = (number: number): Solution => store.need("solution", number, at).entity;
  const mixOf = (number: number) => store.find("mix", number)?.entity;
  if (!timeStep && numbers.some((number) => store.find("kinetics", number))) {
    throw new InputError("INPUT_SYNTAX", "The cells have kinetic reactants, so ADVECTION needs a -time_step.", at);
  }
  if (numbers.some((number) => mixOf(number) && store.find("kinetics", number))) {
    output.warn(
      "A cell's MIX is applied once a shift. PHREEQC applies it again at each evaluation of a rate, and so differs.",
      at,
    );
  }
  // A cell's MIX takes the cell before it as it was after the shift, and earlier cells as they are after their reaction.
  const reacted = (number: number): number[] =>
    [...(mixOf(number)?.fractions.keys() ?? [])].filter((n) => n < number - 1);
  const runs = independentRuns(numbers, reacted, (number) => [number]);
  const description = `After simulation ${context.simulation}.`;

  const task = (number: number, shift: number, shifted: readonly Solution[]): Task => {
    const mix = mixOf(number);
    const solution = mix ? mixed(mix, (n) => (n >= number - 1 && shifted[n]) || stored(n)) : shifted[number];
    const conditions = conditionsOf(store, number);
    const position = (shiftsDone: number): Position => ({
      ...{ state: "advect", solution: number, step: shift, time: shiftsDone * timeStep, timeStep },
      initialTime: context.clock,
      untimed: settings.timeStep === undefined,
      reaction: reactionAt(conditions, 1, incremental),
      using: labelsOf(store, number),
    });
    const cell = { ...reactantsOf(store, number), solution };
    return {
      step: {
        ...impose(cell, conditions, 1, incremental),
        time: timeStep,
        subject: () => `cell ${number} at shift ${shift}`,
      },
      start: () => position(shift - 1),
      done: (calculation) => {
        const [print, punch] = [selects(settings.print, number, shift), selects(settings.punch, number, shift)];
        if (print) output.heading(`Advection step ${shift}. Cell ${number}.`);
        if (output.wants(print, punch) || shift === shifts) report(context, calculation, position(shift), print, punch);
        keepCell(store, number, calculation.after, description);
      },
    };
  };

  output.banner("Beginning of advection calculations.");
  for (let shift = 1; shift <= shifts; shift++) {
    const shifted = [stored(0), ...numbers.map((number) => stored(number - 1))];
    for (const run of runs)
      await reactAll(
        context,
        run.map((number) => task(number, shift, shifted)),
      );
  }
  context.clock += shifts * timeStep;
}
