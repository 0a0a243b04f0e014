// Gives each reaction to the species that it defines, and checks it as written.
import { type Faults, InputError, type Location } from "../problem/errors.js";
import { inputsOf } from "../problem/expression.js";
import { formulaOf } from "../problem/input/rate-law.js";
import type { RateLawSpec, ReactionSpec } from "../problem/system-spec.js";
import {
  type Catalog,
  type CatalogEntry,
  type Definition,
  isDissolved,
  reportDuplicates,
  type Term,
} from "./catalog.js";
import { SpeciesIndex } from "./names.js";
import { lnKSeries } from "./series.js";

/** Published coefficients are often rounded to four digits, so charge balances only to this share of its terms. */
const CHARGE_TOLERANCE = 1e-3;

export interface KineticDefinition extends Definition {
  readonly spec: ReactionSpec;
  readonly law: RateLawSpec;
  /** The mineral or solute that it consumes. */
  readonly own?: CatalogEntry;
}

export function netCharge(terms: readonly Term[]): number {
  return terms.reduce((sum, term) => sum + term.coefficient * term.entry.charge, 0);
}

function needsConstant(law?: RateLawSpec): boolean {
  if (!law) return true;
  if (law.type === "expression")
    return inputsOf(formulaOf(law)).some(({ quantity, name }) => !name && (quantity === "omega" || quantity === "si"));
  return law.type === "monod" ? Boolean(law.saturationExponent) : law.terms.some((term) => term.eta !== 0);
}

function readDefinition(spec: ReactionSpec, catalog: Catalog, faults: Faults): Definition | undefined {
  const before = faults.errors.length;
  const resolve = (written: ReactionSpec["stoichiometry"]): Term[] =>
    written.flatMap(({ species, coefficient, at = spec.at }) => {
      if (!Number.isFinite(coefficient)) {
        faults.add("BAD_NUMBER", `The coefficient of "${species}" in "${spec.name}" must be a finite number.`, at);
      }
      const entry = faults.attempt(() => catalog.index.get(species, at));
      return entry && coefficient ? [{ entry, coefficient }] : [];
    });
  const terms = resolve(spec.stoichiometry);
  const moleBalance = spec.moleBalance && resolve(spec.moleBalance);
  const lnK = lnKSeries(spec.logK ?? 0);
  if (spec.logK === undefined && needsConstant(spec.rateLaw)) {
    faults.add("MISSING_LOGK", `The reaction "${spec.name}" has no log K. Give that of its dissociation.`, spec.at);
  } else if (!lnK.every(Number.isFinite)) {
    faults.add("BAD_NUMBER", `The log K of "${spec.name}" needs finite values, above absolute zero.`, spec.at);
  }
  if (!spec.rateLaw && !spec.stoichiometry.some((term) => term.coefficient !== 0)) {
    faults.add(
      "EMPTY_REACTION",
      `The reaction "${spec.name}" has no products. List what it dissociates into.`,
      spec.at,
    );
  }
  return faults.errors.length === before ? { terms, lnK, moleBalance, spec } : undefined;
}

/** Finds the species that a reaction is named after, among those that share the name. */
class Owners {
  private readonly namesakes = new Map<string, CatalogEntry[]>();
  private readonly byKind = new Map<string, SpeciesIndex<CatalogEntry>>();

  constructor(private readonly catalog: Catalog) {
    for (const entry of catalog.entries)
      this.namesakes.set(entry.name, [entry, ...(this.namesakes.get(entry.name) ?? [])]);
  }

  private ofKind(kind: NonNullable<ReactionSpec["defines"]>): SpeciesIndex<CatalogEntry> {
    let index = this.byKind.get(kind);
    if (!index) {
      const entries = this.catalog.entries.filter((entry) => (isDissolved(entry) ? "solute" : entry.kind) === kind);
      index = new SpeciesIndex(entries, `a ${kind === "sorbed" ? "sorbed species" : kind} of the system`);
      this.byKind.set(kind, index);
    }
    return index;
  }

  /** Whether an earlier entry of the same kind bears its name, which is reported as such. */
  hasTwin(entry: CatalogEntry): boolean {
    return this.namesakes.get(entry.name)?.findLast((other) => other.kind === entry.kind) !== entry;
  }

  /** Without `defines`, a mineral or gas comes before the solute of its name: only the solute can do without. */
  of(spec: ReactionSpec, all: readonly ReactionSpec[]): CatalogEntry | undefined {
    const { name, defines, at } = spec;
    if (defines) return this.ofKind(defines).get(name, at);
    const found = spec.rateLaw ? this.catalog.index.find(name, at) : this.catalog.index.get(name, at);
    const open =
      this.namesakes
        .get(found?.name ?? "")
        ?.filter((entry) => !entry.definition && !entry.faulty && !this.hasTwin(entry)) ?? [];
    if (open.length > 1 && all.some((other) => other !== spec && !other.defines && other.name === name)) {
      for (const entry of open) entry.faulty = true;
      const kinds = open.map((entry) => `a ${entry.kind}`).join(" and ");
      throw new InputError("AMBIGUOUS_NAME", `"${name}" is ${kinds}, each with a reaction. Rename one of them.`, at);
    }
    return open[0] ?? found;
  }
}

function define(
  entry: CatalogEntry,
  definition: Definition | undefined,
  at: Location | undefined,
  faults: Faults,
): void {
  if (entry.definition) {
    const line = entry.definition.spec?.at?.line;
    const other = line ? `, on line ${line}` : "";
    faults.add("DUPLICATE_REACTION", `"${entry.name}" already has a reaction${other}. Keep one of the two.`, at);
  } else if (definition) entry.definition = definition;
  else entry.faulty = true;
}

/** Sets each entry's `definition`, and returns the kinetic reactions. */
export function readReactions(specs: readonly ReactionSpec[], catalog: Catalog, faults: Faults): KineticDefinition[] {
  const owners = new Owners(catalog);
  const kinetics = new Map<ReactionSpec, KineticDefinition>();
  for (const spec of [...specs.filter((spec) => spec.defines), ...specs.filter((spec) => !spec.defines)]) {
    const own = faults.attempt(() => owners.of(spec, specs));
    const definition = readDefinition(spec, catalog, faults);
    if (own && (!spec.rateLaw || !isDissolved(own))) define(own, definition, spec.at, faults);
    if (spec.moleBalance && (spec.rateLaw || own?.kind === "mineral" || own?.kind === "gas")) {
      const detail = `"${spec.name}" cannot have a mole balance: only a solute or a sorbed species at equilibrium can.`;
      faults.add("UNSUPPORTED", detail, spec.at);
    }
    if (!spec.rateLaw) continue;
    if (own?.kind === "sorbed" || own?.kind === "gas") {
      const detail = `"${own.name}" is always at equilibrium with the water. Remove its rate law.`;
      faults.add("UNSUPPORTED_KINETICS", detail, spec.at);
    } else kinetics.set(spec, { terms: [], lnK: [], ...definition, spec, law: spec.rateLaw, own });
  }
  for (const entry of [...catalog.minerals, ...catalog.gases]) {
    if (entry.definition || entry.faulty || owners.hasTwin(entry)) continue;
    faults.add(
      "MISSING_REACTION",
      `The ${entry.kind} "${entry.name}" has no reaction. Add one of that name.`,
      entry.at,
    );
  }
  const ordered = specs.flatMap((spec) => kinetics.get(spec) ?? []);
  const dissolved = ordered.filter((reaction) => reaction.own?.kind !== "mineral").map((reaction) => reaction.spec);
  reportDuplicates(dissolved, "kinetic reaction", faults);
  return ordered;
}

/** Reports a reaction whose products do not carry the `charge` of its own species. */
export function checkCharge({ terms, spec }: Definition, charge: number, faults: Faults): void {
  if (!spec || spec.unchecked || !terms.length) return;
  const products = netCharge(terms);
  const size = terms.reduce((sum, term) => sum + Math.abs(term.coefficient * term.entry.charge), 0);
  if (!(Math.abs(products - charge) > CHARGE_TOLERANCE * Math.max(1, size / 2))) return;
  faults.add(
    "UNBALANCED_REACTION",
    `The reaction "${spec.name}" turns a charge of ${charge} into ${Number(products.toFixed(4))}. ` +
      "Check its coefficients and the charges of its species.",
    spec.at,
  );
}
