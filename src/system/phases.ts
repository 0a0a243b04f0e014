// The solids that are at equilibrium.
import type { Faults } from "../problem/errors.js";
import type { SystemSpec } from "../problem/system-spec.js";
import { type Catalog, type CatalogEntry, reportDuplicates } from "./catalog.js";
import { SpeciesIndex } from "./names.js";
import type { Phase } from "./types.js";

export interface PhaseEntry {
  readonly name: string;
  readonly members: readonly CatalogEntry[];
  readonly a0: number;
  readonly a1: number;
  readonly saturationIndex?: number;
  readonly only?: Phase["only"];
}

/** The pure minerals that are neither kinetic, inert nor end members, then the solid solutions. */
export function equilibriumPhases(spec: SystemSpec, catalog: Catalog, faults: Faults): PhaseEntry[] {
  const index = new SpeciesIndex(catalog.minerals, "a mineral of the system", "UNKNOWN_PHASE");
  const free = new Set(
    catalog.minerals.filter((entry, m) => !spec.minerals?.[m].inert && !entry.definition?.spec?.rateLaw),
  );
  reportDuplicates(spec.solidSolutions ?? [], "solid solution", faults);
  const solutions = (spec.solidSolutions ?? []).map(({ name, members: names, a0 = 0, a1 = 0, at }) => {
    const fault = (detail: string): void => faults.add("BAD_SOLID_SOLUTION", detail, at);
    const members = names.flatMap((member) => faults.attempt(() => index.get(member, at)) ?? []);
    for (const member of members.filter((member) => !free.delete(member))) {
      fault(`"${member.name}" is kinetic, inert or an end member already, so it cannot join "${name}".`);
    }
    if (!names.length) fault(`"${name}" has no end members. List its minerals.`);
    else if (!Number.isFinite(a0 + a1)) fault(`a0 and a1 of "${name}" must be finite numbers.`);
    else if ((a0 || a1) && names.length !== 2)
      fault(`a0 and a1 hold for two end members; "${name}" has ${names.length}.`);
    return { name, members, a0, a1 };
  });
  const pure = catalog.minerals.flatMap((entry, m) => {
    const { name, at } = entry;
    const { saturationIndex, only } = spec.minerals?.[m] ?? {};
    if (free.has(entry))
      return {
        name,
        members: [entry],
        a0: 0,
        a1: 0,
        ...(saturationIndex ? { saturationIndex } : {}),
        ...(only && { only }),
      };
    const cause = `"${name}" is kinetic, inert or an end member, so it cannot`;
    if (saturationIndex) faults.add("BAD_TARGET", `${cause} be held at a saturation index. Take its "si" out.`, at);
    const remedy = 'Take its "only" out. A rate can have one sign, as in max(0, 1 - omega).';
    if (only) faults.add("BAD_TARGET", `${cause} be told only to ${only}. ${remedy}`, at);
    return [];
  });
  return [...pure, ...solutions];
}
