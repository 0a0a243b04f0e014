import type { Location } from "../../problem/errors.js";
import type { LasagaSpec, LogK, MonodSpec, RateFactor, RateLawSpec, ReactionSpec } from "../../problem/system-spec.js";
import type { Dimension } from "../../problem/units.js";
import type { Reading } from "../reading.js";
import { type Read, readQuantity } from "./grammar.js";
import type { RATE_LAW, REACTION } from "./system-vocabulary.js";

type Law = Read<typeof RATE_LAW>;
type Term = Law["children"]["term"][number];

function factors(term: Term, dimension: Dimension, reading: Reading): RateFactor[] {
  return term.children.species.map(({ name, attr1, at }) => ({
    species: name,
    value: readQuantity("attr1", attr1, dimension, at, reading) ?? Number.NaN,
    at,
  }));
}

function rateConstant(owner: Law | Term, dimension: Dimension, reading: Reading): number {
  if (!owner.attr1) reading.add("MISSING_ATTRIBUTE", 'The rate constant is missing. Give it as attr1="…".', owner.at);
  return readQuantity("attr1", owner.attr1, dimension, owner.at, reading) ?? Number.NaN;
}

function warnUnused(values: Record<string, unknown>, where: string, at: Location, reading: Reading): void {
  for (const [name, value] of Object.entries(values)) {
    if (value) reading.warn(`${name} has no meaning ${where}, and is not used.`, at);
  }
}

function lasaga(law: Law, reading: Reading): LasagaSpec {
  const { attr3, attr4, at } = law;
  const attr2 = readQuantity("attr2", law.attr2, "number", at, reading);
  warnUnused({ attr2, attr3, attr4 }, "on a Lasaga law", at, reading);
  const threshold = readQuantity("attr1", law.attr1, "number", at, reading);
  const terms = law.children.term.map((term) => {
    if (term.type && term.type !== "catalyst") {
      reading.add("BAD_VALUE", `A Lasaga law has no "${term.type}" terms. Write type="catalyst".`, term.at);
    }
    const k = rateConstant(term, law.areadep === false ? "waterRate" : "areaRate", reading);
    if (k < 0 && term.attr3 === 0) {
      reading.warn("With η = 0 the original dissolved a mineral by a negative k. Here a positive one does.", term.at);
    }
    return { k, theta: term.attr2, eta: term.attr3, catalysts: factors(term, "number", reading) };
  });
  return {
    type: "lasaga",
    terms,
    threshold: threshold === undefined ? undefined : Math.max(1, threshold),
    areaDependent: law.areadep,
  };
}

function monod(law: Law, reading: Reading): MonodSpec {
  const { attr3, attr4, at } = law;
  for (const term of law.children.term) {
    if (!term.type || term.type === "catalyst") {
      reading.add("BAD_VALUE", 'A term of a Monod law needs type="monod", "nonmonod" or "inhibitor".', term.at);
    }
    warnUnused({ attr1: term.attr1, attr2: term.attr2, attr3: term.attr3 }, "on a Monod term", term.at, reading);
  }
  // As in the original, a constant of 0 drops its factor.
  const of = (type: Term["type"], dimension: Dimension): RateFactor[] =>
    law.children.term
      .flatMap((term) => (term.type === type ? factors(term, dimension, reading) : []))
      .filter((factor) => factor.value !== 0);
  // The Fortran meant attr3 and attr4 as θ and η. This law has θ = 1.
  if (attr3 !== 1) warnUnused({ attr4 }, "unless attr3 is 1", at, reading);
  return {
    type: "monod",
    k: rateConstant(law, "waterRate", reading),
    monod: of("monod", "molality"),
    nonmonod: of("nonmonod", "number"),
    inhibitors: of("inhibitor", "molality"),
    minimumRate: readQuantity("attr2", law.attr2, "waterRate", at, reading),
    saturationExponent: attr3 === 1 && attr4 ? attr4 : attr3,
  };
}

export function readRateLaw(law: Law, reading: Reading): RateLawSpec {
  const { name, ea, tref, at } = law;
  return {
    ...(law.type === "lasaga" ? lasaga(law, reading) : monod(law, reading)),
    name,
    activationEnergy: ea,
    referenceTemperature:
      tref?.toLowerCase() === "none" ? "none" : readQuantity("tref", tref, "temperature", at, reading),
    at,
  };
}

function readLogK(entries: Read<typeof REACTION>["children"]["logk"], reading: Reading): LogK | undefined {
  if (entries.length === 1) {
    const { value, series, temp, at } = entries[0];
    if (series && value === undefined) return { series };
    if (series || value === undefined) reading.add("MISSING_ATTRIBUTE", "<logk> needs either a value or a series.", at);
    // A bare value is for 25 °C.
    return temp === undefined || temp === 25 ? (value ?? 0) : { points: [{ temperature: temp, value: value ?? 0 }] };
  }
  // In a table, the old databases write 500 for "no value".
  const points = entries
    .filter(({ value }) => value !== 500)
    .flatMap(({ temp, value, series, at }) => {
      if (temp !== undefined && value !== undefined && !series) return { temperature: temp, value };
      reading.add("MISSING_ATTRIBUTE", "Each of several <logk> needs a temp and a value, and no series.", at);
      return [];
    });
  return points.length ? { points } : undefined;
}

/** As in the original, any type but "kinetic" means equilibrium; but a slip of the pen does not drop a rate law. */
function isKinetic({ type, children, at }: Read<typeof REACTION>, reading: Reading): boolean {
  const hasLaw = children.reactionratelaw.length > 0;
  const kinetic = type ? /^kin/i.test(type) : hasLaw;
  if (kinetic && !hasLaw) reading.add("MISSING_TAG", "A kinetic reaction needs a <reactionratelaw>.", at);
  if (type && !kinetic && hasLaw) {
    if (/^eq/i.test(type)) reading.warn('This reaction is at equilibrium; only type="kinetic" uses its rate law.', at);
    else reading.add("BAD_VALUE", `type: "${type}" is neither equilibrium nor kinetic.`, at);
  }
  return kinetic && hasLaw;
}

export function readReaction(reaction: Read<typeof REACTION>, reading: Reading): ReactionSpec {
  const { name, defines, check, children, at } = reaction;
  const [stoichiometry = [], moleBalance] = [children.stoichiometry, children.molebalance].map(([list]) =>
    list?.children.species.map(({ name, coeff, at }) => ({ species: name, coefficient: coeff, at })),
  );
  return {
    name,
    defines,
    logK: readLogK(children.logk, reading),
    stoichiometry,
    moleBalance,
    rateLaw: isKinetic(reaction, reading) ? readRateLaw(children.reactionratelaw[0], reading) : undefined,
    unchecked: check === undefined ? undefined : !check,
    at,
  };
}
