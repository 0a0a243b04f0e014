import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { column, MIX, salt } from "./problems.js";
import { CLI, cheproo, contents, interrupt, readCsv, scratch } from "./support.js";

const STACK = /^\s+at /m;
const posix = process.platform !== "win32";

/** A folder with a problem, and the results of an earlier run of it. */
function afterOneRun(files = {}) {
  const folder = scratch({ "first.xml": salt(MIX + column()), ...files });
  const { status, stdout } = cheproo(folder, ["run", "first.xml"]);
  expect(status).toBe(0);
  return { folder, stdout, results: join(folder, "results"), before: contents(join(folder, "results")) };
}

test("a run writes each table and the report, and sums them up", () => {
  const { results, stdout, before } = afterOneRun();
  const tables = ["balance.csv", "breakthrough.csv", "paths.csv", "profiles.csv", "report.html", "waters.csv"];
  expect(Object.keys(before).sort()).toEqual(tables);
  expect(readCsv(join(results, "paths.csv"))[2]["total:Na+"]).toBeCloseTo(0.2505, 10);
  expect(stdout).toMatch(/2 sea.*Paths.*Column outlet.*mass balance/s);
});

test("files that this run did not make are set aside, and other files are left alone", () => {
  const { folder, results, before } = afterOneRun({ "second.xml": salt() });
  writeFileSync(join(results, "notes.csv"), "mine");
  expect(cheproo(folder, ["run", "second.xml"]).stdout).toContain("earlier run");
  const after = contents(results);
  expect(after["paths.csv"]).toBeUndefined();
  expect([after["paths.csv.old"], after["notes.csv"]]).toEqual([before["paths.csv"], "mine"]);
});

test("bad input exits with 2, names the line, and leaves the earlier results marked as such", () => {
  const { folder, results, before } = afterOneRun({
    "typo.xml": salt().replace('"Cl-" ctot="0.5"', '"Cll-" ctot="0.5"'),
  });
  const { status, stderr } = cheproo(folder, ["run", "typo.xml"]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/typo\.xml:11.*Did you mean "Cl-".*earlier run/s);
  expect(stderr).not.toMatch(STACK);
  expect(contents(results)).toEqual(before);
});

test("a failed path exits with 1 and keeps its rows so far, until a good run clears the record", () => {
  const remove = '<add steps="4"><species name="Na+" moles="-0.0016"/><species name="Cl-" moles="-0.0016"/></add>';
  const folder = scratch({ "bad.xml": salt(`<path name="too much" water="1">${remove}</path>`), "good.xml": salt() });
  const { status, stderr } = cheproo(folder, ["run", "bad.xml"]);
  expect(status).toBe(1);
  expect(stderr).toContain("too much");
  expect(readCsv(join(folder, "results/paths.csv")).map(({ step }) => step)).toEqual([0, 1, 2]);
  expect(readFileSync(join(folder, "results/failures.txt"), "utf8")).toContain("too much");
  cheproo(folder, ["run", "good.xml"]);
  expect(existsSync(join(folder, "results/failures.txt"))).toBe(false);
});

test("a path's name is no formula in the table, and cannot drive the terminal", () => {
  const folder = scratch({ "p.xml": salt(MIX.replace('"mix"', '"=1+1\u009b2J"')) });
  expect(cheproo(folder, ["run", "p.xml"]).stdout).toContain("=1+1\uFFFD2J");
  expect(readCsv(join(folder, "results/paths.csv"))[0].path).toMatch(/^'=1\+1/);
});

test.each([
  [[], "Usage"],
  [["rnu"], "Did you mean run"],
  [["run"], "missing required argument"],
  [["run", "absent.xml"], "absent.xml"],
  [["run", "p.xml", "--solver", "fast"], "snia, sia, dsa"],
  [["run", "p.xml", "--threads", "0"], "whole number"],
  [["run", "p.xml", "--out", "p.xml"], "not a folder"],
  [["run", "p.xml", "--checkpoint", "p.xml"], "written over"],
  [["run", "p.xml", "--checkpoint-every", "5"], "needs --checkpoint"],
  [["run", "p.xml", "--restart", "absent.xml"], "no such file"],
  [["run", "p.xml", "--restart", "p.xml"], "NOT_A_RESTART at p.xml"],
])("cheproo %j exits with 2 and says %j", (args, message) => {
  const { status, stderr } = cheproo(scratch({ "p.xml": salt(column()) }), args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(stderr).not.toMatch(STACK);
});

test("--help and --version exit with 0", () => {
  expect(cheproo(scratch(), ["--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("sweep") });
  expect(cheproo(scratch(), ["--version"])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\d+\.\d+/) });
});

describe.runIf(posix)("interruptions", () => {
  test("a write that runs out of room changes none of the earlier files", () => {
    const { folder, results, before } = afterOneRun({ "second.xml": salt(MIX).replaceAll("0.5", "0.4") });
    // A limit on file size stands in for a full disk: the tables fit, and the report does not.
    const limited = ["-c", 'trap "" XFSZ; ulimit -f 64; exec "$@"', "sh", process.execPath, CLI, "run", "second.xml"];
    const { status, stderr } = spawnSync("sh", limited, { cwd: folder, encoding: "utf8" });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/CANNOT_WRITE.*report\.html.*earlier run/s)]);
    expect(contents(results)).toEqual(before);
  });

  test("Ctrl-C leaves the earlier results, and its checkpoint leads to the files of an unbroken run", async () => {
    const { folder, results, before } = afterOneRun({ "long.xml": salt(column('dt="20 s"')) });
    const args = ["run", "long.xml", "--checkpoint", "state.xml", "--checkpoint-every", "100"];
    const { status, stderr } = await interrupt(folder, args, "SIGINT", () => existsSync(join(folder, "state.xml")));
    expect([status, stderr]).toEqual([130, expect.stringMatching(/--restart state\.xml.*Ctrl-C/s)]);
    expect(contents(results)).toEqual(before);
    expect(readdirSync(folder).sort()).toEqual(["first.xml", "long.xml", "results", "state.xml"]);

    expect(cheproo(folder, ["run", "long.xml", "--restart", "state.xml", "--out", "resumed"]).status).toBe(0);
    expect(cheproo(folder, ["run", "long.xml", "--out", "unbroken"]).status).toBe(0);
    expect(contents(join(folder, "resumed"))).toEqual(contents(join(folder, "unbroken")));
  });
});
