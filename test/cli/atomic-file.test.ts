import { basename, join } from "node:path";
import { expect, test, vi } from "vitest";
import { writeAllAtomic } from "../../src/cli/atomic-file.js";
import { contents, scratch } from "./support.js";

const lock = vi.hoisted(() => ({ holds: (_from, _to) => false }));

vi.mock("node:fs", async (original) => {
  const fs = await original<typeof import("node:fs")>();
  const renameSync = (from, to) => {
    if (lock.holds(basename(from), basename(to))) throw Object.assign(new Error("busy"), { code: "EBUSY" });
    fs.renameSync(from, to);
  };
  return { ...fs, renameSync };
});

const BEFORE = { a: "old a", c: "old c", d: "old d", stale: "old", "stale.old": "older" };

function replace(folder) {
  const files = ["a", "b", "c", "d"].map((name) => [join(folder, name), `new ${name}`] as const);
  writeAllAtomic(files, [join(folder, "stale")]);
}

test.each(["a", "c", "d", "stale"])("when %s is open in another program, no file changes", (name) => {
  const folder = scratch(BEFORE);
  lock.holds = (from, to) => from === name || to === name;
  expect(() => replace(folder)).toThrow(new RegExp(`${name}: another program has it open.*intact`));
  expect(contents(folder)).toEqual(BEFORE);
});

test("when a file cannot be put back, the message says which, and the earlier one is kept", () => {
  const folder = scratch(BEFORE);
  let failed = false;
  lock.holds = (_, to) => {
    failed ||= to === "c";
    return failed && (to === "a" || to === "c");
  };
  expect(() => replace(folder)).toThrow(/now mixed. These are new: \S+a \(the earlier one is/);
  expect(Object.values(contents(folder))).toContain("old a");
});

test("files that are replaced leave nothing else behind", () => {
  const folder = scratch(BEFORE);
  lock.holds = () => false;
  replace(folder);
  expect(contents(folder)).toEqual({ a: "new a", b: "new b", c: "new c", d: "new d", "stale.old": "old" });
});
