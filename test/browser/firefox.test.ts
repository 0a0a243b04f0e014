// Playwright drives only its own build of Firefox, so here a page does the work and sends its findings: see site/visit.js.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import * as library from "../../dist/node/index.js";
import { expectSameJob, findBrowser } from "./harness.js";
import { labelFaults } from "./labels.js";
import { useReports, wells } from "./reports.js";
import { serve } from "./server.js";
import { job } from "./site/job.js";

const { folder, reportOf, sheetReportOf } = useReports();

/** A new profile would otherwise call its makers, and open pages of its own. */
const PREFERENCES = {
  "network.dns.disabled": true,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "browser.aboutwelcome.enabled": false,
  "browser.preonboarding.enabled": false,
  "browser.startup.homepage_override.mstone": "ignore",
};

function writeSite(): void {
  const copies = {
    "dist/browser": "browser",
    "dist/playground": "playground",
    examples: "examples",
    "test/browser/site": ".",
  };
  for (const [from, to] of Object.entries(copies)) cpSync(from, join(folder, to), { recursive: true });
  writeFileSync(join(folder, "labels.js"), `export ${labelFaults}`);
  writeFileSync(join(folder, "index.html"), '<!doctype html><body><script type="module" src="visit.js"></script>');
  reportOf("wad");
  sheetReportOf("wells", wells(40));
}

function startFirefox(url: string) {
  const profile = join(folder, "profile");
  mkdirSync(profile);
  const lines = Object.entries(PREFERENCES).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`);
  writeFileSync(join(profile, "user.js"), lines.join(""));
  const args = ["--headless", "--no-remote", "--profile", profile, url];
  const options = { stdio: "ignore", env: { ...process.env, HOME: profile }, timeout: 240_000 } as const;
  return spawn(findBrowser("FIREFOX", ["firefox-esr", "firefox"]), args, options);
}

let found: Record<string, unknown>;

beforeAll(async () => {
  writeSite();
  const site = await serve(folder, true, (body) => {
    found = JSON.parse(body);
    firefox.kill();
  });
  const firefox = startFirefox(site.url);
  await once(firefox, "exit").finally(site.close);
  expect(found, "Firefox ended before the page had sent anything.").toBeDefined();
  expect(found.error).toBeUndefined();
  expect(found.agent).toContain("Firefox/");
});

test("in Firefox the library gives Node's numbers, on threads, in a page and in a worker", async () => {
  const inNode = await job(library, (name) => `examples/${name}/cheproo.xml`, 1);
  for (const result of [found.page, found.worker]) expectSameJob(result, inNode, true);
});

test("in Firefox a report is drawn with clear labels, follows its switches, and is laid out whole for paper", () => {
  expect(found.wad).toMatchObject({ headings: ["Breakthrough", "Profiles", "Waters", "Mass balance"], faults: [] });
  expect(found.wad.marksAfterSwitch).toBe(found.wad.marks - 1);
  expect(found.sheet).toMatchObject({ faults: [], marks: expect.toSatisfy((count) => count >= 3 * 40) });
  expect(found.sheet.printedRows % 40).toBe(0);
  expect(found.sheet.printedRows).toBeGreaterThan(2 * 40);
});

test("in Firefox the playground speciates a sheet, and keeps a change through a reload", () => {
  expect(found.playground).toMatch(/Seawater.*Speciated with the built-in database "brine"/s);
});
