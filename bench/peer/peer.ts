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

const howToInstall = (script: string): string => `Install it from conda-forge, and put its Python first on the PATH:

  micromamba create -p ~/.cache/cheproo/peer -c conda-forge phreeqcrm
  PATH=~/.cache/cheproo/peer/bin:$PATH npm run ${script}

Or set PHREEQCRM_LIB to a shared library that exports the C calls of IPhreeqc and PhreeqcRM.`;

export interface Answer {
  /** Empty if the run succeeded. */
  errors: string;
  warnings: string;
  /** The text of each selected output, by its number. */
  selected: Record<number, string>;
}

/** Why PHREEQC cannot be run here, with the remedy for this npm script; undefined if it can. */
export function whyNoPeer(script = "check:peer"): string | undefined {
  const { error, status, stderr } = spawnSync("python3", [BRIDGE], { input: "", encoding: "utf8" });
  if (status === 0) return undefined;
  const cause = error
    ? "there is no python3 on the PATH"
    : status === NOT_INSTALLED
      ? "python3 has no phreeqcrm package, and PHREEQCRM_LIB is not set"
      : stderr.trim().split("\n").at(-1);
  return `PHREEQC was not found: ${cause}.\n${howToInstall(script)}`;
}

/** The environment for a Python that runs in another folder. */
export function pythonEnvironment(): NodeJS.ProcessEnv {
  const { PHREEQCRM_LIB: library } = process.env;
  return { ...process.env, ...(library?.includes("/") && { PHREEQCRM_LIB: resolve(library) }) };
}

export class Peer {
  /** A scratch folder, in which PHREEQC works and leaves files such as error.inp. `close` removes it. */
  readonly folder = mkdtempSync(join(tmpdir(), "cheproo-peer-"));
  private child?: ChildProcessByStdio<Writable, Readable, null>;
  /** Requests that have been sent and not yet answered, oldest first. */
  private readonly pending: { line: string; settle(answer: Answer): void }[] = [];
  private timer?: NodeJS.Timeout;

  /**
   * Runs an input with a database, after the runs that were asked for before it. Definitions outlast a run that succeeds,
   * as they do in IPhreeqc, unless the next is `fresh`. `numbers` are those of the selected outputs that are wanted.
   */
  run(database: string, input: string, { fresh = false, numbers = [1] } = {}): Promise<Answer> {
    const line = `${JSON.stringify({ database: resolve(database), input, numbers, fresh })}\n`;
    return new Promise((settle) => {
      if (this.pending.push({ line, settle }) === 1) this.watch();
      this.send(line);
    });
  }

  /** Ends the process, so that the next run owes nothing to those before it. */
  async restart(): Promise<void> {
    const { child } = this;
    if (child) await new Promise((done) => child.once("close", done).stdin.end());
  }

  async close(): Promise<void> {
    await this.restart();
    rmSync(this.folder, { recursive: true, force: true });
  }

  private send(line: string): void {
    this.child ??= this.start();
    this.child.stdin.write(line);
  }

  private start(): NonNullable<Peer["child"]> {
    const env = pythonEnvironment();
    const child = spawn("python3", [BRIDGE], { cwd: this.folder, env, stdio: ["pipe", "pipe", "ignore"] });
    createInterface({ input: child.stdout }).on("line", (line) => this.answer(JSON.parse(line) as Answer));
    // Writing to a process that has died fails, and its closing says so too.
    child.stdin.on("error", () => undefined);
    child.on("close", () => {
      this.child = undefined;
      this.answer({ errors: "PHREEQC crashed or hung.", warnings: "", selected: {} });
      for (const { line } of this.pending) this.send(line);
    });
    return child;
  }

  private answer(answer: Answer): void {
    this.pending.shift()?.settle(answer);
    this.watch();
  }

  /** Gives the oldest request its time. */
  private watch(): void {
    clearTimeout(this.timer);
    if (this.pending.length) this.timer = setTimeout(() => this.child?.kill("SIGKILL"), TIME_LIMIT_MS);
  }
}
