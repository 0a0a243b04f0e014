import { describe, expect, test } from "vitest";
import { createFiles } from "../../src/formats/files.js";
import { resolveSystem } from "../../src/formats/resolve-system.js";
import { draw, reaction, solutes, TOY } from "./fixture.js";

describe("redox", () => {
  test("without electrons, only the named state of an element exists", () => {
    expect(solutes(draw("Fe+3"))).toEqual(["H+", "H2O", "OH-", "Fe+3", "FeOH+2"]);
  });

  test("with electrons, the other state follows from whichever is named", () => {
    expect(reaction(draw("Fe+2 e-"), "Fe+3")).toEqual({ "Fe+2": 1, "e-": -1, logK: 13 });
    expect(reaction(draw("Fe+3 H2"), "Fe+2")).toEqual({ "Fe+3": 1, "e-": 1, logK: -13 });
  });

  test("a couple written through O2 is the same couple in electrons", () => {
    expect(reaction(draw("SO4-2 e-"), "HS-")).toEqual({ "SO4-2": 1, "H+": 9, "e-": 8, H2O: -4, logK: -34 });
  });

  test("naming both states, even in different waters, holds that couple apart and no other", () => {
    const system = draw(["Fe+2 SO4-2 e-", "FeOH+2"]);
    expect([reaction(system, "Fe+2"), reaction(system, "Fe+3")]).toEqual([undefined, undefined]);
    expect(reaction(system, "HS-")).toHaveProperty("e-", 8);
  });

  test("a water that gives both pe and O2 holds the oxygen apart, and its other couples follow pe", () => {
    const system = draw("SO4-2 e- O2", { gases: [{ name: "O2(g)" }] });
    expect(reaction(system, "O2")).toBeUndefined();
    expect(reaction(system, "O2(g)")).toEqual({ O2: 1, logK: -3 });
    expect(reaction(system, "HS-")).toHaveProperty("e-", 8);
  });

  test("oxygen from a gas dissolves without oxidising, unless a water lets electrons pass", () => {
    const system = draw("Fe+2", { gases: [{ name: "O2(g)" }] });
    expect(solutes(system)).toContain("O2");
    expect(solutes(system)).not.toContain("Fe+3");
  });

  test("a mineral that forms by a redox reaction asks for electrons", () => {
    expect(() => draw("Fe+2 HS-", { minerals: [{ name: "Pyrite" }] })).toThrow(/NEEDS_ELECTRONS.*Pyrite.*e-, O2 or H2/);
  });

  test("a kinetic reaction between two states takes the place of their equilibrium", () => {
    const stoichiometry = [
      { species: "Fe+3", coefficient: 1 },
      { species: "e-", coefficient: 1 },
    ];
    const slow = { name: "Fe+2", stoichiometry, rateLaw: { type: "monod", k: 1 } };
    const { reactions } = draw("Fe+2 e-", { reactions: [slow] });
    expect(reactions.filter(({ name }) => /^Fe\+\d$/.test(name))).toEqual([slow]);
  });
});

describe("what joins a system", () => {
  test("a mineral brings its elements, and their complexes", () => {
    expect(solutes(draw("Na+", { minerals: [{ name: "Calcite" }] }))).toContain("CaHCO3+");
  });

  test("an added species brings its element, and an added phase that is not listed never forms", () => {
    const actions = [
      {
        type: "add",
        species: [
          { name: "Cl-", moles: 1 },
          { name: "Calcite", moles: 1 },
        ],
      },
    ];
    const system = draw("Na+", { problem: { paths: [{ name: "p", water: 0, actions }] } });
    expect(solutes(system)).toEqual(expect.arrayContaining(["Cl-", "Ca+2"]));
    expect(system.minerals).toMatchObject([{ name: "Calcite", inert: true }]);
  });

  test("species keep the spelling of the problem", () => {
    expect(reaction(draw("ca++ hco3-"), "CaHCO3+")).toHaveProperty("ca++", 1);
  });

  test("the problem's own reaction replaces the database's", () => {
    const own = {
      name: "Calcite",
      logK: -8,
      stoichiometry: [
        { species: "Ca+2", coefficient: 1 },
        { species: "CO3-2", coefficient: 1 },
      ],
    };
    const { reactions, minerals } = draw("Na+", { minerals: [{ name: "Calcite" }], reactions: [own] });
    expect(reactions.filter(({ name }) => name === "Calcite")).toEqual([own]);
    expect(minerals[0].molarVolume).toBe(37);
  });

  test.each([
    ["Ca", '"Ca+2"'],
    ["S(+6)", '"SO4-2"'],
    ["NaOH", "Na+, H+ and OH-"],
  ])("%s, which is no species, is answered with %s", (name, remedy) => {
    expect(() => draw(name)).toThrow(remedy);
  });

  test("a set's mineral that the system does not list is answered with the tag to add", () => {
    const mineralSets = [{ id: 1, minerals: [{ name: "calcite" }] }];
    expect(() => draw("Na+", { problem: { mineralSets } })).toThrow('Add <mineral name="Calcite"/>');
  });

  test("every unknown name is reported at once, with the nearest known", () => {
    const attempt = () => draw("Ca+3", { minerals: [{ name: "Calcit" }], surfaces: [{ name: "X", model: "dl" }] });
    expect(attempt).toThrow(/"Ca\+2"\?\n.*"Calcite"\?\n.*model="cexch"/);
  });
});

describe("resolveSystem", () => {
  const waters = [{ id: 1, constraints: [{ species: "Na+" }] }];

  test("a database file is found beside the file that names it", async () => {
    const files = createFiles({ "site/data/toy.dat": TOY });
    const system = { database: { file: "data/toy.dat", at: { file: "site/problem.xml" } } };
    expect(solutes(await resolveSystem({ system, waters }, files))).toContain("Na+");
  });

  test("a misspelt built-in is offered its name", async () => {
    const attempt = resolveSystem({ system: { database: { name: "dilut" } }, waters }, createFiles({}));
    await expect(attempt).rejects.toThrow('Did you mean "dilute"?');
  });

  test("a Pitzer phase without parameters takes those of brine, under its own names", async () => {
    const species = ["na+", "so4--", "co2(aq)"].map((name) => ({ name }));
    const { aqueous } = await resolveSystem(
      { system: { aqueous: { model: "pitzer", species } }, waters },
      createFiles({}),
    );
    const value = (kind, name) =>
      aqueous.pitzer.parameters.find((one) => one.kind === kind && one.species.includes(name)).value[0];
    // Harvie, Møller and Weare (1984).
    expect([value("beta0", "so4--"), value("lambda", "na+")]).toEqual([0.01958, 0.1]);
  });
});
