import { describe, expect, it } from "vitest";
import { Cheproo } from "../../src/cheproo.js";
import { edited, faultsOf, folder, load, meaning } from "./input/fixtures.js";

const files = folder("retraso");
const problem = await load(files);
const inInput = (from: string | RegExp, to: string) => edited(files, "cheproo.inp", from, to);
const reaction = ({ system }, name: string) => system.reactions.find((entry) => entry.name === name);

describe("a cheproo.inp", () => {
  it("numbers its waters in file order, and reads the six icons", () => {
    expect(problem.waters.map(({ id, name }) => [id, name])).toEqual([
      [1, "resident"],
      [2, "rain"],
    ]);
    expect(problem.waters[0].constraints.map(({ kind, value, phase }) => [kind, value, phase])).toEqual([
      ["chgbal", undefined, undefined],
      ["tot", 0.01, undefined],
      ["eqmin", undefined, "calcite"],
      ["conc", 0.01, undefined],
      ["eqgas", 0.01, "co2(g)"],
      ["act", 1e-4, undefined],
    ]);
  });

  it("gives a water without h+ a pH of 7", () => {
    expect(problem.waters[1].constraints.at(-1)).toMatchObject({ species: "h+", kind: "ph", value: 7 });
  });

  it("takes a record that spans lines, and not one that is starred", () => {
    expect(reaction(problem, "co2(aq)")).toMatchObject({ logK: -6.35, at: { file: "master25.dat", line: 16 } });
    expect(reaction(problem, "quartz").logK).toBe(-4);
  });

  it("uses a primary species' reaction only where it stands in for the database's", async () => {
    const withIron = (primary: string) => inInput("'sio2(aq)'\n", `'sio2(aq)'\n'fe+2'\n'fe+3'\n${primary}`);
    expect(reaction(problem, "co3-2").logK).toBe(10.33);
    expect(reaction(await load(withIron("'o2(aq)'\n")), "fe+3")).toBeUndefined();
    expect(reaction(await load(edited(withIron(""), "cheproo.inp", "'oh-'", "'oh-'\n'o2(aq)'")), "fe+3").logK).toBe(
      -8.49,
    );
  });

  it("turns xzero and xbeta into the charges of a triple layer", () => {
    expect(reaction(problem, "xona").stoichiometry.map(({ species }) => species)).toEqual(["xoh", "h+", "na+"]);
    expect(problem.system.surfaces[1].sites[0].species[2]).toMatchObject({ charge: 0, chargeBeta: 1 });
    expect(problem.surfaceSets[0].surfaces[1]).toMatchObject({
      name: "xoh",
      innerCapacitance: 1.2,
      outerCapacitance: 0.2,
    });
  });

  it("reads Lasaga laws with and without an area, and Monod laws, from kinetics.dat", async () => {
    const calcite = async (flag: number) =>
      meaning(reaction(await load(inInput("'calcite'  0\n", `'calcite' ${flag}\n`)), "calcite").rateLaw);
    expect(reaction(problem, "quartz").rateLaw).toMatchObject({
      threshold: 1.5,
      terms: [{ k: 1e-14 }, { eta: 2, catalysts: [{ species: "oh-", value: 0.5 }] }],
    });
    expect(await calcite(2)).toMatchObject({
      areaDependent: false,
      terms: [
        { k: 1, eta: 0 },
        { k: 1, eta: 1 },
      ],
    });
    expect(await calcite(3)).toMatchObject({
      type: "monod",
      k: 4e-9,
      inhibitors: [{ species: "h+", value: 2e-5 }],
      monod: [{ species: "ca+2" }],
    });
  });

  it("takes sites per m³ of medium, but per kg of water in RETRASO's dialect", async () => {
    const retraso = await load(inInput("25.0          2    0", "25.0"));
    expect(problem.surfaceSets[0].surfaces[0].sites[0].amount).toEqual({ value: 12, unit: "mol", per: "m3" });
    expect(retraso.surfaceSets[0].surfaces[0].sites[0].amount.per).toBe("kgw");
    expect(retraso.system.aqueous.model).toBe("dhext");
  });

  it.each(["mastertemp.dat", "master.temp"])("takes log K by temperature from %s, without its 500s", async (name) => {
    const table = files["master25.dat"]
      .replace("1 25.0", "3 0.0 25.0 60.0")
      .replace(
        /('[^'\n]+' +)(-?[\d.]+)(?=( +-?[\d.]+){0,2}( +'a record.*)?$)/gm,
        (all, before, value, _, __, index, text) =>
          index > text.indexOf("'oh-'") ? `${before}500.0\n ${value} ${Number(value) - 1}` : all,
      );
    const { logK } = reaction(await load({ ...inInput("25.0   ", "40.0   "), [name]: table }), "oh-");
    expect(logK).toEqual({
      points: [
        { temperature: 25, value: 14 },
        { temperature: 60, value: 13 },
      ],
    });
  });

  it.each([
    ["commas and tabs", (text) => text.replace(/(['\d]) +(?=['\d-])(?!'$)/gm, "$1,\t")],
    ["blank lines", (text) => text.replaceAll("\n", " \n\n")],
    ["double quotes", (text) => text.replaceAll("'", '"')],
    ["exponents without a letter", (text) => text.replace(/(\d)d([+-])/g, "$1$2")],
  ])("is the same with %s", async (_, change) => {
    const changed = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text)]));
    expect(meaning(await load(changed))).toEqual(meaning(problem));
  });

  it("is not stopped by a faulty record that it does not use", async () => {
    const broken = (name: string) =>
      edited(files, "master25.dat", new RegExp(`'${name}' .*(?=\n'(null|quartz))`), `'${name}' 2 1.0`);
    expect(meaning(await load(broken("fe\\+3")))).toEqual(meaning(problem));
    await expect(load(edited(files, "master25.dat", "14.00", "fourteen"))).rejects.toThrow(
      /master25.dat:14: Expected a log K/,
    );
  });

  it("warns of what it does not act on", async () => {
    expect(problem.warnings).toBeUndefined();
    const { warnings } = await load(
      edited(inInput("'end'", "'TASK'\n1\n'MIX'\n'end'"), "cheproo.inp", "12.0  ' '", "12.0 'quartz'"),
    );
    expect(warnings).toEqual([expect.stringMatching(/amount of "quartz"/), expect.stringMatching(/TASK is not read/)]);
  });

  it.each([
    [
      "'calcite'  0\n",
      "'calcit' 0\n",
      /cheproo.inp:20: "calcit" is not a mineral in master25.dat. Did you mean "calcite"/,
    ],
    ["'hco3-'\n", "", /needs "hco3-". List that too/],
    ["'oh-'", "'fe+2'", /no primary species stands in for it/],
    ["25.0   ", "60.0   ", /60 °C needs mastertemp.dat or master.temp/],
    ["   2    0", "   7    0", /cheproo.inp:4: The activity model is 1/],
    ["   2    0", "   3    0", /needs a b-dot/],
    ["'TL'", "'KD'", /cheproo.inp:30: "KD" does not open a surface/],
    ["'na+'      1", "'na+'      9", /cheproo.inp:42: Expected the icon of "na\+"/],
    ["1  1  0", "1  2  0", /Expected the index of water 3/],
    [/'GASES'.*/s, "", /FILE_CUT_SHORT/],
  ])("is refused by cause when %s becomes %s", async (from, to, cause) => {
    expect((await faultsOf(inInput(from, to)))[0].message).toMatch(cause);
  });
});

describe("an exchanger from a RETRASO database", () => {
  it.each([
    ["written on nax", "'nax '\n'cax2'", "nax", "cax2"],
    ["with cax2 listed first", "'cax2'\n'nax'", "nax", "cax2"],
    ["written on the fictitious x-", "'x-'\n'x-na'\n'x2-ca'", "x-na", "x2-ca"],
  ])("obeys Gaines-Thomas and fills its capacity when %s", async (_, list, sodium, calcium) => {
    const changed = edited(inInput("'nax'\n'cax2'", list), "cheproo.inp", "'cax2'\n'*'\n'end'", "'*'");
    const water = (await Cheproo.load("cheproo.inp", { files: changed })).water(1);
    const state = water.with({ surfaces: 1, porosity: 0.3 });
    const [na, ca, aNa, aCa] = state.get([`conc:${sodium}`, `conc:${calcium}`, "activity:na+", "activity:ca+2"]);
    const capacity = 12 / 300;
    expect((na + 2 * ca) / capacity).toBeCloseTo(1, 7);
    expect(Math.log10((((2 * ca) / capacity) * aNa ** 2) / ((na / capacity) ** 2 * aCa))).toBeCloseTo(0.8, 6);
  });
});
