// The tables of the gases' equation of state, which `assembly/models/gas.ts` reads.
import { Gas, GasArray, Plan } from "../../../assembly/layout.js";
import type { Draft } from "../draft.js";

/**
 * Peng and Robinson's equation takes each gas's critical constants. A gas without them is ideal. Binary
 * parameters count only where pressure acts: at 1 atm they change a fugacity by some parts in a thousand.
 */
export function writeEquationOfState(draft: Draft): void {
  const { image, system, pressure } = draft;
  const gases = system.gases.map(({ critical, composition, pairs = [] }) => ({
    [Gas.CriticalTemperature]: critical?.temperature ?? 0,
    [Gas.CriticalPressure]: critical?.pressure ?? 0,
    [Gas.Acentric]: critical?.acentric ?? 0,
    [Gas.Steam]: system.components.every((_, c) => !composition[c]),
    [Gas.Pairs]: image.record(system.gases.length, pressure.rows ? pairs : []),
  }));
  draft.set({
    [Plan.Gases]: image.list(Gas.Width, gases),
    [Plan.GasWork]: image.numbers((GasArray.Width + gases.length) * gases.length),
  });
}
