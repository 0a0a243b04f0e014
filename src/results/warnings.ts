// What a user should know before trusting a result.
import { activityModel } from "../compile/models/registry.js";
import { ZERO_CELSIUS } from "../problem/constants.js";
import type { ResolvedSystem, Species } from "../system/types.js";

/** Reads columns from some states, and returns one array of values for each column. */
export type Sample = (columns: readonly string[]) => ArrayLike<number>[];

/** A redox couple below this, in mol/kgw, is lost in the rounding of the totals. */
const MIN_REDOX_BUFFER = 1e-13;
/** mol/kgw. Less than this of a solute that miscounts electrons cannot move the pH or the pe of a buffered water. */
const MIN_MISCOUNTED_MOLALITY = 1e-7;

function extremes(values: ArrayLike<number>): [number, number] {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (let k = 0; k < values.length; k++) {
    if (values[k] < low) low = values[k];
    if (values[k] > high) high = values[k];
  }
  return [low, high];
}

/** Warns of the first range that is left. A temperature that would lie within it as kelvins was most likely meant so. */
function temperatureWarnings({ temperatureRanges }: ResolvedSystem, coldest: number, hottest: number): string[] {
  const left = temperatureRanges.find(({ low, high }) => coldest < low || hottest > high);
  if (!left) return [];
  const reached = coldest < left.low ? coldest : hottest;
  const celsius = reached - ZERO_CELSIUS;
  const hint = celsius >= left.low && celsius <= left.high ? " Temperatures are in °C, not in kelvins." : "";
  return [`${Number(reached.toPrecision(4))} °C is outside the range of ${left.words}.${hint}`];
}

function rangeWarnings(system: ResolvedSystem, sample: Sample): string[] {
  const [[coldest, hottest], [, strength], [waterActivity]] = sample(["temp", "ionic_strength", "water_activity"]).map(
    extremes,
  );
  const { range, aqueous } = system;
  const { usualStrength, minWaterActivity } = activityModel(system);
  const limit = range?.ionicStrength ?? usualStrength;
  const source = range?.source ?? `the ${aqueous.model} model`;
  const warnings = temperatureWarnings(system, coldest, hottest);
  if (strength > limit) {
    warnings.push(
      `The ionic strength reaches ${strength.toPrecision(3)} mol/kgw, beyond the range of ${source}, up to ${limit}.`,
    );
  } else if (waterActivity < minWaterActivity) {
    warnings.push(
      `The water activity falls to ${waterActivity.toPrecision(3)}, beyond the range of ${source}, down to ${minWaterActivity}.`,
    );
  }
  return warnings;
}

/** The names of the solutes whose amounts may call for a warning. */
interface Suspects {
  readonly traceOnly: readonly string[];
  readonly miscounted: readonly string[];
}

/** A PHREEQC run asks for the warnings of every calculation that it reports. */
const suspects = new WeakMap<ResolvedSystem, Suspects>();

function suspectsOf(system: ResolvedSystem): Suspects {
  const known = suspects.get(system);
  if (known) return known;
  const redox = redoxComponent(system);
  const named = (test: (solute: Species) => unknown): string[] =>
    system.aqueous.solutes.filter(test).map(({ name }) => name);
  const found = {
    traceOnly: named(({ name }) => system.range?.traceOnly?.includes(name)),
    miscounted: named(
      ({ composition, exponents = composition }) => redox >= 0 && exponents[redox] !== composition[redox],
    ),
  };
  suspects.set(system, found);
  return found;
}

function traceWarnings(system: ResolvedSystem, sample: Sample): string[] {
  const names = suspectsOf(system).traceOnly;
  if (!names.length) return [];
  return sample(names.map((name) => `conc:${name}`)).flatMap((values, k) => {
    const [, most] = extremes(values);
    const remark = `but its reaction in ${system.range?.source} does not balance, so its element's total is in doubt`;
    return most > 1e-9 ? [`${names[k]} reaches ${most.toPrecision(3)} mol/kgw, ${remark}.`] : [];
  });
}

/**
 * Solutes that give off electrons as they form, while their mass action ignores the pe, as wateq4f.dat's polysulfides do.
 * No energy is then least at equilibrium, so the same totals may have two solutions.
 */
function secondRootWarnings(system: ResolvedSystem, sample: Sample): string[] {
  const names = suspectsOf(system).miscounted;
  if (!names.length) return [];
  const molalities = sample(names.map((name) => `conc:${name}`)).map((values) => extremes(values)[1]);
  const most = Math.max(...molalities);
  if (!(most > MIN_MISCOUNTED_MOLALITY)) return [];
  const cause = `${names[molalities.indexOf(most)]} reaches ${most.toPrecision(3)} mol/kgw, and its equation and its mole balance differ in electrons`;
  return [`${cause}, so a reaction may have a second solution at another pH and pe. Compare with another database.`];
}

/** Strips a warning of its numbers, so that repeats of it can be recognised. */
export const kindOf = (warning: string): string => warning.replace(/-?\d[\d.e+-]*/g, "");

/** Warns of results outside the range of the models and their constants. */
export function modelWarnings(system: ResolvedSystem, sample: Sample): string[] {
  return [
    ...rangeWarnings(system, sample),
    ...traceWarnings(system, sample),
    ...secondRootWarnings(system, sample),
    ...(system.range?.cautions ?? []),
  ];
}

/** The same, for waters whose pH and pe are imposed, which rules out a second solution. */
export function imposedWarnings(system: ResolvedSystem, sample: Sample): string[] {
  return [...rangeWarnings(system, sample), ...traceWarnings(system, sample), ...(system.range?.cautions ?? [])];
}

/** The electrons that a species could give or take, against the dominant state of each of its elements. */
function spareElectrons(species: Species, redox: number, dominant: ReadonlyMap<number, number>): number {
  return [...dominant].reduce((rest, [c, ratio]) => rest - species.composition[c] * ratio, species.composition[redox]);
}

/** Whether no couple holds enough to fix the pe, given the molality of every species. */
function isUnpoised(
  system: ResolvedSystem,
  signed: readonly boolean[],
  redox: number,
  molality: (species: Species) => number,
): boolean {
  const dominant = new Map<number, number>();
  for (const c of signed.keys()) {
    const holders = signed[c] ? [] : system.aqueous.solutes.filter(({ composition }) => composition[c]);
    const [main] = holders.sort((a, b) => molality(b) - molality(a));
    if (main) dominant.set(c, main.composition[redox] / main.composition[c]);
  }
  return system.species.every(
    (species) => !(spareElectrons(species, redox, dominant) ** 2 * molality(species) > MIN_REDOX_BUFFER),
  );
}

/** The component that carries electrons, or −1 if they do not pass. */
export function redoxComponent({ components, aqueous: { electron, proton } }: ResolvedSystem): number {
  return components.findIndex((name, c) => electron?.composition[c] && name !== proton?.name);
}

/** Warns if, in any state of the sample, no redox couple determines the pe. */
export function redoxWarnings(system: ResolvedSystem, signed: readonly boolean[], sample: Sample): string[] {
  const redox = redoxComponent(system);
  if (redox < 0) return [];
  const [pe, ...molalities] = sample(["pe", ...system.species.map(({ name }) => `conc:${name}`)]);
  const of = new Map(system.species.map((species, k) => [species, molalities[k]]));
  const unpoised = Array.from(pe).some(
    (value, k) =>
      !Number.isNaN(value) && isUnpoised(system, signed, redox, (species) => Math.abs(of.get(species)?.[k] ?? 0)),
  );
  return unpoised ? [`The pe is undetermined: no redox couple holds more than ${MIN_REDOX_BUFFER} mol/kgw.`] : [];
}
