import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { exponential, fixed } from "../../src/phreeqc/basic/printf.js";
import { Page } from "../../src/phreeqc/output/page.js";

let written = "";
const page = new Page((bytes) => (written += new TextDecoder("utf-8", { fatal: true }).decode(bytes)));

function textOf(write) {
  written = "";
  write(page);
  page.flush();
  return written;
}

const ties = fc.tuple(fc.integer({ min: -99999, max: 99999 }), fc.integer({ min: -12, max: 6 }));
const numbers = fc.oneof(
  fc.double(),
  fc.double({ min: -1000, max: 1000 }),
  ties.map(([digits, power]) => Number(`${digits}5e${power}`)),
  ties.map(([digits, power]) => Number(`${digits}e${power}`)),
  fc.constantFrom(0, -0, -1e-9, 9.9995, 9.99951, 999.9996, 1e-100, 9.9999e99, 1e21, 5e-324),
);

describe("the page of the listing", () => {
  test("writes each number as the engine's exact conversion does", () => {
    const formats = [numbers, fc.nat(14), fc.nat(7)] as const;
    fc.assert(
      fc.property(...formats, (value, width, decimals) => {
        expect(textOf(() => page.fixed(value, width, decimals).amount(value).exponential(value, width, decimals))).toBe(
          fixed(value, width, decimals) + exponential(value, 12, 3) + exponential(value, width, decimals),
        );
      }),
      { numRuns: 10_000, seed: 1 },
    );
  });

  test("pads by characters, not by bytes, and keeps nothing of an earlier piece in its padding", () => {
    textOf(() => page.text("x".repeat(100)));
    expect(textOf(() => page.left("a µ", 5).phrase("°C").spaces(2).repeat(0, 9))).toBe("a µ  °C  a µ  °C");
  });

  test("takes a section that is longer than a piece", () => {
    const long = "é1".repeat(400_000);
    expect(textOf(() => page.text("a").text(long).amount(1)) === `a${long}   1.000e+00`).toBe(true);
  });
});
