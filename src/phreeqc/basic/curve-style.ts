import type { CurveStyle } from "./ast.js";

/** What one option of a curve says, such as `line_width` and `2`; undefined if it is none. Names may be cut short. */
export function styleOption(name: string, value: string): CurveStyle | undefined {
  if (name.startsWith("color")) return { colour: value };
  if (name.startsWith("symbol_si")) return { symbolSize: Number(value) || 0 };
  if (name.startsWith("symbo")) return { symbol: value };
  if (name.startsWith("line")) return { lineWidth: Number(value) || 0 };
  return name.startsWith("y_axi") ? { secondary: value === "2" } : undefined;
}
