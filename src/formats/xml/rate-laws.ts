// <reactionratelaw>. The original numbers its attributes, whose meaning depends on the type of the law.

import type { AnyDeclaration } from "../../problem/declaration.js";
import type { Location } from "../../problem/errors.js";
import {
  CATALYST,
  EXPRESSION,
  type ExpressionSpec,
  formulaOf,
  LASAGA,
  LASAGA_TERM,
  type LasagaSpec,
  lasagaRateDimension,
  MONOD,
  MONOD_FACTORS,
  type MonodSpec,
  RATE_LAWS,
  type RateLawSpec,
} from "../../problem/input/rate-law.js";
import type { Reading } from "../reading.js";
import { foreign, readDeclared, readMembers, ruleOf, writeDeclared } from "./declared.js";
import { choice, deferred, number, type Read, readQuantity, refuse, required } from "./grammar.js";
import { element, type Markup } from "./markup.js";

const LAWS: AnyDeclaration[] = Object.values(RATE_LAWS);
const FACTORS = Object.entries(MONOD_FACTORS) as [
  keyof typeof MONOD_FACTORS,
  (typeof MONOD_FACTORS)[keyof typeof MONOD_FACTORS],
][];

const TERM_RULE = ruleOf(
  [LASAGA_TERM],
  { type: choice(["catalyst", ...FACTORS.map(([, { type }]) => type)]), attr1: deferred, attr2: number, attr3: number },
  { species: ruleOf([CATALYST, ...FACTORS.map(([, { of }]) => of)]) },
);

export const RATE_LAW_RULE = ruleOf(
  LAWS,
  {
    type: required(choice(Object.keys(RATE_LAWS) as RateLawSpec["type"][])),
    attr1: deferred,
    attr2: deferred,
    attr3: number,
    attr4: number,
  },
  { term: TERM_RULE },
);

type Law = Read<typeof RATE_LAW_RULE>;

function needRateConstant({ attr1, at }: Pick<Law, "attr1" | "at">, reading: Reading): void {
  if (!attr1) reading.add("MISSING_ATTRIBUTE", 'The rate constant is missing. Give it as attr1="…".', at);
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
  const spec = readDeclared(LASAGA, law, reading);
  const terms = law.children.term.map((term) => {
    if (term.type && term.type !== "catalyst") {
      reading.add("BAD_VALUE", `A Lasaga law has no "${term.type}" terms. Write type="catalyst".`, term.at);
    }
    needRateConstant(term, reading);
    const k = readQuantity("attr1", term.attr1, lasagaRateDimension(spec), term.at, reading) ?? Number.NaN;
    if (k < 0 && term.attr3 === 0) {
      reading.warn("With η = 0 the original dissolved a mineral by a negative k. Here a positive one does.", term.at);
    }
    return { ...readMembers(LASAGA_TERM, term, reading), k };
  });
  return { ...spec, terms, threshold: spec.threshold === undefined ? undefined : Math.max(1, spec.threshold) };
}

function monod(law: Law, reading: Reading): MonodSpec {
  const { attr3, attr4, at } = law;
  for (const term of law.children.term) {
    if (!term.type || term.type === "catalyst") {
      reading.add("BAD_VALUE", 'A term of a Monod law needs type="monod", "nonmonod" or "inhibitor".', term.at);
    }
    warnUnused({ attr1: term.attr1, attr2: term.attr2, attr3: term.attr3 }, "on a Monod term", term.at, reading);
  }
  // The Fortran meant attr3 and attr4 as θ and η. This law has θ = 1.
  if (attr3 !== 1) warnUnused({ attr4 }, "unless attr3 is 1", at, reading);
  needRateConstant(law, reading);
  const spec = readDeclared(MONOD, law, reading);
  for (const [key, { type, of }] of FACTORS) {
    const nodes = law.children.term.flatMap((term) => (term.type === type ? term.children.species : []));
    // As in the original, a constant of 0 drops its factor.
    spec[key] = nodes.map((node) => readDeclared(of, node, reading)).filter((factor) => factor.value !== 0);
  }
  return attr3 === 1 && attr4 ? { ...spec, saturationExponent: attr4 } : spec;
}

function expression(law: Law, reading: Reading): ExpressionSpec {
  const { attr1, attr2, attr3, attr4, at } = law;
  const areadep = Reflect.get(law, "areadep");
  refuse({ attr1, attr2, attr3, attr4, areadep, term: law.children.term }, 'to the law "expression"', at, reading);
  const spec = readDeclared(EXPRESSION, law, reading);
  if (!spec.rate) reading.add("MISSING_ATTRIBUTE", 'The rate is missing. Give it as rate="…".', at);
  const isComplete = spec.rate && spec.parameters?.every(({ name, value }) => name && Number.isFinite(value));
  // A rate of 0 stands in for a faulty one, so that reading can go on.
  return isComplete && reading.attempt(() => formulaOf(spec)) !== undefined
    ? spec
    : { ...spec, rate: "0", parameters: [] };
}

export function readRateLaw(law: Law, reading: Reading): RateLawSpec {
  // These have a meaning or a warning in each law, or are passed over in the original's files.
  const { attr1, attr2, attr3, areadep, ...strangers } = foreign(RATE_LAWS[law.type], LAWS, law);
  refuse(strangers, `to the law "${law.type}"`, law.at, reading);
  return { lasaga, monod, expression }[law.type](law, reading);
}

export function writeRateLaw(law?: RateLawSpec): Markup {
  if (!law) return undefined;
  if (law.type === "expression") return writeDeclared(EXPRESSION, law);
  if (law.type === "lasaga") {
    const terms = law.terms.map((term) => writeDeclared(LASAGA_TERM, term, { k: { type: "catalyst", attr1: term.k } }));
    return writeDeclared(LASAGA, law, { terms });
  }
  const terms = FACTORS.map(([key, { type, of }]) => {
    const factors = law[key]?.map((factor) => writeDeclared(of, factor));
    return factors?.length ? element("term", { type }, factors) : undefined;
  });
  return writeDeclared(MONOD, law, {}, terms);
}
