// Pitzer's model: the terms of its excess Gibbs energy, as tables for the kernel.
import { Interaction, Pitzer, PitzerRow, Shape } from "../../../assembly/models/pitzer-records.js";
import { InteractionKind } from "../../../assembly/models/records.js";
import type { PitzerModel, PitzerTerm } from "../../system/types.js";
import type { Draft } from "../draft.js";
import { type Combination, type Form, form, type Row, rowAt, type Slots } from "../image.js";
import type { ActivityModel } from "./activity-model.js";
import { type InteractionRecord, type InteractionRows, ionInteraction } from "./ion-interaction.js";

const SHAPE_ROWS = 3;
const KCL_ALPHA = 2;

/** The functions of I and Z that multiply the coefficients, each made once. */
class Shapes {
  readonly constant: Row;
  readonly charge: Row;
  private readonly exponentials = new Map<number, Row>();
  private readonly integrals = new Map<number, Row>();
  private readonly mixings = new Map<string, Row>();
  private readonly mixingSteps: Combination[] = [];

  constructor(private readonly draft: Draft) {
    this.constant = draft.image.constantRow(1);
    draft.image.rows(SHAPE_ROWS - 1);
    this.charge = draft.image.rows(SHAPE_ROWS);
  }

  exponential(alpha: number): Row {
    return alpha ? this.cached(this.exponentials, alpha) : this.constant;
  }

  /** ᴱθ = (zᵢzⱼ / 4I) (J(xᵢⱼ) − ½ J(xᵢᵢ) − ½ J(xⱼⱼ)). */
  mixing(zi: number, zj: number): Row {
    const key = [Math.abs(zi), Math.abs(zj)].sort().join();
    if (this.mixings.has(key)) return this.cached(this.mixings, key);
    const rows = this.cached(this.mixings, key);
    const parts = [zi * zj, zi * zi, zj * zj].map((product) => this.cached(this.integrals, product));
    for (let k = 0; k < SHAPE_ROWS; k++) {
      const terms = parts.map((part, p) => [rowAt(part, k), (zi * zj) / (p ? -8 : 4)] as const);
      this.mixingSteps.push([rowAt(rows, k), form(terms)]);
    }
    return rows;
  }

  slots(): Slots {
    const { image } = this.draft;
    const list = (shapes: Map<number, Row>): number =>
      image.list(
        Shape.Width,
        [...shapes].map(([parameter, rows]) => ({ [Shape.Rows]: rows, [Shape.Parameter]: parameter })),
      );
    return {
      [Pitzer.ChargeShape]: this.charge,
      [Pitzer.Exponentials]: list(this.exponentials),
      [Pitzer.Integrals]: list(this.integrals),
      [Pitzer.MixingProgram]: image.combinations(this.mixingSteps),
    };
  }

  private cached<Key>(shapes: Map<Key, Row>, key: Key): Row {
    const rows = shapes.get(key) ?? this.draft.image.rows(SHAPE_ROWS);
    shapes.set(key, rows);
    return rows;
  }
}

/** What multiplies a tabulated parameter in G, where each unordered set of solutes appears once. */
function weight({ kind, solutes }: PitzerTerm, charges: readonly number[]): number {
  const [i, j] = solutes;
  // μ counts once for each order in which its solutes can be written.
  if (kind === "mu") return [1, 3, 6][new Set(solutes).size - 1];
  if (kind === "cphi") return 0.5 / Math.sqrt(Math.abs(charges[i] * charges[j]));
  return solutes.length === 3 || i === j ? 1 : 2;
}

function interactions(
  draft: Draft,
  { terms, unsymmetricMixing }: PitzerModel,
  charges: readonly number[],
  shapes: Shapes,
): Slots {
  const pairs: Slots[] = [];
  const triples: Slots[] = [];
  const add = (solutes: readonly number[], coefficient: Form, shape: Row): void => {
    if (!coefficient.size) return;
    (solutes.length === 2 ? pairs : triples).push({
      [Interaction.First]: solutes[0],
      [Interaction.Second]: solutes[1],
      [Interaction.Third]: solutes[2] ?? 0,
      [Interaction.Coefficient]: draft.thermalRow(coefficient),
      [Interaction.Shape]: shape,
    });
  };
  for (const term of terms) {
    const shape = term.kind === "cphi" ? shapes.charge : shapes.exponential(term.alpha);
    add(term.solutes, draft.series(term.value, weight(term, charges)), shape);
  }
  for (const [i, zi] of charges.entries()) {
    for (const [j, zj] of charges.slice(0, i).entries()) {
      if (unsymmetricMixing && zi * zj > 0 && zi !== zj) add([i, j], draft.series([2]), shapes.mixing(zi, zj));
    }
  }
  return {
    [Pitzer.Pairs]: draft.image.list(Interaction.Width, pairs),
    [Pitzer.Triples]: draft.image.list(Interaction.Width, triples),
  };
}

function macInnesSlots(draft: Draft, { macInnes }: PitzerModel, shapes: Shapes): Slots {
  if (!macInnes) return { [Pitzer.Chloride]: -1 };
  const [reference] = [macInnes.beta0, macInnes.beta1, macInnes.cphi].map((value) =>
    draft.thermalRow(draft.series(value)),
  );
  return {
    [Pitzer.Chloride]: macInnes.chloride,
    [Pitzer.Reference]: reference,
    [Pitzer.ReferenceShape]: shapes.exponential(KCL_ALPHA),
  };
}

function write(draft: Draft, { values, slopes }: InteractionRows): InteractionRecord {
  const { image } = draft;
  const { pitzer, solutes } = draft.system.aqueous;
  if (!pitzer) throw new Error("Pitzer's model was chosen, but its parameters were not resolved.");
  const absentChloride = pitzer.macInnes?.chloride === solutes.length;
  const charges = [...solutes.map(({ charge }) => charge), ...(absentChloride ? [-1] : [])];
  const shapes = new Shapes(draft);
  const molalities = image.rows(charges.length);
  const parameters = image.record(Pitzer.Width, {
    [Pitzer.Charges]: image.list(
      1,
      charges.map((charge) => [charge]),
    ),
    [Pitzer.Molalities]: molalities,
    [Pitzer.Model]: values,
    [Pitzer.Slopes]: slopes,
    [Pitzer.Work]: image.rows(PitzerRow.Width + (3 + charges.length) * charges.length),
    ...interactions(draft, pitzer, charges, shapes),
    ...macInnesSlots(draft, pitzer, shapes),
    ...shapes.slots(),
  });
  return { molalities, parameters };
}

export const PITZER: ActivityModel = {
  ...ionInteraction({ kind: InteractionKind.Pitzer, usualStrength: 20, write }),
  aphi: ({ aqueous }) => aqueous.pitzer?.aphi,
};
