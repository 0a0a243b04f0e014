// Chromium, and pages that record what a user would never want: errors, dialogs and requests.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { type Browser, type BrowserContextOptions, chromium, type Locator, type Page } from "playwright-core";
import { afterAll, beforeAll, onTestFinished } from "vitest";

export const PHONE = { viewport: { width: 375, height: 700 }, isMobile: true, hasTouch: true };

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) => folders.map((f) => join(f, name)));
  const path = process.env.CHROMIUM ?? onPath.find((candidate) => existsSync(candidate));
  if (!path) throw new Error("Chromium is not on PATH. Install it, or set CHROMIUM to its path.");
  return path;
}

/** One browser for the file. Returns a function that opens an address in a fresh profile. */
export function useBrowser() {
  let browser: Browser;
  beforeAll(async () => {
    const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
    browser = await chromium.launch({ executablePath: findChromium(), args });
  });
  afterAll(() => browser?.close());

  return async (url: string, options: BrowserContextOptions = {}) => {
    const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, ...options });
    onTestFinished(() => context.close());
    context.setDefaultTimeout(60_000);
    const page = await context.newPage();
    const [errors, requests, dialogs]: string[][] = [[], [], []];
    page.on("console", (message) => ["error", "warning"].includes(message.type()) && errors.push(message.text()));
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("dialog", (dialog) => dialogs.push(dialog.message()) && dialog.dismiss());
    context.on("request", (request) => requests.push(request.url()));
    await page.goto(url);
    return { page, errors, requests, dialogs };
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
