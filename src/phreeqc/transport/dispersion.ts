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
/** For multicomponent diffusion beside a constant boundary. */
const STEPS_AT_BOUNDARY = 2.25;

/** `-correct_disp`: the factor that makes up for the dispersion that flux boundaries leave out. */
export function dispersionCorrection({ correctDispersion, direction, boundaries, cells }: TransportSettings): number {
  return correctDispersion && direction ? 1 + boundaries.filter((boundary) => boundary === "flux").length / cells : 1;
}

/** The largest D Δt / Δx² of a face, for a diffusion coefficient D in m²/s. */
function diffusionNumber({ cells, lengths, boundaries, timeStep }: TransportSettings, coefficient: number): number {
  const inner = lengths.slice(1).map((length, i) => 4 / (length + lengths[i]) ** 2);
  const ends = [lengths[0], lengths[cells - 1]].map((length, side) =>
    boundaries[side] === "constant" ? 2 / length ** 2 : 0,
  );
  return coefficient * timeStep * [...inner, ...ends].reduce((largest, one) => Math.max(largest, one));
}

/** The steps in a shift, where `most` is the largest fraction that the whole shift would exchange. */
function stepsFor(settings: TransportSettings, most: number): number {
  const { direction, boundaries, multicomponent, implicit, substeps, stagnantLayers } = settings;
  const constant = boundaries.includes("constant");
  // Half the steps come before the shift where a boundary is constant, so there must be two.
  const least = direction && constant ? 2 : 1;
  if (!multicomponent) return most ? Math.max(least, 1 + Math.floor(STEPS_PER_EXCHANGE * most)) : 0;
  if (!most) return substeps > 1 && stagnantLayers ? Math.ceil(substeps) : 0;
  const needed = implicit
    ? Number(most > implicit.mixingFactor) * (most / implicit.mixingFactor)
    : most * (constant ? STEPS_AT_BOUNDARY : STEPS_PER_EXCHANGE);
  return Math.ceil(substeps * Math.max(least, 1 + Math.floor(needed)));
}

/**
 * Over one shift, a cell of length Lᵢ and dispersivity αᵢ takes from its neighbour j the fraction
 *   2 / (Lᵢ/αᵢ + Lⱼ/αⱼ) + 2 D Δt / (Lᵢ (Lᵢ + Lⱼ)),
 * and from a boundary of constant concentration αᵢ/Lᵢ + 2 D Δt / Lᵢ². Without flow the terms in α are left out.
 * With multicomponent diffusion those in D are, and `fastest`, the largest coefficient of a species, limits the steps.
 */
export function dispersionOf(settings: TransportSettings, warn: (detail: string) => void, fastest = 0): Dispersion {
  const { cells, lengths, direction, boundaries, multicomponent } = settings;
  const dispersivities = direction ? settings.dispersivities : lengths.map(() => 0);
  const spread = multicomponent ? 0 : 2 * settings.diffusion * settings.timeStep;
  const correction = dispersionCorrection(settings);
  // With multicomponent diffusion, PHREEQC disperses twice as much across a boundary.
  const atBoundary = multicomponent ? 2 * correction : 1;
  const resistanceOf = (i: number): number => (dispersivities[i] ? lengths[i] / dispersivities[i] : 0);

  // PHREEQC gives a cell without dispersivity the resistance of the face that it worked out last.
  let resistance = 0;
  const face = (i: number, j: number, end: Boundary): number => {
    if (j < 0 || j === cells)
      return end === "constant" ? (atBoundary * dispersivities[i]) / lengths[i] + spread / lengths[i] ** 2 : 0;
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
  const count = stepsFor(settings, Math.max(most, diffusionNumber(settings, fastest)));
  checkLimit("timeSteps", count * settings.shifts, settings.at);
  return { count, fractions: whole.map(([before, after]) => [before / (count || 1), after / (count || 1)]) };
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
