// Checks the names in a simulation against its database, before anything is solved.
import type { DatabaseFile } from "../../formats/phreeqc/database-file.js";
import { InputError, type Located, type Location, suggest } from "../../problem/errors.js";
import { elementsOf } from "../../thermo/formula.js";
import { quote } from "../../thermo/source.js";
import type { Adjustment, RedoxSource, SiteDefinition, SolutionDefinition } from "../model/definitions.js";
import type { Notes } from "./options.js";
import type { SimulationInput } from "./simulation.js";
import { refuse } from "./unsupported.js";

type Named = { readonly name: string } & Located;

class Names {
  private readonly labels: ReadonlyMap<string, string>;
  private readonly elements: ReadonlySet<string>;

  constructor(
    private readonly database: DatabaseFile,
    private readonly notes: Notes,
  ) {
    const masters = [...database.masterRows.values()];
    this.labels = new Map(masters.map(({ label }) => [label.toLowerCase(), label]));
    this.elements = new Set(
      [...masters, ...database.exchangeSites, ...database.surfaceSites].map((row) => row.element),
    );
  }

  phase({ name, at }: Named): void {
    this.notes.faults.attempt(() => this.database.index("phase").get(name, at).options);
  }

  formulaOrPhase({ name, at }: Named): void {
    const phases = this.database.index("phase");
    const unknown = [...(elementsOf(name)?.keys() ?? [name])].find((element) => !this.elements.has(element));
    if (unknown === undefined || phases.find(name, at)) return;
    const hint = suggest(name, this.database.phases.keys());
    const detail = `${quote(name)} is neither a phase in ${this.database.name} nor a formula of its elements. ${hint}`;
    this.notes.faults.add("UNKNOWN_PHASE", detail, at);
  }

  site({ formula, at }: SiteDefinition, kind: "exchange" | "surface"): void {
    const sites = this.database[`${kind}Sites`].map(({ element }) => element);
    const elements = [...(elementsOf(formula)?.keys() ?? [])];
    const unknown = elements.find((element) => !this.elements.has(element));
    if (unknown === undefined && elements.some((element) => sites.includes(element))) return;
    const detail = `${quote(formula)} is not the formula of a species on ${kind === "exchange" ? "an exchange" : "a surface"} site of ${this.database.name}. ${suggest(unknown ?? formula, sites)}`;
    this.notes.faults.add("UNKNOWN_SITE", detail, at);
  }

  private label(name: string): string | undefined {
    return this.database.masterRows.has(name) ? name : this.labels.get(name.toLowerCase());
  }

  private adjustment(adjustment: Adjustment | undefined, at?: Location): void {
    if (adjustment?.to === "phase") this.phase({ name: adjustment.phase, at });
  }

  private couple<T extends RedoxSource | undefined>(redox: T, at?: Location): T | RedoxSource {
    if (redox === undefined || redox === "pe") return redox;
    const [first, second] = redox.map((state) => {
      const label = this.label(state);
      if (label) return label;
      const detail = `${quote(state)} is not a valence state in ${this.database.name}. ${suggest(state, this.labels.values())}`;
      throw new InputError("UNKNOWN_ELEMENT", detail, at);
    });
    return [first, second];
  }

  /** With the database's spelling of each element. As in PHREEQC, one that the database lacks is left out. */
  solution(solution: SolutionDefinition): SolutionDefinition {
    this.adjustment(solution.pHAdjustment, solution.at);
    this.adjustment(solution.peAdjustment, solution.at);
    const concentrations = solution.concentrations.flatMap((given) => {
      const { at = solution.at as Location, adjustment, redox } = given;
      const name = this.label(given.name);
      if (name === undefined) {
        const hint = suggest(given.name, this.labels.values());
        this.notes.warn(
          `${quote(given.name)} is not an element in ${this.database.name}, and is left out. ${hint}`,
          at,
        );
        return [];
      }
      if (given.value > 0) this.adjustment(adjustment, at);
      return [{ ...given, name, redox: this.notes.faults.attempt(() => this.couple(redox, at)) }];
    });
    const redox = this.notes.faults.attempt(() => this.couple(solution.redox, solution.at)) ?? "pe";
    return { ...solution, concentrations, redox };
  }
}

/** The same simulation, with its solutions' elements as the database has them. */
export function checkNames(input: SimulationInput, database: DatabaseFile, notes: Notes): SimulationInput {
  const names = new Names(database, notes);
  const { defined } = input;
  const [isotope] = database.statements("isotopes");
  if (isotope) notes.faults.attempt(() => refuse("isotopes", "ISOTOPES", isotope));
  for (const phase of defined.phases.flatMap(({ value }) => value)) {
    names.phase(phase);
    if (phase.alternative) names.formulaOrPhase({ name: phase.alternative, at: phase.at });
  }
  for (const gas of defined.gas.flatMap(({ value }) => value.gases)) names.phase(gas);
  for (const { members } of defined.solidSolutions.flatMap(({ value }) => value)) {
    for (const member of members) names.phase(member);
  }
  for (const kind of ["exchange", "surface"] as const) {
    for (const site of defined[kind].flatMap(({ value }) => value.sites)) names.site(site, kind);
  }
  return {
    ...input,
    defined: { ...defined, solution: defined.solution.map((item) => ({ ...item, value: names.solution(item.value) })) },
    unnumbered: input.unnumbered.map((row) => ({ ...row, solution: names.solution(row.solution) })),
  };
}

export function checkDoses(doses: readonly Named[], database: DatabaseFile, notes: Notes): void {
  const names = new Names(database, notes);
  for (const dose of doses) names.formulaOrPhase(dose);
}
