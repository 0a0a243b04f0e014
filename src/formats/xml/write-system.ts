import type * as Spec from "../../problem/system-spec.js";
import { type Attributes, element, group, type Markup } from "./markup.js";
import { PITZER_KINDS } from "./read-pitzer.js";

function properties(values: Attributes): Markup {
  return Object.entries(values).map(([name, value]) =>
    value === undefined ? undefined : element("property", { name, value }),
  );
}

function gamma(law?: Spec.GammaLaw): Markup {
  return law && element("gamma", { ...law });
}

function pitzer({ parameters, aphi, unsymmetricMixing }: Spec.PitzerSpec): Markup {
  const given = (value: Spec.PitzerParameter["value"]): Attributes =>
    typeof value === "number" ? { value } : { series: value.join(" ") };
  const coefficient = ({ species: [sps1, sps2, sps3], value, alpha, kind }: Spec.PitzerParameter): Markup => {
    return element("coeff", {
      sps1,
      sps2,
      sps3,
      ...given(value),
      alpha: kind === "beta1" || kind === "beta2" ? alpha : undefined,
    });
  };
  if (!parameters.length && aphi === undefined && unsymmetricMixing === undefined) return undefined;
  return element(
    "pitzerdatabase",
    { etheta: unsymmetricMixing },
    aphi === undefined ? undefined : group("aphi", element("coeff", given(aphi))),
    Object.entries(PITZER_KINDS).map(([tag, kind]) =>
      group(tag, parameters.filter((entry) => entry.kind === kind).map(coefficient)),
    ),
  );
}

function aqueous({ name, model, species, pitzer: parameters, llnl }: Spec.AqueousSpec): Markup {
  const table = llnl && { temps: llnl.temperatures, a: llnl.a, b: llnl.b, bdot: llnl.bdot, co2: llnl.co2 };
  return element(
    "phase",
    { name, type: "aqueous", model, convention: parameters?.macInnes ? "macinnes" : undefined },
    species.map(({ name, charge, ionSize, bdot, molarMass, alkalinity, gamma: law }) =>
      element(
        "species",
        { name },
        properties({ charge, ionsize: ionSize, bdot, molweight: molarMass, alkalinity }),
        gamma(law),
      ),
    ),
    parameters && pitzer(parameters),
    table && element("llnl", Object.fromEntries(Object.entries(table).map(([key, values]) => [key, values.join(" ")]))),
  );
}

function mineralPhase({ name, molarVolume, molarMass, inert }: Spec.MineralSpec): Markup {
  const species = element("species", { name, inert }, properties({ molvol: molarVolume, molweight: molarMass }));
  return element("phase", { name, type: "mineral" }, species);
}

function gasPhase({ name, molarMass, critical }: Spec.GasSpec): Markup {
  const values = {
    molweight: molarMass,
    tcrit: critical?.temperature,
    pcrit: critical?.pressure,
    acentric: critical?.acentric,
  };
  return element("phase", { name, type: "gas" }, element("species", { name }, properties(values)));
}

function sorbed({ name, primary, charge, chargeBeta, exchangeCharge, gamma: law }: Spec.SorbedSpec): Markup {
  const values = properties({ charge, chargebeta: chargeBeta, chargecexch: exchangeCharge });
  return element(
    "species",
    { name, type: primary === undefined ? undefined : primary ? "primary" : "secondary" },
    values,
    gamma(law),
  );
}

function surface({ name, model, innerCapacitance, outerCapacitance, sites }: Partial<Spec.SurfaceSpec>): Markup {
  return element(
    "surface",
    { name, model },
    properties({ incap: innerCapacitance, outcap: outerCapacitance }),
    sites?.map((site) => element("site", { name: site.name }, site.species.map(sorbed))),
  );
}

function term(attributes: Attributes, factors: readonly Spec.RateFactor[] = []): Markup {
  return element(
    "term",
    attributes,
    factors.map(({ species, value }) => element("species", { name: species, attr1: value })),
  );
}

function rateLaw(law?: Spec.RateLawSpec): Markup {
  if (!law) return undefined;
  const common = { name: law.name, type: law.type, ea: law.activationEnergy, tref: law.referenceTemperature };
  if (law.type === "lasaga") {
    const terms = law.terms.map(({ k, theta, eta, catalysts }) =>
      term({ type: "catalyst", attr1: k, attr2: theta, attr3: eta }, catalysts),
    );
    return element("reactionratelaw", { ...common, attr1: law.threshold, areadep: law.areaDependent }, terms);
  }
  const lists = Object.entries({ monod: law.monod, nonmonod: law.nonmonod, inhibitor: law.inhibitors });
  const terms = lists.map(([type, factors]) => (factors?.length ? term({ type }, factors) : undefined));
  return element(
    "reactionratelaw",
    { ...common, attr1: law.k, attr2: law.minimumRate, attr3: law.saturationExponent },
    terms,
  );
}

function logK(value?: Spec.LogK): Markup {
  if (typeof value !== "object") return value === undefined ? undefined : element("logk", { value });
  if ("series" in value) return element("logk", { series: value.series.join(" ") });
  return value.points.map((point) => element("logk", { temp: point.temperature, value: point.value }));
}

function reaction(spec: Spec.ReactionSpec): Markup {
  const { name, defines, stoichiometry, moleBalance = [], unchecked } = spec;
  const reactants = (terms: Spec.ReactionSpec["stoichiometry"]): Markup =>
    terms.map(({ species, coefficient }) => element("species", { name: species, coeff: coefficient }));
  return element(
    "reaction",
    {
      name,
      type: spec.rateLaw ? "kinetic" : "equilibrium",
      defines,
      check: unchecked === undefined ? undefined : !unchecked,
    },
    logK(spec.logK),
    group("stoichiometry", reactants(stoichiometry)),
    group("molebalance", reactants(moleBalance)),
    rateLaw(spec.rateLaw),
  );
}

function drawn({ database, minerals, gases, surfaces }: Spec.DatabaseSystemSpec): Markup {
  return [
    element("database", "file" in database ? { file: database.file } : { name: database.name }),
    minerals?.map(({ name, molarVolume, molarMass, inert, rateLaw: law }) =>
      element("mineral", { name, molvol: molarVolume, molweight: molarMass, inert }, rateLaw(law)),
    ),
    gases?.map(({ name }) => element("gas", { name })),
    surfaces?.map(surface),
  ];
}

function writtenOut(system: Spec.SystemSpec): Markup {
  const { source, temperature, ionicStrength, traceOnly, cautions } = system.range ?? {};
  const limits = { source, from: temperature?.[0], to: temperature?.[1], ionicstrength: ionicStrength };
  return [
    system.range &&
      element(
        "range",
        limits,
        traceOnly?.map((name) => element("trace", { name })),
        cautions?.map((message) => element("caution", { message })),
      ),
    group("phases", aqueous(system.aqueous), system.minerals?.map(mineralPhase), system.gases?.map(gasPhase)),
    group("surfaces", system.surfaces?.map(surface)),
  ];
}

export function writeSystem(system: Spec.SystemSpec | Spec.DatabaseSystemSpec): Markup {
  const { name, type, temperature, components, primary, solidSolutions, reactions } = system;
  return element(
    "chemicalsystem",
    { name, type, temp: temperature, components, conventions: "database" in system ? undefined : system.conventions },
    group(
      "primary",
      primary?.map((name) => element("species", { name })),
    ),
    "database" in system ? drawn(system) : writtenOut(system),
    solidSolutions?.map(({ name, members, a0, a1 }) =>
      element(
        "solidsolution",
        { name, a0, a1 },
        members.map((name) => element("mineral", { name })),
      ),
    ),
    group("reactions", reactions?.map(reaction)),
  );
}
