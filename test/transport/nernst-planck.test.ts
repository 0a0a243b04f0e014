import { describe, expect, it } from "vitest";
import { explicitTransfer, implicitTransfers, relax } from "../../src/coupling/nernst-planck.js";

const cell = (concentrations, capacity = 1, lnGammas = undefined) => ({ concentrations, capacity, lnGammas });
const current = (charges, moles) => charges.reduce((sum, charge, k) => sum + charge * moles[k], 0);

describe("a step across one face", () => {
  it.each([
    ["HCl", [1, -1], [9.31, 2.03]],
    ["CaCl2", [2, -1], [0.79, 2.03]],
    ["Na2SO4", [1, -2], [1.33, 1.07]],
  ])("moves %s as one salt, with the coefficient of Nernst and Hartley", (_, charges, conductances) => {
    const [[zPlus, zMinus], [dPlus, dMinus]] = [charges.map(Math.abs), conductances];
    const salt = ((zPlus + zMinus) * dPlus * dMinus) / (zPlus * dPlus + zMinus * dMinus);
    const ions = (amount) => [amount * zMinus, amount * zPlus];
    const { total } = explicitTransfer(charges, { conductances }, cell(ions(5)), cell(ions(2)));
    expect([...total]).toEqual(ions(3 * salt).map((moles) => expect.closeTo(moles, 12)));
  });

  it("carries no current, and drags along an ion that has no gradient", () => {
    const charges = [1, 1, -1, 0];
    const face = { conductances: [9.31, 1.33, 2.03, 2] };
    const { total, byGradient } = explicitTransfer(charges, face, cell([1, 1, 2, 3]), cell([0, 1, 1, 1]));
    expect(current(charges, total)).toBeCloseTo(0, 13);
    expect([byGradient[1], Math.sign(total[1]), total[3]]).toEqual([0, -1, 4]);
  });

  it("follows the gradient of the activity", () => {
    // With γ = c^0.25, the thermodynamic factor is 1.25.
    const [from, to] = [4, 1].map((c) => cell([c], 1, [0.25 * Math.log(c)]));
    expect(explicitTransfer([0], { conductances: [2] }, from, to).total[0]).toBeCloseTo(2 * 3 * 1.25, 12);
  });
});

describe("a backward step", () => {
  const cells = [cell([1, 1], Infinity), cell([0, 0], 2), cell([3, 3], 0.5), cell([0, 0], 1), cell([7, 7], 0.1)];
  const faces = [
    { from: 0, to: 1, conductances: [40, 9] },
    { from: 1, to: 2, conductances: [5, 1] },
    { from: 2, to: 3, conductances: [300, 70] },
    { from: 1, to: 4, conductances: [0.2, 0.05] },
  ];

  it("balances each cell of a branching column with the fluxes at the end of the step", () => {
    const after = relax(cells, faces);
    for (const k of [0, 1]) {
      const gains = cells.map(() => 0);
      for (const { from, to, conductances } of faces) {
        gains[from] -= conductances[k] * (after[from][k] - after[to][k]);
        gains[to] += conductances[k] * (after[from][k] - after[to][k]);
      }
      for (const i of [1, 2, 3, 4])
        expect(cells[i].capacity * (after[i][k] - cells[i].concentrations[k])).toBeCloseTo(gains[i], 11);
      expect(after[0][k]).toBe(1);
    }
  });

  it("separates no charge", () => {
    for (const { total } of implicitTransfers([1, -1], cells, faces)) {
      expect(total[0]).not.toBeCloseTo(0, 3);
      expect(current([1, -1], total)).toBeCloseTo(0, 12);
    }
  });
});
