import type { Flag } from "../problem/flags.js";

/** The answers to what a sheet may leave open. Each is a property of `SheetOptions`. */
export const SHEET_FLAGS: readonly Flag[] = [
  { name: "units", value: "unit", help: "the unit of the columns that state none, such as mg/L" },
  { name: "alkalinity-as", value: "basis", help: "CaCO3 or HCO3, where the header does not say" },
  {
    name: "decimal",
    value: "mark",
    help: "what 1,620 means, where the sheet does not show it",
    choices: ["point", "comma"],
  },
  { name: "ignore", value: "header", help: "carry a column through unread; may be repeated", repeats: true },
];
