// A judge that believed every claim would prove nothing. These claims have closed forms, and half of them are false.
import { expect, test } from "vitest";
import { SolveError } from "../../src/index.js";
import { create, ideal, minerals, perKg, reaction, solutes, water } from "../chemistry/systems.js";
import { Batch } from "./batch.js";
import { falseClaims } from "./false-claims.js";
import { judge } from "./judge.js";
import { Inventory } from "./verify/inventory.js";
import { Thermo, WATER_MOLAR_MASS } from "./verify/thermo.js";

/** A sparingly soluble salt whose dihydrate is always the more stable. */
const system = {
  aqueous: { model: "ideal", species: solutes({ H2O: 0, "H+": 1, "OH-": -1, "S+": 1 }) },
  minerals: [{ name: "wet" }, { name: "dry" }],
  reactions: [
    reaction("OH-", 14, { H2O: 1, "H+": -1 }),
    reaction("wet", -4, { "S+": 1, "H+": -1, H2O: 3 }),
    reaction("dry", -3, { "S+": 1, "H+": -1, H2O: 1 }),
  ],
} as const;
const thermo = new Thermo(system);
const claim = (code: string) => new SolveError(code, "So the solver says.");

async function batchWith(moles: number) {
  const chemistry = await create(system, [water(1, { "H+": { kind: "ph", value: 7 } })], {
    mineralSets: [minerals({ dry: moles })],
  });
  return Object.assign(new Batch("salt", thermo, chemistry.problem), { chemistry });
}

test.each([
  [1.01, "DRIED_OUT", "no solution"],
  [0.99, "DRIED_OUT", "unconfirmed"],
  [0.99, "OUT_OF_RANGE", "unconfirmed"],
])("a salt that would bind %d of the water, where the solver says %s: %s", async (share, code, verdict) => {
  const batch = await batchWith(share / WATER_MOLAR_MASS / 2);
  const state = batch.chemistry.water(1).with({ minerals: 1 });
  const unsolved = { state, inventory: Inventory.of(thermo, batch.read(state)), surroundings: { size: 1 } };
  const noWay = () => Promise.reject(new Error("no state on the way"));
  expect(await judge(batch, claim(code), "", noWay, unsolved)).toMatchObject({ verdict });
});

test.each([
  ["turns back", "OUT_OF_RANGE", Math.sqrt, "beyond the model"],
  ["goes straight on", "OUT_OF_RANGE", (rest: number) => 30 * rest, "unconfirmed"],
  ["turns back", "GAS_CONDENSES", Math.sqrt, "unconfirmed"],
  ["turns back", "NOT_CONVERGED", Math.sqrt, "not converged"],
])("a branch that %s where the solver says %s", async (_, code, law, verdict) => {
  const probe = (share: number) => {
    if (share > 0.3) throw claim(code);
    const molality = thermo.substances.map(({ name }) => (name === "S+" ? 2 / (1 + law(0.3 - share)) : 0));
    return { water: 1, reading: { kelvin: 298.15, water: 1, molality } };
  };
  expect(await judge(await batchWith(0), claim(code), "", probe)).toMatchObject({ verdict });
});

// The verifier's states have an ionic strength of 30 mol/kgw, and nothing but the solver's word says that they end.
test("a high ionic strength does not bear a claim out", async () => {
  const probe = (share: number) => {
    if (share > 0.6) throw claim("OUT_OF_RANGE");
    const molality = thermo.substances.map(({ name }) => (name === "S+" ? 100 * share : 0));
    return { water: 1, reading: { kelvin: 298.15, water: 1, molality } };
  };
  expect(await judge(await batchWith(0), claim("OUT_OF_RANGE"), "", probe)).toMatchObject({ verdict: "unconfirmed" });
});

test("brines that were solved above an ionic strength of 20 are not believed to have no solution", async () => {
  const verdicts = await falseClaims([2215]);
  expect(verdicts.length).toBeGreaterThanOrEqual(8);
  expect(verdicts.filter(({ verdict }) => verdict !== "unconfirmed")).toEqual([]);
});

// At 280 K, Peng and Robinson's CO2 has its vapour spinodal at 5.2 mol/L, and the liquid of that fugacity has 21.19 mol/L.
// Carbon dioxide boils at 41 atm there, where its vapour has about 2.8 mol/L and its liquid about 20.
const gases = [{ name: "G(g)", critical: { temperature: 304.2, pressure: 72.86, acentric: 0.225 } }];
const fluid = new Thermo(ideal({ G: 0 }, { gases, reactions: [reaction("G(g)", -2, { G: 1 })] }));

test.each([
  ["a vapour pressed past its spinodal", 280, [1, 5.2, 10], "gas condenses"],
  ["a liquid expanded until it boils", 280, [23, 21.19, 18], "gas condenses"],
  ["a vapour refused short of its spinodal", 280, [1, 4, 10], "unconfirmed"],
  ["a vapour pressed until it is all liquid", 280, [1, 5.2, 23], "unconfirmed"],
  ["a liquid that stays above its boiling pressure", 280, [23, 21.19, 20.5], "unconfirmed"],
  ["a supercritical fluid", 320, [1, 10, 12], "unconfirmed"],
])(
  "%s at %d K, with %j mol/L at the start, the refusal and the end: %s",
  async (_, kelvin, [from, last, to], verdict) => {
    const surroundings = { size: 1, gases: { id: 1, volume: perKg(1e-3, "m3"), gases: [] } };
    const probe = (share: number) => {
      if (share > (last - from) / (to - from)) throw claim("GAS_CONDENSES");
      const molality = fluid.substances.map(({ kind }) => (kind === "gas" ? from + share * (to - from) : 0));
      return { water: 1, reading: { kelvin, water: 1, molality }, surroundings };
    };
    const batch = new Batch("fluid", fluid, undefined);
    expect(await judge(batch, claim("GAS_CONDENSES"), "", probe)).toMatchObject({ verdict });
  },
);
