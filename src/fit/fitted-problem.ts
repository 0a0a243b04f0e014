// The problem as the user stated it, with fitted values in place.
import type { Problem } from "../problem/problem.js";
import type { DatabaseSystemSpec, SystemSpec } from "../problem/system-spec.js";
import { applySettings, type Settings } from "../sweep/cases.js";
import { parametersOf, type SweptProblem } from "../sweep/parameters.js";

/** A system that is drawn from a database stays so. A constant that was the database's becomes a reaction of its own. */
function restated(stated: DatabaseSystemSpec, before: SystemSpec, after: SystemSpec): DatabaseSystemSpec {
  const [old, all] = [before.reactions ?? [], after.reactions ?? []];
  const drawnCount = all.length - (stated.reactions?.length ?? 0);
  const drawn = all.slice(0, drawnCount);
  const replacing = drawn.filter(({ logK }, k) => logK !== old[k].logK);
  const minerals = stated.minerals?.map((mineral) => {
    const reaction = drawn.find(({ name, defines }) => defines === "mineral" && name === mineral.name);
    return reaction ? { ...mineral, rateLaw: replacing.includes(reaction) ? undefined : reaction.rateLaw } : mineral;
  });
  const reactions = [...replacing, ...all.slice(drawnCount)];
  return {
    ...stated,
    minerals,
    solidSolutions: after.solidSolutions,
    reactions: reactions.length ? reactions : undefined,
  };
}

/** `swept` is `stated` with its system written out. */
export function fittedProblem(stated: Problem, swept: SweptProblem, settings: Settings): Problem {
  const fitted = applySettings<Problem>(swept, parametersOf(swept), settings);
  if (!("database" in stated.system) || "database" in fitted.system) return fitted;
  return { ...fitted, system: restated(stated.system, swept.system, fitted.system) };
}
