import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ChemicalSystem } from "../../src/chemistry/chemical-system.js";
import { faultsOf, formula, limestone, named, reaction, solutes } from "./fixtures.js";

const reactionOf = (system, name) => system.reactions.find((reaction) => reaction.name === name);
const withSolutes = (charges, reactions = [], rest = {}) =>
  new ChemicalSystem({ aqueous: { model: "ideal", species: solutes(charges) }, reactions, ...rest });

describe("the basis", () => {
  test("a named species replaces the default that it is made of, and constants follow by Hess's law", () => {
    const system = new ChemicalSystem(limestone(), named("hco3-", "Ca++"));
    expect(system.basis).toEqual(["HCO3-", "Ca+2", "H+", "Mg+2", "Na+", "Cl-", "H2O", "X"]);
    expect(formula(system, system.find("Dolomite"))).toEqual({ "Ca+2": 1, "Mg+2": 1, "HCO3-": 2, "H+": -2 });
    expect(reactionOf(system, "Dolomite").logK()).toBeCloseTo(-0.1 + 2 * (10.3 - 8.5), 12);
    expect(reactionOf(system, "CO2(g)").logK()).toBeCloseTo(-1.5 - 6.3, 12);
  });

  test("the spec's primaries come first, and a species that depends on earlier ones stays secondary", () => {
    const system = new ChemicalSystem(limestone({ primary: ["CO2"] }), named("H2O", "OH-", "HCO3-", "H+", "Na+"));
    expect(system.components).toEqual(["CO2", "OH-", "Na+", "Ca+2", "Mg+2", "Cl-"]);
  });

  test("every basis gives each species the same activity", () => {
    const reference = new ChemicalSystem(limestone());
    const lnActivity = ({ composition, lnK }, primaries) =>
      composition.reduce((sum, n, j) => sum + n * primaries[j], -lnK[0]);
    const lnA = reference.basis.map((_, j) => -1.7 * j - 0.3);
    const expected = (name) => (name === "X" ? lnA.at(-1) : lnActivity(reference.find(name), lnA));
    fc.assert(
      fc.property(fc.shuffledSubarray(reference.aqueous.solutes.map(({ name }) => name)), (names) => {
        const system = new ChemicalSystem(limestone(), named(...names));
        for (const species of system.species) {
          expect(lnActivity(species, system.basis.map(expected))).toBeCloseTo(expected(species.name), 11);
        }
      }),
      { seed: 2 },
    );
  });

  test("thirds cancel exactly", () => {
    const reactions = [reaction("trimer", 0, { a: 3, b: 0.3 }), reaction("c", 0, { a: 1, b: 0.1 })];
    const system = withSolutes({ a: 0, b: 0, c: 0, trimer: 0 }, reactions, { primary: ["trimer", "b"] });
    expect(formula(system, system.find("c"))).toEqual({ trimer: 1 / 3 });
  });

  test("water is in the basis though it has a reaction, or is not listed", () => {
    const ionized = withSolutes({ "H+": 1, "OH-": -1, H2O: 0 }, [reaction("H2O", -14, { "H+": 1, "OH-": 1 })]);
    expect(formula(ionized, ionized.find("OH-"))).toEqual({ H2O: 1, "H+": -1 });
    const dry = withSolutes({ "H+": 1, "OH-": -1 }, [reaction("OH-", 14, { H2O: 1, "H+": -1 })]);
    expect([dry.basis, dry.aqueous.water]).toEqual([["H+", "h2o"], undefined]);
  });

  test("reactions that refer to each other are solved together", () => {
    const system = withSolutes({ a: 0, b: 0, c: 0 }, [
      reaction("b", 1, { c: 1, a: -1 }),
      reaction("c", 3, { b: 2, a: -1 }),
    ]);
    expect(formula(system, system.find("c"))).toEqual({ a: 3 });
    expect(reactionOf(system, "b").logK()).toBeCloseTo(-4, 12);
  });

  test("oxygen can stand in for the electron", () => {
    const reactions = [reaction("O2", 86, { H2O: 2, "H+": -4, "e-": -4 })];
    const system = withSolutes({ H2O: 0, "H+": 1, "e-": -1, O2: 0 }, reactions, { primary: ["O2"] });
    expect(formula(system, system.aqueous.electron)).toEqual({ O2: -0.25, "H+": -1, H2O: 0.5 });
  });
});

describe("log K by temperature", () => {
  const fitted = (temperatures, law) => {
    const points = temperatures.map((temperature) => ({ temperature, value: law(temperature + 273.15) }));
    return withSolutes({ a: 0, b: 0 }, [reaction("b", { points }, { a: 1 })]).reactions[0];
  };
  const full = (t) => -356.3 - 0.0609 * t + 21834 / t + 55.08 * Math.log(t) - 1684915 / t ** 2;

  test.each([
    ["one point is a constant", [60], () => 3],
    ["two give van 't Hoff's line", [10, 40], (t) => 2 - 900 / t],
    ["a repeated temperature adds no term", [10, 10, 40], (t) => 2 - 900 / t],
    ["three give a constant heat capacity", [0, 25, 60], (t) => 2 - 900 / t + 4 * Math.log(t)],
    ["five recover the five-term series", [0, 25, 50, 75, 100], full],
    ["eight recover the five-term series", [0, 25, 60, 100, 150, 200, 250, 300], full],
  ])("%s", (_, temperatures, law) => {
    for (const celsius of [5, 90, 280])
      expect(fitted(temperatures, law).logK(celsius)).toBeCloseTo(law(celsius + 273.15), 7);
  });
});

describe("solutes", () => {
  test("alkalinity counts the protons taken up by pH 4.5, in any basis", () => {
    for (const primaries of [[], ["OH-", "CaHCO3+"], ["CO2", "CO3-2"]]) {
      const { aqueous } = new ChemicalSystem(limestone(), named(...primaries));
      const counted = aqueous.solutes.filter((s) => s.alkalinity).map((s) => [s.name, s.alkalinity]);
      expect(Object.fromEntries(counted)).toEqual({ "CO3-2": 2, "HCO3-": 1, "H+": -1, "OH-": 1, "CaHCO3+": 1 });
    }
  });

  test("titration does not change a redox state", () => {
    const system = withSolutes({ H2O: 0, "H+": 1, "e-": -1, "SO4-2": -2, "HSO4-": -1, "HS-": -1, H2S: 0 }, [
      reaction("HSO4-", -2, { "SO4-2": 1, "H+": 1 }),
      reaction("HS-", -33.6, { "SO4-2": 1, "H+": 9, "e-": 8, H2O: -4 }),
      reaction("H2S", -7, { "HS-": 1, "H+": 1 }),
    ]);
    expect(system.aqueous.solutes.map((solute) => solute.alkalinity)).toEqual([-1, 0, -1, 1, 0]);
  });

  test.each([
    ["ideal", { law: "unit" }, { law: "unit" }],
    ["davies", { law: "davies" }, { law: "unit" }],
    ["dhext", { law: "debye-huckel", size: 4, b: "bdot" }, { law: "debye-huckel", size: 0, b: "bdot" }],
    ["bdot", { law: "debye-huckel", size: 4, b: 0.07 }, { law: "debye-huckel", size: 0, b: 0 }],
  ] as const)("the model %s gives ions and neutral species their laws", (model, ion, neutral) => {
    const species = [{ name: "Na+", charge: 1, ionSize: 4, bdot: 0.07 }, { name: "O2" }];
    const system = new ChemicalSystem({ aqueous: { model, species } });
    expect(system.aqueous.solutes.map((solute) => solute.gamma)).toEqual([ion, neutral]);
  });

  test("a name is found however its charge is spelled", () => {
    const system = withSolutes({ "Cu+": 1, "Cu+2": 2, "SO4--": -2 });
    expect(["Cu+1", "cu++", "so4-2"].map((name) => system.find(name).name)).toEqual(["Cu+", "Cu+2", "SO4--"]);
    expect(() => system.find("Cu+3")).toThrow(/Did you mean "Cu\+2?"/);
  });

  test("a mineral may bear a solute's name", () => {
    const system = withSolutes({ SiO2: 0 }, [reaction("SiO2", -4, { SiO2: 1 })], { minerals: named("SiO2") });
    expect(system.components).toEqual(["SiO2"]);
    expect(system.find("SiO2", ["mineral"]).lnK[0]).toBeCloseTo(-4 * Math.LN10, 12);
  });

  test("a system cannot be changed", () => {
    const system = new ChemicalSystem(limestone());
    expect(() => Object.assign(system.find("Ca+2"), { charge: 3 })).toThrow(TypeError);
    expect(() => (system.components as string[]).push("K+")).toThrow(TypeError);
  });
});

describe("surfaces", () => {
  const ions = { H2O: 0, "H+": 1, "Na+": 1, "Ca+2": 2, "Cl-": -1 };
  const surface = (model, species) => ({ surfaces: [{ name: "s", model, sites: [{ name: "site", species }] }] });
  const formulas = (system) => system.surfaces[0].sites[0].species.map((species) => formula(system, species));

  test("an exchanger written on its calcium form keeps its selectivities on the bare site", () => {
    const system = new ChemicalSystem(limestone());
    expect(formulas(system)).toEqual([
      { "Ca+2": 1, X: 2 },
      { "Na+": 1, X: 1 },
      { "Mg+2": 1, X: 2 },
    ]);
    expect(reactionOf(system, "MgX2").stoichiometry.map((term) => [term.species.name, term.coefficient])).toEqual([
      ["Ca+2", -1],
      ["Mg+2", 1],
      ["CaX2", 1],
    ]);
    expect(reactionOf(system, "MgX2").logK()).toBeCloseTo(-0.6 + 2 * 0.4, 12);
  });

  test.each([0, 1, undefined])(
    "a fictitious x- with %s equivalents is the bare site, not a species",
    (exchangeCharge) => {
      const reactions = [reaction("x-na", -20, { "x-": 1, "Na+": 1 }), reaction("x2-ca", -41, { "x-": 2, "Ca+2": 1 })];
      const species = [{ name: "x-", charge: 0, exchangeCharge }, ...named("x-na", "x2-ca")];
      expect(formulas(withSolutes(ions, reactions, surface("cexch", species)))).toEqual([
        { "Na+": 1, site: 1 },
        { "Ca+2": 1, site: 2 },
      ]);
    },
  );

  test("a proton that a reaction releases is not taken for the exchanged ion", () => {
    const reactions = [reaction("CaOHX", 9, { NaX: 1, "H+": -1, "Na+": -1, "Ca+2": 1, H2O: 1 })];
    expect(formulas(withSolutes(ions, reactions, surface("cexch", named("NaX", "CaOHX"))))[0]).toEqual({
      "Na+": 1,
      site: 1,
    });
  });

  test.each([
    ["none", [0, 0], [0, 0], [0, 0]],
    ["dl", [1, 0], [0, 0], [1, 0]],
    ["tl", [1, 0], [1, -1], [0.5, 0.5]],
  ])("%s puts charges on its planes", (model, ...expected) => {
    const reactions = [
      reaction("SOH2+", -6, { SOH: 1, "H+": 1 }),
      reaction("SOH2Cl", -1, { "SOH2+": 1, "Cl-": 1 }),
      reaction("SOCa+", 5, { SOH: 1, "Ca+2": 1, "H+": -1 }),
    ];
    const species = [...named("SOH", "SOH2+", "SOH2Cl"), { name: "SOCa+", charge: 1, chargeBeta: 0.5 }];
    const [site] = withSolutes(ions, reactions, surface(model, species)).surfaces[0].sites;
    expect(site.species.map((one) => one.planeCharges)).toEqual([[0, 0], ...expected]);
  });
});

describe("Pitzer terms", () => {
  const species = solutes({ "Na+": 1, "Mg+2": 2, "Al+3": 3, "SO4-2": -2 });
  const pitzer = (parameters, macInnes = false) =>
    new ChemicalSystem({ aqueous: { model: "pitzer", species, pitzer: { parameters, macInnes } } }).aqueous.pitzer;

  test("α follows the charges of the salt unless it is given", () => {
    const salts = ["Na+", "Mg+2", "Al+3"].flatMap((cation) =>
      ["beta1", "beta2"].map((kind) => ({ kind, species: ["so4-2", cation], value: 1 })),
    );
    expect(pitzer(salts).terms.map((term) => term.alpha)).toEqual([2, 12, 1.4, 12, 2, 50]);
    expect(pitzer([...salts, { ...salts[0], alpha: 1.7 }]).terms[0].alpha).toBe(1.7);
  });

  test("the MacInnes scale keeps chloride's terms and KCl in a system with neither ion", () => {
    const parameters = ["Na+", "K+"].map((cation, k) => ({ kind: "beta0", species: [cation, "Cl-"], value: k + 1 }));
    expect(pitzer(parameters).terms).toEqual([]);
    const { terms, macInnes } = pitzer(parameters, true);
    expect([terms.map((term) => term.solutes), macInnes.chloride, macInnes.beta0[0]]).toEqual([[[0, 4]], 4, 2]);
    expect(pitzer([], true).macInnes.beta0[0]).toBe(0.04835);
  });
});

describe("kinetic reactions", () => {
  test("a solute's reaction is net of that solute, and its factors act on components", () => {
    const rateLaw = { type: "monod", k: 1e-9, activationEnergy: 50, monod: [{ species: "H2S", value: 1e-4 }] };
    const system = withSolutes({ "H+": 1, O2: 0, "HS-": -1, H2S: 0, "SO4-2": -2 }, [
      reaction("H2S", -7, { "HS-": 1, "H+": 1 }),
      reaction("O2", undefined, { H2S: -0.5, "SO4-2": 0.5, "H+": 0.9999 }, { rateLaw }),
    ]);
    const [kinetic] = system.kinetics;
    expect(formula(system, kinetic)).toEqual({ O2: -1, "HS-": -0.5, "SO4-2": 0.5, "H+": 0.4999 });
    const component = system.basis.indexOf("HS-");
    expect(kinetic.law).toMatchObject({
      activationEnergy: 50000,
      factors: [{ kind: "monod", component, value: 1e-4 }],
    });
  });

  test("kinetic and inert minerals are no equilibrium phases", () => {
    const rateLaw = { type: "lasaga", terms: [{ k: 1e-12 }] };
    const reactions = ["slow", "never", "fast"].map((name, k) => reaction(name, -3, { a: 1 }, k ? {} : { rateLaw }));
    const minerals = [{ name: "slow", molarVolume: 20 }, { name: "never", inert: true }, { name: "fast" }];
    const system = withSolutes({ a: 0 }, reactions, { minerals });
    expect(system.phases.map((phase) => phase.name)).toEqual(["fast"]);
    expect(system.kinetics[0].mineral.molarVolume).toBeCloseTo(2e-5, 18);
    expect(system.stoichiometricMatrix()).toEqual([[1, 0, 0, -1]]);
  });
});

describe("faults", () => {
  const at = (line) => ({ at: { file: "system.xml", line } });

  test("one pass reports each fault once, with its line", () => {
    const spec = limestone(
      {
        minerals: [...named("Calcite", "Dolomite", "Halite", "Magnesite"), { name: "Gypsum", ...at(1) }],
        gases: [{ name: "CO2(g)" }, { name: "CO2(g)", ...at(2) }],
        solidSolutions: [{ name: "mix", members: ["Calcite"], a0: 1, ...at(7) }],
      },
      [
        reaction("Halite", 1.6, { "Na+": 1, "Cl--": 1 }, at(3)),
        reaction("Magnesite", -8, { "Mg+2": 1, "HCO3-": 1 }, at(4)),
        reaction("OH-", 14, { H2O: 1, "H+": -1 }, at(5)),
        reaction("CO3-2", 10.3, { "HCO3-": 1, "H+": -1 }, at(6)),
      ],
    );
    const faults = faultsOf(() => new ChemicalSystem(spec, [{ name: "K+", ...at(8) }]));
    expect(faults.map((fault) => `${fault.at?.line} ${fault.code}`).sort()).toEqual([
      "1 MISSING_REACTION",
      "2 DUPLICATE_NAME",
      "3 UNKNOWN_SPECIES",
      "4 UNBALANCED_REACTION",
      "5 DUPLICATE_REACTION",
      "6 DEPENDENT_REACTION",
      "7 BAD_SOLID_SOLUTION",
      "8 UNKNOWN_SPECIES",
    ]);
  });

  test.each([
    ["MISSING_LOGK", reaction("Halite", undefined, { "Na+": 1, "Cl-": 1 })],
    ["BAD_NUMBER", reaction("Halite", Number.NaN, { "Na+": 1, "Cl-": 1 })],
    ["EMPTY_REACTION", reaction("Halite", 1, {})],
    ["UNBALANCED_REACTION", reaction("Halite", 1, { NaX: 1 })],
  ])("%s is reported", (code, halite) => {
    const spec = limestone({ minerals: named("Calcite", "Dolomite", "Halite") }, [halite]);
    expect(faultsOf(() => new ChemicalSystem(spec)).map((fault) => fault.code)).toEqual([code]);
  });
});
