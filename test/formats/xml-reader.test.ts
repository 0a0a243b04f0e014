import { describe, expect, it } from "vitest";
import { Cheproo } from "../../src/cheproo.js";
import { edited, faultsOf, folder, load, meaning, problemWith } from "./input/fixtures.js";

const files = folder("xml");
const problem = await load(files);
const near = (value: number) => expect.closeTo(value, 12);
const inSystem = async (from: string | RegExp, to: string) => load(edited(files, "chemsys.xml", from, to));

describe("the XML reader", () => {
  it("converts every unit to SI, °C, atm and mol/kgw", () => {
    expect(problem.waters[0]).toMatchObject({ name: "Source d’été & <co>", temperature: near(25) });
    expect(problem.waters[0].constraints.map((row) => row.value)).toEqual([
      undefined,
      undefined,
      near(0.01),
      0.002,
      0.002,
    ]);
    expect(problem.transport).toMatchObject({
      length: 0.5,
      velocity: near(1e-5),
      time: 172_800,
      timeUnit: "d",
      profiles: [43_200, 86_400],
    });
    expect(problem.gasSets[0].volume).toEqual({ value: near(5e-4), unit: "m3", per: "kgw" });
    expect(problem.system.reactions.at(-1).rateLaw.k * 1e10).toBeCloseTo(1, 12);
  });

  it("takes bare sites and areas per m³ of medium, and m3 as a volume fraction", () => {
    const [calcite, halite] = problem.mineralSets[0].minerals;
    expect(calcite.amount).toEqual({ value: 0.05, unit: "m3", per: "m3" });
    expect(halite.area).toEqual({ value: 0.5, unit: "m2", per: "m3" });
    expect(problem.surfaceSets[0].surfaces[0].sites[0].amount).toEqual({ value: 3, unit: "mol", per: "m3" });
  });

  it("keeps actions and output columns in the file's order", () => {
    expect(problem.paths[0].actions.map((action) => action.type).join()).toBe(
      "equilibrate,add,titrate,evaporate,heat,mix,kinetics",
    );
    expect(meaning(problem.paths[0].actions[5].waters)).toEqual([
      { water: 2, fraction: 0.25 },
      { water: 1, fraction: 0.5 },
    ]);
    expect(problem.output.map(({ column }) => column)).toEqual([
      "total:ca+2",
      "conc:calcite",
      "si:calcite",
      "rate:halite",
      "activity:h+",
    ]);
  });

  it("makes a solid solution of a mineral phase with two species", () => {
    expect(meaning(problem.system.solidSolutions)).toEqual([
      { name: "carbonate", members: ["calcite", "strontianite"], a0: 1.2 },
    ]);
  });

  it("places each object in its own file", () => {
    expect(problem.waters[1].constraints[0].at).toEqual({ file: "cheproo.xml", line: 16, column: 7 });
    expect(problem.system.aqueous.species[1].at).toEqual({ file: "chemsys.xml", line: 5, column: 7 });
  });

  it.each([
    ["curly quotes", (text) => text.replace(/="([^"’]*)"/g, "=’$1’")],
    ["curly double quotes", (text) => text.replace(/="([^"]*)"/g, " = “$1”")],
    ["tags in capitals", (text) => text.replace(/<\/?\w+|\w+=/g, (word) => word.toUpperCase())],
    ["no-break spaces", (text) => text.replaceAll(" ", "\u00a0")],
    ["no wrappers", (text) => text.replace(/<\/?(waters|sets|phases|surfaces|reactions)>/g, "")],
    ["one long line after blank ones", (text) => `\n\n${text.replaceAll("\n", " ")}`],
    ["a quote and a tag in a comment", (text) => text.replace("</", '<!-- a=" <b> --></')],
  ])("reads the same problem with %s", async (_, change) => {
    const changed = { "cheproo.xml": change(files["cheproo.xml"]), "chemsys.xml": change(files["chemsys.xml"]) };
    expect(meaning(await load(changed))).toEqual(meaning(problem));
  });

  it("weighs a mass as the species named, and divides equivalents by its charge", async () => {
    const rows = '<species name="so4-2" ctot="96.06 mg/kgw"/><species name="Ca+2" ctot="2" unit="meq/kgw"/>';
    const [sulfate, calcium] = (await load(problemWith(`<water id="2">${rows}</water>`))).waters[1].constraints;
    expect(sulfate.value).toBeCloseTo(1e-3, 6);
    expect(calcium.value).toBe(1e-3);
  });

  it("joins an included system with the tags beside the <file>", async () => {
    const outer = edited(
      problemWith("", '<mineral name="Gypsum"/>'),
      "cheproo.xml",
      /<database.*?>/,
      '<file name="sub/s.xml"/>',
    );
    const { system } = await load({
      ...outer,
      "sub/s.xml": '<chemicalsystem><database file="d.dat"/><mineral name="Calcite"/></chemicalsystem>',
    });
    expect(system.minerals.map(({ name }) => name)).toEqual(["Calcite", "Gypsum"]);
    expect(system.database.at.file).toBe("sub/s.xml");
  });
});

describe("the Fortran's spellings", () => {
  it.each([
    ["d-h-ext", "dhext"],
    ["dh", "dhext"],
    ["davis", "dhext"],
    ["TJ", "bdot"],
    ["truesdell-jones", "bdot"],
    ["pz", "pitzer"],
  ])("take the model %s for %s", async (spelling, model) => {
    expect((await inSystem('type="aqueous" model="dhext"', `type="aq" model="${spelling}"`)).system.aqueous.model).toBe(
      model,
    );
  });

  it("give a site's capacitances and area to its surface", async () => {
    const set =
      '<set type="surface"><surface name="s"><site txoh="1" capint="1.4" capext="0" spsurfarea="600"/></surface></set>';
    const { surfaces } = (await load(problemWith(set))).surfaceSets[0];
    expect(meaning(surfaces[0])).toMatchObject({ innerCapacitance: 1.4, area: { value: 600, per: "kgw" } });
    expect(surfaces[0].outerCapacitance).toBeUndefined();
  });

  it("keep the moles of a gas given by conc, and warn", async () => {
    const { gasSets, warnings } = await load(
      problemWith('<set type="gas"><species name="CO2(g)" conc="2" unitconc="m"/></set>'),
    );
    expect(gasSets[0].volume.value).toBeCloseTo(2 * 0.024465, 5);
    expect(gasSets[0].gases[0].pressure).toBe(1);
    expect(warnings[0]).toMatch(/^cheproo.xml:4: Gases given by conc/);
  });

  it("drop a Monod factor whose constant is 0, and take areadep and attr4", async () => {
    expect(problem.system.reactions.at(-1).rateLaw.inhibitors.map(({ species }) => species)).toEqual(["ca+2"]);
    expect(
      (await inSystem('tref="none"', 'attr3="1" attr4="2"')).system.reactions.at(-1).rateLaw.saturationExponent,
    ).toBe(2);
    expect((await inSystem('attr1="1.1"', 'areadep="n"')).system.reactions.at(-2).rateLaw.areaDependent).toBe(false);
  });
});

describe("a Pitzer phase", () => {
  const pitzer = edited(files, "chemsys.xml", 'model="dhext">', 'model="pitzer" convention="macinnes">');
  const database = (name: string) =>
    `<pitzerdatabase><aphi><coeff value="0.39d0"/></aphi><b0><coeff sps1="${name}" sps2="cl-1" value="0.07" alpha1="1.9"/>` +
    `<coeff sps1="li+" sps2="cl-" value="0.15"/></b0><b1><coeff sps1="cl-1" sps2="${name}" value="0.27"/></b1>` +
    '<vol0><coeff sps1="na+" sps2="cl-" value="16"/></vol0></pitzerdatabase>';

  it("takes its species' parameters from a pitzer.xml beside it, with α₁ on β¹", async () => {
    const { system } = await load({ ...pitzer, "pitzer.xml": database("na+1") });
    expect(system.aqueous.pitzer).toMatchObject({
      aphi: 0.39,
      macInnes: true,
      parameters: [
        { kind: "beta0", value: 0.07 },
        { kind: "beta1", alpha: 1.9 },
      ],
    });
  });

  it("prefers its <filedatabase>, and refuses one that fits no species", async () => {
    const named = edited(pitzer, "chemsys.xml", "</phase>", '<filedatabase name="own.xml"/></phase>');
    const [fault] = await faultsOf({ ...named, "pitzer.xml": database("na+"), "own.xml": database("sodium") });
    expect(fault.message).toMatch(/No parameter in own.xml/);
  });
});

describe("a faulty file", () => {
  it("has all its faults listed at once, by line, each once", async () => {
    const faults = await faultsOf(
      problemWith(
        [
          '<water id="1" temp="900"/>',
          '<path water="3"><heat too="5"/></path>',
          "<transprot/>",
          '<water id="2"><species name="K+" ctot="1,5"/></water>',
        ].join("\n"),
      ),
    );
    expect(faults.map(({ code, at }) => `${at.line} ${code}`)).toEqual([
      "4 BAD_VALUE",
      "4 DUPLICATE",
      "5 UNKNOWN_ATTRIBUTE",
      "5 UNKNOWN_ID",
      "6 UNKNOWN_TAG",
      "7 BAD_NUMBER",
    ]);
    expect(faults[4].detail).toContain('Did you mean "transport"?');
  });

  it("has a misspelt species listed together with a fault of form", async () => {
    const files = problemWith(
      '<water id="2"><species name="K+" ctot="1 furlong"/>\n<species name="Cll-" ctot="1"/></water>',
    );
    await expect(Cheproo.load("cheproo.xml", { files })).rejects.toThrow(
      /^BAD_UNIT at cheproo.xml:4.*\nUNKNOWN_SPECIES at cheproo.xml:5.*"Cl-"\?$/,
    );
  });

  it("is refused for an unknown attribute or child on any of its tags", async () => {
    for (const [file, text] of Object.entries(files)) {
      for (const { 0: tag, index } of text.matchAll(/<(\w+)[^<>]*>/g)) {
        const name = /\w+/.exec(tag)[0];
        const child = tag.endsWith("/>") ? `${tag.slice(0, -2)}><odd/></${name}>` : `${tag}<odd/>`;
        const changed =
          text.slice(0, index) + child.replace(name, `${name} strange="1"`) + text.slice(index + tag.length);
        const codes = (await faultsOf({ ...files, [file]: changed })).map(({ code }) => code);
        expect(codes.sort(), tag).toEqual(["UNKNOWN_ATTRIBUTE", "UNKNOWN_TAG"]);
      }
    }
  });

  it.each([
    ['<water id="2">25</water>', /STRAY_TEXT at cheproo.xml:4/],
    ['<water id="2"></path>', /BAD_XML at cheproo.xml:4.*opened in line 4/],
    ["<!-- open", /BAD_XML at cheproo.xml:4:1: This comment is never closed/],
    ['<water id="2" name="&secret;"/>', /XML_ENTITY at cheproo.xml:4/],
    ['<water id="2"><species name="Ca+2" constraint="Calcite"/></water>', /needs icon="eqmin"/],
    ['<water id="2"><species name="Ca+2" ctot="40 mg/L"/></water>', /needs a density/],
    ['<set type="mineral" volume="1"/>', /"volume" does not belong in a mineral set/],
    ['<set type="gas" volume="1 L" pressure="1"/>', /a rigid space.*a bubble/],
    [
      '<transport length="1" cells="2" porosity="1" velocity="0" time="30 yr" profiles="10, 25 yr"><zone water="1"/></transport>',
      /Only some of these have a unit/,
    ],
    ["<output/><output/>", /REPEATED_TAG/],
    [`${"<a>".repeat(50)}${"</a>".repeat(50)}`, /LIMIT.*nested tags/],
    [`${"<a>".repeat(5000)}${"</a>".repeat(5000)}`, /LIMIT.*nested tags/],
  ])("is refused by cause: case %#", async (body, cause) => {
    expect((await faultsOf(problemWith(body))).map(({ message }) => message)).toEqual([expect.stringMatching(cause)]);
  });

  it("does not lose a rate law to a misspelt type", async () => {
    await expect(inSystem('type="kinetic"', 'type="cinetic"')).rejects.toThrow(/neither equilibrium nor kinetic/);
  });

  it("has no entity expanded", async () => {
    const text = `<!DOCTYPE cheproo [<!ENTITY a "b">]>\n${problemWith("")["cheproo.xml"]}`;
    await expect(load({ "cheproo.xml": text })).rejects.toThrow(/XML_ENTITY at cheproo.xml:1:20/);
  });

  it("is caught when it includes itself, directly or not", async () => {
    const including = (name: string) => `<chemicalsystem><file name="${name}"/></chemicalsystem>`;
    await expect(
      load({ ...files, "chemsys.xml": including("./b.xml"), "b.xml": including("chemsys.xml") }),
    ).rejects.toThrow(/INCLUDE_CYCLE at b.xml:1:17.*chemsys.xml → b.xml → chemsys.xml/);
    await expect(load(edited(files, "cheproo.xml", "chemsys.xml", "cheproo.xml"))).rejects.toThrow(/INCLUDE_CYCLE/);
  });

  it("is said to be cut short, wherever it is cut", async () => {
    const text = files["cheproo.xml"].trimEnd();
    for (let length = 0; length < text.length; length += 7) {
      expect((await faultsOf({ ...files, "cheproo.xml": text.slice(0, length) }))[0].code).toBe("BAD_XML");
    }
  });
});
