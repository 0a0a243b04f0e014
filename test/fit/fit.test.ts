// Fits to closed forms: a solute A that decays at the first order.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadSubject } from "../../src/cli/subject.js";
import { readAdjustables } from "../../src/fit/adjustable.js";
import { readDeviation } from "../../src/fit/deviation.js";
import { fitWarnings } from "../../src/fit/diagnosis.js";
import { fit } from "../../src/fit/fit.js";
import { fittedProblem } from "../../src/fit/fitted-problem.js";
import { lookUp } from "../../src/fit/lookup.js";
import { readObservations } from "../../src/fit/observations.js";
import { Simulator } from "../../src/fit/simulator.js";
import { writeXmlProblem } from "../../src/formats/xml/write-problem.js";
import { Cheproo } from "../../src/index.js";
import { applySettings } from "../../src/sweep/cases.js";
import { parametersOf } from "../../src/sweep/parameters.js";
import { scratch } from "../cli/support.js";

const decay = (rest) => `<cheproo>
  <chemicalsystem>
    <phases><phase name="water" type="aqueous" model="ideal"><species name="A"/><species name="B"/></phase></phases>
    <reactions><reaction name="A" type="kinetic">
      <stoichiometry><species name="B" coeff="1"/></stoichiometry>
      <reactionratelaw type="expression" ea="40" rate="k * f * total(A)">
        <parameter name="k" value="1e-5"/><parameter name="f" value="1"/>
      </reactionratelaw>
    </reaction></reactions>
  </chemicalsystem>
  <waters><water id="1"><species name="A" ctot="1e-3"/><species name="B" ctot="0"/></water></waters>
  ${rest}
</cheproo>`;
const BATCH = decay('<path name="bottle" water="1"><kinetics time="10 h" steps="10"/></path>');
const COLUMN = decay(`<transport length="1 m" cells="20" porosity="0.3" velocity="1e-4" dispersivity="5 cm" time="10 h">
  <zone water="1"/><inflow water="1"/></transport>`);
const PHREEQC = `DATABASE dilute
RATES
Halite
  10 SAVE \${k=1e-5} * M * TIME  # \${not a placeholder}
SOLUTION 1
KINETICS 1
Halite
  -m0 \${salt=1e-3}
  -steps 36000 in 5 steps
SELECTED_OUTPUT
  -totals Na
END`;

const table = (header, rows) => [header, ...rows.map((row) => row.join())].join("\n");

async function fitted(problem, observed, adjust, sd = undefined) {
  const { subject } = await loadSubject(join(scratch({ problem }), "problem"), {});
  const { observations } = readObservations(new TextEncoder().encode(observed), "data.csv", subject);
  const simulator = new Simulator(subject);
  const options = {
    run: (trial) => simulator.run(trial),
    deviation: sd && readDeviation(sd),
    width: 1,
    maxIterations: 50,
  };
  const result = await fit(readAdjustables(adjust, subject), observations, options);
  return { ...result, values: result.estimates.map(({ value }) => value), messages: fitWarnings(result).join("\n") };
}

const BOTTLE = table(
  "time_h,total:A",
  [2, 4, 6, 8].map((hours) => [hours, 1e-3 * Math.exp(-0.18 * hours)]),
);

test("experiments at two temperatures give a rate constant and its activation energy", async () => {
  const k = (celsius) => 5e-5 * Math.exp((-60e3 / 8.314462) * (1 / (celsius + 273.15) - 1 / 298.15));
  const rows = [10, 35].flatMap((celsius) =>
    [2, 5, 9].map((hours) => [celsius + 273.15, 60 * hours, 1e-3 * Math.exp(-k(celsius) * 3600 * hours), 1]),
  );
  const observed = table("water:1:temp (K),time (min),total:A,weight", [...rows, [300, 60, 5, 0]]);
  const { values, messages, charts } = await fitted(
    BATCH,
    observed,
    ["rate:A:k", "rate:A:ea (J/mol)=1e4:1e5,linear"],
    "1%",
  );
  expect([values[0] / 5e-5, values[1] / 60e3]).toEqual([expect.closeTo(1, 2), expect.closeTo(1, 2)]);
  expect(messages).toBe("");
  expect(charts[0].series.map(({ label }) => label)).toEqual(["water:1:temp (K) 283.15", "water:1:temp (K) 308.15"]);
});

test("a steady profile gives the rate constant of its closed form", async () => {
  const [k, v, D] = [2e-4, 1e-4, 5e-6];
  const root = Math.sqrt(1 + (4 * k * D) / v ** 2);
  const rows = [12.5, 30, 45, 60].map((cm) => [
    cm,
    (2e-3 / (1 + root)) * Math.exp((v * (1 - root) * cm) / 100 / (2 * D)),
  ]);
  const { values } = await fitted(COLUMN, table("x_cm,total:A", rows), ["rate:A:k=1e-6:1e-4:1e-2"]);
  expect(values[0] / k).toBeCloseTo(1, 1);
});

test("two values that act as a product are not determined, and one at its bound is named", async () => {
  const { values, messages } = await fitted(BATCH, BOTTLE, ["rate:A:k", "rate:A:f", "rate:A:ea"]);
  expect((values[0] * values[1]) / 5e-5).toBeCloseTo(1, 2);
  expect(messages).toMatch(
    /do not determine rate:A:k.*do not determine rate:A:f.*rate:A:ea has no effect.*correlated by -1.000/s,
  );
  const bounded = await fitted(BATCH, BOTTLE, ["rate:A:k=1e-6:4.5e-5"]);
  expect([bounded.values[0], bounded.messages]).toEqual([
    expect.closeTo(4.5e-5, 15),
    expect.stringContaining("ended at a bound"),
  ]);
});

test("a trial that the model refuses does not end the fit", async () => {
  // A water cannot be below 0 °C, and the truth is 0.1 °C.
  const rows = [2, 4, 6].map((hours) => [
    hours,
    1e-3 * Math.exp(-0.036 * Math.exp((-40e3 / 8.314462) * (1 / 273.25 - 1 / 298.15)) * hours),
  ]);
  const { values, messages } = await fitted(BATCH, table("time_h,total:A", rows), ["water:1:temp=25"]);
  expect(values[0]).toBeCloseTo(0.1, 1);
  expect(messages).toContain("runs failed, and were stepped around");
});

test("PHREEQC input is fitted through its placeholders", async () => {
  const rows = [1e-3, 2e-3].flatMap((salt) =>
    [2, 6].map((hours) => [salt, hours, salt * (1 - Math.exp(-0.18 * hours))]),
  );
  const { values } = await fitted(PHREEQC, table("salt,time_h,Na", rows), ["k=3e-5"]);
  expect(values[0] / 5e-5).toBeCloseTo(1, 3);
});

test("a measured element is not taken for the placeholder of its name in lower case", async () => {
  const rows = [2, 6].map((hours) => [hours, 1e-3 * (1 - Math.exp(-0.18 * hours))]);
  const { values } = await fitted(PHREEQC.replace("{salt=", "{na="), table("time_h,Na", rows), ["k=3e-5"]);
  expect(values[0] / 5e-5).toBeCloseTo(1, 3);
});

test("PHREEQC's mark for the saturation index of an absent element is no value to fit", async () => {
  const input = PHREEQC.replace("-totals Na", "-saturation_indices Calcite");
  await expect(fitted(input, "time_h,si_Calcite\n2,0.1\n6,0.2", ["k"])).rejects.toThrow("no value of si_Calcite");
});

test.each([
  [BOTTLE, ["rate:A:kk"], undefined, 'Did you mean "rate:A:k"'],
  [BOTTLE, ["rate:A:k=1e-3:1"], undefined, "lies outside the bounds"],
  [BOTTLE, ["rate:A:k=1:1e-9"], undefined, "lower bound must come first"],
  [BOTTLE, ["water:1:B"], undefined, "needs bounds"],
  [BOTTLE, ["rate:A:k", "RATE:A:K"], undefined, "adjusted twice"],
  [BOTTLE.replace("total:A", "total:Z"), ["rate:A:k"], undefined, /data.csv:2.*"Z"/],
  [BOTTLE.replace("time_h", "time"), ["rate:A:k"], undefined, "needs a unit"],
  [`${BOTTLE}\n11,1e-4`, ["rate:A:k"], undefined, /data.csv:6.*outside the results/],
  [`${BOTTLE}\n9,high`, ["rate:A:k"], undefined, /data.csv:6.*not a number/],
  [`${BOTTLE}\n9,0`, ["rate:A:k"], "3%", "has no relative error"],
  ["time_h,total:A,sd\n1,1e-3,1e-5\n2,1e-3,", ["rate:A:k"], undefined, "has no standard deviation"],
  ["x_m,total:A\n1,1e-3\n2,1e-3", ["rate:A:k"], undefined, "the problem has none"],
  ["time_h,total:A\n1,1e-3\n2,<1e-5", ["rate:A:k"], undefined, "cannot determine"],
])("fault %# is refused before the search", async (observed, adjust, sd, message) => {
  await expect(fitted(BATCH, observed, adjust, sd)).rejects.toThrow(message);
});

test("a value is interpolated in each coordinate, and never guessed among several rows", () => {
  const results = { columns: ["t", "x", "c"], rows: [0, 10].flatMap((t) => [0, 2].map((x) => [t, x, t * x])) };
  const read = (from, ...where) => lookUp(from, { column: "c", where, at: { file: "data.csv" } });
  expect(read(results, ["t", 2.5], ["x", 0.5])).toBeCloseTo(1.25, 12);
  expect(() => read(results, ["t", 10])).toThrow("2 rows of the results fit");
  expect(() =>
    read(
      {
        columns: ["pH", "c"],
        rows: [
          [5, 0],
          [8, 1],
          [6, 2],
        ],
      },
      ["pH", 7],
    ),
  ).toThrow("passed more than once");
});

test.each([
  ["logk:Calcite", "rate:Calcite:k", "logk:CaX2", "logk:CaHCO3+"],
  ["rate:Calcite:k", "logk:Gypsum"],
  ["logk:CO2", "logk:CO2(g)"],
])("a problem on a database is written so that it runs as it was fitted: %s, %s", async (...names) => {
  const folder = scratch({
    "a.xml": `<cheproo><chemicalsystem><database name="dilute"/><surface name="X" model="cexch"/><mineral name="Gypsum"/>
        <mineral name="Calcite"><reactionratelaw type="lasaga"><term type="catalyst" attr1="1e-7" attr2="1"/></reactionratelaw></mineral>
      </chemicalsystem>
      <waters><water id="1"><species name="H+" icon="ph" ctot="6"/><species name="Na+" ctot="0.01"/>
        <species name="HCO3-" icon="eqgas" ctot="0.1" constraint="CO2(g)"/><species name="Ca+2" ctot="1e-3"/></water></waters>
      <sets><set id="1" type="mineral"><species name="Calcite" conc="1 mol/kgw" area="1 m2/kgw"/><species name="Gypsum" conc="1 mol/kgw"/></set>
        <set id="1" type="surface"><surface name="X"><site txoh="10"/></surface></set></sets>
      <path name="p" water="1" minerals="1" surfaces="1"><kinetics time="1 h" steps="1"/></path></cheproo>`,
  });
  const { subject, stated } = await loadSubject(join(folder, "a.xml"), {});
  const parameters = parametersOf(subject);
  const settings = names.map((name) => [name, String(1.1 * parameters.find((one) => one.names[0] === name).value)]);
  writeFileSync(join(folder, "b.xml"), writeXmlProblem(fittedProblem(stated, subject, settings)));
  const problems = [Cheproo.create(applySettings(subject, parameters, settings)), Cheproo.load(join(folder, "b.xml"))];
  const [expected, written] = await Promise.all(
    problems.map(async (loading) => {
      const { columns, rows } = (await (await loading).run()).paths;
      return ["pH", "total:Ca+2", "conc:CaX2", "si:Calcite"].map((name) => rows.at(-1)[columns.indexOf(name)]);
    }),
  );
  expect(written).toEqual(expected.map((value) => expect.closeTo(value, 8)));
});

test("an empty time is refused, and an empty value of an experiment is remarked on", async () => {
  const { subject } = await loadSubject(join(scratch({ problem: BATCH }), "problem"), {});
  const read = (text) => readObservations(new TextEncoder().encode(text), "data.csv", subject);
  expect(() => read("time_h,total:A\n2,7e-4\n,6e-4")).toThrow(/data.csv:3.*does not say where.*"time_h"/);
  expect(read("water:1:temp,time_h,total:A\n10,2,7e-4\n,4,6e-4").warnings).toEqual([
    `A row with an empty "water:1:temp" has the problem's own value. The first is line 3 of data.csv.`,
  ]);
});
