// Numbers as people and Fortran write them, and their units. Results are SI, except °C, atm, mol/kgw and kJ/mol.
import { ATMOSPHERE, ZERO_CELSIUS } from "./constants.js";
import { InputError, type Location } from "./errors.js";

type Factors = Readonly<Record<string, number>>;

const DAY = 86_400;
const YEAR = 365.25 * DAY;

const LENGTH: Factors = { m: 1, km: 1e3, dm: 0.1, cm: 0.01, mm: 1e-3, um: 1e-6, nm: 1e-9, ft: 0.3048 };
const AREA: Factors = { m2: 1, dm2: 0.01, cm2: 1e-4, mm2: 1e-6, ft2: 0.3048 ** 2 };
const VOLUME: Factors = { m3: 1, l: 1e-3, dm3: 1e-3, ml: 1e-6, cm3: 1e-6 };
const MASS: Factors = { g: 1, kg: 1e3, mg: 1e-3, ug: 1e-6, gr: 1 };
const MOLES: Factors = { mol: 1, mmol: 1e-3, umol: 1e-6, nmol: 1e-9, pmol: 1e-12, kmol: 1e3 };
const EQUIVALENTS: Factors = { eq: 1, meq: 1e-3, ueq: 1e-6 };
const TIME: Factors = {
  ...{ s: 1, min: 60, h: 3600, d: DAY, yr: YEAR, kyr: 1e3 * YEAR, myr: 1e6 * YEAR },
  ...{ sec: 1, second: 1, seconds: 1, minute: 60, minutes: 60, hr: 3600, hour: 3600, hours: 3600 },
  ...{ day: DAY, days: DAY, week: 7 * DAY, weeks: 7 * DAY, y: YEAR, a: YEAR, year: YEAR, years: YEAR },
};
const PRESSURE: Factors = {
  ...{ atm: 1, bar: 1e5 / ATMOSPHERE, pa: 1 / ATMOSPHERE, kpa: 1e3 / ATMOSPHERE, mpa: 1e6 / ATMOSPHERE },
  ...{ hpa: 100 / ATMOSPHERE, mbar: 100 / ATMOSPHERE, uatm: 1e-6 },
};
const KG_WATER: Factors = { kgw: 1, kg: 1, kgh2o: 1 };
const MEDIUM: Factors = { m3: 1, m3rock: 1, dm3: 1e-3 };

function per(above: Factors, below: Factors): Factors {
  const pairs = Object.entries(above).flatMap(([top, a]) =>
    Object.entries(below).map(([bottom, b]) => [`${top}/${bottom}`, a / b] as const),
  );
  return Object.fromEntries(pairs);
}

/** The units "s-1", "d-1" and so on. */
function inverse(factors: Factors): Factors {
  return Object.fromEntries(Object.entries(factors).map(([unit, factor]) => [`${unit}-1`, 1 / factor]));
}

/** For each dimension, the units to suggest and every unit's factor. */
const DIMENSIONS = {
  number: ["no unit", () => ({})],
  fraction: ["no unit, or %", () => ({ "%": 0.01 })],
  length: ["m, cm, mm or km", () => LENGTH],
  time: ["s, min, h, d or yr", () => TIME],
  velocity: ["a length over a time, such as m/s or m/yr", () => per(LENGTH, TIME)],
  diffusivity: ["an area over a time, such as m2/s", () => per(AREA, TIME)],
  firstOrderRate: ["1/s, 1/d or 1/yr", () => ({ ...per({ "": 1, 1: 1 }, TIME), ...inverse(TIME) })],
  temperature: ["C, K or F", () => ({ c: 1, degc: 1, k: 1, f: 5 / 9, degf: 5 / 9 })],
  pressure: ["atm, bar, Pa, kPa or MPa", () => PRESSURE],
  moles: ["mol, mmol or umol", () => ({ ...MOLES, ...per(MOLES, KG_WATER) })],
  molality: ["mol/kgw, mmol/kgw or umol/kgw", () => ({ ...per(MOLES, KG_WATER), m: 1, molal: 1, mol: 1 })],
  alkalinity: ["eq/kgw or meq/kgw", () => ({ ...per({ ...EQUIVALENTS, ...MOLES }, KG_WATER), m: 1, molal: 1 })],
  energy: ["kJ/mol, J/mol or kcal/mol", () => per({ kj: 1, j: 1e-3, kcal: 4.184, cal: 4.184e-3 }, { mol: 1 })],
  capacitance: ["F/m2 or uF/cm2", () => per({ f: 1, uf: 1e-6 }, AREA)],
  ionSize: ["angstrom or nm", () => ({ angstrom: 1, å: 1, a: 1, nm: 10, pm: 0.01, m: 1e10 })],
  molarVolume: ["cm3/mol or m3/mol", () => per(VOLUME, { mol: 1e-6 })],
  molarArea: ["m2/mol", () => per(AREA, { mol: 1 })],
  molarMass: ["g/mol or kg/mol", () => per(MASS, { mol: 1 })],
  areaRate: ["mol/m2/s, or other units of moles, area and time", () => per(per(MOLES, AREA), TIME)],
  waterRate: ["mol/kgw/s, or other units of moles and time", () => per(per(MOLES, KG_WATER), TIME)],
} satisfies Record<string, [string, () => Factors]>;

export type Dimension = keyof typeof DIMENSIONS;

const tables = new Map<Dimension, Factors>();

function lookUp(factors: Factors, unit: string): number | undefined {
  return Object.hasOwn(factors, unit) ? factors[unit] : undefined;
}

/** One spelling of a unit: "µmol / kgW" is "umol/kgw", and "m²·s⁻¹" is "m2/s". */
function normalise(unit: string): string {
  return unit
    .replace(/[°º^]/g, "")
    .normalize("NFKC")
    .toLowerCase()
    .replace(/μ/g, "u")
    .replace(/[\s·*.]([a-z]+)[-−](\d)/g, (_, name, power) => `/${name}${power === "1" ? "" : power}`)
    .replace(/[\s°]/g, "");
}

function unknownUnit(unit: string, expected: string, at?: Location): InputError {
  const perLitre = /^[mu]?M$/.test(unit) || /\/l$/.test(normalise(unit));
  const why = perLitre ? " A concentration per litre needs a density: `cheproo speciate` converts analyses." : "";
  return new InputError("BAD_UNIT", `"${unit}" is not a unit that fits here. Use ${expected}.${why}`, at);
}

/** How many of the dimension's base unit one `unit` is. */
export function unitFactor(unit: string, dimension: Dimension, at?: Location): number {
  const [expected, make] = DIMENSIONS[dimension];
  const factors = tables.get(dimension) ?? make();
  tables.set(dimension, factors);
  // M is moles per litre, and must not pass for m, moles per kilogram.
  const molar = unit === "M" && (dimension === "molality" || dimension === "alkalinity");
  const factor = molar ? undefined : lookUp(factors, normalise(unit));
  if (factor === undefined) throw unknownUnit(unit, expected, at);
  return factor;
}

/** The usual symbol of a unit of time: "yr" for "years". */
export function timeSymbol(unit: string, at?: Location): string {
  const factor = unitFactor(unit, "time", at);
  return Object.keys(TIME).find((symbol) => TIME[symbol] === factor) ?? unit;
}

const NUMBER = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[ed]([+-]?\d+))?/i;

/** The number that starts `text`, with an `e` or `d` exponent, and the unit after it ("" if none). */
export function splitQuantity(text: string, at?: Location): { value: number; unit: string } {
  const plain = text.trim().replace(/[−–]/g, "-");
  const match = NUMBER.exec(plain);
  const unit = plain.slice(match?.[0].length).trim();
  const shown = text.length > 40 ? `${text.slice(0, 40)}…` : text;
  if (!match || /^(?!1\/[a-z])[\d.,'’_+-]/.test(unit) || unit.length > 40) {
    const remedy = /\d[,'’_\s]\d/.test(plain)
      ? "Write a decimal point, and no separator of thousands."
      : "Write it as 0.0015 or 1.5e-3.";
    throw new InputError("BAD_NUMBER", `"${shown}" is not a number. ${remedy}`, at);
  }
  const value = Number(`${match[1]}e${match[2] ?? 0}`);
  if (!Number.isFinite(value)) throw new InputError("BAD_NUMBER", `"${shown}" is too large a number.`, at);
  return { value, unit };
}

/** A number with an optional unit, in the dimension's base unit. */
export function parseQuantity(text: string, dimension: Dimension = "number", at?: Location): number {
  const { value, unit } = splitQuantity(text, at);
  if (!unit) return value;
  const factor = unitFactor(unit, dimension, at);
  if (dimension !== "temperature") return value * factor;
  if (factor !== 1) return (value - 32) * factor;
  return normalise(unit) === "k" ? value - ZERO_CELSIUS : value;
}

/** So much per kg of water, or per m³ of medium, which holds 1000 × porosity kg of water. */
export interface Content<Unit extends string> {
  value: number;
  unit: Unit;
  per: "kgw" | "m3";
}

const CONTENTS = {
  mol: ["mol/kgw, mol/m3", { ...MOLES, ...EQUIVALENTS, m: 1, molal: 1 }],
  g: ["g/kgw, g/m3", { ...MASS, ppm: 1e-3 }],
  m2: ["m2/kgw, m2/m3", AREA],
  m3: ["m3/m3, L/kgw", VOLUME],
} as const;

export type ContentUnit = keyof typeof CONTENTS;

/**
 * What one `unit` is, as one of the `kinds` per kg of water or per m³ of medium. A unit with no divisor
 * ("mmol", "L") is per kg of water.
 */
export function contentUnit<Unit extends ContentUnit>(
  unit: string,
  kinds: readonly Unit[],
  at?: Location,
): Content<Unit> {
  const [top, bottom = "kgw", extra] = normalise(unit).split("/");
  const medium = lookUp(MEDIUM, bottom);
  // A plain "kg" could be one of rock.
  const divisor = medium ?? (bottom === "kg" ? undefined : lookUp(KG_WATER, bottom));
  for (const kind of kinds) {
    const factor = lookUp(CONTENTS[kind][1], top);
    if (factor && divisor && extra === undefined && unit !== "M") {
      return { value: factor / divisor, unit: kind, per: medium ? "m3" : "kgw" };
    }
  }
  throw unknownUnit(unit, `${kinds.map((kind) => CONTENTS[kind][0]).join(", ")} or the like`, at);
}

/** A number with an optional unit, as a content; `bare` is the unit of a number without one. */
export function parseContent<Unit extends ContentUnit>(
  text: string,
  kinds: readonly Unit[],
  bare: string,
  at?: Location,
): Content<Unit> {
  const { value, unit } = splitQuantity(text, at);
  const one = contentUnit(unit || bare, kinds, at);
  return { ...one, value: value * one.value };
}
