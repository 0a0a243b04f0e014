import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SolveError } from "../../src/problem/errors.js";
import { renderReport, renderSheetReport } from "../../src/report/report.js";
import { curve, downloadFrom, figure, PHONE, useBrowser } from "./harness.js";
import { useReports } from "./reports.js";

const open = useBrowser();
const { folder, reportOf, addressOf } = useReports();

test("the WAD report opens on the breakthrough of every ion, with units on both axes", async () => {
  const { page } = await open(reportOf("wad"));
  const totals = figure(page.locator("main"), "Breakthrough", "Dissolved totals");
  for (const ion of ["Na+", "Mg+2", "Ca+2", "Cl-", "HCO3-"]) await curve(totals, ion).waitFor();
  expect(await totals.textContent()).toMatch(/Dissolved total \(mol\/kgw\).*Time \(yr\)/s);
  expect(await page.locator("h2").allTextContents()).toEqual(["Breakthrough", "Profiles", "Waters", "Mass balance"]);
});

test("a series switches off and on, and an axis from log to linear", async () => {
  const { page } = await open(reportOf("wad"));
  const totals = figure(page.locator("main"), "Breakthrough", "Dissolved totals");
  await totals.getByLabel("Cl-", { exact: true }).and(page.locator("input")).uncheck();
  expect(await curve(totals, "Cl-").count()).toBe(0);
  await totals.getByRole("checkbox", { name: "Cl-" }).check();
  expect(await curve(totals, "Cl-").count()).toBe(1);
  const ticks = () => totals.locator('[aria-label="y-axis tick label"] text').allTextContents();
  expect(await ticks()).toContain("10⁻³");
  await totals.getByLabel("log y").uncheck();
  expect(await ticks()).toEqual(expect.arrayContaining(["0", "0.1", "0.5"]));
});

test("every switch of every figure can be thrown, log x and empty plots included, with no error", async () => {
  const { page, errors } = await open(reportOf("redox"));
  await page.locator(".canvas svg").first().waitFor();
  await page.getByRole("checkbox").evaluateAll((all) => all.map((box) => (box as HTMLElement).click()));
  await page.getByLabel("Against").selectOption("pH");
  expect(await page.locator('[aria-label="x-axis label"]').first().textContent()).toBe("pH");
  expect(await page.locator("main").innerHTML()).not.toMatch(/NaN|undefined|Infinity/);
  expect(errors).toEqual([]);
});

test("a run that fails at once still has a report, which says why", async () => {
  const empty = (...columns: string[]) => ({ columns, rows: [] });
  const results = {
    waters: empty("water", "pH"),
    paths: { columns: ["path", "step", "pH", "action"], rows: [["dry", 0, 7, ""]] },
    profiles: empty("time_s", "x_m", "pH"),
    breakthrough: { columns: ["time_s", "pH"], rows: [[0, 7]] },
    balance: empty("component"),
    warnings: [],
    failures: [new SolveError("NO_WATER", "No water is left.")],
  };
  const { page, errors } = await open(addressOf("failed.html", renderReport(results, { title: "Failed" })));
  await page.locator(".canvas svg").waitFor();
  expect(await page.locator(".failure").textContent()).toContain("No water is left.");
  expect(await page.getByRole("row", { name: /^pH/ }).textContent()).toBe("pH7.00");
  expect(errors).toEqual([]);
});

test("the arrow keys move the profiles through time", async () => {
  const { page } = await open(reportOf("wad"));
  const sodium = curve(figure(page.locator("main"), "Profiles", "Dissolved totals"), "Na+");
  await page.getByRole("slider").press("Home");
  const [time, shape] = [await page.locator("output").textContent(), await sodium.getAttribute("d")];
  await page.getByRole("slider").press("ArrowRight");
  expect(await page.locator("output").textContent()).not.toBe(time);
  expect(await sodium.getAttribute("d")).not.toBe(shape);
  await page.getByRole("slider").press("End");
  expect(await page.locator("output").textContent()).toBe("1400 yr");
});

test.each([
  ["titration", "Ca(OH)2 added (10⁻³ mol)"],
  ["sorption", "pH"],
  ["heating", "Temperature (°C)"],
  ["evaporation", "Evaporation factor"],
  ["mixing", "Fraction mixed in"],
  ["kinetics", "Time ("],
])("the path of %s is drawn against %s", async (name, label) => {
  const { page } = await open(reportOf(name));
  expect(await page.locator('[aria-label="x-axis label"]').first().textContent()).toContain(label);
});

test("a figure is saved as an SVG that opens alone with its legend, and as a PNG", async () => {
  const { page, errors } = await open(reportOf("wad"));
  const totals = figure(page.locator("main"), "Breakthrough", "Dissolved totals");
  const png = await downloadFrom(totals.getByRole("button", { name: /as PNG/ }));
  expect(png.bytes.subarray(1, 4).toString()).toBe("PNG");
  expect(png.bytes.readUInt32BE(16)).toBeGreaterThan(2000);
  await totals.getByRole("checkbox", { name: "Cl-" }).uncheck();
  const svg = await downloadFrom(totals.getByRole("button", { name: /as SVG/ }));
  const alone = await open(addressOf(svg.name, svg.bytes.toString()));
  const texts = await alone.page.locator("text").allTextContents();
  expect(texts).toEqual(expect.arrayContaining(["Na+", "Mg+2", "Time (yr)"]));
  expect(texts).not.toContain("Cl-");
  expect([...errors, ...alone.errors]).toEqual([]);
});

test("a report fits a phone's width", async () => {
  const { page } = await open(reportOf("wad"), PHONE);
  await page.locator(".canvas svg").first().waitFor();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
});

const MARKUP = `</title></script><script>alert(1)</script><img src=x onerror="alert(2)"><!--`;

test("a script in a water's name is shown as text and does nothing", async () => {
  const name = MARKUP.replaceAll("<", "&lt;").replaceAll('"', "&quot;");
  const xml = readFileSync("examples/speciation/cheproo.xml", "utf8");
  const problem = join(folder, "named.xml");
  writeFileSync(problem, xml.replace(/(<water [^>]*name=")[^"]*/, `$1${name}`));
  const { page, errors, dialogs } = await open(reportOf("named", problem));
  expect(await page.locator("th").allTextContents()).toContain(`1.\u00a0${MARKUP}`);
  expect(await page.locator("img, main script").count()).toBe(0);
  expect([...errors, ...dialogs]).toEqual([]);
});

test("titles, paths, species, warnings and failures stay text, in a saved figure too", async () => {
  const columns = ["path", "step", "action", "added_mol", `total:${MARKUP}`, "total:Na+"];
  const rows = [0, 1, 2, 3].map((step) => [MARKUP, step, step ? "add" : "", step, 1 + step, 2 + step]);
  const waters = { columns: ["water", `si:${MARKUP}`], rows: [[1, 0.5]] };
  const results = { waters, paths: { columns, rows }, warnings: [MARKUP], failures: [new SolveError("X", MARKUP)] };
  const { page, errors, dialogs } = await open(addressOf("markup.html", renderReport(results, { title: MARKUP })));
  expect(await page.title()).toBe(MARKUP);
  for (const place of ["h1", "h3", ".warning", ".failure", ".legend"]) {
    expect(await page.locator(place).first().textContent()).toContain(MARKUP);
  }
  const svg = await downloadFrom(page.getByRole("button", { name: /as SVG/ }).first());
  const alone = await open(addressOf(svg.name, svg.bytes.toString()));
  expect(await alone.page.locator("text").allTextContents()).toContain(MARKUP);
  expect(await alone.page.locator("script, img").count()).toBe(0);
  expect([...errors, ...dialogs, ...alone.dialogs]).toEqual([]);
});

test("a sheet's report puts each sample in the three fields of a Piper diagram", async () => {
  const columns = ["sample", "alkalinity", "total:Ca+2", "total:Na+", "total:Cl-", "si:Calcite"];
  const rows = [
    ["spring", 4e-3, 2e-3, 0, 0, 0.02],
    [MARKUP, 0, 0, 0.5, 0.5, Number.NaN],
    ["blank", 0, 0, 0, 0, Number.NaN],
  ];
  const html = renderSheetReport({ samples: { columns, rows }, count: 3, warnings: [], failures: [] }, { title: "" });
  const { page, errors, dialogs, requests } = await open(addressOf("sheet.html", html));
  await page.locator(".canvas svg").waitFor();
  expect(await page.locator(".canvas circle").count()).toBe(6);
  expect(await page.locator("main").textContent()).toMatch(/Not drawn.*: 1 sample\./);
  expect([...errors, ...dialogs, ...requests.slice(1)]).toEqual([]);
});

test("a PHREEQC input's report draws each USER_GRAPH on its axes, and shows its selected output", async () => {
  const input = join(folder, "salt.pqi");
  writeFileSync(
    input,
    `SOLUTION 1; REACTION; NaCl; 1 10 100 mmol; SELECTED_OUTPUT; -totals Na
    USER_GRAPH; -chart_title "<b>Salt</b>"; -headings x Sodium Halite; -axis_titles Added Molality Index
    -axis_scale x_axis auto auto auto auto log; -axis_scale y_axis auto auto auto auto log
    10 GRAPH_X RXN; 20 GRAPH_Y TOT("Na"); 30 GRAPH_SY SI("Halite")`,
  );
  const { page, errors } = await open(reportOf("salt", input));
  const graph = figure(page.locator("main"), "Graphs", "<b>Salt</b>");
  for (const name of ["Sodium", "Halite (right)"]) await curve(graph, name).waitFor();
  for (const title of ["Added", "Molality", "Index"]) expect(await graph.textContent()).toContain(title);
  expect(await page.locator("tbody tr").count()).toBe(4);
  expect(await page.locator("main").innerHTML()).not.toMatch(/NaN|undefined|Infinity/);
  expect(errors).toEqual([]);
});

test("after Back and after Reload the controls and the plots are as they were left", async () => {
  const { page } = await open(reportOf("wad"));
  const totals = figure(page.locator("main"), "Breakthrough", "Dissolved totals");
  await page
    .getByText(/^More plots/)
    .first()
    .click();
  await totals.getByRole("checkbox", { name: "Cl-" }).uncheck();
  await totals.getByLabel("log y").uncheck();
  await page.getByLabel("log x").check();
  await page.getByRole("slider").press("End");
  const state = async () => ({
    controls: await page.locator("input").evaluateAll((all) => all.map((one) => `${one.checked} ${one.value}`)),
    time: await page.locator("output").textContent(),
    curves: await page
      .locator(".canvas path[aria-label]")
      .evaluateAll((all) => all.map((one) => one.getAttribute("d"))),
  });
  const left = await state();
  expect(left.time).toBe("1400 yr");
  await page.goto(reportOf("heating"));
  await page.goBack();
  expect(await state()).toEqual(left);
  await page.reload();
  expect(await state()).toEqual(left);
});

test("after Back a menu still names the axis that is drawn", async () => {
  const { page } = await open(reportOf("redox"));
  await page.getByLabel("Against").selectOption("pH");
  await page.goto(reportOf("heating"));
  await page.goBack();
  expect(await page.getByLabel("Against").inputValue()).toBe("pH");
  expect(await page.locator('[aria-label="x-axis label"]').first().textContent()).toBe("pH");
});

test("a negative total is explained in its figure, in a saved copy and below a table, and only where there is one", async () => {
  const { page } = await open(reportOf("redox"));
  const totals = figure(page.locator("main"), "Reaction paths", "Dissolved totals");
  expect(await totals.textContent()).toContain("A negative total of O2 is an oxygen deficit");
  const svg = await downloadFrom(totals.getByRole("button", { name: /as SVG/ }));
  expect(svg.bytes.toString()).toContain("oxygen deficit");
  await totals.getByLabel("log y").check();
  expect(await totals.textContent()).toContain("A log axis cannot show the negative values of O2.");
  await totals.getByRole("checkbox", { name: "O2", exact: true }).uncheck();
  expect(await page.locator("main").textContent()).not.toContain("negative");
  await page.goto(reportOf("wad"));
  const table = page.locator(".table", { hasText: "Dissolved totals" });
  expect(await table.textContent()).toContain("A negative total of H+ is an excess of base");
});

/** The contrast ratio between the lightest and the darkest pixel of a part of the page, as it is painted. */
async function contrastOf(part) {
  const png = (await part.screenshot()).toString("base64");
  return part.page().evaluate(async (data) => {
    const image = Object.assign(new Image(), { src: `data:image/png;base64,${data}` });
    await image.decode();
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    const greens = context.getImageData(0, 0, image.width, image.height).data.filter((_, i) => i % 4 === 1);
    const [darkest, lightest] = [Math.min, Math.max].map((pick) => (pick(...new Set(greens)) / 255) ** 2.2 + 0.05);
    return lightest / darkest;
  }, png);
}

test("axes stay legible where the browser darkens pages by itself, and in a high-contrast theme", async () => {
  const { page } = await open(reportOf("heating"), { colorScheme: "dark" });
  const labels = page.locator('[aria-label="y-axis tick label"]').first();
  const browser = await page.context().newCDPSession(page);
  await browser.send("Emulation.setAutoDarkModeOverride", { enabled: true });
  expect(await contrastOf(labels)).toBeGreaterThan(7);
  await browser.send("Emulation.setAutoDarkModeOverride", { enabled: false });
  await page.emulateMedia({ forcedColors: "active" });
  expect(await contrastOf(labels)).toBeGreaterThan(7);
});
