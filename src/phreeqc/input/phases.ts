// EQUILIBRIUM_PHASES, GAS_PHASE and SOLID_SOLUTIONS.

import type { KeywordBlock } from "../../formats/phreeqc/blocks.js";
import { place, quote } from "../../thermo/source.js";
import type { GasDefinition, MixingRule, SolidSolutionDefinition } from "../model/definitions.js";
import type { EquilibriumPhase } from "../model/entities.js";
import { type Draft, type LineReader, type Notes, readOptions } from "./options.js";
import { checkCelsius } from "./solution.js";
import { inputSyntax, type Words } from "./words.js";

const ZERO_CELSIUS = 273.15;

/** In the order of their names. Of two with one name, the last counts. */
function byName<T extends { readonly name: string }>(items: readonly T[]): T[] {
  return [...new Map(items.map((item) => [item.name.toLowerCase(), item])).values()].sort((a, b) =>
    a.name < b.name ? -1 : 1,
  );
}

/** The last of `items`, to which an option belongs. */
export function latest<T>(items: readonly T[], what: string, words: Words): T {
  const item = items.at(-1);
  if (item) return item;
  throw inputSyntax(`${quote(words.line.text)} belongs to ${what}. Put it after one.`, words.line);
}

export function readEquilibrate(words: Words): number {
  return words.skipToNumber().integer("the number of a solution");
}

function readMoles(words: Words): number {
  const moles = words.number("a number of moles");
  if (moles < 0) words.warn("A negative number of moles is taken as 0.");
  return Math.max(moles, 0);
}

export function readPhases(block: KeywordBlock, notes: Notes): EquilibriumPhase[] {
  const phases: Draft<EquilibriumPhase>[] = [];
  const options = {
    force_equality: (words: Words) => {
      latest(phases, "a phase", words).forceEquality = words.flag();
    },
  };
  readOptions(block, options, notes, (words) => {
    const phase: Draft<EquilibriumPhase> = { name: words.word("a phase"), saturationIndex: 0, moles: 10, at: words.at };
    phases.push(phase);
    if (!words.done) phase.saturationIndex = words.number("a saturation index");
    if (/^[a-z[(]/i.test(words.peek() ?? "")) phase.alternative = words.next();
    if (!words.done) phase.moles = readMoles(words);
    if (words.done) return;
    phase.direction = words.choice({ d: "dissolve", p: "precipitate" } as const, "dissolve_only or precipitate_only");
  });
  return byName(phases);
}

export function readGas(block: KeywordBlock, notes: Notes): GasDefinition {
  const at = place(block.heading);
  const gas: Draft<GasDefinition> = { fixed: "pressure", pressure: 1, volume: 1, temperature: 25, gases: [], at };
  const gases: { name: string; pressure?: number; at: typeof at }[] = [];
  const options: Record<string, LineReader> = {
    pressure: (words) => {
      gas.pressure = words.notNegative("a pressure");
    },
    volume: (words) => {
      gas.volume = words.notNegative("a volume");
    },
    "temp temperature": (words) => {
      if (!words.done) gas.temperature = checkCelsius(words.number("a temperature"), words);
    },
    fixed_pressure: () => {
      gas.fixed = "pressure";
    },
    fixed_volume: () => {
      gas.fixed = "volume";
    },
    "equilibrium equilibrate equil": (words) => {
      gas.equilibrate = readEquilibrate(words);
    },
  };
  readOptions(block, options, notes, (words) => {
    const name = words.word("a gas");
    gases.push({ name, pressure: words.done ? undefined : words.notNegative("a partial pressure"), at: words.at });
  });
  if (gas.fixed === "pressure" && gas.equilibrate !== undefined) {
    notes.faults.add("INPUT_SYNTAX", "Only a gas phase of fixed volume can take -equilibrate. Add -fixed_volume.", at);
  }
  gas.gases = byName(gases).map(({ name, pressure, at }) => {
    if (pressure === undefined && gas.equilibrate === undefined) {
      notes.faults.add("INPUT_SYNTAX", `${quote(name)} needs a partial pressure, which may be 0.`, at);
    }
    return { name, pressure: pressure ?? 0, at };
  });
  return gas;
}

/** How many values each way of giving the nonideality takes. Guggenheim's may be left out, and are then 0. */
const MIXING_RULES: readonly (readonly [names: string, rule: MixingRule, count: number])[] = [
  ["parms gugg_nondimensional", "gugg_nondimensional", 0],
  ["gugg_kj", "gugg_kj", 0],
  ["activity_coefficients", "activity_coefficients", 4],
  ["distribution_coefficients", "distribution_coefficients", 4],
  ["miscibility_gap", "miscibility_gap", 2],
  ["spinodal_gap", "spinodal_gap", 2],
  ["critical_point", "critical_point", 2],
  ["alyotropic_point", "alyotropic_point", 2],
  ["thompson", "thompson", 2],
  ["margules", "margules", 2],
];

export function readSolidSolutions(block: KeywordBlock, notes: Notes): SolidSolutionDefinition[] {
  type Member = SolidSolutionDefinition["members"][number];
  const drafts: (Draft<SolidSolutionDefinition> & { numbered: Member[] })[] = [];
  const current = (words: Words): (typeof drafts)[number] => latest(drafts, "the name of a solid solution", words);
  const member = (words: Words): Member => ({ name: words.word("a phase"), moles: readMoles(words), at: words.at });
  const options: Record<string, LineReader> = {
    "component comp": (words) => {
      current(words).members = [...current(words).members, member(words)];
    },
    "temp tempc": (words) => {
      current(words).kelvin = checkCelsius(words.optionalNumber() ?? 25, words) + ZERO_CELSIUS;
      words.warn(
        "PHREEQC takes this temperature to be 25 degrees higher than is written. Use -tempk for the same result in both.",
      );
    },
    tempk: (words) => {
      current(words).kelvin = words.done ? 25 + ZERO_CELSIUS : words.positive("a temperature");
    },
    comp1: (words) => {
      current(words).numbered[0] = member(words);
    },
    comp2: (words) => {
      current(words).numbered[1] = member(words);
    },
  };
  for (const [names, rule, count] of MIXING_RULES) {
    options[names] = (words) => {
      const values = Array.from({ length: count || 2 }, () => (count ? words.number() : (words.optionalNumber() ?? 0)));
      current(words).mixing = values.some(Boolean) ? { rule, values } : undefined;
    };
  }
  readOptions(block, options, notes, (words) => {
    drafts.push({ name: words.word("a name"), members: [], numbered: [], kelvin: 25 + ZERO_CELSIUS, at: words.at });
  });
  return byName(drafts).map(({ numbered, ...draft }) => {
    const members = [...numbered.filter(Boolean), ...draft.members];
    if (draft.mixing && members.length !== 2) {
      const detail = `The solid solution ${quote(draft.name)} is not ideal, so it needs exactly two members: -comp1 and -comp2.`;
      notes.faults.add("INPUT_SYNTAX", detail, draft.at);
    }
    return { ...draft, members };
  });
}
