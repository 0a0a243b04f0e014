import { readdirSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createFiles } from "../../src/formats/files.js";
import { loadProblem } from "../../src/formats/load.js";
import { resolveSystem } from "../../src/formats/resolve-system.js";
import { writeXmlProblem } from "../../src/formats/xml/write-problem.js";
import { folder, load, meaning, problemWith } from "./input/fixtures.js";

const examples = readdirSync("examples", { recursive: true }).filter((name) => name.endsWith("cheproo.xml"));

/** The writer spells out `tot`, and groups Pitzer parameters by kind. */
function normal(problem) {
  const plain = meaning(problem);
  for (const water of plain.waters) for (const row of water.constraints ?? []) row.kind ??= "tot";
  plain.system.aqueous?.pitzer?.parameters?.sort((a, b) => a.kind.localeCompare(b.kind));
  return plain;
}

async function expectRoundTrip(problem) {
  expect(normal(await load({ "cheproo.xml": writeXmlProblem(problem) }))).toEqual(normal(problem));
}

describe("a problem written as XML reads back the same", () => {
  it.each(["xml", "retraso"])("from the %s fixture", async (name) => {
    await expectRoundTrip(await load(folder(name)));
  });

  it.each(examples)("from the example %s", async (name) => {
    await expectRoundTrip(await loadProblem(`examples/${name}`));
  });

  it.each(["dilute", "brine"])("with a system drawn from %s written out in full", async (name) => {
    const rows = ["Ca+2", "Mg+2", "Cl-", "SO4-2", "HCO3-"].map((species) => `<species name="${species}" ctot="1e-3"/>`);
    const phases = `<mineral name="Gypsum"/><gas name="CO2(g)"/>${name === "dilute" ? '<surface name="X" model="cexch"/>' : ""}`;
    const text = problemWith(`<water id="2">${rows.join("")}</water>`, phases)["cheproo.xml"].replace("dilute", name);
    const problem = await load({ "cheproo.xml": text });
    // What the database knows of elements and their states is no part of a system written in XML.
    const { redox: _, elements: __, ...system } = await resolveSystem(problem, createFiles());
    await expectRoundTrip({ ...problem, system });
  });

  it("with any name, any number to the bit, and any warning", async () => {
    const problem = await load(folder("xml"));
    const names = fc
      .string({ unit: fc.constantFrom(..."a<>&\"'’“ =-\n;#é😀"), minLength: 1 })
      .map((text) => `(${text})`);
    const property = fc.asyncProperty(names, fc.double({ min: 86_400, max: 1e30, noNaN: true }), (name, time) =>
      expectRoundTrip({ ...problem, name, warnings: [`${name}-->`], transport: { ...problem.transport, time } }),
    );
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });
});
