import { readdirSync } from "node:fs";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { renderPhreeqcReport } from "../../src/report/report.js";
import { downloadFrom, PHONE, useBrowser } from "./harness.js";
import { labelFaults } from "./labels.js";
import { commandsOf, drawn, problemOf, unfoldAll, useReports, wells } from "./reports.js";

const open = useBrowser();
const { reportOf, reportsOfReadme, sheetReportOf, addressOf } = useReports();

/** On a desk, on paper, and on a phone with every log switch thrown. */
async function expectClearLabels(page: Page) {
  expect(await page.evaluate(labelFaults, ".canvas > svg")).toEqual([]);
  await page.emulateMedia({ media: "print" });
  await page.locator(".paper").waitFor();
  expect(await page.evaluate(labelFaults, ".paper figure > svg")).toEqual([]);
  await page.setViewportSize(PHONE.viewport);
  await page.getByLabel(/^log [xy]$/).evaluateAll((all) => all.map((box) => box.click()));
  await page.emulateMedia({ media: "screen" });
  await drawn(page);
  expect(await page.evaluate(labelFaults, ".canvas > svg")).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
}

/** Runs in the page. Lists the names that have two looks, and the looks that two curves of one figure share. */
function colourFaults() {
  const looks = new Map();
  return [...document.querySelectorAll(".canvas > svg")].flatMap((picture) => {
    const inPicture = new Set();
    return [...picture.querySelectorAll("path[aria-label]")].flatMap((path) => {
      const { stroke, strokeDasharray } = getComputedStyle(path);
      const [name, look] = [path.ariaLabel, `${stroke} ${strokeDasharray}`];
      const sound = (looks.get(name) ?? look) === look && !inPicture.has(look);
      looks.set(name, look);
      inPicture.add(look);
      return sound ? [] : [`${name} in ${picture.ariaLabel}`];
    });
  });
}

/** An example with neither is a host program, which writes no report. */
const EXAMPLES = readdirSync("examples").filter((name) => problemOf(name) || commandsOf(name));

test.each(EXAMPLES)(
  "every figure of %s has clear labels and steady colours, with no error or request",
  async (name) => {
    const urls = problemOf(name) && !commandsOf(name) ? [reportOf(name)] : reportsOfReadme(name);
    expect(urls).not.toEqual([]);
    const { page, errors, requests } = await open("about:blank", { offline: true });
    const desk = page.viewportSize();
    for (const url of urls) {
      await page.setViewportSize(desk);
      await page.goto(url);
      await unfoldAll(page);
      expect(await page.locator("main").innerHTML()).not.toMatch(/NaN|undefined|Infinity/);
      expect(await page.evaluate(colourFaults)).toEqual([]);
      if (["speciation", "host-2d"].includes(name)) expect(await page.locator("figure").count()).toBe(0);
      else await expectClearLabels(page);
    }
    expect(errors).toEqual([]);
    expect(requests).toEqual(urls);
  },
);

const graphsAt = (name: string, graphs) =>
  addressOf(name, renderPhreeqcReport({ graphs, tables: [], files: [], warnings: [], failures: [] }, { title: name }));
const line = (name: string, x: number[], y: number[], secondary = false) => ({ name, x, y, secondary });

test("the check of labels sees text that meets other text, turned or not, and text that is cut", async () => {
  const texts = `<text x="10" y="50">one</text><text transform="translate(25 70) rotate(-90)">across</text>
    <text x="80" y="90">beyond the edge</text>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100"><title>T</title>${texts}</svg>`;
  const { page } = await open(addressOf("faulty.svg", svg));
  expect(await page.evaluate(labelFaults, "svg")).toEqual(['T: "across" meets "one"', 'T: "beyond the edge" is cut']);
});

test("axes of any range have numbers that differ and keep apart, on a log scale under a decade too", async () => {
  const ranges = [
    ...[
      [6.1, 9.4],
      [2.1e-7, 4.8e-7],
      [1.01, 1.02],
      [1.5, 19],
      [1.2, 90],
      [3e-30, 8e12],
      [5, 5],
    ].map((ends) => ({ ends, log: true })),
    ...[
      [0.299991, 0.300004],
      [-12345.61, -12345.58],
      [-3e-21, 7e-22],
      [99000, 99999],
      [5, 5],
      [0, 0],
    ].map((ends) => ({ ends, log: false })),
  ];
  const graphs = ranges.map(({ ends, log }, number) => {
    const axis = { title: "Porosity (m³/m³)", log, min: ends[0], max: ends[1] };
    const curves = [line("left", ends, ends), line("right", ends, ends, true)];
    return { number, title: String(ends), x: axis, y: axis, secondary: axis, curves };
  });
  const { page, errors } = await open(graphsAt("ranges.html", graphs));
  await expectClearLabels(page);
  expect(errors).toEqual([]);
});

test("long titles and names are wrapped, and a saved figure has every word of them", async () => {
  const long = (start: string) => `${start} ${"of the WATER THAT LEAVES the column, ".repeat(4)}${"W".repeat(70)} end`;
  const curves = [line(long("Sodium"), [0, 1], [1, 2]), line("Ca", [0, 1], [2, 1]), line(long("Mg"), [0, 1], [0, 3])];
  const graph = {
    number: 1,
    title: long("Title"),
    x: { title: long("x") },
    y: { title: long("y") },
    secondary: {},
    curves,
  };
  const { page } = await open(graphsAt("long.html", [graph]));
  const svg = await downloadFrom(page.getByRole("button", { name: /as SVG/ }));
  await expectClearLabels(page);
  await page.goto(addressOf(svg.name, svg.bytes.toString()));
  expect(await page.evaluate(labelFaults, ":root")).toEqual([]);
  const letters = (await page.locator("text").allTextContents()).join("").replace(/\s/g, "");
  for (const start of ["Title", "x", "y", "Sodium", "Mg"]) expect(letters).toContain(long(start).replace(/\s/g, ""));
});

const namesIn = (page: Page) => page.locator('.canvas text[aria-label="name"]').allTextContents();

test.each([11, 40])(
  "a Piper diagram of %i samples gives each a mark of its own, and writes names beside them",
  async (count) => {
    const { page } = await open(sheetReportOf(`wells${count}`, wells(count)));
    const names = Array.from({ length: count }, (_, i) => `MW-${i + 1}`);
    expect(await page.locator(".legend label").allTextContents()).toEqual(names);
    const marks = await page.locator(".legend svg").evaluateAll((all) => all.map((mark) => mark.innerHTML));
    expect(new Set(marks).size).toBe(count);
    expect((await namesIn(page)).length).toBeGreaterThan(0.8 * count);
    await expectClearLabels(page);
  },
);

test("a Piper diagram of hundreds of samples names those that have room, and says how many", async () => {
  const { page } = await open(sheetReportOf("wells300", wells(300)));
  const { length } = await namesIn(page);
  expect(length).toBeGreaterThan(20);
  expect(await page.locator("figure").textContent()).toContain(`There is room for ${length} of the 300 names.`);
  await expectClearLabels(page);
});

test("a Piper diagram is coloured by a text, a measured value or a result, and its saved copy says by which", async () => {
  const { page, errors } = await open(sheetReportOf("wells40", wells(40)));
  const colourBy = async (column: string) => {
    await page.getByLabel("Colour by").selectOption(column);
    return page.locator(".legend label").allTextContents();
  };
  expect(await colourBy("Aquifer")).toEqual(["Sand", "Chalk", "Granite"]);
  await page.getByRole("checkbox", { name: "Sand" }).uncheck();
  // Of 40 wells, 26 are in the other two aquifers, and each has three points.
  expect(await page.locator(".canvas circle").count()).toBe(78);
  expect((await downloadFrom(page.getByRole("button", { name: /as SVG/ }))).bytes.toString()).toContain("by Aquifer");
  expect(await colourBy("Fe (µg/L)")).toEqual(["25", "40", "120", "1900", "<10", "No value"]);
  expect(await colourBy("Ionic strength (mol/kgw)")).toEqual(Array(5).fill(expect.stringMatching(/^\d\S* to \d\S*$/)));
  expect(errors).toEqual([]);
});

test("a name in a table rings its points, and a point leads to its row, even one that was folded away", async () => {
  const { page } = await open(sheetReportOf("wells40", wells(40)));
  const table = page.getByRole("region", { name: "Samples" });
  const rings = page.locator('[aria-label="chosen sample"]');
  await page.getByRole("button", { name: "Show all 40 rows" }).first().click();
  await table.getByRole("button", { name: "MW-33" }).click();
  expect(await rings.count()).toBe(3);
  const { x, y, width, height } = await rings.first().boundingBox();
  expect(y).toBeGreaterThan(0);

  const fresh = (await open(page.url())).page;
  await fresh.locator("figure").evaluate((figure) => figure.scrollIntoView({ block: "center" }));
  await fresh.mouse.click(x + width / 2, y + height / 2);
  expect(await fresh.locator("tr[aria-current] th").allTextContents()).toEqual(["MW-33", "MW-33"]);
  const row = await fresh.locator("tr[aria-current]").first().boundingBox();
  expect(row.y).toBeGreaterThan(0);
  expect(row.y).toBeLessThan(fresh.viewportSize().height);
});
