import { expect, test } from "vitest";
import { Cheproo } from "../../src/index.js";
import { BASE } from "./batch.js";

const GASES = `PHASES
H2O(g); H2O = H2O; log_k 1.5; -T_c 647; -P_c 218; -Omega 0.34
H2S(g); H2S = H2S; log_k -1; -T_c 373; -P_c 88; -Omega 0.1
`;

async function pairsOf(extra, ...gases) {
  const constraints = [
    { species: "H+", kind: "ph", value: 7 },
    { species: "HS-", value: 0.001 },
  ];
  const system = { database: { file: "base.dat" }, gases: gases.map((name) => ({ name })) };
  const files = { "base.dat": BASE + GASES + extra };
  const chemistry = await Cheproo.create({ system, waters: [{ id: 1, constraints }] }, { files });
  return chemistry.system.gases.flatMap(({ pairs }) => pairs);
}

test("a database's binary parameter replaces PHREEQC's usual one, in either order of the gases", async () => {
  expect(await pairsOf("", "H2O(g)", "H2S(g)")).toEqual([0, 0.19, 0.19, 0]);
  expect(await pairsOf("GAS_BINARY_PARAMETERS; H2S(g) H2O(g) 0.3", "H2O(g)", "H2S(g)")).toEqual([0, 0.3, 0.3, 0]);
  expect(await pairsOf("", "H2S(g)")).toEqual([0]);
});

test("a binary parameter without its number is refused", async () => {
  await expect(pairsOf("GAS_BINARY_PARAMETERS; H2S(g) H2O(g)", "H2S(g)")).rejects.toThrow(
    /names of two gases, and then/,
  );
});

test("a pair with a gas that the system lacks is refused, unless it is optional, as a database's are", async () => {
  const create = (optional) => {
    const aqueous = { model: "ideal", species: [{ name: "H2O" }, { name: "A" }] };
    const gases = [{ name: "A(g)", pairs: [{ gas: "B(g)", k: 0.1, optional }] }];
    const reactions = [{ name: "A(g)", logK: 0, stoichiometry: [{ species: "A", coefficient: 1 }] }];
    return Cheproo.create({
      system: { aqueous, gases, reactions },
      waters: [{ id: 1, constraints: [{ species: "A", value: 1e-3 }] }],
    });
  };
  await expect(create(false)).rejects.toThrow(/"B\(g\)" is not a gas of the system/);
  expect((await create(true)).system.gases[0].pairs).toEqual([0]);
});
