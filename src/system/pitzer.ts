// Pitzer parameters by name, resolved to places among the solutes.
import type { Faults } from "../problem/errors.js";
import type { PitzerParameter, PitzerSpec, SystemSpec } from "../problem/system-spec.js";
import { SpeciesIndex, spells } from "./names.js";
import { toSeries } from "./series.js";
import type { PitzerModel, PitzerTerm, Series } from "./types.js";

type Conventions = NonNullable<SystemSpec["conventions"]>;
type Ion = { readonly name: string; readonly charge: number };

/** KCl at 25 °C as the original CHEPROO has it, for parameter sets that lack the salt. */
const KCL = { beta0: 0.04835, beta1: 0.2122, cphi: -0.00084 };

/** α₁ and α₂ of a salt. The two conventions part only over salts of two ions that both have three charges or more. */
function defaultAlphas([first, second]: readonly Ion[], conventions: Conventions): [number, number] {
  const [a, b] = [Math.abs(first.charge), Math.abs(second.charge)];
  if (a <= 1 || b <= 1) return [2, 12];
  return a === b && (a === 2 || conventions === "cheproo") ? [1.4, 12] : [2, 50];
}

function alphaOf({ kind, alpha }: PitzerParameter, ions: readonly Ion[], conventions: Conventions): number {
  if (kind !== "beta1" && kind !== "beta2") return 0;
  return alpha || defaultAlphas(ions, conventions)[kind === "beta1" ? 0 : 1];
}

function isSound({ kind, species, value, at }: PitzerParameter, faults: Faults): boolean {
  const count = ["psi", "zeta", "mu", "eta"].includes(kind) ? 3 : 2;
  if (species.length === count && toSeries(value).every(Number.isFinite)) return true;
  faults.add("BAD_PITZER_PARAMETER", `The ${kind} of ${species.join(", ")} needs ${count} species and a number.`, at);
  return false;
}

function potassiumChloride(parameters: readonly PitzerParameter[]): Record<keyof typeof KCL, Series> {
  const own = parameters.filter(({ species }) =>
    ["k+", "cl-"].every((ion) => species.some((name) => spells(name, ion))),
  );
  const listed = own.some((parameter) => parameter.kind === "beta0");
  const pick = (kind: keyof typeof KCL): Series =>
    toSeries(listed ? (own.findLast((parameter) => parameter.kind === kind)?.value ?? 0) : KCL[kind]);
  return { beta0: pick("beta0"), beta1: pick("beta1"), cphi: pick("cphi") };
}

/** Of two parameters of one kind for the same species, the later holds. */
export function resolvePitzer(
  spec: PitzerSpec,
  solutes: readonly Ion[],
  conventions: Conventions,
  faults: Faults,
): PitzerModel {
  const ions = solutes.map(({ name, charge }, place) => ({ name, charge, place }));
  const chloride = ions.find((ion) => spells(ion.name, "cl-"))?.place ?? ions.length;
  if (spec.macInnes && chloride === ions.length) ions.push({ name: "Cl-", charge: -1, place: chloride });
  const index = new SpeciesIndex(ions, "a solute");
  const terms = new Map<string, PitzerTerm>();
  for (const parameter of spec.parameters.filter((parameter) => isSound(parameter, faults))) {
    const { kind, species, value, at } = parameter;
    const found = species.flatMap((name) => faults.attempt(() => index.find(name, at)) ?? []);
    if (found.length < species.length) continue;
    const places = found.map((ion) => ion.place);
    const term = { kind, solutes: places, value: toSeries(value), alpha: alphaOf(parameter, found, conventions) };
    terms.set(`${kind} ${places.toSorted()}`, term);
  }
  return {
    terms: [...terms.values()].filter((term) => term.value.some((coefficient) => coefficient !== 0)),
    macInnes: spec.macInnes ? { chloride, ...potassiumChloride(spec.parameters) } : undefined,
    aphi: typeof spec.aphi === "object" ? toSeries(spec.aphi) : spec.aphi,
    unsymmetricMixing: spec.unsymmetricMixing ?? true,
  };
}
