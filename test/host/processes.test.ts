// What only a whole process can show. These run the built package.
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { formatRestart } from "../../src/index.js";
import { AQUIFER, flush, open, WAD } from "./helpers.js";

/** What a module prints. It fails if the process does not end by itself. */
async function run(source, ...args) {
  const options = { cwd: new URL("../..", import.meta.url), timeout: 60_000, maxBuffer: 2 ** 26 };
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ["--input-type=module", "-e", source, ...args],
    options,
  );
  return stdout;
}

const LOAD = `
  import * as cheproo from "cheproo";
  const wad = await cheproo.Cheproo.load(${JSON.stringify(WAD)});
  const create = (count, threads) => wad.createNodes({ count, threads, ...${JSON.stringify(AQUIFER)} });
  const flush = ${flush};
  const advance = (nodes) => (flush(nodes, undefined, wad.water(1).mobile), nodes.react(0));`;

const WORKERS = `
  const workers = [];
  process.on("worker", (worker) => workers.push(worker));`;

test("the guide's first host runs, and brings the alkaline water of the sodium stage", async () => {
  const guide = readFileSync(new URL("../../docs/coupling.md", import.meta.url), "utf8");
  const printed = await run(/```ts\n(.*?)```/s.exec(guide)[1]);
  const pH = printed.match(/\d+\.\d+/g).map(Number);
  expect(pH).toHaveLength(50);
  expect(pH.at(-1)).toBeGreaterThan(9.5);
});

test("a run resumed in a new process equals the unbroken one to the bit", async () => {
  const folder = mkdtempSync(join(tmpdir(), "cheproo-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const nodes = await open(20);
  const advance = async () => {
    flush(nodes);
    await nodes.react(0);
  };
  nodes.set({ temperature: 12, saturation: Array.from({ length: 20 }, (_, node) => (node ? 0.8 : 0)) });
  await advance();
  writeFileSync(join(folder, "state.xml"), formatRestart(nodes.save()));
  nodes.set({ saturation: 0.9 });
  await advance();
  const resumed = await run(
    `${LOAD}
    const nodes = await create(20);
    nodes.restore(cheproo.parseRestart((await import("node:fs")).readFileSync(process.argv[1], "utf8")));
    nodes.set({ saturation: 0.9 });
    await advance(nodes);
    process.stdout.write(cheproo.formatRestart(nodes.save()));`,
    join(folder, "state.xml"),
  );
  expect(resumed).toBe(formatRestart(nodes.save()));
});

test("any number of threads gives the same bits, and is reported", async () => {
  const printed = await run(`${LOAD}
    for (const threads of [1, 2, 3]) {
      const nodes = await create(10001, threads);
      for (let step = 0; step < 4; step++) await advance(nodes);
      console.log(nodes.threads, /crc32="(.*)"/.exec(cheproo.formatRestart(nodes.save()))[1]);
      await nodes.close();
    }`);
  expect(printed).toMatch(/^1 (\w{8})\n2 \1\n3 \1\n$/);
});

test("no worker outlives close", async () => {
  const printed = await run(`${LOAD}${WORKERS}
    const nodes = await create(10001, 3);
    await advance(nodes);
    await nodes.close();
    console.log(workers.length > 0, workers.every((worker) => worker.threadId === -1));`);
  expect(printed).toBe("true true\n");
});

test("nodes that are never closed do not keep a program alive", async () => {
  expect(await run(`${LOAD} console.log((await advance(await create(10001, 2))).converged);`)).toBe("true\n");
});

test("a worker that dies gives an error, not a hang", async () => {
  const printed = await run(`${LOAD}${WORKERS}
    const nodes = await create(100001, 2);
    await advance(nodes);
    setTimeout(() => workers[0].terminate());
    try {
      for (let step = 0; step < 200; step++) await Promise.all([advance(nodes), new Promise(setImmediate)]);
    } catch (error) {
      console.log(error.message);
    }
    await nodes.close();`);
  expect(printed).toMatch(/worker|thread/i);
});
