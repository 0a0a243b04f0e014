// cheproo phreeqc, and cheproo run and check on PHREEQC input
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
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

function isNowhere(path: string): boolean {
  return /^(\/dev\/null|nul)$/i.test(path);
}

function describe({ message, at }: Warning): string {
  return printable(`Warning${at ? ` at ${[at.file, at.line].filter(Boolean).join(":")}` : ""}: ${message}`);
}

interface Destination {
  /** Left out if none is wanted. */
  readonly listing?: string;
  /** Where a file that the input names goes. */
  readonly path: (name: string) => string;
  readonly report?: string;
}

/** `stops` has what ended the run early, Ctrl-C included. */
async function solve(
  phreeqc: Phreeqc,
  text: string,
  file: string,
  listing?: AtomicFile,
): Promise<{ results: PhreeqcResults; stops: Error[] }> {
  const signal = interruption(() => "The run is not complete.");
  try {
    const results = await phreeqc.runListing(text, { file, signal }, listing && ((bytes) => listing.writeBytes(bytes)));
    return { results, stops: results.failures };
  } catch (error) {
    if (error !== signal.reason) throw error;
    return { results: phreeqc.takeResults(), stops: [signal.reason] };
  } finally {
    await phreeqc.close();
  }
}

/** Gives the paths that it wrote. */
async function writeFiles(results: PhreeqcResults, inputs: readonly string[], to: Destination): Promise<string[]> {
  const contents = new Map<string, Content>();
  for (const { name, text, append } of results.files) {
    if (isNowhere(name)) continue;
    const path = to.path(name);
    refuseToOverwrite(path, inputs);
    contents.set(path, append && existsSync(path) ? [readFileSync(path, "utf8"), text] : text);
  }
  if (to.report) {
    const { renderPhreeqcReport } = await import("../report/report.js");
    contents.set(to.report, renderPhreeqcReport(results, { title: basename(inputs[0]) }));
  }
  writeAllAtomic(contents);
  return [...contents.keys()];
}

async function runTo(file: string, options: PhreeqcCommand, to: Destination): Promise<void> {
  const { text, phreeqc } = await load(file, options);
  const inputs = [file, phreeqc.session.database.file];
  if (to.listing) refuseToOverwrite(to.listing, inputs);
  const listing = to.listing ? new AtomicFile(to.listing) : undefined;
  try {
    const { results, stops } = await solve(phreeqc, text, file, listing);
    for (const { message } of stops) listing?.write(`\nERROR: ${message}\n`);
    if (listing) commitAll([listing]);
    const written = [to.listing ?? [], await writeFiles(results, inputs, to)].flat();

    const shown = listing ? WARNINGS_SHOWN : results.warnings.length;
    for (const warning of results.warnings.slice(0, shown)) console.error(describe(warning));
    const hidden = results.warnings.length - shown;
    if (hidden > 0) console.error(printable(`${count(hidden, "more warning")} in ${to.listing}.`));
    if (written.length) console.log(printable(`Wrote ${written.join(", ")}`));
    if (results.graphs.length && !to.report) console.log(printable(`To see the graphs: cheproo run ${file} --out DIR`));
    for (const stop of stops) fail(stop);
    if (stops.length) console.error("The files hold the rows that were made before it stopped.");
  } finally {
    listing?.discard();
  }
}

/** As PHREEQC's own command: a file goes where the input says, or into the current folder if its own is not there. */
export function phreeqc(file: string, listing: string = `${file}.out`, options: PhreeqcCommand = {}): Promise<void> {
  const path = (name: string): string => (existsSync(dirname(name)) ? name : lastPart(name));
  return runTo(file, options, { listing: isNowhere(listing) ? undefined : listing, path });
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
