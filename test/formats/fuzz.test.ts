import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Cheproo } from "../../src/cheproo.js";
import { InputError, InputErrors, SolveError } from "../../src/problem/errors.js";
import { edited, folder } from "./input/fixtures.js";
import { mutations } from "./input/mutations.js";

/** For a long run: FUZZ_RUNS=20000 FUZZ_SEED=2 npx vitest run test/formats/fuzz */
const options = {
  numRuns: Number(process.env.FUZZ_RUNS ?? 150),
  seed: Number(process.env.FUZZ_SEED ?? 1),
  endOnFailure: true,
};

const PITZER = `<pitzerdatabase>
<aphi><coeff value="0.392"/></aphi>
<b0><coeff sps1="na+" sps2="cl-" value="0.08" alpha1="2.0"/></b0>
<b1><coeff sps1="na+" sps2="cl-" value="0.27"/></b1>
<psi><coeff sps1="na+" sps2="ca+2" sps3="cl-" value="-0.01"/></psi>
</pitzerdatabase>`;

function numbersIn(value: unknown): number[] {
  if (typeof value === "number") return [value];
  return typeof value === "object" && value ? Object.values(value).flatMap(numbersIn) : [];
}

async function expectResultOrLocatedError(files: Record<string, string>) {
  try {
    const chemistry = await Cheproo.load(
      Object.keys(files).find((name) => name.startsWith("cheproo.")),
      { files },
    );
    expect(numbersIn(chemistry.problem).every(Number.isFinite)).toBe(true);
    for (const { id } of chemistry.problem.waters)
      expect([...chemistry.water(id).mobile].every(Number.isFinite)).toBe(true);
  } catch (error) {
    if (!(error instanceof InputError || error instanceof SolveError)) throw error;
    for (const { at, code, message } of error instanceof InputErrors ? error.errors : [error]) {
      expect(Object.keys(files), message).toContain(at?.file);
      if (code !== "NOT_TEXT") expect(at.line, message).toBeGreaterThan(0);
      if (!Object.values(files).some((text) => text.includes("NaN")))
        expect(message).not.toMatch(/NaN|undefined|\[object/);
    }
  }
}

describe("a damaged input gives finite numbers or an error with its file and line", () => {
  it.each([
    ["XML", folder("xml")],
    ["RETRASO files", folder("retraso")],
    [
      "Pitzer parameters",
      { ...edited(folder("retraso"), "cheproo.inp", "   2    0", "   4    1"), "pitzer.xml": PITZER },
    ],
  ])("in %s", { timeout: 0 }, async (_, files) => {
    await fc.assert(fc.asyncProperty(mutations(files), expectResultOrLocatedError), options);
  });
});
