// Invented chemistry: random stoichiometry, constants over a hundred decades, and the models that no database uses.
import type { ReactionSpec, SoluteSpec, SorbedSpec, SurfaceSpec, SystemSpec } from "../../../src/index.js";
import { solidSolution } from "./natural.js";
import type { Random } from "./random.js";

type Terms = Record<string, number>;

class Inventor {
  readonly solutes: SoluteSpec[] = [{ name: "H2O" }];
  readonly reactions: ReactionSpec[] = [];
  private readonly ions: string[];

  constructor(private readonly random: Random) {
    for (const [name, charge] of Object.entries({ "H+": 1, "OH-": -1, "Na+": 1, "Cl-": -1 }))
      this.dissolve(name, charge);
    this.write("OH-", [4.2, 0, 2920], { H2O: 1, "H+": -1 });
    this.ions = [..."ABCDEFGJ"].slice(0, random.integer(1, 8));
    for (const name of this.ions) this.dissolve(name, random.integer(-2, 3));
  }

  complex(name: string): void {
    const terms = this.ingredients(3);
    const charge = this.random.integer(-2, 2);
    this.dissolve(name, charge);
    this.react(name, this.balanced(terms, charge), this.random.between(-10, 3));
  }

  /** One in three repeats an earlier mineral, as its twin, polymorph or hydrate, or is the sum of two. */
  mineral(name: string): void {
    const earlier = this.reactions.filter((reaction) => reaction.defines === "mineral");
    if (!earlier.length || this.random.chance(0.67)) {
      this.react(name, this.balanced(this.ingredients(4), 0), this.random.between(-3, 3), "mineral");
      return;
    }
    const terms: Terms = { H2O: this.random.pick([0, 0, 2]) };
    const series = [this.random.pick([0, 1e-9, 0.01, -0.01, 0.3, -0.3]), 0, 0];
    for (const { stoichiometry, logK } of this.random.some(earlier, this.random.integer(1, 2))) {
      for (const { species, coefficient } of stoichiometry) terms[species] = (terms[species] ?? 0) + coefficient;
      for (const k of series.keys()) series[k] += (logK as { series: number[] }).series[k];
    }
    this.write(name, series, terms, "mineral");
  }

  /** Each gas is the vapour of a neutral solute that never dissociates much, so that a reservoir of it is bounded. */
  gas(name: string): void {
    this.dissolve(`${name}(aq)`, 0);
    this.write(name, [this.random.between(-5, -1.5)], { [`${name}(aq)`]: 1 });
    this.ions.push(`${name}(aq)`);
  }

  exchanger(): SurfaceSpec {
    const cations = this.solutes.filter(
      ({ name, charge = 0 }) => charge > 0 && [...this.ions, "Na+", "H+"].includes(name),
    );
    const species = cations.map(({ name, charge = 0 }): SorbedSpec => {
      this.write(`X.${name}`, [this.random.between(-6, 3)], { [name]: 1, "X-": charge });
      return { name: `X.${name}`, exchangeCharge: charge };
    });
    return {
      name: "X",
      model: "cexch",
      sites: [{ name: "X", species: [{ name: "X-", exchangeCharge: 0 }, ...species] }],
    };
  }

  surface(model: SurfaceSpec["model"]): SurfaceSpec {
    const sites = [1, 2].slice(0, this.random.integer(1, 2)).map((k) => this.site(`${model}${k}`, model));
    const [innerCapacitance, outerCapacitance] = [this.random.decades(0.3, 3), this.random.decades(0.1, 5)];
    return { name: model, model, innerCapacitance, outerCapacitance, sites };
  }

  private site(site: string, model: SurfaceSpec["model"]) {
    const species: SorbedSpec[] = [{ name: site, charge: 0 }];
    const bind = (terms: Terms, logK: number, beta = 0) => {
      const name = `${site}.${species.length}`;
      species.push({ name, charge: this.chargeOf(terms), chargeBeta: model === "tl" ? beta : undefined });
      this.write(name, [logK], terms);
    };
    bind({ [site]: 1, "H+": 1 }, this.random.between(-8, -3));
    bind({ [site]: 1, "H+": -1 }, this.random.between(8, 12));
    for (const ion of this.random.some(["Na+", "Cl-", ...this.ions], 4)) {
      const charge = this.chargeOf({ [ion]: 1 });
      const [sites, protons] = [this.random.pick([1, 1, 2]), -Math.sign(charge)];
      bind(
        { [site]: sites, [ion]: 1, "H+": protons },
        -7 * protons - this.random.between(0, 9),
        this.random.pick([0, charge]),
      );
    }
    return { name: site, species };
  }

  private dissolve(name: string, charge: number): void {
    this.solutes.push({ name, charge, ionSize: this.random.between(3, 9), bdot: this.random.between(0, 0.15) });
  }

  private chargeOf(terms: Terms): number {
    return this.solutes.reduce((sum, { name, charge = 0 }) => sum + charge * (terms[name] ?? 0), 0);
  }

  private ingredients(most: number): Terms {
    const chosen = this.random.some(this.ions, this.random.integer(1, most));
    return Object.fromEntries(chosen.map((name) => [name, this.random.pick([1, 1, 1, 1, 2, 2, 3, 4])]));
  }

  private balanced(terms: Terms, charge: number): Terms {
    const protons = charge - this.chargeOf(terms);
    return { ...terms, "H+": protons, H2O: Math.max(0, Math.min(-protons, 4)) };
  }

  /** The constant gives the species the activity `logActivity` in some plausible water, so that it matters there. */
  private react(name: string, terms: Terms, logActivity: number, defines?: "mineral"): void {
    const logOf = (species: string) => (species === "H2O" ? 0 : -this.random.between(2, species === "H+" ? 12 : 8));
    const logK = Object.entries(terms).reduce((sum, [species, n]) => sum + n * logOf(species), -logActivity);
    const slope = this.random.between(-4000, 4000);
    this.write(name, [logK - slope / 298.15, 0, slope], terms, defines);
  }

  private write(name: string, series: number[], terms: Terms, defines?: "mineral"): void {
    const stoichiometry = Object.entries(terms).flatMap(([species, coefficient]) =>
      coefficient ? { species, coefficient } : [],
    );
    this.reactions.push({ name, defines, logK: { series }, stoichiometry });
  }
}

export function syntheticSystem(random: Random): SystemSpec {
  const inventor = new Inventor(random);
  const numbered = (stem: string, most: number) =>
    Array.from({ length: random.integer(0, most) }, (_, k) => ({ name: `${stem}${k}` }));
  const [complexes, minerals, gases] = [numbered("c", 30), numbered("m", 40), numbered("g", 3)];
  for (const { name } of complexes) inventor.complex(name);
  for (const { name } of minerals) inventor.mineral(name);
  for (const { name } of gases) inventor.gas(name);
  const models = random.some(["cexch", "none", "cc", "dl", "tl"] as const, random.integer(0, 3));
  const surfaces = models.map((model) => (model === "cexch" ? inventor.exchanger() : inventor.surface(model)));
  const names = random.some(minerals.map(({ name }) => name));
  const groups = numbered("", 2).map(() => names.splice(0, random.pick([2, 2, 3, 4])));
  return {
    aqueous: { model: random.pick(["ideal", "davies", "dhext", "bdot"] as const), species: inventor.solutes },
    minerals,
    solidSolutions: groups.filter((group) => group.length > 1).map((group) => solidSolution(random, group)),
    gases,
    surfaces,
    reactions: inventor.reactions,
  };
}
