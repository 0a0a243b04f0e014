// Kinetic reactions and their rate laws, in the system's basis.

import { ZERO_CELSIUS } from "../problem/constants.js";
import { type Faults, InputError } from "../problem/errors.js";
import { inputsOf } from "../problem/expression.js";
import { factorsOf, formulaOf, LASAGA, LASAGA_TERM } from "../problem/input/rate-law.js";
import type { ExpressionSpec, LasagaSpec, MonodSpec, RateFactor, RateLawSpec } from "../problem/system-spec.js";
import type { Basis } from "./basis.js";
import type { Catalog, CatalogEntry } from "./catalog.js";
import type { KineticDefinition } from "./definitions.js";
import { resolveFormula } from "./rate-expression.js";
import type { ExpressionLaw, KineticReaction, LasagaLaw, MassAction, MonodLaw, Species } from "./types.js";

export interface KineticContext {
  readonly catalog: Catalog;
  readonly basis: Basis;
  readonly species: (entry: CatalogEntry) => Species;
}

/** The faults of a kinetic reaction that show before there is a basis. */
export function checkKinetics({ spec, law, terms }: KineticDefinition, catalog: Catalog, faults: Faults): void {
  for (const factor of factorsOf(law))
    faults.attempt(() => catalog.dissolved.get(factor.species, factor.at ?? spec.at));
  const constants = law.type === "lasaga" ? law.terms.map((term) => term.k) : law.type === "monod" ? [law.k] : [];
  if (![...constants, ...factorsOf(law).map((factor) => factor.value)].every(Number.isFinite)) {
    faults.add("BAD_NUMBER", `The constants in the rate law of "${spec.name}" must be finite.`, law.at ?? spec.at);
  }
  for (const { entry } of terms.filter(
    (term) => term.entry.kind === "mineral" && term.entry.definition?.spec?.rateLaw,
  )) {
    const detail = `"${spec.name}" cannot make or use the kinetic mineral "${entry.name}". Write it in dissolved species.`;
    faults.add("UNSUPPORTED_KINETICS", detail, spec.at);
  }
}

function arrhenius(law: RateLawSpec) {
  // Every law declares these two alike.
  const referenceTemperature = LASAGA.value(law, "referenceTemperature");
  return {
    activationEnergy: 1000 * LASAGA.value(law, "activationEnergy"),
    inverseReferenceTemperature: referenceTemperature === "none" ? 0 : 1 / (referenceTemperature + ZERO_CELSIUS),
  };
}

function lasagaLaw(law: LasagaSpec, isMineral: boolean, { catalog, species }: KineticContext): LasagaLaw {
  const terms = law.terms.map((term) => ({
    k: term.k,
    theta: LASAGA_TERM.value(term, "theta"),
    eta: LASAGA_TERM.value(term, "eta"),
    catalysts: (term.catalysts ?? []).map((factor) => ({
      species: species(catalog.dissolved.get(factor.species)),
      exponent: factor.value,
    })),
  }));
  const threshold = Math.max(1, LASAGA.value(law, "threshold"));
  return {
    type: "lasaga",
    ...arrhenius(law),
    threshold,
    areaDependent: isMineral && law.areaDependent !== false,
    terms,
  };
}

/** The component whose total a factor means: the species itself, or the one that differs only in protons and water. */
function componentOf(factor: RateFactor, { catalog, basis }: KineticContext): number {
  const entry = catalog.dissolved.get(factor.species);
  const { composition } = basis.row(entry);
  const parts = basis.primaries.filter((_, j) => composition[j] !== 0);
  const own = parts.filter((part) => part !== catalog.water && (part !== catalog.proton || part === entry));
  const component = basis.primaries.indexOf(own[0]);
  if (own.length === 1 && composition[component] === 1) return component;
  const detail = `A rate law reads the totals of primary species, and "${entry.name}" is none. Name it in a water.`;
  throw new InputError("NOT_A_COMPONENT", detail, factor.at);
}

function monodLaw(law: MonodSpec, context: KineticContext): MonodLaw {
  const lists = { monod: law.monod, nonmonod: law.nonmonod, inhibitor: law.inhibitors };
  const factors = (["monod", "nonmonod", "inhibitor"] as const).flatMap((kind) =>
    (lists[kind] ?? [])
      .filter((factor) => factor.value !== 0) // As in the original, a constant of zero drops its factor.
      .map((factor) => ({ kind, component: componentOf(factor, context), value: factor.value })),
  );
  const { k, minimumRate = 0, saturationExponent = 0 } = law;
  return { type: "monod", ...arrhenius(law), k, minimumRate, saturationExponent, factors };
}

function expressionLaw(
  law: ExpressionSpec,
  own: MassAction,
  mineral: Species | undefined,
  context: KineticContext,
): ExpressionLaw {
  const { at } = law;
  const component = (species: string): number => componentOf({ species, value: 1, at }, context);
  const rate = resolveFormula(formulaOf(law), { ...context, component, own, mineral, at });
  const areaDependent = inputsOf(rate).some(
    (one) => one.kind === "area" || (one.kind === "amount" && one.mineral === mineral),
  );
  return { type: "expression", ...arrhenius(law), rate, areaDependent };
}

export function resolveKinetics(definition: KineticDefinition, context: KineticContext): KineticReaction {
  const { spec, law, own, terms, lnK } = definition;
  const mineral = own?.kind === "mineral" ? context.species(own) : undefined;
  const net = own && !mineral ? [...terms, { entry: own, coefficient: -1 }] : terms;
  const massAction = context.basis.combine({ terms: net, lnK });
  const reaction = { name: own?.name ?? spec.name, ...massAction, mineral };
  if (law.type === "expression") return { ...reaction, law: expressionLaw(law, massAction, mineral, context) };
  return {
    ...reaction,
    law: law.type === "lasaga" ? lasagaLaw(law, mineral !== undefined, context) : monodLaw(law, context),
  };
}
