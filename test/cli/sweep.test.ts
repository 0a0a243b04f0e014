import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { failed, RowStore } from "../../src/cli/sweep/row-store.js";
import { column, MINERAL, MIX, salt } from "./problems.js";
import { CLI, cheproo, ENV, interrupt, readCsv, scratch } from "./support.js";

const SWEEP = ["sweep", "p.xml", "cases.csv"];
const PRECIPITATE = salt('<path name="settle" water="2"><equilibrate/></path>', MINERAL);

const table = (folder) => readCsv(join(folder, "sweep/sweep.csv"));
const text = (folder) => readFileSync(join(folder, "sweep/sweep.csv"), "utf8");

function logs(folder) {
  const rows = join(folder, "sweep/rows");
  const names = existsSync(rows) ? readdirSync(rows, { recursive: true, encoding: "utf8" }) : [];
  return names.filter((name) => name.endsWith(".jsonl")).map((name) => join(rows, name));
}

const storedRows = (folder) => logs(folder).flatMap((path) => readFileSync(path, "utf8").split("\n").slice(0, -1));

describe("1,000 cases", () => {
  const logKs = Array.from({ length: 1000 }, (_, k) => -1 - k / 500);
  const files = { "p.xml": PRECIPITATE, "cases.csv": `logk:Salt\n${logKs.join("\n")}\n` };
  const alone = scratch(files);
  beforeAll(() => expect(cheproo(alone, SWEEP).status).toBe(0));

  test("each give the solubility of their own log K", () => {
    const errors = table(alone).map((row, k) => Math.abs(row["total:Na+"] / 10 ** (logKs[k] / 2) - 1));
    expect(errors).toHaveLength(1000);
    expect(Math.max(...errors)).toBeLessThan(1e-7);
  });

  test("give the same table when killed halfway and run again", async () => {
    const folder = scratch(files);
    await interrupt(folder, SWEEP, "SIGKILL", () => storedRows(folder).length >= 500);
    const kept = storedRows(folder).length;
    expect(kept).toBeLessThan(1000);
    expect(cheproo(folder, [...SWEEP, "--threads", "1"]).stdout).toContain(`to run, ${kept} done before`);
    expect(text(folder)).toBe(text(alone));
  });

  const openMpi = /Open MPI/.test(spawnSync("mpirun", ["--version"], { encoding: "utf8" }).stdout ?? "");

  test.runIf(openMpi)("give the same table under mpirun -n 2", () => {
    const folder = scratch(files);
    const flags = ["-n", "2", "--oversubscribe", "--mca", "oob_tcp_if_include", "127.0.0.0/8"];
    if (process.getuid?.() === 0) flags.push("--allow-run-as-root");
    const run = spawnSync("mpirun", [...flags, process.execPath, CLI, ...SWEEP], {
      cwd: folder,
      env: ENV,
      encoding: "utf8",
    });
    expect(run.status, run.stderr).toBe(0);
    for (const task of [1, 2]) expect(run.stdout).toContain(`Task ${task} of 2: 500 cases to run`);
    expect(text(folder)).toBe(text(alone));
  });
});

test("a failed case is recorded with its cause and no results, and the rest go on", () => {
  const folder = scratch({
    "p.xml": salt(column()),
    "cases.csv": "case,porosity,velocity (m/d)\n=a,0.3,1\nb,2,1\nc,x,1\nd,0.3,0.1\n",
  });
  expect(cheproo(folder, [...SWEEP, "--at", "2"]).status).toBe(1);
  expect(table(folder)).toMatchObject([
    { case: "'=a", status: "ok", time_d: 2, "total:Na+": expect.closeTo(0.5, 4) },
    { status: "failed", "total:Na+": null, message: expect.stringContaining("porosity") },
    { status: "failed", "total:Na+": null, message: expect.stringContaining("line 4") },
    { status: "ok", "total:Na+": expect.closeTo(0.001, 6) },
  ]);
});

test("a rerun does what a change calls for, and no more", () => {
  const folder = scratch({ "p.xml": salt(MIX), "cases.csv": "water:sea:Na+\n0.1\n0.2\n" });
  const rerun = (name, content) => {
    writeFileSync(join(folder, name), content);
    return cheproo(folder, SWEEP).stdout;
  };
  cheproo(folder, SWEEP);
  expect(rerun("p.xml", `<!-- a comment -->\n${salt(MIX)}`)).toContain("0 cases to run");
  expect(rerun("cases.csv", "water:sea:Na+\n0.3\n0.1\n")).toContain("1 case to run");
  expect(rerun("p.xml", salt(MIX.replace("steps", 'fraction="0.5" steps')))).toMatch(/changed.*2 cases to run/s);
  expect(table(folder).map((row) => row["total:Na+"])).toEqual([expect.closeTo(0.1505, 9), expect.closeTo(0.0505, 9)]);

  for (const path of logs(folder)) writeFileSync(path, "{");
  expect(cheproo(folder, SWEEP)).toMatchObject({ status: 0, stdout: expect.stringContaining("2 cases to run") });
});

test("a sweep that an earlier release left half done is run anew, says why, and keeps the earlier rows", () => {
  const folder = scratch({ "p.xml": salt(MIX), "cases.csv": "water:sea:Na+\n0.1\n0.2\n" });
  const earlier = join(folder, "sweep/rows", "a".repeat(24), `${"b".repeat(24)}.json`);
  mkdirSync(dirname(earlier), { recursive: true });
  writeFileSync(earlier, JSON.stringify({ status: "ok", message: "", table: { columns: ["step"], rows: [[1]] } }));
  expect(cheproo(folder, SWEEP).stdout).toMatch(/release.*2 cases to run/s);
  expect(table(folder).map(({ status }) => status)).toEqual(["ok", "ok"]);
  expect(existsSync(earlier)).toBe(true);
});

test("tasks take their shares, --collect shows what is missing, and the last task writes the table", () => {
  const folder = scratch({ "p.xml": salt(MIX), "cases.csv": "water:sea:Na+\n0.1\n0.2\nx\n0.3\n" });
  expect(cheproo(folder, [...SWEEP, "--collect"]).stderr).toContain("NOTHING_TO_COLLECT");
  expect(cheproo(folder, [...SWEEP, "--task", "2/2"]).status).toBe(0);
  expect(existsSync(join(folder, "sweep/sweep.csv"))).toBe(false);
  expect(cheproo(folder, [...SWEEP, "--collect"]).status).toBe(1);
  expect(table(folder).map(({ status }) => status)).toEqual(["missing", "ok", "failed", "missing"]);
  cheproo(folder, SWEEP, { SLURM_PROCID: "0", SLURM_STEP_NUM_TASKS: "2" });
  expect(table(folder).map(({ status }) => status)).toEqual(["ok", "ok", "failed", "ok"]);
});

describe("12 cases", () => {
  const cases = Array.from({ length: 12 }, (_, k) => (k + 1) / 100).join("\n");
  const files = { "p.xml": salt(MIX), "cases.csv": `water:sea:Na+\n${cases}\n` };
  const statuses = (folder) => table(folder).map(({ status }) => status);

  test("in one task of four, the sweep says what is missing and how to get it", () => {
    const { stdout } = cheproo(scratch(files), SWEEP, { SLURM_PROCID: "0", SLURM_STEP_NUM_TASKS: "4" });
    expect(stdout).toMatch(/9 of 12 cases are still missing, from tasks 2, 3, 4\..*--task 1\/1/);
  });

  test("a task with a rank and no size says why it has no share, and does what is left", () => {
    const folder = scratch(files);
    expect(cheproo(folder, SWEEP, { PMIX_RANK: "1" }).stdout).toMatch(/PMIX_RANK is set, but .*--task I\/N/);
    expect(statuses(folder)).toEqual(Array(12).fill("ok"));
  });

  test("a case that crashed is run again", () => {
    const folder = scratch(files);
    cheproo(folder, SWEEP);
    const [[log], [first, ...others]] = [logs(folder), storedRows(folder)];
    writeFileSync(log, `${others.join("\n")}\n`);
    new RowStore(dirname(log)).writeAlone(JSON.parse(first).key, failed("INTERNAL_ERROR: no memory"));
    expect(cheproo(folder, SWEEP)).toMatchObject({ status: 0, stdout: expect.stringContaining("1 case to run") });
  });

  test("a line that was damaged, or cut short by a kill, costs its own case alone", () => {
    const folder = scratch(files);
    cheproo(folder, SWEEP);
    const [whole, lines] = [text(folder), storedRows(folder)];
    lines[3] = `${lines[3].slice(0, -20)}\0\0\0`;
    writeFileSync(logs(folder)[0], lines.join("\n").slice(0, -5));
    expect(cheproo(folder, SWEEP).stdout).toContain("2 cases to run, 10 done before");
    expect(text(folder)).toBe(whole);
  });

  test.runIf(process.arch === "x64")("an engine without SIMD stops the sweep with the cause, and stores no row", () => {
    const folder = scratch(files);
    const options = { cwd: folder, env: ENV, encoding: "utf8" } as const;
    const { status, stderr } = spawnSync(process.execPath, ["--no-enable-sse4-1", CLI, ...SWEEP], options);
    expect([status, stderr, storedRows(folder)]).toEqual([1, expect.stringMatching(/^NO_SIMD.*SSE4.1/), []]);
  });
});

test.runIf(process.platform !== "win32")(
  "Ctrl-C keeps the finished cases, and no earlier table passes for this one",
  async () => {
    const folder = scratch({ "p.xml": salt(column()), "cases.csv": "dt\n1 h\n" });
    cheproo(folder, SWEEP);
    writeFileSync(join(folder, "cases.csv"), "dt\n2 h\n0.01 s\n");
    const { status, stderr } = await interrupt(folder, SWEEP, "SIGINT", () => storedRows(folder).length === 2);
    expect([status, stderr]).toEqual([130, expect.stringContaining("1 case of 2 finished")]);
    expect(readdirSync(join(folder, "sweep"))).toEqual(["rows", "sweep.csv.old"]);
  },
);

test("cases with different columns share one table, and a name with a comma keeps its cell", () => {
  const path = '<path name="a, &quot;b&quot;" water="2"><equilibrate/></path>';
  const folder = scratch({ "p.xml": salt(path), "cases.csv": "case,water:2:pressure\nlow,\nhigh,50\n" });
  cheproo(folder, SWEEP);
  expect(table(folder)).toMatchObject([
    { path: 'a, "b"', total_pressure: null, status: "ok" },
    { path: 'a, "b"', total_pressure: 50, status: "ok" },
  ]);
});

test("the table of cases is never written over", () => {
  const folder = scratch({ "p.xml": salt(), "sweep.csv": "water:1:Na+\n1\n" });
  expect(cheproo(folder, ["sweep", "p.xml", "sweep.csv", "--out", "."]).status).toBe(2);
  expect(readFileSync(join(folder, "sweep.csv"), "utf8")).toBe("water:1:Na+\n1\n");
});
