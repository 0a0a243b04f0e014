// What a calculation needs of the database, and the chemical system that holds just that.

import { InputError, type Located, suggest } from "../../problem/errors.js";
import type { ReactionSpec, SurfaceSpec, SystemSpec } from "../../problem/system-spec.js";
import type { Database } from "../../thermo/database.js";
import { drawContents } from "../../thermo/draw.js";
import type { DatabaseEntry } from "../../thermo/entry.js";
import { surfaceOf } from "./elements.js";
import { type Couple, electronOf, type Total, type Valences } from "./valences.js";

/** Plain data, so that equal recipes share one system. */
export interface Recipe {
  /** Those of the elements, then H+ and H2O. */
  readonly totals: readonly Total[];
  /** Exchangers and surface sites, by name. */
  readonly sites?: readonly string[];
  /** The model of each surface. */
  readonly surfaces?: Readonly<Record<string, SurfaceSpec["model"]>>;
  /** That of every surface with a potential. */
  readonly layer?: SurfaceSpec["diffuseLayer"];
  /** False gives exchange species no activity coefficients. */
  readonly exchangeGammas?: boolean;
  readonly phases?: readonly string[];
  readonly solidSolutions?: readonly {
    readonly members: readonly string[];
    readonly a0: number;
    readonly a1: number;
  }[];
  readonly gases?: readonly string[];
  /** Whether its nodes have a pressure. Without one they are at 1 atm. */
  readonly compressed?: true;
}

/** Above 100 °C, water is under at least its own vapour. */
export function isCompressed(celsius: number, atm: number): true | undefined {
  return atm !== 1 || celsius > 100 || undefined;
}

export const SOLVENT: readonly Total[] = ["H+", "H2O"].map((species) => ({ species, wholeElement: true }));

export function findPhase(database: Database, { name, at }: { readonly name: string } & Located): DatabaseEntry {
  const phase = database.phaseOf(name);
  if (phase) return phase;
  const remedy = `${suggest(name, database.phases.keys())} Define it in PHASES, or use another database.`.trim();
  throw new InputError("UNKNOWN_PHASE", `"${name}" is not a phase in ${database.name}. ${remedy}`, at);
}

/** The couples whose pe some element follows. */
export function couplesOf({ totals }: Recipe): Couple[] {
  return [...new Map(totals.flatMap(({ couple }) => (couple ? [[electronOf(couple), couple] as const] : []))).values()];
}

/** A solid whose saturation ties a couple's electron to its two states. */
export function halfReactionOf(couple: Couple): string {
  return `the couple ${couple.join("/")}`;
}

function halfReaction(database: Database, valences: Valences, couple: Couple): ReactionSpec {
  const form = valences.halfReaction(couple);
  return {
    name: halfReactionOf(couple),
    defines: "mineral",
    logK: { series: database.logK(form) },
    stoichiometry: [...form.terms].map(([species, coefficient]) => ({
      species: species === "e-" ? electronOf(couple) : species,
      coefficient,
    })),
    unchecked: true,
  };
}

/** The sites' master species, which `Valences` must be given along with the recipe's totals. */
export function siteTotals({ exchangeSites, surfaceSites }: Database, { sites = [] }: Recipe): Total[] {
  const chosen = [...exchangeSites, ...surfaceSites].filter(({ label }) => sites.includes(label));
  return chosen.map(({ species }) => ({ species, wholeElement: false }));
}

/** A phase may be pure and an end member of several solid solutions, so each of those has a name of its own. */
export function drawRecipe(database: Database, recipe: Recipe, valences: Valences): SystemSpec {
  const { sites = [], phases = [], solidSolutions = [], gases = [] } = recipe;
  const listed = (name: string, label = name) => ({ spec: { name: label }, entry: findPhase(database, { name }) });
  const memberName = (member: string, s: number): string => `${member} in solid solution ${s + 1}`;
  const chosen = ({ label }: { label: string }): boolean => sites.includes(label);
  const contents = drawContents(database, {
    basis: valences,
    minerals: [
      ...phases.map((name) => listed(name)),
      ...solidSolutions.flatMap(({ members }, s) => members.map((name) => listed(name, memberName(name, s)))),
    ],
    gases: gases.map((name) => listed(name)),
    surfaces: [
      ...database.exchangeSites
        .filter(chosen)
        .map((site) => ({ spec: { name: site.label, model: "cexch" as const }, sites: [site] })),
      ...Object.entries(recipe.surfaces ?? {}).map(([name, model]) => ({
        spec: { name, model, diffuseLayer: model === "none" ? undefined : recipe.layer },
        sites: database.surfaceSites.filter((site) => chosen(site) && surfaceOf(site.label) === name),
      })),
    ],
  });
  const couples = couplesOf(recipe);
  const electrons = [...(valences.electrons ? ["e-"] : []), ...couples.map(electronOf)];
  return {
    ...contents,
    aqueous: {
      ...contents.aqueous,
      species: [...contents.aqueous.species, ...couples.map((couple) => ({ name: electronOf(couple) }))],
    },
    minerals: [
      ...(contents.minerals ?? []),
      ...couples.map((couple) => ({ name: halfReactionOf(couple), inert: true })),
    ],
    reactions: [...(contents.reactions ?? []), ...couples.map((couple) => halfReaction(database, valences, couple))],
    solidSolutions: solidSolutions.map(({ members, a0, a1 }, s) => ({
      name: `solid solution ${s + 1}`,
      members: members.map((name) => memberName(name, s)),
      a0,
      a1,
    })),
    primary: [...recipe.totals.map(({ species }) => species), ...electrons],
  };
}
