// Numbers as C's printf writes them, which is what readers of PHREEQC's files expect.

/** JavaScript gives no more digits than this. */
const MAX_DECIMALS = 100;

function notFinite(value: number): string {
  return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
}

/** `%width.decimalse` */
export function exponential(value: number, width: number, decimals: number): string {
  if (!Number.isFinite(value)) return notFinite(value).padStart(width);
  const text = value.toExponential(Math.min(decimals, MAX_DECIMALS));
  const last = text.length - 1;
  // The exponent has two digits at least.
  return (text[last - 2] === "e" ? `${text.slice(0, last)}0${text[last]}` : text).padStart(width);
}

/** `%width.decimalsf` */
export function fixed(value: number, width: number, decimals: number): string {
  if (!Number.isFinite(value)) return notFinite(value).padStart(width);
  const places = Math.min(decimals, MAX_DECIMALS);
  const text = Math.abs(value) < 1e21 ? value.toFixed(places) : `${BigInt(value)}${(0).toFixed(places).slice(1)}`;
  return text.padStart(width);
}

/** `%width.figuresg` */
export function general(value: number, width: number = 0, figures: number = 6): string {
  if (!Number.isFinite(value)) return notFinite(value).padStart(width);
  const rounded = Number(value.toPrecision(figures));
  const size = Math.abs(rounded);
  const isPlain = size === 0 || (size >= 1e-4 && size < 10 ** figures);
  return (isPlain ? String(rounded) : exponential(value, 0, figures - 1).replace(/\.?0*e/, "e")).padStart(width);
}

/** The width of a column of selected output. */
export function columnWidth(highPrecision: boolean): number {
  return highPrecision ? 20 : 12;
}

/** As PUNCH writes a number. */
export function punched(value: number, highPrecision: boolean): string {
  return exponential(value, columnWidth(highPrecision), highPrecision ? 12 : 4);
}

/** As PRINT and STR$ write a number. */
export function printed(value: number, highPrecision: boolean): string {
  return Number.isInteger(value) ? fixed(value, columnWidth(highPrecision), 0) : punched(value, highPrecision);
}
