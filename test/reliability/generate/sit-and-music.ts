// The batches from seed 50,000,000 take SIT as their activity model, and those from 51,000,000 CD-MUSIC for their oxides.
import type { SurfaceSpec, SystemSpec } from "../../../src/index.js";
import type { Random } from "./random.js";

function withSit(random: Random, system: SystemSpec): SystemSpec {
  const { species } = system.aqueous;
  const solutes = species.filter(({ name }) => name !== "H2O" && name !== "e-");
  const media = solutes.filter(({ name }) => name === "Na+" || name === "Cl-");
  const sit = media.flatMap((medium) =>
    solutes
      .filter(({ name, charge = 0 }) => charge * medium.charge <= 0 && name !== "Na+" && random.chance(0.6))
      .map(({ name }) => ({ first: medium.name, second: name, value: random.between(-0.15, 0.25) })),
  );
  return { ...system, aqueous: { model: "sit", species, sit } };
}

function asMusic(random: Random, surface: SurfaceSpec): SurfaceSpec {
  const sites = surface.sites.map((site) => ({
    ...site,
    species: site.species.map(({ chargeBeta: _, ...species }, k) => {
      const [middle, outer] = k ? [random.between(-1, 1), random.pick([0, 0, -1, 1])] : [0, 0];
      const spread = k > 0 && !species.primary && random.chance(0.6);
      const charge = species.charge ?? 0;
      return { ...species, chargeDistribution: spread ? [charge - middle - outer, middle, outer] : [charge, 0, 0] };
    }),
  }));
  const [innerCapacitance, outerCapacitance] = [random.decades(0.3, 3), random.decades(0.3, 5)];
  return { ...surface, model: "cdmusic", innerCapacitance, outerCapacitance, sites };
}

/** The system with the model of its batch, if that has one. */
export function withSitOrMusic(random: Random, system: SystemSpec, batch: number): SystemSpec | undefined {
  const range = Math.floor(batch / 1000);
  if (range === 50) return withSit(random, system);
  if (range !== 51) return undefined;
  return { ...system, surfaces: system.surfaces.map((one) => (one.model === "cexch" ? one : asMusic(random, one))) };
}
