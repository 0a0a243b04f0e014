// Puts the minerals, surfaces and gases of a problem's sets into a node's fields.

import type { StateLayout } from "../compile/state-layout.js";
import { InputError, type Located, type Location } from "../problem/errors.js";
import { NameIndex } from "../problem/names.js";
import type {
  Content,
  GasSetSpec,
  MineralSetSpec,
  SiteContent,
  SurfaceContent,
  SurfaceSetSpec,
} from "../problem/problem.js";
import type { Engine } from "../runtime/engine.js";
import { siteIndex } from "../system/carriers.js";
import type { Site, Species, Surface } from "../system/types.js";
import { solidFields, solidMoles } from "./minerals.js";

/** The radius, in m, of the grains that a mineral grows from when there is none of it. */
const SEED_RADIUS = 1e-8;
/** The area of a kinetic mineral whose set gives none, as in the original program. */
const DEFAULT_AREA: Content<"m2"> = { value: 1, unit: "m2", per: "m3" };

/** Turns a content per kg of water or per m³ of medium into the amount in the whole node. */
export function inNode(layout: StateLayout, state: Float64Array, { value, per }: Content<string>): number {
  return value * state[per === "kgw" ? layout.water : layout.volume];
}

function missingProperty(species: Species, property: string, use: string, at?: Location): InputError {
  return new InputError(
    "MISSING_PROPERTY",
    `"${species.name}" has no ${property}, which ${use} needs. Give it one in the chemical system.`,
    at,
  );
}

function molesOf(
  layout: StateLayout,
  state: Float64Array,
  mineral: Species,
  amount: Content<"mol" | "m3" | "g">,
  at?: Location,
): number {
  const perMole = { mol: 1, m3: mineral.molarVolume, g: 1000 * mineral.molarMass }[amount.unit];
  if (perMole > 0 || !amount.value) return inNode(layout, state, amount) / (perMole || 1);
  throw missingProperty(
    mineral,
    amount.unit === "g" ? "molar mass" : "molar volume",
    `an amount in ${amount.unit}`,
    at,
  );
}

/** Gives kinetic reaction r its first amount and area. The area then follows the amount to the power ⅔. */
export function setKinetic(
  layout: StateLayout,
  state: Float64Array,
  r: number,
  moles: number,
  area = DEFAULT_AREA,
): void {
  const start = inNode(layout, state, area);
  const volume = layout.system.kinetics[r].mineral?.molarVolume || 0;
  state[layout.initial[r]] = moles + state[layout.consumed[r]];
  state[layout.areaFloors[r]] = moles > 0 ? 0 : start;
  state[layout.areaFactors[r]] = Math.cbrt(
    moles > 0 ? start ** 3 / moles ** 2 : 9 * start * (volume / SEED_RADIUS) ** 2,
  );
}

function removeMinerals(layout: StateLayout, state: Float64Array): void {
  for (const field of layout.solids.flat(2)) state[field] = 0;
  for (const [r, { mineral }] of layout.system.kinetics.entries()) if (mineral) setKinetic(layout, state, r, 0);
}

/** Takes the minerals out of a state that has reacted. What is sorbed is known only for all surfaces together. */
export function separateMinerals(layout: StateLayout, state: Float64Array): void {
  for (const { name, carrier } of layout.system.surfaces) {
    if (!carrier || !(solidMoles(layout, state, carrier.mineral) > 0)) continue;
    const cause = `"${carrier.mineral.name}" carries the sites of "${name}", so it cannot be taken away.`;
    throw new InputError("BAD_CARRIER", `${cause} Evaporate in a closed system.`, carrier.mineral.at);
  }
  removeMinerals(layout, state);
}

export function fillMinerals(layout: StateLayout, state: Float64Array, set?: MineralSetSpec): void {
  const { system } = layout;
  removeMinerals(layout, state);
  for (const { name, amount, area, at } of set?.minerals ?? []) {
    const mineral = system.find(name, ["mineral"], at);
    const moles = molesOf(layout, state, mineral, amount, at);
    const r = system.kinetics.findIndex((reaction) => reaction.mineral === mineral);
    const [first] = solidFields(layout, mineral);
    if (r >= 0) setKinetic(layout, state, r, moles, area);
    else if (first) state[first[0]] += moles;
    else
      throw new InputError(
        "INERT_MINERAL",
        `"${name}" is inert, so it can have no amount. Take it out of the set.`,
        at,
      );
  }
}

export function findSurface(layout: StateLayout, name: string, at?: Location): Surface {
  return new NameIndex(layout.system.surfaces, "a surface of the system").get(name, at);
}

/** Finds a site by its name or that of one of its species. Without a name, it takes the one at `place`. */
export function findSite(sites: readonly Site[], { name, at }: SiteContent, place: number): Site {
  if (name === undefined && sites[place]) return sites[place];
  if (name === undefined)
    throw new InputError("TOO_MANY_SITES", `There are only ${sites.length} kinds of site here. Remove this one.`, at);
  return siteIndex(sites).get(name, at).site;
}

/** Refuses an amount of sites, or an area, for a surface that has those of its mineral. */
export function checkNotCarried({ name, carrier }: Surface, { at }: Located): void {
  if (!carrier) return;
  const detail = `The sites and the area of "${name}" follow "${carrier.mineral.name}". Give an amount of that mineral instead.`;
  throw new InputError("BAD_CARRIER", detail, at);
}

/** Gives each surface that a mineral carries the sites and the area of that mineral's amount. */
export function fillCarriedSites(layout: StateLayout, state: Float64Array): void {
  for (const surface of layout.system.surfaces) {
    if (!surface.carrier) continue;
    const { mineral, area, sites } = surface.carrier;
    const moles = solidMoles(layout, state, mineral);
    for (const { site, perMole } of sites) state[layout.held + site.index] = perMole * moles;
    const fields = layout.surfaces.get(surface);
    if (fields) state[fields.area] = area * moles;
  }
}

/** Refuses a charged surface that has sites but lacks what its potentials need. */
export function checkCharged(layout: StateLayout, state: Float64Array, surface: Surface, { at }: Located): void {
  const fields = layout.surfaces.get(surface);
  if (!fields || !surface.sites.some(({ index }) => state[layout.held + index] > 0)) return;
  const lacking = state[fields.area] > 0 ? fields.capacitances.findIndex((field) => !(state[field] > 0)) : 2;
  if (lacking < 0) return;
  const what = ['an inner capacitance ("incap")', 'an outer capacitance ("outcap")', 'an "area"'][lacking];
  throw new InputError(
    "MISSING_PROPERTY",
    `The ${surface.model} surface "${surface.name}" needs ${what} above 0. Give it one.`,
    at,
  );
}

function setCapacitances(layout: StateLayout, state: Float64Array, surface: Surface, content?: SurfaceContent): void {
  const values = [
    content?.innerCapacitance ?? surface.innerCapacitance,
    content?.outerCapacitance ?? surface.outerCapacitance,
  ];
  for (const [k, field] of layout.surfaces.get(surface)?.capacitances.entries() ?? []) state[field] = values[k] || 0;
}

/** The sites are left empty: the kernel then loads them from the water. */
export function fillSurfaces(layout: StateLayout, state: Float64Array, set?: SurfaceSetSpec): void {
  state.fill(0, layout.held, layout.held + layout.system.basis.length);
  for (const [surface, { area }] of layout.surfaces) {
    state[area] = 0;
    setCapacitances(layout, state, surface);
  }
  for (const content of set?.surfaces ?? []) {
    const surface = findSurface(layout, content.name, content.at);
    const fields = layout.surfaces.get(surface);
    if (content.sites.length || content.area) checkNotCarried(surface, content);
    for (const [k, site] of content.sites.entries()) {
      state[layout.held + findSite(surface.sites, site, k).index] += inNode(layout, state, site.amount);
    }
    if (fields && content.area) state[fields.area] = inNode(layout, state, content.area);
    setCapacitances(layout, state, surface, content);
    checkCharged(layout, state, surface, content);
  }
}

/** A bubble starts absent. `engine` supplies the equation of state. */
export function fillGases(engine: Engine, state: Float64Array, set?: GasSetSpec): void {
  const { layout } = engine;
  const { system } = layout;
  const pressures = system.gases.map(() => 0);
  for (const { name, pressure, at } of set?.gases ?? [])
    pressures[system.gases.indexOf(system.find(name, ["gas"], at))] = pressure;
  const reservoir = set?.volume === undefined && set?.pressure === undefined;
  for (const [g, field] of layout.reservoirPressures.entries()) state[field] = reservoir ? pressures[g] : 0;
  if (!layout.gas.spaces) return;
  const volume = set?.volume ? inNode(layout, state, set.volume) : 0;
  const densities = volume ? engine.gasState(state[layout.temperature], pressures).densities : [];
  state[layout.gasVolume] = volume;
  state[layout.gasPressure] = set?.pressure ?? 0;
  for (const [g, field] of layout.gases.entries()) state[field] = volume * (densities[g] ?? 0);
}
