// Splits text into PHREEQC's logical lines: `#` starts a comment, `;` ends a line, and a last `\` joins the next one.
import type { Location } from "../../problem/errors.js";
import { checkLimit } from "../../problem/limits.js";

/** A line, or a part of one between semicolons, without its comment. It is never blank. */
export interface Line extends Location {
  /** Without the spaces around it. */
  readonly text: string;
  /** With them: the tabs of a spreadsheet tell its columns apart. */
  readonly raw: string;
}

export function* linesOf(text: string, file: string): Generator<Line> {
  const physical = text.replace(/^\uFEFF/, "").split(/\r\n|\n|\r/);
  let carried = "";
  for (let i = 0; i < physical.length; i++) {
    const comment = physical[i].indexOf("#");
    const code = carried + (comment < 0 ? physical[i] : physical[i].slice(0, comment));
    const line = i + 1;
    checkLimit("statementLength", code.length, { file, line });
    const trimmed = code.trimEnd();
    const continues = comment < 0 && trimmed.endsWith("\\");
    carried = continues ? trimmed.slice(0, -1) : "";
    if (continues && line < physical.length) continue;
    for (const raw of (continues ? carried : code).split(";")) {
      const statement = raw.trim();
      if (statement) yield { text: statement, raw, file, line };
    }
  }
}
