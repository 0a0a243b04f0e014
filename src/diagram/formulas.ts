// The name of a species as chemists print it, with subscripts and a raised charge.
import { escaped, tag, textWidth } from "../report/svg/markup.js";
import { splitCharge } from "../thermo/formula.js";

/** The size of a subscript or a charge, and how far each lies below the baseline, as shares of the font's size. */
const SMALL = 0.72;
const [LOWERED, RAISED] = [0.24, -0.36];

type Run = readonly [text: string, shift: number];

function runsOf(name: string): Run[] {
  const { formula, charge } = splitCharge(name);
  const parts = formula.split(/(?<=[A-Za-z)])(\d*\.?\d+)/).map((text, k): Run => [text, k % 2 ? LOWERED : 0]);
  const sign = `${Math.abs(charge) === 1 ? "" : Math.abs(charge)}${charge > 0 ? "+" : "−"}`;
  return [...parts.filter(([text]) => text), ...(charge ? [[sign, RAISED] as const] : [])];
}

export function formulaWidth(name: string, size: number): number {
  return runsOf(name).reduce((sum, [text, shift]) => sum + textWidth(text, shift ? SMALL * size : size), 0);
}

/** The content of a `<text>`. It moves by `dy`, since Firefox has no `baseline-shift`. */
export function formulaMarkup(name: string, size: number): string {
  const runs = runsOf(name);
  const run = ([text, shift]: Run, k: number): string => {
    const dy = size * (shift - (runs[k - 1]?.[1] ?? 0));
    return dy ? tag("tspan", { dy, "font-size": shift ? SMALL * size : undefined }, escaped(text)) : escaped(text);
  };
  return runs.map(run).join("");
}
