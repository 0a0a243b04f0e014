// The playground as the command serves it, and what a user does there.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { afterAll, beforeAll } from "vitest";
import { COMMAND } from "./reports.js";

export const WAD = readFileSync("examples/wad/cheproo.xml", "utf8");

export const SALT = `<cheproo name="Salt">
  <chemicalsystem><database file="../data/salt.dat"/><mineral name="Halite"/></chemicalsystem>
  <waters><water id="1">
    <species name="H+" icon="ph" ctot="7"/><species name="Na+" ctot="1e-6"/><species name="Cl-" ctot="1e-6"/>
  </water></waters>
</cheproo>`;

export const SALT_DATABASE = `SOLUTION_MASTER_SPECIES
H H+ -1 H 1.008
E e- 0 0 0
O H2O 0 O 16
Na Na+ 0 Na 22.99
Cl Cl- 0 Cl 35.45
SOLUTION_SPECIES
${["H+", "e-", "H2O", "Na+", "Cl-"].map((name) => `${name} = ${name}\n  log_k 0`).join("\n")}
H2O = OH- + H+
  log_k -14
PHASES
Halite
  NaCl = Na+ + Cl-
  log_k 1.5
`;

export const status = (page: Page, text: RegExp) => page.locator("#status").filter({ hasText: text }).waitFor();

export function usePlayground(open) {
  let server: ChildProcess;
  let site: string;
  beforeAll(async () => {
    const child = spawn(process.execPath, [COMMAND, "playground", "--port", "0"]);
    server = child;
    site = /http:\S+/.exec(String(await once(child.stdout, "data")))?.[0] ?? "";
  });
  afterAll(() => void server.kill());
  const openExample = async (name: string, options = {}) => {
    const opened = await open(`${site}#example=${name}`, options);
    await status(opened.page, /^Finished/);
    return opened;
  };
  return { address: () => site, openExample };
}

export async function type(page: Page, text: string) {
  await page.locator(".cm-content").press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

/** Resolves when the run has ended, one way or the other. */
export async function run(page: Page) {
  await page.getByRole("button", { name: "Run", exact: true }).click();
  await status(page, /^(Finished|Not run)/);
}

export const pick = (page: Page, value) => page.getByLabel("Example", { exact: true }).selectOption(value);

export const tabs = (page: Page) => page.locator("#tabs [aria-current]").allTextContents();

export async function drop(page: Page, files: Record<string, string | Uint8Array>) {
  const encoded = Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString("base64")]);
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, base64] of entries)
      transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
    return transfer;
  }, encoded);
  await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
}
