// Numbers in a spreadsheet's cells, with a decimal point or comma and with or without separators of thousands.

export type DecimalMark = "." | ",";

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;
/** As 1,620 and 1.620: either a fraction or a number of thousands. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED: Record<DecimalMark, RegExp> = {
  ".": /^[+-]?[1-9]\d{0,2}([,'’\s]\d{3})+(\.\d*)?$/,
  ",": /^[+-]?[1-9]\d{0,2}([.'’\s]\d{3})+(,\d*)?$/,
};

/** The cell as JavaScript would write it, if it is a number with that decimal mark. */
function plain(cell: string, mark: DecimalMark): string | undefined {
  if (mark === "." && PLAIN.test(cell)) return cell;
  const text = cell.replace(/[−–]/g, "-").replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize("NFKC"));
  const ungrouped = GROUPED[mark].test(text) ? text.replace(mark === "." ? /[,'’\s]/g : /[.'’\s]/g, "") : text;
  if (mark === "," && ungrouped.includes(".")) return undefined;
  const pointed = mark === "," ? ungrouped.replace(",", ".") : ungrouped;
  return PLAIN.test(pointed) ? pointed : undefined;
}

/** The decimal mark that a table's numbers show; undefined if they show both, or none where a comma could be one. */
export function decimalMarkOf(cells: Iterable<string>, separator: string): DecimalMark | undefined {
  let points = false;
  let commas = false;
  let commaPossible = separator === ";";
  for (const cell of cells) {
    if (cell.includes(",")) {
      commaPossible ||= AMBIGUOUS.test(cell);
      const [point, comma] = [plain(cell, "."), plain(cell, ",")];
      points ||= point !== undefined && comma === undefined;
      commas ||= comma !== undefined && point === undefined;
    } else if (!points && cell.includes(".") && !AMBIGUOUS.test(cell)) points = plain(cell, ".") !== undefined;
  }
  if (points !== commas) return points ? "." : ",";
  return points || commaPossible ? undefined : ".";
}

/** A cell's number. Only a cell that reads two ways needs the table's `mark`; without one it is "ambiguous". */
export function cellNumber(cell: string, mark: DecimalMark | undefined): number | "ambiguous" | undefined {
  if (!mark && AMBIGUOUS.test(cell.replace(/[−–]/, "-"))) return "ambiguous";
  const text = plain(cell, mark ?? ".") ?? plain(cell, mark === "," ? "." : ",");
  const value = Number(text?.replace(/d/i, "e"));
  return Number.isFinite(value) ? value : undefined;
}
