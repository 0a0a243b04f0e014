// The calls by name, as the bridge makes them. The peer's values are from PhreeqcRM, as in module.test.ts.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createIPhreeqc, createModule } from "../../../src/phreeqc/module/calls/index.js";
import { scratch } from "../../cli/support.js";
import { byKind, CHEMISTRY, expectNear, UNLIKE_CELLS } from "./support.js";

/** An instance whose calls throw their errors, with what it has written and printed. */
function hostOf(create) {
  const [files, printed] = [{}, []];
  const instance = create({
    write: (file, text, append) => {
      files[file] = (append ? (files[file] ?? "") : "") + text;
    },
    print: (text) => printed.push(text),
  });
  return { instance, files, printed, call: callerOf(instance) };
}

function callerOf(instance) {
  return async (name, ...args) => {
    const { status, value, error } = await instance.call(
      name,
      args.map((one) => (Array.isArray(one) ? Float64Array.from(one) : one)),
    );
    if (status) throw new Error(`${status} ${error}`);
    return value;
  };
}

async function unlikeCells() {
  const host = hostOf((io) => createModule(3, 1, io));
  const { call } = host;
  await call("LoadDatabase", "dilute");
  await call("RunString", 1, 1, 1, CHEMISTRY);
  await call("RunString", 1, 0, 1, "DELETE; -all");
  await call("FindComponents");
  await call("SetPorosity", [0.2, 0.3, 0.4]);
  await call("SetSaturationUser", [1, 0.5, 1]);
  await call("SetRepresentativeVolume", [1, 2, 1]);
  await call(
    "InitialPhreeqc2Module",
    byKind(UNLIKE_CELLS),
    Array(21).fill(-1).with(1, 2),
    Array(21).fill(1).with(1, 0.75),
  );
  await call("SetTemperature", [60, 25, 10]);
  await call("SetPressure", [100, 1, 1]);
  await call("SetTimeStep", 100);
  return host;
}

describe("PhreeqcRM's calls", () => {
  test("give the peer's names, weights, gases and activity coefficients", async () => {
    const { call } = await unlikeCells();
    await call("RunCells");
    expectNear(await call("GetGfw"), [18.016, 1.008, 16, 1, 12.0111, 40.08, 35.453, 39.102, 22.9898, 32.064], 1e-12);
    expect(await call("GetExchangeSpecies")).toEqual(["CaX2", "KX", "NaX", "X-"]);
    expect(await call("GetEquilibriumPhases")).toEqual(["CO2(g)", "Calcite"]);
    expectNear(await call("GetGasCompMoles"), [-1, 0.00987892, -1]);
    expectNear(await call("GetGasCompPressures"), [-1, 0.241375, -1]);
    expectNear(await call("GetGasPhaseVolume"), [-1, 1, -1]);
    const calcium = 3 * (await call("GetSpeciesNames")).indexOf("Ca+2");
    expectNear((await call("GetSpeciesLog10Gammas")).slice(calcium, calcium + 3), [-0.62467, -0.443607, -0.248615]);
  });

  test("a gas that has yet to react has the peer's fugacity coefficient", async () => {
    const { call } = await unlikeCells();
    await call("RunString", 0, 1, 0, "GAS_PHASE 2; -fixed_volume; CO2(g) 40");
    await call("InitialGasPhases2Module", [-1, 2, -1]);
    expectNear(await call("GetGasCompPhi"), [-1, 0.788892, -1]);
  });

  test("gas that a host puts in a cell is shared between the gas phase and the water", async () => {
    const { call } = await unlikeCells();
    await call("InitialSolutions2Module", [-1, 0, -1]);
    await call("InitialExchanges2Module", [-1, 1, -1]);
    await call("SetUnitsSolution", 2);
    await call("UseSolutionDensityVolume", 0);
    await call("SetGasCompMoles", [-1, 0.02, -1]);
    await call("SetGasPhaseVolume", [-1, 0.25, -1]);
    await call("RunCells");
    const dissolved = 0.3 * (await call("GetIthConcentration", 4))[1];
    expect(dissolved).toBeGreaterThan(0.005);
    expectNear(
      [dissolved + (await call("GetGasCompMoles"))[1], (await call("GetGasPhaseVolume"))[1]],
      [0.02, 0.25],
      1e-9,
    );
  });

  test("components that are given one by one must all be given", async () => {
    const { call } = await unlikeCells();
    await call("UseSolutionDensityVolume", 0);
    const totals = (await call("GetConcentrations")).slice();
    const set = (c) =>
      call(
        "SetIthConcentration",
        c,
        totals.subarray(3 * c, 3 * c + 3).map((total) => (c === 7 ? 39 : total)),
      );
    await set(0);
    await expect(call("RunCells")).rejects.toThrow(/has given 1 of 10 rows/);
    for (let c = 1; c < 10; c++) await set(c);
    await call("RunCells");
    expectNear([(await call("GetIthConcentration", 7))[0]], [39], 1e-9);
  });

  test("an error names its call, is printed, and can be read until the next call that does something", async () => {
    const { call, printed } = await unlikeCells();
    await expect(call("SetBasicCallback")).rejects.toThrow(/^-7 .*does not support the call SetBasicCallback/);
    await expect(call("SetUnitsSolution", 0)).rejects.toThrow(
      /^-3 SetUnitsSolution: .* 1 \(mg\/L\), 2 \(mol\/L\), 3 \(kg\/kg\)/,
    );
    await expect(call("SetPorosity", [0.1])).rejects.toThrow(/^-3 .* of 3 numbers, not of 1/);
    await call("GetGridCellCount");
    expect(await call("GetErrorString")).toBe(printed.at(-1));
    await call("SetErrorOn", 0);
    expect(await call("GetErrorString")).toBe("");
    const { length } = printed;
    await expect(call("RunString", 1, 0, 0, "SOLUTION 1\n-tmep 3")).rejects.toThrow(/RunString: .* at input:2/);
    expect(printed).toHaveLength(length);
  });

  test("the log, the listing of the masked cells and the dump go to their files", async () => {
    const { call, files } = await unlikeCells();
    await call("SetFilePrefix", "a");
    await call("OpenFiles");
    await call("LogMessage", "begun\n");
    await call("SetPrintChemistryOn", 1, 0, 0);
    await call("SetPrintChemistryMask", [1, 0, 1]);
    await call("RunCells");
    await call("DumpModule", 1, 0);
    expect(files["a.log.txt"]).toMatch(/^begun\n/);
    expect(
      files["a.chem.txt"].match(/Chemistry cell: \d|pH += +\d+\.\d\d/g).map((text) => text.split(" ").at(-1)),
    ).toEqual(["0", "7.09", "2", "10.35"]);
    expect(files["myrun.dump"].match(/^SOLUTION_RAW/gm)).toHaveLength(3);
  });

  test("the utility instance speciates the concentrations that it is given", async () => {
    const { instance, call } = await unlikeCells();
    await call("RunCells");
    await call(
      "Concentrations2Utility",
      (await call("GetConcentrations")).filter((_, at) => at % 3 === 2),
      [10],
      [1],
    );
    const utility = callerOf(instance.iphreeqc(2));
    expect(await utility("RunString", "SELECTED_OUTPUT; -reset false; -pH; RUN_CELLS; -cells 1")).toBe(0);
    expectNear([await utility("GetSelectedOutputValue", 1, 0)], [10.3511]);
    expect(instance.iphreeqc(3)).toBeUndefined();
  });
});

describe("the Basic Model Interface", () => {
  test("has no components before it is initialized", async () => {
    expect(await hostOf((io) => createModule(0, 1, io)).call("GetComponents")).toEqual([]);
  });

  const folder = scratch({
    "a.pqi": CHEMISTRY,
    "bad.yaml": "- key: SetGridCellCount\n  count: 2\n- key: SetPorosity\n  por: [0.1, 7]\n",
  });
  const yaml = `
- {key: SetGridCellCount, count: 2}
- {key: AddOutputVars, option: SolutionActivities, def: "H+, Na+"}
- {key: SetUnitsSolution, option: 2}
- {key: SetFilePrefix, prefix: 12}
- {key: LoadDatabase, database: dilute}
- key: RunFile
  workers: true
  initial_phreeqc: True
  utility: false
  chemistry_name: ${JSON.stringify(join(folder, "a.pqi"))}
- {key: RunString, workers: true, initial_phreeqc: false, utility: true, input_string: DELETE; -all}
- key: FindComponents
- {key: InitialSolutions2Module, solutions: [1, 1]}
- {key: InitialKinetics2Module, kinetics: [1, -1]}
- {key: SetTimeStep, time_step: 1e+2}
`;
  const file = join(scratch({ "a.yaml": yaml }), "a.yaml");

  test("is set up from YAML, keeps the time, and offers results by name", async () => {
    const { call } = hostOf((io) => createModule(0, 0, io));
    expect(await call("GetGridCellCount")).toBe(0);
    await call("Initialize", file);
    await call("Update");
    await call("UpdateUntil", 300);
    expect([
      await call("GetCurrentTime"),
      await call("GetValue", "timestep"),
      await call("GetValue", "FilePrefix"),
    ]).toEqual([300, 200, "12"]);
    expectNear(await call("GetValue", "kinetic_reaction_moles_Decay"), [0.1 * Math.exp(-0.3), 0], 1e-5);
    expect(await call("GetValue", "solution_species_log_activity_H+")).toEqual(
      (await call("GetValue", "solution_ph")).map((pH) => -pH),
    );
    expect(await call("GetOutputVarNames")).not.toContain("solution_species_log_activity_Cl-");
    expect([await call("GetVarUnits", "Concentrations"), await call("GetVarNbytes", "Concentrations")]).toEqual([
      "mol/L",
      8 * 2 * 10,
    ]);
    await call("SetValue", "Temperature", [30, 40]);
    expect([...(await call("GetTemperature"))]).toEqual([30, 40]);
    await expect(call("SetValue", "Gfw", [1])).rejects.toThrow(/Gfw cannot be set/);
    await expect(call("GetValue", "Temprature")).rejects.toThrow(/Did you mean "Temperature"/);
  });

  test("a fault in YAML is given with its line", async () => {
    const { call } = hostOf((io) => createModule(0, 0, io));
    await expect(call("Initialize", join(folder, "bad.yaml"))).rejects.toThrow(
      /bad.yaml:3: SetPorosity: porosity\[1\] is 7/,
    );
  });
});

describe("IPhreeqc's calls", () => {
  test("each run has a table of its own, whose first row holds the headings with their units", async () => {
    const { call, files } = hostOf((io) => createIPhreeqc(io, 4));
    expect(await call("LoadDatabase", "dilute")).toBe(0);
    await call("SetSelectedOutputFileOn", 1);
    await call("AccumulateLine", "SELECTED_OUTPUT; -reset false; -simulation; -state; -totals Na");
    await call("AccumulateLine", "SOLUTION 1; Na 2; Cl 2");
    expect(await call("RunAccumulated")).toBe(0);
    expect(await call("RunString", "SOLUTION 2; Na 3; Br 3")).toBe(0);
    expect([await call("GetSelectedOutputRowCount"), await call("GetSelectedOutputColumnCount")]).toEqual([2, 3]);
    expect(await call("GetSelectedOutputValue", 0, 2)).toBe("Na(mol/kgw)");
    expect(await call("GetSelectedOutputValue", 1, 1)).toBe("i_soln");
    expect([...(await call("GetSelectedOutputNumbers"))]).toEqual([1, Number.NaN, expect.closeTo(0.003, 12)]);
    expect(files["selected_1.4.out"].trim().split(/\s+/)).toEqual(["sim", "state", "Na", "1", "i_soln", "3.0000e-03"]);
    expect(await call("GetComponents")).toEqual(["Br", "Cl", "Na"]);
    await expect(call("GetSelectedOutputValue", 2, 0)).rejects.toThrow(/^-4 /);
    await expect(call("GetSelectedOutputValue", 1, 3)).rejects.toThrow(/^-5 /);
  });

  test("a table has a column for each heading of USER_PUNCH once it has rows, and a database starts afresh", async () => {
    const { call } = hostOf(createIPhreeqc);
    await call("LoadDatabase", "dilute");
    await call("SetCurrentSelectedOutputUserNumber", 2);
    await call("RunString", "SELECTED_OUTPUT 2; -pH; USER_PUNCH 2; -headings a b; 10 PUNCH 1");
    expect([await call("GetSelectedOutputRowCount"), await call("GetSelectedOutputColumnCount")]).toEqual([0, 0]);
    await call("RunString", "SOLUTION 1");
    expect(await call("GetSelectedOutputHeadings")).toEqual(["pH", "a", "b"]);
    await call("AccumulateLine", "SOLUTION 2");
    await call("LoadDatabase", "dilute");
    expect([await call("GetCurrentSelectedOutputUserNumber"), await call("GetAccumulatedLines")]).toEqual([1, ""]);
  });

  test("a run gives the count of its errors, and keeps the listing and the dump if they are asked for", async () => {
    const { call } = hostOf(createIPhreeqc);
    expect(await call("RunString", "SOLUTION 1")).toBe(1);
    expect(await call("GetErrorString")).toMatch(/^ERROR: .*No database is loaded/);
    await call("LoadDatabase", "dilute");
    expect(await call("RunString", "SOLUTION 1\n-tmep 3\nEQUILIBRIUM_PHASES\nCalcit")).toBe(2);
    await call("SetOutputStringOn", 1);
    await call("SetDumpStringOn", 1);
    expect(await call("RunString", "SOLUTION 5; pH 6.5; DUMP; -solution 5")).toBe(0);
    expect(await call("GetErrorString")).toBe("");
    expect(await call("GetOutputString")).toMatch(/pH += +6.500/);
    expect(await call("GetDumpString")).toMatch(/^SOLUTION_RAW +5/);
  });
});
