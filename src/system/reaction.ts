// Reactions among species that have an amount: the kernel's bare exchange sites do not show here.

import { snap } from "./elimination.js";
import { logKAt } from "./series.js";
import type { MassAction, RateLaw, ResolvedSystem, Site, Species } from "./types.js";

/** The dissociation of one mole of a species into primary species, or one mole of a kinetic reaction. */
export interface Reaction {
  readonly name: string;
  /** The species that dissociates; missing for a kinetic reaction among solutes. */
  readonly species?: Species;
  /** What a mole holds; products are positive. Water is left out of a system that does not list it. */
  readonly stoichiometry: readonly { readonly species: Species; readonly coefficient: number }[];
  /** Set if the reaction is kinetic. */
  readonly rateLaw?: RateLaw;
  /** log₁₀ K at a temperature in °C (default 25). */
  logK(temperature?: number): number;
}

/** The species that is the site itself or, on an exchanger, the first. */
function siteSpecies({ species }: Site): Species | undefined {
  const isSite = ({ composition, lnK }: Species): boolean =>
    composition.filter(Boolean).join() === "1" && !lnK.some(Boolean);
  return species.find(isSite) ?? species[0];
}

/** The species that stands for each entry of the basis. */
export function primarySpecies(system: ResolvedSystem): (Species | undefined)[] {
  return [
    ...system.components.map((name) => system.find(name, ["solute", "electron"])),
    system.aqueous.water,
    ...system.surfaces.flatMap((surface) => surface.sites.map(siteSpecies)),
  ];
}

function rewrite(source: MassAction, primaries: (Species | undefined)[]): Pick<Reaction, "stoichiometry" | "logK"> {
  let { composition, lnK } = source;
  for (const [site, primary] of primaries.entries()) {
    if (primary?.kind !== "sorbed" || !composition[site]) continue;
    const moles = composition[site] / primary.composition[site];
    composition = composition.map((value, j) => snap(j === site ? moles : value - moles * primary.composition[j]));
    lnK = lnK.map((value, k) => value - moles * primary.lnK[k]);
  }
  return {
    stoichiometry: primaries.flatMap((species, j) =>
      species && composition[j] ? [{ species, coefficient: composition[j] }] : [],
    ),
    logK: (temperature) => logKAt(lnK, temperature),
  };
}

export function listReactions(system: ResolvedSystem): Reaction[] {
  const primaries = primarySpecies(system);
  const others = new Set([...primaries, ...system.kinetics.map((reaction) => reaction.mineral)]);
  return [
    ...system.species
      .filter((species) => !others.has(species))
      .map((species) => ({ name: species.name, species, ...rewrite(species, primaries) })),
    ...system.kinetics.map((reaction) => {
      const { name, mineral, law } = reaction;
      return { name, species: mineral, rateLaw: law, ...rewrite(reaction, primaries) };
    }),
  ];
}
