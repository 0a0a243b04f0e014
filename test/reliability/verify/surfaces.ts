// Sorbed species: with the potentials that their charge implies, all of a site agree on that site's activity.
import type { SorbedSpec, SurfaceSpec } from "../../../src/index.js";
import { lnGamma } from "./activity.js";
import { musicPotentials } from "./cd-music.js";
import { BALANCE_TOLERANCE } from "./inventory.js";
import { PROFILE_TOLERANCE } from "./layers.js";
import type { Solution } from "./solution.js";
import { R } from "./thermo.js";

const FARADAY = 96485.33212;

/** An explicit layer decides Fψ/RT where it begins. */
function profileAtSurface({ name, diffuseLayer }: SurfaceSpec, { reading }: Solution): number | undefined {
  return diffuseLayer?.model === "explicit"
    ? -reading.layers.find(({ surface }) => surface === name).potential
    : undefined;
}

/** Fψ/RT on planes 0 and β, from the charges there in C/m². */
function potentials(surface: SurfaceSpec, solution: Solution, inner: number, outer: number): number[] {
  const { model, innerCapacitance = 0, outerCapacitance = 0 } = surface;
  const { solvent, strength } = solution.activities;
  const rt = R * solution.reading.kelvin;
  if (model === "cc") return [(FARADAY * inner) / (rt * innerCapacitance), 0];
  const diffuse =
    profileAtSurface(surface, solution) ??
    2 * Math.asinh((inner + outer) / Math.sqrt(8000 * rt * solvent.permittivity * 8.8541878128e-12 * strength));
  if (model === "dl") return [diffuse, 0];
  const beta = diffuse + (FARADAY * (inner + outer)) / (rt * outerCapacitance);
  return [beta + (FARADAY * inner) / (rt * innerCapacitance), beta];
}

const planes = ({ charge = 0, chargeBeta = 0, chargeDistribution }: SorbedSpec) =>
  chargeDistribution ?? [charge - chargeBeta, chargeBeta];

/** The potentials, and how far they move if the charge is off by the tolerance of a balance. */
function electrostatics(surface: SurfaceSpec, solution: Solution, area: number): { psi: number[]; slack: number } {
  if (surface.model === "cexch" || surface.model === "none") return { psi: [0, 0], slack: 0 };
  if (surface.model === "cdmusic") return musicPotentials(surface, solution, area);
  let [inner, outer, error] = [0, 0, 0];
  for (const species of surface.sites.flatMap((site) => site.species)) {
    const density =
      (FARADAY * solution.reading.molality[solution.thermo.get(species.name).index] * solution.reading.water) / area;
    const [first, second] = planes(species);
    inner += first * density;
    outer += second * density;
    error += BALANCE_TOLERANCE * (Math.abs(first) + Math.abs(second)) * density;
  }
  const psi = potentials(surface, solution, inner, outer);
  const quadrature = surface.diffuseLayer?.model === "explicit" ? PROFILE_TOLERANCE : 0;
  return { psi, slack: quadrature + potentials(surface, solution, inner + error, outer)[0] - psi[0] };
}

/** `area` is in m². A triple layer's species must state their charge on plane β, and an exchanger its bare site. */
export function checkSurface(solution: Solution, surface: SurfaceSpec, area: number): void {
  const { thermo, reading, activities } = solution;
  const { psi, slack } = electrostatics(surface, solution, area);
  for (const site of surface.sites) {
    const held = site.species
      .filter((spec) => spec.exchangeCharge !== 0)
      .map((spec) => {
        const substance = thermo.get(spec.name);
        const sites = substance.parts.find(([root]) => thermo.substances[root].kind === "sorbed")?.[1] ?? 1;
        return { spec, substance, sites, amount: reading.molality[substance.index] };
      });
    const capacity = held.reduce((sum, one) => sum + one.sites * one.amount, 0);
    if (capacity === 0) continue;
    const byFraction = surface.model === "cexch" || thermo.spec.conventions === "phreeqc";
    // Under SIT, a database's exchange species take the γ of the ions that they hold.
    const followsIons =
      surface.model === "cexch" && thermo.spec.aqueous.model === "sit" && thermo.spec.conventions === "phreeqc";
    const lnActivity = ({ spec, substance, sites, amount }: (typeof held)[number]) =>
      Math.log(surface.model === "cdmusic" ? amount / capacity : byFraction ? (sites * amount) / capacity : amount) +
      (followsIons
        ? substance.parts.reduce((sum, [root, count]) => sum + count * activities.lnGamma[root], 0)
        : lnGamma(spec.gamma, sites, activities.strength, activities.solvent)) +
      planes(spec).reduce((sum, charge, plane) => sum + charge * psi[plane], 0);
    // A full exchanger in water without cations drives their molalities below what a double can hold.
    const legible = held.filter(({ substance, amount }) => amount === 0 || solution.isLegible(substance));
    if (!legible.some(({ amount }) => amount > 0)) continue;
    const main = legible.reduce((most, one) => (one.amount > most.amount ? one : most));
    const lnSite = (lnActivity(main) - solution.massAction(main.substance)) / main.sites;
    for (const one of legible) {
      const expected = solution.massAction(one.substance) + one.sites * lnSite;
      solution.expect(one.substance, lnActivity(one), expected, 3 * solution.tolerance(main.substance) + 6 * slack);
    }
  }
}
