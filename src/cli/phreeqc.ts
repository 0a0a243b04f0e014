// cheproo phreeqc, and cheproo run and check on PHREEQC input
import { existsSync, readFileSync } from "node:fs";
import { basename, isAbsolute, join } from "node:path";
import { createFiles, readText } from "../formats/files.js";
import { Phreeqc, type PhreeqcResults } from "../phreeqc/phreeqc.js";
import { lastPart } from "../phreeqc/run/locate.js";
import type { Warning } from "../phreeqc/run/session.js";
import { AtomicFile, type Content, commitAll, refuseToOverwrite, writeAllAtomic } from "./atomic-file.js";
import { fail, interruption, printable } from "./exit.js";
import { REPORT } from "./result-files.js";
import { count } from "./text-layout.js";

export interface PhreeqcCommand {
  database?: string;
  threads?: number;
}

/** The rest are in the listing. */
const WARNINGS_SHOWN = 20;

async function load(file: string, { database, threads }: PhreeqcCommand): Promise<{ text: string; phreeqc: Phreeqc }> {
  const text = await readText(createFiles(), file);
  const databases = process.env.PHREEQC_DATABASE || undefined;
  const loading = database ? Phreeqc.load(database, { threads }) : Phreeqc.loadFor(text, { file, databases, threads });
  return { text, phreeqc: await loading };
}

function describe({ message, at }: Warning): string {
  return printable(`Warning${at ? ` at ${[at.file, at.line].filter(Boolean).join(":")}` : ""}: ${message}`);
}

interface Destination {
  readonly listing: string;
  /** Where a file that the input names goes. */
  readonly path: (name: string) => string;
  readonly report?: string;
}

async function runTo(file: string, options: PhreeqcCommand, to: Destination): Promise<void> {
  const { text, phreeqc } = await load(file, options);
  const inputs = [file, phreeqc.session.database.file];
  refuseToOverwrite(to.listing, inputs);
  const listing = new AtomicFile(to.listing);
  let results: PhreeqcResults;
  try {
    const signal = interruption(() => "No results were written.");
    results = await phreeqc.run(text, { file, signal, onListing: (piece) => listing.write(piece) });
    for (const { message } of results.failures) listing.write(`\nERROR: ${message}\n`);
    listing.finish();
    commitAll([listing]);
  } finally {
    listing.discard();
    await phreeqc.close();
  }

  const contents = new Map<string, Content>();
  for (const { name, text, append } of results.files) {
    const path = to.path(name);
    refuseToOverwrite(path, inputs);
    contents.set(path, append && existsSync(path) ? [readFileSync(path, "utf8"), text] : text);
  }
  if (to.report) {
    const { renderPhreeqcReport } = await import("../report/report.js");
    contents.set(to.report, renderPhreeqcReport(results, { title: basename(file) }));
  }
  writeAllAtomic(contents);

  for (const warning of results.warnings.slice(0, WARNINGS_SHOWN)) console.error(describe(warning));
  const hidden = results.warnings.length - WARNINGS_SHOWN;
  if (hidden > 0) console.error(printable(`${count(hidden, "more warning")} in ${to.listing}.`));
  console.log(printable(`Wrote ${[to.listing, ...contents.keys()].join(", ")}`));
  if (results.graphs.length && !to.report) console.log(printable(`To see the graphs: cheproo run ${file} --out DIR`));
  for (const failure of results.failures) fail(failure);
  if (results.failures.length) console.error("The files hold the rows that were made before it.");
}

/** As PHREEQC's own command: the files go where the input says, from the current folder. */
export function phreeqc(file: string, listing: string | undefined, options: PhreeqcCommand): Promise<void> {
  return runTo(file, options, { listing: listing ?? `${file}.out`, path: (name) => name });
}

/** Every file goes into `out`: of a path that would lead elsewhere, only the last part is kept. */
export function runPhreeqc(file: string, { out, ...options }: PhreeqcCommand & { out: string }): Promise<void> {
  const path = (name: string): string => join(out, isAbsolute(name) || /\\|\.\./.test(name) ? lastPart(name) : name);
  return runTo(file, options, { listing: join(out, `${basename(file)}.out`), path, report: join(out, REPORT) });
}

export async function checkPhreeqc(file: string, options: PhreeqcCommand): Promise<void> {
  const { text, phreeqc } = await load(file, options);
  const { database, simulations, warnings, complete } = await phreeqc.check(text, { file });
  const lines = [
    `PHREEQC input with ${count(simulations, "simulation")}. Constants from ${database}.`,
    ...warnings.map(describe),
    ...(complete
      ? []
      : ["It includes a file that it writes itself, so what follows that is checked only when it runs."]),
    "",
    `No faults in ${file}. Nothing was solved.`,
  ];
  console.log(printable(lines.join("\n")));
}
