import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../cli/support.js";

const pagesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .map((name) => join(folder, name));
const PAGES = ["README.md", ...pagesIn("docs"), ...pagesIn("examples")];

const proseOf = (page) => readFileSync(join(ROOT, page), "utf8").replace(/^```.*?^```$/gms, "");

/** The anchors that GitHub gives to a page's headings. A repeated one is numbered. */
function anchorsOf(page) {
  const names = [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{Nd} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
  return names.map((name, k) => {
    const earlier = names.slice(0, k).filter((other) => other === name).length;
    return earlier ? `${name}-${earlier}` : name;
  });
}

function relativeLinks(page) {
  const text = proseOf(page).replace(/`[^`\n]*`|\$\$.*?\$\$|\$[^$\n]*\$/gs, "");
  return [...text.matchAll(/\]\(([^)\s]+)\)/g)].map(([, link]) => link).filter((link) => !/^[a-z]+:/.test(link));
}

function resolves(page, link) {
  const [path, anchor] = link.split("#");
  const target = path ? join(dirname(page), path) : page;
  return existsSync(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor));
}

test("every relative link of the manual leads to a file, and every anchor to a heading", () => {
  const links = PAGES.flatMap((page) => relativeLinks(page).map((link) => ({ page, link })));
  expect(links.length).toBeGreaterThan(PAGES.length);
  expect(links.filter(({ page, link }) => !resolves(page, link))).toEqual([]);
});

test("the README leads to every page of the manual", () => {
  const linked = relativeLinks("README.md").map((link) => join(link.split("#")[0]));
  expect(pagesIn("docs").filter((page) => !linked.includes(page))).toEqual([]);
});
