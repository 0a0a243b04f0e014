import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { get } from "node:http";
import { connect } from "node:net";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { curve, downloadFrom, figure, PHONE, useBrowser, useFolder } from "./harness.js";

const open = useBrowser();
const folder = useFolder();
const WAD = readFileSync("examples/wad/cheproo.xml", "utf8");
const COMMAND = "dist/node/cli.js";
let server: ChildProcess;
let site: string;

beforeAll(async () => {
  const child = spawn(process.execPath, [COMMAND, "playground", "--port", "0"]);
  server = child;
  site = /http:\S+/.exec(String(await once(child.stdout, "data")))?.[0] ?? "";
});
afterAll(() => void server.kill());

const status = (page: Page, text: RegExp) => page.getByRole("status").filter({ hasText: text }).waitFor();

async function openExample(name: string, options = {}) {
  const opened = await open(`${site}#example=${name}`, options);
  await status(opened.page, /^Finished/);
  return opened;
}

async function type(page: Page, text: string) {
  await page.locator(".cm-content").press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

async function drop(page: Page, files: Record<string, string>) {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, text] of entries) transfer.items.add(new File([text], name));
    return transfer;
  }, Object.entries(files));
  await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
}

test("the playground opens on the WAD case, runs it and draws it, asking only its own site", async () => {
  const { page, errors, requests } = await open(site);
  await curve(figure(page.locator("main"), "Breakthrough", "Dissolved totals"), "Mg+2").waitFor();
  expect(await page.locator("#status").textContent()).toMatch(/^Finished in [\d.]+ s\.$/);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  expect(errors).toEqual([]);
  expect(requests.filter((url) => !url.startsWith(site))).toEqual([]);
});

test("what it downloads is what the command writes", async () => {
  spawnSync(process.execPath, [COMMAND, "run", "examples/wad/cheproo.xml", "--out", folder]);
  const { page } = await openExample("wad");
  const zip = unzipSync((await downloadFrom(page.getByRole("button", { name: /\.zip/ }))).bytes);
  expect(strFromU8(zip["cheproo.xml"])).toBe(WAD);
  expect(strFromU8(zip["results/report.html"])).toContain("Waddenzee");
  const rows = (text: string) => text.split("\n").map((line) => line.split(","));
  for (const name of ["waters.csv", "breakthrough.csv"]) {
    const [ours, theirs] = [strFromU8(zip[`results/${name}`]), readFileSync(join(folder, name), "utf8")].map(rows);
    expect(ours[0]).toEqual(theirs[0]);
    const pH = ours[0].indexOf("pH");
    expect(Number(ours.at(-2)?.[pH])).toBeCloseTo(Number(theirs.at(-2)?.[pH]), 7);
  }
});

test("a typo is marked on its line as it is typed, and the mark goes when it is mended", async () => {
  const { page } = await openExample("speciation");
  const typo = WAD.replace('constraint="Calcite"', 'constraint="Calcit"');
  const line = typo.split("\n").findIndex((text) => text.includes('"Calcit"')) + 1;
  await type(page, typo);
  const fault = page.getByRole("list", { name: "Faults" }).getByRole("listitem");
  expect(await fault.textContent()).toMatch(new RegExp(`^cheproo.xml:${line}\\D.*Did you mean "Calcite"`));
  await fault.getByRole("button").click();
  expect(await page.locator(".cm-line:has(.cm-lintRange-error)").textContent()).toBe(typo.split("\n")[line - 1]);
  await type(page, WAD);
  await status(page, /Ready/);
  expect(await page.locator(".cm-lintRange-error, #faults li").count()).toBe(0);
});

test("the editor completes the reader's tags and words", async () => {
  const { page } = await openExample("speciation");
  await type(page, '<cheproo typesolver="');
  await page.keyboard.press("Control+Space");
  await page.getByRole("option", { name: "snia" }).waitFor();
  await type(page, "<cheproo><path><");
  await page.keyboard.press("e");
  await page.getByRole("option", { name: "evaporate", exact: true }).waitFor();
});

test("a long run shows progress, is cancelled by keyboard, and the next run works", async () => {
  const { page, errors } = await openExample("speciation");
  await type(page, WAD.replace('cells="100"', 'cells="2000" dt="1 d"'));
  await page.keyboard.press("Control+Enter");
  await page.waitForFunction(() => (document.querySelector("progress")?.value ?? 0) > 0);
  await page.keyboard.press("Escape");
  await status(page, /^Cancelled/);
  await expect.poll(() => page.workers().length, { timeout: 10_000 }).toBeLessThan(2);
  await type(page, WAD.replace('cells="100"', 'cells="30"'));
  await page.getByRole("button", { name: "Run", exact: true }).click();
  await page.getByRole("heading", { name: "Breakthrough" }).waitFor();
  expect(await page.getByRole("button", { name: "Cancel" }).isDisabled()).toBe(true);
  expect(errors).toEqual([]);
});

const SALT = `<cheproo name="Salt">
  <chemicalsystem><database file="../data/salt.dat"/><mineral name="Halite"/></chemicalsystem>
  <waters><water id="1">
    <species name="H+" icon="ph" ctot="7"/><species name="Na+" ctot="1e-6"/><species name="Cl-" ctot="1e-6"/>
  </water></waters>
</cheproo>`;

const SALT_DATABASE = `SOLUTION_MASTER_SPECIES
H H+ -1 H 1.008
E e- 0 0 0
O H2O 0 O 16
Na Na+ 0 Na 22.99
Cl Cl- 0 Cl 35.45
SOLUTION_SPECIES
${["H+", "e-", "H2O", "Na+", "Cl-"].map((name) => `${name} = ${name}\n  log_k 0`).join("\n")}
H2O = OH- + H+
  log_k -14
PHASES
Halite
  NaCl = Na+ + Cl-
  log_k 1.5
`;

test("a dropped problem asks for its database, and runs on it once that is dropped too", async () => {
  const { page } = await openExample("speciation");
  await drop(page, { "salt.xml": SALT });
  await page.locator("#faults li", { hasText: "salt.dat" }).waitFor();
  await drop(page, { "salt.dat": SALT_DATABASE });
  await status(page, /Ready/);
  await page.keyboard.press("Control+Enter");
  // log Ω = log(10⁻⁶ · 10⁻⁶) − 1.5.
  expect(await page.getByRole("row", { name: /^Halite/ }).textContent()).toBe("Halite−13.50");
});

test("a shared link brings every file to another browser, and one cut short says so", async () => {
  const { page } = await openExample("speciation");
  await drop(page, { "salt.xml": SALT.replace("Salt", "Süßwasser ☂"), "salt.dat": SALT_DATABASE });
  await page.getByRole("heading", { name: "Süßwasser ☂" }).waitFor();
  await page.getByRole("button", { name: "Share link" }).click();
  await status(page, /link/i);
  const link = await page.getByLabel("Link to this input").inputValue();
  const pupil = await open(link);
  await pupil.page.getByRole("heading", { name: "Süßwasser ☂" }).waitFor();
  const cut = await open(link.slice(0, -20));
  expect(await cut.page.getByRole("alert").textContent()).toContain("cut short");
});

test("edits are not dropped for another example without asking", async () => {
  const { page, dialogs } = await openExample("speciation");
  await type(page, SALT);
  await page.getByLabel("Example").selectOption("heating");
  expect(dialogs).toHaveLength(1);
  expect(await page.locator(".cm-content").textContent()).toContain("salt.dat");
  expect(await page.getByLabel("Example").inputValue()).toBe("speciation");
});

test("Tab reaches every control, and passes through the editor to the results", async () => {
  const { page } = await openExample("speciation");
  const reached = [];
  for (let i = 0; i < 9; i++) {
    await page.keyboard.press("Tab");
    reached.push(await page.evaluate(() => document.activeElement?.ariaLabel ?? document.activeElement?.textContent));
  }
  const controls = ["Example", "Add files…", "Save input", "Share link", "Run", "cheproo.xml", "waters.csv"];
  expect(reached).toEqual(expect.arrayContaining(controls));
});

test("it fits a phone, where a run brings its results into view", async () => {
  const { page } = await openExample("heating", PHONE);
  await page.getByRole("button", { name: "Run", exact: true }).tap();
  await page.waitForFunction(() => scrollY > 300);
  await page.locator(".canvas svg").first().waitFor();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
});

test("the server gives its own files and nothing else", async () => {
  const statusOf = async (path: string) => {
    const [response] = await once(get(site, { path }), "response");
    return response.resume().statusCode;
  };
  expect(site).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(await statusOf("/main.js?v=1")).toBe(200);
  const outside = ["/../node/cli.js", "/%2e%2e/node/cli.js", "/..\\..\\package.json", "/package.json", "/%", "//"];
  for (const path of outside) expect(await statusOf(path), path).toBe(404);
  expect((await fetch(site, { method: "PUT", body: "x" })).status).toBe(405);
  const socket = connect(Number(new URL(site).port), "127.0.0.1").end("not a request\r\n\r\n");
  await once(socket.resume(), "close");
  expect(await statusOf("/")).toBe(200);
});

test("a port that is taken is refused by name", () => {
  const second = spawnSync(process.execPath, [COMMAND, "playground", "--port", new URL(site).port]);
  expect(second.status).toBe(2);
  expect(String(second.stderr)).toMatch(/another program is using it.*--port/);
});

test("PHREEQC input is run and plotted, and its files can be downloaded", async () => {
  const { page, errors } = await openExample("phreeqc-column");
  await page.locator(".report svg").first().waitFor();
  const zip = unzipSync((await downloadFrom(page.getByRole("button", { name: /\.zip/ }))).bytes);
  expect(Object.keys(zip)).toEqual([
    "input.pqi",
    "results/softener.sel",
    "results/input.pqi.out",
    "results/report.html",
  ]);
  expect(errors).toEqual([]);
});

test("PHREEQC input that is pasted over XML is coloured, and checked as it is typed", async () => {
  const { page } = await openExample("speciation");
  await type(page, "SOLUTION 1\nEQUILIBRIUM_PHASES\nCalcit");
  await page.locator("#faults").getByText('Did you mean "Calcite"?').waitFor();
  expect(await page.locator("#faults button").textContent()).toMatch(/:3$/);
  expect(await page.locator(".cm-line").first().locator("span").allTextContents()).toEqual(["SOLUTION", "1"]);
});

test("dropped PHREEQC input runs with the database and the included file that come with it", async () => {
  const { page } = await openExample("speciation");
  await drop(page, {
    "mine.dat": `PHASES; Mine; NaCl = Na+ + Cl-; log_k 1\n${readFileSync("databases/dilute.dat", "utf8")}`,
    "water.txt": "SOLUTION; Na 1; Cl 1",
    "old.pqi": "SELECTED_OUTPUT; -si Mine\nINCLUDE$ water.txt",
  });
  await page.getByRole("button", { name: "old.pqi.out" }).waitFor();
  expect(await page.locator("#results").textContent()).not.toContain("built-in");
  expect(await page.locator("#faults li").count()).toBe(0);
});
