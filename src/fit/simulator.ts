// Runs one experiment with trial values, and reads what was observed out of its results.
import { NO_LOG, NOT_APPLICABLE } from "../phreeqc/output/columns.js";
import { Faults, InputError, SolveError } from "../problem/errors.js";
import type { Problem, Solver } from "../problem/problem.js";
import type { Table } from "../problem/results.js";
import { splitColumn } from "../results/column-labels.js";
import { run } from "../run.js";
import { applySettings, type Settings } from "../sweep/cases.js";
import { PhreeqcRuns } from "../sweep/phreeqc-runs.js";
import type { Template } from "../sweep/placeholders.js";
import { type AnyParameter, isTemplate, type LoadedSubject, parametersFor } from "../sweep/subject.js";
import { Variants } from "../sweep/variants.js";
import { lookUp, type Probe } from "./lookup.js";
import { COORDINATES } from "./observation-columns.js";

export interface Trial {
  readonly settings: Settings;
  readonly probes: readonly Probe[];
  /** Further places, for drawing curves. They do not change the calculation, and read NaN where there is no value. */
  readonly extra?: readonly Probe[];
}

/** It is plain data, to pass between threads. `values` has the probes, and then the further places. */
export type TrialResult =
  | { values: number[]; warnings: string[] }
  | { fault: Pick<InputError | SolveError, "code" | "detail" | "at">; badInput: boolean };

interface Reading {
  read(probe: Probe): number;
  warnings: string[];
}

/** A column steps exactly to the times of this many observations of its outlet. More are interpolated between its own steps. */
const MAX_STOPS = 200;
const { time: TIME, x: DISTANCE, names: LOCATING } = COORDINATES.problem;

const coordinate = ({ where }: Probe, name: string): number | string | undefined =>
  where.find(([one]) => one === name)?.[1];

function tableOf({ transport, paths }: Problem, probe: Probe): "waters" | "paths" | "profiles" | "breakthrough" {
  const named = probe.where.map(([name]) => name);
  if (named.includes("water")) return "waters";
  if (named.includes(DISTANCE)) return "profiles";
  if (transport && !named.some((name) => name !== TIME && LOCATING.includes(name))) return "breakthrough";
  return named.length || paths?.length ? "paths" : "waters";
}

/** The problem with only the calculations and the columns that the probes read, and with its times in seconds. */
function observing(problem: Problem, probes: readonly Probe[]): Problem {
  const inTable = (name: string): Probe[] => probes.filter((probe) => tableOf(problem, probe) === name);
  const times = (name: string): number[] => [
    ...new Set(inTable(name).flatMap((probe) => Number(coordinate(probe, TIME) ?? Number.NaN))),
  ];
  const { transport } = problem;
  const stops = [...times("profiles"), ...(times("breakthrough").length > MAX_STOPS ? [] : times("breakthrough"))];
  const profiles = [...new Set(stops)]
    .filter((time) => transport && time >= 0 && time < transport.time)
    .sort((a, b) => a - b);
  const columns = probes.flatMap(({ column, where, at }) =>
    [column, ...where.map(([name]) => name)].map((name) => [name, at] as const),
  );
  const output = [...new Map(columns.toReversed())].flatMap(([name, at]) => {
    const { unit } = splitColumn(name);
    return [...LOCATING, DISTANCE].includes(name)
      ? []
      : { column: unit ? name.slice(0, -unit.length - 3) : name, unit, at };
  });
  return {
    ...problem,
    output,
    paths: inTable("paths").length ? problem.paths : undefined,
    transport:
      transport && stops.length + inTable("breakthrough").length
        ? { ...transport, profiles, timeUnit: "s" }
        : undefined,
  };
}

/** Supplies what a probe leaves out: the end of the run or of the path. The ends of a column count as their cells. */
function completed(probe: Probe, name: ReturnType<typeof tableOf>, { columns, rows }: Table, problem: Problem): Probe {
  const last = (column: string, of = rows): [string, number | string] => [
    column,
    of[of.length - 1][columns.indexOf(column)],
  ];
  const { where, at } = probe;
  if (name === "paths") {
    const path = coordinate(probe, "path");
    if (path === undefined && (problem.paths?.length ?? 0) > 1)
      throw new InputError("AMBIGUOUS_ROW", 'The problem has several paths. Name one in a column "path".', at);
    const own = rows.filter((row) => row[0] === (path ?? row[0]));
    return own.length && where.every(([one]) => one === "path")
      ? { ...probe, where: [...where, last("step", own)] }
      : probe;
  }
  if (name === "breakthrough" && !where.length) return { ...probe, where: [last(TIME)] };
  if (name !== "profiles") return probe;
  const x = Number(coordinate(probe, DISTANCE));
  const [first, end] = [rows[0][1], rows[rows.length - 1][1]].map(Number);
  const inside = x >= 0 && x <= (problem.transport?.length ?? 0) ? Math.min(end, Math.max(first, x)) : x;
  const others = where.filter(([one]) => one !== DISTANCE);
  return { ...probe, where: [...(others.length ? others : [last(TIME)]), [DISTANCE, inside]] };
}

export class Simulator {
  private readonly parameters: AnyParameter[];
  private readonly variants = new Variants();
  private readonly phreeqc = new PhreeqcRuns();

  constructor(
    private readonly subject: LoadedSubject,
    private readonly solver?: Solver,
  ) {
    this.parameters = parametersFor(subject);
  }

  async run({ settings, probes, extra = [] }: Trial): Promise<TrialResult> {
    try {
      const varied = applySettings(this.subject, this.parameters, settings);
      const { read, warnings } = await (isTemplate(varied)
        ? this.runTemplate(varied)
        : this.runProblem(varied, probes));
      const further = extra.map((probe) => new Faults().attempt(() => read(probe)) ?? Number.NaN);
      return { values: [...probes.map(read), ...further], warnings };
    } catch (error) {
      if (!(error instanceof InputError || error instanceof SolveError)) throw error;
      const { code, detail, at } = error;
      const hint = code === "UNKNOWN_COLUMN" ? " To have a column passed over, start its header with #." : "";
      return { fault: { code, detail: detail + hint, at }, badInput: error instanceof InputError };
    }
  }

  private async runProblem(problem: Problem, probes: readonly Probe[]): Promise<Reading> {
    const model = await this.variants.model(observing(problem, probes));
    const results = await run(model, { solver: this.solver, threads: 1 });
    if (results.failures.length) throw results.failures[0];
    const read = (probe: Probe): number => {
      const name = tableOf(problem, probe);
      const table = results[name];
      if (table) return lookUp(table, completed(probe, name, table, problem));
      const needs = name === "paths" ? "<path>" : "<transport>";
      throw new InputError("NO_TABLE", `This row lies in a ${needs}, and the problem has none.`, probe.at);
    };
    return { read, warnings: results.warnings };
  }

  /** An observation is read from the selected output that has its column; without a coordinate, from the last row. */
  private async runTemplate(template: Template): Promise<Reading> {
    const { tables, warnings } = await this.phreeqc.run(template);
    const outputs = [...tables.values()].map(({ columns, rows }): Table => {
      const locates = columns.map((column) => COORDINATES.phreeqc.names.includes(column));
      return {
        columns,
        rows: rows.map((row) =>
          row.map((cell, k) => (cell === (locates[k] ? NOT_APPLICABLE : NO_LOG) ? Number.NaN : cell)),
        ),
      };
    });
    const read = (probe: Probe): number => {
      const [table = outputs[0], other] = outputs.filter(({ columns }) => columns.includes(probe.column));
      if (other)
        throw new InputError("AMBIGUOUS_ROW", `Two selected outputs have "${probe.column}". Keep it in one.`, probe.at);
      return lookUp(probe.where.length ? table : { ...table, rows: table.rows.slice(-1) }, probe);
    };
    return { read, warnings };
  }
}
