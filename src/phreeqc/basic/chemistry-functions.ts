// BASIC's functions that read the calculation and its place in the run.

import { VACUUM_PERMITTIVITY } from "../../../assembly/constants.js";
import { FARADAY, GAS_CONSTANT, STANDARD_TEMPERATURE, WATER_DENSITY } from "../../problem/constants.js";
import { quote } from "../../thermo/source.js";
import { surfaceOf } from "../chemistry/elements.js";
import { miscibilityGap } from "../chemistry/miscibility.js";
import type { GasState, SpeciesState } from "../model/calculation.js";
import type { Dose, KineticReactant } from "../model/entities.js";
import {
  type Builtin,
  type BuiltinTable,
  builtin,
  byName,
  LIST,
  property,
  STEPS_PER_LIST,
  unknown,
  withList,
} from "./builtin.js";
import type { Context } from "./context.js";
import { DOUBLE_LAYER_FUNCTIONS } from "./double-layer.js";
import { inventory, templateTest } from "./inventory.js";
import * as read from "./readings.js";
import { BasicFault } from "./tokens.js";

// PHREEQC's values for what is absent.
export const NO_AMOUNT = 1e-99;
export const NO_LOG = -99.99;
export const NO_PHASE = -99;
const NO_VALUE = -9999.999;

function ofSpecies(absent: number, value: (species: SpeciesState, context: Context) => number): Builtin {
  return byName((context, name) => {
    const species = context.calculation.species(name);
    if (species) return value(species, context);
    return context.host.catalogue.species(name) ? absent : unknown(context, name, "a species", absent);
  });
}

function ofPhase(absent: number, undefinedValue: number, value: (saturationIndex: number) => number): Builtin {
  return byName((context, name) => {
    const phase = context.calculation.phase(name);
    if (phase) return value(phase.saturationIndex);
    return context.host.catalogue.phase(name) ? absent : unknown(context, name, "a phase", undefinedValue);
  });
}

function ofGas(absent: number, value: (gas: GasState) => number): Builtin {
  return byName((context, name) => {
    const gas = context.calculation.gas(name);
    if (gas) return value(gas);
    return context.host.catalogue.phase(name) ? absent : unknown(context, name, "a gas", NO_AMOUNT);
  });
}

/** `waterValue` is what "water" gives, and `scale` turns moles into the unit of the others. */
function total(context: Context, name: string, waterValue: number, scale: number): number {
  const { calculation, host } = context;
  const component = host.catalogue.component(name);
  if (component) return scale * read.componentMoles(calculation, component);
  const word = name.toLowerCase();
  if (word === "water") return waterValue;
  if (word === "charge") return scale * calculation.chargeImbalance;
  if (word !== "alkalinity") return unknown(context, name, "an element or a valence state", 0);
  context.warn("As in PHREEQC, the total of Alkalinity is 0. Use ALK.");
  return 0;
}

/** That of a sorbed species is of its moles, as in PHREEQC. */
function logMolality(species: SpeciesState): number {
  if (species.name === "e-") return NO_LOG;
  if (read.isSolute(species)) return species.logActivity - species.logGamma;
  return species.moles > 0 ? Math.log10(species.kind === "solute" ? species.molality : species.moles) : NO_LOG;
}

/** The moles of phases, or of one element in them. */
function inPhases({ host }: Context, phases: readonly Dose[], element?: string): number {
  if (element === undefined) return read.totalMoles(phases);
  return read.sum(
    phases,
    ({ name, moles }) => moles * (host.catalogue.elements([{ name, moles: 1 }]).get(element) ?? 0),
  );
}

function solidSolution({ calculation }: Context, name: string): readonly Dose[] {
  return read.named(calculation.after.solidSolutions, name)?.members ?? [];
}

/** The mole fraction of the second member at one end of the miscibility gap, or 1 if there is no gap. */
function gapEnd(end: 0 | 1): Builtin {
  return byName((context, name) => {
    const solid = read.named(context.calculation.after.solidSolutions, name);
    const scale = STANDARD_TEMPERATURE / read.kelvinOf(context.calculation);
    context.steps += STEPS_PER_LIST;
    return solid ? (miscibilityGap(scale * solid.a0, scale * solid.a1)?.[end] ?? 1) : 0;
  });
}

function sorbed(context: Context, component: string, surface?: string): number {
  context.steps += STEPS_PER_LIST;
  return read.sum(context.calculation.allSpecies(), (species) => {
    if (species.kind !== "surface" || surfaceOf(species.site ?? "") !== surface) return 0;
    const count = component === surface ? read.sitesIn(species) : species.elements.get(component);
    return species.moles * (count ?? species.states.get(component) ?? 0);
  });
}

/** m. */
function debyeLength({ calculation }: Context): number {
  const permittivity = calculation.solvent.permittivity * VACUUM_PERMITTIVITY;
  const strength = WATER_DENSITY * calculation.ionicStrength;
  return Math.sqrt((permittivity * GAS_CONSTANT * read.kelvinOf(calculation)) / (2 * strength)) / FARADAY;
}

function meanGamma(context: Context, salt: string): number {
  const ions = context.host.salt(salt);
  if (!ions) throw new BasicFault(`${quote(salt)} is not in MEAN_GAMMAS. Define it there.`);
  const log = read.sum(ions, ([ion, count]) => count * (context.calculation.species(ion)?.logGamma ?? -Infinity));
  return 10 ** (log / read.sum(ions, ([, count]) => count));
}

/** Outside a rate it is the last reactant, whose rate PHREEQC has then evaluated last. */
function reactantOf({ reactant, calculation }: Context): KineticReactant | undefined {
  return reactant ?? calculation.after.kinetics?.reactants.at(-1);
}

function simulationTime({ position, calculation, elapsed }: Context): number {
  if (position.untimed && !calculation.before.kinetics) return position.step ?? 0;
  return (position.time ?? 0) + elapsed;
}

function totalTime({ position, calculation, elapsed }: Context): number {
  const hasClock = position.state === "transp" || position.state === "advect" || calculation.before.kinetics;
  return hasClock ? (position.initialTime ?? 0) + (position.time ?? 0) + elapsed : 0;
}

function description({ position }: Context): string {
  if (position.state === "transp" || position.state === "advect") return `Cell ${position.solution}`;
  return position.mixture ? `Mix ${position.solution}` : (position.description ?? "").replaceAll("\t", " ");
}

export const CHEMISTRY_FUNCTIONS: BuiltinTable = {
  // The solution.
  alk: property((c) => c.calculation.alkalinity),
  charge_balance: property((c) => c.calculation.chargeImbalance),
  iterations: property((c) => c.calculation.iterations),
  mu: property((c) => c.calculation.ionicStrength),
  osmotic: property((c) => (c.host.catalogue.database.hasInteractions ? read.osmoticCoefficient(c.calculation) : 0)),
  percent_error: property((c) => read.percentError(c.calculation)),
  pressure: property((c) => read.pressureOf(c.calculation)),
  tc: property((c) => c.calculation.temperature),
  tk: property((c) => read.kelvinOf(c.calculation)),
  tot: byName((c, name) => total(c, name, c.calculation.water, 1 / c.calculation.water)),
  "totmole totmol totmoles": byName((c, name) =>
    total(c, name, c.calculation.water / c.host.catalogue.database.waterMolarMass, 1),
  ),

  // Water.
  aphi: property((c) => (c.host.catalogue.database.hasInteractions ? c.calculation.solvent.aphi : 0)),
  dh_a: property((c) => c.calculation.solvent.debyeA),
  dh_b: property((c) => c.calculation.solvent.debyeB),
  eps_r: property((c) => c.calculation.solvent.permittivity),
  rho_0: property((c) => c.calculation.solvent.density),
  kappa: property((c) => c.calculation.solvent.compressibility),
  qbrn: property((c) => c.calculation.solvent.bornQ),
  dh_av: property((c) => c.calculation.solvent.volumeSlope),
  debye_length: property(debyeLength),

  // Species.
  act: ofSpecies(NO_AMOUNT, (species) => 10 ** species.logActivity),
  la: ofSpecies(NO_LOG, (species) => species.logActivity),
  mol: ofSpecies(NO_AMOUNT, (species, c) =>
    species.name === "e-" ? NO_AMOUNT : read.molalityOf(c.calculation, species),
  ),
  lm: ofSpecies(NO_LOG, logMolality),
  gamma: ofSpecies(0, (species, c) => 10 ** read.logGamma(c.calculation, species)),
  lg: ofSpecies(0, (species, c) => read.logGamma(c.calculation, species)),
  vm: ofSpecies(0, (species) => species.molarVolume),
  meang: byName(meanGamma),
  "eq_frac equiv_frac": builtin("number", ["string", "numberOut", "stringOut"], [], (c, name, setSites, setSite) => {
    const species = c.calculation.species(name);
    setSites(species ? read.sitesIn(species) : 0);
    setSite(species?.site ?? "");
    return species ? read.equivalentFraction(c.calculation, species) : 0;
  }),
  sum_species: builtin("number", ["string"], ["string"], (c, template, element) => {
    const matches = templateTest(template);
    c.steps += STEPS_PER_LIST;
    const chosen = c.calculation.allSpecies().filter(({ name }) => matches(name));
    return read.sum(
      chosen,
      ({ moles, elements }) => moles * (element === undefined ? 1 : (elements.get(element) ?? 0)),
    );
  }),
  surf: builtin("number", ["string"], ["string"], sorbed),
  ...DOUBLE_LAYER_FUNCTIONS,

  // Phases.
  si: ofPhase(NO_LOG, NO_PHASE, (index) => index),
  sr: ofPhase(0, NO_AMOUNT, (index) => 10 ** index),
  equi: byName((c, name) => read.molesOf(c.calculation.after.phases, name)),
  equi_delta: byName((c, name) => read.phaseChange(c.calculation, c.position, name)),
  gas: byName((c, name) => read.molesOf(c.calculation.after.gas?.gases, name)),
  gas_p: property((c) => read.presentGas(c.calculation)?.pressure ?? 0),
  gas_vm: property((c) => {
    const gas = read.presentGas(c.calculation);
    return gas ? gas.volume / read.totalMoles(gas.gases) : 0;
  }),
  pr_p: ofGas(0, (gas) => gas.partialPressure),
  pr_phi: ofGas(1, (gas) => gas.fugacityCoefficient),
  sum_gas: builtin("number", ["string"], ["string"], (c, template, element) => {
    const matches = templateTest(template);
    const gases = c.calculation.after.gas?.gases ?? [];
    return inPhases(
      c,
      gases.filter(({ name }) => matches(c.host.catalogue.phase(name)?.reaction.formula ?? "")),
      element,
    );
  }),
  s_s: byName((c, name) => read.molesOf(read.endMembers(c.calculation.after), name)),
  misc1: gapEnd(0),
  misc2: gapEnd(1),
  sum_s_s: builtin("number", ["string"], ["string"], (c, name, element) =>
    inPhases(c, solidSolution(c, name), element),
  ),
  list_s_s: builtin("number", ["string", ...LIST], [], (c, name, setCount, setNames, setMoles) => {
    const members = solidSolution(c, name).toSorted((a, b) => b.moles - a.moles);
    setCount(members.length);
    setNames(members.map((member) => member.name));
    setMoles(members.map((member) => member.moles));
    return read.totalMoles(members);
  }),
  sys: builtin(
    "number",
    ["string"],
    ["numberOut", "stringsOut", "stringsOut", "numbersOut", "number"],
    (c, what, setCount, setNames, setTypes, setMoles, byNames) => {
      const { total, items } = inventory(c.calculation, c.host.catalogue, what);
      c.steps += STEPS_PER_LIST;
      items.sort((a, b) => (byNames ? (a.name < b.name ? -1 : 1) : b.moles - a.moles));
      setCount?.(items.length);
      setNames?.(items.map(({ name }) => name));
      setTypes?.(items.map(({ type }) => type));
      setMoles?.(items.map(({ moles }) => moles));
      return total;
    },
  ),

  // Kinetics.
  m: property((c) => reactantOf(c)?.moles ?? 0),
  m0: property((c) => reactantOf(c)?.initialMoles ?? 0),
  time: property((c) => (c.reactant ? c.span : c.calculation.before.kinetics ? (c.position.timeStep ?? 0) : 0)),
  parm: builtin("number", ["number"], [], (c, index) => {
    const reactant = reactantOf(c);
    const value = reactant?.parameters[Math.round(index) - 1];
    if (value !== undefined) return value;
    if (!reactant) throw new BasicFault("PARM has a value only where there are KINETICS.");
    throw new BasicFault(
      `PARM(${index}) is asked for, and -parms gives ${reactant.name} ${reactant.parameters.length}.`,
    );
  }),
  kin: byName((c, name) => read.molesOf(c.calculation.after.kinetics?.reactants, name)),
  kin_delta: byName((c, name) => read.kineticChange(c.calculation, c.position, name)),
  kin_time: property((c) => c.position.timeStep ?? 0),
  "kinetics_formula kinetics_formula$": withList((c, name) => {
    const reactant = c.calculation.after.kinetics?.reactants.find((reactant) => reactant.name === name);
    return reactant ? [name, c.host.catalogue.elements(reactant.formula)] : ["", []];
  }),

  // The place in the run.
  cell_no: property((c) => c.position.solution),
  description: builtin("string", [], [], description),
  dist: property(({ position }) => (position.state === "advect" ? position.solution : (position.distance ?? 0))),
  get_por: builtin("number", ["number"], [], (c, cell) => c.position.porosity?.(Math.round(cell)) ?? 0),
  mcd_jtot: byName(({ position }, name) => position.transferred?.(position.solution, name, "total") ?? 0),
  mcd_jconc: byName(({ position }, name) => position.transferred?.(position.solution, name, "byGradient") ?? 0),
  rxn: property((c) => c.position.reaction?.moles ?? 0),
  sim_no: property((c) => c.host.simulation),
  sim_time: property(simulationTime),
  step_no: property((c) => c.position.step ?? 0),
  title: builtin("string", [], [], (c) => c.host.title.replaceAll("\t", " ") || " "),
  total_time: property(totalTime),
  calc_value: byName((c, name) => {
    const value = c.host.calculate(name, c);
    if (value === undefined) c.warn(`${quote(name)} is not in CALCULATE_VALUES, so it gives ${NO_VALUE}.`);
    return value ?? NO_VALUE;
  }),
};
