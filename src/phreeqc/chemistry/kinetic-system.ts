// Kinetic reactants whose programs have been traced to expressions. The kernel takes such a cell through its whole step.
import { StateLayout } from "../../compile/state-layout.js";
import { SolveError } from "../../problem/errors.js";
import { divide, input, multiply, substitute } from "../../problem/expression.js";
import type { KineticReaction, RateInput, Species } from "../../system/types.js";
import type { RatePrograms } from "../model/calculation.js";
import type { KineticReactant, Kinetics } from "../model/entities.js";
import type { TracedRates } from "../model/rates.js";
import type { DrawnSystem } from "./drawn-system.js";
import { type Integrated, timeOfRates } from "./kinetics.js";
import { DURATION, rateInput, START_WATER } from "./rate-inputs.js";
import type { Reactor } from "./reactor.js";
import type { Answer, Solving } from "./scheduler.js";

/** For each system and set of programs, so many sets of formulas and tolerances are kept. */
const KEPT = 16;

const PLAIN_LAW = {
  type: "expression",
  activationEnergy: 0,
  inverseReferenceTemperature: 0,
  areaDependent: false,
} as const;

const known = new WeakMap<DrawnSystem, WeakMap<TracedRates, Map<string, KineticSystem | undefined>>>();

/** Only its composition matters: the program, and no constant of equilibrium, says how it reacts. */
function mineralOf(drawn: DrawnSystem, { name, formula }: KineticReactant, r: number): Species {
  return {
    name: `${name} (reactant ${r + 1})`,
    kind: "mineral",
    composition: drawn.toBasis(drawn.elements.ofDoses(formula)),
    lnK: [],
    charge: 0,
    gamma: { law: "unit" },
    alkalinity: 0,
    molarMass: Number.NaN,
    molarVolume: Number.NaN,
  };
}

/** Undefined if a reactant makes sites, or a program reads what the kernel does not know. */
function reactionsOf(
  drawn: DrawnSystem,
  { saved, followsPressure }: TracedRates,
  kinetics: Kinetics,
): KineticReaction[] | undefined {
  if (followsPressure && drawn.recipe.compressed) return undefined;
  const { reactants } = kinetics;
  const time = timeOfRates(kinetics, multiply(DURATION, input<RateInput>({ kind: "stepSize" })));
  const minerals = reactants.map((reactant, r) => mineralOf(drawn, reactant, r));
  let possible = minerals.every(({ composition }) => !composition.slice(drawn.layout.solvent + 1).some(Boolean));
  const reactions = minerals.map((mineral, r): KineticReaction => {
    const moles = substitute(saved[r], (reading) => {
      const value = reading.kind === "span" ? time : rateInput(drawn, minerals, reading);
      possible &&= value !== undefined;
      return value ?? 0;
    });
    const rate = multiply(divide(moles, time), divide(DURATION, START_WATER));
    const { name, composition, lnK } = mineral;
    return { name, composition, lnK, mineral, law: { ...PLAIN_LAW, rate, tolerance: reactants[r].tolerance } };
  });
  return possible ? reactions : undefined;
}

/** A drawn system with kinetic reactions added. */
export class KineticSystem {
  readonly layout: StateLayout;
  /** Where each field of the drawn system is. */
  readonly places: readonly number[];
  readonly blank: Float64Array;

  private constructor({ system, layout }: DrawnSystem, kinetics: readonly KineticReaction[], constantCount: number) {
    const rateParameters = Array.from({ length: 1 + constantCount }, (_, k) => ({ name: `${k}` }));
    const withKinetics = { ...system, find: system.find.bind(system), kinetics, rateParameters };
    this.layout = new StateLayout(withKinetics, layout.gas, layout.settings);
    this.places = layout.names.map((name) => this.layout.indexOf(name));
    this.blank = this.layout.blank();
  }

  /** Undefined where the kernel cannot follow these reactants. */
  static of(drawn: DrawnSystem, traced: TracedRates, kinetics: Kinetics): KineticSystem | undefined {
    const byPrograms = known.get(drawn) ?? new WeakMap<TracedRates, Map<string, KineticSystem | undefined>>();
    const systems = byPrograms.get(traced) ?? new Map<string, KineticSystem | undefined>();
    known.set(drawn, byPrograms.set(traced, systems));
    const key = kinetics.reactants
      .map(({ formula, tolerance }) => `${formula.map(({ name, moles }) => `${moles} ${name}`)} ${tolerance}`)
      .join("\n")
      .concat(` ${kinetics.stiff}`);
    if (!systems.has(key) && systems.size < KEPT) {
      const reactions = reactionsOf(drawn, traced, kinetics);
      systems.set(key, reactions && new KineticSystem(drawn, reactions, traced.constantCount));
    }
    return systems.get(key);
  }

  /** The cell `time` seconds after the equilibrium `start`; undefined if the kernel does not get there. */
  *integrate(reactor: Reactor, programs: RatePrograms, start: Answer, time: number): Solving<Integrated | undefined> {
    const { layout, places } = this;
    const reactants = reactor.cell.kinetics?.reactants ?? [];
    const node = this.blank.slice();
    for (let f = 0; f < places.length; f++) node[places[f]] = start.state[f];
    for (const [r, { moles }] of reactants.entries()) node[layout.initial[r]] = moles;
    for (const [k, value] of [time, ...programs.constants(reactants, reactor.report(start))].entries())
      node[layout.rateParameters[k]] = value;
    try {
      const { state: end, iterations } = yield { system: this, state: node, subject: reactor.subject };
      const state = start.state.map((_, f) => end[places[f]]);
      reactor.checkTotals(state);
      const left = reactants.map(({ moles }, r) => Math.max(0, moles - end[layout.consumed[r]]));
      return {
        report: reactor.report({ engine: start.engine, state, iterations }, left),
        span: time * end[layout.stepHint],
      };
    } catch (error) {
      if (error instanceof SolveError) return undefined;
      throw error;
    }
  }
}
