// The keywords of PHREEQC's input, and their other spellings.

const SYNONYMS = {
  END: "eof",
  TITLE: "comment",
  DATABASE: "",
  KNOBS: "debug",

  SOLUTION_MASTER_SPECIES: "",
  SOLUTION_SPECIES: "",
  PHASES: "",
  EXCHANGE_MASTER_SPECIES: "",
  EXCHANGE_SPECIES: "",
  SURFACE_MASTER_SPECIES: "",
  SURFACE_SPECIES: "",
  NAMED_EXPRESSIONS: "named_log_k named_analytical_expression named_analytical_expressions",
  LLNL_AQUEOUS_MODEL_PARAMETERS: "llnl_aqueous_model",
  PITZER: "",
  SIT: "",
  MEAN_GAMMAS: "",
  GAS_BINARY_PARAMETERS: "",
  RATE_PARAMETERS_PK: "",
  RATE_PARAMETERS_SVD: "",
  RATE_PARAMETERS_HERMANSKA: "",
  ISOTOPES: "",
  ISOTOPE_RATIOS: "",
  ISOTOPE_ALPHAS: "",

  SOLUTION: "",
  SOLUTION_SPREAD: "solution_s spread_solution",
  EQUILIBRIUM_PHASES: "equilibrium_phase equilibrium equilibria pure_phases pure",
  EXCHANGE: "",
  SURFACE: "",
  GAS_PHASE: "",
  SOLID_SOLUTIONS: "solid_solution",
  KINETICS: "",
  REACTION: "",
  REACTION_TEMPERATURE: "",
  REACTION_PRESSURE: "reaction_pressures",
  MIX: "",

  SOLUTION_MIX: "mix_solution",
  EQUILIBRIUM_PHASES_MIX: "equilibrium_phase_mix mix_equilibrium_phases mix_equilibrium_phase",
  EXCHANGE_MIX: "mix_exchange",
  SURFACE_MIX: "mix_surface",
  GAS_PHASE_MIX: "mix_gas_phase",
  SOLID_SOLUTIONS_MIX: "solid_solution_mix mix_solid_solutions mix_solid_solution",
  KINETICS_MIX: "mix_kinetics",

  INCREMENTAL_REACTIONS: "incremental",
  USE: "",
  SAVE: "",
  COPY: "",
  DELETE: "",
  RUN_CELLS: "",
  ADVECTION: "",
  TRANSPORT: "",
  INVERSE_MODELING: "",

  RATES: "",
  CALCULATE_VALUES: "",
  SELECTED_OUTPUT: "select_output selected_out select_out",
  USER_PUNCH: "",
  USER_PRINT: "",
  USER_GRAPH: "",
  PRINT: "",
  DUMP: "",

  SOLUTION_RAW: "",
  EQUILIBRIUM_PHASES_RAW: "",
  EXCHANGE_RAW: "",
  SURFACE_RAW: "",
  GAS_PHASE_RAW: "",
  SOLID_SOLUTIONS_RAW: "",
  KINETICS_RAW: "",
  REACTION_RAW: "",
  REACTION_TEMPERATURE_RAW: "",
  REACTION_PRESSURE_RAW: "",
  MIX_RAW: "",
  SOLUTION_MODIFY: "",
  EQUILIBRIUM_PHASES_MODIFY: "",
  EXCHANGE_MODIFY: "",
  SURFACE_MODIFY: "",
  GAS_PHASE_MODIFY: "",
  SOLID_SOLUTIONS_MODIFY: "solid_solution_modify",
  KINETICS_MODIFY: "",
  REACTION_MODIFY: "",
  REACTION_TEMPERATURE_MODIFY: "",
  REACTION_PRESSURE_MODIFY: "",
} as const;

export type Keyword = keyof typeof SYNONYMS;

export const KEYWORDS = Object.keys(SYNONYMS) as readonly Keyword[];

const BY_SPELLING = new Map(
  KEYWORDS.flatMap((keyword) =>
    `${keyword.toLowerCase()} ${SYNONYMS[keyword]}`
      .trim()
      .split(" ")
      .map((spelling) => [spelling, keyword] as const),
  ),
);

/** The keyword that a word spells, in any letter case. Keywords cannot be abbreviated. */
export function keywordOf(word: string): Keyword | undefined {
  return BY_SPELLING.get(word.toLowerCase());
}
