// cheproo fit
import { existsSync, readdirSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { basename, join } from "node:path";
import { readAdjustables } from "../../fit/adjustable.js";
import { readDeviation } from "../../fit/deviation.js";
import { fitFailures, fitWarnings } from "../../fit/diagnosis.js";
import { type Fit, fit as fitValues } from "../../fit/fit.js";
import { fittedProblem } from "../../fit/fitted-problem.js";
import { readObservations } from "../../fit/observations.js";
import * as outputs from "../../fit/outputs.js";
import { formatCsv } from "../../formats/csv.js";
import { createFiles } from "../../formats/files.js";
import { writeXmlProblem } from "../../formats/xml/write-problem.js";
import { InputError } from "../../problem/errors.js";
import { checkLimit } from "../../problem/limits.js";
import type { Solver } from "../../problem/problem.js";
import type { Table } from "../../problem/results.js";
import { renderContent } from "../../report/report.js";
import { applySettings } from "../../sweep/cases.js";
import { coresOf } from "../../sweep/launcher.js";
import { filled, placeholdersOf } from "../../sweep/placeholders.js";
import { isTemplate } from "../../sweep/subject.js";
import { checkWritable, refuseToOverwrite, writeAllAtomic } from "../atomic-file.js";
import { movedTo } from "../convert.js";
import { FAILED, interruption, printable } from "../exit.js";
import { startProgress } from "../progress.js";
import { REPORT } from "../result-files.js";
import { type Loaded, listParameters, loadSubject } from "../subject.js";
import { aligned } from "../text-layout.js";
import { TrialPool } from "./pool.js";

export interface FitCommand {
  adjust?: string[];
  sd?: string;
  list?: boolean;
  out: string;
  database?: string;
  solver?: Solver;
  threads?: number;
  iterations: number;
}

/** Shorter steps are seldom needed, so no more than these are tried at once. */
const STEPS_AT_ONCE = 3;
const TABLES = {
  "estimates.csv": outputs.estimateTable,
  "correlations.csv": outputs.correlationTable,
  "residuals.csv": outputs.residualTable,
};

const fittedName = ({ subject }: Loaded): string => (isTemplate(subject) ? "fitted.pqi" : "fitted.xml");

function fittedText({ subject, stated }: Loaded, { estimates }: Fit, { out, solver }: FitCommand): string {
  const settings = estimates.map(({ adjustable, value }) => adjustable.setting(Number(value.toPrecision(8))));
  if (isTemplate(subject)) return filled(applySettings(subject, placeholdersOf(subject), settings));
  const problem = fittedProblem(stated ?? subject, subject, settings);
  return writeXmlProblem(movedTo(out, { ...problem, solver: solver ?? problem.solver }));
}

function summarize(result: Fit, warnings: readonly string[]): void {
  const table = ({ columns, rows }: Table): string[] => aligned([columns, ...rows.map((row) => row.map(String))]);
  const lines = [
    ...outputs.describeFit(result),
    ...["", ...table(outputs.estimateSummary(result)), "", ...table(outputs.misfitSummary(result)), ""],
    ...(warnings.length ? ["Warnings:", ...warnings.map((warning) => `  ${warning}`)] : []),
  ];
  console.log(printable(lines.join("\n")));
}

export async function fit(file: string, tables: string[], options: FitCommand): Promise<void> {
  const loaded = await loadSubject(file, options);
  const { subject, databaseFile } = loaded;
  const { out, adjust = [], solver } = options;
  if (options.list) return listParameters(subject);
  if (!tables.length || !adjust.length)
    throw new InputError(
      "USAGE",
      "Name a table of observations, and each value to fit with --adjust. --list shows the values.",
    );
  const adjustables = readAdjustables(adjust, subject);
  const deviation = options.sd === undefined ? undefined : readDeviation(options.sd);
  const read = await Promise.all(
    tables.map(async (table) => readObservations(await createFiles().read(table), table, subject)),
  );
  const threads =
    options.threads ?? coresOf(process.env, availableParallelism(), cpus().length || availableParallelism());
  checkLimit("threads", threads);
  for (const name of [...Object.keys(TABLES), fittedName(loaded), REPORT])
    refuseToOverwrite(join(out, name), [file, ...tables]);
  checkWritable(join(out, REPORT));

  const pool = new TrialPool(
    { subject, solver },
    threads,
    interruption(() => "No results were written."),
  );
  const progress = await startProgress();
  const observations = read.flatMap((table) => table.observations);
  const result = await fitValues(adjustables, observations, {
    run: pool.run,
    deviation,
    width: Math.min(
      STEPS_AT_ONCE,
      Math.ceil(threads / new Set(observations.map(({ settings }) => settings.join())).size),
    ),
    maxIterations: options.iterations,
    onIteration: (k, sum) =>
      progress.update(`iteration ${k}, sum of squares ${sum.toPrecision(4)}`, k / options.iterations),
  }).finally(() => {
    progress.stop();
    return pool.close();
  });

  const warnings = [...read.flatMap((table) => table.warnings), ...fitWarnings(result)];
  const files = new Map([
    ...Object.entries(TABLES).map(([name, table]) => [name, formatCsv(table(result))] as const),
    ...outputs.fitFigures(result).map(({ name, svg }) => [`${name}.svg`, svg] as const),
    [fittedName(loaded), fittedText(loaded, result, options)],
    [REPORT, renderContent(outputs.fitContent(result, `Fit of ${basename(file)}`, warnings))],
  ]);
  const stale = (existsSync(out) ? readdirSync(out) : []).filter(
    (name) => /^fit-\d+\.svg$/.test(name) && !files.has(name),
  );
  writeAllAtomic(
    [...files].map(([name, text]) => [join(out, name), text]),
    stale.map((name) => join(out, name)),
  );
  summarize(result, warnings);
  const database = databaseFile ?? options.database;
  const next = `cheproo run ${join(out, fittedName(loaded))}${database ? ` --database ${database}` : ""}`;
  console.log(printable(`Wrote ${[...files.keys()].join(", ")} in ${out}\nTo run the fitted problem: ${next}`));
  for (const failure of fitFailures(result)) {
    console.error(failure);
    process.exitCode = FAILED;
  }
}
