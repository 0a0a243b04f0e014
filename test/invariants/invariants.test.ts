import fc from "fast-check";
import { expect, test } from "vitest";
import { anyWater, aquifer, COLUMNS, create, expectSame, react, SETS } from "./aquifer.js";

const holds = (property: fc.IAsyncProperty<unknown>, numRuns = 15) =>
  fc.assert(property, { seed: 7, numRuns, endOnFailure: true });
const shuffled = <T>(items: readonly T[]) => fc.shuffledSubarray([...items], { minLength: items.length });

test("the order of species, minerals, reactions and constraints does not change the answer", () => {
  const orders = fc.tuple(shuffled(aquifer.aqueous.species), shuffled(aquifer.minerals), shuffled(aquifer.reactions));
  return holds(
    fc.asyncProperty(anyWater, orders, async (water, [species, minerals, reactions]) => {
      const system = { ...aquifer, aqueous: { ...aquifer.aqueous, species }, minerals, reactions };
      const reordered = await create([{ ...water, constraints: water.constraints.toReversed() }], system);
      expectSame(react(reordered), react(await create([water])));
    }),
  );
});

test("the choice of primary species does not change the answer", () => {
  const forms = [
    ["H+", "OH-"],
    ["CO3-2", "HCO3-", "CO2"],
    ["SO4-2", "HSO4-"],
    ["Ca+2", "CaOH+", "CaSO4", "CaHCO3+"],
    ["Mg+2", "MgOH+", "MgCO3"],
    ["Zn+2", "Zn(OH)2", "ZnCl+"],
  ];
  const everything = ["Na+", "Ca+2", "Mg+2", "Sr+2", "Ba+2", "Zn+2", "Cl-", "SO4-2", "CO3-2"];
  // Totals mean different things in different bases, so the solutes are added to pure water instead.
  const amounts = fc.tuple(...everything.map(() => fc.integer({ min: 1, max: 50 })));
  return holds(
    fc.asyncProperty(
      amounts,
      fc.tuple(...forms.map((names) => fc.constantFrom(...names))),
      async (millimoles, primary) => {
        const added = Object.fromEntries(everything.map((name, k) => [name, millimoles[k] / 1000]));
        const solve = async (system) => {
          const first = system.primary?.[0] ?? "H+";
          const { components } = (await create([{ constraints: [{ species: first, kind: "chgbal" }] }], system)).system;
          const constraints = components.map((species) => ({ species, value: 0 }));
          return (await create([{ constraints }], system)).water(1).add(added).with(SETS).equilibrate();
        };
        expectSame(await solve({ ...aquifer, primary }), await solve(aquifer));
      },
    ),
  );
});

test("molalities are the same in a microgram and in a million tonnes of water", () =>
  holds(
    fc.asyncProperty(anyWater, fc.integer({ min: -9, max: 9 }), async (water, decades) => {
      const start = (await create([water])).water(1).with(SETS);
      const path = (kg: number) =>
        start
          .scale(kg)
          .equilibrate()
          .add({ "H+": 0.003 * kg, "Cl-": 0.003 * kg })
          .evaporate(3, "closed");
      expectSame(path(10 ** decades), path(1));
      expect(path(10 ** decades).get("water_mass") / path(1).get("water_mass") / 10 ** decades).toBeCloseTo(1, 11);
    }),
  ));

test("a thousand equilibrations leave a state where it was", () =>
  holds(
    fc.asyncProperty(anyWater, async (water) => {
      const first = react(await create([water]));
      let state = first;
      for (let k = 0; k < 1000; k++) state = state.equilibrate();
      expectSame(state, first);
    }),
    4,
  ));

test("an answer has the same bits whatever was solved before it", () =>
  holds(
    fc.asyncProperty(anyWater, anyWater, async (water, other) => {
      const [fresh, used] = [await create([water, other]), await create([water, other])];
      react(used, 2).heat(95).evaporate(4, "open");
      expect(() => react(used, 2).add({ "Na+": -5 })).toThrow();
      const [expected, found] = [react(fresh), react(used)];
      expect(COLUMNS.map((column) => found.get(column))).toEqual(COLUMNS.map((column) => expected.get(column)));
    }),
  ));

test("a node's answer has the same bits whatever its neighbours are", () =>
  holds(
    fc.asyncProperty(anyWater, anyWater, fc.nat(10), async (water, other, place) => {
      const chemistry = await create([water, other]);
      const alone = await chemistry.createNodes({ count: 1, water: 1, ...SETS });
      const waters = Array.from({ length: 11 }, (_, node) => (node === place ? 1 : 2));
      const among = await chemistry.createNodes({ count: 11, water: waters, ...SETS });
      expect(among.get(COLUMNS).map((values) => values[place])).toEqual(alone.get(COLUMNS).map(([value]) => value));
    }),
    10,
  ));

test("a path and its reverse pass through the same states", () => {
  const reagent = fc.constantFrom(["H+", "Cl-"], ["Na+", "OH-"], ["CO2"], ["Gypsum"], ["Mg+2", "SO4-2"]);
  const leg = fc.record({
    reagent,
    millimoles: fc.integer({ min: 1, max: 30 }),
    celsius: fc.integer({ min: 0, max: 100 }),
  });
  return holds(
    fc.asyncProperty(anyWater, fc.array(leg, { minLength: 1, maxLength: 4 }), async (water, legs) => {
      const dose = ({ reagent, millimoles }, sign: number) =>
        Object.fromEntries(reagent.map((name) => [name, (sign * millimoles) / 1000]));
      const states = [react(await create([water]))];
      for (const one of legs) states.push(states.at(-1).add(dose(one, 1)).heat(one.celsius));
      let back = states.pop();
      for (const one of legs.toReversed()) {
        const expected = states.pop();
        back = back.heat(expected.get("temp")).add(dose(one, -1));
        expectSame(back, expected);
      }
    }),
  );
});
