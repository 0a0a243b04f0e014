// The geometry of a Piper diagram: two triangles of side 1, and the diamond between and above them.
import type { Frame } from "./frame.js";

export type Point = [x: number, y: number];

/** The space between the triangles. */
export const GAP = 0.2;
export const HEIGHT = Math.sqrt(3) / 2;

/** Shares of the cations' and of the anions' equivalents. Na + K and the alkalinity make up the rest. */
export interface Shares {
  calcium: number;
  magnesium: number;
  chloride: number;
  sulfate: number;
}

export const cationPoint = (calcium: number, magnesium: number): Point => [
  1 - calcium - magnesium / 2,
  magnesium * HEIGHT,
];

export const anionPoint = (chloride: number, sulfate: number): Point => [
  1 + GAP + chloride + sulfate / 2,
  sulfate * HEIGHT,
];

/** Where the projections of the two triangles meet, from the shares of Ca + Mg and of Cl + SO4. */
export const diamondPoint = (earths: number, strongAcids: number): Point => [
  1 + (GAP + strongAcids - earths) / 2,
  (GAP + strongAcids + earths) * HEIGHT,
];

/** Each sample's shares; undefined for one that has no major cation or no major anion. */
export function piperShares(samples: Frame): (Shares | undefined)[] {
  const equivalents = (name: string, charge: number): number[] => {
    const column = samples.columns.find((candidate) => candidate.toLowerCase() === name) ?? name;
    return samples.numbers(column).map((value) => (value > 0 ? value * charge : 0));
  };
  const [ca, mg, so4] = ["total:ca+2", "total:mg+2", "total:so4-2"].map((name) => equivalents(name, 2));
  const [na, k, cl, alk] = ["total:na+", "total:k+", "total:cl-", "alkalinity"].map((name) => equivalents(name, 1));
  const carbon = samples.columns.includes("total:HCO3-") ? equivalents("total:hco3-", 1) : alk;
  return ca.map((_, i) => {
    const cations = ca[i] + mg[i] + na[i] + k[i];
    const anions = cl[i] + so4[i] + alk[i];
    // Without carbon, the trace of alkalinity that any water has above pH 7 is no measured anion.
    if (!cations || !anions || !(cl[i] + so4[i] + carbon[i])) return undefined;
    return { calcium: ca[i] / cations, magnesium: mg[i] / cations, chloride: cl[i] / anions, sulfate: so4[i] / anions };
  });
}
