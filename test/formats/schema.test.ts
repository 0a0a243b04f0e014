import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { namedRules, schema } from "../../scripts/schema.js";
import { Cheproo } from "../../src/cheproo.js";
import { LIMITS } from "../../src/problem/limits.js";

describe("the reader's vocabulary", () => {
  it("is what the shipped schema says", async () => {
    await expect(schema()).toMatchFileSnapshot("../../schema/cheproo.xsd");
  });

  it("is all in the input reference: every tag, attribute and word", () => {
    const words = [...namedRules().keys()].flatMap(({ fields, children, groups = {} }) => [
      ...Object.keys({ ...fields, ...children, ...groups }),
      ...Object.values(fields).flatMap(({ form }) => (typeof form === "string" ? [] : form)),
    ]);
    const code = readFileSync("docs/input.md", "utf8").match(/`[^`\n]+`/g);
    const documented = new Set(code.flatMap((span) => span.match(/[\w-]+/g) ?? []));
    expect([...new Set(words)].filter((word) => !documented.has(word))).toEqual([]);
  });
});

it("every limit is in the input reference", () => {
  const section = readFileSync("docs/input.md", "utf8").split("## Limits")[1];
  const { fileBytes, ...counts } = LIMITS;
  expect(section).toContain(`| ${fileBytes / 2 ** 20} MiB |`);
  for (const limit of Object.values(counts)) expect(section).toContain(`| ${limit.toLocaleString("en")} |`);
});

it("the input reference's example brings rain to saturation with calcite", async () => {
  const [, text] = /```xml\n(.*?)```/s.exec(readFileSync("docs/input.md", "utf8"));
  const { paths } = await (await Cheproo.load("a.xml", { files: { "a.xml": text } })).run();
  expect(paths.rows.at(-1)[paths.columns.indexOf("si:Calcite")]).toBeCloseTo(0, 7);
});
