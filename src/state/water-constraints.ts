// Assigns each constraint on a water to the component whose mass balance it replaces.

import type { Constraint } from "../compile/balances.js";
import { Faults, InputError } from "../problem/errors.js";
import { CONSTRAINT } from "../problem/input/water.js";
import type { ConstraintSpec } from "../problem/problem.js";
import type { ResolvedSystem, Species } from "../system/types.js";

/** A constraint, and the component whose equation it replaces. */
export interface Binding {
  readonly spec: ConstraintSpec;
  readonly species: Species;
  readonly component: number;
  readonly constraint: Constraint;
}

export function impossible(detail: string, spec: ConstraintSpec): InputError {
  return new InputError("IMPOSSIBLE_CONSTRAINT", detail, spec.at);
}

function required(species: Species | undefined, spec: ConstraintSpec, name: string): Species {
  if (species) return species;
  throw impossible(`"${spec.kind}" needs ${name}, which the system lacks. Add it, or use another constraint.`, spec);
}

function constraintOf(system: ResolvedSystem, spec: ConstraintSpec, species: Species): Constraint {
  const { phase = "", at } = spec;
  const kind = CONSTRAINT.value(spec, "kind");
  if (kind === "tot") return { on: "total" };
  if (kind === "chgbal") return { on: "charge" };
  if (kind === "alk") return { on: "alkalinity" };
  if (kind === "conc" && species.kind === "solute") return { on: "molality", species };
  if (kind === "conc") throw impossible(`"${species.name}" has no concentration. Give its activity, or the pe.`, spec);
  if (kind === "ph") return { on: "lnActivity", species: required(system.aqueous.proton, spec, "H+") };
  if (kind === "pe") return { on: "lnActivity", species: required(system.aqueous.electron, spec, "e-") };
  return {
    on: "lnActivity",
    species: kind === "act" ? species : system.find(phase, [kind === "eqmin" ? "mineral" : "gas"], at),
  };
}

/** Whether the constraint's equation has the component in it at all. */
function bearsOn(system: ResolvedSystem, constraint: Constraint, c: number): boolean {
  if ("species" in constraint) return constraint.species.composition[c] !== 0;
  const property = constraint.on === "charge" ? "charge" : "alkalinity";
  return (
    constraint.on === "total" || system.aqueous.solutes.some((solute) => solute.composition[c] && solute[property])
  );
}

/** The pH and pe affect every species, and so does any ion where another closes the charge balance. */
function actsIndirectly({ aqueous }: ResolvedSystem, specs: readonly ConstraintSpec[], species: Species): boolean {
  const balanced = specs.some(
    ({ kind, species: name }) => kind === "chgbal" && name.toLowerCase() !== species.name.toLowerCase(),
  );
  return species === aqueous.proton || species === aqueous.electron || (balanced && species.charge !== 0);
}

/** A primary species takes its own component. Any other stands in for one that is still free: H+ only as a last resort. */
function componentOf(
  system: ResolvedSystem,
  spec: ConstraintSpec,
  species: Species,
  taken: ReadonlySet<number>,
): number {
  const own = system.components.indexOf(species.name);
  const free = system.components.flatMap((_, c) => (species.composition[c] && !taken.has(c) ? [c] : []));
  const rank = (c: number): number =>
    [system.aqueous.electron?.name, system.aqueous.proton?.name].indexOf(system.components[c]);
  const [component] = own < 0 ? free.sort((a, b) => rank(a) - rank(b)) : free;
  if (component !== undefined) return component;
  const held = system.components.filter((_, c) => species.composition[c]).join(" and ") || "water";
  throw impossible(
    `"${species.name}" is already fixed by what this water says of ${held}. Remove one of the constraints.`,
    spec,
  );
}

/** Returns one binding for each spec, in the same order. */
export function bindConstraints(system: ResolvedSystem, specs: readonly ConstraintSpec[]): Binding[] {
  const faults = new Faults();
  const named = specs.map((spec) => faults.attempt(() => system.find(spec.species, ["solute", "electron"], spec.at)));
  const isPrimary = (k: number): number => Number(system.components.includes(named[k]?.name ?? ""));
  const taken = new Set<number>();
  const bindings: Binding[] = [];
  for (const k of [...specs.keys()].sort((a, b) => isPrimary(b) - isPrimary(a))) {
    const [spec, species] = [specs[k], named[k]];
    if (!species) continue;
    faults.attempt(() => {
      const component = componentOf(system, spec, species, taken);
      taken.add(component);
      const constraint = constraintOf(system, spec, species);
      if (!actsIndirectly(system, specs, species) && !bearsOn(system, constraint, component)) {
        const by = "species" in constraint ? `"${constraint.species.name}"` : `The ${constraint.on}`;
        throw impossible(
          `${by} does not depend on "${species.name}", so it cannot fix it. Put the constraint on another species.`,
          spec,
        );
      }
      bindings[k] = { spec, species, component, constraint };
    });
  }
  faults.throwIfAny();
  return bindings;
}

/** A concentration, activity or pressure of 0 says that the component is absent, as a total of 0 does. */
export function withoutZeros(specs: readonly ConstraintSpec[]): ConstraintSpec[] {
  return specs.map((spec) =>
    spec.value === 0 && ["conc", "act", "eqgas"].includes(spec.kind ?? "") ? { ...spec, kind: "tot" } : spec,
  );
}
