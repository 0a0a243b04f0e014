// What changes from one reaction step to the next: KINETICS, REACTION, REACTION_TEMPERATURE and REACTION_PRESSURE.

import type { KeywordBlock } from "../../formats/phreeqc/blocks.js";
import type { Location } from "../../problem/errors.js";
import { checkLimit } from "../../problem/limits.js";
import { quote } from "../../thermo/source.js";
import type { Dose, Kinetics, Steps } from "../model/entities.js";
import { type Draft, ignored, type LineReader, type Notes, readLines, readOptions } from "./options.js";
import { latest } from "./phases.js";
import { checkCelsius } from "./solution.js";
import { concentrationUnit, secondsIn } from "./units.js";
import { append, inputSyntax, type Words } from "./words.js";

/** An irreversible reaction. Its steps are in moles. */
export interface Reaction {
  readonly formula: readonly Dose[];
  readonly steps: Steps;
  /** The moles in the unit that the steps were given in. */
  readonly unit: number;
}

type StepsDraft = { readonly values: number[]; count?: number };

export const DEFAULT_TOLERANCE = 1e-8;

function startsFormula(words: Words): boolean {
  return /^[a-z([]/i.test(words.peek() ?? "");
}

/** Formulas or phases, each with an optional coefficient. */
function readDoses(words: Words): Dose[] {
  const doses: Dose[] = [];
  while (!words.done) {
    if (!startsFormula(words)) words.lacks("a formula or a phase");
    const name = words.word("a formula");
    doses.push({ name, moles: words.done || startsFormula(words) ? 1 : words.number("a coefficient"), at: words.at });
  }
  return doses;
}

function addValues(steps: StepsDraft, words: Words): number[] {
  const values = words.numbers();
  append(steps.values, values, words.at);
  return values;
}

/** The end of "1 in 10 steps", which `ends` values must come before. */
function readCount(steps: StepsDraft, ends: 1 | 2, words: Words): void {
  const count = words.skipToNumber().integer("a number of steps");
  checkLimit("steps", count, words.at);
  if (count < 1 || steps.values.length !== ends) {
    const example =
      ends === 1 ? "one total, as in 0.5 in 10 steps" : "the first and last values, as in 25 75 in 11 steps";
    throw inputSyntax(`${quote(words.line.text)} does not give equal steps. Give ${example}.`, words.line);
  }
  steps.count = count;
}

function scaled({ values, count }: StepsDraft, factor: number): Steps {
  return { values: values.length ? values.map((value) => value * factor) : [1], count };
}

export function readReaction(block: KeywordBlock, notes: Notes): Reaction {
  const formula = new Map<string, Dose>();
  const steps: StepsDraft = { values: [] };
  let prefix = 1;
  readLines(block, notes, (words) => {
    if (startsFormula(words)) {
      for (const dose of readDoses(words)) formula.set(dose.name, dose);
      return;
    }
    if (!addValues(steps, words).length) words.lacks("a formula or an amount");
    const word = words.peek() ?? "in";
    const unit = /\/kg/i.test(word) ? undefined : concentrationUnit(`${word}/l`);
    if (!unit && !/^in$/i.test(word))
      words.warn(`${quote(word)} is not mol, mmol or umol, so the amounts are in moles.`);
    if (unit) {
      if (unit.amount !== "mol") words.lacks("mol, mmol or umol");
      prefix = unit.prefix;
      words.next();
    }
    if (!words.done) readCount(steps, 1, words);
  });
  return { formula: [...formula.values()], steps: scaled(steps, prefix), unit: prefix };
}

function readSeries(
  block: KeywordBlock,
  notes: Notes,
  fallback: number,
  check?: (value: number, words: Words) => void,
): Steps {
  const steps: StepsDraft = { values: [] };
  readLines(block, notes, (words) => {
    for (const value of addValues(steps, words)) check?.(value, words);
    if (!words.done) readCount(steps, 2, words);
  });
  return steps.values.length ? steps : { values: [fallback] };
}

export function readTemperatures(block: KeywordBlock, notes: Notes): Steps {
  return readSeries(block, notes, 25, checkCelsius);
}

export function readPressures(block: KeywordBlock, notes: Notes): Steps {
  return readSeries(block, notes, 1);
}

interface ReactantDraft {
  readonly name: string;
  readonly at: Location;
  readonly formula: Dose[];
  readonly parameters: number[];
  tolerance: number;
  moles?: number;
  initialMoles?: number;
}

export function readKinetics(block: KeywordBlock, notes: Notes): Kinetics {
  const drafts: ReactantDraft[] = [];
  const steps: StepsDraft = { values: [] };
  const kinetics: Draft<Pick<Kinetics, "stiff">> = { stiff: false };
  let seconds = 1;
  const current = (words: Words): ReactantDraft => latest(drafts, "the name of a rate", words);
  const amount = (words: Words): number | undefined => {
    const moles = words.number("a number of moles");
    return moles < 0 ? undefined : moles;
  };
  const options: Record<string, LineReader> = {
    tol: (words) => {
      current(words).tolerance = words.number("a tolerance");
    },
    m: (words) => {
      current(words).moles = amount(words);
    },
    m0: (words) => {
      current(words).initialMoles = amount(words);
    },
    "parms parameters": (words) => {
      const { parameters } = current(words);
      while (!words.done) {
        const value = words.optionalNumber();
        // Words among the numbers are remarks.
        if (value === undefined) words.next();
        else parameters.push(value);
      }
    },
    formula: (words) => {
      current(words).formula.push(...readDoses(words));
    },
    "steps time_steps": (words) => {
      for (addValues(steps, words); !words.done; addValues(steps, words)) {
        const word = words.word("a unit");
        if (/^i/i.test(word)) {
          if (!steps.count) readCount(steps, 1, words);
          continue;
        }
        const earlier = seconds;
        seconds = secondsIn(word, words);
        if (earlier === 1 || earlier === seconds) continue;
        words.warn(
          `As in PHREEQC, the last word, ${quote(word)}, sets the unit of all the steps, to ${seconds} s. Put the unit last.`,
        );
      }
    },
    cvode: (words) => {
      kinetics.stiff = words.flag();
    },
    "step_divide runge-kutta runge_kutta rk bad_step_max cvode_steps cvode_order": ignored,
  };
  readOptions(block, options, notes, (words) => {
    drafts.push({
      name: words.word("a rate"),
      formula: [],
      parameters: [],
      tolerance: DEFAULT_TOLERANCE,
      at: words.at,
    });
  });
  const reactants = drafts.map(({ moles, initialMoles = moles ?? 1, formula, ...draft }) => ({
    ...draft,
    formula: formula.length ? formula : [{ name: draft.name, moles: 1, at: draft.at }],
    moles: moles ?? initialMoles,
    initialMoles,
  }));
  return { ...kinetics, reactants, steps: scaled(steps, seconds) };
}
