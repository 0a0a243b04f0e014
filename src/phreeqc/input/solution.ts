// SOLUTION: a water's temperature, pH, pe and concentrations.

import type { KeywordBlock } from "../../formats/phreeqc/blocks.js";
import type { Location } from "../../problem/errors.js";
import { checkLimit } from "../../problem/limits.js";
import { place, quote } from "../../thermo/source.js";
import type { Adjustment, Concentration, RedoxSource, SolutionDefinition } from "../model/definitions.js";
import { type Draft, type LineReader, type Notes, type OptionTable, readOptions } from "./options.js";
import { DEFAULT_UNIT, optionalUnit } from "./units.js";
import { refuse } from "./unsupported.js";
import { inputSyntax, type Words } from "./words.js";

export type SolutionDraft = Draft<SolutionDefinition>;

/** °C. The critical point of water ends its liquid state. */
const ABSOLUTE_ZERO = -273.15;
const CRITICAL_POINT = 374;
const BASES = { L: "a litre", kgs: "a kilogram of solution", kgw: "a kilogram of water" };

export function pureWater(at: Location): SolutionDraft {
  return {
    at: place(at),
    temperature: 25,
    pressure: 1,
    pH: 7,
    pe: 4,
    redox: "pe",
    unit: DEFAULT_UNIT,
    density: 1,
    water: 1,
    concentrations: [],
  };
}

export function checkCelsius(value: number, { at }: { readonly at: Location }): number {
  if (value > ABSOLUTE_ZERO && value < CRITICAL_POINT) return value;
  throw inputSyntax(`No water is liquid at ${value} °C. Give the temperature in degrees Celsius.`, at);
}

function withoutPlus(state: string): string {
  return state.replaceAll("(+", "(");
}

function readRedox(words: Words): RedoxSource {
  const word = withoutPlus(words.peek() ?? "");
  const [, first, , second] = /^(([^(/]+)\([^)]+\))\/(\2\([^)]+\))$/.exec(word) ?? [];
  if (word.toLowerCase() !== "pe" && first === second) words.lacks("pe, or a couple such as O(-2)/O(0),");
  words.next();
  return first ? [first, second] : "pe";
}

function readAdjustment(words: Words): Adjustment | undefined {
  const name = words.next();
  if (name === undefined) return undefined;
  if (/charge/i.test(name)) return { to: "charge" };
  return { to: "phase", phase: name, saturationIndex: words.done ? 0 : words.number("a saturation index") };
}

/** What may follow a value: a unit, `as` or `gfw`, a redox couple, and `charge` or a phase. */
function readQualifiers(words: Words): Omit<Concentration, "name" | "value"> {
  const next = (pattern: RegExp): boolean => pattern.test(words.peek() ?? "");
  const after = <T>(pattern: RegExp, read: () => T): T | undefined =>
    next(pattern) && words.next() ? read() : undefined;
  const unit = optionalUnit(words);
  if (next(/^[^()]*\/[^()]*$/)) words.lacks("a unit such as mg/L or mmol/kgw");
  return {
    unit,
    as: after(/^as$/i, () => words.word("a formula")),
    weight: after(/^gf[wm]$/i, () => words.positive("a formula weight")),
    redox: next(/^pe$|\//i) ? readRedox(words) : undefined,
    adjustment: readAdjustment(words),
  };
}

/** PHREEQC uses these ratios for inverse modelling alone. */
function skipIsotope(words: Words): void {
  words.warn("Isotope ratios have no bearing on the chemistry, and are left out.");
}

export function addConcentration(solution: SolutionDraft, words: Words): void {
  const isName = (): boolean => /^[A-Z[]/.test(words.peek() ?? "");
  if (/^\d+[A-Z]/.test(words.peek() ?? "")) {
    skipIsotope(words);
    return;
  }
  if (!isName()) words.lacks("an option, or an element with its capital letter,");
  const name = withoutPlus(words.word("an element")).replace(/^alkalinity$/i, "Alkalinity");
  const others: string[] = [];
  while (isName() && words.peek()?.includes("(")) others.push(withoutPlus(words.word("a valence state")));
  if (words.done) {
    words.warn(`${name} has no concentration, and is left out.`);
    return;
  }
  const value = words.number("a concentration");
  checkLimit("species", solution.concentrations.length + 1, words.at);
  if (solution.concentrations.some((other) => other.name === name)) {
    words.warn(`${name} is given twice in one solution. The last value counts.`);
  }
  solution.concentrations = [
    ...solution.concentrations.filter((other) => other.name !== name),
    { name, others, value, ...readQualifiers(words), at: words.at },
  ];
}

export function solutionOptions(solution: SolutionDraft): OptionTable {
  const unit: LineReader = (words) => {
    if (!words.done) solution.unit = optionalUnit(words) ?? words.lacks("a unit such as mg/L, ppm or mmol/kgw");
  };
  return {
    "temp temperature": (words) => {
      if (!words.done) solution.temperature = checkCelsius(words.number("a temperature"), words);
    },
    "dens density": (words) => {
      if (!/^c/i.test(words.peek() ?? "")) solution.density = words.positive("a density");
      solution.calculatesDensity ||= !words.done && words.choice({ c: true }, '"calculate"');
    },
    "units unit": unit,
    redox: (words) => {
      if (!words.done) solution.redox = readRedox(words);
    },
    ph: (words) => {
      solution.pH = words.number("a pH");
      solution.pHAdjustment = readQualifiers(words).adjustment;
    },
    pe: (words) => {
      solution.pe = words.number("a pe");
      solution.peAdjustment = readQualifiers(words).adjustment;
    },
    isotope: skipIsotope,
    water: (words) => {
      solution.water = words.done ? 1 : words.positive("a mass of water");
    },
    "press pressure": (words) => {
      solution.pressure = words.optionalNumber() ?? 1;
    },
    potential: (words) => {
      if (words.optionalNumber()) refuse("electromigration", "-potential", words.at);
    },
  };
}

/** A concentration's own unit may come before the solution's, so they are compared last. */
export function checkUnits({ concentrations, unit: common }: SolutionDefinition, { faults }: Notes): void {
  for (const { name, unit, at } of concentrations) {
    if (unit && unit.per !== common.per) {
      const detail = `${quote(name)} is given in ${BASES[unit.per]}, and its solution in ${BASES[common.per]}. Set -units to the same basis.`;
      faults.add("INPUT_UNITS", detail, at);
    } else if (unit?.amount === "eq" && name !== "Alkalinity") {
      faults.add(
        "INPUT_UNITS",
        `Only alkalinity can be given in equivalents. Give ${quote(name)} in moles or grams.`,
        at,
      );
    }
  }
}

export function readSolution(block: KeywordBlock, notes: Notes): SolutionDefinition {
  const solution = pureWater(block.heading);
  readOptions(block, solutionOptions(solution), notes, (words) => addConcentration(solution, words));
  checkUnits(solution, notes);
  return solution;
}
