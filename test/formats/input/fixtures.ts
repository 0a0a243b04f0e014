import { readdirSync, readFileSync } from "node:fs";
import { loadProblem } from "../../../src/formats/load.js";
import { InputError, InputErrors } from "../../../src/problem/errors.js";

export function folder(name: string): Record<string, string> {
  const url = new URL(`${name}/`, import.meta.url);
  return Object.fromEntries(readdirSync(url).map((file) => [file, readFileSync(new URL(file, url), "utf8")]));
}

/** `files` with the first `from` in `file` replaced. */
export function edited(files: Record<string, string>, file: string, from: string | RegExp, to: string) {
  const text = files[file].replace(from, to);
  if (text === files[file]) throw new Error(`${from} is not in ${file}`);
  return { ...files, [file]: text };
}

export function load(files: Record<string, string | Uint8Array>) {
  return loadProblem(Object.keys(files).find((name) => name.startsWith("cheproo.")) ?? "", { files });
}

export async function faultsOf(files: Record<string, string | Uint8Array>): Promise<readonly InputError[]> {
  const error = await load(files).then(
    () => new Error("The input was accepted."),
    (error) => error,
  );
  if (!(error instanceof InputError)) throw error;
  return error instanceof InputErrors ? error.errors : [error];
}

/** What a problem says, without places, remarks and empty lists. */
export function meaning(problem: unknown) {
  const kept = (key: string, value: unknown) =>
    key !== "at" && key !== "warnings" && !(Array.isArray(value) && !value.length);
  return JSON.parse(JSON.stringify(problem, (key, value) => (kept(key, value) ? value : undefined)));
}

/** A problem on the built-in database; `body` starts on line 4. */
export function problemWith(body: string, system = "") {
  const head = `<cheproo>\n<chemicalsystem><database name="dilute"/>${system}</chemicalsystem>\n`;
  return { "cheproo.xml": `${head}<water id="1"><species name="Na+" ctot="1e-3"/></water>\n${body}\n</cheproo>` };
}
