// The finished cases of a sweep: one file each, named by what was asked. Tasks share nothing else.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Table } from "../../problem/results.js";
import type { Settings } from "../../sweep/cases.js";
import { checkWritable, writeAtomic } from "../atomic-file.js";

/** What came of one case. In the file, a value that does not exist is null. */
export type Outcome = { status: "ok"; message: string; table: Table } | { status: "failed"; message: string };

/** Starts the message of a case that killed its thread. The cause may have been the computer, so a rerun tries again. */
export const CRASHED = "INTERNAL_ERROR";

/** Where things stand in a file does not change the results; nor, then, do comments, layout or the file's name. */
export function digest(value: unknown): string {
  const text = JSON.stringify(value, (key, part) => (key === "at" && part?.file !== undefined ? undefined : part));
  return createHash("sha256").update(text).digest("hex").slice(0, 24);
}

export const keyOf = (settings: Settings): string => digest(settings);

export class RowStore {
  private readonly folder: string;

  /** `common` is all that the cases share. When it changes, the earlier rows stay in a folder of their own. */
  constructor(out: string, common: unknown) {
    this.folder = join(out, "rows", digest(common));
  }

  pathOf(key: string): string {
    return join(this.folder, `${key}.json`);
  }

  /** Whether there are rows of another problem, and none yet of this one. */
  supersedesAnother(): boolean {
    const parent = dirname(this.folder);
    const others = existsSync(parent) ? readdirSync(parent).filter((name) => name !== basename(this.folder)) : [];
    return others.length > 0 && this.keys().size === 0;
  }

  checkWritable(): void {
    checkWritable(this.pathOf("probe"));
  }

  /** The places in `keys` of those that have no row. */
  missing(keys: readonly string[]): number[] {
    const present = this.keys();
    return keys.flatMap((key, k) => (present.has(key) ? [] : k));
  }

  private keys(): Set<string> {
    const names = existsSync(this.folder) ? readdirSync(this.folder) : [];
    return new Set(names.filter((name) => name.endsWith(".json")).map((name) => basename(name, ".json")));
  }

  write(key: string, outcome: Outcome): void {
    writeAtomic(this.pathOf(key), JSON.stringify(outcome));
  }

  /** Whether the case has a row. One that crashed loses its row here, and so is still to be run. */
  isDone(key: string): boolean {
    const outcome = this.read(key);
    const crashed = outcome?.status === "failed" && outcome.message.startsWith(CRASHED);
    if (crashed) rmSync(this.pathOf(key), { force: true });
    return outcome !== undefined && !crashed;
  }

  /** Undefined if the case has not been run. A damaged file is removed, so that it is made again. */
  read(key: string): Outcome | undefined {
    const path = this.pathOf(key);
    if (!existsSync(path)) return undefined;
    const text = readFileSync(path, "utf8");
    try {
      return JSON.parse(text);
    } catch {
      rmSync(path, { force: true });
      return undefined;
    }
  }
}
