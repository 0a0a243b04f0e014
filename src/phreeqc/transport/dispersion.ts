// Dispersion and diffusion as explicit mixing between neighbours (Appelo and Postma 2005; Parkhurst and Appelo 1999).
import { checkLimit } from "../../problem/limits.js";
import type { Boundary } from "../input/column.js";
import type { TransportSettings } from "./settings.js";

export interface Dispersion {
  /** The mixing steps in each shift. */
  readonly count: number;
  /** For each mobile cell in order, the fractions that one step takes from the cell before it and the cell after it. */
  readonly fractions: readonly (readonly [before: number, after: number])[];
}

/** So that no step replaces more than two thirds of a cell's water, which keeps the scheme from oscillating. */
const STEPS_PER_EXCHANGE = 1.5;

/**
 * Over one shift, a cell of length Lᵢ and dispersivity αᵢ takes from its neighbour j the fraction
 *   2 / (Lᵢ/αᵢ + Lⱼ/αⱼ) + 2 D Δt / (Lᵢ (Lᵢ + Lⱼ)),
 * and from a boundary of constant concentration αᵢ/Lᵢ + 2 D Δt / Lᵢ². Without flow the terms in α are left out.
 */
export function dispersionOf(settings: TransportSettings, warn: (detail: string) => void): Dispersion {
  const { cells, lengths, direction, boundaries } = settings;
  const dispersivities = direction ? settings.dispersivities : lengths.map(() => 0);
  const spread = 2 * settings.diffusion * settings.timeStep;
  const fluxEnds = boundaries.filter((boundary) => boundary === "flux").length;
  const correction = settings.correctDispersion && direction ? 1 + fluxEnds / cells : 1;
  const resistanceOf = (i: number): number => (dispersivities[i] ? lengths[i] / dispersivities[i] : 0);

  // PHREEQC gives a cell without dispersivity the resistance of the face that it worked out last.
  let resistance = 0;
  const face = (i: number, j: number, end: Boundary): number => {
    if (j < 0 || j === cells) return end === "constant" ? dispersivities[i] / lengths[i] + spread / lengths[i] ** 2 : 0;
    resistance = (resistanceOf(i) || resistance) + resistanceOf(j);
    return correction * ((resistance && 2 / resistance) + spread / (lengths[i] * (lengths[i] + lengths[j])));
  };
  const whole = lengths.map((_, i) => {
    const after = face(i, i + 1, boundaries[1]);
    return [face(i, i - 1, boundaries[0]), after] as const;
  });
  if (dispersivities.some(Boolean) && !dispersivities.every(Boolean)) {
    warn("As in PHREEQC, cells without dispersivity still disperse if others have one. Give them a small one instead.");
  } else if (whole.some(([before], i) => i && Math.abs(before - whole[i - 1][1]) > 1e-5 * before)) {
    warn("As in PHREEQC, diffusion between cells of unequal length does not conserve mass exactly.");
  }

  const most = whole.reduce((largest, [before, after]) => Math.max(largest, before + after), 0);
  // Half the steps come before the shift where a boundary is constant, so there must be two.
  const least = direction && boundaries.includes("constant") ? 2 : 1;
  const count = most ? Math.max(least, 1 + Math.floor(STEPS_PER_EXCHANGE * most)) : 0;
  checkLimit("timeSteps", count * settings.shifts, settings.at);
  return { count, fractions: whole.map(([before, after]) => [before / count, after / count]) };
}

/**
 * The fractions that first-order exchange moves in `time` seconds: of immobile water into a mobile cell, and of mobile
 * water into an immobile one. They follow from the closed form for θᵢₘ dcᵢₘ/dt = α (cₘ − cᵢₘ).
 */
export function stagnantFractions(
  { factor, mobile, immobile }: NonNullable<TransportSettings["stagnantExchange"]>,
  time: number,
): { intoMobile: number; intoImmobile: number } {
  const share = mobile / (mobile + immobile);
  const intoImmobile = -share * Math.expm1((-factor * time) / (share * immobile));
  return { intoMobile: (intoImmobile * immobile) / mobile, intoImmobile };
}
