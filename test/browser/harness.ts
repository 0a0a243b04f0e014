// Chromium, and pages that record what a user would never want: errors, dialogs and requests.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import {
  type Browser,
  type BrowserContextOptions,
  chromium,
  type Locator,
  type Page,
  type ViewportSize,
} from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";

export const PHONE = { viewport: { width: 375, height: 700 }, isMobile: true, hasTouch: true };

/** The program that the environment's `variable` names, or the first of `names` on PATH. */
export function findBrowser(variable: string, names: string[]): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const path = process.env[variable] ?? names.flatMap((name) => folders.map((f) => join(f, name))).find(existsSync);
  if (!path) throw new Error(`${names[0]} is not on PATH. Install it, or set ${variable} to its path.`);
  return path;
}

/** Leaves a page as a new profile has it, which costs far less than opening one. */
async function wipe(page: Page, viewport: ViewportSize): Promise<void> {
  const { origin } = new URL(page.url());
  for (const event of ["console", "pageerror", "dialog"]) page.removeAllListeners(event);
  page.on("dialog", (dialog) => dialog.accept());
  await page.goto("about:blank");
  page.removeAllListeners("dialog");
  await page.emulateMedia({ media: null });
  await page.setViewportSize(viewport);
  if (origin === "null") return;
  const session = await page.context().newCDPSession(page);
  await session.send("Storage.clearDataForOrigin", { origin, storageTypes: "local_storage" });
  await session.detach();
}

/** One browser for the file. Returns a function that opens an address in a profile that holds nothing. */
export function useBrowser() {
  let browser: Browser;
  const idle = new Map<string, Page[]>();
  beforeAll(async () => {
    const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
    const executablePath = findBrowser("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]);
    browser = await chromium.launch({ executablePath, args });
  });
  afterAll(() => browser?.close());

  return async (url: string, given: BrowserContextOptions = {}) => {
    const options = { viewport: { width: 1400, height: 900 }, ...given };
    const pages = idle.get(JSON.stringify(options)) ?? [];
    idle.set(JSON.stringify(options), pages);
    const page = pages.pop() ?? (await (await browser.newContext(options)).newPage());
    const context = page.context();
    onTestFinished(async () => {
      context.removeAllListeners("request");
      await wipe(page, options.viewport);
      pages.push(page);
    });
    context.setDefaultTimeout(60_000);
    const [errors, requests, dialogs]: string[][] = [[], [], []];
    page.on("console", (message) => ["error", "warning"].includes(message.type()) && errors.push(message.text()));
    page.on("pageerror", (error) => errors.push(error.message));
    // A question is answered with the next of `answers`, or else with no.
    const answers: boolean[] = [];
    page.on(
      "dialog",
      (dialog) => dialogs.push(dialog.message()) && (answers.shift() ? dialog.accept() : dialog.dismiss()),
    );
    context.on("request", (request) => requests.push(request.url()));
    await page.goto(url);
    return { page, errors, requests, dialogs, answers };
  };
}

/** A folder that lasts as long as the file's tests. */
export function useFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "cheproo-browser-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function downloadFrom(control: Locator) {
  const [download] = await Promise.all([control.page().waitForEvent("download"), control.click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** The drawn curves within `scope`, by name. */
export const curve = (scope: Locator, name: string) => scope.locator(`.canvas path[aria-label="${name}"]`);

export const figure = (scope: Locator, section: string, title: string) =>
  scope
    .locator(`section:has(> h2:text-is("${section}")) figure`)
    .filter({ has: scope.page().locator(`figcaption b:text-is("${title}")`) })
    .first();

/** What is on the paper when the page is printed, a line of text for each line there. It needs Poppler's pdftotext. */
export async function printedText(page: Page, format = "A4"): Promise<string> {
  const input = await page.pdf({ format });
  return execFileSync("pdftotext", ["-layout", "-nopgbrk", "-", "-"], { input, encoding: "utf8" });
}

/** Compares two results of site/job.js. Engines differ in the last bit of Math.exp and Math.log, so they agree to the solver's tolerance. */
export function expectSameJob(actual, expected, isolated: boolean): void {
  expect(actual).toMatchObject({ shared: isolated, nodes: { threads: isolated ? 2 : 1 } });
  for (const pick of [({ nodes }) => nodes.pH, ({ outlet }) => outlet, ({ brine }) => brine]) {
    const [found, wanted] = [pick(actual), pick(expected)];
    expect(found).toHaveLength(wanted.length);
    expect(wanted.length).toBeGreaterThan(10);
    expect(Math.max(...found.map((value, i) => Math.abs(value / wanted[i] - 1)))).toBeLessThan(1e-7);
  }
}
