// The analytic derivatives of a node's step, against central differences, for every model.
import { expect, test } from "vitest";
import { ACTIVITY_MODELS } from "../../src/compile/models/registry.js";
import { Cheproo, type Problem, type SystemSpec } from "../../src/index.js";
import { reaction, solutes } from "../system/fixtures.js";
import { named, perKg } from "./aquifer.js";
import { AQUEOUS, OXIDE_MODELS, SURFACE_ATTRIBUTES, solutionOf, withPhases } from "./models.js";

type Setup = Omit<Problem, "waters"> & { system: SystemSpec; pressure?: number };

const TOTALS = { "Na+": 0.6, "Ca+2": 0.1, "Cl-": 0.7, "SO4-2": 0.05, a: 0.08, b: 0.05 };
const first = (sets?: readonly unknown[]) => (sets ? 1 : undefined);
const rock = (name: string, moles: number) => [
  { id: 1, minerals: [{ name, amount: perKg(moles, "mol"), area: perKg(10, "m2") }] },
];
const hydrate = (rest = {}) => reaction("hydrate", -4.6, { "Ca+2": 1, "SO4-2": 1, H2O: 2 }, rest);

/** Two minerals make the activities of ions, neutral solutes and water all matter. */
function aqueous(system: SystemSpec): Setup {
  const reactions = [hydrate(), reaction("solid", -1.5, { a: 1 })];
  return { system: { ...system, minerals: named("hydrate", "solid"), reactions }, mineralSets: rock("hydrate", 1) };
}

function sorbing(base: SystemSpec, model: string, reactions: ReturnType<typeof reaction>[], site: object): Setup {
  const species = [site, ...reactions.map(({ name }) => ({ name, gamma: { law: "davies" } }))];
  const surfaces = [
    {
      name: "s",
      model,
      innerCapacitance: 1.1,
      outerCapacitance: 0.2,
      ...SURFACE_ATTRIBUTES[model],
      sites: [{ species }],
    },
  ];
  return {
    system: { ...base, surfaces, reactions } as SystemSpec,
    surfaceSets: [{ id: 1, surfaces: [{ name: "s", area: perKg(2e4, "m2"), sites: [{ amount: perKg(0.1, "mol") }] }] }],
  };
}

const exchanger = (base: SystemSpec) =>
  sorbing(base, "cexch", [reaction("NaX", 0, { "X-": 1, "Na+": 1 }), reaction("CaX2", -0.8, { "X-": 2, "Ca+2": 1 })], {
    name: "X-",
    exchangeCharge: 0,
  });

function oxide(model: string, base: SystemSpec): Setup {
  const acid = { ...base, aqueous: { ...base.aqueous, species: [...base.aqueous.species, ...solutes({ "H+": 1 })] } };
  const reactions = [
    reaction("SOH2+", -2, { SOH: 1, "H+": 1 }),
    reaction("SOCa+", 1, { SOH: 1, "Ca+2": 1, "H+": -1 }),
    reaction("SOH2SO4-", -4, { SOH: 1, "H+": 1, "SO4-2": 1 }),
    reaction("(SO)2Ca", 1.5, { SOH: 2, "Ca+2": 1, "H+": -2 }),
  ];
  return sorbing(acid, model, reactions, { name: "SOH" });
}

/** Invented volumes, whose terms in the ionic strength are strong, at 800 atm. */
function compressed(setup: Setup): Setup {
  const { aqueous, minerals } = setup.system;
  const species = aqueous.species.map((one, k) =>
    k % 2
      ? { ...one, vm: [2 + k, -4, 5, -2, 1, k - 1, 8, 50, -0.003, 0.6] }
      : { ...one, millero: [3 * k - 5, 0.1, 0, 9] },
  );
  const solids = minerals?.map((one) => ({ ...one, molarVolume: 74 }));
  return { ...setup, pressure: 800, system: { ...setup.system, aqueous: { ...aqueous, species }, minerals: solids } };
}

const members = ["first", "second"];
const solid = (a0: number, a1: number): Setup => ({
  system: withPhases({ minerals: named(...members), solidSolutions: [{ name: "both", members, a0, a1 }] }),
});

const GASES = {
  reservoir: { gases: [{ name: "first", pressure: 20 }] },
  "rigid space": { volume: perKg(1e-4, "m3"), gases: [{ name: "first", pressure: 5 }] },
  bubble: { pressure: 40, gases: [] },
};
const gas = (set: object, critical?: object): Setup => ({
  system: withPhases({ gases: [{ name: "first", critical }, { name: "second" }] } as SystemSpec),
  gasSets: [{ id: 1, gases: [], ...set }],
});

function kinetic(rateLaw: object, moles = 0.1): Setup {
  return {
    system: { ...AQUEOUS.dhext, minerals: [{ name: "hydrate", molarVolume: 74 }], reactions: [hydrate({ rateLaw })] },
    mineralSets: rock("hydrate", moles),
  };
}

const factor = (species: string, value: number) => [{ species, value }];
const catalysed = { k: 2e-7, theta: 0.5, eta: 2, catalysts: factor("Na+", 0.7) };
const monod = {
  type: "monod",
  k: 1e-4,
  monod: factor("a", 0.05),
  nonmonod: factor("Cl-", 1.5),
  inhibitors: factor("b", 0.1),
};
const expression = (rate: string) => ({ type: "expression", rate });
const decay = (rateLaw: object): Setup => ({
  system: { ...AQUEOUS.dhext, reactions: [reaction("a", 0.5, { b: 1 }, { rateLaw })] },
});

const LAYERS = {
  "a Donnan layer": { model: "donnan", thickness: 5e-9, enrichments: [{ species: "Ca+2", factor: 1.5 }] },
  "a Donnan layer of counter-ions": { model: "donnan", thickness: 1e-9, counterIonsOnly: true },
  "a Donnan layer in Debye lengths": { model: "donnan", debyeLengths: 8 },
  "a Donnan layer at its limit": { model: "donnan", debyeLengths: 8, waterLimit: 0.02 },
  "an explicit layer": { model: "explicit", thickness: 5e-9 },
  "an explicit layer with a deficit of co-ions": { model: "explicit", thickness: 1e-11 },
  "an explicit layer of counter-ions": { model: "explicit", thickness: 1e-9, counterIonsOnly: true },
};

function layered(diffuseLayer: object, model: string, base: SystemSpec): Setup {
  const { system, ...sets } = oxide(model, base);
  return { ...sets, system: { ...system, surfaces: [{ ...system.surfaces[0], diffuseLayer }] } as SystemSpec };
}

const SETUPS: Record<string, Setup> = {
  ...Object.fromEntries(Object.entries(AQUEOUS).map(([model, system]) => [model, aqueous(system)])),
  ...Object.fromEntries(
    Object.entries(AQUEOUS).map(([model, system]) => [`${model} under pressure`, compressed(aqueous(system))]),
  ),
  "exchange under pressure": compressed(exchanger(AQUEOUS["pitzer on the MacInnes scale"])),
  "a dl surface under pressure": compressed(oxide("dl", AQUEOUS.dhext)),
  "a Lasaga law under pressure": compressed(kinetic({ type: "lasaga", terms: [{ k: 1e-7 }] })),
  "a bubble with a binary parameter": compressed({
    system: withPhases({
      gases: [
        {
          name: "first",
          critical: { temperature: 304.2, pressure: 72.86, acentric: 0.225 },
          pairs: [{ gas: "second", k: 0.4 }],
        },
        { name: "second", critical: { temperature: 190.6, pressure: 45.4, acentric: 0.008 } },
      ],
    }),
    gasSets: [{ id: 1, ...GASES.bubble }],
  }),
  exchange: exchanger(AQUEOUS.dhext),
  "exchange in brine": exchanger(AQUEOUS["pitzer on the MacInnes scale"]),
  ...Object.fromEntries(
    Object.keys(ACTIVITY_MODELS).flatMap((model) => [
      [`exchange by PHREEQC's conventions under ${model}`, exchanger({ ...AQUEOUS[model], conventions: "phreeqc" })],
      ...OXIDE_MODELS.map((surface) => [`a ${surface} surface under ${model}`, oxide(surface, AQUEOUS[model])]),
    ]),
  ),
  ...Object.fromEntries(
    Object.entries(LAYERS).flatMap(([name, layer]) => [
      [`${name} on a dl surface`, layered(layer, "dl", AQUEOUS.dhext)],
      [`${name} on a tl surface in brine`, layered(layer, "tl", AQUEOUS.pitzer)],
    ]),
  ),
  "a dl surface by site fractions": oxide("dl", AQUEOUS["bdot by PHREEQC's conventions"]),
  "an ideal solid solution": solid(0, 0),
  "a subregular solid solution": solid(1.2, -0.5),
  "an unmixed solid solution": solid(3.4, -1),
  ...Object.fromEntries(
    Object.entries(GASES).flatMap(([kind, set]) => [
      [`an ideal gas ${kind}`, gas(set)],
      [`a Peng-Robinson gas ${kind}`, gas(set, { temperature: 304.2, pressure: 72.86, acentric: 0.225 })],
    ]),
  ),
  "a Lasaga law": kinetic({ type: "lasaga", activationEnergy: 30, terms: [{ k: 1e-7 }, catalysed] }),
  "a Lasaga law that nucleates": kinetic({ type: "lasaga", terms: [{ k: 1e-8 }] }, 0),
  "an expression in a mineral's area and amount": kinetic(
    expression("1e-6 * area * (1 - omega^0.5) * activity(Na+) - 2e-5 * si * (amount / initial_amount)^2"),
  ),
  ...Object.fromEntries(
    ["dhext", "pitzer on the MacInnes scale"].map((model) => {
      const rateLaw = expression("1e-3 * molality(a) * molality(Ca+2)^0.5 * ionic_strength * max(total(b), 0.01)");
      const reactions = [reaction("a", 0.5, { b: 1 }, { rateLaw }), reaction("CaSO4", -2, { "Ca+2": 1, "SO4-2": 1 })];
      const { aqueous } = AQUEOUS[model];
      const species = [...aqueous.species, ...solutes({ CaSO4: 0 })];
      return [
        `an expression in molalities under ${model}`,
        { system: { ...AQUEOUS[model], aqueous: { ...aqueous, species }, reactions } },
      ];
    }),
  ),
  "a Monod law": decay(monod),
  "a Monod law with a saturation factor": decay({ ...monod, saturationExponent: 1, minimumRate: 1e-6 }),
};

test.each(Object.keys(SETUPS))("derivatives match finite differences with %s", async (name) => {
  const { pressure, ...setup } = SETUPS[name];
  const acidic = setup.system.aqueous.species.some((one) => one.name === "H+");
  const constraints = solutionOf(acidic ? { ...TOTALS, "H+": 0.02 } : TOTALS);
  const chemistry = await Cheproo.create({ ...setup, waters: [{ id: 1, temperature: 40, pressure, constraints }] });
  const totals = chemistry.water(1).mobile;
  const n = totals.length;
  // Node 0 takes the water as it is. Nodes 2j + 1 and 2j + 2 take a little more and a little less of component j.
  const count = 2 * n + 1;
  const sets = { minerals: first(setup.mineralSets), surfaces: first(setup.surfaceSets), gases: first(setup.gasSets) };
  const nodes = await chemistry.createNodes({ count, water: 1, ...sets });
  // The water that is carried where a mineral gives it off starts near 0.
  const steps = totals.map((total) => 1e-3 * Math.max(total, 0.01));
  for (const [j, total] of totals.entries()) {
    nodes.mobile.fill(total, j * count, (j + 1) * count);
    nodes.mobile.set([total + steps[j], total - steps[j]], j * count + 2 * j + 1);
  }
  const derivatives = new Float64Array(count * n * n);
  await nodes.react(1000, { derivatives });
  let furthestFromIdentity = 0;
  for (const i of totals.keys()) {
    for (const j of totals.keys()) {
      const difference = (nodes.mobile[i * count + 2 * j + 1] - nodes.mobile[i * count + 2 * j + 2]) / (2 * steps[j]);
      expect(derivatives[i * n + j], `${nodes.components[i]} by ${nodes.components[j]}`).toBeCloseTo(difference, 4);
      furthestFromIdentity = Math.max(furthestFromIdentity, Math.abs(difference - Number(i === j)));
    }
  }
  expect(furthestFromIdentity).toBeGreaterThan(0.005);
});
