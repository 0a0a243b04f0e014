// The shape and the ranges of a chemical system. The compiler holds each list of properties to its type.
import { redoxShape } from "./redox-spec.js";
import {
  between,
  boolean,
  type Check,
  either,
  finite,
  listOf,
  name,
  nonNegative,
  numberThat,
  oneOf,
  optional,
  optionalList,
  positive,
  record,
  text,
  variant,
} from "./shape.js";
import type * as Spec from "./system-spec.js";

export const temperature = between(0, 300, " °C");

const series = listOf(finite, 1, 6);
const charge = optional(between(-100, 100));

const plainLaw = record<{ law: string }>({ law: name });
const gamma = optional(
  variant("law", {
    unit: plainLaw,
    davies: plainLaw,
    drummond: plainLaw,
    "debye-huckel": record<Spec.GammaLaw>({
      law: name,
      size: nonNegative,
      b: (value, site) => (value === "bdot" ? undefined : finite(value, site)),
    }),
  }),
);

const aqueous = record<Spec.AqueousSpec>({
  name: optional(text),
  model: oneOf("ideal", "davies", "dhext", "bdot", "pitzer"),
  species: listOf(
    record<Spec.SoluteSpec>({
      name,
      charge,
      ionSize: optional(nonNegative),
      bdot: optional(finite),
      gamma,
      molarMass: optional(nonNegative),
      alkalinity: optional(finite),
    }),
    1,
  ),
  pitzer: optional(
    record<Spec.PitzerSpec>({
      parameters: listOf(
        record<Spec.PitzerParameter>({
          kind: oneOf("beta0", "beta1", "beta2", "cphi", "theta", "lambda", "psi", "zeta", "mu", "eta"),
          species: listOf(name, 2, 3),
          value: either((value) => (Array.isArray(value) ? series : finite)),
          alpha: optional(positive),
        }),
      ),
      macInnes: optional(boolean),
      aphi: optional(either((value) => (Array.isArray(value) ? series : positive))),
      unsymmetricMixing: optional(boolean),
      exchangeGammas: optional(boolean),
    }),
  ),
  llnl: optional(
    record<Spec.LlnlTable>({
      temperatures: listOf(finite, 1),
      a: listOf(finite, 1),
      b: listOf(finite, 1),
      bdot: listOf(finite, 1),
      co2: listOf(finite),
    }),
  ),
});

const factors = (value: Check): Check => optionalList(record<Spec.RateFactor>({ species: name, value }));
const anyLaw = {
  type: name,
  name: optional(text),
  activationEnergy: optional(numberThat("within 1000 kJ/mol of 0", (value) => Math.abs(value) <= 1000)),
  referenceTemperature: optional((value, site) => (value === "none" ? undefined : temperature(value, site))),
};

const rateLaw = optional(
  variant("type", {
    lasaga: record<Spec.LasagaSpec>({
      ...anyLaw,
      terms: listOf(
        record<Spec.LasagaSpec["terms"][number]>({
          k: finite,
          theta: optional(nonNegative),
          eta: optional(nonNegative),
          catalysts: factors(finite),
        }),
        1,
      ),
      threshold: optional(positive),
      areaDependent: optional(boolean),
    }),
    monod: record<Spec.MonodSpec>({
      ...anyLaw,
      k: finite,
      monod: factors(nonNegative),
      nonmonod: factors(finite),
      inhibitors: factors(positive),
      minimumRate: optional(finite),
      saturationExponent: optional(nonNegative),
    }),
  }),
);

const logKValue = between(-10_000, 10_000);
const logKPoint = record<{ temperature: number; value: number }>({
  temperature: between(-100, 1000, " °C"),
  value: logKValue,
});
const logKPoints = record<{ points: unknown }>({ points: listOf(logKPoint, 1, 1000) });
const logKSeries = record<{ series: unknown }>({ series });

const reactant = record<Spec.ReactionSpec["stoichiometry"][number]>({
  species: name,
  coefficient: between(-10_000, 10_000),
});

const reaction = record<Spec.ReactionSpec>({
  name,
  defines: optional(oneOf("solute", "sorbed", "mineral", "gas")),
  logK: optional(either((value) => ("points" in value ? logKPoints : "series" in value ? logKSeries : logKValue))),
  stoichiometry: listOf(reactant),
  moleBalance: optional(listOf(reactant, 1)),
  rateLaw,
  unchecked: optional(boolean),
});

const mineral = {
  name,
  molarVolume: optional(nonNegative),
  molarMass: optional(nonNegative),
  inert: optional(boolean),
};

const surface = {
  name,
  model: oneOf("cexch", "none", "cc", "dl", "tl"),
  innerCapacitance: optional(positive),
  outerCapacitance: optional(positive),
};

const sorbed = record<Spec.SorbedSpec>({
  name,
  primary: optional(boolean),
  charge,
  chargeBeta: charge,
  exchangeCharge: charge,
  gamma,
});

const anySystem = {
  name: optional(text),
  type: optional(oneOf("classic", "retraso")),
  components: optional(oneOf("gj", "sv")),
  temperature: optional(temperature),
  primary: optionalList(name),
  solidSolutions: optionalList(
    record<Spec.SolidSolutionSpec>({ name, members: listOf(name, 1), a0: optional(finite), a1: optional(finite) }),
  ),
  reactions: optionalList(reaction),
};

const writtenOut = record<Spec.SystemSpec>({
  ...anySystem,
  conventions: optional(oneOf("cheproo", "phreeqc")),
  aqueous,
  minerals: optionalList(record<Spec.MineralSpec>(mineral)),
  gases: optionalList(
    record<Spec.GasSpec>({
      name,
      molarMass: optional(nonNegative),
      critical: optional(
        record<Spec.GasSpec["critical"]>({
          temperature: between(1, 10_000, " K"),
          pressure: between(0.1, 10_000, " atm"),
          acentric: between(-1, 2),
        }),
      ),
    }),
  ),
  surfaces: optionalList(
    record<Spec.SurfaceSpec>({
      ...surface,
      sites: listOf(record<Spec.SiteSpec>({ name: optional(text), species: listOf(sorbed, 1) }), 1),
    }),
  ),
  range: optional(
    record<Spec.SystemSpec["range"]>({
      source: text,
      temperature: optional(listOf(finite, 2, 2)),
      ionicStrength: optional(positive),
      traceOnly: optionalList(name),
      cautions: optionalList(text),
    }),
  ),
  redox: optional(redoxShape),
});

const byName = record<{ name: string }>({ name });
const byFile = record<{ file: string }>({ file: name });

const fromDatabase = record<Spec.DatabaseSystemSpec>({
  ...anySystem,
  database: either((value) => ("file" in value ? byFile : byName)),
  minerals: optionalList(record<NonNullable<Spec.DatabaseSystemSpec["minerals"]>[number]>({ ...mineral, rateLaw })),
  gases: optionalList(byName),
  surfaces: optionalList(record<Omit<Spec.SurfaceSpec, "sites">>(surface)),
});

export const systemShape = either((value) => ("database" in value ? fromDatabase : writtenOut));
