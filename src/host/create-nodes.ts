// Checks a host's options, and creates its nodes at equilibrium.

import type { Model } from "../chemistry/model.js";
import {
  badArgument,
  checkChoice,
  checkKeys,
  checkList,
  checkNumber,
  checkOptional,
  checkPerNode,
  nodeOf,
  type Rule,
  TOLERANCE_OF_KINETICS,
  WHOLE,
} from "../problem/arguments.js";
import { InputError } from "../problem/errors.js";
import { checkLimit } from "../problem/limits.js";
import { NameIndex } from "../problem/names.js";
import { CONDITION_KEYS, checkConditions, setConditions } from "./conditions.js";
import type { HostFields } from "./host-fields.js";
import { NodeStore } from "./node-store.js";
import { Nodes } from "./nodes.js";
import type { NodeContents, NodesOptions, NodeZone, PerNode } from "./options.js";
import { markOpenSpace } from "./porosity.js";
import { ZoneBlock } from "./zone.js";

const SETS = ["minerals", "surfaces", "gases"] as const;
const WATER_ID: Rule = { holds: Number.isInteger, words: "the id of a water" };
const SET_ID: Rule = { holds: (id) => Number.isInteger(id) || Number.isNaN(id), words: "the id of a set, or -1" };

/** A block that is to be created. `contents` has one value for each of its own nodes. */
interface BlockRequest {
  model: Model;
  contents: NodeContents;
  nodes?: Int32Array;
}

function checkContents(prefix: string, contents: NodeContents, count: number): void {
  checkPerNode(`${prefix}water`, contents.water, count, WATER_ID);
  for (const set of SETS) if (contents[set] !== undefined) checkPerNode(prefix + set, contents[set], count, SET_ID);
}

function checkZone(zone: NodeZone, name: string, count: number): void {
  checkKeys(name, zone, ["chemistry", "nodes", "water", ...SETS]);
  if (!zone.chemistry?.model) throw badArgument(`${name}.chemistry must be a Cheproo, as Cheproo.load gives.`);
  if (typeof zone.nodes?.length !== "number") throw badArgument(`${name}.nodes must be a list of nodes.`);
  checkList(`${name}.nodes`, zone.nodes, zone.nodes.length, nodeOf(count));
  checkContents(`${name}.`, zone, zone.nodes.length);
}

function checkOptions(options: NodesOptions): void {
  checkKeys("createNodes", options, [
    "count",
    "water",
    ...SETS,
    ...CONDITION_KEYS,
    "threads",
    "negative",
    "kineticTolerance",
    "zones",
  ]);
  const { count, threads, zones = [] } = options;
  checkNumber("count", count, WHOLE);
  checkLimit("nodes", count);
  checkOptional("threads", threads, WHOLE);
  checkLimit("threads", threads ?? 1);
  checkChoice("negative", options.negative, ["keep", "clip", "reject"]);
  checkOptional("kineticTolerance", options.kineticTolerance, TOLERANCE_OF_KINETICS);
  checkContents("", options, count);
  checkConditions(options, count, "creation");
  if (!Array.isArray(zones)) throw badArgument("zones must be a list.");
  for (const [k, zone] of zones.entries()) checkZone(zone, `zones[${k}]`, count);
}

function pick<T extends PerNode | undefined>(value: T, places?: Int32Array): T | Float64Array {
  return typeof value === "object" && places ? Float64Array.from(places, (place) => value[place]) : value;
}

function pickContents({ water, minerals, surfaces, gases }: NodeContents, places?: Int32Array): NodeContents {
  const at = <T extends PerNode | undefined>(value: T): T | Float64Array => pick(value, places);
  return { water: at(water), minerals: at(minerals), surfaces: at(surfaces), gases: at(gases) };
}

/** The nodes that no zone claims come first. */
function blockRequests(model: Model, options: NodesOptions): BlockRequest[] {
  if (!options.zones?.length) return [{ model, contents: pickContents(options) }];
  const claimed = new Uint8Array(options.count);
  const requests = options.zones.map((zone): BlockRequest => {
    const order = Int32Array.from(zone.nodes, (_, k) => k).sort((a, b) => zone.nodes[a] - zone.nodes[b]);
    const nodes = order.map((k) => zone.nodes[k]);
    for (const node of nodes) if (claimed[node]++) throw badArgument(`zones name node ${node} twice. Name it once.`);
    return { model: zone.chemistry.model, contents: pickContents(zone, order), nodes };
  });
  const rest = Int32Array.from(claimed, (_, node) => node).filter((node) => !claimed[node]);
  return [{ model, contents: pickContents(options, rest), nodes: rest }, ...requests].filter(
    ({ nodes }) => nodes?.length,
  );
}

/** What is transported: the components, and water too if it is carried and minerals give it off. */
function transportedComponents({ system }: Model, carryWater: boolean): string[] {
  return system.basis.slice(0, system.components.length + Number(carryWater && system.hydrated));
}

/** Adds a system's components to the list of all components, and returns their indices there. */
function placeComponents(components: string[], own: readonly string[]): number[] {
  const known = new NameIndex(
    components.map((name, place) => ({ name, place })),
    "a component",
  );
  return own.map((name) => {
    const match = known.find(name);
    const taken = match && match.name !== name && own.includes(match.name);
    return match && !taken ? match.place : components.push(name) - 1;
  });
}

/** A component that one zone carries as a tracer must not be a species that the same zone makes from others. */
function checkSharedBasis({ system }: Model, places: readonly number[], components: readonly string[]): void {
  const secondary = system.aqueous.solutes.filter(({ name }) => !system.components.includes(name));
  const species = new NameIndex(secondary, "a solute");
  const clash = components.find((name, place) => !places.includes(place) && species.find(name));
  if (clash === undefined) return;
  const cause = `"${clash}" is a component of one zone, but another zone makes it from ${system.components.join(", ")}.`;
  throw new InputError("ZONE_BASIS", `${cause} Let the waters of both problems name the same species.`);
}

/** Applies the conditions that a block is not made with. The water keeps the composition that the problem gives it. */
async function applyInitialConditions(store: NodeStore, options: NodesOptions): Promise<HostFields> {
  const conditions = Object.fromEntries(
    CONDITION_KEYS.map((key) => [key, key === "porosity" ? undefined : options[key]]),
  );
  const hostFields: HostFields = {};
  setConditions(store, hostFields, conditions, "molality");
  const changed = CONDITION_KEYS.some((key) => conditions[key] !== undefined);
  if (changed && (await store.react({}))) throw store.failure(store.failedNodes()[0]);
  markOpenSpace(store, hostFields);
  return hostFields;
}

/** What a transport code of this package may choose, and a host may not. */
interface InternalOptions {
  /** By default the water that minerals give off is a component. Without that, a node's mass of water is fixed. */
  carryWater?: boolean;
  /** By default the nodes are returned once their workers have started. Without that, workers join in as they come. */
  awaitWorkers?: boolean;
  /** Names a node in a warning. The default is "node 12". */
  nameNode?(node: number): string;
}

export async function createNodes(
  model: Model,
  options: NodesOptions,
  { carryWater = true, awaitWorkers = true, nameNode }: InternalOptions = {},
): Promise<Nodes> {
  checkOptions(options);
  const requests = blockRequests(model, options);
  const components = transportedComponents(model, carryWater);
  const places = requests.map((zone) => placeComponents(components, transportedComponents(zone.model, carryWater)));
  for (const [k, zone] of requests.entries()) checkSharedBasis(zone.model, places[k], components);
  const zones: ZoneBlock[] = [];
  try {
    for (const [k, { model: own, contents, nodes }] of requests.entries()) {
      const porosity = pick(options.porosity, nodes);
      const block = own.createBlock({
        ...contents,
        count: nodes?.length ?? options.count,
        porosity,
        threads: options.threads,
        carryWater,
      });
      if (options.kineticTolerance !== undefined) block.engine.setKineticTolerance(options.kineticTolerance);
      zones.push(new ZoneBlock(own, block, places[k], nodes));
    }
    if (awaitWorkers) await Promise.all(zones.map(({ block }) => block.ready()));
    const store = new NodeStore(zones, Object.freeze(components), options.count);
    return new Nodes(
      store,
      await applyInitialConditions(store, options),
      options.negative ?? "keep",
      model.problem.solver ?? "dsa",
      nameNode,
    );
  } catch (error) {
    await Promise.all(zones.map(({ block }) => block.close()));
    throw error;
  }
}
