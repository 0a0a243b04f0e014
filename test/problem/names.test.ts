import { expect, test } from "vitest";
import { NameIndex } from "../../src/problem/names.js";

const index = new NameIndex([{ name: "Co" }, { name: "CO" }, { name: "Calcite" }], "a species");

test("a name matches whatever its case, and an exact match wins", () => {
  expect(index.get("CALCITE").name).toBe("Calcite");
  expect(index.get("Co").name).toBe("Co");
  expect(index.get("CO").name).toBe("CO");
});

test("a name that only case could settle is refused", () => {
  expect(() => index.get("co")).toThrow(/"Co" or "CO"/);
});

test("an unknown name gets its place and the nearest valid one", () => {
  expect(() => index.get("Calcit", { file: "a.xml", line: 14, column: 3 })).toThrow(
    'UNKNOWN_NAME at a.xml:14:3: "Calcit" is not a species. Did you mean "Calcite"?',
  );
});
