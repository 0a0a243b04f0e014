import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it, vi } from "vitest";
import { Cheproo } from "../../src/cheproo.js";
import { convert } from "../../src/cli/convert.js";
import { problemWith } from "./input/fixtures.js";

const INPUT = "test/formats/input/retraso/cheproo.inp";
const scratch = mkdtempSync(join(tmpdir(), "cheproo-"));
const watersOf = async (file: string) => (await (await Cheproo.load(file)).run({ all: true })).waters;
vi.spyOn(console, "log").mockImplementation(() => {});
afterAll(() => rmSync(scratch, { recursive: true }));

describe("cheproo convert", () => {
  it("writes a file that gives the same waters to the bit, away from the databases", async () => {
    await convert(INPUT, { out: join(scratch, "a") });
    expect(await watersOf(join(scratch, "a/cheproo.xml"))).toEqual(await watersOf(INPUT));
  });

  it("may be repeated, but replaces an edited file only with --force", async () => {
    const [out, file] = [join(scratch, "b"), join(scratch, "b/cheproo.xml")];
    await convert(INPUT, { out });
    await convert(INPUT, { out });
    writeFileSync(file, "edited");
    await expect(convert(INPUT, { out })).rejects.toThrow(/FILE_EXISTS/);
    expect(readFileSync(file, "utf8")).toBe("edited");
    await convert(INPUT, { out, force: true });
    expect(readFileSync(file, "utf8")).toContain("<cheproo");
  });

  it("keeps an XML problem's database within reach", async () => {
    const file = join(scratch, "own.xml");
    cpSync("databases/dilute.dat", join(scratch, "own.dat"));
    writeFileSync(file, problemWith("")["cheproo.xml"].replace('name="dilute"', 'file="own.dat"'));
    await convert(file, { out: join(scratch, "c/d") });
    expect(await watersOf(join(scratch, "c/d/cheproo.xml"))).toEqual(await watersOf(file));
  });
});
