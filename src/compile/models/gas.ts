// The tables of the gases' equation of state, which `assembly/models/gas.ts` reads.
import { Gas, GasArray, Plan } from "../../../assembly/layout.js";
import type { Draft } from "../draft.js";

/** Peng and Robinson's equation takes each gas's critical constants. A gas without them is ideal. */
export function writeEquationOfState(draft: Draft): void {
  const { image, system } = draft;
  const gases = system.gases.map(({ critical }) => ({
    [Gas.CriticalTemperature]: critical?.temperature ?? 0,
    [Gas.CriticalPressure]: critical?.pressure ?? 0,
    [Gas.Acentric]: critical?.acentric ?? 0,
  }));
  draft.set({
    [Plan.Gases]: image.list(Gas.Width, gases),
    [Plan.GasWork]: image.numbers((GasArray.Width + gases.length) * gases.length),
  });
}
