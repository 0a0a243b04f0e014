// Values that are marked as the peer's are from PhreeqcRM (conda-forge's phreeqcrm 0.0.20), with the same calls on databases/dilute.dat.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Cheproo } from "../../../src/index.js";
import { ReactionModule } from "../../../src/phreeqc/index.js";
import { byKind, expectNear, MOLAR, moduleOf, reactantsPer, UNLIKE_CELLS } from "./support.js";

const WORKERS = { initial: false };
const alike = (count, cell) => byKind(Array(count).fill(cell));
const punch = (module, expressions) =>
  module.runString(
    `SELECTED_OUTPUT; -reset false; USER_PUNCH; -headings ${expressions.join(" ")}; 10 PUNCH ${expressions}`,
    WORKERS,
  );

/** Moves each cell's water to the next, and lets `inflow` into the first. */
function shift(module, inflow) {
  const { cellCount } = module;
  const totals = module.getConcentrations();
  for (const [c, total] of inflow.entries()) {
    totals.copyWithin(c * cellCount + 1, c * cellCount, (c + 1) * cellCount - 1);
    totals[c * cellCount] = total;
  }
  module.setConcentrations(totals);
}

async function unlikeCells(settings) {
  const made = await moduleOf(3, settings);
  const { module } = made;
  module.set({ porosity: [0.2, 0.3, 0.4], saturation: [1, 0.5, 1], representativeVolume: [1, 2, 1] });
  await module.initialPhreeqc2Module(
    byKind(UNLIKE_CELLS),
    Array(21).fill(-1).with(1, 2),
    Array(21).fill(1).with(1, 0.75),
  );
  module.set({ temperature: [60, 25, 10], pressure: [100, 1, 1] });
  await module.runString("SELECTED_OUTPUT; -reset false; -pH; -temp; -totals Ca; -equilibrium_phases Calcite", WORKERS);
  await module.runCells(100);
  return made;
}

describe("beside the peer", () => {
  test("calcium drives sodium and then potassium from a column of exchanger", async () => {
    const { module, components, total } = await moduleOf(6, { ...MOLAR, componentH2O: false });
    expect(components).toEqual(["H", "O", "Charge", "C", "Ca", "Cl", "K", "Na", "S"]);
    module.set({ porosity: 0.2 });
    await module.initialPhreeqc2Module(alike(6, [1, -1, 1]));
    await module.runCells();
    const inflow = await module.initialPhreeqc2Concentrations([0]);
    expectNear(inflow, [110.683, 55.3415, 0, 0, 0.000598219, 0.00119644, 0, 0, 0], 2e-5, 1e-15);
    for (let step = 0; step < 8; step++) {
      shift(module, inflow);
      await module.runCells();
    }
    expectNear(total("Ca"), [0.000598219, 0.000598216, 0.000597808, 0.000552572, 5.43798e-6, 2.35758e-11]);
    expectNear(total("K"), [2.79183e-11, 6.07029e-9, 8.2225e-7, 8.95633e-5, 0.000963596, 0.000407425]);
    expectNear(total("Na"), [6.55716e-16, 1.09752e-12, 1.43266e-9, 1.73214e-6, 0.000221966, 0.000789014]);
  });

  test.each([
    [
      "mg/L",
      "cell",
      true,
      {
        H2O: [978105, 994594, 999319],
        O: [1333.37, 595.57, 9.37856],
        C: [21.2348, 102.235, 2.037],
        Ca: [372.124, 73.473, 6.79731],
        Na: [11243.5, 2806.5, 571.178],
      },
    ],
    [
      "mol/L",
      "water",
      false,
      {
        H2O: [54.5679, 55.1481, 55.3408],
        O: [0.083767, 0.0321665, 0.00052075],
        C: [0.0017558, 0.00599598, 0.000149383],
        Ca: [0.00957708, 0.00250083, 0.000149383],
        Na: [0.491549, 0.122654, 0.0105133],
      },
    ],
    [
      "kg/kg",
      "rock",
      true,
      {
        H2O: [0.970073, 0.992005, 0.999074],
        O: [0.00132243, 0.000574253, 8.74253e-6],
        C: [2.09979e-5, 9.45553e-5, 1.88913e-6],
        Ca: [0.000371451, 8.31511e-5, 6.30388e-6],
        Na: [0.0111511, 0.00280659, 0.00035181],
      },
    ],
  ])(
    "cells of unlike reactants have its totals in %s, with reactants per litre of %s",
    async (solution, per, useSolutionDensityVolume, peer) => {
      const { total } = await unlikeCells({ units: { solution, ...reactantsPer(per) }, useSolutionDensityVolume });
      for (const [name, totals] of Object.entries(peer)) expectNear(total(name), totals);
    },
  );

  test("they have its volumes, species and selected output", async () => {
    const { module } = await unlikeCells({});
    // The peer's second water expands by 3.4e-5 under a gas at 0.24 atm. Here no water is under less than 1 atm.
    expectNear(module.get("density"), [1.00828, 1.00265, 1.0008], 5e-5);
    expectNear(module.get("volume"), [0.201015, 0.299685, 0.39908], 5e-5);
    expectNear(module.get("saturation"), [1.00508, 0.499474, 0.997699], 5e-5);
    expectNear(module.get("pressure"), [100, 0.241374, 1]);
    expectNear(module.get("viscosity"), [0.497631, 0.902182, 1.30915]);
    const { headings, values } = module.getSelectedOutput();
    expect(headings).toEqual(["pH", "temp(C)", "Ca(mol/kgw)", "Calcite", "d_Calcite"]);
    expectNear(
      values,
      [
        7.09234, 5.02892, 10.3511, 60, 25, 10, 0.00949235, 0.00184312, 0.000169709, 0.010357, 0, 0.000132319,
        0.000357043, 0, -6.76813e-5,
      ],
    );
    const species = module.getSpeciesNames();
    expect(species).toHaveLength(28);
    expectNear(
      module
        .getSpeciesConcentrations()
        .subarray(3 * species.indexOf("Ca+2"))
        .slice(0, 3),
      [0.00808174, 0.00173116, 0.000163119],
    );
    const mixed = await module.initialPhreeqc2Concentrations([0], [2], [0.5]);
    expectNear(mixed, [987699, 1.27174, 905.868, 0, 15.8178, 271.831, 11171.6, 0, 7569, 422.261], 2e-4, 1e-8);
  });
});

describe("the grid", () => {
  test("cells that share a chemistry cell read the same, and one without any reads 1e30", async () => {
    const { module, total } = await moduleOf(4);
    module.createMapping([0, -1, 1, 0]);
    await module.initialPhreeqc2Module(byKind([[1], [2], [0], [2]]));
    await module.runCells();
    const [first, none, other, twin] = total("Na");
    expect([none, other, twin]).toEqual([1e30, 0, first]);
    expect(first).toBeCloseTo(0.000997, 6);
    expect(() => module.createMapping([0, 2, 2, -1])).toThrow(/lacks chemistry cell 1/);
  });

  test("a dry cell keeps its concentrations and its reactants until it is wet again", async () => {
    const { module, total, selected } = await moduleOf(2);
    await module.initialPhreeqc2Module(alike(2, [1, 1]));
    await punch(module, ['EQUI("Calcite")']);
    const start = module.getConcentrations();
    module.set({ saturation: [1, 0] });
    module.setConcentrations(start.map((value, at) => (at % 2 ? 0 : value)));
    await module.runCells();
    const [dissolved, left] = [total("Ca")[0], selected('EQUI("Calcite")')];
    expect([total("Ca")[1], left[1]]).toEqual([0, 1e30]);
    expect(total("Na")[1]).toBeCloseTo(total("Na")[0], 12);
    module.set({ saturation: 1 });
    await module.runCells();
    expectNear(total("Ca"), [dissolved, dissolved], 1e-7);
  });

  test("a porosity that a flow model leaves a little above 1 holds that much water, and no rock", async () => {
    const { module, total } = await moduleOf(1, { ...MOLAR, units: { solution: "mol/L", equilibriumPhases: "rock" } });
    module.set({ porosity: 1.002 });
    await module.initialPhreeqc2Module(byKind([[1, 2]]));
    expectNear(module.get("volume"), [1.002], 1e-12);
    await module.runCells();
    expect(total("Ca")).toEqual([0]);
  });

  test("reactants above the water table wait for it to rise", async () => {
    const { module, selected } = await moduleOf(1, { ...MOLAR, partitionUZSolids: true });
    await module.initialPhreeqcCell2Module(1, [0]);
    await punch(module, ['KIN("Decay")']);
    for (const saturation of [0.5, 0.2, 0.6, 1]) {
      module.set({ saturation });
      await module.runCells();
      expectNear(selected('KIN("Decay")'), [0.1 * 0.1 * saturation], 1e-12);
    }
  });

  test("two threads give the bits of one", async () => {
    const [one, two] = await Promise.all(
      [1, 2].map(async (threads) => {
        const { module } = await moduleOf(300, MOLAR, { threads });
        await module.initialPhreeqc2Module(alike(300, [2, 1, 1]));
        const inflow = await module.initialPhreeqc2Concentrations([0]);
        for (let step = 0; step < 3; step++) {
          shift(module, inflow);
          await module.runCells();
        }
        await module.close();
        return module.getConcentrations();
      }),
    );
    expect(two).toEqual(one);
  });
});

describe("between steps", () => {
  test("what flows in and does not flow out stays in the cells", async () => {
    const { module, components, total, selected } = await moduleOf(3);
    module.set({ porosity: 1 });
    await module.initialPhreeqc2Module(alike(3, [1, 1, 1, 1]));
    await punch(module, ['SYS("Ca")']);
    await module.runCells();
    const inflow = await module.initialPhreeqc2Concentrations([2]);
    const held = () => selected('SYS("Ca")').reduce((a, b) => a + b);
    let expected = held();
    for (let step = 0; step < 5; step++) {
      expected += inflow[components.indexOf("Ca")] - total("Ca")[2];
      shift(module, inflow);
      await module.runCells();
    }
    expectNear([held()], [expected], 1e-8);
  });

  test("KINETICS_MODIFY changes the rate of one cell, and leaves the others as they were", async () => {
    const { module, selected } = await moduleOf(3);
    module.set({ porosity: 1 });
    await module.initialPhreeqc2Module(
      byKind([
        [1, -1, -1, -1, -1, -1, 1],
        [1, -1, -1, -1, -1, -1, 1],
        [1, 1],
      ]),
    );
    await punch(module, ['KIN("Decay")', 'EQUI("Calcite")', "TOTAL_TIME"]);
    await module.runCells(100);
    const calcite = selected('EQUI("Calcite")');
    await module.runString("KINETICS_MODIFY 1; -component Decay; -d_params 5e-3", WORKERS);
    await module.runCells(100, 200);
    expectNear(selected('KIN("Decay")'), [0.1 * Math.exp(-0.2), 0.1 * Math.exp(-0.6), 0], 1e-5);
    expectNear(selected('EQUI("Calcite")'), calcite, 1e-8);
    expect(selected("TOTAL_TIME").slice(0, 2)).toEqual([200, 200]);
  });

  test("selected output is that of the latest step, whatever has been set since", async () => {
    const { module, selected } = await unlikeCells(MOLAR);
    const twin = await unlikeCells(MOLAR);
    shift(module, await module.initialPhreeqc2Concentrations([2]));
    await module.runString("EQUILIBRIUM_PHASES_MODIFY 0; -component Calcite; -moles 5", WORKERS);
    for (const heading of ["pH", "Calcite", "d_Calcite"]) expect(selected(heading)).toEqual(twin.selected(heading));
  });

  test("a USER_PUNCH that leaves values for the rates runs even if no one reads it", async () => {
    const { module, selected } = await moduleOf(1);
    await module.initialPhreeqc2Module(byKind([[1]]));
    await module.runString(
      "SELECTED_OUTPUT; -reset false; USER_PUNCH; -headings steps; 10 PUT(GET(1) + 1, 1); 20 PUNCH GET(1)",
      WORKERS,
    );
    for (let step = 0; step < 3; step++) await module.runCells();
    expect(selected("steps")).toEqual([3]);
  });

  test("USER_PUNCH gets what the rates of its own cell have PUT", async () => {
    const { module, selected } = await moduleOf(3);
    module.set({ porosity: [0.1, 0.2, 0.4] });
    await module.initialPhreeqc2Module(alike(3, [1, -1, -1, -1, -1, -1, 1]));
    await module.runCells(100);
    await module.runString("RATES; Decay; 10 PUT(M, 1); 20 SAVE 2 * PARM(1) * M * TIME", WORKERS);
    await punch(module, ["GET(1)"]);
    await module.runCells(100);
    expectNear(
      selected("GET(1)"),
      [0.01, 0.02, 0.04].map((moles) => moles * Math.exp(-0.3)),
      1e-5,
    );
  });

  test("kinetic cells lose what their waters gain, while one is dry and another overdraws its water", async () => {
    const { module, total, selected } = await moduleOf(4);
    module.set({ porosity: 1 });
    await module.initialPhreeqc2Module(alike(4, [0, -1, -1, -1, -1, -1, 1]));
    await module.runString("KINETICS_MODIFY 2; -component Decay; -d_params -1e-3", WORKERS);
    await punch(module, ['KIN("Decay")', 'KIN_DELTA("Decay")']);
    module.set({ saturation: [1, 0, 1, 1] });
    for (const time of [100, 200])
      await expect(module.runCells(100, time)).rejects.toThrow(/cell 2.* 1 of 4 cells failed/i);
    const [first, second] = [0.1 * Math.exp(-0.1), 0.1 * Math.exp(-0.2)];
    expectNear(selected('KIN("Decay")'), [second, 1e30, 1e30, second], 1e-5);
    expectNear(selected('KIN_DELTA("Decay")'), [second - first, 1e30, 1e30, second - first], 1e-4);
    expectNear(total("Na"), [0.1 - second, 0, 0, 0.1 - second], 1e-4);
  });

  test("a saved state comes back to the bit, and comes back after input has changed the cells", async () => {
    const { module } = await unlikeCells(MOLAR);
    await module.initialPhreeqc2Module(byKind([[], [-1, -1, -1, -1, -1, -1, 1], []]));
    await module.runCells(50);
    const inflow = await module.initialPhreeqc2Concentrations([2]);
    const advance = async () => {
      shift(module, inflow);
      await module.runCells(50);
      return [module.getConcentrations(), module.getSelectedOutput()];
    };
    module.stateSave(7);
    const first = await advance();
    await advance();
    module.stateApply(7);
    expect(await advance()).toEqual(first);
    await module.runString("DELETE; -equilibrium_phases 0; -kinetics 1", WORKERS);
    await advance();
    module.stateApply(7);
    expectNear((await advance())[0], [...first[0]], 1e-7, 1e-12);
    module.stateDelete(7);
    expect(() => module.stateApply(7)).toThrow(/no saved state 7/);
  });

  test("a dump brings the cells to another module", async () => {
    const { module } = await unlikeCells({});
    const { module: other } = await moduleOf(3, {});
    await other.runString(module.dumpModule(), WORKERS);
    expectNear(other.get("volume"), [...module.get("volume")], 1e-4);
    for (const one of [module, other]) await one.runCells(100);
    expectNear(other.getConcentrations(), [...module.getConcentrations()], 1e-6, 1e-7);
  });

  test("the species carry all of the components", async () => {
    const { module } = await unlikeCells({ units: { solution: "mol/L" } });
    const before = module.getConcentrations();
    module.speciesConcentrations2Module(module.getSpeciesConcentrations());
    module.configure({ useSolutionDensityVolume: false });
    expectNear(module.getConcentrations(), [...before], 1e-7, 1e-10);
  });

  test("rounding in the totals of H and O does not move the pe", async () => {
    const { module, selected } = await moduleOf(3, { ...MOLAR, componentH2O: false });
    await module.initialPhreeqc2Module(alike(3, [0]));
    await punch(module, ['LA("e-")']);
    module.setConcentrations(module.getConcentrations().map((total, at) => total + ([-6e-14, 0, 6e-14][at] ?? 0)));
    await module.runCells();
    const [low, middle, high] = selected('LA("e-")');
    expectNear([low, high], [middle, middle], 1e-6);
  });
});

describe("faults", () => {
  test("a cell that fails is named and left as it was, and the others go on", async () => {
    const { module, total } = await moduleOf(3);
    await module.initialPhreeqc2Module(alike(3, [1, 1]));
    module.set({ temperature: [25, 2000, 25] });
    await expect(module.runCells()).rejects.toThrow(/Cell 1 .*2000 °C.* 1 of 3 cells failed/);
    const [dissolved, failed] = total("Ca");
    expect(failed).toBe(0);
    module.set({ temperature: 25 });
    await module.runCells();
    expectNear(total("Ca"), [dissolved, dissolved, dissolved], 1e-7);
    expect(dissolved).toBeGreaterThan(1e-3);
  });

  test("a call that is refused says why, and changes nothing", async () => {
    const { module } = await moduleOf(2);
    await expect(module.runCells()).rejects.toThrow(/no solution in cell 0/);
    await module.initialPhreeqc2Module(alike(2, [1]));
    const start = module.getConcentrations();
    await expect(module.initialPhreeqc2Module(byKind([[2], [2, 9]]))).rejects.toThrow(/EQUILIBRIUM_PHASES 9/);
    expect(() => module.setConcentrations(start.map((total, at) => (at % 2 ? 0 : 2 * total)))).toThrow(
      /cell 1 give it 0 kg of water/,
    );
    expect(() => module.setConcentrations(start.subarray(1))).toThrow(/must have 20 values/);
    expect(() => module.set({ saturation: 0.5, porosity: [0.1, 2] })).toThrow(/porosity\[1\] is 2/);
    expect(() => module.configure({ units: { solution: "ppm" } })).toThrow(/units.solution is "ppm"/);
    expect(module.getConcentrations()).toEqual(start);
    await module.runString("MIX 1; 0 0.5; 1 0.5", WORKERS);
    await expect(module.runCells()).rejects.toThrow(/workers hold MIX 1/);
  });

  test("a model that is used past its range, and an element that no component carries, are warned of once", async () => {
    const warnings = [];
    const { module } = await moduleOf(2, MOLAR, { onWarning: ({ message }) => warnings.push(message) });
    await module.initialPhreeqc2Module(alike(2, [1]));
    await module.runString("EQUILIBRIUM_PHASES 0; Halite 0 10; Quartz 0 1", WORKERS);
    warnings.length = 0;
    for (let step = 0; step < 20; step++) await module.runCells();
    expect(warnings).toEqual([
      expect.stringMatching(/ionic strength reaches/),
      expect.stringMatching(/^Si is dissolved .* no component/),
    ]);
  });
});

describe("an XML problem", () => {
  const files = { "a.xml": readFileSync(new URL("../../../examples/wad/cheproo.xml", import.meta.url), "utf8") };

  async function problemModule(count) {
    const module = new ReactionModule(count, { files });
    module.configure({ units: { solution: "mol/L" } });
    module.set({ porosity: 0.3 });
    await module.loadDatabase("a.xml");
    return { module, components: module.findComponents() };
  }

  test("has the components, the totals and the results of its nodes", async () => {
    const chemistry = await Cheproo.load("a.xml", { files });
    const nodes = await chemistry.createNodes({ count: 4, water: 2, minerals: 1, surfaces: 1, porosity: 0.3 });
    const { module, components } = await problemModule(4);
    expect(components).toEqual(nodes.components);
    await module.initialPhreeqc2Module(alike(4, [2, 1, 1]));
    const inflow = await module.initialPhreeqc2Concentrations([1]);
    expectNear(inflow, [...chemistry.water(1).mobile], 1e-14);
    module.stateSave(1);
    const start = module.getConcentrations();
    for (let step = 0; step < 3; step++) {
      shift(module, inflow);
      await module.runCells(86400);
      shift({ cellCount: 4, getConcentrations: () => nodes.mobile, setConcentrations() {} }, inflow);
      await nodes.react(86400);
    }
    expectNear(module.getConcentrations(), [...nodes.mobile], 1e-8);
    const { headings, values } = module.getSelectedOutput();
    expectNear(values.subarray(4 * headings.indexOf("pH")).slice(0, 4), [...nodes.get("pH")], 1e-8);
    module.stateApply(1);
    expect(module.getConcentrations()).toEqual(start);
  });

  test("keeps a wet cell's moles and a dry cell's concentrations when the saturation falls", async () => {
    const { module } = await problemModule(2);
    await module.initialPhreeqc2Module(alike(2, [2]));
    const start = module.getConcentrations();
    module.set({ saturation: [0.5, 0] });
    expectNear(
      module.getConcentrations(),
      [...start].map((total, at) => (at % 2 ? total : 2 * total)),
      1e-9,
    );
    module.set({ saturation: 1 });
    await module.initialPhreeqcCell2Module(1, [0]);
    const again = module.getConcentrations();
    expect(again[2]).not.toBeCloseTo(start[2], 4);
    expectNear([again[3]], [start[3]], 1e-9);
  });

  test("refuses what only PHREEQC input has", async () => {
    const { module } = await problemModule(1);
    await module.runString("DELETE; -all");
    await expect(module.runString("SOLUTION 1")).rejects.toThrow(/an XML problem is loaded/);
    await expect(module.initialPhreeqc2Module(byKind([[1]]), byKind([[2]]), Array(7).fill(0.5))).rejects.toThrow(
      /mixes its solution/,
    );
  });
});
