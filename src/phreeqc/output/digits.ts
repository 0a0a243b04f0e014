// The decimal digits of numbers, without strings.

/** The powers of ten from 10⁻³⁰⁰ to 10³⁰⁰, each correctly rounded. */
const TENS = Float64Array.from({ length: 601 }, (_, k) => Number(`1e${k - 300}`));
export const tenTo = (power: number): number => TENS[power + 300];
/** A number of up to nine digits that lies this near to half way is rounded by the exact method. */
const NEAR_TIE = 1e-6;

/** Four characters for each number from 0 to `count` − 1, to be written at one stroke. */
function quads(count: number, text: (k: number) => string): Int32Array {
  const { buffer } = new TextEncoder().encode(Array.from({ length: count }, (_, k) => text(k)).join(""));
  const view = new DataView(buffer);
  return new Int32Array(count).map((_, k) => view.getInt32(4 * k, true));
}

/** `.000` to `.999`. */
export const THOUSANDTHS = quads(1000, (k) => `.${`${k}`.padStart(3, "0")}`);
/** ` .00` to ` .99`. */
export const HUNDREDTHS = quads(100, (k) => ` .${`${k}`.padStart(2, "0")}`);
/** 0 to 999, and then −0 to −999. */
export const WHOLES = quads(2000, (k) => (k < 1000 ? `${k}` : `-${k - 1000}`).padStart(4));
/** `e-99` to `e+99`. */
export const EXPONENTS = quads(199, (k) => `e${k < 99 ? "-" : "+"}${`${Math.abs(k - 99)}`.padStart(2, "0")}`);

const bits = new DataView(new ArrayBuffer(8));

/** ⌊log₁₀ size⌋, from the binary exponent. */
export function decade(size: number): number {
  bits.setFloat64(0, size);
  const least = Math.floor(((bits.getUint16(0) >> 4) - 1023) * (Math.LN2 / Math.LN10));
  return size >= tenTo(least + 1) ? least + 1 : least;
}

/** The nearest whole number; −1 if it is too long, or if the rounding of `scaled` could have decided it. */
export function rounded(scaled: number): number {
  if (!(scaled < 1e9)) return -1;
  const whole = (scaled + 0.5) | 0;
  return Math.abs(whole - scaled) < 0.5 - NEAR_TIE ? whole : -1;
}

export function digitCount(whole: number): number {
  let count = 1;
  for (let next = 10; whole >= next; next *= 10) count++;
  return count;
}
