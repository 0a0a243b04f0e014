import { badArgument, checkChoice, checkData, checkKeys, refuseOptions } from "../problem/arguments.js";
import type { Location } from "../problem/errors.js";
import { SYSTEM, systemShape } from "../problem/input/system.js";
import type { SystemSpec } from "../problem/system-spec.js";
import { activityInput } from "../system/activity-models.js";
import { SpeciesIndex } from "../system/names.js";
import { listReactions, type Reaction } from "../system/reaction.js";
import { resolveRedox } from "../system/redox.js";
import { type NamedSpecies, resolveContents } from "../system/resolve.js";
import { type TemperatureRange, temperatureRanges } from "../system/temperature-range.js";
import type { AqueousPhase, KineticReaction, Phase, Redox, ResolvedSystem, Species, Surface } from "../system/types.js";
import { type ComponentOptions, componentMatrix, stoichiometricMatrix } from "./matrices.js";

const KIND_NAMES: Record<Species["kind"], string> = {
  solute: "dissolved species",
  water: "dissolved species",
  electron: "dissolved species",
  sorbed: "sorbed species",
  mineral: "mineral",
  gas: "gas",
};

/** Freezes all but locations, which belong to the caller, and lists of numbers, which freezing would slow. */
function freeze<T>(value: T): T {
  if (typeof value !== "object" || value === null || Object.isFrozen(value)) return value;
  if (Array.isArray(value) && typeof value[0] === "number") return value;
  for (const [key, part] of Object.entries(Object.freeze(value))) if (key !== "at") freeze(part);
  return value;
}

/** Read off the reactions as they were written, so that the choice of primary species has no say. */
function hasHydrate({ reactions = [] }: SystemSpec, { phases, kinetics }: ResolvedSystem): boolean {
  const dissolving = [
    ...phases.flatMap(({ members }) => members),
    ...kinetics.filter(({ law, mineral }) => law.type === "lasaga" || (mineral && law.type === "expression")),
  ];
  const names = new Set(dissolving.map(({ name }) => name.toLowerCase()));
  return reactions.some(
    ({ name, defines = "mineral", stoichiometry }) =>
      defines === "mineral" &&
      names.has(name.toLowerCase()) &&
      stoichiometry.some(({ species, coefficient }) => coefficient > 0 && species.toLowerCase() === "h2o"),
  );
}

/** What can exist and how it reacts, written in one set of primary species. Immutable, and shared by every state. */
export class ChemicalSystem implements ResolvedSystem {
  static {
    refuseOptions(ChemicalSystem.prototype, { stoichiometricMatrix: 0 });
  }

  readonly name: string;
  readonly type: "classic" | "retraso";
  readonly componentMethod: "gj" | "sv";
  readonly conventions: "cheproo" | "phreeqc";
  /** °C, for waters that give none. */
  readonly temperature: number;
  readonly range?: SystemSpec["range"];
  readonly temperatureRanges: readonly TemperatureRange[];
  readonly redox?: Redox;
  /** @internal */
  readonly elements?: SystemSpec["elements"];
  readonly components: readonly string[];
  readonly basis: readonly string[];
  readonly hydrated: boolean;
  readonly aqueous: AqueousPhase;
  readonly surfaces: readonly Surface[];
  readonly minerals: readonly Species[];
  readonly phases: readonly Phase[];
  readonly gases: readonly Species[];
  readonly kinetics: readonly KineticReaction[];
  readonly species: readonly Species[];
  readonly #indexes = new Map<string, SpeciesIndex<Species>>();
  #reactions?: readonly Reaction[];

  /**
   * The primary species are `spec.primary`, then `named`, then those without a reaction; each counts only if it is
   * independent of those before it. Throws an `InputError` that lists every fault of the spec.
   */
  constructor(spec: SystemSpec, named: readonly NamedSpecies[] = []) {
    checkData("spec", spec, systemShape, "UNKNOWN_PROPERTY");
    if (!Array.isArray(named)) throw badArgument('The named species must be a list, as in [{ name: "HCO3-" }].');
    for (const species of named) checkKeys("A named species", species, ["name", "at"]);
    const contents = resolveContents(spec, named);
    this.name = spec.name ?? "";
    this.type = SYSTEM.value(spec, "type");
    this.componentMethod = SYSTEM.value(spec, "components");
    this.conventions = SYSTEM.value(spec, "conventions");
    this.temperature = SYSTEM.value(spec, "temperature");
    this.range = structuredClone(spec.range);
    this.temperatureRanges = temperatureRanges(spec, activityInput(spec).parameters?.(spec));
    this.components = contents.components;
    this.basis = contents.basis;
    this.aqueous = contents.aqueous;
    this.surfaces = contents.surfaces;
    this.minerals = contents.minerals;
    this.phases = contents.phases;
    this.gases = contents.gases;
    this.kinetics = contents.kinetics;
    this.species = contents.species;
    this.hydrated = hasHydrate(spec, this);
    this.redox = spec.redox && resolveRedox(spec.redox, this);
    this.elements = structuredClone(spec.elements);
    freeze(this);
  }

  /** One reaction for each secondary species, in the order of `species`, then the kinetic reactions. */
  get reactions(): readonly Reaction[] {
    this.#reactions ??= freeze(listReactions(this));
    return this.#reactions;
  }

  /** S: a row for each equilibrium reaction, with −1 for its own species, and a column for each of `species`. */
  stoichiometricMatrix(): number[][] {
    return stoichiometricMatrix(this, this.reactions);
  }

  /** U, with U·Sᵀ = 0: a row for each sum of amounts that equilibrium conserves, and a column for each of `species`. */
  componentMatrix(options: ComponentOptions = {}): number[][] {
    checkKeys("componentMatrix", options, ["method", "type", "minerals"]);
    checkChoice("method", options.method, ["gj", "sv"]);
    checkChoice("type", options.type, ["classic", "retraso"]);
    if (!Array.isArray(options.minerals ?? [])) throw badArgument("minerals must be a list of names.");
    return componentMatrix(this, this.stoichiometricMatrix(), options);
  }

  /** A species by name, whatever its case and however its charge is spelled. A solute comes before its namesakes. */
  find(name: string, kinds?: readonly Species["kind"][], at?: Location): Species {
    if (typeof name !== "string" || !Array.isArray(kinds ?? []))
      throw badArgument('find takes a name, and perhaps a list of kinds, as in find("Calcite", ["mineral"]).');
    const key = kinds?.join() ?? "";
    let index = this.#indexes.get(key);
    if (!index) {
      for (const kind of kinds ?? []) checkChoice("A kind", kind, Object.keys(KIND_NAMES));
      const what = kinds ? [...new Set(kinds.map((kind) => KIND_NAMES[kind]))].join(" or ") : "species";
      const code = kinds?.every((kind) => kind === "mineral" || kind === "gas") ? "UNKNOWN_PHASE" : "UNKNOWN_SPECIES";
      const species = this.species.filter((species) => kinds?.includes(species.kind) ?? true);
      index = new SpeciesIndex(species, `a ${what} of the system`, code);
      this.#indexes.set(key, index);
    }
    return index.get(name, at);
  }
}
