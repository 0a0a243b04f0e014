// Which redox couples of a system react, and which are held apart.
import type { RedoxSpec, RedoxStateSpec } from "../problem/redox-spec.js";
import { spells } from "./names.js";
import { describeRedox } from "./redox-words.js";
import type { KineticReaction, Redox, RedoxState, ResolvedSystem, Species } from "./types.js";

type System = Pick<ResolvedSystem, "components" | "aqueous" | "species" | "kinetics">;

const ROUNDOFF = 1e-9;

/** The components in one atom of a state, once its protons and electrons are taken away. */
function core({ components, aqueous }: System, state: RedoxStateSpec, { composition }: Species): number[] {
  const { electron, proton } = aqueous;
  return components.map((_, c) => {
    const [electrons, protons] = [electron?.composition[c] ?? 0, proton?.composition[c] ?? 0];
    return electrons || protons ? 0 : composition[c] / state.atoms;
  });
}

const isZero = (values: readonly number[]): boolean => values.every((value) => Math.abs(value) < ROUNDOFF);
const isSame = (a: readonly number[], b: readonly number[]): boolean => isZero(a.map((value, c) => value - b[c]));

/** Whether a reaction takes from one of two cores and gives to the other. The solvent's is zero: it takes any amount. */
function converts({ composition }: KineticReaction, a: readonly number[], b: readonly number[]): boolean {
  const [toA, toB] = [a, b].map((core) => core.reduce((sum, value, c) => sum + value * composition[c], 0));
  return isZero(a) || isZero(b) ? Math.abs(toA + toB) > ROUNDOFF : toA * toB < 0;
}

export function resolveRedox(spec: RedoxSpec, system: System): Redox {
  const [solids, dissolved] = [["mineral"], ["solute", "water"]].map(
    (kinds) => new Map(system.species.filter(({ kind }) => kinds.includes(kind)).map((one) => [one.name, one])),
  );
  const found = spec.states.map((state) => {
    const species = (state.solid ? solids : dissolved).get(state.name);
    return { state, species, core: species && core(system, state, species) };
  });
  const states = found.map(({ state, species, core }): RedoxState => {
    const cores = found.flatMap((other) => (other.state.element === state.element && other.core ? [other.core] : []));
    const apart = core ? cores.filter((other) => !isSame(core, other)) : [];
    return {
      ...structuredClone(state),
      species,
      group: core ? cores.findIndex((other) => isSame(core, other)) : -1,
      solvent: species !== undefined && (species === system.aqueous.water || species === system.aqueous.proton),
      ...(spec.decoupled?.some((name) => spells(state.name, name.toLowerCase())) && { decoupled: true }),
      kinetic: apart.some((other) => system.kinetics.some((reaction) => core && converts(reaction, core, other))),
    };
  });
  const couples = {
    states,
    electrons: system.aqueous.electron !== undefined,
    peWaters: [...spec.peWaters],
    ...(spec.decoupled && { stated: true }),
  };
  return { ...couples, summary: describeRedox(couples) };
}
