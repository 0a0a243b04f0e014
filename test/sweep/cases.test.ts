import { readdirSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createFiles } from "../../src/formats/files.js";
import { loadProblem } from "../../src/formats/load.js";
import { resolveSystem } from "../../src/formats/resolve-system.js";
import { InputError } from "../../src/problem/errors.js";
import { applySettings, readCases } from "../../src/sweep/cases.js";
import { parametersOf } from "../../src/sweep/parameters.js";
import { evaluateSeries, lnKSeries } from "../../src/system/series.js";
import { example, ROOT } from "../cli/support.js";

async function swept(name) {
  const problem = await loadProblem(example(name));
  return { ...problem, system: await resolveSystem(problem, createFiles()) };
}

const wad = await swept("wad");
const YEAR = 365.25 * 86400;
const read = (text, problem = wad) => readCases(Buffer.from(text), "cases.csv", problem);
const changed = (text, problem = wad) =>
  applySettings(problem, parametersOf(problem), read(text, problem).cases[0].settings);

test("headers reach waters, sets, constants and the column, and leave the original alone", () => {
  const before = structuredClone(wad);
  const problem = changed(
    "WATER : Fresh : ca++,water:1:CO2(g),water:2:pH,surfaces:1:X,logk:NaX,velocity (m/yr),time\n2 mmol/kgw,0.1,7,20,0.5,2,3 yr",
  );
  expect(problem.waters[0].constraints.slice(1, 3).map(({ value }) => value)).toEqual([0.1, 0.002]);
  expect(problem.waters[1].constraints[0].value).toBe(7);
  expect(problem.surfaceSets[0].surfaces[0].sites[0].amount).toEqual({ value: 20, unit: "mol", per: "m3" });
  expect(parametersOf(problem).find(({ names }) => names[0] === "logk:NaX").value).toBeCloseTo(0.5, 12);
  expect(problem.transport).toMatchObject({ velocity: 2 / YEAR, time: 3 * YEAR });
  expect(wad).toEqual(before);
});

test("a Darcy flux replaces the problem's velocity", () => {
  expect(changed("darcy\n1e-8").transport).toMatchObject({ darcy: 1e-8, velocity: undefined });
});

test("a Darcy flux replaces the velocity of a later flow too, and the two cannot both be given", () => {
  const problem = { ...wad, transport: { ...wad.transport, flows: [{ from: YEAR, velocity: 1e-7 }] } };
  expect(changed("flow:1:darcy\n1e-8", problem).transport.flows).toEqual([{ from: YEAR, darcy: 1e-8 }]);
  expect(() => read("flow:1:darcy,flow:1:velocity\n1,1", problem)).toThrow(InputError);
});

test("a database's log K moves by the same amount at every temperature", async () => {
  const heating = await swept("heating");
  const logK = ({ system }, kelvin) =>
    evaluateSeries(lnKSeries(system.reactions.find(({ name }) => name === "Calcite").logK), kelvin) / Math.LN10;
  const problem = changed("logk:Calcite\n-8", heating);
  expect(logK(problem, 298.15)).toBeCloseTo(-8, 10);
  expect(logK(problem, 363.15) - logK(heating, 363.15)).toBeCloseTo(-8 - logK(heating, 298.15), 10);
});

const problems = readdirSync(`${ROOT}/examples`).filter((name) =>
  readdirSync(`${ROOT}/examples/${name}`).includes("cheproo.xml"),
);

test.each(problems)("in %s, each listed name sets its own value and no other", async (name) => {
  const problem = await swept(name);
  const parameters = parametersOf(problem);
  const values = (list) => list.map(({ value }) => (value === undefined ? value : Number(value.toPrecision(9))));
  // A database's reactions are all alike, so a few stand for them.
  const tried = [...parameters.entries()].filter(([k, { names }]) => k % 8 === 0 || !names[0].startsWith("logk:"));
  for (const [k, { names, sets }] of tried) {
    // A velocity and a Darcy flux replace each other.
    const others = values(parameters).map((value, j) => (sets && parameters[j].sets === sets ? undefined : value));
    expect(values(parametersOf(changed(`"${names[0]}"\n0.4321`, problem)))).toEqual(others.with(k, 0.4321));
  }
});

describe("a table gives the same cases", () => {
  const clean = "case,velocity (m/yr),water:1:Ca+2\nMüller,0.5,0.0017\nb,1250,\n";
  const { headers, cases } = read(clean);

  test.each([
    ["with semicolons and decimal commas", "case;velocity (m/yr);water:1:Ca+2\nMüller;0,5;1,7E-3\nb;1.250;\n"],
    ["under a title, with empty rows", `Runs of May\n\n${clean.replace("\nb", "\n,,\nb")}`],
    ["with units in a second row", "case,velocity,water:1:Ca+2\n,[m/yr],\nMüller,0.5,0.0017\nb,1250\n"],
    ["with row names as R writes them", '"","velocity (m/yr)","water:1:Ca+2"\n"Müller",0.5,0.0017\n"b",1250,\n'],
    ["in UTF-16 with tabs", Buffer.from(`\ufeff${clean.replaceAll(",", "\t").replaceAll("\n", "\r\n")}`, "utf16le")],
    ["with dashes for units, in a Markdown fence", `\`\`\`csv\n${clean.replace("\nM", "\n-,-,-\nM")}\`\`\`\n`],
    ["in Windows-1252", Buffer.from(clean, "latin1")],
  ])("%s", (_, text) => {
    expect(read(text)).toEqual({ headers, cases });
    expect(cases.map(({ label, cells }) => [label, ...cells])).toEqual([
      ["Müller", 0.5, 0.0017],
      ["b", 1250, ""],
    ]);
  });
});

test.each([
  ["velocty\n1", /cases.csv:1.*Did you mean "velocity"/],
  ["velocity,water:1:Ca\n1,1", /Did you mean "water:1:Ca\+2"/],
  ["velocity (kg)\n1", /"kg" is not a unit/],
  ["velocity,time\nm/yrr,yr\n1,1", /cases.csv:2.*"m\/yrr" is not a unit/],
  ["velocity,darcy\n1,1", /set the same value/],
  ["water:1:temp,water:fresh:temp\n1,1", /set the same value/],
  ["case;length\na;1.250", /cases.csv:2.*1.2500 or 1250/],
  ["case\na", /No column names a value/],
  ["velocity\n", /no case/],
  ["", /empty/],
])("the table %j is refused", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test("a bad cell spoils its own row only", () => {
  const { cases } = read("length,time\n10,1 yr\nten,1\n10,1 kg\n0,5,1\n20,2\n");
  const fault = (pattern) => expect.stringMatching(pattern);
  expect(cases.map((item) => item.fault)).toEqual([
    undefined,
    fault(/line 3.*"ten"/),
    fault(/"time".*"kg"/),
    fault(/no header/),
    undefined,
  ]);
});

test("a spreadsheet's row of sums is not run as a case", () => {
  expect(read("case,length,Remarks\na,1,x\nTotal,1,\n").cases.map(({ fault }) => Boolean(fault))).toEqual([
    false,
    true,
  ]);
});

test("any text gives cases or a located error", () => {
  const words = [
    "velocity",
    "case",
    "logk:CO2(g)",
    "(m/yr)",
    "#",
    ",",
    ";",
    "\n",
    '"',
    "1",
    ".",
    "e",
    "-",
    " ",
    "m/s",
    ":",
  ];
  const table = fc.array(fc.constantFrom(...words), { maxLength: 30 }).map((parts) => parts.join(""));
  const sound = (text) => {
    try {
      return read(text).cases.every(({ cells }) =>
        cells.every((cell) => typeof cell === "string" || Number.isFinite(cell)),
      );
    } catch (error) {
      return error instanceof InputError && error.at?.file === "cases.csv";
    }
  };
  fc.assert(
    fc.property(fc.constantFrom("", "velocity,time\n"), table, (head, text) => sound(head + text)),
    { seed: 1, numRuns: 500 },
  );
});
