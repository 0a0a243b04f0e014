import type { Solvent } from "../../runtime/engine.js";
import type { SolutionProperties } from "../../state/solution-properties.js";
import type { DatabaseEntry } from "../../thermo/entry.js";
import type {
  Calculation,
  GasState,
  PhaseState,
  PhaseTable,
  SoluteTable,
  SpeciesState,
  SurfaceState,
} from "../model/calculation.js";
import type { Cell } from "../model/entities.js";
import type { Gases } from "./gases.js";
import type { Speciation } from "./speciation.js";

/** A speciation together with the cell that it belongs to. */
export class Report implements Calculation {
  rateSpan?: number = undefined;
  private cell?: Cell;

  constructor(
    readonly speciation: Speciation,
    private readonly gases: Gases,
    readonly before: Cell,
    private readonly makeAfter: () => Cell,
    private readonly notes: readonly string[] = [],
    /** The part of `before` that took part. */
    private readonly reacted: Cell = before,
  ) {}

  /** The same solution in a cell that holds more, which has taken no part. */
  of(before: Cell, makeAfter: () => Cell): Report {
    return new Report(this.speciation, this.gases, before, makeAfter, this.notes, this.reacted);
  }

  get after(): Cell {
    this.cell ??= this.makeAfter();
    return this.cell;
  }

  get temperature(): number {
    return this.speciation.temperature;
  }

  get water(): number {
    return this.speciation.water;
  }

  get pH(): number {
    return this.speciation.pH;
  }

  get pe(): number {
    return this.speciation.pe;
  }

  get ionicStrength(): number {
    return this.speciation.sums.ionicStrength;
  }

  get waterActivity(): number {
    return this.speciation.waterActivity;
  }

  get alkalinity(): number {
    return this.speciation.sums.alkalinity;
  }

  get chargeImbalance(): number {
    return this.speciation.drawn.elements.charge(this.speciation.solutes);
  }

  get chargeSum(): number {
    return this.speciation.water * this.speciation.sums.charges;
  }

  get totalMolality(): number {
    return this.speciation.sums.molality;
  }

  get iterations(): number {
    return this.speciation.iterations;
  }

  get solvent(): Solvent {
    return this.speciation.solvent;
  }

  logKShift(entry: DatabaseEntry): number {
    return this.speciation.logKShift(entry);
  }

  get properties(): SolutionProperties {
    return this.speciation.properties;
  }

  dissolved(name: string): number {
    return this.speciation.dissolved(name);
  }

  elements(): string[] {
    return this.speciation.elements();
  }

  masters(): string[] {
    return this.speciation.masters();
  }

  species(name: string): SpeciesState | undefined {
    return this.speciation.species(name);
  }

  allSpecies(): readonly SpeciesState[] {
    return this.speciation.allSpecies();
  }

  sorbedSpecies(): readonly SpeciesState[] {
    return this.speciation.sorbedSpecies();
  }

  soluteTable(): SoluteTable {
    return this.speciation.soluteTable();
  }

  phase(name: string): PhaseState | undefined {
    return this.speciation.phase(name);
  }

  phaseTable(): PhaseTable {
    return this.speciation.phaseTable();
  }

  gas(name: string): GasState | undefined {
    return this.gases.stateOf(name, this.after, this.speciation);
  }

  surfaces(): SurfaceState[] {
    const parts = this.after.surface?.parts ?? [];
    return this.speciation
      .surfaces()
      .map((surface) => ({ ...surface, area: parts.find(({ name }) => name === surface.name)?.area ?? 0 }));
  }

  couples(): { name: string; pe: number }[] {
    const { database, recipe } = this.speciation.drawn;
    const rows = recipe.totals
      .filter(({ species, wholeElement }) => !wholeElement || species === "H+" || species === "H2O")
      .flatMap(({ species }) => database.masters.get(species) ?? [])
      .sort((a, b) => (a.label < b.label ? -1 : 1));
    const pairs = rows.flatMap((a, k) => rows.slice(k + 1).flatMap((b) => (a.element === b.element ? [[a, b]] : [])));
    return pairs
      .map(([a, b]) => ({ name: `${a.label}/${b.label}`, pe: this.speciation.peOf([a.species, b.species]) }))
      .filter(({ pe }) => Number.isFinite(pe));
  }

  hasWaterOf(other: Calculation): boolean {
    return (
      other instanceof Report &&
      this.after.gas?.pressure === other.after.gas?.pressure &&
      this.speciation.equals(other.speciation)
    );
  }

  warnings(): string[] {
    const { notes, speciation, gases, reacted } = this;
    return [...notes, ...speciation.warnings(), ...gases.condensationWarnings(reacted, speciation)];
  }
}
