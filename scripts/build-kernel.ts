// Compiles the AssemblyScript entry points and embeds each binary in a module, so that no bundler needs a loader.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

/** Entry points under `assembly/`: the chemistry, and linear algebra on whole matrices. */
const ENTRIES = ["chemistry", "components", "transport"];

export async function buildKernel(only: string[] = ENTRIES): Promise<void> {
  // The kernel is written as many small functions with no @inline; Binaryen folds them into their callers.
  binaryen.setAlwaysInlineMaxSize(40);
  mkdirSync("build", { recursive: true });
  for (const entry of only.filter((name) => existsSync(`assembly/${name}.ts`))) {
    const out = `build/${entry}.wasm`;
    const { error, stderr } = await asc.main([`assembly/${entry}.ts`, "--config", "asconfig.json", "--outFile", out]);
    if (error) throw new Error(`${error.message}\n${stderr.toString()}`);
    const text = readFileSync(out).toString("base64");
    writeFileSync(`src/runtime/${entry}.generated.ts`, `export const binary: string =\n  "${text}";\n`);
  }
}
