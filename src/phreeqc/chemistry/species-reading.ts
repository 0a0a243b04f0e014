// A species and a phase of a solved node. Each value is worked out when it is asked for: rate programs ask for few, often.

import type { Species } from "../../system/types.js";
import { elementsOf } from "../../thermo/formula.js";
import type { PhaseState, SpeciesState } from "../model/calculation.js";
import type { DrawnSystem } from "./drawn-system.js";
import type { PhaseFacts, SpeciesFacts } from "./system-contents.js";

/** What is read here of a `Speciation`. */
export interface SolvedNode {
  readonly temperature: number;
  readonly drawn: DrawnSystem;
  readonly state: Float64Array;
  readonly water: number;
  molality(species: Species): number;
  molarVolume(species: Species): number;
  logKOf(phase: PhaseFacts): number;
}

export class SpeciesReading implements SpeciesState {
  readonly name: string;
  readonly kind: SpeciesState["kind"];
  readonly charge: number;
  readonly elements: SpeciesState["elements"];
  readonly states: SpeciesState["states"];
  readonly site?: string;

  /** `intrinsic` is log₁₀ of the activity that its mass action gives. */
  constructor(
    private readonly facts: SpeciesFacts,
    private readonly intrinsic: number,
    private readonly speciation: SolvedNode,
  ) {
    this.name = facts.name;
    this.kind = facts.kind;
    this.charge = facts.charge;
    this.elements = facts.elements;
    this.states = facts.states;
    this.site = facts.site;
  }

  get molality(): number {
    return this.speciation.molality(this.facts.species);
  }

  get moles(): number {
    return this.molality * this.speciation.water;
  }

  /** That of a surface species is its share of the sites, without the potential that its mass action holds. */
  get logActivity(): number {
    if (this.kind !== "surface") return this.intrinsic;
    const { drawn, state } = this.speciation;
    const b = drawn.system.basis.indexOf(this.site ?? "");
    // CD-MUSIC counts a species once, however many sites it holds.
    const sites = "distribution" in this.facts.species ? 1 : this.facts.species.composition[b];
    return Math.log10((this.moles * sites) / state[drawn.layout.held + b]);
  }

  get molarVolume(): number {
    return this.speciation.molarVolume(this.facts.species);
  }

  get logGamma(): number {
    const { molality } = this;
    return this.facts.species.kind !== "water" && molality > 0 ? this.logActivity - Math.log10(molality) : 0;
  }
}

export class PhaseReading implements PhaseState {
  constructor(
    private readonly facts: PhaseFacts,
    readonly saturationIndex: number,
    private readonly speciation: SolvedNode,
  ) {}

  get name(): string {
    return this.facts.name;
  }

  get formula(): string {
    return this.facts.formula;
  }

  get elements(): ReadonlyMap<string, number> {
    return elementsOf(this.formula) ?? new Map();
  }

  get logK(): number {
    return this.speciation.logKOf(this.facts);
  }
}
