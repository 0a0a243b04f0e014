// The amounts and reactive areas of minerals that a host sets by node.
import type { StateLayout } from "../compile/state-layout.js";
import { badArgument, checkPerNode, type Rule, valueAt } from "../problem/arguments.js";
import { Faults } from "../problem/errors.js";
import { solidFields } from "../state/minerals.js";
import { setKinetic } from "../state/sets.js";
import { netComposition } from "../system/carriers.js";
import type { Species } from "../system/types.js";
import type { NodeStore } from "./node-store.js";
import type { NodeConditions, PerNode } from "./options.js";
import type { ZoneBlock } from "./zone.js";

const isAmount = (x: number): boolean => x >= 0 && Number.isFinite(x);
const RULES = {
  moles: { holds: isAmount, words: "in mol per m³ of medium, 0 or more" },
  area: { holds: isAmount, words: "in m² per m³ of medium, 0 or more" },
} satisfies Record<string, Rule>;

type Property = keyof typeof RULES;

/** One property of one mineral, for the nodes of one zone. */
interface MineralChange {
  readonly property: Property;
  readonly zone: ZoneBlock;
  readonly mineral: Species;
  readonly values: PerNode;
}

const reactionOf = ({ system }: StateLayout, mineral: Species): number =>
  system.kinetics.findIndex((reaction) => reaction.mineral === mineral);

/** Finds a mineral that has the property in a zone's system. */
function findMineral({ block }: ZoneBlock, property: Property, name: string): Species {
  const { layout } = block.engine;
  const mineral = block.system.find(name, ["mineral"]);
  const law = block.system.kinetics[reactionOf(layout, mineral)]?.law;
  if (property === "area" && !(law && law.type !== "monod" && law.areaDependent))
    throw badArgument(`"${name}" has no rate law that depends on its area. Leave it out of area.`);
  if (!solidFields(layout, mineral).length)
    throw badArgument(`"${name}" is inert, so it can have no amount. Leave it out of moles.`);
  const { composition } = mineral;
  if (
    property === "moles" &&
    netComposition(block.system.surfaces, mineral, mineral).some((n, b) => n !== composition[b])
  )
    throw badArgument(`The sites on "${name}" hold ions of its formula, so its amount cannot be set. Use put instead.`);
  return mineral;
}

/** A node whose system lacks the mineral takes 0, or the NaN that `get` gives there. */
function checkedChanges(store: NodeStore, property: Property, name: string, values: PerNode): MineralChange[] {
  const faults = new Faults();
  const found = store.zones.map((zone) => faults.attempt(() => findMineral(zone, property, name)));
  if (!found.some(Boolean)) throw faults.errors[0];
  const [label, rule] = [`${property}["${name}"]`, RULES[property]];
  checkPerNode(label, values, store.count, rule, { ...rule, holds: (x) => Number.isNaN(x) || rule.holds(x) });
  return store.zones.flatMap((zone, k) => {
    const mineral = found[k];
    for (let index = 0; index < zone.block.count; index++) {
      const node = zone.nodes?.[index] ?? index;
      const value = valueAt(values, node);
      if (mineral && Number.isNaN(value)) throw badArgument(`${label}[${node}] must be ${rule.words}, not NaN.`);
      if (!mineral && value)
        throw badArgument(`${label} is ${value} at node ${node}, whose chemical system has no use for it. Give it 0.`);
    }
    return mineral ? { property, zone, mineral, values } : [];
  });
}

/** Checks the minerals of a call to `set`, and changes nothing. Amounts come first, since an area is that of an amount. */
export function mineralChanges(store: NodeStore, changes: NodeConditions): MineralChange[] {
  return (["moles", "area"] as const).flatMap((property) => {
    const { [property]: byName = {} } = changes;
    if (typeof byName !== "object" || !byName || Symbol.iterator in byName)
      throw badArgument(`${property} takes the minerals by name, as in { Calcite: 10 }.`);
    return Object.entries(byName).flatMap(([name, values]) => checkedChanges(store, property, name, values));
  });
}

/** The area goes on following the amount. Where the mineral has yet to form, the area of its seeds is that of the amount. */
function setKineticMoles(layout: StateLayout, state: Float64Array, r: number, moles: number): void {
  const [held, seeds] = [state[layout.initial[r]] - state[layout.consumed[r]], state[layout.areaFloors[r]]];
  if (held <= 0 && seeds > 0 && moles > 0) setKinetic(layout, state, r, moles, { value: seeds, unit: "m2", per: "m3" });
  else if (moles !== held) state[layout.initial[r]] = moles + state[layout.consumed[r]];
}

function setArea(layout: StateLayout, state: Float64Array, r: number, area: number): void {
  const initial = state[layout.initial[r]];
  setKinetic(layout, state, r, initial - state[layout.consumed[r]], { value: area, unit: "m2", per: "m3" });
  state[layout.initial[r]] = initial;
}

/** The two solids of a miscibility gap keep their shares of an end member. */
function setEquilibriumMoles(fields: readonly number[], state: Float64Array, moles: number): void {
  const held = fields.reduce((sum, field) => sum + state[field], 0);
  for (const [k, field] of fields.entries()) state[field] = moles * (held > 0 ? state[field] / held : Number(k === 0));
}

export function setMinerals(changes: readonly MineralChange[]): void {
  for (const { property, zone, mineral, values } of changes) {
    const { engine, count } = zone.block;
    const { layout } = engine;
    const [r, fields] = [reactionOf(layout, mineral), solidFields(layout, mineral).map(([field]) => field)];
    for (let index = 0; index < count; index++) {
      const [state, value] = [engine.readNode(index), valueAt(values, zone.nodes?.[index] ?? index)];
      if (property === "area") setArea(layout, state, r, value);
      else if (r >= 0) setKineticMoles(layout, state, r, value);
      else setEquilibriumMoles(fields, state, value);
      engine.writeNode(index, state);
    }
  }
}
