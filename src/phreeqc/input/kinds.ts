// The kinds of entity that an input numbers.

export const KEYWORD_OF_KIND = {
  solution: "solution",
  phases: "equilibrium_phases",
  exchange: "exchange",
  surface: "surface",
  gas: "gas_phase",
  solidSolutions: "solid_solutions",
  kinetics: "kinetics",
  mix: "mix",
  reaction: "reaction",
  temperature: "reaction_temperature",
  pressure: "reaction_pressure",
} as const;

export type Kind = keyof typeof KEYWORD_OF_KIND;

export const KINDS = Object.keys(KEYWORD_OF_KIND) as readonly Kind[];

/** Those that hold matter, and so are the parts of a cell. */
export const PARTS = ["solution", "phases", "exchange", "surface", "gas", "solidSolutions", "kinetics"] as const;

export type CellPart = (typeof PARTS)[number];

export function kindOf(keyword: string | undefined): Kind | undefined {
  return KINDS.find((kind) => KEYWORD_OF_KIND[kind] === keyword);
}
