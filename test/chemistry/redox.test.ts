// Values marked PHREEQC are those of PHREEQC 3.8 on databases/dilute.dat.
import { describe, expect, test } from "vitest";
import { Cheproo } from "../../src/index.js";
import { runContent } from "../../src/report/content.js";
import { cheproo, scratch } from "../cli/support.js";
import { apart } from "./systems.js";

const problem = (system, rest) =>
  `<cheproo><chemicalsystem><database name="dilute"/>${system}</chemicalsystem>${rest}</cheproo>`;
const load = (text) => Cheproo.load("redox.xml", { files: { "redox.xml": text } });
const total = (name, value) => `<species name="${name}" ctot="${value}"/>`;
const pe = (value) => `<species name="e-" icon="pe" ctot="${value}"/>`;
const water = (id, pH, ...species) =>
  `<water id="${id}"><species name="H+" icon="ph" ctot="${pH}"/>${species.join("")}</water>`;
const heldApart = (warnings) => warnings.filter((warning) => warning.includes("would oxidise"));

async function run(text) {
  const { paths, warnings, failures } = await (await load(text)).run();
  expect(failures).toEqual([]);
  return { warnings: heldApart(warnings), last: (column) => paths.rows.at(-1)[paths.columns.indexOf(column)] };
}

const pyrite = (extra, otherWater = "") =>
  problem(
    `<mineral name="Pyrite"><reactionratelaw type="lasaga"><term type="catalyst" attr1="6.457e-9">
       <species name="O2" attr1="0.5"/><species name="H+" attr1="-0.11"/>
     </term></reactionratelaw></mineral><mineral name="Fe(OH)3(a)"/>`,
    `${water(1, 7.8, total("O2", 3e-4), extra, '<species name="HCO3-" icon="alk" ctot="2e-3"/>', total("Na+", 2.8e-3), total("SO4-2", 4e-4))}
     ${otherWater}
     <set id="1" type="mineral"><species name="Pyrite" conc="0.02 mol/kgw" area="0.5 m2/kgw"/></set>
     <path water="1" minerals="1"><kinetics time="10 d"/></path>`,
  );
const sulfidic = water(2, 7.2, total("Na+", 2e-4), total("SO4-2", 1e-4), total("HS-", 1e-6));

describe("oxygen beside pyrite", () => {
  test.each([
    ["sulfide in an unused water", pyrite("", sulfidic), /O2 would oxidise .*Pyrite.*take HS- out of water 2/],
    ["a pe beside the oxygen", pyrite(pe(12)), /O2 would oxidise .*Pyrite.*take e- out of water 1/],
  ])("is held apart by %s, and a warning says so", async (_, text, words) => {
    const { warnings, last } = await run(text);
    expect(warnings).toEqual([expect.stringMatching(words)]);
    expect(last("pH")).toBeCloseTo(7.8, 2);
  });

  test.each([
    ["the sulfide counted as sulfate", pyrite("", water(2, 7.2, total("SO4-2", 1.01e-4), total("O2", -2e-6)))],
    ["the pe taken out", pyrite("")],
  ])("is used up with %s: 15 O2 for 4 FeS2, and PHREEQC's pH", async (_, text) => {
    const { warnings, last } = await run(text);
    expect(warnings).toEqual([]);
    expect(apart(0.02 - last("moles:Pyrite"), (3e-4 * 4) / 15)).toBeLessThan(1e-3);
    expect(last("pH")).toBeCloseTo(6.9699, 2);
  });
});

describe("mine water limed under air", () => {
  const limed = (extra) =>
    problem(
      '<mineral name="Fe(OH)3(a)"/><gas name="O2(g)"/><gas name="CO2(g)"/>',
      `${water(1, 2.8, total("Fe+2", 5.01e-3), extra, '<species name="SO4-2" icon="chgbal"/>')}
       <set id="1" type="gas"><species name="O2(g)" pressure="0.21"/><species name="CO2(g)" pressure="4e-4"/></set>
       <path water="1" gases="1"><add steps="3"><species name="Ca+2" moles="0.007"/><species name="OH-" moles="0.014"/></add></path>`,
    );

  test("keeps its Fe(II) while no electrons pass, with one warning", async () => {
    const { warnings, last } = await run(limed(""));
    expect(warnings).toEqual([expect.stringMatching(/O2 would oxidise Fe\+2 to Fe\+3.*name O2 in a water/)]);
    expect(last("moles:Fe(OH)3(a)")).toBe(0);
  });

  test("drops all its iron once the water names O2", async () => {
    const { warnings, last } = await run(limed(total("O2", 0)));
    expect(warnings).toEqual([]);
    expect(apart(last("moles:Fe(OH)3(a)"), 5.01e-3)).toBeLessThan(1e-4);
  });
});

describe("a pe beside a named state", () => {
  const sulfide = async (extra) => {
    const species = [pe(8.5), total("S-2", 3.11876e-5), extra, '<species name="Na+" icon="chgbal"/>'];
    return (await load(problem("", water(1, 7, ...species)))).water(1);
  };

  test("turns sulfide into sulfate, and a warning says so", async () => {
    const state = await sulfide("");
    expect(state.warnings()).toEqual([expect.stringMatching(/pe 8.5, 100 % of the S-2 has become SO4-2.*name SO4-2/)]);
    expect(apart(state.get("total:Na+"), 2 * 3.11876e-5)).toBeLessThan(1e-3);
  });

  test("leaves sulfide as PHREEQC does once sulfate is named too", async () => {
    const state = await sulfide(total("SO4-2", 0));
    expect(state.warnings()).toEqual([]);
    expect(apart(state.get("total:Na+"), 1.66777e-5)).toBeLessThan(1e-3);
  });

  test("brings no warning where that state is the stable one", async () => {
    const text = problem("", water(1, 7, pe(0), total("Fe+2", 1e-5), total("SO4-2", 1e-3)));
    expect((await load(text)).water(1).warnings()).toEqual([]);
  });
});

describe("states that are held apart", () => {
  const mixed = (system, ...species) =>
    run(problem(system, `${water(1, 7, ...species)}<path water="1"><equilibrate/></path>`));

  test.each([
    ["NO3-", "Fe+2"],
    ["Fe+3", "HS-"],
    ["O2", "H3AsO3", total("H3AsO4", 0)],
    ["O2", "NH4+", total("NO3-", 0) + total("N2", 0)],
  ])("bring a warning where %s would oxidise %s", async (oxidant, reductant, extra = "") => {
    const { warnings } = await mixed("", total(oxidant, 1e-4), total(reductant, 1e-4), extra);
    expect(warnings).toEqual([expect.stringContaining(`${oxidant} would oxidise ${reductant}`)]);
  });

  test.each([
    ["SO4-2", "Fe+2"],
    ["SO4-2", "HS-"],
    ["Fe+3", "Fe+2"],
    ["HCO3-", "Mn+2"],
    ["NO3-", "SO4-2"],
  ])("bring none where %s and %s are stable together", async (first, second) => {
    expect((await mixed("", total(first, 1e-4), total(second, 1e-4))).warnings).toEqual([]);
  });

  test("bring none where a kinetic reaction joins them", async () => {
    const oxidation = `<reaction name="Fe+2" type="kinetic">
      <stoichiometry><species name="Fe+3" coeff="1"/><species name="O2" coeff="-0.25"/><species name="H+" coeff="-1"/><species name="H2O" coeff="0.5"/></stoichiometry>
      <reactionratelaw type="monod" attr1="1e-10"/></reaction>`;
    expect((await mixed(oxidation, total("O2", 1e-4), total("Fe+2", 1e-4))).warnings).toEqual([]);
  });

  const flushed = problem(
    "",
    `${water(1, 7, total("Fe+2", 1e-4), total("Fe+3", 0))}${water(2, 7, total("O2", 2e-4))}
     <transport length="1" cells="5" porosity="0.3" velocity="1e-5" dispersivity="0.1" time="2e6">
       <zone water="1"/><inflow water="2"/></transport>`,
  );

  test("bring a warning in a column where they meet only while a front passes", async () => {
    const { warnings } = await (await load(flushed)).run();
    expect(heldApart(warnings)).toEqual([
      expect.stringMatching(/O2 would oxidise Fe\+2.*water 1 names Fe\+2 and Fe\+3/),
    ]);
  });

  test("bring a warning in a host's nodes, wherever they meet", async () => {
    const chemistry = await load(flushed);
    const count = 1500;
    const nodes = await chemistry.createNodes({ count, water: 1 });
    expect(heldApart(nodes.warnings())).toEqual([]);
    for (const [c, value] of chemistry.water(2).mobile.entries()) nodes.mobile[c * count + 1400] += value;
    await nodes.react(0);
    expect(heldApart(nodes.warnings())).toHaveLength(1);
    await nodes.close();
  });
});

test("the check, the summary and the report say which couples react, and which water holds one apart", async () => {
  const text = pyrite("", sulfidic);
  const folder = scratch({ "redox.xml": text });
  const chemistry = await load(text);
  const { redox } = runContent(await chemistry.run(), { title: "", system: chemistry.system });
  const printed = ["check", "run"].map((command) => cheproo(folder, [command, "redox.xml"]).stdout);
  for (const said of [redox.join("\n"), ...printed]) {
    expect(said).toMatch(/Electrons pass, because water 1 names O2/);
    expect(said).toMatch(/At equilibrium: .*Fe\+2\/Fe\+3/);
    expect(said).toMatch(/Held apart: SO4-2 and HS-, because .*water 2 names HS-/);
  }
});
