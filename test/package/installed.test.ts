// The package as users get it. Slow, and needs the npm registry: run by `npm run test:package`.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { publint } from "publint";
import { beforeAll, describe, expect, test } from "vitest";
import { ROOT, readCsv, scratch } from "../cli/support.js";
import { expectFourStages } from "../examples/wad-stages.js";

const home = scratch();
const clone = join(home, "clone");

/** Without what the npm that runs these tests says of its own project. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/i.test(name)),
);

function exec(cwd, program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: "utf8" });
  expect(status, `${program} ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** A repository of the working tree's files, committed or not, and nothing that is ignored. */
function snapshot(folder) {
  const files = exec(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter((name) => name && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, file), join(folder, file));
  }
  exec(folder, "git", "init", "--quiet");
  exec(folder, "git", "add", "--all");
  exec(
    folder,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@localhost",
    "commit",
    "--no-gpg-sign",
    "-qm",
    "Test",
  );
}

const LIBRARY = `
import { Cheproo, type Results } from "cheproo";

const chemistry = await Cheproo.load("cheproo.xml");
const results: Results = await chemistry.run();
const nodes = await chemistry.createNodes({ count: 3, water: 2, minerals: 1, surfaces: 1, porosity: 0.3, threads: 2 });
await nodes.react(1);
// @ts-expect-error: if the types did not resolve, this would pass as any.
const wrong: string = nodes.mobile;
console.log(JSON.stringify({ breakthrough: results.breakthrough, pH: [...nodes.get("pH")] }));
await nodes.close();
`;

let tarball = "";
beforeAll(() => {
  snapshot(clone);
  exec(clone, "npm", "start");
  exec(clone, "npm", "pack", "--pack-destination", home);
  tarball = join(home, `cheproo-${JSON.parse(readFileSync(join(clone, "package.json"), "utf8")).version}.tgz`);
});

test("npm start alone takes a fresh clone to the four stages", () => {
  expectFourStages(readCsv(join(clone, "results", "breakthrough.csv")));
});

test("publint finds nothing in the packed files", async () => {
  const { messages } = await publint({ pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer }, strict: true });
  expect(messages).toEqual([]);
});

describe.each([
  ["npm pack", () => tarball],
  ["a git URL", () => `git+${pathToFileURL(clone)}`],
])("installed from %s", (name, source) => {
  const user = join(home, name);
  const cheproo = (...args) => exec(user, "npm", "exec", "--no", "--", "cheproo", ...args);

  beforeAll(() => {
    mkdirSync(user);
    writeFileSync(join(user, "package.json"), '{ "type": "module", "private": true }');
    exec(user, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source());
    cheproo("init", "wad");
  });

  test("the command runs the WAD case", () => {
    cheproo("run", "cheproo.xml", "--out", "out");
    expectFourStages(readCsv(join(user, "out", "breakthrough.csv")));
  });

  test("a sweep finds its workers and a built-in database", () => {
    cheproo("init", "speciation", "--out", "waters");
    writeFileSync(join(user, "cases.csv"), "water:1:pH\n6.5\n");
    cheproo("sweep", "waters/cheproo.xml", "cases.csv", "--out", "sweep");
    expect(readCsv(join(user, "sweep", "sweep.csv"))[0].pH).toBeCloseTo(6.5, 8);
  });

  test("a strict TypeScript program compiles against the library, and runs the WAD case", () => {
    writeFileSync(join(user, "main.ts"), LIBRARY);
    const tsc = join(ROOT, "node_modules", ".bin", "tsc");
    exec(
      user,
      tsc,
      "main.ts",
      "--strict",
      "--target",
      "es2022",
      "--module",
      "esnext",
      "--moduleResolution",
      "bundler",
      "--noEmit",
    );
    exec(user, tsc, "main.ts", "--strict", "--target", "es2022", "--module", "nodenext");
    const { breakthrough, pH } = JSON.parse(exec(user, process.execPath, "main.js"));
    const { columns, rows } = breakthrough;
    expectFourStages(rows.map((row) => Object.fromEntries(columns.map((column, k) => [column, row[k]]))));
    expect(pH).toEqual(Array(3).fill(expect.closeTo(8.093, 3)));
  });
});
