import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { formatRestart, parseRestart } from "../../src/index.js";
import { expectClose, flush, fromXml, open, problem, WAD } from "./helpers.js";

test("a node's bits do not depend on its place among the others", async () => {
  const count = 37;
  const shuffle = (node) => (node * 11 + 5) % count;
  const [straight, shuffled] = [await open(count), await open(count)];
  for (let step = 0; step < 5; step++) {
    flush(straight, (node) => node / count);
    flush(shuffled, (node) => shuffle(node) / count);
    await Promise.all([straight.react(0), shuffled.react(0)]);
  }
  const fields = shuffled.save().fields;
  for (const [name, values] of Object.entries(straight.save().fields)) {
    expect(fields[name], name).toEqual(values.map((_, node) => values[shuffle(node)]));
  }
});

test("a step that the host takes back leaves no trace", async () => {
  const [nodes, sound] = [await open(5, { negative: "clip" }), await open(5)];
  const level = nodes.save();
  nodes.set({ temperature: 60, saturation: [1, 0, 1, 1, 1], density: 1100 });
  flush(nodes, () => 1.2);
  await nodes.react(0, { onFailure: "report" });
  nodes.updatePorosity();
  nodes.restore(level);
  for (const each of [nodes, sound]) {
    flush(each);
    await each.react(0);
  }
  expect(formatRestart(nodes.save())).toBe(formatRestart(sound.save()));
});

test("gases, potentials, solid solutions and kinetic minerals all resume to the bit", async () => {
  const chemistry = await problem({
    system: `<gas name="CO2(g)"/><surface name="Hfo" model="dl"/>
      <solidsolution name="CaSr"><mineral name="Aragonite"/><mineral name="Strontianite"/></solidsolution>
      <mineral name="Quartz"><reactionratelaw type="lasaga">
        <term type="catalyst" attr1="1e-9" attr2="1" attr3="1"/></reactionratelaw></mineral>`,
    waters: [
      { "Ca+2": 5e-3, "Sr+2": 1e-3, "HCO3-": 2e-2, "Cl-": 1e-3, H4SiO4: 1e-6 },
      { "Ca+2": 1e-4, "HCO3-": 1e-3 },
    ],
    sets: `<set id="1" type="mineral"><species name="Quartz" conc="0.01 mol/kgw" area="1 m2/kgw"/></set>
      <set id="1" type="surface"><surface name="Hfo" area="100 m2/kgw">
        <site name="Hfo_s" txoh="1e-5 mol/kgw"/><site name="Hfo_w" txoh="4e-4 mol/kgw"/></surface></set>
      <set id="1" type="gas" volume="0.1"><species name="CO2(g)" pressure="0.01"/></set>`,
  });
  const advance = async (nodes) => {
    flush(nodes, undefined, chemistry.water(2).mobile);
    await nodes.react(1e4);
    return formatRestart(nodes.save());
  };
  const first = await open(3, { minerals: 1, surfaces: 1, gases: 1, porosity: 0.3 }, chemistry);
  const second = await open(3, { water: 2 }, chemistry);
  second.restore(parseRestart(await advance(first)));
  expect(await advance(second)).toBe(await advance(first));
});

test("a state saved without its warm start is solved again, and a host's own fields are passed over", async () => {
  const [saved, resumed] = [await open(2), await open(2, { water: 1 })];
  const level = saved.save();
  const kept = Object.entries(level.fields).filter(([name]) => !name.startsWith("ln_"));
  resumed.restore({ ...level, fields: { ...Object.fromEntries(kept), "host/time": Float64Array.of(1) } });
  expectClose(resumed.get("pH"), [8.093, 8.093], 1e-7);
});

test.each([
  [
    "another log K",
    (xml) => xml.replace('value="1.849"', 'value="1.85"'),
    /"mineral:Calcite" was 1.849 and is now 1.85/,
  ],
  ["another species", (xml) => xml.replaceAll('"CO2"', '"H2CO3"'), /it has no "solute:H2CO3"/],
  [
    "a gas space",
    (xml) =>
      xml.replace("<sets>", '<sets><set id="1" type="gas" pressure="1"><species name="CO2(g)" pressure="0"/></set>'),
    /it has no "gases:closed"/,
  ],
  ["another activity model", (xml) => xml.replace("dhext", "davies"), /it has no "model:davies"/],
])("the state of a system with %s is refused by cause, and changes nothing", async (_, edit, cause) => {
  const nodes = await open(2, {}, await fromXml(edit(readFileSync(WAD, "utf8"))));
  const [before, foreign] = [nodes.save(), parseRestart(formatRestart((await open(2)).save()), "old.xml")];
  expect(() => nodes.restore(foreign)).toThrow(cause);
  expect(() => nodes.restore(foreign)).toThrow(/RESTART_OTHER_SYSTEM at old.xml/);
  expect(nodes.save()).toEqual(before);
});

test("another count, a column's state and an incomplete one are each refused by cause", async () => {
  const nodes = await open(2);
  const before = nodes.save();
  const three = (await open(3)).save();
  expect(() => nodes.restore(three)).toThrow(/"nodes" was 3 and is now 2/);
  expect(() => nodes.restore({ ...before, kind: "column" })).toThrow(/RESTART_OTHER_KIND/);
  const { status, ...fields } = (await open(2, { water: 1 })).save().fields;
  expect(() => nodes.restore({ ...before, fields })).toThrow(/RESTART_INCOMPLETE.*"status"/);
  expect(nodes.save()).toEqual(before);
});
