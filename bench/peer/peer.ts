// PHREEQC in one long-lived process, reached through bridge.py.
import { type ChildProcessByStdio, spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import { fileURLToPath } from "node:url";

const BRIDGE = fileURLToPath(new URL("bridge.py", import.meta.url));
/** The bridge's exit status when it finds no library. */
const NOT_INSTALLED = 3;
/** A run that takes longer than this has hung, and counts as PHREEQC's failure. */
const TIME_LIMIT_MS = 60_000;

const HOW_TO_INSTALL = `Install it from conda-forge, and put its Python first on the PATH:

  micromamba create -p ~/.cache/cheproo/peer -c conda-forge phreeqcrm
  PATH=~/.cache/cheproo/peer/bin:$PATH npm run check:peer

Or set PHREEQCRM_LIB to a shared library that exports IPhreeqc's C calls.`;

export interface Answer {
  /** Empty if the run succeeded. */
  errors: string;
  warnings: string;
  /** The text of each selected output, by its number. */
  selected: Record<number, string>;
}

/** Why PHREEQC cannot be run here, with the remedy; undefined if it can. */
export function whyNoPeer(): string | undefined {
  const { error, status, stderr } = spawnSync("python3", [BRIDGE], { input: "", encoding: "utf8" });
  if (status === 0) return undefined;
  const cause = error
    ? "there is no python3 on the PATH"
    : status === NOT_INSTALLED
      ? "python3 has no phreeqcrm package, and PHREEQCRM_LIB is not set"
      : stderr.trim().split("\n").at(-1);
  return `PHREEQC was not found: ${cause}.\n${HOW_TO_INSTALL}`;
}

export class Peer {
  /** A scratch folder, in which PHREEQC works and leaves files such as error.inp. `close` removes it. */
  readonly folder = mkdtempSync(join(tmpdir(), "cheproo-peer-"));
  private process?: { child: ChildProcessByStdio<Writable, Readable, null>; answers: AsyncIterator<string> };
  /** The database that PHREEQC holds, unless an error may have left it in disorder. */
  private loaded?: string;

  /**
   * Runs an input with a database. Definitions outlast a run, as they do in IPhreeqc, unless `fresh` is set. One run
   * must end before the next starts.
   */
  async run(database: string, input: string, { fresh = false, numbers = [1] } = {}): Promise<Answer> {
    if (fresh || this.loaded !== database) {
      this.loaded = undefined;
      const loading = await this.ask({ database: resolve(database) });
      if (loading.errors) return loading;
    }
    const answer = await this.ask({ input, numbers });
    this.loaded = answer.errors ? undefined : database;
    return answer;
  }

  async close(): Promise<void> {
    const child = this.process?.child;
    if (child?.exitCode === null && !child.signalCode)
      await new Promise((done) => child.once("exit", done).stdin.end());
    rmSync(this.folder, { recursive: true, force: true });
  }

  private start(): NonNullable<Peer["process"]> {
    const { PHREEQCRM_LIB: library } = process.env;
    const env = { ...process.env, ...(library?.includes("/") && { PHREEQCRM_LIB: resolve(library) }) };
    const child = spawn("python3", [BRIDGE], { cwd: this.folder, env, stdio: ["pipe", "pipe", "ignore"] });
    // A process that has died is seen by the end of its answers.
    child.stdin.on("error", () => undefined);
    return { child, answers: createInterface({ input: child.stdout })[Symbol.asyncIterator]() };
  }

  private async ask(request: object): Promise<Answer> {
    this.process ??= this.start();
    const { child, answers } = this.process;
    const timer = setTimeout(() => child.kill("SIGKILL"), TIME_LIMIT_MS);
    child.stdin.write(`${JSON.stringify(request)}\n`);
    const { done, value } = await answers.next();
    clearTimeout(timer);
    if (!done) return JSON.parse(value) as Answer;
    this.process = undefined;
    return { errors: "PHREEQC crashed or hung.", warnings: "", selected: {} };
  }
}
