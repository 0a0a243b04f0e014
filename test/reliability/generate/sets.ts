// The minerals, surfaces and gases that a water meets, all per kg of water.
import type { GasSetSpec, MineralSetSpec, SurfaceSetSpec } from "../../../src/index.js";
import type { Thermo } from "../verify/thermo.js";
import type { Random } from "./random.js";

const perKg = <Unit extends string>(value: number, unit: Unit) => ({ value, unit, per: "kgw" as const });

/** Moles of dissolved species that a mole of a substance can give at most, or so. */
export function bulk(thermo: Thermo, name: string): number {
  return thermo.get(name).parts.reduce((sum, [, coefficient]) => sum + Math.abs(coefficient), 0);
}

/** All of a set could dissolve, unless it is `heavy`: its first mineral may then outweigh the water. */
export function mineralSet(random: Random, thermo: Thermo, id: number, heavy: boolean): MineralSetSpec {
  const chosen = random.some(thermo.ofKind("mineral"), random.pick([1, 2, 3, 5, 8, 30]));
  const minerals = chosen.map(({ name }, k) => {
    const most = 4 / chosen.length / bulk(thermo, name);
    const moles = heavy && k === 0 ? random.decades(1, 300) : most * random.decades(random.pick([1e-15, 1e-3]), 1);
    return { name, amount: perKg(random.chance(0.05) ? 0 : moles, "mol") };
  });
  return { id, minerals };
}

/** From 0.1 to 20 sites per nm². */
export function surfaceSet(random: Random, thermo: Thermo, id: number): SurfaceSetSpec {
  const surfaces = thermo.spec.surfaces.map(({ name, sites, diffuseLayer }) => {
    // The profile of a flat layer does not hold where the layers would fill the pores.
    const moles = random.decades(1e-10, diffuseLayer?.model === "explicit" ? 1e-4 : 0.5);
    return {
      name,
      area: perKg(moles / random.decades(1.7e-7, 3.3e-5), "m2"),
      sites: sites.map((site, k) => ({
        name: site.name,
        amount: perKg(moles * (k ? random.decades(1e-3, 1) : 1), "mol"),
      })),
    };
  });
  return { id, surfaces };
}

/** Only gases that cannot react with one another share a reservoir, and steam starts below its dew point. */
export function gasSet(random: Random, thermo: Thermo, id: number): GasSetSpec {
  const all = thermo.ofKind("gas").map(({ name }) => name);
  const pressure = (name: string) => random.decades(1e-8, /^(CO2|O2|N2|CH4|H2)\(|^g/.test(name) ? 10 : 0.005);
  const listed = (names: string[]) =>
    random.some(names, random.integer(1, 3)).map((name) => ({ name, pressure: pressure(name) }));
  const open = listed(all.filter((name) => /^(CO2|O2)\(|^g/.test(name)));
  if (open.length && random.chance(0.35)) return { id, gases: open };
  if (random.chance(0.5)) return { id, volume: perKg(random.decades(1e-6, 3e-3), "m3"), gases: listed(all) };
  return { id, pressure: random.decades(1.2, 30), gases: [] };
}
