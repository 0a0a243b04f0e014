// From a SOLUTION to the system that holds its valence states apart, and one constraint for each of its components.

import { InputError, type Location } from "../../problem/errors.js";
import type { ConstraintSpec } from "../../problem/problem.js";
import type { Database } from "../../thermo/database.js";
import { elementsOf } from "../../thermo/formula.js";
import { type Master, masterLabel } from "../../thermo/masters.js";
import type { Adjustment, RedoxSource, SolutionDefinition } from "../model/definitions.js";
import { isAlkalinity, type Molality, molalitiesOf } from "./concentrations.js";
import { couplesOf, findPhase, halfReactionOf, isCompressed, type Recipe, SOLVENT } from "./recipe.js";
import { type Couple, electronOf, type Total } from "./valences.js";

export interface SolutionProblem {
  readonly recipe: Recipe;
  /** That on `e-` has no use where the system has no redox reactions. */
  readonly constraints: readonly ConstraintSpec[];
  readonly warnings: readonly string[];
}

const conflict = (detail: string, at?: Location): InputError => new InputError("IMPOSSIBLE_CONSTRAINT", detail, at);

function checkRepeats(molalities: readonly Molality[]): void {
  for (const [k, { master, given }] of molalities.entries()) {
    if (master.species === "H2O" || master.species === "H+") {
      const remedy = "Dissolved oxygen is O(0), dissolved hydrogen is H(0), and -water gives the mass of water.";
      throw conflict(`${given.name} cannot have a concentration. ${remedy}`, given.at);
    }
    const twin = molalities
      .slice(0, k)
      .find(
        ({ master: { element, label } }) =>
          element === master.element && (label === element || master.label === element || label === master.label),
      );
    if (twin) throw conflict(`${given.name} is given twice, since ${twin.given.name} is too. Remove one.`, given.at);
  }
}

class Builder {
  readonly warnings: string[] = [];
  readonly gases = new Set<string>();
  readonly molalities: Molality[];

  constructor(
    private readonly database: Database,
    definition: SolutionDefinition,
  ) {
    this.molalities = molalitiesOf(database, definition, (message) => this.warnings.push(message));
    checkRepeats(this.molalities);
  }

  /** A couple gives a pe only if both its states have totals; those of water need none. */
  couple(source: RedoxSource): Couple | undefined {
    if (source === "pe") return undefined;
    const [first, second] = source.map((label) => this.database.masterRows.get(masterLabel(label))?.species ?? "");
    const known = (species: string): boolean =>
      SOLVENT.some((total) => total.species === species) ||
      this.molalities.some(({ master }) => master.species === species && master.label !== master.element);
    if (known(first) && known(second)) return [first, second];
    const warning = `The redox couple ${source.join("/")} lacks a concentration, so the pe is used instead.`;
    if (!this.warnings.includes(warning)) this.warnings.push(warning);
    return undefined;
  }

  otherState(label: string, { element }: Master, at?: Location): string {
    const row = this.database.masterRows.get(masterLabel(label));
    if (row?.element !== element)
      throw conflict(`${label} is not a valence state of ${element}. Give it a line of its own.`, at);
    if (this.molalities.some(({ master }) => master.species === row.species))
      throw conflict(`${label} is given twice. Remove one.`, at);
    return row.species;
  }

  /** Any phase is held at its index as a gas is at its pressure, which for a real gas gives the fugacity. */
  adjusted(species: string, adjustment: Adjustment, guess: number, at?: Location): ConstraintSpec {
    if (adjustment.to === "charge") return { species, kind: "chgbal", guess, at };
    const { name } = findPhase(this.database, { name: adjustment.phase, at });
    const value = 10 ** adjustment.saturationIndex;
    this.gases.add(name);
    return { species, kind: "eqgas", phase: name, value, guess, at };
  }

  constraint({ given: { adjustment, at }, master, value }: Molality): ConstraintSpec {
    const { species, element } = master;
    if (isAlkalinity(master)) {
      if (adjustment) throw conflict("Alkalinity cannot be adjusted. Put the constraint on C(4) instead.", at);
      return { species, kind: "alk", value, at };
    }
    const total = value / (elementsOf(species)?.get(element) ?? 1);
    return adjustment ? this.adjusted(species, adjustment, total, at) : { species, kind: "tot", value: total, at };
  }
}

export function solutionProblem(database: Database, definition: SolutionDefinition): SolutionProblem {
  const { pH, pHAdjustment, pe, peAdjustment, at } = definition;
  const builder = new Builder(database, definition);
  const alkalinity = builder.molalities.find(({ master }) => isAlkalinity(master));
  const setsPH = builder.molalities.some(
    (one) => one !== alkalinity && one.master.species === alkalinity?.master.species,
  );
  if (pHAdjustment && (setsPH || (alkalinity && pHAdjustment.to === "charge"))) {
    const cause = setsPH
      ? "Alkalinity and carbon together set the pH"
      : "With a given alkalinity, the pH cannot balance charge";
    throw conflict(`${cause}. Remove the adjustment of the pH, or the alkalinity.`, at);
  }
  const solutes = builder.molalities
    .filter((one) => !setsPH || one !== alkalinity)
    .sort((a, b) => (a.master.label < b.master.label ? -1 : 1));
  const totals = solutes.map(({ master, given }): Total => {
    const wholeElement = master.label === master.element && !isAlkalinity(master);
    const others = given.others?.map((label) => builder.otherState(label, master, given.at)) ?? [];
    const hasStates = others.length || (wholeElement && database.masters.get(master.species)?.label !== master.label);
    const couple = hasStates ? builder.couple(given.redox ?? definition.redox) : undefined;
    return { species: master.species, wholeElement, others, couple };
  });
  const couple = builder.couple(definition.redox);
  const recipe = { totals: [...totals, ...SOLVENT.map((total) => ({ ...total, couple }))] };
  const acidity = (): ConstraintSpec => {
    if (setsPH) return { species: "H+", kind: "alk", value: alkalinity?.value, guess: 10 ** -pH, at };
    return pHAdjustment
      ? builder.adjusted("H+", pHAdjustment, 10 ** -pH, at)
      : { species: "H+", kind: "ph", value: pH, at };
  };
  const constraints: ConstraintSpec[] = [
    ...solutes.map((one) => builder.constraint(one)),
    acidity(),
    peAdjustment ? builder.adjusted("e-", peAdjustment, 10 ** -pe, at) : { species: "e-", kind: "pe", value: pe, at },
    ...couplesOf(recipe).map(
      (one): ConstraintSpec => ({ species: electronOf(one), kind: "eqmin", phase: halfReactionOf(one), at }),
    ),
  ];
  const compressed = isCompressed(definition.temperature, definition.pressure);
  return { recipe: { ...recipe, gases: [...builder.gases], compressed }, constraints, warnings: builder.warnings };
}
