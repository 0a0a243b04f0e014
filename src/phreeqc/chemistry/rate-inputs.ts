// What a traced rate program reads, in terms of what the kernel knows of one system.
import { ABSENT } from "../../../assembly/layout.js";
import { add, divide, type Expression, input, log10, multiply } from "../../problem/expression.js";
import type { MassAction, RateInput, Species } from "../../system/types.js";
import { masterLabel } from "../../thermo/masters.js";
import type { RateReading } from "../model/rates.js";
import type { DrawnSystem } from "./drawn-system.js";
import type { SpeciesFacts } from "./system-contents.js";

type Rate = Expression<RateInput>;

const of = (one: RateInput): Rate => input(one);
/** kg, at the start of the step. The kernel's amounts are per kg of it. */
export const START_WATER = of({ kind: "water" });
/** The kernel's clock runs from 0 to 1, so that cells with steps of any length share a block. This is its unit, in s. */
export const DURATION = of({ kind: "parameter", index: 0 });

function logOf(massAction?: MassAction): Rate {
  return massAction ? divide(of({ kind: "lnActivity", of: massAction }), Math.LN10) : ABSENT;
}

/** Σ weight × molality. */
function sumOver({ species }: DrawnSystem, weight: (facts: SpeciesFacts) => number): Rate {
  const held = [...species.values()].filter(({ species: { kind } }) => kind === "solute" || kind === "sorbed");
  const weights = held.map((facts) => [facts.species, weight(facts)] as const).filter(([, weight]) => weight);
  return weights.length ? of({ kind: "molality", weights }) : 0;
}

function overSolutes(drawn: DrawnSystem, weight: (facts: SpeciesFacts) => number): Rate {
  return sumOver(drawn, (facts) => (facts.kind === "solute" ? weight(facts) : 0));
}

function sites(drawn: DrawnSystem, name: string): Rate {
  return sumOver(drawn, ({ site, elements }) => (site === name ? (elements.get(name) ?? 0) : 0));
}

function dissolved(drawn: DrawnSystem, name: string): Rate | undefined {
  if (name.includes("(")) return overSolutes(drawn, ({ states }) => states.get(masterLabel(name)) ?? 0);
  if (name === "H" || name === "O") return undefined;
  const { components } = drawn.system;
  return components.reduce<Rate>((sum, _, component) => {
    const mole = components.map((_, c) => Number(c === component));
    const atoms = drawn.elements.totals(drawn.toAmounts(mole, 0, mole.length)).get(name);
    return atoms ? add(sum, multiply(atoms, of({ kind: "total", component }))) : sum;
  }, 0);
}

function ofSpecies(drawn: DrawnSystem, name: string, wanted: "molality" | "logActivity"): Rate | undefined {
  const facts = drawn.species.get(name);
  if (!facts) {
    const isBareMaster = name === "e-" || drawn.database.exchangeSites.some(({ species }) => species === name);
    return isBareMaster ? undefined : wanted === "molality" ? 0 : ABSENT;
  }
  if (facts.kind === "exchange" && facts.elements.size === 1) return undefined;
  const molality =
    facts.species.kind === "water"
      ? 1 / drawn.layout.settings.waterMolarMass
      : sumOver(drawn, (one) => Number(one === facts));
  if (wanted === "molality") return molality;
  if (facts.kind !== "surface") return logOf(facts.species);
  const site = facts.site ?? "";
  return log10(divide(multiply(facts.elements.get(site) ?? 0, molality), sites(drawn, site)));
}

/** The moles of the first of `species` whose entry in `names` is that name, in any letter case. */
function molesOf(name: string, names: readonly string[] | undefined, species: readonly Species[]): Rate {
  const mineral = species[names?.findIndex((one) => one.toLowerCase() === name.toLowerCase()) ?? -1];
  return mineral ? multiply(START_WATER, of({ kind: "amount", mineral })) : 0;
}

/** `reactants` stand for the kinetic ones. It is undefined for what the kernel does not know. */
export function rateInput(
  drawn: DrawnSystem,
  reactants: readonly Species[],
  reading: Exclude<RateReading, { kind: "span" }>,
): Rate | undefined {
  const { recipe, system } = drawn;
  switch (reading.kind) {
    case "elapsed":
      return multiply(DURATION, of({ kind: "elapsed" }));
    case "constant":
      return of({ kind: "parameter", index: 1 + reading.index });
    case "water":
      return multiply(START_WATER, of({ kind: "waterRatio" }));
    case "moles":
      return multiply(START_WATER, of({ kind: "amount", mineral: reactants[reading.index] }));
    case "ionicStrength":
      return overSolutes(drawn, ({ charge }) => 0.5 * charge * charge);
    case "alkalinity":
      return overSolutes(drawn, ({ species }) => species.alkalinity);
    case "dissolved":
      return dissolved(drawn, reading.name);
    case "sites":
      return sites(drawn, reading.name);
    case "molality":
    case "logActivity":
      return ofSpecies(drawn, reading.name, reading.kind);
    case "saturationIndex":
      return logOf(drawn.massActionOf(reading.name));
    case "phaseMoles":
      return molesOf(reading.name, recipe.phases, system.minerals);
    case "memberMoles": {
      const members = system.phases.slice(recipe.phases?.length ?? 0).flatMap(({ members }) => members);
      return molesOf(
        reading.name,
        recipe.solidSolutions?.flatMap(({ members }) => members),
        members,
      );
    }
    case "gasMoles":
      return molesOf(reading.name, recipe.gases, system.gases);
  }
}
