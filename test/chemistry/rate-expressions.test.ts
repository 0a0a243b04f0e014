import { expect, test } from "vitest";
import { loadProblem } from "../../src/formats/load.js";
import { writeXmlProblem } from "../../src/formats/xml/write-problem.js";
import { Cheproo } from "../../src/index.js";
import { parseFormula } from "../../src/problem/rate-formula.js";
import { apart, bisect, create, ideal, perKg, reaction, water } from "./systems.js";

const law = (rate, parameters = {}, rest = {}) => ({
  type: "expression",
  rate,
  parameters: Object.entries(parameters).map(([name, value]) => ({ name, value })),
  ...rest,
});

async function decaying(rateLaw, totals, temperature = 25) {
  const system = ideal({ A: 0, B: 0, C: 0 }, { reactions: [reaction("decay", 0, { A: -1, B: 1 }, { rateLaw })] });
  return (await create(system, [water(1, totals, temperature)])).water(1);
}

async function grains(rateLaw, logK, totals, moles, area = 1) {
  const minerals = [{ name: "M", molarVolume: 30 }];
  const system = ideal({ A: 0, H: 0 }, { minerals, reactions: [reaction("M", logK, { A: 1 }, { rateLaw })] });
  const mineralSets = [{ id: 1, minerals: [{ name: "M", amount: perKg(moles), area: perKg(area, "m2") }] }];
  return (await create(system, [water(1, totals, 40)], { mineralSets })).water(1).with({ minerals: 1 });
}

test.each([
  ["2 + 3 * 4 ^ 2 / 8 - 1", 7],
  ["-2 ^ 2 + 2 ^ -1 + 2 ^ 3 ^ 2", 508.5],
  ["8 / 4 / 2 - (1 - 2 - 3)", 5],
  ["if(K >= 3, 1.5e1, 0) + if(k < 3, 100, .5) + (2 > 1) + (2 <= 1)", 16.5],
  ["min(k, 2) * max(k, 2) + abs(-1) + sqrt(16) + log10(100) + ln(exp(2))", 15],
])("%s is %f", (text, value) => {
  expect(parseFormula(text, [{ name: "k", value: 3 }])).toBeCloseTo(value, 12);
});

test("a second-order reaction follows its hyperbola", async () => {
  const state = (await decaying(law("k * total(A) * molality(A)", { k: 2 }), { A: 1e-3 })).react(3000);
  expect(apart(state.get("total:A"), 1 / (1e3 + 2 * 3000))).toBeLessThan(1e-3);
  expect(apart(state.get("rate:decay"), 2 * state.get("total:A") ** 2)).toBeLessThan(1e-8);
});

test("a rate changes its law where its condition does", async () => {
  const state = (await decaying(law("if(total(A) > 5e-4, 1e-6, 2e-3 * total(A))"), { A: 1e-3 })).react(1500);
  expect(apart(state.get("total:A"), 5e-4 * Math.exp(-2))).toBeLessThan(1e-3);
});

test.each([
  ["stops", "if(total(A) > 5e-4, 1e-6, 0)", 5e-4],
  ["stops at nothing", "if(total(A) > 0, 1e-6, 0)", 0],
])("a rate that %s with a jump leaves the total there", async (_, rate, left) => {
  const state = (await decaying(law(rate), { A: 1e-3 })).react(1e5);
  expect(Math.abs(state.get("total:A") - left)).toBeLessThan(1e-3 * left + 1e-12);
});

test("a reactant that the rate does not read runs out, and no further", async () => {
  const state = (await decaying(law("1e-6"), { A: 1e-3 })).react(1e6);
  expect(Math.abs(state.get("total:A"))).toBeLessThan(1e-13);
  expect(state.get("total:B")).toBeCloseTo(1e-3, 12);
});

test("an activation energy multiplies an expression, which may also read the temperature itself", async () => {
  const state = await decaying(law("1e-6 * (kelvin + temp)", {}, { activationEnergy: 60 }), { A: 1 }, 60);
  const arrhenius = Math.exp((-60000 / 8.314462618) * (1 / 333.15 - 1 / 298.15));
  expect(apart(state.get("rate:decay"), 1e-6 * 393.15 * arrhenius)).toBeLessThan(1e-10);
});

test("an inhibited Monod law, written out, follows its integral and gives what Monod's own does", async () => {
  const written = law("k * total(A) / (1e-4 + total(A)) * 1e-3 / (1e-3 + total(C))", { k: 2e-8 });
  const own = {
    type: "monod",
    k: 2e-8,
    monod: [{ species: "A", value: 1e-4 }],
    inhibitors: [{ species: "C", value: 1e-3 }],
  };
  const left = async (rateLaw) => (await decaying(rateLaw, { A: 1e-3, C: 1e-3 })).react(1.1e5).get("total:A");
  const exact = bisect((a) => 1e-4 * Math.log(1e-3 / a) + 1e-3 - a - 1e-8 * 1.1e5, 1e-12, 1e-3);
  expect(apart(await left(written), exact)).toBeLessThan(1e-3);
  expect(apart(await left(written), await left(own))).toBeLessThan(1e-8);
});

test.each([
  ["dissolves to saturation", -3.2, { H: 1e-4 }, 1e-3],
  ["dissolves away", 2, { H: 1e-4 }, 1e-3],
  ["grows from nothing", -4, { A: 1e-3, H: 1e-4 }, 0],
])(
  "a mineral that %s does so under Lasaga's law and under the same law written out",
  async (_, logK, totals, moles) => {
    const terms = [{ k: 1e-7 }, { k: 2e-5, theta: 0.5, catalysts: [{ species: "H", value: 0.5 }] }];
    const written = law("area * (1e-7 * (1 - omega) + 2e-5 * activity(H)^0.5 * (1 - 10^(si(M) / 2)))");
    const [a, b] = await Promise.all(
      [written, { type: "lasaga", terms }].map((one) => grains(one, logK, totals, moles)),
    );
    for (const time of [2e3, 2e4]) {
      for (const column of ["total:A", "moles:M", "area:M"]) {
        const [ours, theirs] = [a, b].map((state) => state.react(time).get(column));
        expect(Math.abs(ours - theirs), column).toBeLessThanOrEqual(1e-6 * theirs);
      }
    }
  },
);

test("a mineral whose rate is a root of its amount runs out in a finite time", async () => {
  const mineral = await grains(law("1e-6 * sqrt(amount / initial_amount)"), 0, {}, 1e-3);
  expect(apart(mineral.react(1000).get("moles:M"), 2.5e-4)).toBeLessThan(1e-3);
  expect(mineral.react(2100).get("moles:M")).toBe(0);
});

test("a rate that is no number fails, and is named", async () => {
  const state = await decaying(law("1e-6 * sqrt(total(A) - 1)"), { A: 1e-3 });
  expect(() => state.react(10)).toThrow(/the rate of decay/);
});

const xml = (rateLaw, rest = "") => `<cheproo>
  <chemicalsystem><database name="dilute"/><mineral name="Quartz">
    ${rateLaw}
  </mineral></chemicalsystem>
  <waters><water id="1"><species name="H+" icon="ph" ctot="6"/><species name="H4SiO4" ctot="1e-6"/></water></waters>
  <sets><set id="1" type="mineral"><species name="Quartz" conc="100 mol/kgw" area="30 m2/kgw"/></set></sets>${rest}
</cheproo>`;
const inXml = (rate, parameters = '<parameter name="k" value="2e-10"/>') =>
  `<reactionratelaw type="expression" rate="${rate}">${parameters}</reactionratelaw>`;
const load = (text) => Cheproo.load("a.xml", { files: { "a.xml": text } });
const QUARTZ = inXml("k * area * (1 - omega)");

test("nodes approach saturation exponentially under an expression that was read, written and read again", async () => {
  const problem = await loadProblem("a.xml", { files: { "a.xml": xml(QUARTZ) } });
  const nodes = await (await load(writeXmlProblem(problem))).createNodes({ count: 3, water: 1, minerals: 1 });
  const saturated = 1e-6 / 10 ** nodes.get("si:Quartz")[2];
  await nodes.react(2e4);
  const exact = saturated - (saturated - 1e-6) * Math.exp((-2e-10 * 30 * 2e4) / saturated);
  expect(apart(nodes.get("total:H4SiO4")[2], exact)).toBeLessThan(1e-3);
});

test.each(["snia", "sia", "dsa"])(
  "a column under %s is the same with Lasaga's law and with its expression",
  async (solver) => {
    const column = `<transport length="1 m" cells="5" porosity="0.3" velocity="1e-4" dispersivity="0.1 m" time="2e4">
    <zone water="1" minerals="1"/><inflow water="1"/></transport>`;
    const lasaga = '<reactionratelaw type="lasaga"><term type="catalyst" attr1="2e-10"/></reactionratelaw>';
    const [ours, theirs] = await Promise.all(
      [QUARTZ, lasaga].map(async (one) => {
        const { columns, rows } = (await (await load(xml(one, column))).run({ solver })).profiles;
        return rows.at(-1)[columns.indexOf("total:H4SiO4")];
      }),
    );
    expect(theirs).toBeGreaterThan(2e-5);
    expect(apart(ours, theirs)).toBeLessThan(1e-6);
  },
);

test.each([
  [inXml("k * aera"), /BAD_EXPRESSION at a.xml:3:5: .*character 5, "aera".*Did you mean "area"/],
  [inXml("k * (1 - omega"), /at its end. A \) is missing/],
  [inXml("k area"), /character 3.*operator is missing/],
  [inXml("min(k)"), /"min" takes 2 values/],
  [inXml("k * total"), /needs the name of a species/],
  [inXml("k * area / 0 * ln(0)"), /not a finite number/],
  [inXml(`${"(".repeat(500)}k`), /nested more than/],
  [inXml("k * activity(Xx+)"), /a.xml:3:5: "Xx\+" is not/],
  [inXml("k * si(Calcit)"), /UNKNOWN_PHASE at a.xml:3:5/],
  [inXml("area", '<parameter name="area" value="1"/>'), /cannot be named "area"/],
  [inXml("k", '<parameter name="k" value="1"/><parameter name="K" value="2"/>'), /given twice/],
  [inXml("k", '<parameter name="k"/>'), /needs value=/],
  [inXml("1e-9", '<term attr1="1"/>'), /<term> does not belong/],
  ['<reactionratelaw type="expression"/>', /The rate is missing/],
  ['<reactionratelaw type="lasaga" rate="1"><term attr1="1"/></reactionratelaw>', /"rate" does not belong/],
])("a faulty law is refused: %#", async (rateLaw, message) => {
  await expect(load(xml(rateLaw))).rejects.toThrow(message);
});

test("a reaction among solutes has no area", async () => {
  await expect(decaying(law("1e-6 * area"), { A: 1 })).rejects.toThrow(/consumes no mineral/);
});
