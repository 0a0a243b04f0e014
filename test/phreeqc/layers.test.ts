import { describe, expect, it } from "vitest";
import { faultsOf, punched } from "./running.js";

const READINGS = {
  pH: '-LA("H+")',
  water: 'TOT("water")',
  psi: 'EDL("psi", "Hfo")',
  layer: 'EDL("water", "Hfo")',
  Ca: 'EDL("Ca", "Hfo")',
  Cl: 'EDL("Cl", "Hfo")',
};

const oxide = (options) => `
SOLUTION_SPECIES; Ca+2 = Ca+2; -gamma 5 0.165; -erm_ddl 1.5
SOLUTION 1; pH 6; Na 10; Ca 1; S(6) 1; Cl 10 charge
SURFACE 1; Hfo_w 0.004 600 20; -equilibrate 1; ${options}
`;
const BASE = "REACTION 1; NaOH 1; 0.004\n";

// PHREEQC 3.8 with phreeqc.dat: the readings of the loaded surface, and then those after the base has reversed its charge.
const PEER = {
  "-donnan 2e-9": [
    [6, 1, 5.1003e-2, 2.4e-2, 2.748e-6, 1.1104e-3],
    [8.5729, 1.0001, -6.3812e-3, 2.4e-2, 2.9481e-5, 1.994e-4],
  ],
  "-donnan 2e-9; -only_counter_ions": [
    [6, 1, 5.1003e-2, 2.4e-2, 1.1463e-6, 1.0898e-3],
    [8.5677, 1.0001, -6.154e-3, 2.4e-2, 8.162e-6, 2.2516e-13],
  ],
  "-donnan debye_lengths 2 limit_ddl 0.9": [
    [6, 1, 5.1003e-2, 6.1387e-2, 1.6741e-5, 1.5471e-3],
    [8.5738, 1.0048, -6.4387e-3, 5.6645e-2, 5.0225e-5, 5.5482e-4],
  ],
  "-donnan debye_lengths 2 limit_ddl 0.02": [
    [6, 1, 5.1003e-2, 2.0408e-2, 2.0763e-6, 1.05e-3],
    [8.5728, 1.0001, -6.376e-3, 2.041e-2, 2.7571e-5, 1.6126e-4],
  ],
  "-diffuse_layer 1e-9": [
    [6, 1, 4.8813e-2, 1.2e-2, -6.2613e-5, 1.0574e-3],
    [8.5439, 1.0001, -6.0571e-3, 1.2e-2, 1.8703e-5, 6.1852e-5],
  ],
  "-diffuse_layer 1e-9; -only_counter_ions": [
    [6, 1, 5.1991e-2, 1.2e-2, 1.7713e-5, 1.1461e-3],
    [8.6077, 1.0001, -8.4778e-3, 1.2e-2, 2.2869e-5, 1.3217e-4],
  ],
};

describe("a surface with a diffuse layer", () => {
  it.each(Object.entries(PEER))("holds what PHREEQC's does with %s", async (options, expected) => {
    const rows = (await punched(READINGS, oxide(options) + BASE)).slice(-2);
    for (const [r, row] of rows.entries()) {
      for (const [k, key] of Object.keys(READINGS).entries())
        expect(Math.abs(row[key] - expected[r][k]), key).toBeLessThan(1e-3 * Math.abs(expected[r][k]) + 1e-12);
    }
  });

  it.each(["-donnan 2e-9", "-donnan debye_lengths 2", "-diffuse_layer 1e-9"])(
    "keeps its solutes and water through SAVE, a mixture and a dump with %s",
    async (options) => {
      const readings = { ...READINGS, total: 'SYS("Cl")', balance: "CHARGE_BALANCE" };
      const [first, again] = (
        await punched(
          readings,
          `${oxide(options)}${BASE}EXCHANGE 1; NaX 0.01; SAVE solution 2; SAVE surface 2; SAVE exchange 2; END
          SURFACE_MIX 3; 2 0.25; 2 0.75; END; DUMP; -file d; -surface 3; END; DELETE; -surface 1-3; END; INCLUDE$ d; END
          USE solution 2; USE surface 3; USE exchange 2`,
        )
      ).slice(-2);
      for (const key of [...Object.keys(READINGS), "total"]) expect(again[key] / first[key], key).toBeCloseTo(1, 6);
      expect(first.balance).toBeCloseTo(0, 10);
    },
  );

  it.each([
    ["-donnan 1e-9 debye_lengths 1", "not both"],
    ["-donnan debye_lengths 1 limit_ddl 1", "less than 1"],
    ["-donnan wide", "debye_lengths"],
  ])("is refused with %s", async (options, words) => {
    expect((await faultsOf(oxide(options)))[0].message).toContain(words);
  });
});
