// The result columns of density, volume, viscosity and conductance that follow from the solutes' own parameters.
import { InputError, type Location } from "../problem/errors.js";
import { molarMassOf } from "../state/liquid.js";
import type { SolutionProperties } from "../state/solution-properties.js";
import { HOTTEST_JONES_DOLE } from "../state/viscosity.js";
import type { Species } from "../system/types.js";
import type { Quantities } from "./quantities.js";
import type { Quantity, Reading } from "./quantity.js";
import type { Sample } from "./warnings.js";

/** The parameters that a column can need, by the option that gives them in a database. */
const PARAMETERS = {
  "-Vm": ["a molar volume", "volume"],
  "-dw": ["a diffusion coefficient", "diffusivity"],
  "-viscosity": ["parameters of viscosity", "viscosity"],
} as const;

/** Percent of the solutes below which the parameters do not describe the solution. */
const LEAST_COVERAGE = 95;

type RangeWarning = (sample: Sample, subject: (index: number) => string) => string | undefined;

export function ofSolution(
  needs: keyof typeof PARAMETERS,
  value: (properties: SolutionProperties, q: Quantities, node: Reading) => number,
): (q: Quantities, name: string, at?: Location) => Quantity {
  return (q, _, at) => {
    const [what, key] = PARAMETERS[needs];
    if (q.aqueous.solutes.some((solute) => solute[key])) return q.ofProperties((found, node) => value(found, q, node));
    const remedy = `Give the solutes theirs, or use a database that has ${needs}, as the built-in ones do.`;
    throw new InputError("MISSING_PROPERTY", `No solute has ${what}, which this result needs. ${remedy}`, at);
  };
}

function coverage(q: Quantities, weight: (solute: Species) => number, has: (solute: Species) => unknown): Quantity {
  return {
    forms: [q.soluteForm((solute) => (has(solute) ? weight(solute) : 0)), q.soluteForm(weight)],
    value: (node) => (100 * node.form(0)) / node.form(1),
  };
}

export function conductanceCoverage(q: Quantities): Quantity {
  return coverage(
    q,
    ({ charge }) => Math.abs(charge),
    ({ diffusivity }) => diffusivity?.coefficient,
  );
}

/** The proton's volume is 0 by convention. */
export function volumeCoverage(q: Quantities): Quantity {
  return coverage(
    q,
    (solute) => molarMassOf(solute, q.layout.system),
    (solute) => solute.volume || solute === q.aqueous.proton,
  );
}

export const conductanceWarning: RangeWarning = (sample, subject) => {
  const covered = Array.from(sample(["conductance_coverage"])[0]);
  const k = covered.findIndex((percent) => percent < LEAST_COVERAGE);
  if (k < 0) return undefined;
  const cause = `${(100 - covered[k]).toFixed(0)} % of the charge is on ions that have no diffusion coefficient`;
  return `The calculated conductance is too low: in ${subject(k)}, ${cause}.`;
};

/** Solutes without a volume matter only if they add to the mass. */
export const volumeWarning: RangeWarning = (sample, subject) => {
  const [covered, salt] = sample(["volume_coverage", "salt_fraction"]);
  const k = Array.from(covered).findIndex((percent, k) => (1 - percent / 100) * salt[k] > 1e-3);
  if (k < 0) return undefined;
  const cause = `${(100 - covered[k]).toFixed(1)} % of the solutes' mass is in species that have no molar volume`;
  return `The solution's density and volume are rough: in ${subject(k)}, ${cause}.`;
};

export const viscosityWarning: RangeWarning = (sample, subject) => {
  const k = Array.from(sample(["temp"])[0]).findIndex((celsius) => celsius > HOTTEST_JONES_DOLE);
  return k < 0
    ? undefined
    : `Above ${HOTTEST_JONES_DOLE} °C, as in ${subject(k)}, the solution's viscosity is that of pure water.`;
};
