// In a system that states redox="equilibrium", a water is first speciated as it was analysed, with its states apart.
import type { SystemSpec } from "../problem/system-spec.js";
import { spells } from "./names.js";
import type { NamedSpecies } from "./resolve.js";

const CARRIERS = ["e-", "o2", "h2"];

/** The carriers of electrons among the named species, in order of precedence. */
function carriersAmong(named: readonly NamedSpecies[]): string[] {
  return CARRIERS.filter((carrier) => named.some(({ name }) => spells(name, carrier)));
}

/** The species to prefer as primary. One carrier of electrons comes first, so that no element gets two components. */
export function withCarrierFirst(spec: SystemSpec, named: readonly NamedSpecies[]): readonly NamedSpecies[] {
  if (!spec.redox?.decoupled) return named;
  const apart = spec.redox.decoupled.map((name) => name.toLowerCase());
  const carrier = carriersAmong(named).find((name) => !apart.includes(name)) ?? "e-";
  const isProton = ({ name }: NamedSpecies): boolean => spells(name, "h+");
  const first = named.find(({ name }) => spells(name, carrier)) ?? { name: carrier };
  return [named.find(isProton) ?? { name: "H+" }, first, ...named];
}

/** The system without the reactions between redox states. O2 and H2 follow the pe, unless another carrier is named too. */
export function withStatesApart(spec: SystemSpec, named: readonly NamedSpecies[]): SystemSpec {
  const states = (spec.redox?.states ?? []).flatMap(({ name, solid }) => (solid ? [] : name.toLowerCase()));
  const apart = new Set([...states.filter((name) => !CARRIERS.includes(name)), ...carriersAmong(named).slice(1)]);
  const reactions = spec.reactions?.filter(
    ({ name, defines = "solute", rateLaw }) => rateLaw || defines !== "solute" || !apart.has(name.toLowerCase()),
  );
  return { ...spec, reactions, primary: undefined, redox: undefined };
}
