// A finished calculation, as output and BASIC programs read it, and what they ask the chemistry to calculate.
import type { Solvent } from "../../runtime/engine.js";
import type { SolutionProperties } from "../../state/solution-properties.js";
import type { DatabaseEntry } from "../../thermo/entry.js";
import type { Cell, Dose, KineticReactant } from "./entities.js";
import type { TracedRates } from "./rates.js";

export interface SpeciesState {
  readonly name: string;
  readonly kind: "solute" | "exchange" | "surface";
  readonly charge: number;
  /** Moles of each element or site in a mole of it. */
  readonly elements: ReadonlyMap<string, number>;
  /** The valence states that it counts towards, such as `Fe(2)` and `C(4)`, with the moles of their elements. */
  readonly states: ReadonlyMap<string, number>;
  /** For a sorbed species: its site, such as `X` or `Hfo_w`. */
  readonly site?: string;
  readonly moles: number;
  readonly molality: number;
  readonly logActivity: number;
  readonly logGamma: number;
  /** cm³/mol; 0 for a species without parameters. */
  readonly molarVolume: number;
}

/** All the solutes of a system at once. `solutes` is the same array for every calculation on that system. */
export interface SoluteTable {
  readonly solutes: readonly Pick<SpeciesState, "name" | "elements" | "states">[];
  readonly molalities: readonly number[];
  /** NaN for a solute that cannot form here. They hold until the next table is asked for. */
  readonly logActivities: Float64Array;
  /** cm³/mol, which hold as long; 0 for a solute without parameters. */
  readonly molarVolumes: Float64Array;
  readonly waterVolume: number;
}

export interface PhaseState {
  readonly name: string;
  readonly formula: string;
  readonly elements: ReadonlyMap<string, number>;
  readonly saturationIndex: number;
  /** At the temperature and the pressure of the calculation. */
  readonly logK: number;
}

/** Likewise all the phases that a system can form, in alphabetical order. */
export interface PhaseTable {
  readonly phases: readonly Pick<PhaseState, "name" | "formula">[];
  /** NaN for a phase whose elements are not all here. Both hold until the next table is asked for. */
  readonly indices: Float64Array;
  readonly logKs: Float64Array;
}

export interface GasState {
  readonly name: string;
  readonly moles: number;
  /** atm. */
  readonly partialPressure: number;
  readonly fugacityCoefficient: number;
}

/** A diffuse layer that holds solutes. */
export interface LayerState {
  /** kg and m. */
  readonly water: number;
  readonly thickness: number;
  /** A solute's mean molality in the layer over its molality in the free water. */
  ratio(solute: Pick<SpeciesState, "name" | "charge">): number;
}

export interface SurfaceState {
  readonly name: string;
  readonly layer?: LayerState;
  /** m², V and eq. */
  readonly area: number;
  readonly potential: number;
  readonly charge: number;
  /** In CD-MUSIC, the potential and the charge of planes 0, 1 and 2. `charge` is then that of plane 0. */
  readonly planes?: readonly { readonly potential: number; readonly charge: number }[];
}

/** Everything is worked out when it is first asked for. Phases are found in any letter case; other names are exact. */
export interface Calculation {
  /** What reacted: the solution after mixing, and the reactants before any of them dissolved. */
  readonly before: Cell;
  /** What SAVE keeps. */
  readonly after: Cell;
  /** °C and kg, as in `after`, which takes longer to work out. */
  readonly temperature: number;
  readonly water: number;
  readonly pH: number;
  readonly pe: number;
  /** mol/kgw. */
  readonly ionicStrength: number;
  readonly waterActivity: number;
  /** eq/kgw. */
  readonly alkalinity: number;
  /** eq: cations less anions, and their sum. */
  readonly chargeImbalance: number;
  readonly chargeSum: number;
  readonly iterations: number;
  readonly solvent: Solvent;
  /** The density, volume, viscosity and conductance. */
  readonly properties: SolutionProperties;
  /** Where rate programs were traced, they have yet to run at this state for what they PUT, PRINT and warn of. It is their TIME. */
  readonly rateSpan?: number;
  /** What pressure adds to the log₁₀ K of an entry's dissociation. */
  logKShift(entry: DatabaseEntry): number;
  /** Dissolved moles of an element or a valence state (`Fe`, `Fe(2)`, `Fe(+2)`); H and O include the water. 0 if absent. */
  dissolved(name: string): number;
  /** The elements that are dissolved, in alphabetical order. */
  elements(): string[];
  /** The elements that are dissolved, with the valence states of those that have them, in alphabetical order. */
  masters(): string[];
  /** A dissolved or sorbed species, `H2O` and `e-` too; undefined if it cannot form here. */
  species(name: string): SpeciesState | undefined;
  allSpecies(): readonly SpeciesState[];
  sorbedSpecies(): readonly SpeciesState[];
  soluteTable(): SoluteTable;
  /** mol/kgw of all solutes together. */
  readonly totalMolality: number;
  /** Any phase of the database; undefined if its elements are not all here. */
  phase(name: string): PhaseState | undefined;
  phaseTable(): PhaseTable;
  /** The gases of the gas phase, and those among the equilibrium phases. */
  gas(name: string): GasState | undefined;
  surfaces(): SurfaceState[];
  /** The pe of each pair of valence states that an initial solution gives. */
  couples(): { readonly name: string; readonly pe: number }[];
  /** Whether all that can be read of its water is the same as of another's, to the last bit. */
  hasWaterOf(other: Calculation): boolean;
  /** What to know before trusting it, such as a model used past its range. */
  warnings(): string[];
}

/** The programs in RATES, at one place in a run. */
export interface RatePrograms {
  /**
   * Runs a reactant's program, and returns the moles that it saves. `reactant` has the moles that are left, `span` is the
   * program's TIME, and `elapsed` the seconds since the reaction step began. `branches` changes if an IF goes the other way.
   */
  run(reactant: KineticReactant, now: Calculation, span: number, elapsed: number): { moles: number; branches: number };
  /** The programs of these reactants; undefined if they cannot be traced. Equal lists give the same object. */
  traced(reactants: readonly KineticReactant[]): TracedRates | undefined;
  /** The values of their constants in one cell, with NaN for any that it lacks. */
  constants(reactants: readonly KineticReactant[], now: Calculation): number[];
}

/** One cell's reaction step. */
export interface ReactionStep {
  readonly cell: Cell;
  /** What an irreversible REACTION adds. */
  readonly added?: readonly Dose[];
  /** °C, in place of the solution's. */
  readonly temperature?: number;
  /** Seconds for which the kinetic reactants react, by `rates`. */
  readonly time?: number;
  readonly rates?: RatePrograms;
  /** Names it in the message of a failure, as in "cell 12 at shift 3". */
  readonly subject: () => string;
}
