// Every value of a problem that a sweep can override, by the name that a table's header gives it.

import type { ActionSpec, ConstraintKind, Problem, TransportSpec, WaterSpec } from "../problem/problem.js";
import type { LogK, RateFactor, RateLawSpec, ReactionSpec, SystemSpec } from "../problem/system-spec.js";
import { CONSTRAINT_DIMENSIONS, type Dimension, parseQuantity } from "../problem/units.js";
import { lnKSeries, logKAt } from "../system/series.js";
import { type Parameter, Part, withValue } from "./parameter.js";

/** A problem whose system is written out, so that the database's constants can be overridden too. */
export type SweptProblem = Problem & { system: SystemSpec };

const ROOT = new Part([""], []);

const CONSTRAINT_NAMES: Partial<Record<ConstraintKind, string>> = { ph: "pH", pe: "pe", alk: "alkalinity" };

function* water(spec: WaterSpec, index: number): Iterable<Parameter> {
  const part = ROOT.within(["water"], "waters").within([spec.id, spec.name], index);
  yield part.field(spec, "temperature", "temperature", "temp");
  for (const [k, { species, kind = "tot", value, phase }] of spec.constraints.entries()) {
    const dimension = CONSTRAINT_DIMENSIONS[kind];
    // Named by what the number is: `H+` for a pH would invite a concentration.
    const name = kind === "eqgas" ? phase : (CONSTRAINT_NAMES[kind] ?? species);
    if (dimension) yield part.within([name], "constraints", k, "value").number(value, dimension);
  }
}

function* sets({ mineralSets = [], surfaceSets = [], gasSets = [] }: Problem): Iterable<Parameter> {
  for (const [i, set] of mineralSets.entries()) {
    const part = ROOT.within(["minerals"], "mineralSets").within([set.id, set.name], i);
    for (const [k, { name, amount, area }] of set.minerals.entries()) {
      yield part.within([name], "minerals", k, "amount").content(amount, ["mol", "m3", "g"]);
      yield part.within([`${name}:area`], "minerals", k, "area").content(area, ["m2"]);
    }
  }
  for (const [i, set] of surfaceSets.entries()) {
    const part = ROOT.within(["surfaces"], "surfaceSets").within([set.id, set.name], i);
    for (const [k, { name, area, sites }] of set.surfaces.entries()) {
      if (area) yield part.within([`${name}:area`], "surfaces", k, "area").content(area, ["m2"]);
      for (const [s, site] of sites.entries()) {
        const names = [sites.length === 1 ? name : undefined, site.name && `${name}:${site.name}`, `${name}:${s + 1}`];
        yield part.within(names, "surfaces", k, "sites", s, "amount").content(site.amount, ["mol"]);
      }
    }
  }
  for (const [i, set] of gasSets.entries()) {
    const part = ROOT.within(["gases"], "gasSets").within([set.id, set.name], i);
    if (set.volume) yield part.within(["volume"], "volume").content(set.volume, ["m3"]);
    if (set.pressure !== undefined) yield part.field(set, "pressure", "pressure");
    for (const [k, gas] of set.gases.entries()) {
      yield part.within([gas.name], "gases", k, "pressure").number(gas.pressure, "pressure");
    }
  }
}

function* action(spec: ActionSpec, part: Part): Iterable<Parameter> {
  if (spec.type === "titrate") yield part.field(spec, "pH");
  if (spec.type === "evaporate") yield part.field(spec, "factor");
  if (spec.type === "heat") yield part.field(spec, "to", "temperature");
  if (spec.type === "kinetics") yield part.field(spec, "time", "time");
  for (const [k, { name, moles }] of ((spec.type === "add" && spec.species) || []).entries()) {
    yield part.within([name], "species", k, "moles").number(moles, "moles");
  }
  for (const [k, { water, fraction }] of (spec.type === "mix" ? spec.waters : []).entries()) {
    const alone = spec.type === "mix" && spec.waters.length === 1;
    const names = [alone ? "fraction" : undefined, `fraction:${water}`];
    yield part.within(names, "waters", k, "fraction").number(fraction, "fraction");
  }
}

function* paths(problem: Problem): Iterable<Parameter> {
  for (const [i, path] of (problem.paths ?? []).entries()) {
    const part = ROOT.within(["path"], "paths").within([path.name], i);
    yield part.field(path, "porosity", "fraction");
    for (const [k, spec] of path.actions.entries()) yield* action(spec, part.within([k + 1], "actions", k));
  }
}

function* transport(spec: TransportSpec): Iterable<Parameter> {
  const part = new Part(["transport", ""], ["transport"]);
  for (const key of ["velocity", "darcy"] as const) {
    const flow = part.field(spec, key, "velocity");
    const other = ["transport", key === "darcy" ? "velocity" : "darcy"];
    yield { ...flow, sets: "flow", apply: (...given) => withValue(flow.apply(...given), other, undefined) };
  }
  yield part.field(spec, "porosity", "fraction");
  yield part.field(spec, "dispersivity", "length");
  yield part.field(spec, "diffusion", "diffusivity");
  yield part.field(spec, "length", "length");
  yield part.field(spec, "cells");
  yield part.field(spec, "time", "time");
  yield part.field(spec, "dt", "time");
  for (const [k, zone] of spec.zones.entries()) {
    const zonePart = ROOT.within([`zone:${k + 1}`], "transport", "zones", k);
    yield zonePart.field(zone, "porosity", "fraction");
    for (const key of ["dispersivity", "from", "to"] as const) yield zonePart.field(zone, key, "length");
  }
  for (const [k, inflow] of spec.inflows.entries()) {
    yield ROOT.within([`inflow:${k + 1}`], "transport", "inflows", k).field(inflow, "from", "time");
  }
}

function factors(list: readonly RateFactor[] = [], part: Part, dimension: Dimension): Parameter[] {
  return list.map(({ species, value }, k) => part.within([species], k, "value").number(value, dimension));
}

function* rateLaw(law: RateLawSpec, part: Part): Iterable<Parameter> {
  yield part.field(law, "activationEnergy", "energy", "ea");
  if (law.type === "monod") {
    yield part.field(law, "k", "waterRate");
    yield* factors(law.monod, part.within(["monod"], "monod"), "molality");
    yield* factors(law.nonmonod, part.within(["nonmonod"], "nonmonod"), "number");
    yield* factors(law.inhibitors, part.within(["inhibitor"], "inhibitors"), "molality");
    return;
  }
  yield part.field(law, "threshold");
  for (const [t, term] of law.terms.entries()) {
    const named = (name: string, key = name): Part =>
      part.within([law.terms.length === 1 ? name : undefined, `${t + 1}:${name}`], "terms", t, key);
    yield named("k").number(term.k, law.areaDependent === false ? "waterRate" : "areaRate");
    yield named("theta").number(term.theta);
    yield named("eta").number(term.eta);
    yield* factors(term.catalysts, named("catalyst", "catalysts"), "number");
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
    if (solid.members.length === 2) yield* [part.field(solid, "a0"), part.field(solid, "a1")];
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
