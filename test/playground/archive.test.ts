import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { writeArchive } from "../../src/playground/archive.js";
import { commandLine } from "../../src/playground/commands.js";
import { readDropped } from "../../src/playground/dropped.js";
import { LIMITS } from "../../src/problem/limits.js";

const unpacked = (input) =>
  Object.fromEntries(Object.entries(unzipSync(writeArchive(input))).map(([name, bytes]) => [name, strFromU8(bytes)]));
const dropped = (files) => readDropped(Object.entries(files).map(([name, content]) => new File([content], name)));
const zipOf = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])), { level: 1 });

test.each([
  ['<database file="../data/b.dat"/>', '<database file="b.dat"/>'],
  ['<database file="C:\\My data\\b.dat"/>', '<database file="b.dat"/>'],
  ["'/usr/share/b.dat'", "'b.dat'"],
  ["INCLUDE$ ..\\my data\\b.dat # here", "INCLUDE$ b.dat # here"],
  ['<file name="../other.xml"/>', '<file name="../other.xml"/>'],
])("in an archive, %s names its file as it lies there", (written, expected) => {
  expect(unpacked({ main: "a", files: { a: written, "b.dat": "" } }).a).toBe(expected);
});

test("folders stay, but no name leads out of the archive", () => {
  const files = { "runs/a.xml": '<a b="../data/b.dat" c="c.dat"/>', "data/b.dat": "", "../../c.dat": "", "/etc/d": "" };
  const archive = unpacked({ main: "runs/a.xml", files });
  expect(Object.keys(archive).slice(0, 4)).toEqual(["runs/a.xml", "data/b.dat", "c.dat", "d"]);
  expect(archive["runs/a.xml"]).toBe('<a b="../data/b.dat" c="../c.dat"/>');
});

test("an archive gives back its input whole, workbook and options too, and not its results", async () => {
  const files = { "old.csv": "pH\n7\n", "a.xlsx": Buffer.from("PK\x03\x04\0\0").toString("base64") };
  const input = { main: "a.xlsx", files, binary: ["a.xlsx"], flags: { ignore: ["Eh (mV)"], units: "mg/L" } };
  expect((await dropped({ "a.zip": writeArchive(input, [["speciated.csv", "pH"]]) })).whole).toEqual(input);
  expect(commandLine(input)).toBe('cheproo speciate a.xlsx --database dilute --units mg/L --ignore "Eh (mV)"');
});

test("an archive of a folder gives its input files", async () => {
  const archive = zipOf({
    "mine/a.xml": "<cheproo/>",
    "mine/results/waters.csv": "pH",
    "mine/.DS_Store": "\0",
    "__MACOSX/x": "\0",
  });
  expect(await dropped({ "mine.zip": archive })).toEqual({ files: { "a.xml": "<cheproo/>" }, binary: [], refused: [] });
});

test("each file that cannot be added is named with the cause, and the others are added", async () => {
  const { files, refused } = await dropped({
    "cut.zip": zipOf({ a: "a" }).slice(0, 40),
    "large.zip": zipOf({ a: " ".repeat(LIMITS.fileBytes + 1) }),
    "photo.png": new Uint8Array([137, 80, 78, 71, 0, 0]),
    "a.pqi": "SOLUTION 1",
  });
  expect(files).toEqual({ "a.pqi": "SOLUTION 1" });
  const causes = [
    /^a in large\.zip was not added.*limit/,
    /^cut\.zip was not added.*damaged/,
    /^photo\.png was not added.*not a text file/,
  ];
  expect(refused.sort()).toEqual(causes.map((cause) => expect.stringMatching(cause)));
});

test("a sheet in UTF-8 with one stray byte keeps its µ, as for the command", async () => {
  const bytes = Buffer.concat([Buffer.from("pH,T (°C),Fe (µg/L),Site\n7,9,1,"), Buffer.from([0xe9])]);
  expect((await dropped({ "a.csv": bytes })).files["a.csv"]).toContain("Fe (µg/L)");
});
