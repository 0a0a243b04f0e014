// Activity models in which γ follows every molality. Each solute's ln γ, and ln a of water, is then an unknown with the
// equation ln γ = model(m). A model supplies only its tables, and the kernel's functions that fill two sets of rows.
import { Mode, Plan } from "../../../assembly/layout.js";
import { type InteractionKind, IonInteraction } from "../../../assembly/models/records.js";
import type { ExchangeSpecies } from "../../system/sites.js";
import type { AqueousPhase, Species } from "../../system/types.js";
import type { Draft } from "../draft.js";
import { type Form, form, type Row, rowAt } from "../image.js";
import type { Amount, Gamma } from "../species.js";
import type { ActivityModel } from "./activity-model.js";
import { equate, molalityOf } from "./molality-slopes.js";

/** An unknown that adds to the ln γ of some solutes. */
export interface GammaPart {
  /** The name of its field, which starts with `ln_gamma`. */
  readonly field: string;
  /** Names its equation in the report of a failure. */
  readonly name: string;
  /** How many times it counts in the ln γ of each of those solutes. */
  readonly weights: ReadonlyMap<Species, number>;
  /** The places of the solutes on whose molalities it depends. */
  readonly partners: readonly number[];
}

/** The rows that a model fills in the kernel. */
export interface InteractionRows {
  /** Each part of ln γ, then ln a of water. */
  readonly values: Row;
  /** For each value in turn, ∂value/∂ln m of each of its partners. Those of water are all the solutes. */
  readonly slopes: Row;
}

export interface InteractionRecord {
  /** A row for each solute, in which the model is given the molalities. */
  readonly molalities: Row;
  /** The address of the record that the model's functions in the kernel receive. */
  readonly parameters: number;
}

export interface InteractionSpec extends Pick<ActivityModel, "usualStrength"> {
  readonly kind: InteractionKind;
  /** Without it, each solute's whole ln γ is a part, and depends on every molality. */
  parts?(aqueous: AqueousPhase): GammaPart[];
  write(draft: Draft, rows: InteractionRows): InteractionRecord;
}

function wholeGammas({ solutes }: AqueousPhase): GammaPart[] {
  const partners = [...solutes.keys()];
  return solutes.map((solute) => ({
    field: `ln_gamma:${solute.name}`,
    name: `the activity coefficient of ${solute.name}`,
    weights: new Map([[solute, 1]]),
    partners,
  }));
}

const rowOf = (draft: Draft, { field }: GammaPart): Row => draft.field(draft.layout.indexOf(field));

function lnGamma(draft: Draft, parts: readonly GammaPart[], solute: Species, power = 1): Form {
  const own = parts.filter(({ weights }) => weights.has(solute));
  return form(own.map((part) => [rowOf(draft, part), power * (part.weights.get(solute) ?? 0)]));
}

/** An exchange species has the activity coefficients of the dissolved ions themselves. */
function exchangeGamma(draft: Draft, parts: readonly GammaPart[], { ions = [] }: ExchangeSpecies): Gamma {
  return { lnGamma: form(...ions.map(([ion, count]) => lnGamma(draft, parts, ion, count))) };
}

function addEquations(
  { kind, write }: InteractionSpec,
  parts: readonly GammaPart[],
  draft: Draft,
  amounts: readonly Amount[],
): void {
  // Sites are loaded from a water that does not change, and keeps its coefficients.
  if (draft.mode === Mode.Sites) return;
  const { image, equations, layout } = draft;
  const { solutes } = draft.system.aqueous;
  const unknowns = [
    ...parts.map((part) => ({ row: rowOf(draft, part), name: part.name, limit: 1, partners: part.partners })),
    { row: draft.variable(layout.solvent), name: "the activity of water", limit: 0.3, partners: [...solutes.keys()] },
  ];
  const values = image.rows(unknowns.length);
  const slopes = image.rows(unknowns.reduce((sum, { partners }) => sum + partners.length, 0));
  const { molalities, parameters } = write(draft, { values, slopes });
  draft.set({
    [Plan.IonInteraction]: image.record(IonInteraction.Width, {
      [IonInteraction.Kind]: kind,
      [IonInteraction.Molalities]: molalities,
      [IonInteraction.LnWaterActivity]: rowAt(values, parts.length),
      [IonInteraction.Parameters]: parameters,
    }),
  });

  const lnMolalities = solutes.map((_, k) => molalityOf(draft, amounts[k]));
  equations.slow.unshift(...unknowns.map(({ row, name, limit }) => ({ row, name, limit, linear: true })));
  let next = 0;
  for (const [i, { row, partners }] of unknowns.entries()) {
    const own = partners.map((k) => [rowAt(slopes, next++), lnMolalities[k]] as const);
    equate(draft, row, rowAt(values, i), own);
  }
}

export function ionInteraction(spec: InteractionSpec): ActivityModel {
  const known = new WeakMap<AqueousPhase, GammaPart[]>();
  const partsOf = (aqueous: AqueousPhase): GammaPart[] => {
    const parts = known.get(aqueous) ?? (spec.parts ?? wholeGammas)(aqueous);
    known.set(aqueous, parts);
    return parts;
  };
  return {
    usualStrength: spec.usualStrength,
    minWaterActivity: 0,
    remedy: "check the totals and the pH",
    fields: ({ aqueous }) =>
      partsOf(aqueous).map(({ field }) => ({ name: field, unit: "", section: "activityUnknowns", kind: "guess" })),
    soluteGamma: (draft, _, solute) => ({ lnGamma: lnGamma(draft, partsOf(draft.system.aqueous), solute) }),
    exchangeGamma: (draft, _classes, _site, species) => exchangeGamma(draft, partsOf(draft.system.aqueous), species),
    waterDepression: () => 0,
    addEquations: (draft, amounts) => addEquations(spec, partsOf(draft.system.aqueous), draft, amounts),
  };
}
