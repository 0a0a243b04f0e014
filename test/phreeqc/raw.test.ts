import { describe, expect, it } from "vitest";
import { faultsOf, punched, results } from "./running.js";

const CELL = `
SOLUTION 1; Na 10; Cl 10 charge; Ca 1; C 2; Fe(2) 0.01; S(6) 0.1; -water 0.5; END
EQUILIBRIUM_PHASES 1; Barite 0 1 dissolve_only; Goethite 0 0.01; CO2(g) -2 1
EXCHANGE 1; X 0.1; -equilibrate 1
SURFACE 1; Hfo_wOH Goethite equilibrium_phase 0.2 5e4; Hfo_sOH Goethite equilibrium_phase 0.005; -equilibrate 1
GAS_PHASE 1; -fixed_volume; N2(g) 0.5
SOLID_SOLUTIONS 1; carbonate; -comp1 Aragonite 0.01; -comp2 Strontianite 0.001; -Gugg_nondim 3.43 -1.82
RATES; Salt; -start; 10 SAVE PARM(1) * M * TIME; -end
KINETICS 1; Salt; -formula KCl; -m 0.001; -parms 0.01; -steps 10 in 2
REACTION 1; HCl 1; 1 2 mmol
REACTION_TEMPERATURE 1; 20 30 in 2
END
RUN_CELLS; -cells 1; END
`;
const READINGS = {
  pH: '-LA("H+")',
  water: 'TOT("water")',
  Fe: 'TOT("Fe")',
  K: 'TOT("K")',
  NaX: 'MOL("NaX")',
  psi: 'EDL("psi", "Hfo")',
  N2: 'GAS("N2(g)")',
  solid: 'S_S("Strontianite")',
};

describe("_RAW blocks", () => {
  it("bring back a dumped cell, which then reacts as it would have", async () => {
    const again = "RUN_CELLS; -cells 1; END";
    const kept = (await punched(READINGS, CELL + again)).at(-1);
    const restored = (
      await punched(READINGS, `${CELL}DUMP; -file d; -all; END; DELETE; -all; END; INCLUDE$ d; END; ${again}`)
    ).at(-1);
    for (const key of Object.keys(READINGS)) expect(restored[key] / kept[key], key).toBeCloseTo(1, 7);
  });

  // 1 mmol of NaCl, with twice as much hydrogen as oxygen but for the last figures.
  const salt = (hydrogen) => `SOLUTION_RAW 1; -temp 25; -total_h ${hydrogen}; -total_o 55.506216900000; -cb 0
    -totals; Cl 0.001; Na 0.001; -pH 7; -pe 4; -mass_water 1; END; RUN_CELLS; -cells 1`;
  const gases = { H2: 'MOL("H2")', O2: 'MOL("O2")', water: 'TOT("water")' };

  it.each(["111.01243380001", "111.01243379999"])("make no hydrogen or oxygen of the rounding in %s", async (total) => {
    const [row] = await punched(gases, salt(total));
    expect(row.H2 + row.O2).toBeLessThan(1e-20);
    expect(row.water).toBeCloseTo(1, 3);
  });

  it("turn a real excess of hydrogen into dissolved H2", async () => {
    const [row] = await punched(gases, salt("111.0124358"));
    expect(row.H2 / 1e-6).toBeCloseTo(1, 3);
  });

  it.each([
    ["SOLUTION_RAW 1; -temp 25; -total_o 55.5; -cb 0", "-total_h is missing"],
    ["SOLUTION_RAW 1; -totals; Xx 1", '"Xx" is not an element'],
    ["EQUILIBRIUM_PHASES_RAW 1; -component Calcit; -moles 1", '"Calcit" is not a phase'],
    ["EQUILIBRIUM_PHASES_RAW 1; -component Calcite; -moles -1", "0 or more"],
    ["KINETICS_MODIFY 1; -component Calcite; -area 1", '"-area" is not an option'],
    ["REACTION_RAW 1; -steps 1; -units mol", "Write Mol"],
  ])("%s is faulted before anything is solved", async (text, message) => {
    expect((await faultsOf(text))[0].message).toContain(message);
  });
});

describe("_MODIFY blocks", () => {
  const last = async (columns, text) =>
    (await punched(columns, `${text}; END; RUN_CELLS; -cells 1; -time_step 1`)).at(-1);

  it("change the totals that they name, and keep the others and the water", async () => {
    const columns = { Na: 'TOTMOLE("Na")', K: 'TOTMOLE("K")', water: 'TOT("water")', t: "TC" };
    const row = await last(
      columns,
      "SOLUTION 1; Na 1; K 1; Cl 2; END; SOLUTION_MODIFY 1; -temp 30; -totals; Na 0.003; Cl 0.004",
    );
    expect([row.Na, row.K, row.water, row.t]).toEqual([0.003, 0.001, 1, 30].map((value) => expect.closeTo(value, 8)));
  });

  it("take the mass of water from the oxygen", async () => {
    const text = "SOLUTION 1; END; SOLUTION_MODIFY 1; -total_h 222; -total_o 111; -cb 0";
    expect((await last({ water: 'TOT("water")' }, text)).water).toBeCloseTo(111 * 0.018015, 3);
  });

  it("give a rate new parameters, and leave its moles", async () => {
    const text = `SOLUTION 1; RATES; Salt; -start; 10 SAVE PARM(1) * TIME; -end; KINETICS 1; Salt; -formula NaCl; -m 0.5; -parms 0
      END; KINETICS_MODIFY 1; -component Salt; -d_params 0.01`;
    expect((await last({ m: 'KIN("Salt")' }, text)).m).toBeCloseTo(0.49, 9);
  });

  it("act on what the same simulation defines before them, and not after", async () => {
    const [define, modify] = [
      "EQUILIBRIUM_PHASES 1; Barite 0 1",
      "EQUILIBRIUM_PHASES_MODIFY 1; -comp Barite; -moles 2",
    ];
    const moles = async (text) => (await last({ n: 'EQUI("Barite")' }, `SOLUTION 1; END; ${text}`)).n;
    expect(await moles(`${define}; ${modify}`)).toBeCloseTo(2, 4);
    expect(await moles(`${define}; END; ${modify}; ${define}`)).toBeCloseTo(1, 4);
  });

  it("keep the unit of a reaction's steps", async () => {
    const text = "SOLUTION 1; END; REACTION 1; NaCl; 1 mmol; END; REACTION_MODIFY 1; -steps 3";
    expect((await last({ Na: 'TOTMOLE("Na")' }, text)).Na).toBeCloseTo(0.003, 12);
  });

  it("refuse to set what one of several sites holds", async () => {
    const { failures } = await results(
      "SURFACE 1; Hfo_wOH 1 600 1; Hfo_sOH 0.1; END; SURFACE_MODIFY 1; -comp Hfo_sOH; -totals; H 0.2",
    );
    expect(failures[0].message).toContain("only some of the sites");
  });

  it("warn of an entity that is not there", async () => {
    expect((await results("GAS_PHASE_MODIFY 3; -volume 2")).warnings[0].message).toContain("no GAS_PHASE 3");
  });
});
