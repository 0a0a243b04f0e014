import { ATMOSPHERE, GAS_CONSTANT, ZERO_CELSIUS } from "../../problem/constants.js";
import { InputError, type Location } from "../../problem/errors.js";
import type {
  Content,
  GasSetSpec,
  MineralSetSpec,
  Problem,
  SurfaceContent,
  SurfaceSetSpec,
} from "../../problem/problem.js";
import { type ContentUnit, contentUnit, parseContent, splitQuantity } from "../../problem/units.js";
import type { Reading } from "../reading.js";
import { type Read, readAttribute, refuse } from "./grammar.js";
import type { SET, SET_SURFACE } from "./vocabulary.js";

type AnySet = Read<typeof SET> & { id: number };
type Member = AnySet["children"]["species"][number];

/** m³/mol of an ideal gas at 1 atm and 25 °C. */
const MOLAR_VOLUME = (GAS_CONSTANT / ATMOSPHERE) * (25 + ZERO_CELSIUS);

function content<Unit extends ContentUnit>(
  name: string,
  text: string | undefined,
  [kind, bare]: [Unit, string],
  at: Location,
  reading: Reading,
): Content<Unit> | undefined {
  return text ? readAttribute(name, reading, () => parseContent(text, [kind], bare, at)) : undefined;
}

export function readSites(txoh: string, at: Location, reading: Reading): Content<"mol"> {
  return content("txoh", txoh, ["mol", "mol/m3"], at, reading) ?? { value: 0, unit: "mol", per: "m3" };
}

export function readArea(area: string | undefined, at: Location, reading: Reading): Content<"m2"> | undefined {
  return content("area", area, ["m2", "m2/m3"], at, reading);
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

function mineralSet({ id, name, volume, pressure, children, at }: AnySet, reading: Reading): MineralSetSpec {
  refuse({ volume, pressure, surface: children.surface }, "in a mineral set", at, reading);
  const minerals = children.species.flatMap((member) => {
    const { name, area, unitarea = "m2", at } = member;
    refuse({ pressure: member.pressure }, "to a mineral", at, reading);
    const held = readAttribute("conc", reading, () => amount(member, ["mol", "m3", "g"]));
    const areaUnit = unitarea.includes("/") ? unitarea : `${unitarea}/m3`;
    return held ? { name, amount: held, area: content("area", area, ["m2", areaUnit], at, reading), at } : [];
  });
  return { id, name, minerals, at };
}

function surfaceContent(surface: Read<typeof SET_SURFACE>, reading: Reading): SurfaceContent {
  const { name, children, at } = surface;
  // The original gives these by site, with 0 where a model has no use for them. Here a surface's sites share them.
  const shared = <T>(label: string, values: (T | undefined)[]): T | undefined => {
    const given = values.filter(Boolean);
    if (new Set(given.map((value) => JSON.stringify(value))).size > 1) {
      reading.warn(
        `The sites of "${name}" share one ${label}: the first. Make them separate surfaces to keep each.`,
        at,
      );
    }
    return given[0];
  };
  const areas = children.site.map((site) => content("spsurfarea", site.spsurfarea, ["m2", "m2/kgw"], site.at, reading));
  return {
    name,
    area: shared("area", [readArea(surface.area, at, reading), ...areas.filter((area) => area?.value)]),
    innerCapacitance: shared("capint", [surface.capint, ...children.site.map((site) => site.capint)]),
    outerCapacitance: shared("capext", [surface.capext, ...children.site.map((site) => site.capext)]),
    sites: children.site.map(({ name, txoh, at }) => ({ name, amount: readSites(txoh, at, reading), at })),
    at,
  };
}

function surfaceSet({ id, name, volume, pressure, children, at }: AnySet, reading: Reading): SurfaceSetSpec {
  refuse({ volume, pressure, species: children.species }, "in a surface set", at, reading);
  return { id, name, surfaces: children.surface.map((surface) => surfaceContent(surface, reading)), at };
}

/** The original's form, amounts of gases: they fill the rigid space that they take up at 1 atm and 25 °C. */
function gasAmounts({ id, name, volume, pressure, children, at }: AnySet, reading: Reading): GasSetSpec {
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
  const gases = children.species.map(({ name, at }, i) => ({
    name,
    pressure: (amounts[i]?.value ?? 0) / (total || 1),
    at,
  }));
  if (total === 0) return { id, name, gases: [], at };
  return { id, name, volume: { value: total * MOLAR_VOLUME, unit: "m3", per }, gases, at };
}

function gasSet(set: AnySet, reading: Reading): GasSetSpec {
  const { id, name, volume, pressure, children, at } = set;
  refuse({ surface: children.surface }, "in a gas set", at, reading);
  for (const { area, unitarea, at } of children.species) refuse({ area, unitarea }, "to a gas", at, reading);
  if (children.species.some((member) => member.conc)) return gasAmounts(set, reading);
  const gases = children.species.map(({ name, pressure: partial, unitconc, at }) => {
    refuse({ unitconc }, "to a pressure", at, reading);
    if (partial === undefined && !volume && pressure === undefined) {
      reading.add("MISSING_ATTRIBUTE", 'A gas of a reservoir needs pressure="…".', at);
    }
    return { name, pressure: partial ?? 0, at };
  });
  return { id, name, volume: content("volume", volume, ["m3", "m3/kgw"], at, reading), pressure, gases, at };
}

/** A set without an id takes its place among those of its type. */
export function readSets(
  sets: Read<typeof SET>[],
  reading: Reading,
): Pick<Problem, "mineralSets" | "surfaceSets" | "gasSets"> {
  const of = <T>(type: AnySet["type"], read: (set: AnySet, reading: Reading) => T): T[] =>
    sets.filter((set) => set.type === type).map((set, index) => read({ ...set, id: set.id ?? index + 1 }, reading));
  return { mineralSets: of("mineral", mineralSet), surfaceSets: of("surface", surfaceSet), gasSets: of("gas", gasSet) };
}
