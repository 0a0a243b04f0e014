// <set>, which holds minerals, surfaces or gases according to its type.

import { ATMOSPHERE, GAS_CONSTANT, ZERO_CELSIUS } from "../../problem/constants.js";
import { InputError, type Location } from "../../problem/errors.js";
import type { Problem } from "../../problem/input/problem.js";
import {
  GAS_CONTENT,
  GAS_SET,
  type GasSetSpec,
  MINERAL_CONTENT,
  MINERAL_SET,
  type MineralSetSpec,
  SITE_CONTENT,
  SURFACE_CONTENT,
  SURFACE_SET,
  type SurfaceContent,
  type SurfaceSetSpec,
} from "../../problem/input/sets.js";
import { type Content, type ContentUnit, contentUnit, parseContent, splitQuantity } from "../../problem/units.js";
import type { Reading } from "../reading.js";
import { foreign, readDeclared, ruleOf, writeDeclared } from "./declared.js";
import { choice, deferred, quantity, type Read, readAttribute, refuse, required, text } from "./grammar.js";
import { group, type Markup } from "./markup.js";

const SETS = [MINERAL_SET, SURFACE_SET, GAS_SET];
const MEMBERS = [MINERAL_CONTENT, GAS_CONTENT];

const capacitance = quantity("capacitance");
const SURFACE_RULE = ruleOf(
  [SURFACE_CONTENT],
  {},
  { site: ruleOf([SITE_CONTENT], { capint: capacitance, capext: capacitance, spsurfarea: deferred }) },
);
const MEMBER_RULE = ruleOf(MEMBERS, {
  conc: deferred,
  unitconc: text,
  area: deferred,
  unitarea: text,
  pressure: quantity("pressure"),
});

export const SET_RULE = ruleOf(
  SETS,
  { type: required(choice(["mineral", "surface", "gas"])), volume: deferred, pressure: quantity("pressure") },
  { species: MEMBER_RULE, surface: SURFACE_RULE },
);

type AnySet = Read<typeof SET_RULE>;
type Member = Read<typeof MEMBER_RULE>;

/** m³/mol of an ideal gas at 1 atm and 25 °C. */
const MOLAR_VOLUME = (GAS_CONSTANT / ATMOSPHERE) * (25 + ZERO_CELSIUS);

function readArea(
  name: string,
  given: string | undefined,
  bare: string,
  at: Location,
  reading: Reading,
): Content<"m2"> | undefined {
  return given ? readAttribute(name, reading, () => parseContent(given, ["m2"], bare, at)) : undefined;
}

/** "m3" alone, as the manual has it, is a volume fraction. */
export function withVolumeFraction(unit: string): string {
  return unit.toLowerCase() === "m3" ? "m3/m3" : unit;
}

function amount<Unit extends ContentUnit>({ conc, unitconc, at }: Member, kinds: readonly Unit[]): Content<Unit> {
  if (!conc) throw new InputError("MISSING_ATTRIBUTE", 'the amount is missing. Give it as conc="…".', at);
  const { value, unit } = splitQuantity(conc, at);
  if (unit && unitconc) throw new InputError("BAD_UNIT", "The unit is given twice. Remove unitconc.", at);
  const one = contentUnit(withVolumeFraction(unit || unitconc || "mol/kgw"), kinds, at);
  return { ...one, value: value * one.value };
}

function mineralSet(set: AnySet, index: number, reading: Reading): MineralSetSpec {
  refuse({ ...foreign(MINERAL_SET, SETS, set), surface: set.children.surface }, "in a mineral set", set.at, reading);
  const minerals = set.children.species.flatMap((member) => {
    const { unitarea = "m2", at } = member;
    refuse(foreign(MINERAL_CONTENT, MEMBERS, member), "to a mineral", at, reading);
    const held = readAttribute("conc", reading, () => amount(member, ["mol", "m3", "g"]));
    if (!held) return [];
    const area = readArea("area", member.area, unitarea.includes("/") ? unitarea : `${unitarea}/m3`, at, reading);
    return { ...readDeclared(MINERAL_CONTENT, member, reading), amount: held, area };
  });
  return { ...readDeclared(MINERAL_SET, set, reading, index), minerals };
}

function surfaceContent(surface: Read<typeof SURFACE_RULE>, reading: Reading): SurfaceContent {
  const { children, at } = surface;
  const spec = readDeclared(SURFACE_CONTENT, surface, reading);
  // The original gives these by site, with 0 where a model has no use for them. Here a surface's sites share them.
  const shared = <T>(label: string, values: (T | undefined)[]): T | undefined => {
    const given = values.filter(Boolean);
    if (new Set(given.map((value) => JSON.stringify(value))).size > 1) {
      reading.warn(
        `The sites of "${spec.name}" share one ${label}: the first. Make them separate surfaces to keep each.`,
        at,
      );
    }
    return given[0];
  };
  const areas = children.site.map((site) => readArea("spsurfarea", site.spsurfarea, "m2/kgw", site.at, reading));
  return {
    ...spec,
    area: shared("area", [spec.area, ...areas.filter((area) => area?.value)]),
    innerCapacitance: shared("capint", [spec.innerCapacitance, ...children.site.map((site) => site.capint)]),
    outerCapacitance: shared("capext", [spec.outerCapacitance, ...children.site.map((site) => site.capext)]),
  };
}

function surfaceSet(set: AnySet, index: number, reading: Reading): SurfaceSetSpec {
  refuse({ ...foreign(SURFACE_SET, SETS, set), species: set.children.species }, "in a surface set", set.at, reading);
  const surfaces = set.children.surface.map((surface) => surfaceContent(surface, reading));
  return { ...readDeclared(SURFACE_SET, set, reading, index), surfaces };
}

/** The original's form, amounts of gases: they fill the rigid space that they take up at 1 atm and 25 °C. */
function gasAmounts({ volume, pressure, ...set }: AnySet, index: number, reading: Reading): GasSetSpec {
  const { children, at } = set;
  refuse({ volume, pressure }, "in a set that gives its gases by conc; give each a pressure", at, reading);
  const amounts = children.species.map((member) => {
    refuse({ pressure: member.pressure }, "beside gases given by conc", member.at, reading);
    return readAttribute("conc", reading, () => amount(member, ["mol"]));
  });
  const per = amounts[0]?.per ?? "kgw";
  if (amounts.some((held) => held && held.per !== per))
    reading.add("BAD_UNIT", "Give all these gases in one unit.", at);
  const total = amounts.reduce((sum, held) => sum + (held?.value ?? 0), 0);
  reading.warn(
    "Gases given by conc fill a rigid space, at 1 atm and 25 °C. Give volume and pressures to choose another.",
    at,
  );
  const spec = readDeclared(GAS_SET, set, reading, index);
  if (total === 0) return { ...spec, gases: [] };
  const gases = children.species.map((member, i) => ({
    ...readDeclared(GAS_CONTENT, member, reading),
    pressure: (amounts[i]?.value ?? 0) / (total || 1),
  }));
  return { ...spec, volume: { value: total * MOLAR_VOLUME, unit: "m3", per }, gases };
}

function gasSet(set: AnySet, index: number, reading: Reading): GasSetSpec {
  const { volume, pressure, children, at } = set;
  refuse({ ...foreign(GAS_SET, SETS, set), surface: children.surface }, "in a gas set", at, reading);
  for (const member of children.species) {
    const { area, unitarea, at } = member;
    refuse({ area, unitarea, ...foreign(GAS_CONTENT, MEMBERS, member) }, "to a gas", at, reading);
  }
  if (children.species.some((member) => member.conc)) return gasAmounts(set, index, reading);
  const gases = children.species.map((member) => {
    refuse({ unitconc: member.unitconc }, "to a pressure", member.at, reading);
    if (member.pressure === undefined && !volume && pressure === undefined) {
      reading.add("MISSING_ATTRIBUTE", 'A gas of a reservoir needs pressure="…".', member.at);
    }
    return readDeclared(GAS_CONTENT, member, reading);
  });
  return { ...readDeclared(GAS_SET, set, reading, index), gases };
}

type Sets = Pick<Problem, "mineralSets" | "surfaceSets" | "gasSets">;

/** A set without an id takes its place among those of its type. */
export function readSets(sets: AnySet[], reading: Reading): Sets {
  const of = <T>(type: AnySet["type"], read: (set: AnySet, index: number, reading: Reading) => T): T[] =>
    sets.filter((set) => set.type === type).map((set, index) => read(set, index, reading));
  return { mineralSets: of("mineral", mineralSet), surfaceSets: of("surface", surfaceSet), gasSets: of("gas", gasSet) };
}

export function writeSets({ mineralSets = [], surfaceSets = [], gasSets = [] }: Sets): Markup {
  return group(
    "sets",
    mineralSets.map((set) => writeDeclared(MINERAL_SET, set, { id: { id: set.id, type: "mineral" } })),
    surfaceSets.map((set) => writeDeclared(SURFACE_SET, set, { id: { id: set.id, type: "surface" } })),
    gasSets.map((set) => writeDeclared(GAS_SET, set, { id: { id: set.id, type: "gas" } })),
  );
}
