// cheproo check

import { Cheproo } from "../cheproo.js";
import { PROBLEM } from "../problem/input/problem.js";
import { INFLOW, TRANSPORT, ZONE } from "../problem/input/transport.js";
import type { Composition, Problem, TransportSpec } from "../problem/problem.js";
import { unitFactor } from "../problem/units.js";
import type { ResolvedSystem } from "../system/types.js";
import { printable } from "./exit.js";
import { brief, count, wrapped } from "./text-layout.js";

const names = (items: readonly { name: string }[]): string[] => items.map(({ name }) => name);

function list(title: string, items: readonly string[]): string[] {
  return items.length ? ["", `${title} (${items.length})`, ...wrapped(items)] : [];
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length ? ["", title, ...lines.map((line) => `  ${line}`)] : [];
}

function describeSystem(system: ResolvedSystem): string[] {
  const { aqueous, phases, kinetics, minerals } = system;
  const reacting = new Set([...phases.flatMap(({ members }) => members), ...kinetics.map(({ mineral }) => mineral)]);
  const solids = phases.map(({ name, members }) =>
    members.length > 1 ? `${name} (${names(members).join(" + ")})` : name,
  );
  const source = system.range ? `Constants from ${system.range.source}. ` : "";
  return [
    `${source}Activity model ${aqueous.model}, with the conventions of ${system.conventions.toUpperCase()}.`,
    ...list("Components", system.components),
    ...list("Dissolved species", names(aqueous.solutes)),
    ...system.surfaces.flatMap(({ name, model, sites }) =>
      list(`Species on ${name}, model ${model}`, names(sites.flatMap(({ species }) => species))),
    ),
    ...list("Solids at equilibrium", solids),
    ...list(
      "Kinetic reactions",
      kinetics.map(({ name, law }) => `${name} (${law.type})`),
    ),
    ...list("Minerals that only give a saturation index", names(minerals.filter((mineral) => !reacting.has(mineral)))),
    ...list("Gases", names(system.gases)),
    ...section("Redox", system.redox?.summary ?? []),
  ];
}

function composition(spec: Composition): string {
  const keys = (["water", "minerals", "surfaces", "gases"] as const).filter((key) => spec[key] !== undefined);
  return keys.map((key) => `${key} ${spec[key]}`).join(", ");
}

function describeColumn(spec: TransportSpec, solver: string): string[] {
  const { length, cells, time, timeUnit = "s" } = spec;
  const [dispersivity, diffusion] = [TRANSPORT.value(spec, "dispersivity"), TRANSPORT.value(spec, "diffusion")];
  const second = unitFactor(timeUnit, "time");
  const velocity = spec.velocity ?? (spec.darcy ?? 0) / spec.porosity;
  const peclet = velocity && (velocity * length) / cells / (dispersivity * velocity + diffusion);
  const when = (seconds: number): string => `${brief(seconds / second)} ${timeUnit}`;
  return [
    `${brief(length)} m in ${count(cells, "cell")}, for ${when(time)}, by ${solver.toUpperCase()}`,
    `pore velocity ${brief(velocity * second)} m/${timeUnit}: ${brief((velocity * time) / length)} pore volumes`,
    `cell Péclet number ${Number.isFinite(peclet) ? brief(peclet) : "infinite"}${peclet > 2 ? "; above 2, the grid smears fronts" : ""}`,
    ...spec.zones.map(
      (zone) => `${brief(ZONE.value(zone, "from"))} to ${brief(zone.to ?? length)} m: ${composition(zone)}`,
    ),
    ...spec.inflows.map(
      (inflow) =>
        `inflow from ${when(INFLOW.value(inflow, "from"))}: water ${inflow.water}, ${INFLOW.value(inflow, "type")}`,
    ),
  ];
}

function describeJobs(problem: Problem, system: ResolvedSystem): string[] {
  const { waters, paths = [], transport } = problem;
  const solver = PROBLEM.value(problem, "solver");
  return [
    ...section(
      "Waters",
      waters.map(
        ({ id, name, temperature = system.temperature }) => `${id}${name ? ` ${name}` : ""}, ${brief(temperature)} °C`,
      ),
    ),
    ...section(
      "Paths",
      paths.map((path) => `${path.name} (${composition(path)}): ${path.actions.map(({ type }) => type).join(", ")}`),
    ),
    ...section("Column", transport ? describeColumn(transport, solver) : []),
  ];
}

export async function check(file: string): Promise<void> {
  const { problem, system } = await Cheproo.load(file);
  const lines = [problem.name ?? file, ...describeSystem(system), ...describeJobs(problem, system)];
  console.log(printable([...lines, "", `No faults in ${file}. Nothing was solved.`].join("\n")));
}
