// Draws a chemical system from a database: everything that the problem's species can form, and the phases it lists.
import { Faults, InputError, type Location } from "../problem/errors.js";
import type { DiffuseLayerSpec } from "../problem/input/diffuse-layer.js";
import type { Problem } from "../problem/problem.js";
import type {
  DatabaseSystemSpec,
  GasSpec,
  MineralSpec,
  RateLawSpec,
  ReactionSpec,
  SiteSpec,
  SoluteSpec,
  SurfaceSpec,
  SystemSpec,
} from "../problem/system-spec.js";
import { cautionsOf, cautionsOfModel } from "./cautions.js";
import { cautionsOfDistribution, chargeDistribution } from "./charge-distribution.js";
import type { Database, Decomposition } from "./database.js";
import type { DatabaseEntry } from "./entry.js";
import { splitCharge } from "./formula.js";
import type { Master } from "./masters.js";
import { moleBalanceOf } from "./mole-balance.js";
import { Selection } from "./selection.js";
import { place, syntaxError } from "./source.js";
import { checkBalance, gasSpec, mineralSpec, phreeqcGamma, soluteSpec, sorbedSpec } from "./species.js";

/** What to take from a database, and the masters to write it in. */
export interface Choice extends Pick<Selection, "minerals" | "gases" | "surfaces">, Partial<Amendments> {
  readonly basis: Pick<Selection["basis"], "electrons" | "rewrite">;
}

/** What a problem says otherwise than its database. */
type Amendments = Pick<Selection, "replaced" | "needed" | "newSolutes" | "spell">;

class Drawing {
  readonly reactions: ReactionSpec[] = [];
  readonly cautions = new Set<string>();
  readonly faults = new Faults();
  private readonly placed = new Set<DatabaseEntry>();

  constructor(
    private readonly database: Database,
    private readonly selection: Required<Choice>,
  ) {}

  private react(
    entry: DatabaseEntry,
    form: Decomposition,
    head: Pick<ReactionSpec, "name" | "defines" | "rateLaw">,
  ): void {
    if (this.selection.replaced.has(entry) || !form.steps.size) return;
    const steps = [...form.steps.keys()];
    for (const step of steps) checkBalance(this.database, step);
    const spelled = (terms: Decomposition["terms"]): ReactionSpec["stoichiometry"] =>
      [...terms].map(([name, coefficient]) => ({ species: this.selection.spell(name), coefficient }));
    const held = entry.kind === "phase" ? undefined : this.moleBalance(entry);
    // A phase such as Fix_H+ has a charge, which no mineral of a system has.
    const charged = entry.kind === "phase" && splitCharge(entry.reaction.formula).charge !== 0;
    this.reactions.push({
      ...head,
      logK: { series: this.database.logK(form) },
      stoichiometry: spelled(form.terms),
      ...(held && { moleBalance: spelled(held) }),
      unchecked: charged || steps.some((step) => step.options.unchecked),
      at: place(entry.equation),
    });
    for (const caution of steps.flatMap((step) => cautionsOf(this.database, step))) this.cautions.add(caution);
  }

  private moleBalance(entry: DatabaseEntry): Decomposition["terms"] | undefined {
    const { basis } = this.selection;
    const terms = moleBalanceOf(this.database, entry, basis.electrons);
    for (const species of terms?.keys() ?? []) {
      const master = this.database.solutes.get(species);
      if (!master || basis.rewrite(master)) continue;
      const { element } = this.database.masters.get(species) ?? {};
      const states = [...this.database.masters.values()].filter((state) => state.element === element);
      if (states.some((state) => basis.rewrite(this.database.solutes.get(state.species) ?? master))) {
        this.needsElectrons(entry.name, place(entry.equation));
      } else {
        const detail = `The -mole_balance of ${entry.name} holds ${element}, which neither its equation nor the water has. Add ${element} to the water.`;
        this.faults.add("UNSUPPORTED", detail, place(entry.equation));
      }
    }
    return terms;
  }

  private needsElectrons(name: string, at?: Location): void {
    const remedy = "Name e-, O2 or H2 in a water, so that electrons pass.";
    this.faults.add("NEEDS_ELECTRONS", `${name} forms only by a redox reaction. ${remedy}`, at);
  }

  solutes(): SoluteSpec[] {
    const { basis, needed, replaced, newSolutes } = this.selection;
    const species: SoluteSpec[] = [];
    for (const entry of this.database.solutes.values()) {
      const form = basis.rewrite(entry);
      const name = this.selection.spell(entry.name);
      if (form) this.react(entry, form, { name, defines: "solute" });
      if (form || replaced.has(entry)) species.push(soluteSpec(this.database, entry, name));
      else if (needed.has(entry)) this.needsElectrons(name, needed.get(entry));
    }
    for (const { name, at } of newSolutes) {
      const { charge } = splitCharge(name);
      species.push({ name, charge, gamma: phreeqcGamma(charge), at });
    }
    return species;
  }

  private phase(entry: DatabaseEntry, defines: "mineral" | "gas", spec: MineralSpec & { rateLaw?: RateLawSpec }): void {
    const { name, at, rateLaw } = spec;
    const form = this.selection.basis.rewrite(entry);
    if (form) this.react(entry, form, { name, defines, rateLaw });
    else if (!this.selection.replaced.has(entry)) this.needsElectrons(name, at);
  }

  minerals(): MineralSpec[] {
    return this.selection.minerals.map(({ spec, entry }) => {
      const { name, at, inert, saturationIndex, only } = spec;
      if (entry) this.phase(entry, "mineral", spec);
      const known = entry && mineralSpec(this.database, entry);
      const molarVolume = spec.molarVolume ?? known?.molarVolume;
      return { name, at, inert, saturationIndex, only, molarVolume, molarMass: spec.molarMass ?? known?.molarMass };
    });
  }

  gases(): GasSpec[] {
    return this.selection.gases.map(({ spec, entry }) => {
      if (entry) this.phase(entry, "gas", spec);
      return { ...(entry && gasSpec(this.database, entry)), name: spec.name, pairs: this.pairsOf(entry), at: spec.at };
    });
  }

  /** The layer with the database's enrichments, before its own. */
  enriched(layer: DiffuseLayerSpec): DiffuseLayerSpec {
    const { basis, spell } = this.selection;
    const known = [...this.database.solutes.values()].flatMap((entry) => {
      const { enrichment = 1 } = entry.options;
      return enrichment !== 1 && basis.rewrite(entry) ? [{ species: spell(entry.name), factor: enrichment }] : [];
    });
    return { ...layer, enrichments: [...known, ...(layer.enrichments ?? [])] };
  }

  /** A gas's binary parameters with those of the system's gases that come after it. */
  private pairsOf(own?: DatabaseEntry): GasSpec["pairs"] {
    const { database, selection } = this;
    const later = selection.gases.slice(selection.gases.findIndex(({ entry }) => entry === own) + 1);
    const pairs = later.flatMap(({ spec, entry }) => {
      const named = (gases: readonly string[]): boolean => [own, entry].every((one) => one && gases.includes(one.name));
      const k = database.gasPairs.findLast(({ gases }) => named(gases))?.k;
      return k ? [{ gas: spec.name, k, optional: true }] : [];
    });
    return pairs.length ? pairs : undefined;
  }

  site(master: Master, model: SurfaceSpec["model"]): SiteSpec {
    const entries = model === "cexch" ? this.database.exchange : this.database.surface;
    if (!entries.has(master.species)) {
      throw syntaxError(`The site ${master.element} lacks "${master.species} = ${master.species}".`, master.at);
    }
    const species = [...entries.values()].flatMap((entry) => {
      const form = this.selection.basis.rewrite(entry);
      const sites = form?.terms.get(master.species);
      if (!form || !sites || this.placed.has(entry)) return [];
      this.placed.add(entry);
      this.react(entry, form, { name: entry.name, defines: "sorbed" });
      const spec = sorbedSpec(this.database, entry, master.species, sites);
      if (model !== "cdmusic") return spec;
      for (const caution of cautionsOfDistribution(entry, (name) => entries.has(name))) this.cautions.add(caution);
      return { ...spec, chargeDistribution: chargeDistribution(entry, form) };
    });
    return { name: master.element, species, at: place(master.at) };
  }
}

export function drawSystem(database: Database, spec: DatabaseSystemSpec, problem: Omit<Problem, "system">): SystemSpec {
  const selection = new Selection(database, spec, problem);
  if (selection.basis.electrons && !database.solutes.has("O2") && !database.solutes.has("H2")) {
    const at = selection.needed.get(database.index("solute").get("e-"));
    throw new InputError("NO_REDOX", `${database.name} has no redox reactions. Take e- out of the waters.`, at);
  }
  const contents = drawContents(database, selection);
  const { database: _source, surfaces: _drawn, ...passed } = spec;
  return { ...passed, ...contents, reactions: [...(contents.reactions ?? []), ...(spec.reactions ?? [])] };
}

export function drawContents(database: Database, choice: Choice): SystemSpec {
  const { replaced = new Set(), needed = new Map(), newSolutes = [] } = choice;
  const selection = { ...choice, replaced, needed, newSolutes, spell: (name: string) => choice.spell?.(name) ?? name };
  const drawing = new Drawing(database, selection);
  const species = drawing.solutes();
  const minerals = drawing.minerals();
  const gases = drawing.gases();
  const surfaces = selection.surfaces.map(({ spec, sites }) => ({
    ...spec,
    ...(spec.diffuseLayer && { diffuseLayer: drawing.enriched(spec.diffuseLayer) }),
    sites: sites.map((site) => drawing.site(site, spec.model)),
  }));
  drawing.faults.throwIfAny();

  const names = new Set(species.map(({ name }) => name));
  const nameOf = (name: string): string | undefined =>
    names.has(selection.spell(name)) ? selection.spell(name) : undefined;
  const [pitzer, sit] = [database.pitzer?.select(nameOf), database.sit?.select(nameOf)];
  const cautions = [...cautionsOfModel(database, (name) => names.has(selection.spell(name))), ...drawing.cautions];
  return {
    conventions: "phreeqc",
    aqueous: { model: pitzer ? "pitzer" : sit ? "sit" : "davies", species, pitzer, sit, llnl: database.llnl },
    minerals,
    gases,
    surfaces,
    reactions: drawing.reactions,
    range: { ...database.range, ...(cautions.length ? { cautions } : {}) },
  };
}
