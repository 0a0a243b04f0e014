// Equations as PHREEQC writes them.
import { canonical } from "../../thermo/formula.js";
import { quote, type Statement, syntaxError } from "../../thermo/source.js";

export interface Term {
  species: string;
  coefficient: number;
}

// Signs, a coefficient, a formula, and a charge that stands before a space, a sign or the end.
const TERM =
  /([\s+-]*)(\d+(?:\.\d*)?|\.\d+)?\s*((?=[A-Za-z([])(?:\[[^\]\s]*\]|[^\s+[-])+(?:(?:[+-](?:\d+(?:\.\d+)?|\.\d+)|\+{1,9}|-{1,9})(?=[\s+-]|$))?)/y;

function readTerms(text: string): Term[] | undefined {
  const terms: Term[] = [];
  TERM.lastIndex = 0;
  do {
    const match = TERM.exec(text);
    if (!match || (terms.length && !match[1].trim())) return undefined;
    const sign = match[1].includes("-") ? -1 : 1;
    terms.push({ species: canonical(match[3]), coefficient: sign * Number(match[2] ?? 1) });
  } while (TERM.lastIndex < text.length);
  return terms;
}

/** Spaces mean nothing to PHREEQC, so `Ca +2` is Ca+2; but where they part the terms, they settle what is a charge. */
function readSide(side: string, at: Statement): Term[] {
  const terms = readTerms(side.trim().replace(/\s+/g, " ")) ?? readTerms(side.replace(/\s+/g, ""));
  if (terms) return terms;
  throw syntaxError(`${quote(at.text)} is not an equation. Write it as in "Ca+2 + 2 Cl- = CaCl2".`, at);
}

export function readEquation(at: Statement): { left: Term[]; right: Term[] } {
  const sides = at.text.split("=");
  if (sides.length !== 2) throw syntaxError(`${quote(at.text)} needs exactly one "=".`, at);
  return { left: readSide(sides[0], at), right: readSide(sides[1], at) };
}
