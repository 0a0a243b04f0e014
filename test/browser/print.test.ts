import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { renderPhreeqcReport, renderReport } from "../../src/report/report.js";
import { figure, printedText, useBrowser } from "./harness.js";
import { unfoldAll, useReports, wells } from "./reports.js";

const open = useBrowser();
const { folder, reportOf, sheetReportOf, addressOf } = useReports();

const words = (text: string) => text.split(/\s+/).filter(Boolean);

/** The words of the lines that begin with `name`, without it. A table that is cut into parts has such a line in each. */
const rowOf = (text: string, name: string) =>
  text.split("\n").flatMap((line) => (words(line)[0] === name ? words(line).slice(1) : []));

test.each(["A4", "Letter"])(
  "on %s a sheet's table has every mineral and every row, with each value",
  async (format) => {
    const { page } = await open(sheetReportOf("wells", wells(40)));
    const text = (await printedText(page, format)).split(/^\s*Saturation indices$/m)[1];
    const [header, ...rows] = readFileSync(join(folder, "wells-out.csv"), "utf8")
      .trim()
      .split("\n")
      .map((line) => line.split(","));
    const places = [...header.keys()].filter((k) => header[k].startsWith("si:") && rows.some((row) => row[k]));
    expect(places.length).toBeGreaterThan(25);
    expect(new Set(rowOf(text, "Sample"))).toEqual(new Set(places.map((k) => header[k].slice("si:".length))));
    expect(rows).toHaveLength(40);
    const sorted = (cells: string[]) => cells.map((cell) => Number(cell.replace("−", "-"))).sort((a, b) => a - b);
    for (const row of rows) {
      const expected = sorted(places.map((k) => row[k]).filter(Boolean));
      expect(sorted(rowOf(text, row[0])), row[0]).toEqual(expected.map((value) => expect.closeTo(value, 1.99)));
    }
  },
);

test("every warning, every page of waters and every path is printed, though the screen shows a part", async () => {
  const numbers = Array.from({ length: 23 }, (_, i) => i + 1);
  const results = {
    waters: { columns: ["water", "pH"], rows: numbers.map((id) => [id, id / 2]) },
    paths: {
      columns: ["path", "step", "action", "added_mol", "pH"],
      rows: numbers
        .slice(0, 8)
        .flatMap((id) => [0, 1, 2].map((step) => [`path${id}`, step, step ? "add" : "", step, 7 + step])),
    },
    warnings: numbers.map((id) => `Warning ${id}.`),
    failures: [],
  };
  const { page } = await open(addressOf("many.html", renderReport(results, { title: "Many" })));
  const text = await printedText(page);
  for (const warning of results.warnings) expect(text).toContain(warning);
  for (const id of numbers.slice(0, 8)) expect(text).toContain(`pH: path${id}`);
  expect(rowOf(text.split(/^\s*Waters$/m)[1], "pH").map(Number)).toEqual(numbers.map((id) => id / 2));
});

test("a wide selected output is printed whole, with a long text wrapped in its column", async () => {
  const headings = ["row", ...Array.from({ length: 30 }, (_, k) => `column${k}`), "remark"];
  const rows = [1, 2].map((row) => [
    `r${row}`,
    ...headings.slice(2).map((_, k) => 1000 * row + k),
    `${"word ".repeat(60)}last${row}`,
  ]);
  const results = { graphs: [], tables: [{ number: 1, file: "a.sel", headings, rows }], warnings: [], failures: [] };
  const { page } = await open(addressOf("wide.html", renderPhreeqcReport(results, { title: "Wide" })));
  const printed = words(await printedText(page));
  expect(printed).toEqual(expect.arrayContaining([...headings, ...rows.flat().flatMap((cell) => words(String(cell)))]));
});

test("figures are printed as they are set, with no controls, and a folded part is named until it is unfolded", async () => {
  const { page, errors } = await open(reportOf("wad"));
  await figure(page.locator("main"), "Breakthrough", "Sorbed species").getByRole("checkbox", { name: "NaX" }).uncheck();
  await page.getByRole("slider").press("End");
  const text = await printedText(page);
  const [breakthrough, profiles] = text.split(/^\s*Profiles$/m);
  expect(breakthrough).toContain("MgX2");
  expect(breakthrough).not.toContain("NaX");
  expect(profiles).toMatch(/profile at 1400 yr.*NaX/s);
  expect(text).not.toMatch(/log [xy]|SVG|Unfold/);
  expect(text).toMatch(/Not printed.*More plots/);
  await unfoldAll(page);
  const whole = await printedText(page);
  expect(whole).not.toContain("Not printed");
  expect(whole).toContain("Porosity: breakthrough");
  expect(await page.locator(".paper").count()).toBe(0);
  expect(errors).toEqual([]);
});
