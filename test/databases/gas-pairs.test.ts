import { expect, test } from "vitest";
import { Cheproo } from "../../src/index.js";
import { BASE } from "./batch.js";

const GASES = `PHASES
H2O(g); H2O = H2O; log_k 1.5; -T_c 647; -P_c 218; -Omega 0.34
H2S(g); H2S = H2S; log_k -1; -T_c 373; -P_c 88; -Omega 0.1
GAS_BINARY_PARAMETERS
H2O(g) H2S(g) 0.2
`;

async function warnings(...gases) {
  const constraints = [
    { species: "H+", kind: "ph", value: 7 },
    { species: "HS-", value: 0.001 },
  ];
  const system = { database: { file: "base.dat" }, gases: gases.map((name) => ({ name })) };
  const files = { "base.dat": BASE + GASES };
  const chemistry = await Cheproo.create({ system, waters: [{ id: 1, constraints }] }, { files });
  return chemistry.water(1).warnings().join("\n");
}

test("a binary parameter of two of the system's gases is not skipped in silence", async () => {
  expect(await warnings("H2O(g)", "H2S(g)")).toMatch(/GAS_BINARY_PARAMETERS is not used for H2O\(g\) with H2S\(g\)/);
  expect(await warnings("H2S(g)")).not.toMatch(/GAS_BINARY/);
});
