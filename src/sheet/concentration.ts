// Units of concentration, and the way from what a laboratory reports to moles per kilogram of water.
import { liquidDensity } from "../state/liquid.js";
import { BASIS_WORDS, findBasis } from "./analytes.js";

export interface ConcentrationUnit {
  amount: "g" | "mol" | "eq";
  /** Of `amount` per litre or kilogram. */
  factor: number;
  per: "litre" | "solution" | "water";
  /** As in "mg N/L". */
  basis?: string;
}

const PREFIXES: Record<string, number> = { "": 1, m: 1e-3, u: 1e-6, mc: 1e-6, n: 1e-9 };
const PARTS: Record<string, number> = { ppm: 1e-3, ppb: 1e-6 };

/** The basis may be any element, as in "mg F/L", or one of a compound, as in "mg NO3-N/L". In "Mg mg/L" there is none. */
const BASIS = `(?:[a-z]{2}\\d-)?((?![mun]?g|eq)[a-z]{1,2}(?= ?/| l-1)|${BASIS_WORDS.join("|")})`;
const AMOUNT = `(mc|[mun]?)(g|mol|eq|val)(?:(?<=mol)es?)?(?:[ -]?${BASIS})?`;
const DIVISOR = String.raw`(?: ?/ ?|_| per |[ ·*.]?)(l|litre|liter|dm3|m3|kgw|kg ?h2o|kg water|kgs|kg)(?:\^?-1)?`;
// Only a plain delimiter may come before it: "?g/L" is a µ that an encoding lost, not grams.
const UNIT = new RegExp(String.raw`(?<=^|[ ([{,;:_./+-])(?:(pp[mb])|${AMOUNT}${DIVISOR})(?![a-z\d])`, "g");
const SPELLED: Record<string, string> = { milli: "m", micro: "u", gram: "g", mole: "mol", equivalent: "eq" };
/** As in the Water Quality Portal's "mg/l asNO3". */
const GLUED_BASIS = new RegExp(String.raw`(?<=/l )as(${BASIS_WORDS.join("|")})\b`);

/** Lower case with plain digits, signs and spaces, `u` for micro, and molar units spelled out. */
export function normalise(text: string): string {
  return text
    .replace(/[°º˚]/g, " ")
    .normalize("NFKC")
    .replace(/[μΜ]/g, "u")
    .replace(/(?<![\w/])([mun]?)M(?![\w/])/g, "$1mol/l")
    .replace(/[−–]/g, "-")
    .replace(/\s+/g, " ")
    .toLowerCase()
    .replace(/\bmolal(ity)?\b/, "mol/kgw")
    .replace(/\bmolarity\b/, "mol/l")
    .replace(
      /\b(milli|micro)(gram|mole|equivalent)s? per\b/,
      (_, prefix, amount) => `${SPELLED[prefix]}${SPELLED[amount]} per`,
    )
    .replace(GLUED_BASIS, "as $1");
}

/** The last unit of concentration in a normalised text, and the text without it. */
export function takeUnit(text: string): { unit?: ConcentrationUnit; rest: string } {
  const match = [...text.matchAll(UNIT)].at(-1);
  if (!match) return { rest: text };
  const [whole, parts, prefix, amount, basis, divisor] = match;
  const rest = `${text.slice(0, match.index)} ${text.slice(match.index + whole.length)}`;
  if (parts) return { unit: { amount: "g", factor: PARTS[parts], per: "solution" }, rest };
  // A mass per kg is a fraction of the solution, as ppm is; moles per kg are a molality.
  const ofSolution = divisor === "kgs" || (divisor === "kg" && amount === "g");
  const unit: ConcentrationUnit = {
    amount: amount === "g" || amount === "mol" ? amount : "eq",
    factor: PREFIXES[prefix] * (divisor === "m3" ? 1e-3 : 1),
    per: ofSolution ? "solution" : divisor.startsWith("kg") ? "water" : "litre",
    basis: basis && (findBasis(basis) ?? basis[0].toUpperCase() + basis.slice(1)),
  };
  return { unit, rest };
}

/** kg of solutes per litre, per kg of solution and per kg of water; each solute counts in one of them. */
export type SoluteMass = Record<ConcentrationUnit["per"], number>;

/** Kilograms of solutes per kg of solution, beyond which no water holds them. */
const MAX_SALT = 0.7;

/**
 * What turns each kind of concentration into one per kg of water, and the density in kg/L; undefined if the solutes
 * leave no room for water. Unless measured, the density is that of a NaCl solution with the same mass of salt.
 */
export function toMolal(
  mass: SoluteMass,
  celsius: number,
  measured?: number,
): (SoluteMass & { density: number; salt: number }) | undefined {
  let density = measured ?? 1 + 0.7 * mass.litre;
  let salt = 0;
  for (let pass = 0; pass < 20; pass++) {
    const before = salt;
    salt = 1 - (1 - mass.solution - mass.litre / density) / (1 + mass.water);
    if (!(salt < MAX_SALT)) return undefined;
    density = measured ?? liquidDensity(salt, celsius) / 1000;
    if (pass && Math.abs(salt - before) < 1e-12) break;
  }
  const solution = 1 / (1 - salt);
  return { litre: solution / density, solution, water: 1, density, salt };
}
