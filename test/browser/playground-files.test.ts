// What is dropped on the playground, and the archives that it gives.
import { execSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { workbookBytes } from "../../src/formats/workbook-writer.js";
import { downloadFrom, useBrowser, useFolder } from "./harness.js";
import { drop, pick, run, SALT, SALT_DATABASE, status, tabs, usePlayground } from "./playground.js";
import { COMMAND, LAB_SHEET } from "./reports.js";

const open = useBrowser();
const folder = useFolder();
const { openExample } = usePlayground(open);

const title = (page, name: string) => page.getByRole("heading", { name, level: 1 }).waitFor();

/** Saves the archive, unpacks it, and runs the command that it gives. `same` pairs its results with the command's. */
async function expectArchiveToRun(page, name: string, same: Record<string, string>) {
  const { bytes } = await downloadFrom(page.getByRole("button", { name: /\.zip/ }));
  const [files, cwd] = [unzipSync(bytes), join(folder, name)];
  for (const [path, content] of Object.entries(files).filter(([path]) => !path.startsWith("results/"))) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), content);
  }
  const command = /^cheproo (.*)$/m.exec(strFromU8(files["how-to-run.txt"]))[1];
  execSync(`"${process.execPath}" "${COMMAND}" ${command}`, { cwd });
  // Engines differ in the last bits.
  const rounded = (text: string) =>
    text.replace(/-?\d+\.\d{5,}(e[+-]?\d+)?/g, (number) =>
      Math.abs(+number) < 1e-11 ? "0" : (+number).toPrecision(4),
    );
  for (const [ours, theirs] of Object.entries(same)) {
    expect(rounded(strFromU8(files[`results/${ours}`]))).toBe(rounded(readFileSync(join(cwd, theirs), "utf8")));
  }
  return bytes;
}

test("a dropped sheet is speciated as the command does it, and its archive can be dropped back", async () => {
  const { page, errors } = await openExample("speciation");
  await drop(page, { "analyses.csv": readFileSync(LAB_SHEET) });
  await title(page, "analyses.csv");
  expect(await tabs(page)).toEqual(["analyses.csv"]);
  expect(await page.locator(".canvas circle").count()).toBe(3 * 8);
  const archive = await expectArchiveToRun(page, "sheet", { "speciated.csv": "speciated.csv" });
  await pick(page, "heating");
  await page.getByRole("heading", { name: "Reaction paths" }).waitFor();
  await drop(page, { "back.zip": archive });
  await title(page, "analyses.csv");
  expect(await tabs(page)).toEqual(["analyses.csv"]);
  expect(errors).toEqual([]);
});

test("a dropped workbook is speciated, outlasts a reload, and gives a workbook back", async () => {
  const { page, errors } = await openExample("speciation");
  const rows = [
    ["Sample", "pH", "Na (mmol/kgw)", "Cl (mmol/kgw)"],
    ["007", 7, 1, 1],
  ];
  await drop(page, { "lab.xlsx": await workbookBytes("Analyses", rows) });
  await title(page, "lab.xlsx");
  await page.reload();
  expect(await page.getByRole("region", { name: "Samples" }).textContent()).toMatch(/0077\.00.*1\.000e-3/);
  const book = unzipSync((await downloadFrom(page.getByRole("button", { name: "speciated.xlsx" }))).bytes);
  expect(
    Object.values(book)
      .map((part) => strFromU8(part))
      .join(""),
  ).toMatch(/>ionic_strength<.*>007</s);
  await expectArchiveToRun(page, "workbook", { "speciated.csv": "speciated.csv" });
  expect(errors).toEqual([]);
});

test("the example of a diagram is drawn with its samples, and without them once their tab is closed", async () => {
  const { page } = await openExample("diagram");
  expect(await page.getByRole("region", { name: "Samples" }).textContent()).toContain("Mine adit");
  await page.getByRole("button", { name: "Remove samples.csv" }).click();
  await run(page);
  expect(await page.locator(".canvas svg").textContent()).toContain("Pyrite");
  expect(await page.getByRole("region", { name: "Samples" }).count()).toBe(0);
});

test("what a sheet leaves open is asked, and answered in the form, for that sheet alone", async () => {
  const { page } = await openExample("speciation");
  const sheet = "Sample,pH,Na,Cl\nSpring,7,22.99,35.45\n";
  await drop(page, { "a.csv": sheet });
  await page.locator("#faults li", { hasText: "--units" }).waitFor();
  await page.getByLabel("--units").fill("mg/L");
  await page.getByLabel("--database").selectOption("brine");
  await run(page);
  // 1 mmol of NaCl in a litre.
  expect(await page.getByRole("region", { name: "Samples" }).textContent()).toMatch(/1\.00\de-3/);
  expect(await page.locator("#results").textContent()).toContain('database "brine"');
  await expectArchiveToRun(page, "asked", { "speciated.csv": "speciated.csv" });
  await drop(page, { "b.csv": sheet });
  await page.locator("#faults li", { hasText: /b\.csv.*--units/ }).waitFor();
});

test("a problem with a mistyped root tag, or a table that is no sheet, is faulted and not passed over", async () => {
  const { page } = await openExample("speciation");
  for (const [name, text, fault] of [
    ["typo.xml", SALT.replaceAll("cheproo", "cheprooo"), /^typo\.xml:1.*starts with <cheprooo>/],
    ["prices.csv", "item,price\nfilter,3\n", /^prices\.csv/],
  ]) {
    await drop(page, { [name]: text });
    await page.locator("#faults li", { hasText: fault }).waitFor();
    await run(page);
    expect(await page.locator("#status").textContent()).toMatch(/^Not run/);
    expect(await page.locator("#stale").textContent()).toContain("earlier input");
  }
});

test("a file that is not used, or cannot be added, says so", async () => {
  const { page } = await openExample("speciation");
  await drop(page, { "notes.txt": "Sampled after rain.", "salt.dat": SALT_DATABASE, "photo.png": Buffer.alloc(9) });
  await page.getByText(/photo\.png was not added/).waitFor();
  await run(page);
  expect(await page.locator("#unused").textContent()).toMatch(
    /^Not used: notes\.txt, salt\.dat\. What runs is cheproo\.xml/,
  );
  await drop(page, { "salt.xml": SALT });
  await title(page, "Salt");
  expect(await tabs(page)).toEqual(["notes.txt not used", "salt.dat", "salt.xml"]);
  await page.getByRole("button", { name: "Remove notes.txt" }).click();
  await status(page, /Ready/);
  expect(await page.locator("#notices").innerText()).not.toMatch(/Not used/);
  await expectArchiveToRun(page, "salt", { "waters.csv": "results/waters.csv" });
});

test("the archive of PHREEQC input runs on the database that was dropped with it", async () => {
  const { page } = await openExample("speciation");
  const input = "SOLUTION; Na 1; Cl 1\nSELECTED_OUTPUT; -file si.txt; -reset false; -si Mine";
  await drop(page, {
    "mine.dat": `PHASES; Mine; NaCl = Na+ + Cl-; log_k 1\n${readFileSync("databases/dilute.dat", "utf8")}`,
    "a.pqi": input,
  });
  await title(page, "a.pqi");
  await expectArchiveToRun(page, "phreeqc", { "si.txt": "results/si.txt" });
});

test("a diagram is drawn from the form, with a dropped sheet's samples on it, as the command draws it", async () => {
  const { page, errors } = await openExample("speciation");
  await drop(page, { "soils.csv": "Sample,pH,Al (mg/L)\nPodzol,4.2,1.1\nLoam,6.5,0.01\n" });
  await title(page, "soils.csv");
  await page.getByLabel("Calculate").selectOption("Stability diagram");
  await page.getByLabel("Element").fill("Alu");
  await page.locator("#faults li", { hasText: "Alu" }).waitFor();
  await page.getByLabel("Element").fill("Al");
  await page.getByLabel("--x").fill("pH=3:11");
  await run(page);
  expect(await page.locator(".canvas svg").textContent()).toContain("Gibbsite");
  expect(await page.getByRole("region", { name: "Samples" }).textContent()).toContain("Podzol");
  await expectArchiveToRun(page, "diagram", { "sample-fields.csv": "diagram/sample-fields.csv" });
  expect(errors).toEqual([]);
});
