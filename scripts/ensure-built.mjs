// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work on a fresh clone.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

const SOURCES = ["assembly", "src", "databases", "examples", "scripts"];
const SETTINGS = ["package.json", "package-lock.json", "asconfig.json", "tsconfig.json"];

const readJson = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {});
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const within = (folder) => [folder, ...readdirSync(folder, { recursive: true }).map((name) => join(folder, name))];

function run(command) {
  const { status } = spawnSync(command, { stdio: "inherit", shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

/** By version and not by date, which a checkout or a copy changes. Optional packages are other platforms' too. */
function installed() {
  const locked = Object.entries(readJson("package-lock.json").packages ?? {}).filter(([path]) => path !== "");
  return locked.every(
    ([path, { version, optional }]) => optional || readJson(`${path}/package.json`).version === version,
  );
}

function built() {
  const completed = modified("build/complete");
  const inputs = [...SETTINGS, ...SOURCES.filter(existsSync).flatMap(within)];
  return existsSync(readJson("package.json").bin.cheproo) && inputs.every((path) => modified(path) <= completed);
}

// An `npm install --global` of the git URL passes its flags down to here.
if (!installed()) run("npm ci --global=false --prefix=. --include=dev --ignore-scripts --no-audit --no-fund");
if (!built()) run("npm run build --global=false --prefix=.");
