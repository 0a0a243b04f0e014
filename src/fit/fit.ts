// Fits adjustable values to the observations of one or more experiments.
import { InputError, SolveError } from "../problem/errors.js";
import type { Settings } from "../sweep/cases.js";
import type { AnyParameter } from "../sweep/subject.js";
import type { Adjustable } from "./adjustable.js";
import { type Deviation, residualOf } from "./deviation.js";
import { type Minimum, minimise, type Search } from "./least-squares.js";
import type { Probe } from "./lookup.js";
import { type Observation, probeOf } from "./observations.js";
import { type Chart, chartsOf, grouped, type Series } from "./series.js";
import type { Trial, TrialResult } from "./simulator.js";
import { type Uncertainty, uncertaintyAt } from "./statistics.js";

export interface FitOptions extends Pick<Search, "width" | "maxIterations" | "onIteration"> {
  /** Calls that are made together may run at once. */
  run(trial: Trial): Promise<TrialResult>;
  /** For the observations that state none. */
  deviation?: Deviation;
}

export interface Estimate {
  readonly adjustable: Adjustable;
  readonly value: number;
  /** The 95 % confidence interval, cut off at the bounds. */
  readonly interval: readonly [number, number];
}

export interface Fit extends Uncertainty {
  readonly observations: readonly Observation[];
  /** Whether the user gave every observation's standard deviation. */
  readonly hasDeviations: boolean;
  readonly estimates: readonly Estimate[];
  readonly minimum: Minimum;
  /** For each observation, at the start and at the estimates. */
  readonly initial: readonly number[];
  readonly calculated: readonly number[];
  readonly charts: readonly Chart[];
  /** The fitted model along each series. */
  readonly curves: ReadonlyMap<Series, [x: number, y: number][]>;
  readonly runs: number;
  /** Why each run that failed did. */
  readonly failures: readonly string[];
  /** The model's own, at the estimates. */
  readonly warnings: readonly string[];
}

const CURVE_POINTS = 100;

/** Runs every experiment for one set of values. */
class Experiments {
  runs = 0;
  readonly failures: string[] = [];
  private readonly members: number[][];

  constructor(
    private readonly observations: readonly Observation[],
    private readonly run: FitOptions["run"],
  ) {
    this.members = grouped([...observations.keys()], (k) => JSON.stringify(observations[k].settings));
  }

  /** `extra` has further probes, each in the experiment of an observation. Their values follow those of the observations. */
  async calculate(settings: Settings, extra: readonly { probe: Probe; like: number }[] = []): Promise<TrialResult> {
    const { observations } = this;
    const values: number[] = [];
    const trials = this.members.map(async (members) => {
      const own = new Set(members);
      const further = [...extra.keys()].filter((k) => own.has(extra[k].like));
      this.runs++;
      const result = await this.run({
        settings: [...settings, ...observations[members[0]].settings],
        probes: members.map((k) => probeOf(observations[k])),
        extra: further.map((k) => extra[k].probe),
      });
      const places = [...members, ...further.map((k) => observations.length + k)];
      if ("values" in result) for (const [k, place] of places.entries()) values[place] = result.values[k];
      return result;
    });
    const results = await Promise.all(trials);
    const failed = results.filter((result) => "fault" in result);
    this.failures.push(
      ...failed.map(({ fault }) => `${settings.map((one) => one.join(" ")).join(", ")}: ${fault.detail}`),
    );
    return (
      failed[0] ?? {
        values,
        warnings: [...new Set(results.flatMap((result) => ("warnings" in result ? result.warnings : [])))],
      }
    );
  }
}

function succeeded(result: TrialResult, when: string): { values: number[]; warnings: string[] } {
  if ("values" in result) return result;
  const { code, detail, at } = result.fault;
  throw result.badInput
    ? new InputError(code, detail, at)
    : new SolveError(code, `The model fails at ${when}. ${detail}`, at);
}

function checkSetUp(adjustables: readonly Adjustable[], observations: readonly Observation[]): void {
  const targetOf = (parameter: AnyParameter): string => parameter.sets ?? parameter.names[0];
  const set = observations.flatMap(({ keys }) =>
    keys.flatMap(({ column }) => (column.kind === "setting" ? column.parameter : [])),
  );
  const taken = new Set(set.map(targetOf));
  for (const { name, parameter } of adjustables) {
    const detail = `${name} is adjusted twice, or is also set by a column of the observations. Keep one of the two.`;
    if (taken.has(targetOf(parameter))) throw new InputError("DUPLICATE", detail);
    taken.add(targetOf(parameter));
  }
  if (observations.length > adjustables.length) return;
  const cause = `${observations.length} observations cannot determine ${adjustables.length} values and their uncertainty.`;
  throw new InputError("TOO_FEW_OBSERVATIONS", `${cause} Add observations, or adjust fewer values.`);
}

/** Where nothing is stated, each column counts by the spread of its values, so that its unit does not matter. */
function deviationsOf(observations: readonly Observation[], stated?: Deviation): Deviation[] {
  const spreads = new Map(
    grouped(observations, ({ column }) => column).map((group) => {
      const mean = group.reduce((sum, { value }) => sum + value, 0) / group.length;
      const spread = Math.sqrt(group.reduce((sum, { value }) => sum + (value - mean) ** 2, 0) / group.length);
      return [group[0].column, spread > 1e-9 * Math.abs(mean) ? spread : Math.abs(mean) || 1];
    }),
  );
  const isPartial = !stated && observations.some(({ deviation }) => deviation);
  return observations.map(({ column, value, deviation = stated, at }) => {
    if (!deviation && isPartial)
      throw new InputError(
        "MISSING_VALUE",
        `This ${column} has no standard deviation, though others have. Give it one, or add --sd.`,
        at,
      );
    if (deviation && !deviation.absolute && !value)
      throw new InputError(
        "BAD_NUMBER",
        `A ${column} of 0 has no relative error. Add a least error, as in 3%+1e-6.`,
        at,
      );
    return deviation ?? { relative: 0, absolute: spreads.get(column) ?? 1 };
  });
}

/** Places for a linear or a logarithmic axis, along each series whose abscissa is a coordinate of the results. */
function curveProbes(charts: readonly Chart[], observations: readonly Observation[]) {
  return charts.flatMap(({ abscissa, series }) =>
    series.flatMap((one) => {
      const [first, last] = [one.points[0], one.points[one.points.length - 1]];
      if (abscissa?.kind !== "coordinate" || first.x === last.x) return [];
      const like = observations[first.index];
      const even = Array.from({ length: CURVE_POINTS }, (_, k) => first.x + ((last.x - first.x) * k) / CURVE_POINTS);
      const geometric = first.x > 0 ? even.map((_, k) => first.x * (last.x / first.x) ** (k / CURVE_POINTS)) : [];
      return [...even, ...geometric].map((x) => {
        const keys = like.keys.map((key) => (key.column.header === abscissa.header ? { ...key, value: x } : key));
        return { series: one, x, like: first.index, probe: probeOf({ ...like, keys }) };
      });
    }),
  );
}

/** Rejects if the input is wrong, or if the model fails at the start. A later trial that fails is stepped around. */
export async function fit(
  adjustables: readonly Adjustable[],
  observations: readonly Observation[],
  options: FitOptions,
): Promise<Fit> {
  checkSetUp(adjustables, observations);
  const deviations = deviationsOf(observations, options.deviation);
  const experiments = new Experiments(observations, options.run);
  const settingsAt = (variables: readonly number[]): Settings =>
    adjustables.map((one, j) => one.setting(one.valueAt(variables[j])));
  const residualsOf = (values: readonly number[]): number[] =>
    observations.map(({ value, weight }, k) => Math.sqrt(weight) * residualOf(value, values[k], deviations[k]));
  const residuals = async (variables: readonly number[]): Promise<number[] | undefined> => {
    const result = await experiments.calculate(settingsAt(variables));
    return "values" in result ? residualsOf(result.values) : undefined;
  };

  const [start, low, high] = (["start", "low", "high"] as const).map((key) =>
    adjustables.map((one) => one.variableOf(one[key])),
  );
  const initial = succeeded(await experiments.calculate(settingsAt(start)), "the starting values").values;
  const minimum = await minimise(
    { variables: start, residuals: residualsOf(initial) },
    { ...options, residuals, low, high },
  );
  const uncertainty = uncertaintyAt(minimum);

  const charts = chartsOf(observations);
  const extra = curveProbes(charts, observations);
  const { values, warnings } = succeeded(
    await experiments.calculate(settingsAt(minimum.variables), extra),
    "the estimates",
  );
  const curveOf = (series: Series): [number, number][] =>
    [
      ...series.points.map(({ x, index }): [number, number] => [x, values[index]]),
      ...extra.flatMap((one, k): [number, number][] =>
        one.series === series ? [[one.x, values[observations.length + k]]] : [],
      ),
    ]
      .filter(([, y]) => Number.isFinite(y))
      .sort(([a], [b]) => a - b);
  return {
    ...uncertainty,
    observations,
    hasDeviations: Boolean(options.deviation ?? observations[0].deviation),
    estimates: adjustables.map((adjustable, j): Estimate => {
      const [value, ...ends] = [0, -1, 1].map((side) =>
        adjustable.valueAt(minimum.variables[j] + (side && side * uncertainty.halfWidths[j])),
      );
      return { adjustable, value, interval: [ends[0], ends[1]] };
    }),
    minimum,
    initial,
    calculated: values.slice(0, observations.length),
    charts,
    curves: new Map(charts.flatMap(({ series }) => series.map((one) => [one, curveOf(one)]))),
    runs: experiments.runs,
    failures: experiments.failures,
    warnings,
  };
}
