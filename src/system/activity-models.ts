// What each activity model reads from a spec. Its equations are in `src/compile/models`.
import type { Faults } from "../problem/errors.js";
import { SYSTEM } from "../problem/input/system.js";
import type { GammaLaw, SoluteSpec, SystemSpec } from "../problem/system-spec.js";
import { phreeqcGamma } from "../thermo/species.js";
import type { CatalogEntry } from "./catalog.js";
import { resolvePitzer } from "./pitzer.js";
import { resolveSit, type SitPhase } from "./sit.js";
import type { ModelParameters } from "./temperature-range.js";
import type { AqueousPhase } from "./types.js";

export const UNIT_GAMMA: GammaLaw = { law: "unit" };

interface ActivityInput {
  /** The law γ(I) of a solute that states none. A model without it has no use for the laws that solutes state. */
  defaultLaw?(solute: SoluteSpec, spec: SystemSpec): GammaLaw;
  /** The model's own part of the aqueous phase: its parameters, with names resolved to places among the solutes. */
  resolve?(spec: SystemSpec, solutes: readonly CatalogEntry[], faults: Faults): Partial<SitPhase>;
  parameters?(spec: SystemSpec): ModelParameters;
}

const ACTIVITY_INPUTS: Readonly<Record<AqueousPhase["model"], ActivityInput>> = {
  ideal: { defaultLaw: () => UNIT_GAMMA },
  davies: {
    defaultLaw: ({ charge }, { conventions }) =>
      charge || conventions === "phreeqc" ? phreeqcGamma(charge) : UNIT_GAMMA,
  },
  dhext: { defaultLaw: ({ ionSize }) => ({ law: "debye-huckel", size: ionSize ?? 0, b: "bdot" }) },
  bdot: { defaultLaw: ({ ionSize, bdot }) => ({ law: "debye-huckel", size: ionSize ?? 0, b: bdot ?? 0 }) },
  pitzer: {
    resolve: (spec, solutes, faults) => ({
      pitzer: resolvePitzer(
        spec.aqueous.pitzer ?? { parameters: [] },
        solutes,
        SYSTEM.value(spec, "conventions"),
        faults,
      ),
    }),
    parameters: ({ aqueous }) => ({
      name: "the Pitzer parameters",
      values: (aqueous.pitzer?.parameters ?? []).map(({ value }) => value),
    }),
  },
  sit: {
    resolve: ({ aqueous }, solutes, faults) => ({ sit: resolveSit(aqueous.sit ?? [], solutes, faults) }),
  },
};

export const activityInput = ({ aqueous }: SystemSpec): ActivityInput => ACTIVITY_INPUTS[aqueous.model];

/** The law that the aqueous model gives a solute. */
export function gammaLaw(solute: SoluteSpec, spec: SystemSpec): GammaLaw {
  const { defaultLaw } = activityInput(spec);
  if (!defaultLaw) return UNIT_GAMMA;
  return solute.gamma ? { ...solute.gamma } : defaultLaw(solute, spec);
}
