import {
  ATMOSPHERES,
  badArgument,
  CELSIUS,
  checkChoice,
  checkData,
  checkKeys,
  checkNumber,
  checkOptional,
  FRACTION,
  POSITIVE,
  type Rule,
  refuseOptions,
  SECONDS,
  SHARE,
  TOLERANCE_OF_KINETICS,
} from "../problem/arguments.js";
import { InputError } from "../problem/errors.js";
import { SITE_ADDITIONS } from "../problem/input/path.js";
import { checkLimit } from "../problem/limits.js";
import type { Addition, ConstraintSpec, SiteAddition } from "../problem/problem.js";
import { splitColumn } from "../results/column-labels.js";
import { ColumnsRead } from "../results/columns.js";
import { pressureWarnings } from "../results/pressure.js";
import { convertedWarnings, heldApartWarnings } from "../results/redox-warnings.js";
import { modelWarnings, redoxWarnings } from "../results/warnings.js";
import { setPressure, underGasOf } from "../state/pressure.js";
import { reagentParts } from "../state/reagent.js";
import { checkCharged, checkNotCarried, findSite, findSurface, inNode, separateMinerals } from "../state/sets.js";
import { addSpecies, blend, settleRemovals, setWater } from "../state/state-algebra.js";
import { canonicalName, spells } from "../system/names.js";
import type { SingleStateSolver, Surroundings } from "./single-state-solver.js";
import { type Dosed, titrate } from "./titration.js";

/** Moles by the name of a species, or by a formula such as `CaCl2:2H2O`. */
export type Reagent = Readonly<Record<string, number>> | readonly Addition[];

const finite = (words: string): Rule => ({ holds: Number.isFinite, words });

function additions(reagent: Reagent): readonly Addition[] {
  if (typeof reagent !== "object" || reagent === null || reagent instanceof Map)
    throw badArgument('A reagent is an object of moles by name, such as { "Ca(OH)2": 0.001 }, or a list.');
  const list: readonly Addition[] = Array.isArray(reagent)
    ? reagent
    : Object.entries(reagent).map(([name, moles]) => ({ name, moles }));
  for (const part of list) {
    checkKeys("A part of a reagent", part, ["name", "moles", "at"]);
    if (typeof part.name !== "string") throw badArgument("Each part of a reagent needs a name.");
    checkNumber(`The amount of "${part.name}"`, part.moles, finite("a number of moles"));
  }
  return list;
}

/**
 * One parcel of water, with any minerals, surfaces and gases that it touches. It never changes: each method returns a new
 * state, at equilibrium unless it says otherwise, or throws. The mass of water is an unknown.
 */
export class NodalChemistry {
  static {
    const steps = {
      with: 1,
      scale: 1,
      equilibrate: 0,
      add: 2,
      titrate: 2,
      evaporate: 2,
      heat: 1,
      compress: 1,
      mix: 1,
      react: 2,
    };
    refuseOptions(NodalChemistry.prototype, { ...steps, get: 1, warnings: 0 });
  }

  private readonly columnsRead = new ColumnsRead();

  /** @internal */
  constructor(
    /** @internal */ readonly solver: SingleStateSolver,
    /** @internal */ readonly state: Float64Array,
    private readonly iterations = 0,
    /** For a water that has not reacted: its constraints, and whether one fixed the pe, which then needs no couple. */
    private readonly given?: { constraints: readonly ConstraintSpec[]; pe: boolean },
    /** For such a water, if the system brings all couples to equilibrium: the water with its states still apart. */
    private readonly analysis?: NodalChemistry,
    /** For a state that has yet to react with its gas: its fields at the pressure at which the water was solved. */
    private readonly asSolved?: Float64Array,
  ) {}

  /** Dissolved totals in mol/kgw, in the order of `Nodes.components`. */
  get mobile(): Float64Array {
    const { mobile, mobileCount } = this.solver.layout;
    return this.state.slice(mobile, mobile + mobileCount);
  }

  /** Any result column, such as `pH`, `total:Ca+2` or `si:Calcite`. NaN if it does not exist. */
  get(column: string): number;
  get(columns: readonly string[]): number[];
  get(columns: string | readonly string[]): number | number[] {
    return Array.isArray(columns) ? this.row(columns) : this.row([columns as string])[0];
  }

  /** Says where this state lies outside the range of its models, and where its redox may not be what a user expects. */
  warnings(): string[] {
    if (this.analysis) return this.analysis.warnings();
    const { given } = this;
    const { layout } = this.solver;
    const { system, signed } = layout;
    const sample = (columns: readonly string[]): number[][] => this.row(columns).map((value) => [value]);
    return [
      ...modelWarnings(system, sample),
      ...pressureWarnings(layout, sample, (field) => [this.state[field]]),
      ...(given ? convertedWarnings(system, given.constraints, sample) : heldApartWarnings(system, sample)),
      ...(given?.pe ? [] : redoxWarnings(system, signed, sample)),
      ...this.columnsRead.warnings(sample, () => "the water"),
    ];
  }

  /** @internal */
  row(columns: readonly string[]): number[] {
    const { analysis } = this;
    if (!analysis) return this.read(columns);
    const { components } = this.solver.layout.system;
    const isTransported = (column: string): boolean => {
      const { quantity, species } = splitColumn(String(column));
      return (
        quantity.toLowerCase() === "total:" &&
        components.some((name) => spells(species, canonicalName(name).toLowerCase()))
      );
    };
    return columns.map((column) => (isTransported(column) ? this : analysis).read([column])[0]);
  }

  private read(columns: readonly string[]): number[] {
    const values = this.solver.read(this.asSolved ?? this.state, this.iterations, columns);
    this.columnsRead.note(columns);
    return values;
  }

  /** Puts the water beside the problem's sets of these ids, without reacting them. Sites start in equilibrium with it. */
  with(surroundings: Surroundings): NodalChemistry {
    checkKeys("with", surroundings, ["minerals", "surfaces", "gases", "porosity"]);
    const { porosity, minerals, surfaces } = surroundings;
    checkOptional("porosity", porosity, SHARE);
    const state = this.state.slice();
    this.solver.fill(state, surroundings);
    const carried = minerals !== undefined && this.solver.layout.system.surfaces.some(({ carrier }) => carrier);
    const loaded = carried || surfaces !== undefined ? this.solver.loadSites(state) : state;
    const asSolved = underGasOf(this.solver.layout, loaded, this.asSolved ?? this.state);
    return new NodalChemistry(this.solver, loaded, 0, this.given, undefined, asSolved);
  }

  /** The same state, with `factor` times as much of everything. */
  scale(factor: number): NodalChemistry {
    checkNumber("factor", factor, POSITIVE);
    const scaled = (state: Float64Array): Float64Array => blend(this.solver.layout, [{ state, fraction: factor }]);
    const asSolved = this.asSolved && scaled(this.asSolved);
    return new NodalChemistry(this.solver, scaled(this.state), 0, undefined, undefined, asSolved);
  }

  equilibrate(): NodalChemistry {
    return this.solved(this.state);
  }

  /** Adds moles of any formula or species, water and minerals too, and then `sites`, which come empty. Negative amounts remove. */
  add(reagent: Reagent, sites: readonly SiteAddition[] = []): NodalChemistry {
    const { layout } = this.solver;
    const state = this.state.slice();
    checkData("sites", sites, SITE_ADDITIONS.check);
    for (const [k, site] of sites.entries()) this.addSite(state, site, k);
    for (const { name, moles, at } of additions(reagent)) {
      for (const [species, count] of reagentParts(layout.system, name, at))
        addSpecies(layout, state, species, count * moles);
    }
    settleRemovals(layout, this.state, state);
    return this.solved(state);
  }

  /** Adds the reagent, in the proportions given, until the pH is reached. */
  titrate(pH: number, reagent: Reagent): NodalChemistry {
    return this.titration(pH, reagent).state;
  }

  /** @internal Does what `titrate` does, and also returns the multiple of the reagent that it took. */
  titration(pH: number, reagent: Reagent): Dosed<NodalChemistry> {
    checkNumber("pH", pH, finite("a number"));
    return titrate<NodalChemistry>(this, pH, additions(reagent));
  }

  /** Removes all but 1/`factor` of the liquid water. An `open` system first loses its minerals. */
  evaporate(factor: number, system: "open" | "closed" = "closed"): NodalChemistry {
    checkNumber("factor", factor, POSITIVE);
    checkChoice("system", system, ["open", "closed"]);
    const { layout } = this.solver;
    const state = this.state.slice();
    if (system === "open") separateMinerals(layout, state);
    setWater(layout, state, state[layout.water] / factor);
    return this.solved(state);
  }

  /** Heats or cools to a temperature in °C. */
  heat(celsius: number): NodalChemistry {
    checkNumber("The temperature", celsius, CELSIUS);
    return this.solved(this.state.with(this.solver.layout.temperature, celsius));
  }

  /** Raises or lowers the pressure, and that of a bubble, to so many atm. The problem must state a pressure. */
  compress(atm: number): NodalChemistry {
    checkNumber("The pressure", atm, ATMOSPHERES);
    const state = this.state.slice();
    setPressure(this.solver.layout, state, 1, 0, atm);
    return this.solved(state);
  }

  /** Takes `fraction` of each of the others, solids too, and 1 − Σ fraction of this one. */
  mix(others: readonly { water: NodalChemistry; fraction: number }[]): NodalChemistry {
    const { layout } = this.solver;
    if (!Array.isArray(others)) throw badArgument("mix takes a list, as in [{ water, fraction: 0.5 }].");
    for (const other of others) checkKeys("mix", other, ["water", "fraction"]);
    const sum = others.reduce((total, { fraction }) => total + fraction, 0);
    for (const { fraction } of others)
      checkNumber("A fraction", fraction, { holds: (x) => x >= 0, words: "at least 0" });
    checkNumber("The sum of the fractions", sum, { holds: (x) => x <= 1 + 1e-12, words: "at most 1" });
    const parts = others.map(({ water, fraction }) => ({ state: stateFor(layout.names, water), fraction }));
    return this.solved(blend(layout, [{ state: this.state, fraction: Math.max(0, 1 - sum) }, ...parts]));
  }

  /** Lets the kinetic reactions run: in steps chosen for a relative `tolerance`, or in steps of `dt` seconds with weight `theta`. */
  react(seconds: number, options: { dt?: number; theta?: number; tolerance?: number } = {}): NodalChemistry {
    checkKeys("react", options, ["dt", "theta", "tolerance"]);
    const { dt, theta, tolerance } = options;
    checkNumber("The time", seconds, SECONDS);
    checkOptional("tolerance", tolerance, TOLERANCE_OF_KINETICS);
    if (dt === undefined && theta === undefined) return this.solved(this.state, seconds, undefined, tolerance);
    if (tolerance !== undefined)
      throw badArgument("Fixed steps have no tolerance. Leave it out, or leave out dt and theta.");
    checkOptional("dt", dt, POSITIVE);
    checkOptional("theta", theta, FRACTION);
    const steps = Math.max(1, Math.ceil(seconds / (dt ?? (seconds || 1)) - 1e-9));
    checkLimit("timeSteps", steps);
    let state: NodalChemistry = this;
    for (let k = 0; k < steps; k++) state = state.solved(state.state, seconds / steps, theta ?? 1);
    return state;
  }

  private addSite(state: Float64Array, content: SiteAddition, place: number): void {
    const { layout } = this.solver;
    const surfaces =
      content.surface === undefined ? layout.system.surfaces : [findSurface(layout, content.surface, content.at)];
    const site = findSite(
      surfaces.flatMap(({ sites }) => sites),
      content,
      place,
    );
    const [surface] = surfaces.filter(({ sites }) => sites.includes(site));
    checkNotCarried(surface, content);
    const area = layout.surfaces.get(surface)?.area;
    state[layout.held + site.index] += inNode(layout, state, content.amount);
    if (area !== undefined && content.area) state[area] += inNode(layout, state, content.area);
    checkCharged(layout, state, surface, content);
  }

  private solved(state: Float64Array, dt?: number, theta?: number, tolerance?: number): NodalChemistry {
    const result = this.solver.solve(state, dt, theta, tolerance);
    return new NodalChemistry(this.solver, result.state, result.iterations);
  }
}

/** @internal Returns the fields of a state, and throws unless they have exactly these names. */
export function stateFor(names: readonly string[], other: NodalChemistry): Float64Array {
  const own = other?.solver?.layout.names;
  if (own === names || own?.join() === names.join()) return other.state;
  throw new InputError(
    "OTHER_SYSTEM",
    "That state is not one of this problem's chemical system. Take both from one Cheproo.",
  );
}
