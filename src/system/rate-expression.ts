// The names in a rate law's expression, resolved in a system.
import { ZERO_CELSIUS } from "../problem/constants.js";
import { InputError, type Location } from "../problem/errors.js";
import { add, divide, type Expression, exp, input, max, min, substitute } from "../problem/expression.js";
import type { Formula, FormulaInput } from "../problem/rate-formula.js";
import type { Catalog, CatalogEntry } from "./catalog.js";
import { SpeciesIndex } from "./names.js";
import type { MassAction, RateInput, Species } from "./types.js";

/** ln a and ln Ω are capped here, so that a wild iterate gives a large rate and not an infinite one. */
const LN_CEILING = 100;
/** The saturation index of a mineral whose components are not all there. */
const LEAST_INDEX = -100;

export interface FormulaScope {
  readonly catalog: Catalog;
  readonly species: (entry: CatalogEntry) => Species;
  /** The component whose total a species stands for. */
  readonly component: (name: string) => number;
  /** The reaction, and the mineral that it consumes. */
  readonly own: MassAction;
  readonly mineral?: Species;
  readonly at?: Location;
}

const of = (one: RateInput): Expression<RateInput> => input(one);

function phase(name: string, { catalog, species, at }: FormulaScope): Species {
  const phases = [...catalog.minerals, ...catalog.gases];
  return species(new SpeciesIndex(phases, "a mineral or gas of the system", "UNKNOWN_PHASE").get(name, at));
}

function kineticMineral(name: string, { catalog, species, at }: FormulaScope): Species {
  const kinetic = catalog.minerals.filter(({ definition }) => definition?.spec?.rateLaw);
  return species(new SpeciesIndex(kinetic, "a mineral with a rate law", "UNKNOWN_PHASE").get(name, at));
}

function ownMineral(quantity: string, { mineral, at }: FormulaScope): Species {
  if (mineral) return mineral;
  const remedy = "For a dissolved species, write total(…) or molality(…).";
  throw new InputError("BAD_EXPRESSION", `This reaction consumes no mineral, so it has no ${quantity}. ${remedy}`, at);
}

function resolve({ quantity, name = "" }: FormulaInput, scope: FormulaScope): Expression<RateInput> {
  const { catalog, species, at } = scope;
  const dissolved = (): Species => species(catalog.dissolved.get(name, at));
  const ln = (massAction: MassAction): Expression<RateInput> =>
    min(of({ kind: "lnActivity", of: massAction }), LN_CEILING);
  switch (quantity) {
    case "temp":
    case "kelvin":
      return add(of({ kind: "temperature" }), quantity === "kelvin" ? ZERO_CELSIUS : 0);
    case "total":
      return of({ kind: "total", component: scope.component(name) });
    case "activity":
      return exp(ln(dissolved()));
    case "molality":
      if (dissolved().kind === "solute") return of({ kind: "molality", weights: [[dissolved(), 1]] });
      throw new InputError("BAD_EXPRESSION", `"${name}" is no solute. Write activity(${name}).`, at);
    case "ionic_strength": {
      const ions = catalog.aqueous.filter(({ kind, charge }) => kind === "solute" && charge).map(species);
      return of({ kind: "molality", weights: ions.map((ion) => [ion, 0.5 * ion.charge ** 2]) });
    }
    case "omega":
      return exp(ln(name ? phase(name, scope) : scope.own));
    case "si":
      return max(divide(ln(name ? phase(name, scope) : scope.own), Math.LN10), LEAST_INDEX);
    case "amount":
      return of({ kind: "amount", mineral: name ? kineticMineral(name, scope) : ownMineral(quantity, scope) });
    case "area":
    case "initial_amount":
      ownMineral(quantity, scope);
      return of({ kind: quantity === "area" ? "area" : "initialAmount" });
  }
}

export function resolveFormula(formula: Formula, scope: FormulaScope): Expression<RateInput> {
  return substitute(formula, (one) => resolve(one, scope));
}
