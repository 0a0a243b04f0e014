// Every tag and attribute within <chemicalsystem> and <pitzerdatabase>. The schema is made from these.
import { choice, deferred, flag, list, number, quantity, required, tag, text } from "./grammar.js";

const name = required(text);

const PAIR = { sps1: name, sps2: name, value: number, series: list("number") };
const PAIRS = tag({}, { coeff: tag(PAIR) });
const TRIPLES = tag({}, { coeff: tag({ ...PAIR, sps3: name }) });
const BETAS = tag({}, { coeff: tag({ ...PAIR, alpha: number }) });

export const PITZER = tag(
  { etheta: flag },
  {
    aphi: tag({}, { coeff: tag({ value: number, series: list("number") }) }, { single: ["coeff"] }),
    b0: tag({}, { coeff: tag({ ...PAIR, alpha1: number, alpha2: number }) }),
    b1: BETAS,
    b2: BETAS,
    cfi: PAIRS,
    theta: PAIRS,
    lambda: PAIRS,
    psi: TRIPLES,
    zeta: TRIPLES,
    mu: TRIPLES,
    eta: TRIPLES,
    // Volumetric parameters, which bear on no activity.
    vol0: tag({}, { coeff: tag({ ...PAIR, sps2: text }) }),
    b0vol: PAIRS,
    b1vol: PAIRS,
    b2vol: PAIRS,
    cfivol: PAIRS,
  },
  { single: ["aphi"] },
);

/** The dimension of each property of a species. */
export const PROPERTIES = {
  charge: "number",
  ionsize: "ionSize",
  bdot: "number",
  molvol: "molarVolume",
  molweight: "molarMass",
  alkalinity: "number",
  chargecexch: "number",
  chargebeta: "number",
  tcrit: "number",
  pcrit: "pressure",
  acentric: "number",
} as const;

const SPECIES_PARTS = {
  property: tag({
    name: required(choice(Object.keys(PROPERTIES) as (keyof typeof PROPERTIES)[])),
    value: required(deferred),
  }),
  gamma: tag({
    law: required(choice(["unit", "davies", "debye-huckel", "drummond"])),
    size: quantity("ionSize"),
    b: text,
  }),
};

export const SPECIES = tag({ name, inert: flag }, SPECIES_PARTS, { single: ["gamma"] });
export const SORBED = tag({ name, type: choice(["primary", "secondary"]) }, SPECIES_PARTS, { single: ["gamma"] });

const numbers = list("number");

export const PHASE = tag(
  {
    name: text,
    type: required(choice(["aqueous", "mineral", "gas"], { aq: "aqueous", min: "mineral" })),
    model: choice(["ideal", "davies", "dhext", "bdot", "pitzer", "nonideal"], {
      ...{ "d-h-ext": "dhext", dh: "dhext", davis: "dhext" },
      ...{ tj: "bdot", "truesdell-jones": "bdot", pz: "pitzer" },
    } as const),
    convention: choice(["macinnes", "none"]),
    a0: number,
    a1: number,
  },
  {
    species: SPECIES,
    filedatabase: tag({ name }),
    pitzerdatabase: PITZER,
    llnl: tag({ temps: numbers, a: numbers, b: numbers, bdot: numbers, co2: numbers }),
  },
  { single: ["filedatabase", "pitzerdatabase", "llnl"] },
);

export const SURFACE = tag(
  { name, model: required(choice(["cexch", "none", "cc", "dl", "tl"], { ex: "cexch" })) },
  {
    property: tag({ name: required(choice(["incap", "outcap"])), value: required(quantity("capacitance")) }),
    site: tag({ name: text }, { species: SORBED }),
  },
);

export const RATE_LAW = tag(
  {
    name: text,
    type: required(choice(["lasaga", "monod"])),
    ea: quantity("energy"),
    tref: text,
    attr1: deferred,
    attr2: deferred,
    attr3: number,
    attr4: number,
    areadep: flag,
  },
  {
    term: tag(
      { type: choice(["catalyst", "monod", "nonmonod", "inhibitor"]), attr1: deferred, attr2: number, attr3: number },
      { species: tag({ name, attr1: required(deferred) }) },
    ),
  },
);

const REACTANTS = tag({}, { species: tag({ name, coeff: required(number) }) });

export const REACTION = tag(
  { name, type: text, defines: choice(["solute", "sorbed", "mineral", "gas"]), check: flag },
  {
    logk: tag({ temp: quantity("temperature"), value: number, series: numbers }),
    stoichiometry: REACTANTS,
    molebalance: REACTANTS,
    reactionratelaw: RATE_LAW,
  },
  { single: ["stoichiometry", "molebalance", "reactionratelaw"] },
);

export const MINERAL = tag(
  { name, molvol: quantity("molarVolume"), molweight: quantity("molarMass"), inert: flag },
  { reactionratelaw: RATE_LAW },
  { single: ["reactionratelaw"] },
);

export const SYSTEM = tag(
  {
    name: text,
    type: choice(["classic", "retraso"]),
    temp: quantity("temperature"),
    components: choice(["gj", "sv"]),
    conventions: choice(["cheproo", "phreeqc"]),
    // Settings of the original's solver, which ours does not need.
    writeinfo: flag,
    isoterm: flag,
    tolunknr: number,
    tolresnr: number,
    deltasatmin: number,
  },
  {
    file: tag({ name }),
    database: tag({ name: text, file: text }),
    mineral: MINERAL,
    solidsolution: tag({ name, a0: number, a1: number }, { mineral: MINERAL }),
    gas: tag({ name }),
    phase: PHASE,
    surface: SURFACE,
    reaction: REACTION,
    primary: tag({}, { species: tag({ name }) }),
    range: tag(
      {
        source: name,
        from: quantity("temperature"),
        to: quantity("temperature"),
        ionicstrength: quantity("molality"),
      },
      { trace: tag({ name }), caution: tag({ message: required(text) }) },
    ),
  },
  { groups: { phases: "phase", surfaces: "surface", reactions: "reaction" }, single: ["range"] },
);
