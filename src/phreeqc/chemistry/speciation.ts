// One solved node, read in PHREEQC's terms. Each value is worked out when it is first asked for.
import { ABSENT_BELOW } from "../../../assembly/layout.js";
import type { Row } from "../../compile/image.js";
import { FARADAY, GAS_CONSTANT, WATER_DENSITY, ZERO_CELSIUS } from "../../problem/constants.js";
import { splitColumn } from "../../results/column-labels.js";
import { modelWarnings } from "../../results/warnings.js";
import type { Engine, Solvent } from "../../runtime/engine.js";
import { SolutionProperties } from "../../state/solution-properties.js";
import { lnKSeries, logKAt } from "../../system/series.js";
import { chargesOnPlanes } from "../../system/sites.js";
import type { MassAction, SorbedSpecies, Species, Surface } from "../../system/types.js";
import type { DatabaseEntry } from "../../thermo/entry.js";
import { elementsOf } from "../../thermo/formula.js";
import type { PhaseState, PhaseTable, SoluteTable, SpeciesState, SurfaceState } from "../model/calculation.js";
import type { Amounts, Solution, WarmStart } from "../model/entities.js";
import { addAmounts } from "./amounts.js";
import type { DrawnSystem, PhaseFacts, SpeciesFacts } from "./drawn-system.js";
import { heldInLayer, layerOf } from "./layers.js";
import { PhaseReading, SpeciesReading } from "./species-reading.js";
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
    return this.engine.solvent(this.temperature, this.pressure);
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
    return massAction ? this.logBy(this.drawn.laws.of(massAction)) : Number.NaN;
  }

  logBy(law: number): number {
    let ln = this.drawn.laws.ln(law, this.state, this.temperature + ZERO_CELSIUS);
    if (this.drawn.isCompressed) ln += this.shiftOf(law);
    return Math.abs(ln) < -ABSENT_BELOW ? ln / Math.LN10 : Number.NaN;
  }

  soluteTable(): SoluteTable {
    const { solutes } = this.drawn;
    const logActivities = table(solutes.length);
    for (let k = 0; k < solutes.length; k++) logActivities[k] = this.logBy(solutes[k].law);
    const volumes = {
      molarVolumes: this.soluteVolumes().slice(),
      waterVolume: this.molarVolume(this.drawn.system.aqueous.water),
    };
    return { solutes, molalities: this.allMolalities(), logActivities, ...volumes };
  }

  dissolved(name: string): number {
    const { isState, inWater, holders } = this.drawn.holdersOf(name);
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
    return this.drawn.sorbed.map((facts) => this.stateOf(facts)).filter((one) => !!one);
  }

  saturationIndex(name: string): number {
    const facts = this.drawn.phase(name);
    return facts ? this.logBy(facts.law) : Number.NaN;
  }

  phase(name: string): PhaseState | undefined {
    const facts = this.drawn.phase(name);
    const saturationIndex = facts ? this.logBy(facts.law) : Number.NaN;
    return facts && !Number.isNaN(saturationIndex) ? new PhaseReading(facts, saturationIndex, this) : undefined;
  }

  phaseTable(): PhaseTable {
    const phases = this.drawn.allPhases;
    const indices = table(2 * phases.length);
    const logKs = indices.subarray(phases.length);
    for (let k = 0; k < phases.length; k++) {
      indices[k] = this.logBy(phases[k].law);
      logKs[k] = this.logKOf(phases[k]);
    }
    return { phases, indices, logKs };
  }

  logKOf({ logK, entry }: PhaseFacts): number {
    const atOneAtm = this.drawn.logKs.at(logK, this.temperature + ZERO_CELSIUS);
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
    const { system, layout } = this.drawn;
    const volts = (GAS_CONSTANT * (this.temperature + ZERO_CELSIUS)) / FARADAY;
    return system.surfaces
      .filter(({ model }) => model !== "cexch")
      .map((surface) => {
        const potentials = layout.surfaces.get(surface)?.potentials.map((field) => -volts * this.state[field]) ?? [];
        const species = surface.sites.flatMap((site) => site.species);
        const sum = (charge: (one: SorbedSpecies) => number): number =>
          this.water * species.reduce((total, one) => total + charge(one) * this.molality(one), 0);
        const planes =
          surface.model === "cdmusic"
            ? potentials.map((potential, k) => ({ potential, charge: sum((one) => chargesOnPlanes(one)[k]) }))
            : undefined;
        return {
          name: surface.name,
          layer: layerOf(layout, this.state, surface),
          potential: potentials[0] ?? 0,
          charge: planes?.[0].charge ?? sum((one) => one.charge),
          planes,
        };
      });
  }

  /** The sites of the exchangers, or of the surfaces, with all that they hold. */
  held(kind: "exchange" | "surface"): Amounts {
    const { drawn, state } = this;
    const { layout, system } = drawn;
    const count = system.basis.length;
    const isOwn = ({ model }: Surface): boolean => (model === "cexch") === (kind === "exchange");
    if (system.surfaces.every(isOwn)) return drawn.toAmounts(state, layout.held, count);
    const parts = [system.surfaces.filter(isOwn), system.surfaces.filter((one) => !isOwn(one))];
    const [own, other] = parts.map((surfaces) => {
      const sum: number[] = system.basis.map(() => 0);
      for (const { species } of surfaces.flatMap(({ sites }) => sites))
        for (const one of species) addAmounts(sum, one.composition, this.water * this.molality(one));
      for (const surface of surfaces)
        addAmounts(
          sum,
          heldInLayer(layout, state, surface, (solute) => this.molality(solute)),
          1,
        );
      return sum;
    });
    // The larger part is what the smaller leaves of the total, so that the two conserve it.
    const isLarger = (b: number): boolean =>
      Math.abs(own[b]) > Math.abs(other[b]) || (own[b] !== 0 && own[b] === other[b] && kind === "exchange");
    const shares = own.map((moles, b) => (isLarger(b) ? state[layout.held + b] - other[b] : moles));
    return drawn.toAmounts(shares, 0, count);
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
    for (const part of this.drawn.laws.pressureParts(law, this.engine.plans[0].draft.pressure))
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
