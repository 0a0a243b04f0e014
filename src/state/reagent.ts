// What a reagent is made of, and how much of it a dose is.

import { InputError, type Location } from "../problem/errors.js";
import type { Addition } from "../problem/problem.js";
import { canonicalName, spells } from "../system/names.js";
import type { ResolvedSystem, Species } from "../system/types.js";
import { splitCharge } from "../thermo/formula.js";
import { atomsOfSalt, dissolve } from "../thermo/salt.js";

type Parts = readonly (readonly [species: Species, moles: number])[];

const KNOWN = new WeakMap<ResolvedSystem, Map<string, Parts>>();
/** Proportions that need a larger whole number than this are those of a mixture, not of a compound. */
const MAX_SUBSCRIPT = 24;
const MAX_SMALLEST_SUBSCRIPT = 4;

function formulaParts(system: ResolvedSystem, name: string, unknown: InputError): Parts {
  const atoms = atomsOfSalt(name);
  if (!atoms) throw unknown;
  const { solutes, proton, water, electron } = system.aqueous;
  const balanced = solutes.filter((solute) => !system.range?.traceOnly?.includes(solute.name));
  const primary = balanced.filter((solute) => system.components.includes(solute.name));
  const sum = dissolve(atoms, [...primary, ...balanced]);
  const lacks = (what: string): InputError => {
    const cause = `"${name}" needs ${what}, which the system lacks.`;
    return new InputError(unknown.code, `${cause} Name a species of it in a water, with a total of 0.`, unknown.at);
  };
  // "Calcit" has the form of a formula, with one long symbol.
  if (sum.missing.length)
    throw sum.missing.some(({ length }) => length > 2) ? unknown : lacks(sum.missing.join(" and "));

  const parts = [...sum.ions].map(([ion, moles]): [Species, number] => [system.find(ion, ["solute"]), moles]);
  if (sum.electrons && electron) parts.push([electron, sum.electrons]);
  else if (sum.electrons) {
    // A system that is written out may pass its electrons as oxygen: e⁻ = ½ H₂O − ¼ O₂ − H⁺.
    const oxygen =
      system.conventions === "cheproo" && solutes.find((one) => spells(one.name.replace(/\(aq\)$/i, ""), "o2"));
    if (!oxygen) {
      const remedy = "Check the formula, or name e-, O2 or H2 in a water, so that electrons pass.";
      throw new InputError("NEEDS_ELECTRONS", `"${name}" dissolves only by a redox reaction. ${remedy}`, unknown.at);
    }
    parts.push([oxygen, -sum.electrons / 4]);
    sum.protons -= sum.electrons;
    sum.water += sum.electrons / 2;
  }
  for (const [what, species, moles] of [
    ["H+", proton, sum.protons],
    ["H2O", water, sum.water],
  ] as const) {
    if (moles && !species) throw lacks(what);
    if (moles && species) parts.push([species, moles]);
  }
  return parts;
}

function findParts(system: ResolvedSystem, name: string, at?: Location): Parts {
  try {
    return [[system.find(name, undefined, at), 1]];
  } catch (error) {
    if (error instanceof InputError && error.code === "UNKNOWN_SPECIES") return formulaParts(system, name, error);
    throw error;
  }
}

/** The species in one mole of `name`: the system's species of that name, or else those of the formula. */
export function reagentParts(system: ResolvedSystem, name: string, at?: Location): Parts {
  const known = KNOWN.get(system) ?? new Map<string, Parts>();
  const parts = known.get(name) ?? findParts(system, name, at);
  KNOWN.set(system, known.set(name, parts));
  return parts;
}

const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-9;

/** Writes ions as a salt, so that Ca+2 with 2 OH- is Ca(OH)2. It returns nothing unless the salt is neutral. */
function saltFormula(parts: readonly Addition[]): string | undefined {
  const ions = parts.map(({ name, moles }) => ({ ...splitCharge(canonicalName(name)), count: Math.round(moles) }));
  const isSalt = ions.every(
    ({ formula, charge, count }, k) => charge && formula !== "e" && count > 0 && isWhole(parts[k].moles),
  );
  if (!isSalt || ions.reduce((sum, { charge, count }) => sum + charge * count, 0)) return undefined;
  return ions
    .sort((a, b) => Math.sign(b.charge) - Math.sign(a.charge))
    .map(({ formula, count }) => {
      if (count === 1) return formula;
      return /^[A-Z][a-z]?$/.test(formula) ? `${formula}${count}` : `(${formula})${count}`;
    })
    .join("");
}

function sumFormula(parts: readonly Addition[]): string {
  const terms = parts.map(({ name, moles }) => {
    const count = Number(Math.abs(moles).toPrecision(4));
    return `${moles < 0 ? "-" : "+"} ${count === 1 ? "" : `${count} `}${name}`;
  });
  return terms.join(" ").replace(/^\+ /, "");
}

/**
 * A reagent as so many moles of one formula unit: its parts in their smallest whole numbers, or for a mixture in other
 * proportions, one mole of its largest part. An empty reagent has none.
 */
export function formulaUnits(reagent: readonly Addition[]): Addition | undefined {
  const parts = reagent.filter(({ moles }) => moles);
  if (!parts.length) return undefined;
  const sizes = parts.map(({ moles }) => Math.abs(moles));
  const [least, most] = [Math.min(...sizes), Math.max(...sizes)];
  const units = Array.from({ length: MAX_SMALLEST_SUBSCRIPT }, (_, k) => least / (k + 1));
  const whole = units.find((unit) => most / unit < MAX_SUBSCRIPT + 0.5 && sizes.every((size) => isWhole(size / unit)));
  const moles = Math.sign(parts[sizes.indexOf(most)].moles) * (whole ?? most);
  const unit = parts.map((part) => ({ name: part.name, moles: part.moles / moles }));
  return { name: saltFormula(unit) ?? sumFormula(unit), moles };
}
