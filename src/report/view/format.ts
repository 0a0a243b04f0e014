const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

const minus = (text: string): string => text.replace(/^-/, "−");

/** Four significant figures, for tables and tips. A value that does not exist is blank. */
export function formatValue(value: number): string {
  if (!Number.isFinite(value)) return "";
  if (value === 0) return "0";
  const size = Math.abs(value);
  return minus(size >= 0.01 && size < 9999 ? value.toPrecision(4) : value.toExponential(3).replace("e+", "e"));
}

/** As `formatValue`, without the zeros at the end. */
export function formatShort(value: number): string {
  return formatValue(value).replace(/(\.\d*[1-9])0*(?=e|$)|\.0*(?=e|$)/, "$1");
}

/** For pH, saturation indices and the like, whose decimals count. */
export function formatFixed(value: number, decimals = 2): string {
  return Number.isFinite(value) ? minus((Number(value.toFixed(decimals)) + 0).toFixed(decimals)) : "";
}

/** Without the noise of binary fractions. */
export function formatRound(value: number, figures = 10): string {
  return minus(String(Number(value.toPrecision(figures))));
}

export function powerOfTen(exponent: number): string {
  return `10${String(exponent)
    .replace("-", "⁻")
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)])}`;
}

/** A tick of a log axis: 1, 10⁻³, 2×10⁻⁵. */
export function formatPower(value: number): string {
  const [mantissa, exponent] = value.toExponential(0).split("e").map(Number);
  if (exponent === 0 || exponent === 1) return formatRound(value);
  return mantissa === 1 ? powerOfTen(exponent) : `${mantissa}×${powerOfTen(exponent)}`;
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
