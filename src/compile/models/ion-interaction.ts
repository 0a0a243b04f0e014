// Activity models in which γ follows every molality. Each solute's ln γ, and ln a of water, is then an unknown with the
// equation ln γ = model(m). A model supplies only its tables, and the kernel's functions that fill two sets of rows.
import { Mode, Plan } from "../../../assembly/layout.js";
import { type InteractionKind, IonInteraction } from "../../../assembly/models/records.js";
import { Finish } from "../../../assembly/program-layout.js";
import type { SorbedSpecies, Species } from "../../system/types.js";
import type { Draft } from "../draft.js";
import { unit } from "../equations.js";
import { form, type Row, rowAt } from "../image.js";
import type { Amount, Gamma } from "../species.js";
import type { ActivityModel } from "./activity-model.js";

/** The rows that a model fills in the kernel. */
export interface InteractionRows {
  /** ln γ of each solute, then ln a of water. */
  readonly values: Row;
  /** (solutes + 1) × solutes rows: ∂value/∂ln m. */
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
  write(draft: Draft, rows: InteractionRows): InteractionRecord;
}

const fieldName = ({ name }: Species): string => `ln_gamma:${name}`;
const lnGamma = (draft: Draft, solute: Species): Row => draft.field(draft.layout.indexOf(fieldName(solute)));

/** An exchange species has the activity coefficients of the dissolved ions themselves. */
function exchangeGamma(draft: Draft, { composition, exponents = composition }: SorbedSpecies): Gamma {
  const { aqueous, components } = draft.system;
  const power = ({ name }: Species): number => exponents[components.indexOf(name)] ?? 0;
  return { lnGamma: form(aqueous.solutes.map((solute) => [lnGamma(draft, solute), power(solute)])) };
}

function addEquations({ kind, write }: InteractionSpec, draft: Draft, amounts: readonly Amount[]): void {
  // Sites are loaded from a water that does not change, and keeps its coefficients.
  if (draft.mode === Mode.Sites) return;
  const { image, equations, layout, one } = draft;
  const { solutes } = draft.system.aqueous;
  const n = solutes.length;
  const [values, slopes] = [image.rows(n + 1), image.rows((n + 1) * n)];
  const { molalities, parameters } = write(draft, { values, slopes });
  draft.set({
    [Plan.IonInteraction]: image.record(IonInteraction.Width, {
      [IonInteraction.Kind]: kind,
      [IonInteraction.Molalities]: molalities,
      [IonInteraction.Values]: values,
      [IonInteraction.Parameters]: parameters,
    }),
  });

  const lnMolalities = amounts.slice(0, n).map(({ vector: { terms, carrier } }) => ({
    terms: new Map([...terms].filter(([row]) => row !== draft.lnWater)),
    carrier,
  }));
  const unknowns = [
    ...solutes.map((solute) => ({
      row: lnGamma(draft, solute),
      name: `the activity coefficient of ${solute.name}`,
      limit: 1,
    })),
    { row: draft.variable(layout.solvent), name: "the activity of water", limit: 0.3 },
  ];
  equations.slow.unshift(...unknowns.map((unknown) => ({ ...unknown, linear: true })));
  for (const [i, { row }] of unknowns.entries()) {
    const equation = unit(row);
    equations.entry(row, 1, equation, "other");
    equations.entry(rowAt(values, i), -1, equation, "other");
    equations.term(one, 1, equation, equation, "other");
    for (const [k, lnMolality] of lnMolalities.entries()) {
      equations.term(rowAt(slopes, i * n + k), -1, equation, lnMolality, "other");
    }
    // Under pressure, each molality follows the ionic strength through its molar volume too.
    const products = solutes.flatMap((solute, k) => {
      const slope = draft.pressure.slope(solute);
      return slope ? [[rowAt(slopes, i * n + k), slope] as const] : [];
    });
    if (!products.length) continue;
    const target = image.rows();
    draft.products.push({ target, start: draft.zero, finish: Finish.Store, products });
    equations.term(target, -1, equation, unit(draft.field(layout.lnStrength)), "other");
  }
}

export function ionInteraction(spec: InteractionSpec): ActivityModel {
  return {
    usualStrength: spec.usualStrength,
    minWaterActivity: 0,
    remedy: "check the totals and the pH",
    fields: ({ aqueous }) =>
      aqueous.solutes.map((solute) => ({
        name: fieldName(solute),
        unit: "",
        section: "activityUnknowns",
        kind: "guess",
      })),
    soluteGamma: (draft, _, solute) => ({ lnGamma: form([[lnGamma(draft, solute), 1]]) }),
    exchangeGamma: (draft, _classes, _site, species) => exchangeGamma(draft, species),
    waterDepression: () => 0,
    addEquations: (draft, amounts) => addEquations(spec, draft, amounts),
  };
}
