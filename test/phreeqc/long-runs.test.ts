import { describe, expect, test } from "vitest";
import { Phreeqc } from "../../src/phreeqc/index.js";
import { punched, punching, rowsOf } from "./running.js";

describe("a large assemblage", () => {
  // Salt k is NaCl with a log K of −k/2, so the last one listed is the most stable.
  const salts = Array.from({ length: 14 }, (_, k) => `Salt${k}`);
  const phases = `PHASES\n${salts.map((name, k) => `${name}; NaCl = Na+ + Cl-; log_k ${-k / 2}`).join("\n")}`;
  const assemblage = (extra) => `EQUILIBRIUM_PHASES 1\n${salts.map((name) => `${name} 0 0`).join("\n")}\n${extra}`;

  test("precipitates a phase that was far from saturation in the steps before", async () => {
    const rows = await punched(
      { salt: 'EQUI("Salt13")', index: 'SI("Salt13")', next: 'EQUI("Salt12")', Cl: 'TOTMOLE("Cl")' },
      `${phases}\nSOLUTION 1; ${assemblage("")}
      INCREMENTAL_REACTIONS true; REACTION 1; NaCl; 1e-6 1e-5 1e-2; END`,
    );
    const [, first, , last] = rows;
    expect(first.salt).toBe(0);
    expect(last.index).toBeCloseTo(0, 8);
    expect(last.next).toBe(0);
    expect(last.salt + last.Cl).toBeCloseTo(1e-2 + 1e-5 + 1e-6, 12);
  });

  test("lets one phase enter because another has dissolved, and keeps each phase's own amount", async () => {
    const [, row] = await punched(
      { given: 'EQUI("Halite")', salt: 'EQUI("Salt13")', Cl: 'TOTMOLE("Cl")' },
      `${phases}\nSOLUTION 1; ${assemblage("Halite 0 0.5")}; END`,
    );
    expect(row.given).toBe(0);
    expect(row.salt + row.Cl).toBeCloseTo(0.5, 12);
    // m² γ² = 10^−6.5, with log γ = −0.012 by the limiting law.
    expect(row.Cl / 10 ** (-3.25 + 0.012)).toBeCloseTo(1, 2);
  });

  test("holds a phase at a target below saturation", async () => {
    const [, row] = await punched(
      { index: 'SI("Halite")' },
      `${phases}\nSOLUTION 1; Na 0.1; Cl 0.1\n${assemblage("Halite -11 0")}; END`,
    );
    expect(row.index).toBeCloseTo(-11, 8);
  });
});

test("the listing of a column follows each cell's water through a steady state and past it", async () => {
  let listing = "";
  const input = `${punching({ Cl: 'TOT("Cl")' })}
    SOLUTION 0; Na 2; Cl 2
    SOLUTION 1-12; Na 1; Cl 1
    END
    TRANSPORT; -cells 12; -shifts 24; -diffusion_coefficient 0; -print_cells 12; -punch_cells 12; END`;
  const results = await (await Phreeqc.load("dilute")).run(input, { onListing: (piece) => (listing += piece) });
  const chloride = rowsOf(results).flatMap(({ state, Cl }) => (state === "transp" ? Number(Cl.toPrecision(4)) : []));
  const listed = [...listing.matchAll(/^Transport step .*?^Cl +(\S+)/gms)].map(([, total]) => Number(total));
  expect(chloride).toEqual([...Array(12).fill(1e-3), ...Array(13).fill(2e-3)]);
  expect(listed).toEqual(chloride);
});
