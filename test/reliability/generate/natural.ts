// Random parts of the built-in databases.
import type { SolidSolutionSpec } from "../../../src/index.js";
import { type Selection, SOURCES, type Source, selectSystem } from "../database-systems.js";
import type { Random } from "./random.js";

const SOLID_SOLUTIONS = [
  ["Aragonite", "Strontianite"],
  ["Barite", "Celestite"],
  ["Calcite", "Rhodochrosite", "Siderite", "Otavite", "Smithsonite"],
  ["Halite", "Sylvite"],
];

/** Ideal, or a binary from strongly ordered to widely immiscible. */
export function solidSolution(random: Random, members: string[]): SolidSolutionSpec {
  const name = members.join("/");
  if (members.length > 2 || random.chance(0.3)) return { name, members };
  return { name, members, a0: random.between(-3, 5), a1: random.chance(0.5) ? random.between(-1.5, 1.5) : 0 };
}

export async function randomSelection(random: Random, source: Source): Promise<Selection> {
  const optional = SOURCES[source].masters.filter((name) => !["H+", "Na+", "Cl-", "e-"].includes(name));
  const kept = source === "brine" || random.chance(0.02) ? optional.length : Math.round(random.decades(2, 14));
  const removed = random.some(optional, optional.length - kept);
  const masters = SOURCES[source].masters.filter((name) => !removed.includes(name));
  const spec = await selectSystem({ source, masters });
  const groups = SOLID_SOLUTIONS.map((group) => group.filter((name) => spec.minerals.some((one) => one.name === name)));
  return {
    source,
    masters,
    solidSolutions: groups
      .filter((group) => group.length > 1 && random.chance(0.4))
      .map((group) => solidSolution(random, group)),
    surfaces: spec.surfaces.filter(() => random.chance(0.5)).map(({ name }) => name),
    gases: spec.gases.filter(() => random.chance(0.7)).map(({ name }) => name),
  };
}
