// The temperatures that a system's constants were given for.
import type { ReactionSpec, SystemSpec, TemperatureSeries } from "../problem/system-spec.js";

export interface TemperatureRange {
  /** °C. A result outside these carries a warning. */
  readonly low: number;
  readonly high: number;
  /** Whose range it is, and what was given: the end of a sentence that starts "60 °C is outside the range of". */
  readonly words: string;
}

/** The parameters of an activity model that may vary with temperature, and what a warning calls them. */
export interface ModelParameters {
  readonly name: string;
  readonly values: readonly (number | TemperatureSeries)[];
}

/** °C, of a constant that names no temperature. */
const STANDARD = 25;
/** °C by which a constant may be taken past the temperatures at which it was given. */
const MARGIN = 5;
/** °C. The temperature terms of most compilations, van 't Hoff's among them, are not meant for more. */
const UNSTATED = { low: 0, high: 100 };
/** °C, of the Debye-Hückel constants. */
const ACTIVITY_MODELS = { low: 0, high: 300 };

const span = (low: number, high: number): string => `${low === high ? low : `${low} to ${high}`} °C`;
const varies = (value: number | TemperatureSeries): boolean =>
  typeof value !== "number" && value.some((coefficient, k) => k > 0 && coefficient !== 0);

function givenFor(what: string, temperatures: readonly number[]): TemperatureRange {
  const [low, high] = [Math.min(...temperatures), Math.max(...temperatures)];
  return { low: low - MARGIN, high: high + MARGIN, words: `${what}, given for ${span(low, high)} only` };
}

/** A log K of 0 is a convention, such as an exchanger's reference ion, and holds at any temperature. */
function rangeOfValues({ name, logK }: ReactionSpec): TemperatureRange[] {
  if (!logK || (typeof logK === "object" && "series" in logK)) return [];
  const temperatures = typeof logK === "number" ? [STANDARD] : logK.points.map(({ temperature }) => temperature);
  return [givenFor(`the log K of ${name}`, temperatures)];
}

/** A series does not say where it was fitted, so a set of them is judged as a whole. */
function rangeOfSeries(what: string, series: readonly (number | TemperatureSeries)[]): TemperatureRange[] {
  if (!series.length) return [];
  if (!series.some(varies)) return [givenFor(what, [STANDARD])];
  return [{ ...UNSTATED, words: `${what}, taken as ${span(UNSTATED.low, UNSTATED.high)} since none is stated` }];
}

/** Every range that a result must lie in. One that the system states stands for all its constants. */
export function temperatureRanges(
  { range, reactions = [], aqueous, conventions }: SystemSpec,
  parameters?: ModelParameters,
): TemperatureRange[] {
  const values = reactions.flatMap(rangeOfValues);
  if (range?.temperature) {
    const [low, high] = range.temperature;
    // A database's own constants are series, and its range says nothing of a value that the problem adds.
    return [{ low, high, words: `${range.source}, ${span(low, high)}` }, ...(conventions === "phreeqc" ? values : [])];
  }
  const series = reactions.flatMap(({ logK }) => (typeof logK === "object" && "series" in logK ? [logK.series] : []));
  return [
    ...rangeOfSeries(range?.source ?? "the log K series", series),
    ...values,
    ...(parameters ? rangeOfSeries(parameters.name, parameters.values) : []),
    { ...ACTIVITY_MODELS, words: `the ${aqueous.model} model, ${span(ACTIVITY_MODELS.low, ACTIVITY_MODELS.high)}` },
  ];
}
