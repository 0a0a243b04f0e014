// What laboratories write in place of a number, or beside it.

const NOT_MEASURED =
  /^([-–—.]*|n\.? ?[damns]\.?|#?n\/a|nan|null|b\.?d\.?l?\.?|not (detected|analy[sz]ed|measured|reported))$/i;
export const BELOW_LIMIT = /^(<=?|≤)\s*/;
const NONE_FOUND = /^(<|≤|n\.? ?d\.?$|b\.?d\.?l?\.?$|not detected$)/i;
/** One of these among a few codes means "not detected", as do phrases such as the Water Quality Portal's. */
const NOT_DETECTED_CODE = /^(\w{1,3}[\s,;]+)*(UJ?|ND|B[DQR]L|LT|[<≤]=? ?[a-z]{0,4})([\s,;]+\w{1,3})*$/i;
const NOT_DETECTED_PHRASE = /no[nt][ -]?(detect|present)|below (the |method )?(detect|report|quanti|limit|lo[dqr]\b)/i;
const ABOVE_RANGE = /^>$|above (the )?(quanti|operating|upper)/i;
/** The letters of an estimate, a dilution and the like, which leave the value as it is. */
const QUALIFIED = /^(?:[EA] ?(?=[\d.]))?([\d.,]*\d)(?: ?(?:J[+-]?|[BDH*])| [bcdnr@+]{1,3})?$/;
const UNDETECTED = /^([\d.,]*\d) ?UJ?$|^(?:ND|BDL) ?[(<] ?<?([\d.,]*\d)\)?$/;

/** Whether a cell gives no amount: the substance was not sought, or not found. */
export function isAbsent(cell: string): boolean {
  return NOT_MEASURED.test(cell) || BELOW_LIMIT.test(cell);
}

/** Whether it was sought, and not found. */
export function isNoneFound(cell: string): boolean {
  return NONE_FOUND.test(cell);
}

/** Whether a cell says nothing of its substance. */
export function isBlank(cell: string): boolean {
  return isAbsent(cell) && !isNoneFound(cell);
}

/** A cell without its qualifier: "0.5 U" is "<0.5", and "1.2 J" is "1.2". */
export function unqualified(cell: string): string {
  if (cell.length > 40 || !/[A-Za-z*@]/.test(cell)) return cell;
  return cell.replace(UNDETECTED, "<$1$2").replace(QUALIFIED, "$1");
}

/** A result together with the flag from another column, as one cell. */
export function flagged(cell: string, flag: string): string {
  if (NOT_DETECTED_CODE.test(flag) || NOT_DETECTED_PHRASE.test(flag))
    return isNoneFound(cell) ? cell : /^[\d.,]/.test(cell) ? `<${cell}` : "n.d.";
  if (!ABOVE_RANGE.test(flag) || cell.startsWith(">")) return cell;
  return `>${/^[\d.,]/.test(cell) ? cell : "limit"}`;
}

/** The flag that a yes or a no stands for, in a column that says whether a result was `detected` or is `censored`. */
export function flagOfAnswer(cell: string, question: "detected" | "censored"): string {
  return (question === "detected" ? /^(n|no|f|false|0)$/i : /^(y|yes|t|true|1)$/i).test(cell) ? "<" : cell;
}

/** Whether a cell is the sign of a detection limit, without its number. */
export function isLoneSign(cell: string): boolean {
  return /^(<=?|≤)$/.test(cell);
}
