export type { KeywordBlock as Block } from "../../formats/phreeqc/blocks.js";
