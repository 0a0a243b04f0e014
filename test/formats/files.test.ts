import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, describe, expect, it } from "vitest";
import { loadProblem } from "../../src/formats/load.js";
import { LIMITS } from "../../src/problem/limits.js";
import { edited, folder, load, meaning } from "./input/fixtures.js";

const files = folder("xml");
const url = new URL("input/xml/cheproo.xml", import.meta.url);
const scratch = mkdtempSync(join(tmpdir(), "cheproo-"));
const server = createServer((request, response) => {
  const text =
    request.url === "/huge.xml" ? " ".repeat(LIMITS.fileBytes + 1) : files[request.url.replace("/site/", "")];
  response.writeHead(text ? 200 : 404).end(text);
});
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
const origin = `http://127.0.0.1:${server.address().port}`;

afterAll(() => {
  server.close();
  rmSync(scratch, { recursive: true });
});

describe("loadProblem", () => {
  it.each([
    ["a path", fileURLToPath(url)],
    ["a file: URL", url],
    ["an http: URL", `${origin}/site/cheproo.xml`],
  ])("finds the included file beside %s", async (_, location) => {
    expect(meaning(await loadProblem(location))).toEqual(meaning(await load(files)));
  });

  it("finds a file given in memory by its name alone, and takes backslashes", async () => {
    const moved = edited(files, "cheproo.xml", "chemsys.xml", "..\\systems\\chemsys.xml");
    expect((await load(moved)).system.at.file).toBe("chemsys.xml");
  });

  it("does not leave the files given in memory for the disk", async () => {
    await expect(loadProblem(fileURLToPath(url), { files: {} })).rejects.toThrow(/FILE_NOT_FOUND/);
  });

  it("tells a missing file from a folder", async () => {
    await expect(loadProblem(join(scratch, "none.xml"))).rejects.toThrow(/FILE_NOT_FOUND/);
    await expect(loadProblem(`${origin}/none.xml`)).rejects.toThrow(/FILE_NOT_FOUND/);
    await expect(loadProblem(scratch)).rejects.toThrow(/it is a folder/);
  });

  it("refuses a file past the size limit, on disk or from a server", async () => {
    const huge = join(scratch, "huge.xml");
    writeFileSync(huge, "");
    truncateSync(huge, LIMITS.fileBytes + 1);
    await expect(loadProblem(huge)).rejects.toThrow(/larger than the limit of 16 MiB/);
    await expect(loadProblem(`${origin}/huge.xml`)).rejects.toThrow(/larger than the limit of 16 MiB/);
  });
});
