import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { csvLine, formatCsv } from "../../src/formats/csv.js";

const read = (text) => Papa.parse(text.slice(0, -1), { delimiter: ",", newline: "\n" }).data;

test("a number reads back to the same value", () => {
  fc.assert(fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (x) => Number(csvLine([x])) === x));
});

test("a value that does not exist is an empty cell", () => {
  expect(formatCsv({ columns: ["a", "b", "c"], rows: [[Number.NaN, 0, -Infinity]] })).toBe("a,b,c\n,0,\n");
});

test("separators, quotes and line ends in text survive another reader", () => {
  const cells = ["a,b", 'say "x"', "two\nlines", "a;b", "Müller µg", ""];
  expect(read(csvLine(cells))).toEqual([cells]);
});

test.each(["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1+1", "\t1", '=HYPERLINK("x","y")'])("%j is no formula", (text) => {
  expect(read(csvLine([text]))).toEqual([[`'${text}`]]);
});

test.each(["-1.5", "+3", "-1,5e-3", "-", "Ca+2", "<0.01"])("%j is harmless, and is left alone", (text) => {
  expect(read(csvLine([text]))).toEqual([[text]]);
});
