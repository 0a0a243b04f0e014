// <path>. Its actions keep their order, and a <mix> may name one water in its own attributes.

import type { Declaration } from "../../problem/declaration.js";
import { ACTIONS, type ActionSpec, PATH, type PathSpec } from "../../problem/input/path.js";
import type { Reading } from "../reading.js";
import { type Decoded, readDeclared, ruleOf, writeDeclared } from "./declared.js";
import { integer, quantity, type Read, type Rule, refuse } from "./grammar.js";
import type { Markup } from "./markup.js";

const MIX_RULE = ruleOf([ACTIONS.mix], { water: integer, fraction: quantity("fraction") });
const ACTION_RULES = Object.fromEntries(Object.values(ACTIONS).map((action) => [action.tag, ruleOf([action])]));

export const PATH_RULE: Rule<Record<never, never>, Record<string, Rule>> = ruleOf(
  [PATH],
  {},
  { ...ACTION_RULES, mix: MIX_RULE },
);

const isAction = (name: string): name is ActionSpec["type"] => Object.hasOwn(ACTIONS, name);
const declarationOf = (type: ActionSpec["type"]): Declaration<ActionSpec> => ACTIONS[type] as Declaration<ActionSpec>;

function readAction(type: ActionSpec["type"], node: Decoded, reading: Reading): ActionSpec {
  const action = { type, ...(readDeclared(declarationOf(type), node, reading) as object) } as ActionSpec;
  if (action.type !== "mix") return action;
  const { water, fraction, at } = node as Read<typeof MIX_RULE>;
  if (water !== undefined) return { ...action, waters: [{ water, fraction, at }, ...action.waters] };
  refuse({ fraction }, "to a <mix> without a water of its own", at, reading);
  return action;
}

export function readPath(path: Read<typeof PATH_RULE>, index: number, reading: Reading): PathSpec {
  const actions = path.inOrder.flatMap((node) => (isAction(node.tag) ? readAction(node.tag, node, reading) : []));
  return { ...readDeclared(PATH, path, reading, index), actions };
}

export function writePath(path: PathSpec): Markup {
  return writeDeclared(PATH, path, {
    actions: path.actions.map((action) => writeDeclared(declarationOf(action.type), action)),
  });
}
