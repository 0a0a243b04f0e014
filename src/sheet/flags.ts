import type { Flag } from "../problem/flags.js";

/** Answers to what a sheet may leave open. */
export interface SheetOptions {
  /** The unit of columns that state none. */
  units?: string;
  /** What alkalinity in units of mass is expressed as, where its header does not say. */
  alkalinityAs?: string;
  decimal?: "point" | "comma";
  /** Headers of columns to carry through unread. */
  ignore?: readonly string[];
  /** Each is a header, an equals sign, and the header or the unit by which to read that column. */
  read?: readonly string[];
  /** The name or number of a workbook's worksheet. */
  sheet?: string;
  /** In a table with one result in each row, the headers of the columns that together name a sample. */
  key?: readonly string[];
  /** The potential in mV of the reference electrode against which ORP was read. */
  orpOffset?: string;
}

/** Each is a property of `SheetOptions`. */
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
  {
    name: "read",
    value: "header=meaning",
    help: 'what a column holds, as in "Al=ug/L" or "Calcio=Ca (mg/L)"; may be repeated',
    repeats: true,
  },
  { name: "sheet", value: "name", help: "the worksheet of a workbook, by name or number" },
  {
    name: "key",
    value: "header",
    help: "where each row is one result, a column that names its sample; may be repeated",
    repeats: true,
  },
  { name: "orp-offset", value: "mV", help: "what to add to ORP to get Eh: the potential of its reference electrode" },
];
