// The finished cases of a sweep, known by what was asked. Each thread appends them to a log of its own, one to a line,
// and tasks share nothing else. A line is a JSON object, whose key and columns come first so that it can be indexed
// without parsing its rows.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Settings } from "../../sweep/cases.js";
import { checkWritable } from "../atomic-file.js";
import { LOG_SUFFIX, LogWriter, readBytes, readLines } from "./row-log.js";

/** What came of one case. Each row is the CSV text of its cells. A case that failed has no columns and no rows. */
export interface Outcome {
  status: "ok" | "failed";
  message: string;
  columns: readonly string[];
  rows: readonly string[];
}

export const failed = (message: string): Outcome => ({ status: "failed", message, columns: [], rows: [] });

/** Starts the message of a case that killed its thread. The cause may have been the computer, so a rerun tries again. */
export const CRASHED = "INTERNAL_ERROR";

const DIGEST_LENGTH = 24;
const BEFORE_KEY = '{"key":"';
const BEFORE_COLUMNS = '","columns":';
/** In JSON text this cannot occur within a string, whose quotes are escaped. */
const BEFORE_OUTCOME = ',"outcome":';

/** Where things stand in a file does not change the results; nor, then, do comments, layout or the file's name. */
export function digest(value: unknown): string {
  const text = JSON.stringify(value, (key, part) => (key === "at" && part?.file !== undefined ? undefined : part));
  return createHash("sha256").update(text).digest("hex").slice(0, DIGEST_LENGTH);
}

export const keyOf = (settings: Settings): string => digest(settings);

function parsed<T>(text: string): T | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Where the outcome of a case is stored. */
interface Entry {
  path: string;
  start: number;
  length: number;
  columns: string[];
}

export class RowStore {
  /** A case has several entries if it was run twice. */
  private readonly entries = new Map<string, Entry[]>();
  /** How many bytes of each log have been indexed. */
  private readonly indexed = new Map<string, number>();
  /** Cases with the same columns share one list of them. */
  private readonly columns = new Map<string, string[] | undefined>();
  private log?: LogWriter;

  constructor(readonly folder: string) {}

  /** Whether there are rows of another problem, and none yet of this one. */
  supersedesAnother(): boolean {
    const parent = dirname(this.folder);
    const others = existsSync(parent) ? readdirSync(parent).filter((name) => name !== basename(this.folder)) : [];
    return others.length > 0 && this.logs().length === 0;
  }

  checkWritable(): void {
    checkWritable(join(this.folder, "probe"));
  }

  /** The places in `keys` of those that have no row. */
  missing(keys: readonly string[]): number[] {
    this.refresh();
    return keys.flatMap((key, k) => (this.entries.has(key) ? [] : k));
  }

  /** Those of `items` that are still to be run. A case that crashed loses its row here, and so is among them. */
  unfinished<T>(items: readonly T[], key: (item: T) => string): T[] {
    this.refresh();
    return items.filter((item) => {
      const stored = [...this.outcomes(key(item))];
      const crashed = stored.filter(([{ status, message }]) => status === "failed" && message.startsWith(CRASHED));
      for (const [, { path }] of crashed) rmSync(path, { force: true });
      return stored.length === crashed.length;
    });
  }

  /** This and `read` see the rows that were there at the last call of `missing` or `unfinished`. */
  columnsOf(key: string): readonly string[] {
    return this.entries.get(key)?.find(({ columns }) => columns.length)?.columns ?? [];
  }

  /** Undefined if the case has not been run, or its line is damaged. */
  read(key: string): Outcome | undefined {
    const [first] = this.outcomes(key);
    return first?.[0];
  }

  write(key: string, { columns, ...outcome }: Outcome): void {
    this.log ??= new LogWriter(this.folder);
    this.log.append(JSON.stringify({ key, columns, outcome }));
  }

  /** Stores a crash in a log of its own, which a rerun can remove. */
  writeAlone(key: string, outcome: Outcome): void {
    this.close();
    this.write(key, outcome);
    this.close();
  }

  close(): void {
    this.log?.close();
    this.log = undefined;
  }

  private *outcomes(key: string): Generator<[Outcome, Entry]> {
    for (const entry of this.entries.get(key) ?? []) {
      const { path, start, length, columns } = entry;
      const stored = parsed<Omit<Outcome, "columns">>(readBytes(path, start, length).toString());
      if (stored) yield [{ ...stored, columns }, entry];
    }
  }

  private logs(): string[] {
    const names = existsSync(this.folder) ? readdirSync(this.folder) : [];
    return names.filter((name) => name.endsWith(LOG_SUFFIX)).map((name) => join(this.folder, name));
  }

  /** Indexes what has been appended since the last time, or everything if a log has gone. */
  private refresh(): void {
    const logs = new Set(this.logs());
    if ([...this.indexed.keys()].some((path) => !logs.has(path))) {
      this.indexed.clear();
      this.entries.clear();
    }
    for (const path of logs) {
      for (const [line, start] of readLines(path, this.indexed.get(path) ?? 0)) {
        this.index(path, line, start);
        this.indexed.set(path, start + line.length + 1);
      }
    }
  }

  private index(path: string, line: Buffer, start: number): void {
    const afterKey = BEFORE_KEY.length + DIGEST_LENGTH;
    const afterColumns = line.indexOf(BEFORE_OUTCOME);
    if (afterColumns < 0) return;
    const text = line.toString("utf8", afterKey + BEFORE_COLUMNS.length, afterColumns);
    if (!this.columns.has(text)) this.columns.set(text, parsed(text));
    const columns = this.columns.get(text);
    if (!columns) return;
    const key = line.toString("utf8", BEFORE_KEY.length, afterKey);
    const skipped = afterColumns + BEFORE_OUTCOME.length;
    const entry = { path, start: start + skipped, length: line.length - skipped - 1, columns };
    this.entries.set(key, [...(this.entries.get(key) ?? []), entry]);
  }
}
