// Every function of BASIC, by its name in lower case.
import type { Builtin } from "./builtin.js";
import { CHEMISTRY_FUNCTIONS } from "./chemistry-functions.js";
import { DATABASE_FUNCTIONS } from "./database-functions.js";
import { LANGUAGE_FUNCTIONS } from "./language-functions.js";
import { PROPERTY_FUNCTIONS } from "./property-functions.js";
import { RATE_TABLE_FUNCTIONS } from "./rate-tables.js";
import { REFUSED_FUNCTIONS } from "./refused-functions.js";

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries({
    ...LANGUAGE_FUNCTIONS,
    ...CHEMISTRY_FUNCTIONS,
    ...DATABASE_FUNCTIONS,
    ...RATE_TABLE_FUNCTIONS,
    ...PROPERTY_FUNCTIONS,
    ...REFUSED_FUNCTIONS,
  }).flatMap(([names, builtin]) => names.split(" ").map((name) => [name, builtin] as const)),
);
