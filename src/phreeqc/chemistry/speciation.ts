// One solved node, read in PHREEQC's terms. Each value is worked out when it is first asked for.
import { ABSENT_BELOW } from "../../../assembly/layout.js";
import type { Row } from "../../compile/image.js";
import { WATER_DENSITY, ZERO_CELSIUS } from "../../problem/constants.js";
import { splitColumn } from "../../results/column-labels.js";
import { modelWarnings } from "../../results/warnings.js";
import type { Engine, Solvent } from "../../runtime/engine.js";
import { SolutionProperties } from "../../state/solution-properties.js";
import { lnKSeries, logKAt } from "../../system/series.js";
import type { MassAction, Species } from "../../system/types.js";
import type { DatabaseEntry } from "../../thermo/entry.js";
import { elementsOf } from "../../thermo/formula.js";
import type { PhaseState, PhaseTable, SoluteTable, SpeciesState, SurfaceState } from "../model/calculation.js";
import type { Amounts, Solution, WarmStart } from "../model/entities.js";
import type { DrawnSystem } from "./drawn-system.js";
import { heldBy, surfacesOf } from "./sorbent-reading.js";
import { PhaseReading, SpeciesReading } from "./species-reading.js";
import type { PhaseFacts, SpeciesFacts } from "./system-contents.js";
import type { Couple } from "./valences.js";

/** The calculation that a solution came from, unless it is a mixture or has been changed since. */
export function speciationOf(solution: Solution): Speciation | undefined {
  const { start } = solution;
  return start instanceof Speciation && start.hasMade(solution) ? start : undefined;
}

/** Sums over the solutes, per kg of water. */
interface Sums {
  readonly molality: number;
  readonly ionicStrength: number;
  readonly alkalinity: number;
  /** Of cations and anions alike. */
  readonly charges: number;
}

/** The last that each engine has worked out. */
const solvents = new WeakMap<Engine, { temperature: number; pressure: number; solvent: Solvent }>();

const amountRows = new WeakMap<Engine, { rows: number[]; places: Map<Species, number> }>();

/** The rows of the molalities, and each species' place among them. */
function amountRowsOf(engine: Engine): { rows: number[]; places: Map<Species, number> } {
  let found = amountRows.get(engine);
  if (!found) {
    const { amounts } = engine.plans[0];
    found = { rows: [...amounts.values()], places: new Map([...amounts.keys()].map((species, k) => [species, k])) };
    amountRows.set(engine, found);
  }
  return found;
}

let tableValues = new Float64Array(0);

/** Room for at least so many values of a table, in place of the last table's. */
function table(length: number): Float64Array {
  if (tableValues.length < length) tableValues = new Float64Array(length);
  return tableValues;
}

export class Speciation implements WarmStart {
  readonly temperature: number;
  private made?: Solution;
  private amounts?: Amounts;
  private knownSums?: Sums;
  private molalities?: readonly number[];
  private present?: readonly SpeciesState[];
  private volumes?: Map<Species, number>;
  private pressureRows?: Map<Row, number>;
  private knownProperties?: SolutionProperties;

  /** `engine` is only a place to evaluate `state` in. `givenPe` stands where the system has no redox reactions. */
  constructor(
    readonly drawn: DrawnSystem,
    private readonly engine: Engine,
    readonly state: Float64Array,
    readonly iterations: number,
    private readonly givenPe: number,
  ) {
    this.temperature = state[drawn.layout.temperature];
  }

  get names(): readonly string[] {
    return this.drawn.layout.names;
  }

  get values(): Float64Array {
    return this.state;
  }

  /** kg. */
  get water(): number {
    return this.state[this.drawn.layout.water];
  }

  get solutes(): Amounts {
    const { layout } = this.drawn;
    this.amounts ??= this.drawn.toAmounts(this.state, layout.mobile, layout.solvent + 1, this.water);
    return this.amounts;
  }

  solution(): Solution {
    const { temperature, pressure, water, solutes, pe } = this;
    this.made ??= { temperature, pressure, water, solutes, pe, start: this };
    return this.made;
  }

  hasMade(solution: Solution): boolean {
    return solution === this.made;
  }

  get pH(): number {
    return -this.logOf(this.drawn.system.aqueous.proton);
  }

  get pe(): number {
    const pe = -this.logOf(this.drawn.system.aqueous.electron);
    return Number.isNaN(pe) ? this.givenPe : pe;
  }

  /** The atm that act on the solution. */
  get pressure(): number {
    const rows = this.engine.plans[0].draft.pressure.rows;
    return rows ? this.pressureRow(rows.acting) : 1;
  }

  get solvent(): Solvent {
    const { engine, temperature, pressure } = this;
    const latest = solvents.get(engine);
    if (latest?.temperature === temperature && latest.pressure === pressure) return latest.solvent;
    const solvent = engine.solvent(temperature, pressure);
    solvents.set(engine, { temperature, pressure, solvent });
    return solvent;
  }

  /** The next call on the engine overwrites them. */
  private soluteVolumes(): Float64Array {
    return this.engine.molarVolumes(this.temperature, this.pressure, this.sums.ionicStrength);
  }

  /** cm³/mol of a solute or of water; 0 for a species without parameters. */
  molarVolume(species: Species | undefined): number {
    const { system, layout } = this.drawn;
    const { solutes, llnl } = system.aqueous;
    if (species?.kind === "water")
      return llnl && !llnl.followsWater ? 0 : (1000 * layout.settings.waterMolarMass) / this.solvent.density;
    if (!species?.volume) return 0;
    if (!this.volumes) {
      const values = this.soluteVolumes();
      this.volumes = new Map(solutes.map((solute, i) => [solute, values[i]]));
    }
    return this.volumes.get(species) ?? 0;
  }

  /** What pressure adds to the log₁₀ K of an entry's dissociation into the terms of its own equation. */
  logKShift(entry: DatabaseEntry): number {
    const rows = this.engine.plans[0].draft.pressure.rows;
    if (!rows) return 0;
    const volumeOf = (name: string): number => this.molarVolume(this.drawn.species.get(name)?.species);
    let change = entry.kind === "phase" ? -(entry.options.molarVolume ?? 0) : -volumeOf(entry.name);
    for (const [name, count] of entry.reaction.terms) change += count * volumeOf(name);
    return (-change * this.pressureRow(rows.work)) / Math.LN10;
  }

  get properties(): SolutionProperties {
    const { database } = this.drawn;
    this.knownProperties ??= new SolutionProperties(
      this.engine,
      this.temperature,
      this.pressure,
      this.allMolalities(),
      {
        hasViscosity: database.soluteHas("viscosity"),
        chlorideVolume: database.solutes.get("Cl-")?.options.vm,
        waterDensity: database.llnl && !database.llnl.followsWater ? WATER_DENSITY : undefined,
      },
    );
    return this.knownProperties;
  }

  get waterActivity(): number {
    return 10 ** this.logOf(this.drawn.system.aqueous.water);
  }

  get sums(): Sums {
    if (this.knownSums) return this.knownSums;
    const { solutes } = this.drawn.system.aqueous;
    const molalities = this.allMolalities();
    const sums = { molality: 0, ionicStrength: 0, alkalinity: 0, charges: 0 };
    for (let k = 0; k < solutes.length; k++) {
      const { charge, alkalinity } = solutes[k];
      sums.molality += molalities[k];
      sums.ionicStrength += 0.5 * charge * charge * molalities[k];
      sums.alkalinity += alkalinity * molalities[k];
      sums.charges += Math.abs(charge) * molalities[k];
    }
    this.knownSums = sums;
    return sums;
  }

  molality(species: Species): number {
    const place = amountRowsOf(this.engine).places.get(species);
    if (place !== undefined) return this.allMolalities()[place];
    return species.kind === "water" ? 1 / this.drawn.layout.settings.waterMolarMass : 0;
  }

  /** Those of the system's solutes in order, and then of the sorbed species. */
  allMolalities(): readonly number[] {
    if (!this.molalities) {
      const { engine } = this;
      engine.writeNode(0, this.state);
      this.molalities = engine.readRows(engine.plans[0], 0, amountRowsOf(engine).rows);
    }
    return this.molalities;
  }

  /** log₁₀ of an activity or of Ω; NaN if it holds something absent. */
  logOf(massAction: MassAction | undefined): number {
    return massAction ? this.logBy(this.drawn.contents.laws.of(massAction)) : Number.NaN;
  }

  logBy(law: number): number {
    let ln = this.drawn.contents.laws.ln(law, this.state, this.temperature + ZERO_CELSIUS);
    if (this.drawn.isCompressed) ln += this.shiftOf(law);
    return Math.abs(ln) < -ABSENT_BELOW ? ln / Math.LN10 : Number.NaN;
  }

  soluteTable(): SoluteTable {
    const { solutes } = this.drawn.contents;
    const logActivities = table(2 * solutes.length);
    for (let k = 0; k < solutes.length; k++) logActivities[k] = this.logBy(solutes[k].law);
    const molarVolumes = logActivities.subarray(solutes.length);
    molarVolumes.set(this.soluteVolumes());
    const waterVolume = this.molarVolume(this.drawn.system.aqueous.water);
    return { solutes, molalities: this.allMolalities(), logActivities, molarVolumes, waterVolume };
  }

  dissolved(name: string): number {
    const { isState, inWater, holders } = this.drawn.contents.holdersOf(name);
    const values = isState ? this.allMolalities() : this.solutes;
    let sum = 0;
    for (const { place, count } of holders) if (place < values.length) sum += count * values[place];
    const { waterMolarMass } = this.drawn.layout.settings;
    return (isState ? sum * this.water : sum) + (inWater * this.water) / waterMolarMass;
  }

  elements(): string[] {
    return this.drawn.elementNames.filter((name) => this.dissolved(name));
  }

  masters(): string[] {
    const names = new Set(this.elements());
    for (const { kind, states } of this.allSpecies())
      if (kind === "solute") for (const name of states.keys()) names.add(name);
    return [...names].sort();
  }

  species(name: string): SpeciesState | undefined {
    const facts = this.drawn.species.get(name);
    return facts ? this.stateOf(facts) : this.bareMaster(name);
  }

  allSpecies(): readonly SpeciesState[] {
    this.present ??= Array.from(this.drawn.species.values(), (facts) => this.stateOf(facts)).filter((one) => !!one);
    return this.present;
  }

  sorbedSpecies(): readonly SpeciesState[] {
    return this.drawn.contents.sorbed.map((facts) => this.stateOf(facts)).filter((one) => !!one);
  }

  saturationIndex(name: string): number {
    const facts = this.drawn.contents.phase(name);
    return facts ? this.logBy(facts.law) : Number.NaN;
  }

  phase(name: string): PhaseState | undefined {
    const facts = this.drawn.contents.phase(name);
    const saturationIndex = facts ? this.logBy(facts.law) : Number.NaN;
    return facts && !Number.isNaN(saturationIndex) ? new PhaseReading(facts, saturationIndex, this) : undefined;
  }

  phaseTable(): PhaseTable {
    const phases = this.drawn.contents.allPhases;
    const indices = table(2 * phases.length);
    const logKs = indices.subarray(phases.length);
    for (let k = 0; k < phases.length; k++) {
      indices[k] = this.logBy(phases[k].law);
      logKs[k] = this.logKOf(phases[k]);
    }
    return { phases, indices, logKs };
  }

  logKOf({ logK, entry }: PhaseFacts): number {
    const atOneAtm = this.drawn.contents.logKs.at(logK, this.temperature + ZERO_CELSIUS);
    return this.drawn.isCompressed ? atOneAtm + this.logKShift(entry) : atOneAtm;
  }

  /** The pe at which a couple's two states are in equilibrium. */
  peOf(couple: Couple): number {
    const { database, valences, species } = this.drawn;
    const form = valences.halfReaction(couple);
    let log = -logKAt(lnKSeries({ series: database.logK(form) }), this.temperature);
    for (const [name, count] of form.terms) if (name !== "e-") log += count * this.logOf(species.get(name)?.species);
    return log / (form.terms.get("e-") ?? Number.NaN);
  }

  surfaces(): Omit<SurfaceState, "area">[] {
    return surfacesOf(this);
  }

  /** The sites of the exchangers, or of the surfaces, with all that they hold. */
  held(kind: "exchange" | "surface"): Amounts {
    return heldBy(this, kind);
  }

  /** But for the amounts of the solids. */
  equals({ drawn, state, iterations, pe }: Speciation): boolean {
    if (drawn !== this.drawn || iterations !== this.iterations) return false;
    for (const field of drawn.fluidFields) if (state[field] !== this.state[field]) return false;
    return pe === this.pe;
  }

  warnings(): string[] {
    return modelWarnings(this.drawn.system, (columns) => columns.map((column) => [this.column(column)]));
  }

  /** One of the result columns by which the range of the models is judged. */
  private column(name: string): number {
    if (name === "temp") return this.temperature;
    if (name === "ionic_strength") return this.sums.ionicStrength;
    if (name === "water_activity") return this.waterActivity;
    const solute = this.drawn.species.get(splitColumn(name).species);
    return solute ? this.molality(solute.species) : Number.NaN;
  }

  /** What pressure adds to a ln activity. */
  private shiftOf(law: number): number {
    let ln = 0;
    for (const part of this.drawn.contents.laws.pressureParts(law, this.engine.plans[0].draft.pressure))
      for (const [row, weight] of part) ln += weight * this.pressureRow(row);
    return ln;
  }

  private pressureRow(row: Row): number {
    if (!this.pressureRows) {
      const { engine } = this;
      const rows = engine.plans[0].draft.pressure.allRows;
      engine.writeNode(0, this.state);
      const values = engine.readRows(engine.plans[0], 0, rows);
      this.pressureRows = new Map(rows.map((one, k) => [one, values[k]]));
    }
    return this.pressureRows.get(row) ?? 0;
  }

  private stateOf(facts: SpeciesFacts): SpeciesState | undefined {
    const intrinsic = this.logBy(facts.law);
    return Number.isNaN(intrinsic) ? undefined : new SpeciesReading(facts, intrinsic, this);
  }

  /** A bare exchanger, or the electron of a system without redox reactions: an activity with no amount. */
  private bareMaster(name: string): SpeciesState | undefined {
    const { database, system, layout } = this.drawn;
    const site = database.exchangeSites.find(({ species }) => species === name)?.label;
    const ln = site ? this.state[layout.variables + system.basis.indexOf(site)] : -this.pe * Math.LN10;
    if (site ? !system.basis.includes(site) || ln < ABSENT_BELOW : name !== "e-") return undefined;
    const nothing = { moles: 0, molality: 0, logGamma: 0, molarVolume: 0, states: new Map<string, number>() };
    const elements = elementsOf(name) ?? new Map();
    return {
      name,
      kind: site ? "exchange" : "solute",
      charge: -1,
      site,
      elements,
      logActivity: ln / Math.LN10,
      ...nothing,
    };
  }
}
