import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { crc32 } from "../../src/formats/crc32.js";
import { formatRestart, parseRestart } from "../../src/formats/restart.js";
import { InputError } from "../../src/problem/errors.js";

// Never rewrite this file: it stands for those that users hold.
const version1 = readFileSync(new URL("restart/version-1.xml", import.meta.url), "utf8");

function refusal(text) {
  try {
    parseRestart(text, "state.xml");
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    expect(error.at).toEqual({ file: "state.xml" });
    return error.code;
  }
  return "accepted";
}

test("a file of version 1 opens", () => {
  expect(parseRestart(version1)).toEqual({
    kind: "nodes",
    fingerprint: { "model:davies": 1, "component:Ca+2": 1, "mineral:Calcite": -8.48, 'solute:A&"B"<β>': 1e-7 },
    fields: {
      "mobile:Ca+2": Float64Array.of(1e-3, 0.1 + 0.2, -0),
      "moles:Calcite": Float64Array.of(Number.MIN_VALUE, Number.MAX_VALUE, Number.POSITIVE_INFINITY),
      none: new Float64Array(0),
    },
  });
});

test("the checksum is the standard CRC-32", () => {
  const encode = (text) => new TextEncoder().encode(text);
  expect(crc32([encode("1234"), encode("56789")])).toBe("cbf43926");
});

test("any bits under any name come back, NaN payloads included", () => {
  const names = fc.string({ unit: fc.oneof(fc.constantFrom(..."&#;<>\"' \t\r\n1"), fc.string({ unit: "grapheme" })) });
  fc.assert(
    fc.property(names, fc.bigUint64Array({ maxLength: 4000, size: "max" }), fc.double(), (name, bits, value) => {
      const snapshot = {
        kind: "column",
        fingerprint: { [name]: value },
        fields: { [name]: new Float64Array(bits.buffer) },
      };
      const back = parseRestart(formatRestart(snapshot));
      expect(Buffer.from(back.fields[name].buffer).equals(Buffer.from(bits.buffer))).toBe(true);
      expect(back.fingerprint[name]).toBe(value + 0);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("a byte-order mark and other line ends do no harm", () => {
  expect(parseRestart(`\uFEFF${version1.replaceAll("\n", "\r\n")}`)).toEqual(parseRestart(version1));
});

test("a file cut at any point is refused as truncated", () => {
  for (let length = 0; length < version1.trimEnd().length; length++) {
    expect(refusal(version1.slice(0, length)), `at ${length}`).toBe("RESTART_TRUNCATED");
  }
});

test("a changed character is refused, or changes nothing", () => {
  const whole = parseRestart(version1, "state.xml");
  for (let at = 0; at < version1.length; at++) {
    for (const char of ["7", "<", '"', ""]) {
      const text = version1.slice(0, at) + char + version1.slice(at + 1);
      if (refusal(text) === "accepted") expect(parseRestart(text, "state.xml")).toEqual(whole);
    }
  }
});

test("a lost line is refused as damage", () => {
  expect(refusal(version1.replace(/.*moles:Calcite.*\n/, ""))).toBe("RESTART_DAMAGED");
});

test("a newer version is refused as such, whatever it holds", () => {
  expect(refusal('<?xml version="1.0"?>\n<cheproorestart version="2"><other/>')).toBe("RESTART_TOO_NEW");
});

test("a problem file is refused as no restart", () => {
  expect(refusal("<cheproo><waters/></cheproo>")).toBe("NOT_A_RESTART");
});

test("a field that is no Float64Array is refused, not stored empty", () => {
  expect(() => formatRestart({ kind: "nodes", fingerprint: {}, fields: { time: [1] } })).toThrow(/"time" must be/);
});
