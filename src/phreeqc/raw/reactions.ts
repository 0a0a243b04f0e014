// The _RAW and _MODIFY blocks of KINETICS, REACTION, REACTION_TEMPERATURE and REACTION_PRESSURE.
import type { Location } from "../../problem/errors.js";
import { checkLimit } from "../../problem/limits.js";
import { quote } from "../../thermo/source.js";
import { DEFAULT_TOLERANCE, type Reaction } from "../input/reactions.js";
import { checkCelsius } from "../input/solution.js";
import { inputSyntax } from "../input/words.js";
import type { Dose, KineticReactant, Kinetics, Steps } from "../model/entities.js";
import { type Fields, type Format, required, withParts } from "./fields.js";

const EQUAL = { "equal_increments equalIncrements": "flag" } as const;

/** Whether the steps are equal, their number, and their values. */
type StepFields = readonly [equal?: boolean, count?: number, values?: readonly number[]];

const writeSteps = ({ values, count }: Steps): StepFields => [count !== undefined, count ?? values.length, values];

/** Equal steps need `ends` values. */
function readSteps([equal, number, list]: StepFields, old: Steps | undefined, ends: 1 | 2, at: Location): Steps {
  const values = list ?? old?.values ?? [];
  if (!values.length) throw inputSyntax("This block has no steps. List at least one value.", at);
  if (!(equal ?? old?.count)) return { values };
  const count = number ?? old?.count ?? old?.values.length ?? 0;
  checkLimit("steps", count, at);
  if (Number.isInteger(count) && count >= 1 && values.length >= ends) return { values: values.slice(0, ends), count };
  throw inputSyntax(`Equal increments need a count of 1 or more, and ${ends === 1 ? "a total" : "both ends"}.`, at);
}

const writeDoses = (doses: readonly Dose[]): Map<string, number> =>
  doses.reduce((sums, { name, moles }) => sums.set(name, (sums.get(name) ?? 0) + moles), new Map<string, number>());

function readDoses(given: ReadonlyMap<string, number> | undefined, old: readonly Dose[], at?: Location): Dose[] {
  return [
    ...old.filter(({ name }) => !given?.has(name)),
    ...Array.from(given ?? [], ([name, moles]) => ({ name, moles, at })),
  ];
}

const KINETICS_LAYOUT = {
  step_divide: 1,
  rk: 3,
  bad_step_max: 500,
  use_cvode: "flag",
  cvode_steps: 100,
  cvode_order: 5,
  component: {
    tol: "amount",
    m: "amount",
    m0: "amount",
    moles: 0,
    namecoef: "table",
    d_params: "list",
    initial_moles: "unused",
  },
  ...EQUAL,
  count: "amount",
  steps: "list",
  totals: "unused",
} as const;

export const KINETICS: Format<Kinetics, typeof KINETICS_LAYOUT> = {
  layout: KINETICS_LAYOUT,
  write({ reactants, steps: times, stiff }) {
    const [equal_increments, count, steps] = writeSteps(times);
    const component = reactants.map(({ name, tolerance, moles, initialMoles, formula, parameters }) => ({
      name,
      tol: tolerance,
      m: moles,
      m0: initialMoles,
      namecoef: writeDoses(formula),
      d_params: parameters,
    }));
    return { use_cvode: stiff, component, equal_increments, count, steps };
  },
  read(given, old, { at }) {
    const reactants = withParts(old?.reactants, given.component, (part, before: KineticReactant | undefined) => {
      const formula = readDoses(part.namecoef, before?.formula ?? [], part.at);
      const moles = required(part.m ?? before?.moles, "m", part.at);
      return {
        ...(before ?? { name: part.name, at: part.at }),
        formula: required(formula.length ? formula : undefined, "namecoef", part.at),
        moles,
        initialMoles: part.m0 ?? before?.initialMoles ?? moles,
        parameters: part.d_params?.length ? part.d_params : (before?.parameters ?? []),
        tolerance: part.tol ?? before?.tolerance ?? DEFAULT_TOLERANCE,
      };
    });
    const times = given.steps?.length ? given.steps : undefined;
    const steps = readSteps([given.equal_increments, given.count, times], old?.steps ?? { values: [1] }, 1, at);
    return { ...old, reactants, steps, stiff: given.use_cvode ?? old?.stiff ?? false };
  },
};

const REACTION_LAYOUT = {
  reactant_list: "table",
  steps: "list",
  count_steps: "amount",
  ...EQUAL,
  units: "word",
  element_list: "unused",
} as const;

/** PHREEQC goes by the first letter, so that `mol` would be millimoles. */
const UNITS: Readonly<Record<string, number>> = { Mol: 1, mMol: 1e-3, mmol: 1e-3, uMol: 1e-6, umol: 1e-6 };

const scaled = (steps: Steps, factor: number): Steps => ({ ...steps, values: steps.values.map((v) => v * factor) });

export const REACTION: Format<Reaction, typeof REACTION_LAYOUT> = {
  layout: REACTION_LAYOUT,
  write({ formula, steps: amounts, unit }) {
    const units = Object.keys(UNITS).find((name) => UNITS[name] === unit) ?? "Mol";
    const [equal_increments, count_steps, steps] = writeSteps(scaled(amounts, 1 / UNITS[units]));
    return { reactant_list: writeDoses(formula), steps, count_steps, equal_increments, units };
  },
  read({ reactant_list, equal_increments, count_steps, steps, units }, old, { at }) {
    if (units && !Object.hasOwn(UNITS, units))
      throw inputSyntax(`${quote(units)} is not a unit here. Write Mol, mMol or uMol.`, at);
    const unit = units ? UNITS[units] : (old?.unit ?? 1);
    const amounts = readSteps([equal_increments, count_steps, steps], old && scaled(old.steps, 1 / old.unit), 1, at);
    return { formula: readDoses(reactant_list, old?.formula ?? [], at), steps: scaled(amounts, unit), unit };
  },
};

const TEMPERATURE_LAYOUT = { ...EQUAL, count_temps: "amount", temps: "list" } as const;

export const TEMPERATURE: Format<Steps, typeof TEMPERATURE_LAYOUT> = {
  layout: TEMPERATURE_LAYOUT,
  write(steps): Fields<typeof TEMPERATURE_LAYOUT> {
    const [equal_increments, count_temps, temps] = writeSteps(steps);
    return { equal_increments, count_temps, temps };
  },
  read: ({ equal_increments, count_temps, temps }, old, { at }) =>
    readSteps([equal_increments, count_temps, temps?.map((celsius) => checkCelsius(celsius, { at }))], old, 2, at),
};

const PRESSURE_LAYOUT = { ...EQUAL, count: "amount", pressures: "list" } as const;

export const PRESSURE: Format<Steps, typeof PRESSURE_LAYOUT> = {
  layout: PRESSURE_LAYOUT,
  write(steps): Fields<typeof PRESSURE_LAYOUT> {
    const [equal_increments, count, pressures] = writeSteps(steps);
    return { equal_increments, count, pressures };
  },
  read: ({ equal_increments, count, pressures }, old, { at }) =>
    readSteps([equal_increments, count, pressures], old, 2, at),
};
