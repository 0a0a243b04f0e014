import { expect, test } from "vitest";
import { Cheproo } from "../../src/cheproo.js";
import { writeXmlProblem } from "../../src/formats/xml/write-problem.js";
import { load } from "./input/fixtures.js";

const reaction = (name: string, logK: number, ...species: string[]) =>
  `<reaction name="${name}"><logk value="${logK}"/><stoichiometry>${species.map((one) => `<species name="${one}" coeff="1"/>`).join("")}</stoichiometry></reaction>`;

const problem = (surface: string, onSodium: string) => `<cheproo><chemicalsystem>
  <phase type="aqueous" model="sit">
    <species name="H2O"/><species name="H+"><property name="charge" value="1"/></species><species name="Na+"><property name="charge" value="1"/></species><species name="Cl-"><property name="charge" value="-1"/></species>
    <epsilon first="Na+" second="Cl-" value="0.03"/>
  </phase>
  <surface name="S" model="${surface}"><property name="incap" value="1.1"/><property name="outcap" value="0.3"/>
    <site name="s"><species name="SO" type="primary"><property name="charge" value="-1"/></species><species name="SOH"/><species name="SONa" ${onSodium}/></site>
  </surface>
  ${reaction("SOH", -6, "SO", "H+")}${reaction("SONa", -1, "SO", "Na+")}
  </chemicalsystem>
  <water id="1"><species name="H+" ctot="1e-6"/><species name="Na+" ctot="1"/><species name="Cl-" ctot="1.000001"/></water>
  <set id="1" type="surface"><surface name="S" area="100"><site name="s" txoh="1e-3"/></surface></set>
  <path water="1" surfaces="1"><equilibrate/></path>
  <output><column name="activity:Na+"/><column name="activity:H+"/><column name="conc:SONa"/></output>
</cheproo>`;

const MUSIC = problem("cdmusic", 'cd="0 1 0"');

async function lastRow(text: string): Promise<number[]> {
  const { paths } = await (await Cheproo.load("a.xml", { files: { "a.xml": text } })).run();
  return ["activity:Na+", "activity:H+", "conc:SONa"].map((name) => paths.rows.at(-1)[paths.columns.indexOf(name)]);
}

test("SIT raises log γ of an ion by ε times its partner's molality", async () => {
  const [sodium, proton] = await lastRow(MUSIC);
  expect(Math.log10(sodium / (proton / 1e-6))).toBeCloseTo(0.03, 6);
});

test("in a 1:1 electrolyte, CD-MUSIC with nothing on plane 2 is the triple layer", async () => {
  const [music, triple] = [await lastRow(MUSIC), await lastRow(problem("tl", ""))];
  expect(music[2] / triple[2]).toBeCloseTo(1, 7);
});

test("coefficients and charge distributions are written back", async () => {
  const text = writeXmlProblem(await load({ "cheproo.xml": MUSIC }));
  expect(text).toMatch(/<epsilon first="Na\+" second="Cl-" value="0.03"[\s\S]*cd="0 1 0"/);
});
