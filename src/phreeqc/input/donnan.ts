// The words after -donnan in SURFACE.
import type { DiffuseLayerDefinition } from "../model/definitions.js";
import type { Draft } from "./options.js";
import { refuse } from "./unsupported.js";
import { inputSyntax, leadingNumber, type Words } from "./words.js";

const WORDS = { d: "debye_lengths", l: "limit_ddl", v: "viscosity", c: "correct_D" } as const;

export function readDonnan(words: Words, layer: Draft<DiffuseLayerDefinition>): void {
  let hasThickness = false;
  while (words.peek() !== undefined) {
    if (leadingNumber(words.peek()) !== undefined) {
      layer.thickness = words.positive("a thickness");
      hasThickness = true;
      continue;
    }
    const word = words.choice(WORDS, "a thickness, debye_lengths, limit_ddl, viscosity or correct_D");
    if (words.peek() === undefined) return;
    if (word === "debye_lengths") {
      if (hasThickness) throw inputSyntax("Give -donnan either a thickness or debye_lengths, not both.", words.line);
      layer.debyeLengths = words.notNegative("the number of Debye lengths");
    } else if (word === "limit_ddl") {
      layer.waterLimit = words.positive("the layer's largest share of the water");
      if (layer.waterLimit >= 1)
        throw inputSyntax("limit_ddl is a share of the water. Make it less than 1.", words.line);
    } else if (word === "viscosity") {
      const calculated = /^c/i.test(words.peek() ?? "") && words.next();
      layer.viscosity = (!calculated && words.notNegative("the relative viscosity")) || "calculated";
    } else if (words.choice({ t: true, f: false }, "true or false")) refuse("correctedDonnan", "correct_D", words.at);
  }
}
