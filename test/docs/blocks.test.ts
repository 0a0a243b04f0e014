// Follows the README and the tutorial as a reader would: every code block, in order, in one folder.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { CLI, ENV, ROOT, scratch } from "../cli/support.js";

const { scripts } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

// Cloning and installing are tested in test/package. The playground's server is stopped once it has spoken.
const SHELL = `
set -eu
git() { [ "$1" = clone ]; }
cd() { [ "$1" = cheproo ] || builtin cd "$1"; }
npx() { "$@"; }
cheproo() {
  if [ "$1" != playground ]; then "$NODE" "$CLI" "$@"; return; fi
  exec 3< <(exec "$NODE" "$CLI" "$@" --port 0)
  server=$!; read -r line <&3; kill $server; [[ $line == *http://* ]]
}
npm() {
  case $1 in
    start) ${scripts.start} ;;
    run) [[ " ${Object.keys(scripts).join(" ")} " == *" $2 "* ]] ;;
    *) [[ " install ci test pack " == *" $1 "* ]] ;;
  esac
}
`;

function blocksOf(page) {
  const text = readFileSync(join(ROOT, page), "utf8");
  return [...text.matchAll(/^```(\w*)(?: title="([^"]+)")?\n(.*?)^```$/gms)].map((match) => ({
    language: match[1],
    title: match[2],
    code: match[3],
    line: text.slice(0, match.index).split("\n").length,
  }));
}

const squeezed = (text) => text.replace(/[ \t]+/g, " ").trim();

describe.each([
  "README.md",
  "docs/tutorial.md",
  "docs/phreeqc-users.md",
  "docs/phreeqc-to-xml.md",
  "docs/reaction-module.md",
])("%s", (page) => {
  const folder = scratch({ "package.json": '{ "type": "module" }' });
  let output = "";

  function run(program, ...args) {
    const env = { ...ENV, NODE: process.execPath, CLI };
    const { status, stdout, stderr } = spawnSync(program, args, { cwd: folder, env, encoding: "utf8" });
    output = stdout + stderr;
    expect(status, output).toBe(0);
  }

  function follow({ language, title, code, line }) {
    const file = title ?? `block-${line}.${language}`;
    writeFileSync(join(folder, file), code);
    if (language === "sh") run("bash", "-c", SHELL + code);
    else if (language === "js") run(process.execPath, file);
    else if (language === "ts") run(process.execPath, join(ROOT, "node_modules/tsx/dist/cli.mjs"), file);
    else if (language === "xml") run(process.execPath, CLI, title ? "check" : "run", file);
    else if (language === "text")
      for (const shown of code.split("\n")) expect(squeezed(output)).toContain(squeezed(shown));
    else expect(title, "a block that is not run must be titled as a file").toBeDefined();
  }

  beforeAll(() => {
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(ROOT, join(folder, "node_modules", "cheproo"), "junction");
    symlinkSync(join(ROOT, "dist"), join(folder, "dist"), "junction");
    cpSync(join(ROOT, "examples"), join(folder, "examples"), { recursive: true });
  });

  test.skipIf(process.platform === "win32").each(blocksOf(page))("the $language block at line $line works", follow);
});
