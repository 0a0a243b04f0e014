import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { get } from "node:http";
import { connect } from "node:net";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { expect, test, vi } from "vitest";
import { curve, downloadFrom, figure, PHONE, printedText, useBrowser, useFolder } from "./harness.js";
import { drop, pick, run, SALT, SALT_DATABASE, status, type, usePlayground, WAD } from "./playground.js";
import { COMMAND } from "./reports.js";

const open = useBrowser();
const folder = useFolder();
const { address, openExample } = usePlayground(open);

test("the playground opens on the WAD case, runs it and draws it, asking only its own site", async () => {
  const site = address();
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
  // The editor parses in its idle time, and offers nothing until it has.
  const expectOffer = (name: string) =>
    vi.waitFor(async () => {
      await page.keyboard.press("Control+Space");
      await page.getByRole("option", { name: new RegExp(`^"?${name}"?$`) }).waitFor({ timeout: 3000 });
    }, 60_000);
  await type(page, '<cheproo typesolver="');
  await expectOffer("snia");
  await type(page, "<cheproo><path><");
  await page.keyboard.press("e");
  await expectOffer("evaporate");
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

test("Tab reaches every control, and passes through the editor to the results", async () => {
  const { page } = await openExample("speciation");
  const reached = [];
  for (let i = 0; i < 10; i++) {
    await page.keyboard.press("Tab");
    reached.push(await page.evaluate(() => document.activeElement?.ariaLabel ?? document.activeElement?.textContent));
  }
  const controls = ["Example", "Add files…", "Save input", "Share link", "Help", "Run", "cheproo.xml", "waters.csv"];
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
  const site = address();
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
  const second = spawnSync(process.execPath, [COMMAND, "playground", "--port", new URL(address()).port]);
  expect(second.status).toBe(2);
  expect(String(second.stderr)).toMatch(/another program is using it.*--port/);
});

test("PHREEQC input is run and plotted, and its files can be downloaded", async () => {
  const { page, errors } = await openExample("phreeqc-column");
  await page.locator(".report svg").first().waitFor();
  const zip = unzipSync((await downloadFrom(page.getByRole("button", { name: /\.zip/ }))).bytes);
  expect(Object.keys(zip)).toEqual([
    "input.pqi",
    "how-to-run.txt",
    "playground.json",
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

const heading = (page, name: string) => page.getByRole("heading", { name, exact: true });

test("finished results stay, marked as earlier, until those of the next input are there", async () => {
  const { page } = await openExample("speciation");
  const title = await page.locator("h1").textContent();
  // In one task of the page, so that no run can end between the choice and the look.
  const during = await page.getByLabel("Example", { exact: true }).evaluate((picker) => {
    Object.assign(picker, { value: "wad" }).dispatchEvent(new Event("change"));
    const texts = ["h1", "#stale"].map((selector) => document.querySelector(selector).textContent);
    document.getElementById("cancel").click();
    return texts;
  });
  expect(during).toEqual([title, `These are the results of an earlier input: ${title}.`]);
  await drop(page, { "salt.xml": SALT });
  await status(page, /^Not run/);
  expect(await page.locator("h1").textContent()).toBe(title);
  const zip = unzipSync((await downloadFrom(page.getByRole("button", { name: /\.zip/ }))).bytes);
  expect(strFromU8(zip["cheproo.xml"])).toBe(readFileSync("examples/speciation/cheproo.xml", "utf8"));
  await pick(page, "heating");
  await heading(page, "Reaction paths").waitFor();
  expect(await page.locator("#stale").isVisible()).toBe(false);
});

test.each([
  ["a desk", {}],
  ["a phone", PHONE],
])(
  "on %s, warnings and a changed input are announced in sight, however far the results are scrolled",
  async (_, device) => {
    const { page } = await openExample("speciation", device);
    await drop(page, { "a.pqi": "SELECTED_OUTPUT; -totals Na\nSOLUTION; REACTION; NaCl; 0.1 in 60 steps" });
    await page.getByRole("button", { name: "Show all" }).click();
    await page.locator(".cm-content").press("#");
    await page.getByRole("link", { name: "Licences" }).scrollIntoViewIfNeeded();
    const inSight = (locator) =>
      locator.evaluate((element) => {
        const { x, y, height } = element.getBoundingClientRect();
        return element.contains(document.elementFromPoint(x + 5, y + height / 2));
      });
    const [stale, link, list] = [
      page.getByText("The input has changed"),
      page.getByRole("button", { name: "1 warning" }),
      page.locator("aside.warning b"),
    ];
    expect(await Promise.all([stale, link, list].map(inSight))).toEqual([true, true, false]);
    await link.click();
    expect(await inSight(list)).toBe(true);
    await page.locator(".cm-content").press("Backspace");
    expect(await stale.isVisible()).toBe(false);
  },
);

test("a new run keeps the switches, the slider, the open parts, the colours and the scroll", async () => {
  const { page } = await openExample("speciation");
  const small = WAD.replace('cells="100"', 'cells="15"');
  await type(page, small);
  await run(page);
  const totals = figure(page.locator("main"), "Breakthrough", "Dissolved totals");
  await totals.getByRole("checkbox", { name: "Cl-" }).uncheck();
  await totals.getByLabel("log y").click();
  await page.getByRole("slider").press("End");
  await page.getByText(/^More tables/).click();
  await page.getByRole("region", { name: "Activities", exact: true }).waitFor();
  const view = async () => ({
    time: await page.locator("output").textContent(),
    open: await page.locator("#results details[open] summary").allTextContents(),
    log: await totals.getByLabel("log y").isChecked(),
    colours: await totals
      .locator("path[aria-label]")
      .evaluateAll((all) => all.map((one) => `${one.ariaLabel} ${getComputedStyle(one).stroke}`).sort()),
  });
  const scrolled = () => page.locator("#output").evaluate((output) => output.scrollTop);
  const [before, top] = [await view(), await scrolled()];
  expect(top).toBeGreaterThan(500);
  // More magnesium than sodium, which changes the order of the series.
  await type(page, small.replace("47.5 mmol", "265 mmol").replace("479 mmol", "44 mmol"));
  await run(page);
  expect(await view()).toEqual(before);
  expect(Math.abs((await scrolled()) - top)).toBeLessThan(100);
  const printed = await printedText(page);
  expect(printed).toContain("Mass balance");
  expect(printed).not.toContain("Share link");
});

test("the help opens, and Escape closes it", async () => {
  const { page } = await openExample("speciation");
  await page.getByRole("button", { name: "Help" }).click();
  expect(await page.getByRole("dialog").textContent()).toMatch(/sheet of analyses.*Share link.*Ctrl\+Enter/s);
  await page.keyboard.press("Escape");
  expect(await page.getByRole("dialog").count()).toBe(0);
});
