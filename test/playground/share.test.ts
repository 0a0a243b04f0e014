import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { decodeInput, encodeInput } from "../../src/playground/share.js";
import { LIMITS } from "../../src/problem/limits.js";

const input = { main: "a.xml", files: { "a.xml": '<cheproo name="Süßwasser ☂"/>\n', "b.dat": "PHASES\n" } };

/** A link made as docs/browser.md says, without our encoder. */
const linkOf = (value: unknown) => `#input=${deflateSync(JSON.stringify(value)).toString("base64url")}`;

test("a link holds the input exactly, in characters that need no escape", async () => {
  const link = await encodeInput(input);
  expect(link).toMatch(/^#input=[\w-]+$/);
  expect(await decodeInput(link)).toEqual(input);
});

test("a link in the documented format opens", async () => {
  expect(await decodeInput(linkOf(input))).toEqual(input);
});

test("a link that is cut short, misshapen or too large is refused", async () => {
  const large = { main: "a", files: { a: " ".repeat(LIMITS.fileBytes) } };
  const shapes = [null, { main: "c.xml", files: input.files }, { main: "a", files: { a: 1 } }, large];
  for (const link of [linkOf(input).slice(0, -4), "#input=", "#input=%%", ...shapes.map(linkOf)]) {
    expect(await decodeInput(link)).toBeUndefined();
  }
});

test("a link brings a workbook, a diagram without files, and options", async () => {
  const workbook = { main: "a.xlsx", files: { "a.xlsx": "UEsDBA==" }, binary: ["a.xlsx"], flags: { ignore: ["Eh"] } };
  const diagram = { main: "", files: {}, diagram: true, flags: { element: "Fe" } };
  for (const each of [workbook, diagram]) expect(await decodeInput(await encodeInput(each))).toEqual(each);
  expect(await decodeInput(linkOf({ ...diagram, flags: { element: {} } }))).toBeUndefined();
});
