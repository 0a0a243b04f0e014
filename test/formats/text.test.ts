import { describe, expect, it } from "vitest";
import { decodeText } from "../../src/formats/text.js";

const TEXT = "<a b=’25 °C’>\nµ\n</a>\n";
const utf16 = (text: string) => Buffer.from(text, "utf16le");

describe("decodeText", () => {
  it.each([
    ["UTF-8 with a byte-order mark", Buffer.from(`\ufeff${TEXT}`)],
    ["UTF-16LE", utf16(`\ufeff${TEXT}`)],
    ["UTF-16BE", utf16(`\ufeff${TEXT}`).swap16()],
    ["UTF-16 without a mark", utf16(TEXT)],
    ["Windows-1252", Buffer.from(TEXT.replaceAll("’", "\x92"), "latin1")],
    ["CR LF and a closing Ctrl-Z", Buffer.from(`${TEXT.replaceAll("\n", "\r\n")}\x1a`)],
    ["CR alone", Buffer.from(TEXT.replaceAll("\n", "\r"))],
  ])("gives the same text from %s", (_, bytes) => {
    expect(decodeText(bytes, "f")).toBe(TEXT);
  });

  it("follows the encoding that an XML declaration names", () => {
    const bytes = Buffer.from('<?xml version="1.0" encoding="windows-1251"?>\xe2\xee\xe4\xe0', "latin1");
    expect(decodeText(bytes, "f")).toMatch(/вода$/);
  });

  it("refuses an unknown encoding and a binary file by cause", () => {
    expect(() => decodeText(Buffer.from('<?xml encoding="klingon"?>\xff', "latin1"), "f")).toThrow(
      /"klingon" is not known/,
    );
    expect(() => decodeText(new Uint8Array([80, 75, 3, 4, 0, 0]), "f")).toThrow(/NOT_TEXT at f/);
  });
});
