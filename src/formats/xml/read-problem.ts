// <cheproo>: the whole vocabulary, and a file read as a problem.

import { PROBLEM, type Problem } from "../../problem/input/problem.js";
import type { Reading } from "../reading.js";
import { readDeclared, ruleOf } from "./declared.js";
import { decodeRoot, flag, number } from "./grammar.js";
import { OUTPUT_RULE, readOutput } from "./output.js";
import { PATH_RULE, readPath } from "./paths.js";
import { readSets, SET_RULE } from "./sets.js";
import { readSystem, SYSTEM_RULE } from "./system.js";
import { readTransport, TRANSPORT_RULE } from "./transport.js";
import { parseXml } from "./tree.js";
import { readWaters, WATER_RULE } from "./waters.js";

export const PROBLEM_RULE = ruleOf(
  [PROBLEM],
  // Settings of the original's solver, which ours does not need.
  { derivatestored: flag, writeinfo: flag, zero: number },
  {
    chemicalsystem: SYSTEM_RULE,
    water: WATER_RULE,
    set: SET_RULE,
    path: PATH_RULE,
    transport: TRANSPORT_RULE,
    output: OUTPUT_RULE,
  },
  { groups: { waters: "water", sets: "set", paths: "path" }, single: ["chemicalsystem", "output"] },
);

/** The problem in a `<cheproo>` file. Where `reading` has gained faults, parts of it are stand-ins. */
export async function readXmlProblem(source: string, file: string, reading: Reading): Promise<Problem> {
  const root = decodeRoot(parseXml(source, file), "cheproo", PROBLEM_RULE, reading);
  const { children, at } = root;
  const [outer] = children.chemicalsystem;
  if (!outer) reading.add("MISSING_TAG", "<cheproo> needs a <chemicalsystem>.", at);
  const system = outer && (await reading.settle(readSystem(outer, reading)));
  return {
    ...readDeclared(PROBLEM, root, reading),
    system: system ?? { database: { name: "dilute" } },
    waters: await readWaters(children.water, system, reading),
    ...readSets(children.set, reading),
    paths: children.path.map((path, index) => readPath(path, index, reading)),
    transport: children.transport.map((transport) => readTransport(transport, reading))[0],
    output: children.output.map((output) => readOutput(output, reading))[0],
  };
}
