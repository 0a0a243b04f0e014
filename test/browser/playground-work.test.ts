// Links, and the work that the playground keeps in the browser.
import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { useBrowser } from "./harness.js";
import { drop, pick, run, SALT, SALT_DATABASE, status, tabs, type, usePlayground } from "./playground.js";

const open = useBrowser();
const { address, openExample } = usePlayground(open);

/** A link as the first release made it. */
const linkOf = (main: string, files) =>
  `${address()}#input=${deflateSync(JSON.stringify({ main, files })).toString("base64url")}`;
const saltLink = () => linkOf("salt.xml", { "salt.xml": SALT, "salt.dat": SALT_DATABASE });
const named = (name: string) => SALT.replace('"Salt"', `"${name}"`);
const title = (page, name: string) => page.getByRole("heading", { name, level: 1, exact: true }).waitFor();

test("an edit, a link and an added file all outlast a reload, and the original can be had back", async () => {
  const { page, dialogs, answers, errors } = await open(saltLink());
  await title(page, "Salt");
  await type(page, named("Shared"));
  await page.getByRole("button", { name: "Share link" }).click();
  await status(page, /link/i);
  await drop(page, { "notes.txt": "Sampled after rain." });
  await page.getByRole("button", { name: "Remove notes.txt" }).waitFor();
  await type(page, named("Typed last"));
  await page.reload();
  await title(page, "Typed last");
  expect(await tabs(page)).toEqual(["salt.xml", "salt.dat", "notes.txt not used"]);
  expect(dialogs).toEqual([]);

  answers.push(false, true);
  await page.getByRole("button", { name: "Back to the original" }).click();
  expect(await tabs(page)).toHaveLength(3);
  await page.getByRole("button", { name: "Back to the original" }).click();
  await title(page, "Salt");
  expect(await tabs(page)).toEqual(["salt.xml", "salt.dat"]);
  expect(errors).toEqual([]);
});

test("work outlasts another example, another link and its own tab, until it is deleted", async () => {
  const { page, dialogs, answers } = await openExample("speciation");
  await type(page, "TITLE Mine\nSOLUTION 1");
  await pick(page, "heating");
  await page.goto(saltLink());
  await title(page, "Salt");
  expect(dialogs).toEqual([]);
  const later = await page.context().newPage();
  await later.goto(address());
  await later.locator(".cm-content", { hasText: "TITLE Mine" }).waitFor();
  await later.close();

  const kept = page.locator("#works option");
  expect(await kept.allTextContents()).toEqual([expect.stringMatching(/^speciation, changed/)]);
  await pick(page, await kept.getAttribute("value"));
  expect(await page.locator(".cm-content").textContent()).toContain("TITLE Mine");
  answers.push(true);
  await page.getByRole("button", { name: "Delete" }).click();
  expect(await page.locator(".cm-content").textContent()).not.toContain("TITLE Mine");
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test("where the browser keeps nothing, the page says so, and asks before an edit is lost", async () => {
  const { page, dialogs } = await openExample("speciation");
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  });
  await type(page, SALT);
  expect(await page.getByRole("alert").textContent()).toContain("Use Save input");
  await pick(page, "heating");
  expect(dialogs).toEqual([expect.stringContaining("Discard")]);
  expect(await page.locator(".cm-content").textContent()).toContain("salt.dat");
  // The question on leaving is the browser's own, and has no text.
  await page.evaluate(() => location.reload());
  await expect.poll(() => dialogs, { timeout: 30_000 }).toHaveLength(2);
  expect(await page.locator(".cm-content").textContent()).toContain("salt.dat");
});

test("a problem that is added runs on the database that a link brought", async () => {
  const { page } = await open(saltLink());
  await title(page, "Salt");
  await drop(page, { "mine.xml": named("Mine") });
  await title(page, "Mine");
  expect(await tabs(page)).toEqual(["salt.xml not used", "salt.dat", "mine.xml"]);
});

test("the banner of a broken link goes when it is dismissed, or when the user goes on", async () => {
  const { page } = await open(saltLink().slice(0, -20));
  const banner = page.getByText("This link could not be opened");
  const ways = [
    () => banner.getByRole("button", { name: "Dismiss" }).click(),
    () => pick(page, "speciation"),
    () => run(page),
    () => page.locator(".cm-content").press(" "),
    () => drop(page, { "notes.txt": "Sampled after rain." }),
    () => page.goto(saltLink()),
  ];
  for (const way of ways) {
    await banner.waitFor();
    await way();
    await banner.waitFor({ state: "hidden" });
    expect(page.url()).not.toBe(saltLink().slice(0, -20));
    await page.goto(saltLink().slice(0, -20));
  }
});
