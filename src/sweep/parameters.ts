// Every value of a problem that a sweep can override, by the name that a table's header gives it.

import type { Declaration } from "../problem/declaration.js";
import { ACTIONS, ADDITION, MIXED_WATER, PATH } from "../problem/input/path.js";
import { SOLID_SOLUTION } from "../problem/input/phases.js";
import {
  CATALYST,
  LASAGA_TERM,
  lasagaRateDimension,
  MONOD_FACTORS,
  RATE_LAWS,
  RATE_PARAMETER,
} from "../problem/input/rate-law.js";
import {
  GAS_CONTENT,
  GAS_SET,
  MINERAL_CONTENT,
  MINERAL_SET,
  SITE_CONTENT,
  SURFACE_CONTENT,
  SURFACE_SET,
} from "../problem/input/sets.js";
import { FLOW, IMMOBILE, INFLOW, SPECIES_DIFFUSION, TRANSPORT, ZONE } from "../problem/input/transport.js";
import { CONSTRAINT, CONSTRAINT_DIMENSIONS, WATER } from "../problem/input/water.js";
import type { ActionSpec, ConstraintKind, Problem, TransportSpec, WaterSpec } from "../problem/problem.js";
import type { LogK, RateFactor, RateLawSpec, ReactionSpec, SystemSpec } from "../problem/system-spec.js";
import { parseQuantity } from "../problem/units.js";
import { lnKSeries, logKAt } from "../system/series.js";
import { type Parameter, Part, withValue } from "./parameter.js";

/** A problem whose system is written out, so that the database's constants can be overridden too. */
export type SweptProblem = Problem & { system: SystemSpec };

const ROOT = new Part([""], []);

const CONSTRAINT_NAMES: Partial<Record<ConstraintKind, string>> = { ph: "pH", pe: "pe", alk: "alkalinity" };

/** The attribute `key` of `spec`, named after its element alone as a mineral's amount is; then the other attributes. */
function entry<T extends object>(part: Part, declaration: Declaration<T>, spec: T, key: keyof T & string): Parameter[] {
  return [part.at(key).as(declaration.attribute(key).kind, spec[key]), ...part.declared(declaration, spec)];
}

function* water(spec: WaterSpec, index: number): Iterable<Parameter> {
  const part = ROOT.within(["water"], "waters").within([spec.id, spec.name], index);
  yield* part.declared(WATER, spec);
  for (const [k, constraint] of spec.constraints.entries()) {
    const kind = CONSTRAINT.value(constraint, "kind");
    const dimension = CONSTRAINT_DIMENSIONS[kind];
    // Named by what the number is: `H+` for a pH would invite a concentration.
    const name = kind === "eqgas" ? constraint.phase : (CONSTRAINT_NAMES[kind] ?? constraint.species);
    const row = part.within([name], "constraints", k);
    if (dimension) yield row.at("value").number(constraint.value, dimension);
    yield* row.declared(CONSTRAINT, constraint);
  }
}

function* sets({ mineralSets = [], surfaceSets = [], gasSets = [] }: Problem): Iterable<Parameter> {
  for (const [i, set] of mineralSets.entries()) {
    const part = ROOT.within(["minerals"], "mineralSets").within([set.id, set.name], i);
    yield* part.declared(MINERAL_SET, set);
    for (const [k, mineral] of set.minerals.entries()) {
      yield* entry(part.within([mineral.name], "minerals", k), MINERAL_CONTENT, mineral, "amount");
    }
  }
  for (const [i, set] of surfaceSets.entries()) {
    const part = ROOT.within(["surfaces"], "surfaceSets").within([set.id, set.name], i);
    yield* part.declared(SURFACE_SET, set);
    for (const [k, surface] of set.surfaces.entries()) {
      const { name, sites } = surface;
      yield* part.within([name], "surfaces", k).declared(SURFACE_CONTENT, surface);
      for (const [s, site] of sites.entries()) {
        const names = [sites.length === 1 ? name : undefined, site.name && `${name}:${site.name}`, `${name}:${s + 1}`];
        yield* entry(part.within(names, "surfaces", k, "sites", s), SITE_CONTENT, site, "amount");
      }
    }
  }
  for (const [i, set] of gasSets.entries()) {
    const part = ROOT.within(["gases"], "gasSets").within([set.id, set.name], i);
    yield* part.declared(GAS_SET, set);
    for (const [k, gas] of set.gases.entries())
      yield* entry(part.within([gas.name], "gases", k), GAS_CONTENT, gas, "pressure");
  }
}

function* action(spec: ActionSpec, part: Part): Iterable<Parameter> {
  yield* part.declared(ACTIONS[spec.type], spec);
  for (const [k, addition] of ((spec.type === "add" && spec.species) || []).entries()) {
    yield* entry(part.within([addition.name], "species", k), ADDITION, addition, "moles");
  }
  for (const [k, mixed] of (spec.type === "mix" ? spec.waters : []).entries()) {
    const alone = spec.type === "mix" && spec.waters.length === 1;
    const names = [alone ? "fraction" : undefined, `fraction:${mixed.water}`];
    yield* entry(part.within(names, "waters", k), MIXED_WATER, mixed, "fraction");
  }
}

function* paths(problem: Problem): Iterable<Parameter> {
  for (const [i, path] of (problem.paths ?? []).entries()) {
    const part = ROOT.within(["path"], "paths").within([path.name], i);
    yield* part.declared(PATH, path);
    for (const [k, spec] of path.actions.entries()) yield* action(spec, part.within([k + 1], "actions", k));
  }
}

/** The attributes of a part that has a velocity and a Darcy flux first. Each of the two takes the place of the other. */
function withFlow({ place }: Part, sets: string, [velocity, darcy, ...others]: Parameter[]): Parameter[] {
  const replacing = (parameter: Parameter, other: "velocity" | "darcy"): Parameter => ({
    ...parameter,
    sets,
    apply: (...given) => withValue(parameter.apply(...given), [...place, other], undefined),
  });
  return [replacing(velocity, "darcy"), replacing(darcy, "velocity"), ...others];
}

function* transport(spec: TransportSpec): Iterable<Parameter> {
  const part = new Part(["transport", ""], ["transport"]);
  const first = ["velocity", "darcy", "porosity", "dispersivity", "diffusion"];
  yield* withFlow(part, "flow", part.declared(TRANSPORT, spec, first));
  const bySpecies = ROOT.within(["speciesdiffusion"], "transport", "speciesDiffusion");
  if (spec.speciesDiffusion) yield* bySpecies.declared(SPECIES_DIFFUSION, spec.speciesDiffusion);
  for (const [k, zone] of spec.zones.entries()) {
    yield* ROOT.within([`zone:${k + 1}`], "transport", "zones", k).declared(ZONE, zone, ["porosity", "dispersivity"]);
    const within = ROOT.within([`zone:${k + 1}:immobile`], "transport", "zones", k, "immobile");
    if (zone.immobile) yield* within.declared(IMMOBILE, zone.immobile);
  }
  for (const [k, later] of (spec.flows ?? []).entries()) {
    const within = ROOT.within([`flow:${k + 1}`], "transport", "flows", k);
    yield* withFlow(within, `flow ${k + 1}`, within.declared(FLOW, later, first));
  }
  for (const [k, inflow] of spec.inflows.entries()) {
    yield* ROOT.within([`inflow:${k + 1}`], "transport", "inflows", k).declared(INFLOW, inflow);
  }
}

function factors(part: Part, declaration: Declaration<RateFactor>, list: readonly RateFactor[] = []): Parameter[] {
  return list.flatMap((factor, k) => entry(part.within([factor.species], k), declaration, factor, "value"));
}

function* rateLaw(law: RateLawSpec, part: Part): Iterable<Parameter> {
  yield* part.declared(RATE_LAWS[law.type], law);
  if (law.type === "expression") {
    for (const [k, one] of (law.parameters ?? []).entries())
      yield* entry(part.within([one.name], "parameters", k), RATE_PARAMETER, one, "value");
    return;
  }
  if (law.type === "monod") {
    for (const [key, { type, of }] of Object.entries(MONOD_FACTORS)) {
      yield* factors(part.within([type], key), of, law[key as keyof typeof MONOD_FACTORS]);
    }
    return;
  }
  for (const [t, term] of law.terms.entries()) {
    const termPart = part.numbered(t, law.terms.length, "terms");
    yield termPart.within(["k"], "k").number(term.k, lasagaRateDimension(law));
    yield* termPart.declared(LASAGA_TERM, term);
    yield* factors(termPart.within(["catalyst"], "catalysts"), CATALYST, term.catalysts);
  }
}

function equation({ name, stoichiometry }: ReactionSpec): string {
  const terms = stoichiometry.map(({ species, coefficient }) => {
    const size = Math.abs(coefficient);
    return `${coefficient < 0 ? "-" : "+"} ${size === 1 ? "" : `${Number(size.toPrecision(6))} `}${species}`;
  });
  return `${name} = ${terms.join(" ").replace(/^\+ /, "")}`;
}

const at25 = (logK: LogK): number => logKAt(lnKSeries(logK));

/** The same course with temperature, through `value` at 25 °C. */
function movedTo(value: number, logK: LogK): LogK {
  if (typeof logK === "number") return value;
  const series = lnKSeries(logK).map((coefficient) => coefficient / Math.LN10);
  return { series: series.with(0, series[0] + value - at25(logK)) };
}

function* system({ reactions = [], solidSolutions = [] }: SystemSpec): Iterable<Parameter> {
  for (const [i, reaction] of reactions.entries()) {
    const { name, logK, rateLaw: law, defines } = reaction;
    const shared = reactions.some((other) => other !== reaction && other.name === name);
    const place = ["system", "reactions", i];
    if (law) yield* rateLaw(law, ROOT.within([`rate:${name}`], ...place, "rateLaw"));
    if (logK === undefined) continue;
    yield {
      names: [shared ? `logk:${name}:${defines ?? i + 1}` : `logk:${name}`],
      value: at25(logK),
      unit: `log K at 25 °C of ${equation(reaction)}`,
      apply: (problem, text, at) =>
        withValue(problem, [...place, "logK"], movedTo(parseQuantity(text, "number", at), logK)),
    };
  }
  for (const [i, solid] of solidSolutions.entries()) {
    const part = ROOT.within([`solidsolution:${solid.name}`], "system", "solidSolutions", i);
    if (solid.members.length === 2) yield* part.declared(SOLID_SOLUTION, solid);
  }
}

export function parametersOf(problem: SweptProblem): Parameter[] {
  return [
    ...problem.waters.flatMap((spec, index) => [...water(spec, index)]),
    ...sets(problem),
    ...paths(problem),
    ...(problem.transport ? transport(problem.transport) : []),
    ...system(problem.system),
  ];
}
