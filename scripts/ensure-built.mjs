// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work on a fresh clone.
import { execSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const modified = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);
const newest = (folder) =>
  existsSync(folder) ? Math.max(...readdirSync(folder, { recursive: true }).map((f) => modified(join(folder, f)))) : 0;
const run = (command) => execSync(command, { stdio: "inherit" });

if (modified("node_modules/.package-lock.json") < modified("package-lock.json")) {
  run("npm ci --include=dev --ignore-scripts --no-audit --no-fund");
}
const sources = Math.max(...["assembly", "src", "databases", "examples", "scripts"].map(newest));
if (modified("build/complete") < sources || !existsSync("dist")) run("npm run build");
