const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

const minus = (text: string): string => text.replace(/^-/, "−");

/** Four significant figures, for tables and tips. A value that does not exist is blank. */
export function formatValue(value: number): string {
  if (!Number.isFinite(value)) return "";
  if (value === 0) return "0";
  const size = Math.abs(value);
  return minus(size >= 0.01 && size < 9999 ? value.toPrecision(4) : value.toExponential(3).replace("e+", "e"));
}

/** For pH, saturation indices and the like, whose decimals count. */
export function formatFixed(value: number, decimals = 2): string {
  return Number.isFinite(value) ? minus((Number(value.toFixed(decimals)) + 0).toFixed(decimals)) : "";
}

/** A round number on an axis, as short as it can be: 0.25, 1400, 2×10⁻⁵. */
export function formatTick(value: number, plain = Math.abs(value) >= 1e-3 && Math.abs(value) < 1e6): string {
  const rounded = Number(value.toPrecision(10));
  if (plain || rounded === 0) return minus(String(rounded));
  const [mantissa, exponent] = rounded.toExponential().split("e");
  const power = exponent
    .replace("+", "")
    .replace("-", "⁻")
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return mantissa === "1" ? `10${power}` : `${minus(mantissa)}×10${power}`;
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
