import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { MIX, salt } from "./problems.js";
import { CLI, ENV, ROOT, readCsv, scratch } from "./support.js";

function limited(cwd, ...args) {
  const shell = ["-c", 'ulimit -v 16000000 && exec "$@"', "sh", process.execPath, ...args];
  return spawnSync("sh", shell, { cwd, env: ENV, encoding: "utf8" });
}

const hasFlag = process.allowedNodeEnvironmentFlags.has("--disable-wasm-trap-handler");

describe.runIf(process.platform === "linux" && hasFlag)("with 16 GB of address space", () => {
  const files = { "p.xml": salt(MIX), "cases.csv": "water:sea:Na+\n0.1\n0.2\n0.3\n" };

  test("a sweep runs, in several threads", () => {
    const folder = scratch(files);
    expect(limited(folder, CLI, "sweep", "p.xml", "cases.csv", "--threads", "2")).toMatchObject({ status: 0 });
    expect(readCsv(join(folder, "sweep/sweep.csv")).map(({ status }) => status)).toEqual(["ok", "ok", "ok"]);
  });

  test("the command keeps its exit status", () => {
    expect(limited(scratch(), CLI, "run", "p.xml").status).toBe(2);
  });

  test("the library gives the cause and the remedy", () => {
    const script = `import { Cheproo } from ${JSON.stringify(join(ROOT, "dist/node/index.js"))};
      await Cheproo.load("p.xml").then((chemistry) => chemistry.run()).catch((error) => console.log(error.message));`;
    expect(limited(scratch({ ...files, "host.mjs": script }), "host.mjs").stdout).toMatch(
      /^OUT_OF_MEMORY.*ulimit -v.*--disable-wasm-trap-handler/,
    );
  });
});
