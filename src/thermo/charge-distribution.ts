// The charges that a surface complex brings to the three planes of CD-MUSIC, from a database's `-cd_music` options.
import type { Decomposition } from "./database.js";
import type { DatabaseEntry } from "./entry.js";
import { splitCharge } from "./formula.js";
import { caution, unsupported } from "./source.js";

/** Sums over the reactions by which `form` is reached from the master species. One without the option brings nothing. */
export function chargeDistribution(entry: DatabaseEntry, { steps }: Decomposition): number[] {
  if (!steps.size && entry.options.chargeDistribution?.some(Boolean)) {
    const detail = `The -cd_music of the master species ${entry.name} must be 0 0 0. Its own charge is on plane 0.`;
    throw unsupported(detail, entry.equation);
  }
  return [0, 1, 2].map((plane) =>
    [...steps].reduce((sum, [step, count]) => sum + count * (step.options.chargeDistribution?.[plane] ?? 0), 0),
  );
}

/** Says so where the planes do not get the charge that the ions of the entry's own reaction bring. */
export function cautionsOfDistribution(entry: DatabaseEntry, isSorbed: (species: string) => boolean): string[] {
  if (entry.isIdentity) return [];
  const ions = [...entry.reaction.terms].filter(([species]) => !isSorbed(species));
  const brought = ions.reduce((sum, [species, count]) => sum + count * splitCharge(species).charge, 0);
  const placed = entry.options.chargeDistribution?.reduce((sum, charge) => sum + charge, 0) ?? 0;
  if (Math.abs(brought - placed) < 1e-3) return [];
  const [ofIons, onPlanes] = [brought, placed].map((charge) => Number(charge.toFixed(3)));
  const detail = `The ions of ${entry.name} bring a charge of ${ofIons}, but its -cd_music puts ${onPlanes} on the planes.`;
  return [caution(detail, entry.equation)];
}
