import { expect, test } from "vitest";
import { Cheproo } from "../../src/index.js";
import { run, worstBalance } from "../transport/columns.js";
import { ideal, minerals, reaction, water } from "./systems.js";

// The mineral M is saturated at 1 mmol/kgw of A. A mole of it carries 0.5 mol of sites, which bind T and A by Langmuir.
const [K_T, K_A] = [1e4, 500];
const langmuir = ({ mineral = {}, rateLaw, moles = 4e-3, carrier = {}, ...rest } = {}) => ({
  system: ideal(
    { A: 0, T: 0 },
    {
      minerals: [{ name: "M", ...mineral }],
      surfaces: [
        {
          name: "S",
          model: "none",
          sites: [{ name: "s", species: [{ name: "SO", primary: true }, { name: "ST" }, { name: "SA" }] }],
          carrier: { mineral: "M", sites: [{ name: "s", perMole: 0.5 }], ...carrier },
        },
      ],
      reactions: [
        reaction("M", -3, { A: 1 }, { rateLaw }),
        reaction("ST", -Math.log10(K_T), { SO: 1, T: 1 }),
        reaction("SA", -Math.log10(K_A), { SO: 1, A: 1 }),
      ],
    },
  ),
  waters: [water(1, { A: 1e-3, T: 1e-4 }), water(2, { A: 0, T: 0 })],
  mineralSets: [minerals({ M: moles })],
  ...rest,
});

function expectLangmuir(get, water = 1) {
  const [a, t, sites] = [get("conc:A"), get("conc:T"), (0.5 * get("moles:M")) / water];
  expect(get("conc:ST")).toBeCloseTo((sites * K_T * t) / (1 + K_T * t + K_A * a), 11);
  expect(get("conc:SO") + get("conc:ST") + get("conc:SA")).toBeCloseTo(sites, 11);
}

test("sites start loaded, grow with their mineral, and give up their load when it is gone", async () => {
  const start = (await Cheproo.create(langmuir())).water(1).with({ minerals: 1 }).equilibrate();
  expect(start.get("conc:ST")).toBeCloseTo(2e-3 / 2.5, 11);
  const grown = start.add({ A: 0.01 });
  expectLangmuir((column) => grown.get(column));
  expect(grown.get("moles:M") + grown.get("conc:SA")).toBeCloseTo(0.014 + 4e-4, 11);
  const bare = grown.add({ A: -0.015 });
  expect(bare.get(["moles:M", "conc:SO"])).toEqual([0, 0]);
  expect(bare.get("conc:T")).toBeCloseTo(9e-4, 12);
});

test("a mineral that forms in a node brings sites, and so does one that a host sets", async () => {
  const nodes = await (await Cheproo.create(langmuir())).createNodes({ count: 3, water: 1 });
  nodes.mobile[1] = 0.01;
  nodes.set({ moles: { M: [0, 0, 5] } });
  const before = nodes.moles();
  await nodes.react(1);
  for (const node of [0, 1, 2]) expectLangmuir((column) => nodes.get(column)[node], 1000);
  expect(Math.min(...nodes.get("conc:ST").slice(1))).toBeGreaterThan(5e-5);
  for (const [k, moles] of nodes.moles().entries()) expect(moles).toBeCloseTo(before[k], 10);
  await nodes.close();
});

test.each(["dissolve", "precipitate"])("sites follow a mineral that may only %s", async (only) => {
  const start = (await Cheproo.create(langmuir({ mineral: { only } }))).water(1).with({ minerals: 1 });
  for (const state of [start.add({ A: 0.01 }), start.add({ A: -1e-3 })]) expectLangmuir((column) => state.get(column));
});

test("sites follow a kinetic mineral that decays at first order", async () => {
  const rateLaw = { type: "expression", rate: "0.01 * amount" };
  const state = (await Cheproo.create(langmuir({ rateLaw }))).water(1).with({ minerals: 1 }).react(100);
  expect(state.get("moles:M") / 4e-3).toBeCloseTo(Math.exp(-1), 3);
  expectLangmuir((column) => state.get(column));
});

test.each(["dsa", "sia", "snia"])("%s flushes out the mineral and all that its sites held", async (solver) => {
  const transport = {
    ...{ length: 1, cells: 8, porosity: 0.5, velocity: 1, dispersivity: 0.07, time: 12 },
    zones: [{ water: 1, minerals: 1 }],
    inflows: [{ water: 2 }],
  };
  const result = await run(langmuir({ transport }), { solver });
  const [, , , out] = result.balance.rows.find(([name]) => name === "T");
  expect(out / (500 * 9e-4)).toBeCloseTo(1, 3);
  expect(worstBalance(result)).toBeLessThan(1e-10);
});

const drawn = (system, rest) =>
  Cheproo.load("p.xml", {
    files: { "p.xml": `<cheproo><chemicalsystem><database name="dilute"/>${system}</chemicalsystem>${rest}</cheproo>` },
  });
const CLAY = (site) => `<mineral name="Ca-Montmorillonite"/>
  <surface name="X" model="cexch"><carrier mineral="Ca-Montmorillonite"><site name="${site}" permole="0.33"/></carrier></surface>`;
const SALINE = `<water id="1"><species name="H+" icon="ph" ctot="7"/><species name="Ca+2" ctot="1e-3"/>
  <species name="Na+" ctot="0.02"/><species name="Cl-" icon="chgbal"/></water>
  <set id="1" type="mineral"><species name="Ca-Montmorillonite" conc="0.01"/></set>`;

test("a clay that dissolves takes its exchanger with it, and leaves the water neutral", async () => {
  const chemistry = await drawn(CLAY("CaX2"), SALINE);
  const state = chemistry.water(1).with({ minerals: 1 }).add({ HCl: 0.03 });
  const [clay, ...held] = state.get(["moles:Ca-Montmorillonite", "moles:NaX", "moles:CaX2", "moles:AlX3"]);
  expect(clay).toBeLessThan(0.0099);
  expect((held[0] + 2 * held[1] + 3 * held[2]) / (0.33 * clay)).toBeCloseTo(1, 2);
  expect(state.get("charge_balance")).toBeCloseTo(0, 7);
});

test.each([
  ["a bare exchanger", () => drawn(CLAY("X"), SALINE), "Name an uncharged species"],
  ["ions that the mineral lacks", () => drawn(CLAY("NaX"), SALINE), "hold more Na+ than the formula"],
  ["an inert carrier", () => Cheproo.create(langmuir({ mineral: { inert: true } })), "cannot carry sites"],
  [
    "sites in a set as well",
    () => drawn(CLAY("CaX2"), `${SALINE}<set type="surface"><surface name="X"><site txoh="1"/></surface></set>`),
    "Give an amount of that mineral",
  ],
  [
    "taking the carrier away",
    async () => (await Cheproo.create(langmuir())).water(1).with({ minerals: 1 }).evaporate(2, "open"),
    "cannot be taken away",
  ],
])("%s is refused", async (_, act, words) => {
  await expect(act()).rejects.toThrow(words);
});
