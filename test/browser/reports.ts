// Reports to open: those that the command writes, and those made from results of the tests' own.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { useFolder } from "./harness.js";

export const COMMAND = join(process.cwd(), "dist/node/cli.js");
export const LAB_SHEET = "examples/lab-sheet/analyses.csv";

export function cheproo(args: string[], cwd?: string): string {
  const run = spawnSync(process.execPath, [COMMAND, ...args], { cwd, encoding: "utf8" });
  expect(run.status, run.stderr).toBe(0);
  return run.stdout + run.stderr;
}

export const problemOf = (example: string) =>
  ["cheproo.xml", "input.pqi"].map((file) => `examples/${example}/${file}`).find(existsSync);

/** The commands of cheproo that an example's README gives, as a script. */
export function commandsOf(example: string): string {
  const readme = `examples/${example}/README.md`;
  const text = existsSync(readme) ? readFileSync(readme, "utf8") : "";
  return text.match(/^cheproo (.*\\\n)*.*/gm)?.join("\n") ?? "";
}

/** The example's eight waters again and again, each a little changed, as wells in three aquifers. */
export function wells(count: number): string {
  const [header, ...waters] = readFileSync(LAB_SHEET, "utf8").trim().split("\n");
  const rows = Array.from({ length: count }, (_, i) => {
    const cells = waters[i % waters.length].split(",");
    for (let k = 4; k < 11; k++) cells[k] = (Number(cells[k]) * 1.6 ** Math.sin(i * k)).toFixed(1);
    return [`MW-${i + 1}`, ...cells.slice(1), ["Sand", "Chalk", "Granite"][i % 3]].join(",");
  });
  return [`${header},Aquifer`, ...rows].join("\n");
}

/** Each function gives the address of a page. */
export function useReports() {
  const folder = useFolder();
  const addressOf = (name: string, text?: string): string => {
    if (text !== undefined) writeFileSync(join(folder, name), text);
    return pathToFileURL(join(folder, name)).href;
  };
  const reportOf = (name: string, problem = problemOf(name)): string => {
    if (!existsSync(join(folder, name))) cheproo(["run", problem, "--out", join(folder, name)]);
    return addressOf(`${name}/report.html`);
  };
  const sheetReportOf = (name: string, csv: string): string => {
    if (!existsSync(join(folder, `${name}.csv`))) {
      writeFileSync(join(folder, `${name}.csv`), csv);
      cheproo(["speciate", `${name}.csv`, "--out", `${name}-out.csv`], folder);
    }
    return addressOf(`${name}-out.html`);
  };
  const reportsOfReadme = (example: string): string[] => {
    const cwd = join(folder, example);
    cpSync(`examples/${example}`, cwd, { recursive: true });
    execFileSync("sh", ["-ec", `cheproo() { "${process.execPath}" "${COMMAND}" "$@"; }\n${commandsOf(example)}`], {
      cwd,
    });
    const pages = readdirSync(cwd, { recursive: true }).filter((name) => name.endsWith(".html"));
    return pages.map((name) => addressOf(`${example}/${name}`));
  };
  return { folder, reportsOfReadme, addressOf, reportOf, sheetReportOf };
}

/** Resolves once every figure is drawn at the width that it has. */
export const drawn = (page: Page) =>
  page.waitForFunction(() =>
    [...document.querySelectorAll(".canvas:not(.drawn)")].every(
      (canvas) => Number(canvas.firstElementChild?.getAttribute("width")) === canvas.clientWidth,
    ),
  );

export async function unfoldAll(page: Page): Promise<void> {
  for (const button of await page.getByRole("button", { name: "Unfold all" }).all()) await button.click();
  await page.waitForFunction(() => !document.querySelector(".report :is(details:not([open]), summary:only-child)"));
  await drawn(page);
}
