// <output>, which lists columns by name or, as the original does, species in a group for each kind of column.

import { OUTPUT_COLUMN, type OutputSpec } from "../../problem/input/problem.js";
import type { Reading } from "../reading.js";
import { type Decoded, readDeclared, ruleOf, writeDeclared } from "./declared.js";
import { type Read, required, tag, text } from "./grammar.js";
import { element, type Markup } from "./markup.js";
import { withVolumeFraction } from "./sets.js";

/** The kind of result column that each tag within `<output>` lists. */
const COLUMN_KINDS = {
  totals: "total",
  concentrations: "conc",
  activities: "activity",
  moles: "moles",
  saturations: "si",
  pressures: "pressure",
  rates: "rate",
  areas: "area",
  volumefractions: "volfrac",
} as const;

const AMOUNTS = tag({}, { species: tag({ name: required(text), unit: text }) });
const NAMES = tag({}, { species: tag({ name: required(text) }) });

export const OUTPUT_RULE = tag(
  {},
  {
    totals: AMOUNTS,
    concentrations: AMOUNTS,
    activities: NAMES,
    moles: NAMES,
    saturations: NAMES,
    pressures: NAMES,
    rates: NAMES,
    areas: NAMES,
    volumefractions: NAMES,
    column: ruleOf([OUTPUT_COLUMN]),
  },
);

export function readOutput(output: Read<typeof OUTPUT_RULE>, reading: Reading): OutputSpec[] {
  const column = (prefix: string, node: Decoded): OutputSpec => {
    const { column, unit, ...rest } = readDeclared(OUTPUT_COLUMN, node, reading);
    const isMolal = !unit || ["m", "molal", "mol/kgw"].includes(unit);
    return { column: prefix + column, unit: isMolal ? undefined : withVolumeFraction(unit), ...rest };
  };
  return output.inOrder.flatMap((node) =>
    node.tag === "column"
      ? column("", node)
      : node.children.species.map((species) => column(`${COLUMN_KINDS[node.tag]}:`, species)),
  );
}

export function writeOutput(output: readonly OutputSpec[]): Markup {
  return element(
    "output",
    {},
    output.map((spec) => writeDeclared(OUTPUT_COLUMN, spec)),
  );
}
