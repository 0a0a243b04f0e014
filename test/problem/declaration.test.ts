import { describe, expect, it } from "vitest";
import { createFiles } from "../../src/formats/files.js";
import { Reading } from "../../src/formats/reading.js";
import { foreign, readDeclared, ruleOf, writeDeclared } from "../../src/formats/xml/declared.js";
import { decode } from "../../src/formats/xml/grammar.js";
import { lines } from "../../src/formats/xml/markup.js";
import { parseXml } from "../../src/formats/xml/tree.js";
import { choice, content, flag, identifier, quantity } from "../../src/problem/attribute.js";
import { Declaration, many } from "../../src/problem/declaration.js";
import { Faults } from "../../src/problem/errors.js";
import { nonNegative, positive } from "../../src/problem/shape.js";
import { Part } from "../../src/sweep/parameter.js";
import { meaning } from "../formats/input/fixtures.js";

const STAGE = new Declaration("stage", {
  name: identifier("Its name.").filledWith((place) => `stage ${place}`),
  from: quantity("time", nonNegative, "When it starts.").required(),
});
const WELL = new Declaration("well", {
  headPressure: quantity("pressure", positive, "The pressure at its head.").spelt("pressure").default(1).swept(),
  mode: choice(["inject", "pump"], "Which way water flows.", { in: "inject" }),
  screened: flag("Whether it has a screen."),
  skin: content(["m2"], "m2/m3", nonNegative, "The area of its skin."),
  stages: many(STAGE),
});

function read(xml, rule = ruleOf([WELL])) {
  const reading = new Reading(createFiles());
  const node = decode(parseXml(xml, "a.xml"), rule, reading);
  return { node, spec: meaning(readDeclared(WELL, node, reading)), errors: reading.errors.map(({ code }) => code) };
}

describe("an element that is only declared", () => {
  const xml = '<well pressure="202.65 kPa" mode="IN" screened="y" skin="3"><stage from="2 h"/></well>';
  const spec = {
    headPressure: expect.closeTo(2, 12),
    mode: "inject",
    screened: true,
    skin: { value: 3, unit: "m2", per: "m3" },
    stages: [{ name: "stage 1", from: 7200 }],
  };

  it("is read with its units, aliases and children", () => {
    expect(read(xml)).toMatchObject({ spec, errors: [] });
  });

  it("reads back as it was written", () => {
    const first = read(xml).spec;
    expect(read(lines(writeDeclared(WELL, first)).join("\n")).spec).toEqual(first);
  });

  it("refuses a wrong unit, an unknown attribute and a missing one", () => {
    const { errors } = read('<well pressure="2 m" depth="1"><stage/></well>');
    expect(errors).toEqual(["BAD_UNIT", "UNKNOWN_ATTRIBUTE", "MISSING_ATTRIBUTE"]);
  });

  it("has its ranges checked as a typed object", () => {
    const faults = new Faults();
    WELL.check({ headPressure: -1, stages: [{ name: "a" }] }, { key: "well", faults });
    expect(faults.errors.map(({ detail }) => detail)).toEqual([
      "well.headPressure must be above 0, not -1.",
      "well.stages[0].from is missing. It must be 0 or more.",
    ]);
  });

  it("gives its default only where the value is left out", () => {
    expect([WELL.value({}, "headPressure"), WELL.value({ headPressure: 3 }, "headPressure")]).toEqual([1, 3]);
  });

  it("offers a sweep the attributes that are marked for it, with their units", () => {
    const [parameter, ...others] = new Part(["well"], []).declared(WELL, {});
    expect([parameter.names, parameter.unit, others]).toEqual([["well:pressure"], "atm", []]);
    expect(parameter.apply({}, "101325 Pa").headPressure).toBeCloseTo(1, 12);
  });

  it("tells which attributes belong to another element with the same tag", () => {
    const other = new Declaration("well", { radius: quantity("length", positive, "Its radius.").required() });
    const { node, errors } = read('<well mode="pump" radius="10 cm"/>', ruleOf([WELL, other]));
    expect([errors, foreign(WELL, [WELL, other], node)]).toEqual([[], { radius: 0.1 }]);
  });
});
