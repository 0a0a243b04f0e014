import type { ActionSpec, OutputSpec, PathSpec, Problem, TransportSpec } from "../../problem/problem.js";
import { splitQuantity, timeSymbol } from "../../problem/units.js";
import type { Reading } from "../reading.js";
import { decodeRoot, type Read, readAttribute, readQuantity, refuse } from "./grammar.js";
import { readArea, readSets, readSites, withVolumeFraction } from "./read-sets.js";
import { readSystem } from "./read-system.js";
import { readWaters } from "./read-waters.js";
import { parseXml } from "./tree.js";
import { COLUMN_KINDS, type OUTPUT, type PATH, PROBLEM, type TRANSPORT } from "./vocabulary.js";

function readAction(action: Read<typeof PATH>["inOrder"][number], reading: Reading): ActionSpec {
  const base = { steps: action.steps, at: action.at };
  switch (action.tag) {
    case "equilibrate":
      return { type: action.tag, ...base };
    case "add": {
      const species = action.children.species.map(({ name, moles, at }) => ({ name, moles, at }));
      const sites = action.children.site.map(({ name, txoh, surface, area, at }) => {
        return { name, surface, amount: readSites(txoh, at, reading), area: readArea(area, at, reading), at };
      });
      return { type: action.tag, species, sites, ...base };
    }
    case "titrate": {
      const species = action.children.species.map(({ name, moles = 1, at }) => ({ name, moles, at }));
      return { type: action.tag, pH: action.ph, species, ...base };
    }
    case "evaporate":
      return { type: action.tag, factor: action.factor, system: action.system, ...base };
    case "heat":
      return { type: action.tag, to: action.to, ...base };
    case "mix": {
      const { water, fraction, at } = action;
      if (water === undefined) refuse({ fraction }, "to a <mix> without a water of its own", at, reading);
      const listed = action.children.water.map(({ id, fraction, at }) => ({ water: id, fraction, at }));
      return { type: action.tag, waters: water === undefined ? listed : [{ water, fraction, at }, ...listed], ...base };
    }
    case "kinetics":
      return { type: action.tag, time: action.time, dt: action.dt, theta: action.theta, ...base };
  }
}

/** A path without a name is named after its place in the file. */
function readPath(path: Read<typeof PATH>, index: number, reading: Reading): PathSpec {
  const { name = `${index + 1}`, water, minerals, surfaces, gases, porosity, at } = path;
  const actions = path.inOrder.map((action) => readAction(action, reading));
  return { name, water, minerals, surfaces, gases, porosity, actions, at };
}

function readTransport(transport: Read<typeof TRANSPORT>, reading: Reading): TransportSpec {
  const { length, cells, porosity, velocity, darcy, dispersivity, diffusion, dt, profiles, children, at } = transport;
  const time = readQuantity("time", transport.time, "time", at, reading);
  const unit = transport.timeunit ?? (time === undefined ? "" : splitQuantity(transport.time).unit);
  return {
    ...{ length, cells, porosity, velocity, darcy, dispersivity, diffusion, dt, profiles, at },
    time: time ?? Number.NaN,
    timeUnit: unit ? readAttribute("timeunit", reading, () => timeSymbol(unit, at)) : undefined,
    porosityFeedback: transport.porosityfeedback,
    zones: children.zone.map(({ water, minerals, surfaces, gases, from, to, porosity, dispersivity, at }) => {
      return { water, minerals, surfaces, gases, from, to, porosity, dispersivity, at };
    }),
    inflows: children.inflow.map(({ water, from, type, at }) => ({ water, from, type, at })),
  };
}

function readOutput(output: Read<typeof OUTPUT>): OutputSpec[] {
  const column = (prefix: string, { name, unit, at }: Omit<OutputSpec, "column"> & { name: string }): OutputSpec => ({
    column: prefix + name,
    unit: !unit || ["m", "molal", "mol/kgw"].includes(unit) ? undefined : withVolumeFraction(unit),
    at,
  });
  return output.inOrder.flatMap((group) =>
    group.tag === "column"
      ? column("", group)
      : group.children.species.map((species) => column(`${COLUMN_KINDS[group.tag]}:`, species)),
  );
}

/** The problem in a `<cheproo>` file. Where `reading` has gained faults, parts of it are stand-ins. */
export async function readXmlProblem(text: string, file: string, reading: Reading): Promise<Problem> {
  const { name, typesolver, children, at } = decodeRoot(parseXml(text, file), "cheproo", PROBLEM, reading);
  const [outer] = children.chemicalsystem;
  if (!outer) reading.add("MISSING_TAG", "<cheproo> needs a <chemicalsystem>.", at);
  const system = outer && (await reading.settle(readSystem(outer, reading)));
  return {
    name,
    solver: typesolver,
    system: system ?? { database: { name: "dilute" } },
    waters: await readWaters(children.water, system, reading),
    ...readSets(children.set, reading),
    paths: children.path.map((path, index) => readPath(path, index, reading)),
    transport: children.transport.map((transport) => readTransport(transport, reading))[0],
    output: children.output.map(readOutput)[0],
    at,
  };
}
