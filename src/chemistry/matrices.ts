// The stoichiometric matrix S and the component matrix U, for which U·Sᵀ = 0. Columns follow `species`.
import { nullSpace } from "../runtime/components.js";
import { snap } from "../system/elimination.js";
import { primarySpecies, type Reaction } from "../system/reaction.js";
import type { ResolvedSystem, Species } from "../system/types.js";

export interface ComponentOptions {
  /** Gauss-Jordan elimination or singular values; by default, the system's. */
  method?: "gj" | "sv";
  /** `retraso` gives components that the minerals do not enter; by default, the system's. */
  type?: "classic" | "retraso";
  /** The minerals that are present, for `retraso`; by default, every pure mineral at equilibrium. */
  minerals?: readonly string[];
}

export function stoichiometricMatrix(system: ResolvedSystem, reactions: readonly Reaction[]): number[][] {
  const forming = new Set(system.phases.flatMap((phase) => phase.members));
  const columns = new Map(system.species.map((species, j) => [species, j]));
  return reactions.flatMap(({ species: own, stoichiometry }) => {
    if (!own || (own.kind === "mineral" && !forming.has(own))) return [];
    const row = system.species.map((species): number => (species === own ? -1 : 0));
    for (const { species, coefficient } of stoichiometry) row[columns.get(species) as number] = coefficient;
    return [row];
  });
}

/** With the primary species first, Gauss-Jordan gives U = [I | S₁ᵀ]: the totals of the primary species. */
function classicComponents(system: ResolvedSystem, s: number[][], method: "gj" | "sv"): number[][] {
  const order = [...new Set([...primarySpecies(system), ...system.species])].filter((species) => species !== undefined);
  const from = order.map((species) => system.species.indexOf(species));
  const to = system.species.map((species) => order.indexOf(species));
  const reordered = s.map((row) => from.map((j) => row[j]));
  return nullSpace(reordered, order.length, method).map((row) => to.map((j) => row[j]));
}

export function componentMatrix(system: ResolvedSystem, s: number[][], options: ComponentOptions): number[][] {
  const { method = system.componentMethod, type = system.type } = options;
  const u = classicComponents(system, s, method);
  if (type === "classic") return u;
  const present: readonly Species[] =
    options.minerals?.map((name) => system.find(name, ["mineral"])) ??
    system.phases.flatMap(({ members }) => (members.length === 1 ? members : []));
  const constant = present.map((mineral) => system.species.indexOf(mineral)).map((j) => u.map((row) => row[j]));
  return nullSpace(constant, u.length, method).map((weights) =>
    system.species.map((_, j) => snap(weights.reduce((sum, weight, i) => sum + weight * u[i][j], 0))),
  );
}
