import { describe, expect, it } from "vitest";
import { Phreeqc } from "../../src/phreeqc/index.js";
import { results } from "./running.js";

const BRINE = "SOLUTION 1; Na 1; Cl 1";

async function filesOf(text) {
  const { files, failures } = await results(text);
  expect(failures).toEqual([]);
  return Object.fromEntries(files.map((file) => [file.name, file.text]));
}

/** The cells of each line, without their padding. */
const cells = (text) =>
  text
    .split("\n")
    .slice(0, -1)
    .map((line) => line.trim().split(/\s*\t\s*/));

async function listingOf(text) {
  let listing = "";
  await (await Phreeqc.load("dilute")).run(text, { onListing: (piece) => (listing += piece) });
  return listing;
}

const sectionsOf = (listing) => [...listing.matchAll(/^-+([A-Z][^-\n]*)-+$/gm)].map(([, title]) => title);

describe("selected output", () => {
  it("has PHREEQC's file name, default columns, widths and tabs", async () => {
    const files = await filesOf(`${BRINE}; SELECTED_OUTPUT; -totals Na; -si Dolomite; -temp`);
    const line = (words) =>
      `${words
        .split(" ")
        .map((word) => `${word.padStart(12)}\t`)
        .join("")}\n`;
    expect(files["selected_output_1.sel"]).toBe(
      line("sim state soln dist_x time step pH pe temp Na si_Dolomite") +
        line("1 i_soln 1 -99 -99 -99 7 4 25.000 1.0000e-03 -999.9990"),
    );
  });

  it("keeps its columns in one order, whatever that of the options", async () => {
    const files = await filesOf(`${BRINE}; USER_PUNCH 2; -headings mine; 10 PUNCH 1
      CALCULATE_VALUES; v; 10 SAVE 3
      SELECTED_OUTPUT 2; -calculate_values v; -solid_solutions Calcite; -kin k; -gases CO2(g); -si Halite
      -equilibrium_phases Gypsum; -activities Na+; -molalities Cl-; -totals Na
      Cl; -water; -pH`);
    expect(cells(files["selected_output_2.sel"])[0].join()).toBe(
      "pH,mass_H2O,Na,Cl,m_Cl-,la_Na+,Gypsum,d_Gypsum,si_Halite,pressure,total mol,volume,g_CO2(g),k_k,dk_k,s_Calcite,V_v,mine",
    );
  });

  it("gives twelve decimals under -high_precision, but not to labels", async () => {
    const files = await filesOf(`${BRINE}; SELECTED_OUTPUT; -file a; -reset false; -step; -pH; -high_precision`);
    expect(files.a.split("\n")[1]).toBe("                 -99\t  7.000000000000e+00\t");
  });

  it("starts its file afresh when it is defined again, and the first output keeps its switches but not its lists", async () => {
    const { files, tables } =
      await results(`SELECTED_OUTPUT; -file a; -reset false; -solution; -totals Na; SOLUTION 1; END
      SELECTED_OUTPUT; -pH; SOLUTION 2`);
    expect(cells(files[0].text)).toEqual([
      ["soln", "pH"],
      ["2", "7"],
    ]);
    expect(tables.map(({ headings }) => headings.join())).toEqual(["soln,Na", "soln,pH"]);
  });

  it("is paused by -active and by PRINT, without new headings", async () => {
    const files = await filesOf(`SELECTED_OUTPUT; -file a; -reset false; -solution; SOLUTION 1; END
      SELECTED_OUTPUT; -active false; SOLUTION 2; END
      SELECTED_OUTPUT; -active true; SOLUTION 3; END
      PRINT; -selected_output false; SOLUTION 4; END
      PRINT; -selected_output true; SOLUTION 5`);
    expect(cells(files.a).flat()).toEqual(["soln", "1", "3", "5"]);
  });

  it("does not write headings for a later USER_PUNCH, whose values get columns of their own in the table", async () => {
    const { files, tables } =
      await results(`SELECTED_OUTPUT; -reset false; USER_PUNCH; -headings a a; 10 PUNCH 1, 2; SOLUTION 1; END
      USER_PUNCH; -headings b; 10 PUNCH "x", 3; SOLUTION 2`);
    expect(cells(files[0].text).map((row) => row.join())).toEqual(["a,a", "1.0000e+00,2.0000e+00", "x,3.0000e+00"]);
    expect(tables[0]).toMatchObject({
      headings: ["a", "a", "b", "no_heading_1"],
      rows: [
        [1, 2, null, null],
        [null, null, "x", 3],
      ],
    });
  });

  it("leaves out the tab after EOL_NOTAB$, and the end of the line after NO_NEWLINE$", async () => {
    const files = await filesOf(`SOLUTION 1; SELECTED_OUTPUT 2; -file a
      USER_PUNCH 2; 10 PUNCH "a long first line" + EOL_NOTAB$, "b", NO_NEWLINE$`);
    expect(files.a).toBe("\na long first line\n           b\t");
  });
});

describe("the listing", () => {
  const CELL = `${BRINE}; EQUILIBRIUM_PHASES; Gypsum 0 1; EXCHANGE; NaX 0.01; SURFACE; Hfo_wOH 1e-4 600 1
    GAS_PHASE; -fixed_volume; CO2(g) 0.1; SOLID_SOLUTIONS; S; -comp Calcite 1; -comp Strontianite 0.1
    USER_PRINT; 10 PRINT "Sodium", TOT("Na") > 0,; 20 PRINT 0.5`;

  it("has PHREEQC's sections, in its order", async () => {
    const listing = await listingOf(CELL);
    expect(sectionsOf(listing.slice(listing.indexOf("Reaction step 1."))).join()).toBe(
      "User print,Gas phase,Phase assemblage,Solid solutions,Surface composition,Exchange composition," +
        "Solution composition,Description of solution,Distribution of species,Saturation indices",
    );
    expect(listing).toContain("\nSodium            1   5.0000e-01 \n");
    expect(listing).not.toMatch(/NaN|nan|undefined/);
  });

  it("lists a dilute salt with its molality and the activity that Debye and Hückel give it", async () => {
    const listing = await listingOf(BRINE);
    expect(listing).toContain("\tNa                1.000e-03   1.000e-03\n");
    expect(listing).toMatch(
      /^Na {12}1\.000e-03\n {3}Na\+ {13}1\.000e-03 {3}9\.6[45]\de-04 {4}-3\.000 {4}-3\.01[56] {4}-0\.01[56] {5}-1\.[45]\d$/m,
    );
  });

  it("has only what PRINT leaves on", async () => {
    expect(sectionsOf(await listingOf(`${CELL}; PRINT; -reset false; -si`))).toEqual([
      "Saturation indices",
      "Saturation indices",
    ]);
  });
});

describe("DUMP", () => {
  it("writes the chosen entities as _RAW blocks that hold their moles", async () => {
    const files = await filesOf(`SOLUTION 1-2; Na 1; Cl 1; -water 2; EXCHANGE 2; CaX2 0.05; DUMP; -cells 2`);
    const dump = files["dump.out"];
    const value = (name) => Number(new RegExp(`^ +${name} +(\\S+)$`, "m").exec(dump)[1]);
    expect(dump.match(/^[A-Z_]+_RAW +\d+/gm).map((line) => line.replace(/ +/, " "))).toEqual([
      "SOLUTION_RAW 2",
      "EXCHANGE_RAW 2",
    ]);
    expect(value("Na")).toBeCloseTo(0.002, 12);
    expect(value("-total_o")).toBeCloseTo(2 / 0.018016, 5);
    expect([value("Ca"), value("X")]).toEqual([0.05, 0.1]);
  });

  it("happens once for each block, and may append", async () => {
    const files = await filesOf(
      "SOLUTION 1; DUMP; -file d; -solution 1; END; SOLUTION 2; END; DUMP; -append; -solution 2",
    );
    expect(files.d.match(/^SOLUTION_RAW +\d/gm).map((line) => line.at(-1))).toEqual(["1", "2"]);
  });
});

describe("USER_GRAPH", () => {
  const STEPS = "SOLUTION 1; REACTION; NaCl; 1 2 mol";

  it("gives curves with their headings, axes and styles", async () => {
    const { graphs } = await results(`${STEPS}; USER_GRAPH 4; -chart_title "Salt, added"; -headings x once twice dots
      -axis_titles "Moles added" Moles; -axis_scale y_axis 0.1 auto auto auto log
      10 GRAPH_X RXN; 20 GRAPH_Y RXN; 30 GRAPH_SY 2 * RXN
      40 PLOT_XY -RXN, TC, color = Red, symbol-size 4, line_width = 0, y_axis = 2`);
    expect(graphs).toMatchObject([
      {
        number: 4,
        title: "Salt, added",
        x: { title: "Moles added" },
        y: { title: "Moles", min: 0.1, max: undefined, log: true },
        curves: [
          { name: "once", x: [1, 2], y: [1, 2], secondary: false },
          { name: "twice", x: [1, 2], y: [2, 4], secondary: true },
          { name: "dots", x: [-1, -2], y: [25, 25], secondary: true, colour: "red", symbolSize: 4, lineWidth: 0 },
        ],
      },
    ]);
  });

  it("breaks a curve between profiles, or with -connect_simulations false starts another", async () => {
    const column = (option) => `SOLUTION 0-2; END; ADVECTION; -cells 2; -shifts 2
      USER_GRAPH; ${option}; -headings a; 10 PLOT_XY DIST, STEP_NO`;
    expect((await results(column(""))).graphs[0].curves).toMatchObject([
      { x: [1, 2, null, 1, 2], y: [1, 1, null, 2, 2] },
    ]);
    expect((await results(column("-connect_simulations false"))).graphs[0].curves).toMatchObject([
      { name: "a, shift 1", y: [1, 1] },
      { name: "a, shift 2", y: [2, 2] },
    ]);
  });

  it("draws measurements from a file, and warns of one that is not there", async () => {
    const points = "x\tA\tB\ny_axis\t\t2\ncolor\tRed\n1\t10\t\n2\t20\t5 # the last\n";
    const text = "USER_GRAPH; -plot_tsv_file a.tsv\n-plot_tsv_file b.tsv";
    const { graphs, warnings } = await results(text, { "a.tsv": points });
    expect(graphs[0].curves).toMatchObject([
      { name: "A", x: [1, 2], y: [10, 20], colour: "red", secondary: false, lineWidth: 0 },
      { name: "B", x: [2], y: [5], secondary: true },
    ]);
    expect(warnings).toMatchObject([{ message: expect.stringContaining("b.tsv"), at: { line: 2 } }]);
  });

  it("changes no result: what it PUTs only graphs see, and its faults are warnings", async () => {
    const { tables, graphs, warnings, failures } = await results(`${STEPS}; SELECTED_OUTPUT; -reset false
      USER_PUNCH; 10 PUNCH GET(1)
      USER_GRAPH 1; 10 PUT(GET(1) + 1, 1) : PLOT_XY RXN, GET(1)
      USER_GRAPH 2; -nonsense; 10 PLOT_XY a(99), 1`);
    expect([tables[0].rows.flat(), graphs[0].curves[0].y, failures]).toEqual([[0, 0, 0], [1, 2], []]);
    expect(
      warnings
        .map(({ at }) => at?.line)
        .filter(Boolean)
        .sort(),
    ).toEqual([2, 4, 4]);
  });
});
