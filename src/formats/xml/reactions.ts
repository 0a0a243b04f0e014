// <reaction>, with its log K as a value, a table or a series.

import { type LogK, REACTANT, REACTION, type ReactionSpec } from "../../problem/input/reaction.js";
import type { Reading } from "../reading.js";
import { readDeclared, ruleOf, writeDeclared } from "./declared.js";
import { flag, list, number, quantity, type Read, tag, text } from "./grammar.js";
import { element, group, type Markup } from "./markup.js";
import { RATE_LAW_RULE, readRateLaw, writeRateLaw } from "./rate-laws.js";

const REACTANTS = tag({}, { species: ruleOf([REACTANT]) });

export const REACTION_RULE = ruleOf(
  [REACTION],
  { type: text, check: flag },
  {
    logk: tag({ temp: quantity("temperature"), value: number, series: list("number") }),
    stoichiometry: REACTANTS,
    molebalance: REACTANTS,
    reactionratelaw: RATE_LAW_RULE,
  },
  { single: ["stoichiometry", "molebalance", "reactionratelaw"] },
);

function readLogK(entries: Read<typeof REACTION_RULE>["children"]["logk"], reading: Reading): LogK | undefined {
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
function isKinetic({ type, children, at }: Read<typeof REACTION_RULE>, reading: Reading): boolean {
  const hasLaw = children.reactionratelaw.length > 0;
  const kinetic = type ? /^kin/i.test(type) : hasLaw;
  if (kinetic && !hasLaw) reading.add("MISSING_TAG", "A kinetic reaction needs a <reactionratelaw>.", at);
  if (type && !kinetic && hasLaw) {
    if (/^eq/i.test(type)) reading.warn('This reaction is at equilibrium; only type="kinetic" uses its rate law.', at);
    else reading.add("BAD_VALUE", `type: "${type}" is neither equilibrium nor kinetic.`, at);
  }
  return kinetic && hasLaw;
}

export function readReaction(reaction: Read<typeof REACTION_RULE>, reading: Reading): ReactionSpec {
  const { check, children } = reaction;
  const [stoichiometry = [], moleBalance] = [children.stoichiometry, children.molebalance].map(([side]) =>
    side?.children.species.map((species) => readDeclared(REACTANT, species, reading)),
  );
  return {
    ...readDeclared(REACTION, reaction, reading),
    logK: readLogK(children.logk, reading),
    stoichiometry,
    moleBalance,
    rateLaw: isKinetic(reaction, reading) ? readRateLaw(children.reactionratelaw[0], reading) : undefined,
    unchecked: check === undefined ? undefined : !check,
  };
}

function writeLogK(value?: LogK): Markup {
  if (typeof value !== "object") return value === undefined ? undefined : element("logk", { value });
  if ("series" in value) return element("logk", { series: value.series.join(" ") });
  return value.points.map((point) => element("logk", { temp: point.temperature, value: point.value }));
}

export function writeReaction(spec: ReactionSpec): Markup {
  const { name, logK, stoichiometry, moleBalance = [], rateLaw, unchecked } = spec;
  const reactants = (terms: ReactionSpec["stoichiometry"]): Markup =>
    terms.map((term) => writeDeclared(REACTANT, term));
  return writeDeclared(REACTION, spec, {
    name: { name, type: rateLaw ? "kinetic" : "equilibrium" },
    logK: writeLogK(logK),
    stoichiometry: group("stoichiometry", reactants(stoichiometry)),
    moleBalance: group("molebalance", reactants(moleBalance)),
    rateLaw: writeRateLaw(rateLaw),
    unchecked: { check: unchecked === undefined ? undefined : !unchecked },
  });
}
