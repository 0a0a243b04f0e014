// A rate law that is an expression, on the rows of a plan.

import { KineticRow, ReactionRow } from "../../assembly/kinetics/records.js";
import { Plan } from "../../assembly/layout.js";
import {
  add,
  divide,
  type Expression,
  exp,
  input,
  inputsOf,
  max,
  multiply,
  select,
  substitute,
  subtract,
} from "../problem/expression.js";
import type { RateInput, Species } from "../system/types.js";
import type { Draft } from "./draft.js";
import type { RowInput } from "./expression.js";
import { form, type Row, rowAt } from "./image.js";
import type { Probes } from "./probes.js";

/** An observable stands for its row until all the probes are known. */
export type PlanInput = { readonly row?: Row; readonly place?: number };

export class RateExpressions {
  /** `reactionRows` are each reaction's `ReactionRow`s, and `amounts` the row of each species. */
  constructor(
    private readonly draft: Draft,
    private readonly probes: Probes,
    private readonly reactionRows: readonly Row[],
    private readonly amounts: ReadonlyMap<Species, Row>,
  ) {}

  /** The rate of reaction r, with a probe for each thing that it reads. */
  onProbes(rate: Expression<RateInput>, r: number): Expression<PlanInput> {
    return substitute(rate, (one) => this.read(one, r));
  }

  /** The rows of `Observables` must be there. */
  onRows(rate: Expression<PlanInput>): Expression<RowInput> {
    const observables = this.draft.header[Plan.Observables];
    return substitute(rate, ({ place, row = rowAt(observables, place ?? 0) }) => input({ row, place }));
  }

  /** Where the gradient has the derivative by one of reaction r's rows. */
  placeOf(r: number, which: ReactionRow): number {
    return this.probes.independent(rowAt(this.reactionRows[r], which));
  }

  /** The unknown of a pure phase is its change since the node was loaded. An inactive one has all dissolved. */
  private atEquilibrium(mineral: Species): Expression<PlanInput> {
    const { draft } = this;
    const { solids, water } = draft.layout;
    const p = draft.system.phases.findIndex(({ members }) => members.length === 1 && members[0] === mineral);
    if (p < 0) return this.inMixture(mineral);
    const change = rowAt(draft.phaseRows, 2 * solids.slice(0, p).flat().length);
    const loaded = divide<PlanInput>(input({ row: draft.field(solids[p][0][0]) }), input({ row: draft.field(water) }));
    const amount = add(loaded, input({ place: this.probes.unknown(change) }));
    return select<PlanInput>(input({ row: rowAt(change, 1) }), max(amount, 0), 0);
  }

  /** An end member of a solid solution, in all its branches, or a gas. */
  private inMixture(member: Species): Expression<PlanInput> {
    const { system, layout, equations } = this.draft;
    const inSolids = system.phases.flatMap(({ members }, p) => layout.solids[p].flatMap(() => members));
    const all = [...inSolids, ...layout.reservoirs.map(() => undefined), ...system.gases];
    // Each member enters the balances once with its amount, in that order.
    const amounts = equations.entries.filter(({ part, constant }) => part === "phase" && !constant);
    const rows = amounts.filter((_, k) => all[k] === member).map(({ source }) => [source, 1] as const);
    return input({ place: this.probes.sum(form(rows)) });
  }

  private read(one: RateInput, r: number): Expression<PlanInput> {
    const { draft, probes } = this;
    const { layout } = draft;
    const field = (index: number): Expression<PlanInput> => input({ row: draft.field(index) });
    const observable = (place: number): Expression<PlanInput> => input({ place });
    const ofReaction = (q: number, which: ReactionRow): Expression<PlanInput> =>
      input({ row: rowAt(this.reactionRows[q], which), place: this.placeOf(q, which) });
    const water = field(layout.water);
    switch (one.kind) {
      case "temperature":
        return field(layout.temperature);
      case "water":
        return water;
      case "waterRatio":
        return draft.waterVaries ? exp(observable(probes.unknown(draft.lnWater))) : 1;
      case "total":
        return max(observable(one.component), 0);
      case "lnActivity":
        return observable(probes.lnActivity(one.of));
      case "molality": {
        const rows = one.weights.map(([species, weight]) => [this.amounts.get(species) ?? draft.zero, weight] as const);
        return divide(observable(probes.sum(form(rows))), this.read({ kind: "waterRatio" }, r));
      }
      case "amount": {
        const q = draft.system.kinetics.findIndex(({ mineral }) => mineral === one.mineral);
        if (q < 0) return this.atEquilibrium(one.mineral);
        // The kernel's `available` does the same arithmetic, so a reactant that has run out is exactly 0.
        const loaded = subtract(field(layout.initial[q]), field(layout.consumed[q]));
        return max(subtract(divide(loaded, water), ofReaction(q, ReactionRow.Extent)), 0);
      }
      case "initialAmount":
        return divide(field(layout.initial[r]), water);
      case "area":
        return divide(ofReaction(r, ReactionRow.Area), water);
      case "parameter":
        return field(layout.rateParameters[one.index]);
      case "stepSize":
        return input({ row: rowAt(draft.header[Plan.KineticRows], KineticRow.StepSize) });
      case "elapsed":
        return input({ row: rowAt(draft.header[Plan.KineticRows], KineticRow.Elapsed) });
    }
  }
}

/** The components that a reaction uses up and its law does not read, each with the sign of the rates that use it. */
export function unreadReactants(
  rate: Expression<RateInput>,
  composition: readonly number[],
  signed: readonly boolean[],
): [component: number, sign: number][] {
  const reads = (one: RateInput, c: number): boolean =>
    (one.kind === "total" && one.component === c) ||
    (one.kind === "lnActivity" && one.of.composition[c] !== 0) ||
    (one.kind === "molality" && one.weights.length === 1 && one.weights[0][0].composition[c] !== 0);
  const inputs = inputsOf(rate);
  return signed.flatMap((isSigned, c): [number, number][] =>
    isSigned || !composition[c] || inputs.some((one) => reads(one, c)) ? [] : [[c, -Math.sign(composition[c])]],
  );
}

/** The rate, slowed to a stop as any of the components that it uses runs out. */
export function limited(
  rate: Expression<PlanInput>,
  uses: readonly (readonly [component: number, sign: number])[],
  halfSaturation: number,
): Expression<PlanInput> {
  return uses.reduce((slowed, [place, sign]) => {
    const total = input<PlanInput>({ place });
    const share = divide(total, add(max(total, 0), halfSaturation));
    return multiply(slowed, select(max(multiply(sign, rate), 0), share, 1));
  }, rate);
}
