// The chemistry that the tests of the reaction module share.
import { expect } from "vitest";
import { ReactionModule } from "../../../src/phreeqc/index.js";

export const CHEMISTRY = `
SOLUTION 0
  pH 7 charge
  Ca 0.6
  Cl 1.2
SOLUTION 1
  pH 7 charge
  Na 1
  K 0.2
  Cl 1.2
SOLUTION 2
  temp 40
  pH 8
  Na 500
  Cl 500 charge
  Ca 10
  S(6) 20
  C(4) 2
  -water 2
END
EXCHANGE 1
  X 0.0011
  -equilibrate 1
END
EQUILIBRIUM_PHASES 1
  Calcite 0 0.01
  CO2(g) -2 1
EQUILIBRIUM_PHASES 2
  Calcite 0 0.0002 dissolve_only
END
SURFACE 1
  Hfo_w 0.002 600 1
  -equilibrate 2
END
GAS_PHASE 1
  -fixed_volume
  -volume 0.5
  CO2(g) 0.3
END
RATES
Decay
10 SAVE PARM(1) * M * TIME
END
KINETICS 1
Decay
  -formula NaCl
  -m 0.1
  -parms 1e-3
END
`;

/** Initial conditions from one list of seven numbers for each cell. */
export const byKind = (cells) => [0, 1, 2, 3, 4, 5, 6].flatMap((kind) => cells.map((cell) => cell[kind] ?? -1));

/** One cell that stays in the kernel, one with a gas phase, and one with kinetics and a phase that only dissolves. */
export const UNLIKE_CELLS = [
  [2, 1, -1, 1],
  [0, -1, 1, -1, 1],
  [1, 2, -1, -1, -1, -1, 1],
];

export const reactantsPer = (unit) =>
  Object.fromEntries(
    ["equilibriumPhases", "exchange", "surface", "gasPhase", "solidSolutions", "kinetics"].map((kind) => [kind, unit]),
  );

/** Moles in each litre of pore water, without the calculated volumes. */
export const MOLAR = { units: { solution: "mol/L", ...reactantsPer("water") }, useSolutionDensityVolume: false };

export async function moduleOf(count, settings = MOLAR, options = {}) {
  const module = new ReactionModule(count, options);
  module.configure(settings);
  await module.loadDatabase("dilute");
  await module.runString(CHEMISTRY);
  await module.runString("DELETE; -all", { initial: false });
  const components = module.findComponents();
  const rowOf = (values, k) => [...values.subarray(k * count, (k + 1) * count)];
  return {
    module,
    components,
    total: (name) => rowOf(module.getConcentrations(), components.indexOf(name)),
    selected(heading) {
      const { headings, values } = module.getSelectedOutput();
      return rowOf(values, headings.indexOf(heading));
    },
  };
}

export function expectNear(found, wanted, relative = 2e-4, absolute = 0) {
  expect(found.length).toBe(wanted.length);
  for (const [k, value] of wanted.entries())
    expect(Math.abs(found[k] - value), `${found[k]} for ${value} at ${k}`).toBeLessThanOrEqual(
      relative * Math.abs(value) + absolute,
    );
}
