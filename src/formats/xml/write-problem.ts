import type * as Spec from "../../problem/problem.js";
import { unitFactor } from "../../problem/units.js";
import { type Attributes, comment, element, group, lines, type Markup } from "./markup.js";
import { writeSystem } from "./write-system.js";

function content(held?: Spec.Content<string>): string | undefined {
  return held && `${held.value} ${held.unit}/${held.per}`;
}

function composition({ water, minerals, surfaces, gases }: Spec.Composition): Attributes {
  return { water, minerals, surfaces, gases };
}

function water({ id, name, temperature, constraints }: Spec.WaterSpec): Markup {
  const rows = constraints.map(({ species, kind = "tot", value, phase, guess }) =>
    element("species", { name: species, icon: kind, ctot: value, constraint: phase, cguess: guess }),
  );
  return element("water", { id, name, temp: temperature }, rows);
}

function mineralSet({ id, name, minerals }: Spec.MineralSetSpec): Markup {
  const rows = minerals.map(({ name, amount, area }) =>
    element("species", { name, conc: content(amount), area: content(area) }),
  );
  return element("set", { id, type: "mineral", name }, rows);
}

function surfaceSet({ id, name, surfaces }: Spec.SurfaceSetSpec): Markup {
  const rows = surfaces.map(({ name, area, innerCapacitance, outerCapacitance, sites }) =>
    element(
      "surface",
      { name, area: content(area), capint: innerCapacitance, capext: outerCapacitance },
      sites.map(({ name, amount }) => element("site", { name, txoh: content(amount) })),
    ),
  );
  return element("set", { id, type: "surface", name }, rows);
}

function gasSet({ id, name, volume, pressure, gases }: Spec.GasSetSpec): Markup {
  const rows = gases.map(({ name, pressure }) => element("species", { name, pressure }));
  return element("set", { id, type: "gas", name, volume: content(volume), pressure }, rows);
}

function additions(species?: readonly Spec.Addition[]): Markup {
  return species?.map(({ name, moles }) => element("species", { name, moles }));
}

function action(spec: Spec.ActionSpec): Markup {
  const { type, steps } = spec;
  switch (type) {
    case "equilibrate":
      return element(type, { steps });
    case "add": {
      const sites = spec.sites?.map(({ name, surface, amount, area }) =>
        element("site", { name, surface, txoh: content(amount), area: content(area) }),
      );
      return element(type, { steps }, additions(spec.species), sites);
    }
    case "titrate":
      return element(type, { ph: spec.pH, steps }, additions(spec.species));
    case "evaporate":
      return element(type, { factor: spec.factor, system: spec.system, steps });
    case "heat":
      return element(type, { to: spec.to, steps });
    case "mix":
      return element(
        type,
        { steps },
        spec.waters.map(({ water, fraction }) => element("water", { id: water, fraction })),
      );
    case "kinetics":
      return element(type, { time: spec.time, dt: spec.dt, theta: spec.theta, steps });
  }
}

function transport(spec: Spec.TransportSpec): Markup {
  const { length, cells, porosity, velocity, darcy, dispersivity, diffusion, time, timeUnit, dt, profiles } = spec;
  const seconds = unitFactor(timeUnit ?? "s", "time");
  // The time is written in its unit only where that loses no digit.
  const exact = timeUnit && (time / seconds) * seconds === time;
  return element(
    "transport",
    {
      ...{ length, cells, porosity, velocity, darcy, dispersivity, diffusion },
      ...(exact ? { time: `${time / seconds} ${timeUnit}` } : { time, timeunit: timeUnit }),
      ...{ dt, profiles: profiles?.join(", "), porosityfeedback: spec.porosityFeedback },
    },
    spec.zones.map((zone) => {
      const { from, to, porosity, dispersivity } = zone;
      return element("zone", { ...composition(zone), from, to, porosity, dispersivity });
    }),
    spec.inflows.map(({ water, from, type }) => element("inflow", { water, from, type })),
  );
}

/** One XML file that reads back as `problem`, to the bit. Its warnings become comments. */
export function writeXmlProblem(problem: Spec.Problem): string {
  const { name, solver, mineralSets, surfaceSets, gasSets, paths, output, warnings } = problem;
  const root = element(
    "cheproo",
    { name, typesolver: solver },
    writeSystem(problem.system),
    group("waters", problem.waters.map(water)),
    group("sets", mineralSets?.map(mineralSet), surfaceSets?.map(surfaceSet), gasSets?.map(gasSet)),
    paths?.map((path) =>
      element("path", { name: path.name, ...composition(path), porosity: path.porosity }, path.actions.map(action)),
    ),
    problem.transport && transport(problem.transport),
    output &&
      element(
        "output",
        {},
        output.map(({ column, unit }) => element("column", { name: column, unit })),
      ),
  );
  return `${lines(['<?xml version="1.0" encoding="UTF-8"?>', warnings?.map(comment), root]).join("\n")}\n`;
}
