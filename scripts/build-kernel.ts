// Compiles the AssemblyScript entry points and embeds each binary in a module, so that no bundler needs a loader.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { deflateAsync } from "@gfx/zopfli";

/** The entry points under `assembly/` that are shipped: the chemistry, and linear algebra on whole matrices. */
const SHIPPED = ["chemistry", "components", "transport"];
/** `numerics` is loaded by test/kernel alone. */
const ENTRIES = [...SHIPPED, "numerics"];

/** Where each target of asconfig.json puts its binaries, and the modules that embed them. */
const FOLDERS = {
  release: { binaries: "build", modules: "src/runtime" },
  checked: { binaries: "build/checked", modules: "build/checked" },
};

async function buildTarget(target: keyof typeof FOLDERS, entries: string[]): Promise<void> {
  // Binaryen is itself WebAssembly, and V8 would spend longer optimising it than it runs. These flags are what
  // --liftoff-only implies, and must be set before Binaryen is loaded.
  setFlagsFromString("--no-wasm-tier-up");
  setFlagsFromString("--no-wasm-dynamic-tiering");
  const { default: asc } = await import("assemblyscript/asc");
  const { default: binaryen } = await import("assemblyscript/binaryen");
  // The kernel is written as many small functions with no @inline; Binaryen folds them into their callers.
  binaryen.setAlwaysInlineMaxSize(40);
  const { binaries, modules } = FOLDERS[target];
  mkdirSync(binaries, { recursive: true });
  for (const entry of entries.filter((name) => existsSync(`assembly/${name}.ts`))) {
    const out = `${binaries}/${entry}.wasm`;
    const options = ["--config", "asconfig.json", "--target", target, "--outFile", out];
    const { error, stderr } = await asc.main([`assembly/${entry}.ts`, ...options]);
    if (error) throw new Error(`${error.message}\n${stderr.toString()}`);
    if (!SHIPPED.includes(entry)) continue;
    // Deflated first: base64 hides the repetitions from the compression of a web server.
    const deflated = await deflateAsync(readFileSync(out), { numiterations: 3, blocksplittingmax: 30 });
    const text = Buffer.from(deflated).toString("base64");
    writeFileSync(`${modules}/${entry}.generated.ts`, `export const binary: string =\n  "${text}";\n`);
  }
}

export function buildKernel(only: string[] = ENTRIES): Promise<void> {
  return buildTarget("release", only);
}

/** The kernels with their assertions on, for `npm run test:checked`. */
export function buildCheckedKernel(): Promise<void> {
  return buildTarget("checked", ENTRIES);
}
