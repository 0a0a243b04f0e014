// A problem written as one <cheproo> file.

import { PROBLEM, type Problem } from "../../problem/input/problem.js";
import { writeDeclared } from "./declared.js";
import { comment, group, lines } from "./markup.js";
import { writeOutput } from "./output.js";
import { writePath } from "./paths.js";
import { writeSets } from "./sets.js";
import { writeSystem } from "./system.js";
import { writeTransport } from "./transport.js";
import { writeWater } from "./waters.js";

/** One XML file that reads back as `problem`, to the bit. Its warnings become comments. */
export function writeXmlProblem(problem: Problem): string {
  const { system, waters, paths, transport, output, warnings } = problem;
  const root = writeDeclared(PROBLEM, problem, {
    system: writeSystem(system),
    waters: group("waters", waters.map(writeWater)),
    mineralSets: writeSets(problem),
    surfaceSets: [],
    gasSets: [],
    paths: paths?.map(writePath),
    transport: transport && writeTransport(transport),
    output: output && writeOutput(output),
  });
  return `${lines(['<?xml version="1.0" encoding="UTF-8"?>', warnings?.map(comment), root]).join("\n")}\n`;
}
