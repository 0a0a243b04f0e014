// Runs the built command as a user does.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import Papa from "papaparse";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "dist", "node", "cli.js");
export const example = (name) => join(ROOT, "examples", name, "cheproo.xml");

/** The tests may themselves run in a cluster's job, whose share is not theirs. */
export const ENV = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(SLURM|OMPI|PMI|MV2)_/.test(name)),
);

const parent = mkdtempSync(join(tmpdir(), "cheproo-test-"));
afterAll(() => rmSync(parent, { recursive: true, force: true }));

/** A new folder that holds `files`, and is removed after the tests. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(parent, "case-"));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content as string);
  return folder;
}

export function cheproo(cwd, args, env = {}) {
  return spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: "utf8", env: { ...ENV, ...env } });
}

/** Starts the command, and sends it `signal` as soon as `ready()`. */
export async function interrupt(cwd, args, signal, ready) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd, env: ENV, stdio: ["ignore", "ignore", "pipe"] });
  let stderr = "";
  child.stderr.on("data", (data) => {
    stderr += data;
  });
  const closed = once(child, "close");
  while (child.exitCode === null && !ready()) await setTimeout(10);
  child.kill(signal);
  const [status] = await closed;
  return { status, stderr };
}

export function readCsv(path) {
  const options = { header: true, dynamicTyping: true, skipEmptyLines: true, delimiter: "," };
  return Papa.parse(readFileSync(path, "utf8"), options).data;
}

/** The text of every file in a folder, by name. */
export function contents(folder) {
  return Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));
}
