// What the Donnan layer and the explicit diffuse layer have in common.
import { ABSENT } from "../../../assembly/layout.js";
import { SignedFactor } from "../../../assembly/models/layer-records.js";
import type { DiffuseLayer } from "../../system/diffuse-layer.js";
import type { Species, Surface } from "../../system/types.js";
import type { Draft } from "../draft.js";
import { unit } from "../equations.js";
import type { FieldDeclaration } from "../fields.js";
import { type Form, form, type Row, type Slots, scaled } from "../image.js";
import type { Exponential } from "../species.js";
import type { SurfaceDraft, SurfaceExponential } from "./surface-model.js";

/** The value of a field of one node, by name. */
export type FieldReader = (name: string) => number;

export interface LayerDraft extends SurfaceDraft {
  readonly layer: DiffuseLayer;
  /** −Fψ/RT of the outermost plane. */
  readonly outermost: Row;
  /** The slow unknown that every layer has, in the field `potentialField`. */
  readonly potential: Row;
  countercharge(): SurfaceExponential[];
}

/** One way of sharing a surface's countercharge among the solutes. */
export interface LayerModel {
  fields(surface: Surface, layer: DiffuseLayer, solutes: readonly Species[]): FieldDeclaration[];
  /** Adds the layer's unknowns. What it returns takes the place of the surface model's own `countercharge`. */
  exponentials(part: LayerDraft, solutes: readonly Exponential[]): SurfaceExponential[];
  /** kg/m². */
  water(surface: Surface, layer: DiffuseLayer, field: FieldReader): number;
  /** The molality in the layer over that in the free water, before any enrichment. */
  ratio(surface: Surface, layer: DiffuseLayer, field: FieldReader, charge: number): number;
}

export const potentialField = ({ name }: Surface): string => `layer_potential:${name}`;

export function unknownField(name: string, initial = 0): FieldDeclaration {
  return { name, unit: "", section: "activityUnknowns", kind: "guess", initial };
}

export function fieldRow(draft: Draft, name: string): Row {
  return draft.field(draft.layout.indexOf(name));
}

/** Makes `row` a slow unknown that equals a row which the kernel fills, along with its slopes against other unknowns. */
export function addDependent(
  { equations, one }: Draft,
  unknown: { readonly row: Row; readonly name: string; readonly cold: number },
  value: Row,
  slopes: readonly (readonly [slope: Row, against: Row])[],
): void {
  const equation = unit(unknown.row);
  equations.slow.push({ ...unknown, limit: 4, linear: true });
  equations.entry(unknown.row, 1, equation, "other");
  equations.entry(value, -1, equation, "other");
  equations.term(one, 1, equation, equation, "other");
  for (const [slope, against] of slopes) equations.term(slope, -1, equation, unit(against), "other");
}

/** A factor on a solute's molality, in kg of water per m². */
export interface Uptake extends Pick<SurfaceExponential, "follows"> {
  readonly logarithm: Form;
}

/** The factor ±(e^|y| − 1) of the unknown y. */
export class Signed {
  readonly record: Slots;
  private readonly rows: readonly Row[];

  constructor(
    { image }: Draft,
    private readonly unknown: Row,
  ) {
    this.rows = [image.rows(), image.rows(), image.rows()];
    this.record = {
      [SignedFactor.Unknown]: unknown,
      [SignedFactor.LnPositive]: this.rows[0],
      [SignedFactor.LnNegative]: this.rows[1],
      [SignedFactor.Slope]: this.rows[2],
    };
  }

  /** `scale` times the factor's magnitude to the |power|, where the factor has the sign of `power`, and else nothing. */
  part(power: number, scale: Form): Uptake {
    const [positive, negative, slope] = this.rows;
    return {
      logarithm: form(scale, [[power > 0 ? positive : negative, Math.abs(power)]]),
      follows: { unknown: this.unknown, slope, factor: power },
    };
  }

  static value(unknown: number): number {
    return Math.sign(unknown) * Math.expm1(Math.abs(unknown));
  }
}

/** Where a layer's solutes are: ln of its area per kg of water, and the equation in which their charge counts. */
export interface Placement {
  readonly lnArea: Form;
  readonly balance: Row;
}

/** A solute in the layer. With `sign` −1 it is a deficit. */
export function inLayer(
  { draft, layer }: LayerDraft,
  { lnArea, balance }: Placement,
  [species, dissolved]: readonly [Species, Exponential],
  { logarithm, follows }: Uptake,
  sign = 1,
): SurfaceExponential {
  const enrichment = draft.series([Math.max(ABSENT, Math.log(layer.enrichments.get(species.name) ?? 1))]);
  return {
    ...dissolved,
    logarithm: form(dissolved.logarithm, scaled(draft.perWater, -1), lnArea, logarithm, enrichment),
    counts: scaled(form(draft.onBalances(species.composition), [[balance, species.charge]]), sign),
    part: "sorbed",
    ownMoleBalance: dissolved.ownMoleBalance || sign < 0,
    follows,
  };
}
