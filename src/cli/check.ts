// cheproo check

import { Cheproo } from "../cheproo.js";
import { ColumnGrid } from "../column/grid.js";
import { PROBLEM } from "../problem/input/problem.js";
import { BACKFLOW, INFLOW, ZONE } from "../problem/input/transport.js";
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

function composition(spec: Partial<Composition>): string {
  const keys = (["water", "minerals", "surfaces", "gases"] as const).filter((key) => spec[key] !== undefined);
  return keys.map((key) => `${key} ${spec[key]}`).join(", ");
}

function describeColumn(spec: TransportSpec, solver: string): string[] {
  const { length, cells, time, timeUnit = "s" } = spec;
  const second = unitFactor(timeUnit, "time");
  const grid = new ColumnGrid(spec);
  const { peclet } = grid.peclet();
  const when = (seconds: number): string => `${brief(seconds / second)} ${timeUnit}`;
  const widths = grid.cells.widths.map((width) => width * grid.cells.dx).sort((a, b) => a - b);
  const sizes = grid.cells.equal ? "" : ` of ${brief(widths[0])} to ${brief(widths[cells - 1])} m`;
  return [
    `${brief(length)} m in ${count(cells, "cell")}${sizes}, for ${when(time)}, by ${solver.toUpperCase()}`,
    ...grid.periods.map(({ from, darcy }, k, periods) => {
      const [velocity, duration] = [darcy / spec.porosity, (periods[k + 1]?.from ?? time) - from];
      const [start, volumes] = [from ? ` from ${when(from)}` : "", Math.abs(velocity * duration) / length];
      return `pore velocity ${brief(velocity * second)} m/${timeUnit}${start}: ${brief(volumes)} pore volumes`;
    }),
    `cell Péclet number ${Number.isFinite(peclet) ? brief(peclet) : "infinite"}${peclet > 2 ? "; above 2, the grid smears fronts" : ""}`,
    ...spec.zones.flatMap(({ immobile, ...zone }) => [
      `${brief(ZONE.value(zone, "from"))} to ${brief(zone.to ?? length)} m: ${composition(zone)}`,
      ...(immobile
        ? [
            `with an immobile porosity of ${brief(immobile.porosity)}: ${composition({ ...immobile, water: immobile.water ?? zone.water })}`,
          ]
        : []),
    ]),
    ...spec.inflows.map(
      (inflow) =>
        `inflow from ${when(INFLOW.value(inflow, "from"))}: water ${inflow.water}, ${INFLOW.value(inflow, "type")}`,
    ),
    ...(spec.backflows ?? []).map(
      (backflow) => `backflow from ${when(BACKFLOW.value(backflow, "from"))}: water ${backflow.water}`,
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
