import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readXlsx from "read-excel-file/node";
import { expect, test } from "vitest";
import writeXlsx from "write-excel-file/node";
import { SheetRun } from "../../src/sheet/run.js";
import { cheproo, scratch } from "../cli/support.js";
import { dilute } from "./fixture.js";

const HEADER = ["Sample", "pH", "Na (mmol/kgw)"];
const workbook = (sheets) => writeXlsx(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();

/** A workbook of one sample, with the XML of its sodium's cell replaced. */
async function withCell(xml) {
  const parts = unzipSync(await workbook({ Data: [HEADER, ["A", 7, 1]] }));
  const name = "xl/worksheets/sheet1.xml";
  return zipSync({ ...parts, [name]: strToU8(strFromU8(parts[name]).replace(/<c r="C2".*?<\/c>/, xml)) });
}

async function speciate(bytes, options = {}) {
  const table = [];
  const run = await SheetRun.open(() => [bytes], "lab.xlsx", dilute, options);
  await run.speciate({ row: (cells) => table.push(cells) });
  return table.slice(1).map((cells) => Object.fromEntries(table[0].map((header, i) => [header, cells[i]])));
}

test("the worksheet with the analyses is found, and its numbers and dates are read as they show", async () => {
  const date = { value: new Date(Date.UTC(2024, 4, 14)), format: "dd.mm.yyyy" };
  const Results = [["Survey"], [], [...HEADER, "Date"], ["A", 7, 1.625, date], ["B", 7, "2,5", null]];
  const bytes = await workbook({
    Notes: [
      ["pH", "by electrode"],
      ["Na", "by ICP"],
    ],
    Results,
  });
  expect(await speciate(bytes)).toMatchObject([{ "total:Na+": 0.001625, Date: "2024-05-14" }, { "total:Na+": 0.0025 }]);
});

test("several worksheets of analyses are asked about", async () => {
  const bytes = await workbook({ Spring: [HEADER, ["A", 7, 1]], Autumn: [HEADER, ["B", 7, 2]] });
  await expect(speciate(bytes)).rejects.toThrow(/AMBIGUOUS_SHEET.*"Spring", "Autumn".*--sheet/);
  for (const sheet of ["autumn", "2"]) expect(await speciate(bytes, { sheet })).toMatchObject([{ Sample: "B" }]);
  await expect(speciate(bytes, { sheet: "Autum" })).rejects.toThrow('Did you mean "Autumn"?');
});

test.each([
  ['<c r="C2" t="e"><f>1/0</f><v>#DIV/0!</v></c>', "#DIV/0!"],
  ['<c r="C2"><f>2*3</f><v/></c>', "formula without a value"],
])("the cell %s is an error, not an absent substance", async (xml, message) => {
  expect(await speciate(await withCell(xml))).toMatchObject([
    { status: "error", message: expect.stringContaining(message) },
  ]);
});

test("a small file that would fill the memory is refused", async () => {
  const far = await withCell('</row><row r="1000000"><c r="XFD1000000"><v>1</v></c>');
  await expect(speciate(far)).rejects.toThrow(/LIMIT.*cells/);
  // The archive's directory states what a part unpacks to, which may be a thousand times its size.
  const large = Buffer.from(zipSync({ "xl/workbook.xml": randomBytes(150_000) }));
  large.writeUInt32LE(150e6, large.lastIndexOf("PK\x01\x02") + 24);
  await expect(speciate(large)).rejects.toThrow(/LIMIT.*when unpacked/);
});

test("a cut workbook, and an archive that is none, say what to do", async () => {
  for (const bytes of [(await withCell("")).subarray(0, 900), zipSync({ "a.txt": strToU8("a") })]) {
    await expect(speciate(bytes)).rejects.toThrow(/NOT_TEXT.*save it as CSV/);
  }
});

test("the command ends its questions with one that runs, and writes a workbook in which names are text", async () => {
  const names = ["007", "1E5", "12", "=1+1", "3-4"];
  const folder = scratch({ "my lab.csv": `Sample,Depth,pH,Na\n${names.map((name) => `${name},2.5,7,23`).join("\n")}` });
  const words = ["speciate", "my lab.csv", "--out", "out.xlsx"];
  const asked = cheproo(folder, words);
  expect(asked.status).toBe(2);
  expect(asked.stderr).toMatch(/\n {2}cheproo speciate "my lab.csv" --out out.xlsx --units mg\/L\n$/);
  expect(cheproo(folder, [...words, "--units", "mg/L"]).status).toBe(0);
  const [{ data }] = await readXlsx(join(folder, "out.xlsx"));
  expect(data.slice(1).map((row) => row.slice(0, 4))).toEqual(names.map((name) => [name, 2.5, 7, 23]));
  expect(readFileSync(join(folder, "out.html"), "utf8")).toContain("my lab.csv");
});
