import type { Plan } from "../../../assembly/layout.js";
import type { ResolvedSystem, Surface } from "../../system/types.js";
import type { Draft } from "../draft.js";
import type { SurfaceFields } from "../field-layout.js";
import type { FieldDeclaration } from "../fields.js";
import type { Form, Row, Slots } from "../image.js";
import type { Amount, Exponential } from "../species.js";

/** One charged surface in a plan that is being written. */
export interface SurfaceDraft {
  readonly draft: Draft;
  readonly surface: Surface;
  readonly fields: SurfaceFields;
  /** The unknown −Fψ/RT of each plane, from the inside. Its row also names the plane's balance of charge. */
  readonly potentials: readonly Row[];
  /** ln (√(8000 R T ε ε₀) / F), for a diffuse layer. */
  readonly lnDiffuse: Row;
  /** ln (a field per kg of water), which is worked out when a node is loaded. */
  logarithm(field: number): Form;
  /** Appends a record to the kernel's list at `slot`. A slot that gets no record stays 0. */
  addRecord(slot: Plan, width: number, record: Slots): void;
}

export interface SurfaceExponential extends Exponential {
  /** Its logarithm holds a row that the kernel fills, through which it rises with `unknown` by factor × slope. */
  readonly follows?: { readonly unknown: Row; readonly slope: Row; readonly factor: number };
}

/**
 * The electrostatics of a surface. Each plane gets an unknown potential and a balance of charge, in which the sorbed
 * species count by their `planeCharges`. A new model supplies what stands against that charge:
 *
 * 1. how many planes and capacitances it has, and any further fields of a node;
 * 2. its terms that are exponentials of the unknowns, which need no code in the kernel;
 * 3. its other unknowns, entries and terms, whose rows a function in `assembly/models/hooks.ts` fills.
 *
 * A model is registered in `registry.ts`. Where its species' charges sit is said in `src/system/sites.ts`. If its
 * exponentials are the countercharge of its outermost plane, `layers.ts` can give it a Donnan or an explicit layer.
 */
export interface SurfaceModel {
  /** A surface without planes has no area either, and the functions below are not called for it. */
  readonly planes: number;
  /** How many of the inner and the outer capacitance a node holds. */
  readonly capacitances: number;
  /** Whether its species have activity coefficients, as an exchanger's do. */
  readonly hasGamma?: boolean;
  /** Whether a species' activity is its moles over those of the sites, however many sites it holds. */
  readonly hasMoleFractions?: boolean;
  /** Whether it reads the ionic strength, which is then an unknown under any activity model. */
  readonly needsStrength?: boolean;

  /** Each goes to the end of its section, and `layout.indexOf(name)` finds it. Restart files store the names. */
  fields?(surface: Surface, system: ResolvedSystem): FieldDeclaration[];
  /** `solutes` are the dissolved species, for a layer that holds some of each. */
  exponentials?(surface: SurfaceDraft, solutes: readonly Exponential[]): SurfaceExponential[];
  /** `own` are the amounts of the model's exponentials, and `solutes` those of the dissolved species. */
  addEquations?(surface: SurfaceDraft, own: readonly Amount[], solutes: readonly Amount[]): void;
}
